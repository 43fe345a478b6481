using WettingReference.Shapes;

namespace WettingReference.Tests;

/// <summary>
/// A drop on the wall at height 0 with its apex over x = 0, from an integration of its own by the midpoint rule. Its
/// curvature is that of the apex, plus gravity times the depth, plus tilt times x, plus a ripple that no model of ours has.
/// </summary>
internal sealed class DeformedDrop
{
    private const double Step = 1.0 / 1500;

    private readonly PointTree tree;
    private readonly Point[] normals;

    private DeformedDrop(List<(Point At, double Slope)> left, List<(Point At, double Slope)> right, double scale)
    {
        Point Placed(Point at, int sign) => scale * new Point(sign * at.X, right[^1].At.Y - at.Y);
        Outline = [.. left.Skip(1).Reverse().Select(p => Placed(p.At, -1)), .. right.Select(p => Placed(p.At, 1))];
        normals =
        [
            .. left.Skip(1).Reverse().Select(p => new Point(-Math.Sin(p.Slope), Math.Cos(p.Slope))),
            .. right.Select(p => new Point(Math.Sin(p.Slope), Math.Cos(p.Slope))),
        ];
        tree = new PointTree([.. Outline.Where((_, k) => k % 20 == 0).Select(point => point.InSpace)]);
        Left = double.RadiansToDegrees(left[^1].Slope);
        Right = double.RadiansToDegrees(right[^1].Slope);
    }

    /// <summary>Close points from the left contact point over the apex to the right one.</summary>
    public Point[] Outline { get; }

    public double Left { get; }

    public double Right { get; }

    public double Height => Outline.Max(point => point.Y);

    public double Widest => Outline.Max(point => Math.Abs(point.X));

    /// <summary>The drop, or null if no such drop stands on the wall. All lengths but the size are in apex radii.</summary>
    /// <param name="size">The radius of the half disc that has the area of its section.</param>
    public static DeformedDrop Of(
        double angle,
        bool isRound,
        double gravity,
        double tilt,
        Func<double, double> ripple,
        double size
    )
    {
        List<(Point At, double Slope)> Side(int sign, Func<Point, double, double> beyond)
        {
            double Bend(Point at, double slope, double s) =>
                (isRound ? 2 - (at.X > 0 ? Math.Sin(slope) / at.X : 1) : 1)
                + (gravity * at.Y)
                + (sign * tilt * at.X)
                + ripple(sign * s);
            List<(Point At, double Slope)> path = [(default, 0)];
            while (beyond(path[^1].At, path[^1].Slope) < 0)
            {
                var (at, slope) = path[^1];
                double s = (path.Count - 1) * Step;
                double middle = slope + (Step / 2 * Bend(at, slope, s));
                Point way = Step * new Point(Math.Cos(middle), Math.Sin(middle));
                path.Add((at + way, slope + (Step * Bend(at + (0.5 * way), middle, s + (Step / 2)))));
                if (s > 6 || path[^1].Slope is < -0.01 or > 3 || path[^1].At.X < 0)
                {
                    return null;
                }
            }

            var ((a, slopeA), (b, slopeB)) = (path[^2], path[^1]);
            double share = beyond(a, slopeA) / (beyond(a, slopeA) - beyond(b, slopeB));
            path[^1] = (a + (share * (b - a)), double.Lerp(slopeA, slopeB, share));
            return path;
        }

        var right = Side(1, (_, slope) => slope - double.DegreesToRadians(angle));
        var left = right is null ? null : Side(-1, (at, _) => at.Y - right[^1].At.Y);
        if (left is null || left[^1].Slope < 0.3)
        {
            return null;
        }

        double area = new[] { left, right }.Sum(side =>
            side.Zip(side.Skip(1)).Sum(p => p.First.At.X * (p.Second.At.Y - p.First.At.Y))
        );
        return new DeformedDrop(left, right, size * Math.Sqrt(Math.PI / 2 / area));
    }

    /// <summary>The signed distance from (x, height), positive inside.</summary>
    public double Distance(Point point)
    {
        int coarse = 20 * tree.Nearest(point.InSpace, 1)[0].Index;
        int best = coarse;
        for (int k = Math.Max(0, coarse - 20); k < Math.Min(Outline.Length, coarse + 21); k++)
        {
            best = (Outline[k] - point).Length < (Outline[best] - point).Length ? k : best;
        }

        return (Outline[best] - point).Dot(normals[best]);
    }
}
