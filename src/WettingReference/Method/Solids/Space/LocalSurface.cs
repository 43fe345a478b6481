using MathNet.Numerics.LinearAlgebra;

namespace WettingReference;

/// <summary>The interface about one of its vertices, as a cubic surface fitted to the vertices near it.</summary>
/// <remarks>
/// With w along the inward normal, and s and t across it, the surface is the zero set of
/// <code>
///   F = w − [c₀ + c₁ s + c₂ t + c₃ (s² + t² + w²)/2 + c₄ t² + c₅ s t + c₆ s³ + c₇ s² t + c₈ s t² + c₉ t³].
/// </code>
/// The term in w² makes it exact for a sphere. Otherwise place, normal and curvature err by O(h⁴), O(h³) and O(h²).
/// It serves at a contact line, where the field's own derivatives would not: half of their stencil lies in the solid,
/// on what was only continued from the other half, and the two can keep up a ripple between them.
/// </remarks>
internal sealed class LocalSurface
{
    /// <summary>The fit takes in the vertices within this many cells: four rows of them, as a cubic needs.</summary>
    public const double WindowInCells = 4.5;

    private const int Terms = 10;

    // A piece of a few vertices does not settle every term. These shares of the whole weight pull the others to zero.
    private const double Ridge = 1e-10;
    private const double RidgeOfCubics = 1e-6;

    private readonly Point3 origin;
    private readonly Point3 alongS;
    private readonly Point3 alongT;
    private readonly Point3 alongW;
    private readonly double h;
    private readonly double[] c;

    /// <param name="centre">The vertex.</param>
    /// <param name="tangent">A unit tangent there, the direction of t.</param>
    /// <param name="near">The vertices to fit, each with the area that it stands for.</param>
    /// <param name="spacing">The cell size, which is the unit of s, t and w.</param>
    public LocalSurface(
        PatchMesh.Vertex centre,
        Point3 tangent,
        IEnumerable<(PatchMesh.Vertex Vertex, double Mass)> near,
        double spacing
    )
    {
        origin = centre.Place;
        alongW = -1 * centre.Normal;
        alongT = tangent;
        alongS = alongW.Cross(tangent);
        h = spacing;

        // Weighted least squares, by the normal equations. A vertex that faces the other way is on another sheet.
        var gram = new double[Terms * Terms];
        var right = new double[Terms];
        foreach (var (vertex, mass) in near)
        {
            var (s, t, w) = InFrame(vertex.Place);
            double square = (s * s) + (t * t) + (w * w);
            double fade = Math.Max(0, 1 - (square / (WindowInCells * WindowInCells)));
            double weight = mass * fade * fade * Math.Max(0, vertex.Normal.Dot(centre.Normal));
            ReadOnlySpan<double> terms = [1, s, t, square / 2, t * t, s * t, s * s * s, s * s * t, s * t * t, t * t * t];
            for (int row = 0; row < Terms; row++)
            {
                right[row] += weight * terms[row] * w;
                for (int column = 0; column < Terms; column++)
                {
                    gram[(row * Terms) + column] += weight * terms[row] * terms[column];
                }
            }
        }

        double whole = gram[0] + (1e-12 * h * h);
        for (int row = 0; row < Terms; row++)
        {
            gram[(row * Terms) + row] += whole * (row < 6 ? Ridge : RidgeOfCubics);
        }

        c = Matrix<double>.Build.Dense(Terms, Terms, gram).LU().Solve(Vector<double>.Build.Dense(right)).ToArray();
    }

    /// <summary>The signed distance, positive in the liquid. The formula is exact for a sphere, whose curvature is c₃.</summary>
    public double DistanceTo(Point3 point)
    {
        var (value, gradient) = Evaluate(InFrame(point));
        double square = gradient.Dot(gradient);
        return 2 * h * value / (Math.Sqrt(square) + Math.Sqrt(Math.Max(0, square + (2 * c[3] * value))));
    }

    /// <summary>The unit normal, toward the liquid.</summary>
    public Point3 InwardAt(Point3 point)
    {
        Point3 gradient = Evaluate(InFrame(point)).Gradient;
        return ((gradient.X * alongS) + (gradient.Y * alongT) + (gradient.Z * alongW)).Unit();
    }

    /// <summary>The sum of the principal curvatures, −(ΔF − Fₙₙ) / |∇F|, positive where the liquid is convex.</summary>
    public double CurvatureAt(Point3 point)
    {
        var (s, t, _) = InFrame(point);
        Point3 gradient = Evaluate(InFrame(point)).Gradient;
        double ss = c[3] + (6 * c[6] * s) + (2 * c[7] * t);
        double tt = c[3] + (2 * c[4]) + (2 * c[8] * s) + (6 * c[9] * t);
        double st = c[5] + (2 * c[7] * s) + (2 * c[8] * t);
        var jet = new Jet(0, gradient, new Point3(-ss, -tt, -c[3]), new Point3(0, 0, -st));
        return (jet.SecondAlong(gradient.Unit()) - jet.Laplacian) / (h * gradient.Length);
    }

    /// <summary>The curvature of the section along t, at the vertex.</summary>
    public double Girth => (c[3] + (2 * c[4])) / h;

    private Point3 InFrame(Point3 point)
    {
        Point3 offset = 1 / h * (point - origin);
        return new Point3(offset.Dot(alongS), offset.Dot(alongT), offset.Dot(alongW));
    }

    private (double Value, Point3 Gradient) Evaluate(Point3 local)
    {
        var (s, t, w) = local;
        double linear = c[0] + (c[1] * s) + (c[2] * t);
        double quadratic = (c[3] * local.Dot(local) / 2) + (c[4] * t * t) + (c[5] * s * t);
        double cubic = (s * s * ((c[6] * s) + (c[7] * t))) + (t * t * ((c[8] * s) + (c[9] * t)));
        double byS = c[1] + (c[3] * s) + (c[5] * t) + (3 * c[6] * s * s) + (2 * c[7] * s * t) + (c[8] * t * t);
        double byT = c[2] + ((c[3] + (2 * c[4])) * t) + (c[5] * s) + (c[7] * s * s) + (2 * c[8] * s * t) + (3 * c[9] * t * t);
        return (w - linear - quadratic - cubic, new Point3(-byS, -byT, 1 - (c[3] * w)));
    }
}
