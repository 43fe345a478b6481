using WettingReference.Scene.Fitting;

namespace WettingReference.Measuring.Fitting;

/// <summary>A circle in the plane that is followed in one direction. It is given by its curvature, so it may be a straight line.</summary>
/// <param name="Start">A point of it.</param>
/// <param name="Heading">The unit tangent there. The liquid is on the right.</param>
/// <param name="Curvature">Positive if it turns toward the liquid, as a drop's outline does.</param>
/// <param name="Reach">The length from the start to the last of the points that it was fitted to.</param>
internal sealed record Circle(Point Start, Point Heading, double Curvature, double Reach)
{
    /// <summary>The one nearest to some points, which are roughly in order. It starts at the middle one.</summary>
    public static Circle Fit(Point[] points)
    {
        // The first guess passes through three of them. With u and v the ways from the middle one to the first and the
        // last, its tangent there is along v/|v|² − u/|u|², and its curvature is 2 (u × v) / (|u| |v| |v − u|).
        Point middle = points[points.Length / 2];
        Point u = points[0] - middle;
        Point v = points[^1] - middle;
        Point heading = ((1 / v.Dot(v) * v) - (1 / u.Dot(u) * u)).Unit();
        double curvature = 2 * u.Cross(v) / (u.Length * v.Length * (v - u).Length);
        double size = Math.Max(u.Length, v.Length);
        Circle Changed(double[] unknowns) =>
            new(
                middle + (size * unknowns[0] * heading.Left),
                heading.Rotated(unknowns[1]),
                curvature + (unknowns[2] / size),
                size
            );
        return Changed(
            LeastSquares.Minimise(
                unknowns => Array.ConvertAll(points, Changed(unknowns).Distance),
                [0, 0, 0],
                [1, 1, 1]
            )
        );
    }

    /// <summary>The distance from it, positive in the liquid.</summary>
    /// <remarks>With q the way from the start and n the normal into the liquid, it is (2 q·n − κ|q|²) / (1 + |κq − n|).</remarks>
    public double Distance(Point point)
    {
        Point q = point - Start;
        Point inward = -1 * Heading.Left;
        return ((2 * q.Dot(inward)) - (Curvature * q.Dot(q))) / (1 + ((Curvature * q) - inward).Length);
    }
}
