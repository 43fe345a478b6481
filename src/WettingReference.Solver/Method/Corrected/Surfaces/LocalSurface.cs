using System.Runtime.InteropServices;
using WettingReference.Shapes;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The interface about a vertex of a contact line, as a polynomial surface fitted to the vertices near it.</summary>
/// <remarks>
/// With w along the inward normal, t along the line and s across it, the surface is the zero set of
/// <code>
///   F = w − k (s² + t² + w²)/2 − Σ cᵢⱼ sⁱ tʲ,      over i + j ≤ 3 but for s², which k supplies, and the even i + j = 4.
/// </code>
/// The term in k makes it exact for a sphere. Otherwise place, normal and curvature err by O(h⁴), O(h³) and O(h²).
/// It serves at a contact line, where the field's own derivatives would not: half of their stencil lies in the solid,
/// on what was only continued from the other half, and the two can keep up a ripple between them.
///
/// The fit is well balanced: across the line its pressure κ + gravity · height is constant, as it is at rest. That settles
/// s³ and s⁴. Left free they would extrapolate the curvature from one side, which is anti-diffusive. It sharpens the
/// boundary layer of width √δt that a change of angle makes, and a step shorter than a few h² would then overshoot the
/// angle and tear the surface.
/// </remarks>
internal sealed class LocalSurface
{
    /// <summary>The fit takes in the vertices within this many cells: four rows of them, as a cubic needs.</summary>
    public const double WindowInCells = 4.5;

    // A piece of a few vertices does not settle every term. These shares of the whole weight pull the others to zero.
    private const double Ridge = 1e-10;
    private const double RidgeAboveSquares = 1e-6;

    // A row of the fit has the free terms, those of degree 2 at most before the others, and then its right side.
    private const int TermsUpToSquares = 6;
    private const int FreeTerms = 11;
    private const int Columns = FreeTerms + 1;

    private readonly Point3 origin;
    private readonly Point3 alongS;
    private readonly Point3 alongT;
    private readonly Point3 alongW;
    private readonly double h;
    private readonly Coefficients c;

    /// <param name="centre">The vertex.</param>
    /// <param name="tangent">The direction of the contact line there.</param>
    /// <param name="near">The indices of the vertices to fit.</param>
    /// <param name="shape">The interface that they belong to.</param>
    /// <param name="weight">The gradient of gravity · height.</param>
    public LocalSurface(PatchMesh.Vertex centre, Point3 tangent, List<int> near, CutSurface shape, Point3 weight)
    {
        origin = centre.Place;
        alongW = -1 * centre.Normal;
        alongS = alongW.Cross(tangent).Unit();
        alongT = alongS.Cross(alongW);
        h = shape.Grid.Spacing;

        // With P the polynomial, κ is about 2k + ΔP. So the balance asks for ∂ΔP/∂s = −gravity and ∂²ΔP/∂s² = 0.
        double gravity = h * h * weight.Dot(alongS);

        // Weighted least squares, by the normal equations. A vertex counts less, as in WENO interpolation, if the normal
        // turns sharply on the way to it: it then lies beyond a crease, such as the one between two drops that have just met.
        Span<double> products = stackalloc double[FreeTerms * Columns];
        Span<PatchMesh.Vertex> vertices = CollectionsMarshal.AsSpan(shape.Patches.Vertices);
        double[] masses = shape.Masses;
        foreach (int index in near)
        {
            Point3 local = InFrame(vertices[index].Place);
            Point3 normal = vertices[index].Normal;
            double fade = Math.Max(0, 1 - (local.Dot(local) / (WindowInCells * WindowInCells)));
            double bend = (normal - centre.Normal).Length / Math.Max(1, local.Length);
            double trust = Math.Max(0, normal.Dot(centre.Normal)) / (1 + Crossing.Roughness(bend));
            AddEquation(products, masses[index] * fade * fade * trust, local, gravity);
        }

        double whole = products[0] + (1e-12 * h * h);
        for (int row = 0; row < FreeTerms; row++)
        {
            products[(row * Columns) + row] += whole * (row < TermsUpToSquares ? Ridge : RidgeAboveSquares);
        }

        Eliminate(products);
        c = FromTheSolution(products, gravity);
    }

    /// <summary>The curvature of the section along t, at the vertex.</summary>
    public double CurvatureAlongTheLine => (c.K + (2 * c.C02)) / h;

    /// <summary>The signed distance, positive in the liquid. The formula is exact for a sphere, whose curvature is k.</summary>
    public double DistanceTo(Point3 point)
    {
        var (value, gradient) = FirstOrder(InFrame(point));
        double square = gradient.Dot(gradient);
        return 2 * h * value / (Math.Sqrt(square) + Math.Sqrt(Math.Max(0, square + (2 * c.K * value))));
    }

    /// <summary>The unit normal, toward the liquid.</summary>
    public Point3 InwardAt(Point3 point)
    {
        Point3 gradient = FirstOrder(InFrame(point)).Gradient;
        return ((gradient.X * alongS) + (gradient.Y * alongT) + (gradient.Z * alongW)).Unit();
    }

    /// <summary>The sum of the principal curvatures, −(ΔF − Fₙₙ) / |∇F|, positive where the liquid is convex.</summary>
    public double CurvatureAt(Point3 point)
    {
        Point3 local = InFrame(point);
        var (s, t, _) = local;
        var (value, gradient) = FirstOrder(local);
        double ss = (2 * t * (c.C21 + (t * c.C22))) + (6 * s * c.C30) + (12 * s * s * c.C40);
        double tt = (2 * (c.C02 + (s * (c.C12 + (s * c.C22))))) + (6 * t * c.C03) + (12 * t * t * c.C04);
        double st = c.C11 + (2 * s * c.C21) + (2 * t * c.C12) + (4 * s * t * c.C22);
        var jet = new Jet(value, gradient, new Point3(-c.K - ss, -c.K - tt, -c.K), new Point3(0, 0, -st));
        double curvature = (jet.SecondAlong(gradient.Unit()) - jet.Laplacian) / gradient.Length;
        return Math.Clamp(curvature, -Jet.LargestCurvature, Jet.LargestCurvature) / h;
    }

    // One vertex's equation, w + gravity · s³/6 = Σ coefficient · term. The three terms after the squares are harmonic,
    // and the last two do not vary across the line. So none of them disturbs the balance.
    private static void AddEquation(Span<double> products, double share, Point3 local, double gravity)
    {
        var (s, t, w) = local;
        double ss = s * s;
        double tt = t * t;
        ReadOnlySpan<double> terms =
        [
            1,
            s,
            t,
            s * t,
            tt,
            local.Dot(local) / 2,
            s * (tt - (ss / 3)),
            t * (ss - (tt / 3)),
            (ss * tt) - (((ss * ss) + (tt * tt)) / 6),
            tt * t / 6,
            tt * tt / 24,
            w + (gravity * ss * s / 6),
        ];
        VectorLoops.AddOuterProduct(products, share, terms);
    }

    // Gauss–Jordan elimination, which needs no pivoting for normal equations. It leaves the solution in the last
    // column. A library's general solver costs several times the whole fit.
    private static void Eliminate(Span<double> rows)
    {
        Span<double> pivotRow = stackalloc double[Columns];
        for (int pivot = 0; pivot < FreeTerms; pivot++)
        {
            for (int column = 0; column < Columns; column++)
            {
                pivotRow[column] = rows[(pivot * Columns) + column] / rows[(pivot * Columns) + pivot];
            }

            for (int row = 0; row < FreeTerms; row++)
            {
                VectorLoops.AddScaledRow(rows.Slice(row * Columns, Columns), -rows[(row * Columns) + pivot], pivotRow);
            }

            pivotRow.CopyTo(rows[(pivot * Columns)..]);
        }
    }

    private static Coefficients FromTheSolution(ReadOnlySpan<double> solved, double gravity)
    {
        Span<double> x = stackalloc double[FreeTerms];
        for (int term = 0; term < FreeTerms; term++)
        {
            x[term] = solved[(term * Columns) + FreeTerms];
        }

        return new Coefficients
        {
            C00 = x[0],
            C10 = x[1],
            C01 = x[2],
            C11 = x[3],
            C02 = x[4],
            K = x[5],
            C12 = x[6],
            C21 = x[7],
            C22 = x[8],
            C30 = (-gravity / 6) - (x[6] / 3),
            C03 = (x[9] / 6) - (x[7] / 3),
            C40 = -x[8] / 6,
            C04 = (x[10] / 24) - (x[8] / 6),
        };
    }

    // The unit of s, t and w is a cell.
    private Point3 InFrame(Point3 point)
    {
        Point3 offset = 1 / h * (point - origin);
        return new Point3(offset.Dot(alongS), offset.Dot(alongT), offset.Dot(alongW));
    }

    // F, with its derivatives by s, t and w. The polynomial is p₀(t) + s p₁(t) + s² p₂(t) + s³ c₃₀ + s⁴ c₄₀.
    private (double Value, Point3 Gradient) FirstOrder(Point3 local)
    {
        var (s, t, w) = local;
        double p0 = c.C00 + (t * (c.C01 + (t * (c.C02 + (t * (c.C03 + (t * c.C04)))))));
        double p1 = c.C10 + (t * (c.C11 + (t * c.C12)));
        double p2 = t * (c.C21 + (t * c.C22));
        double slope0 = c.C01 + (t * ((2 * c.C02) + (t * ((3 * c.C03) + (4 * t * c.C04)))));
        double slope1 = c.C11 + (2 * t * c.C12);
        double slope2 = c.C21 + (2 * t * c.C22);
        double polynomial = p0 + (s * (p1 + (s * (p2 + (s * (c.C30 + (s * c.C40)))))));
        double byS = p1 + (s * ((2 * p2) + (s * ((3 * c.C30) + (4 * s * c.C40)))));
        double byT = slope0 + (s * (slope1 + (s * slope2)));
        return (w - (c.K * local.Dot(local) / 2) - polynomial, new Point3(-byS, -byT, 1) - (c.K * local));
    }

    /// <summary>k, and each cᵢⱼ.</summary>
    private readonly record struct Coefficients(
        double K,
        double C00,
        double C10,
        double C01,
        double C11,
        double C02,
        double C30,
        double C21,
        double C12,
        double C03,
        double C40,
        double C22,
        double C04
    );
}
