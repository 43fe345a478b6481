namespace WettingReference.Shapes.Plane;

/// <summary>q: the part of the pressure p = κ + q that needs no differencing, where κ is the curvature in the plane.</summary>
/// <remarks>
/// It is the hydrostatic pressure gravity · y and, about an axis, the second principal curvature n_r / r.
///
/// Curvature is measured as a mean over a cell or so, and carried on to the ends of a curve. Both err where κ varies,
/// by O(h²) with a constant that depends on where the curve cuts the grid. But at rest p is constant, and the mean of a
/// constant is exact. So the corrected scheme averages p, and takes κ = p − q. (Schemes for shallow water that keep a
/// lake at rest in this way are called well balanced.) In motion p varies, and the order is as it was.
/// </remarks>
internal sealed record Load(Grid Grid, double Gravity)
{
    // n_r / r is 0/0 on the axis, where it tends to κ. So κ takes over within this distance.
    private const double CoreInCells = 0.25;

    /// <summary>The unit vector against gravity.</summary>
    public Point Up { get; init; } = new(0, 1);

    public bool IsZero => Gravity == 0 && Grid.Geometry == Geometry.Planar;

    /// <summary>q at a point of a curve that has this tangent and this curvature there.</summary>
    public double At(Point point, Point tangent, double curvature) =>
        (Gravity * point.Dot(Up)) + CurvatureRoundTheAxis(point, tangent, curvature);

    /// <summary>The second principal curvature, which is zero in the plane.</summary>
    public double CurvatureRoundTheAxis(Point point, Point tangent, double curvature)
    {
        if (Grid.Geometry != Geometry.Axisymmetric)
        {
            return 0;
        }

        // n_r / r and κ differ by O(r²). With weights r⁴ and core⁴ the blend costs O(h²) only inside the core.
        double r = point.X;
        double core = Math.Pow(CoreInCells * Grid.Spacing, 4);
        return ((tangent.Y * r * r * r) + (curvature * core)) / ((r * r * r * r) + core);
    }

    /// <summary>dq/ds at a point, by a central difference along the osculating circle.</summary>
    public double RateAt(Point point, Point tangent, double curvature)
    {
        double step = 1e-3 * Grid.Spacing;
        double turn = curvature * step;
        double ahead = At(point + (step * tangent.Rotated(turn / 2)), tangent.Rotated(turn), curvature);
        double behind = At(point - (step * tangent.Rotated(-turn / 2)), tangent.Rotated(-turn), curvature);
        return (ahead - behind) / (2 * step);
    }

    /// <summary>For each vertex, ∫ q ds under the hat function that is 1 there and 0 at its two neighbours.</summary>
    /// <remarks>A polygon's turn at a vertex is that same integral of κ, so the two add up to that of p.</remarks>
    public double[] Turns(Point[] vertices, Arc[] arcs)
    {
        var turns = new double[vertices.Length];
        for (int k = 0; k < arcs.Length; k++)
        {
            // Simpson's rule, where the hat is 1, 1/2 and 0.
            Arc arc = arcs[k];
            double middle = At(arc.Middle, arc.Direction, arc.Curvature);
            turns[k] += arc.Length * (At(vertices[k], arc.StartTangent, arc.Curvature) + (2 * middle)) / 6;
            turns[k + 1] += arc.Length * (At(vertices[k + 1], arc.EndTangent, arc.Curvature) + (2 * middle)) / 6;
        }

        return turns;
    }
}
