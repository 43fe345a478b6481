using WettingReference.Scene.Fitting;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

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

    /// <summary>Its normal out of the liquid, where it is nearest to a point.</summary>
    private Point Normal(Point near) => ((Curvature * (near - Start)) + Heading.Left).Unit();

    /// <summary>Where it first runs into a solid. Null if it does not.</summary>
    /// <param name="depth">The depth in the solid of (x, y, 0).</param>
    private Point? Landing(Func<Point3, double> depth)
    {
        // The chord of an arc of length s is s · sinc(κs/2) long, and has turned half as far as the tangent.
        Point At(double s) =>
            Start
            + (s * MathNet.Numerics.Trig.Sinc(Curvature * s / (2 * Math.PI)) * Heading.Rotated(-Curvature * s / 2));
        double Depth(double s) => depth(At(s).InSpace);
        double furthest = Math.Min(6 * Reach, 2 * Math.PI / Math.Abs(Curvature));
        double step = furthest / 400;
        for (double s = 0; s < furthest; s += step)
        {
            if (Depth(s) < 0 && Depth(s + step) >= 0)
            {
                return At(Roots.Between(Depth, s, s + step));
            }
        }

        return null;
    }

    /// <summary>The angle in degrees through the liquid at which it lands on a solid, or null if it does not.</summary>
    /// <remarks>It is the angle between the two normals, that out of the liquid and that out of the solid.</remarks>
    public double? AngleOn(Func<Point3, double> depth)
    {
        if (Landing(depth) is not { } at)
        {
            return null;
        }

        Point normal = Normal(at);
        Point ofSolid = Substrate.Normal(depth, at.InSpace, 1e-5 * Reach).InPlane;
        return double.RadiansToDegrees(Math.Atan2(Math.Abs(normal.Cross(ofSolid)), normal.Dot(ofSolid)));
    }
}
