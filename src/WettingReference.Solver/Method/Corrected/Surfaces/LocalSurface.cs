using MathNet.Numerics.LinearAlgebra;
using WettingReference.Shapes;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The interface about a vertex of a contact line, as a polynomial surface fitted to the vertices near it.</summary>
/// <remarks>
/// With w along the inward normal, t along the line and s across it, the surface is the zero set of
/// <code>
///   F = w − k (s² + t² + w²)/2 − Σ cᵢⱼ sⁱ tʲ,      over the <see cref="Powers"/> (i, j).
/// </code>
/// The term in k makes it exact for a sphere. Otherwise place, normal and curvature err by O(h⁴), O(h³) and O(h²).
/// It serves at a contact line, where the field's own derivatives would not: half of their stencil lies in the solid,
/// on what was only continued from the other half, and the two can keep up a ripple between them.
///
/// The fit is well balanced: across the line its pressure κ + gravity · height is constant, as it is at rest. A free s³
/// would extrapolate the curvature from one side, which is anti-diffusive. It sharpens the boundary layer of width √δt
/// that a change of angle makes, and a step shorter than a few h² would then overshoot the angle and tear the surface.
/// </remarks>
internal sealed class LocalSurface
{
    /// <summary>The fit takes in the vertices within this many cells: four rows of them, as a cubic needs.</summary>
    public const double WindowInCells = 4.5;

    // A piece of a few vertices does not settle every term. These shares of the whole weight pull the others to zero.
    private const double Ridge = 1e-10;
    private const double RidgeAboveSquares = 1e-6;

    // The weight of the equation that holds the pressure constant, beside the whole weight of the vertices.
    private const double Penalty = 100;

    // Every term up to the cubic ones but s², which k supplies. The window is wide along the line, and there t⁴ and s² t²
    // take up what the sphere misses of a drop that is not round. s⁴ is left out: from one side it is poorly settled.
    private static readonly (int S, int T)[] Powers =
    [
        (0, 0),
        (1, 0),
        (0, 1),
        (1, 1),
        (0, 2),
        (3, 0),
        (2, 1),
        (1, 2),
        (0, 3),
        (0, 4),
        (2, 2),
    ];

    private readonly Point3 origin;
    private readonly Point3 alongS;
    private readonly Point3 alongT;
    private readonly Point3 alongW;
    private readonly double h;
    private readonly double[] c;
    private readonly double k;

    /// <param name="centre">The vertex.</param>
    /// <param name="tangent">The direction of the contact line there.</param>
    /// <param name="near">The vertices to fit, each with the area that it stands for.</param>
    /// <param name="weight">The gradient of gravity · height.</param>
    /// <param name="spacing">The cell size, which is the unit of s, t and w.</param>
    public LocalSurface(
        PatchMesh.Vertex centre,
        Point3 tangent,
        IEnumerable<(PatchMesh.Vertex Vertex, double Mass)> near,
        Point3 weight,
        double spacing
    )
    {
        origin = centre.Place;
        alongW = -1 * centre.Normal;
        alongS = alongW.Cross(tangent).Unit();
        alongT = alongS.Cross(alongW);
        h = spacing;

        // Weighted least squares, by the normal equations. A vertex counts less, as in WENO interpolation, if the normal
        // turns sharply on the way to it: it then lies beyond a crease, such as the one between two drops that have just met.
        int count = Powers.Length + 1;
        var gram = new double[count * count];
        var right = new double[count];
        var terms = new double[count];
        void AddEquation(double share, double value)
        {
            VectorLoops.AddScaled(right, share * value, terms);
            for (int row = 0; row < count; row++)
            {
                VectorLoops.AddScaled(gram.AsSpan(row * count, count), share * terms[row], terms);
            }
        }

        foreach (var (vertex, mass) in near)
        {
            Point3 local = InFrame(vertex.Place);
            double fade = Math.Max(0, 1 - (local.Dot(local) / (WindowInCells * WindowInCells)));
            for (int term = 0; term < Powers.Length; term++)
            {
                terms[term] = Power(local.X, Powers[term].S) * Power(local.Y, Powers[term].T);
            }

            terms[^1] = local.Dot(local) / 2;
            double bend = (vertex.Normal - centre.Normal).Length / Math.Max(1, local.Length);
            double trust = Math.Max(0, vertex.Normal.Dot(centre.Normal)) / (1 + Crossing.Roughness(bend));
            AddEquation(mass * fade * fade * trust, local.Z);
        }

        // At the vertex ∂κ/∂s = (6 c₃₀ + 2 c₁₂) / h², which must cancel the gradient of gravity · height.
        double whole = gram[0] + (1e-12 * h * h);
        Array.Clear(terms);
        terms[Array.IndexOf(Powers, (3, 0))] = 6;
        terms[Array.IndexOf(Powers, (1, 2))] = 2;
        AddEquation(Penalty * whole, -weight.Dot(alongS) * h * h);

        for (int row = 0; row < count; row++)
        {
            bool isAboveSquares = row < Powers.Length && Powers[row].S + Powers[row].T > 2;
            gram[(row * count) + row] += whole * (isAboveSquares ? RidgeAboveSquares : Ridge);
        }

        c = Matrix<double>.Build.Dense(count, count, gram).LU().Solve(Vector<double>.Build.Dense(right)).ToArray();
        k = c[^1];
    }

    /// <summary>The curvature of the section along t, at the vertex.</summary>
    public double CurvatureAlongTheLine => -JetAt(origin).Pure.Y / h;

    /// <summary>The signed distance, positive in the liquid. The formula is exact for a sphere, whose curvature is k.</summary>
    public double DistanceTo(Point3 point)
    {
        Jet jet = JetAt(point);
        double square = jet.Gradient.Dot(jet.Gradient);
        return 2 * h * jet.Value / (Math.Sqrt(square) + Math.Sqrt(Math.Max(0, square + (2 * k * jet.Value))));
    }

    /// <summary>The unit normal, toward the liquid.</summary>
    public Point3 InwardAt(Point3 point)
    {
        Point3 gradient = JetAt(point).Gradient;
        return ((gradient.X * alongS) + (gradient.Y * alongT) + (gradient.Z * alongW)).Unit();
    }

    /// <summary>The sum of the principal curvatures, −(ΔF − Fₙₙ) / |∇F|, positive where the liquid is convex.</summary>
    public double CurvatureAt(Point3 point)
    {
        Jet jet = JetAt(point);
        return (jet.SecondAlong(jet.Gradient.Unit()) - jet.Laplacian) / (h * jet.Gradient.Length);
    }

    private static double Power(double x, int exponent)
    {
        double product = 1;
        for (int factor = 0; factor < exponent; factor++)
        {
            product *= x;
        }

        return product;
    }

    private Point3 InFrame(Point3 point)
    {
        Point3 offset = 1 / h * (point - origin);
        return new Point3(offset.Dot(alongS), offset.Dot(alongT), offset.Dot(alongW));
    }

    // F, with its derivatives by s, t and w.
    private Jet JetAt(Point3 point)
    {
        Point3 local = InFrame(point);
        var (s, t, w) = local;

        // Entry n + 2 is the nth power. The two zeros stand for the negative powers that differentiating brings.
        ReadOnlySpan<double> ofS = [0, 0, 1, s, s * s, s * s * s];
        ReadOnlySpan<double> ofT = [0, 0, 1, t, t * t, t * t * t, t * t * t * t];
        double value = w - (k * local.Dot(local) / 2);
        Point3 gradient = new Point3(0, 0, 1) - (k * local);
        var pure = new Point3(-k, -k, -k);
        double mixed = 0;
        for (int term = 0; term < Powers.Length; term++)
        {
            var (i, j) = Powers[term];
            value -= c[term] * ofS[i + 2] * ofT[j + 2];
            gradient -= c[term] * new Point3(i * ofS[i + 1] * ofT[j + 2], j * ofS[i + 2] * ofT[j + 1], 0);
            pure -= c[term] * new Point3(i * (i - 1) * ofS[i] * ofT[j + 2], j * (j - 1) * ofS[i + 2] * ofT[j], 0);
            mixed -= c[term] * i * j * ofS[i + 1] * ofT[j + 1];
        }

        return new Jet(value, gradient, pure, new Point3(0, 0, mixed));
    }
}
