using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Outlines;

/// <summary>Finds the wall under an interface that a file gives directly.</summary>
internal static class OutlineWall
{
    /// <summary>The side on which the points of one drop end.</summary>
    /// <remarks>
    /// Fit a sphere, and try each side of the points' box as the wall. For the true one, all of the sphere that is above
    /// it lies in the box, but for what planes of symmetry through the centre cut off.
    /// </remarks>
    public static Side SideOf(Point3[] points, int axes, double spacing)
    {
        Side floor = Side.All(axes).First();
        Interval[] box = Interval.Box(points);

        // A base along the wall lies in a side of the box, and would spoil the fit.
        bool IsInner(Point3 point) =>
            Side.All(axes)
                .All(side => Math.Abs(point[side.Axis] - side.Of(box[side.Axis])) > 0.03 * box[side.Axis].Length);
        Point3[] inner = Array.FindAll(points, IsInner);
        if (Ball.Fit(inner.Length > 3 * axes ? inner : points, axes) is not { } ball)
        {
            return floor;
        }

        double slack = Math.Max(spacing, 0.03 * ball.Radius);
        double Depth(Side side) => side.Inward * (ball.Center[side.Axis] - side.Of(box[side.Axis]));
        double Missing(Side wall)
        {
            // Above the wall the sphere reaches this far sideways. Gravity moves its centre a little off a plane of symmetry.
            double reach =
                Depth(wall) >= 0
                    ? ball.Radius
                    : Math.Sqrt(Math.Max(0, (ball.Radius * ball.Radius) - (Depth(wall) * Depth(wall))));
            double Lack(Side side) => Math.Max(0, (side.Axis == wall.Axis ? ball.Radius : reach) - Depth(side));
            return Side.All(axes)
                .Where(side =>
                    side != wall && (side.Axis == wall.Axis || Math.Abs(Depth(side)) > slack + (0.1 * ball.Radius))
                )
                .Sum(Lack);
        }

        // Only a side that cuts the sphere can be the wall. Points that merely miss its extreme end a chord's sag short of it.
        // A surface that was cut has a whole rim of points in that plane.
        bool HasRim(Side side) => axes == 3 && points.Count(point => point[side.Axis] == side.Of(box[side.Axis])) > 5;
        double noise = (3 * ball.Rms(inner.Length > 3 * axes ? inner : points)) + (0.005 * ball.Radius);
        List<Side> cutting =
        [
            .. Side.All(axes)
                .Where(side =>
                    HasRim(side) || Depth(side) < ball.Radius - noise - (spacing * spacing / (8 * ball.Radius))
                ),
        ];

        // The two ends of a rim a little under 90° cut the sphere alike. A wall has the apex opposite it.
        cutting.RemoveAll(side =>
            ball.Radius - Depth(side with { IsHigh = !side.IsHigh }) > 0.5 * (ball.Radius - Depth(side))
            && !HasRim(side)
        );
        double least = cutting.Select(Missing).DefaultIfEmpty().Min();
        cutting.RemoveAll(side => Missing(side) > least + slack);
        if (
            cutting.Count == 0
            || (
                !cutting.Contains(floor)
                && Missing(floor) < least + slack
                && Depth(floor) > 0.9 * ball.Radius
                && least > noise
            )
        )
        {
            return floor;
        }

        // Of those that are left, a plane of symmetry passes through the centre.
        Side furthest = cutting.MaxBy(side => Math.Abs(Depth(side)));
        return Math.Abs(Depth(furthest)) > Math.Abs(Depth(cutting[0])) + (noise / 2) ? furthest : cutting[0];
    }

    /// <summary>The wall's coordinate, how far it may be off, and why it was put there.</summary>
    public static (double At, double Uncertainty, string Reason) Place(Point3[] points, Side side, int axes, double spacing)
    {
        double end = side.Of(Interval.Box(points)[side.Axis]);
        double height = side.Inward * end;
        if (Math.Abs(height) < 1e-4 * spacing)
        {
            return (0, 0, "where the interface ends");
        }

        // A photograph shows the drop's image in the wall.
        var tree = new PointTree(points);
        Point3[] below = Array.FindAll(points, point => side.Inward * point[side.Axis] < -spacing);
        bool HasImage(Point3 point) => tree.Nearest(point.With(side.Axis, -point[side.Axis]), 1)[0].Distance < spacing;
        Ball? ball = Ball.Fit(points, axes);
        if (
            below.Length >= 3
            && below.Length < 0.6 * points.Length
            && below.All(HasImage)
            && ball?.Rms(points) > 0.005 * ball?.Radius
        )
        {
            return (0, 0, "since what lies below it is a mirror image");
        }

        // A contour of cell centres ends half a cell above the wall, and a measured one somewhere near it.
        if (Math.Abs(height) < 1.5 * spacing)
        {
            return (0, Math.Abs(height), "near which the interface ends");
        }

        bool isClosed = ball is not null && side.Inward * (ball.Center[side.Axis] - end) > 0.995 * ball.Radius;
        return isClosed && height > 0
            ? (0, 0, "for want of any sign of it")
            : (end, spacing / 2, "where the interface ends");
    }
}
