using WettingReference.Shapes;

namespace WettingReference.Measuring.Fitting;

/// <summary>The angle at one side of a drop, which differs from the fitted one if the drop leans or slides.</summary>
internal static class SideAngles
{
    /// <summary>The angle in degrees toward falling (−1) or rising (+1) x, or null if that side has too few points.</summary>
    /// <remarks>
    /// A circle is fitted to the lower part of that side, and another to the same points moved onto the whole drop's
    /// shape. Their difference is added to the shape's angle, so that a circle's own bias on a heavy drop cancels.
    /// </remarks>
    public static double? At(DropFit fit, int direction)
    {
        DropShape shape = fit.Shape;
        bool IsOnThisSide(Point3 point) => direction * (point.X - shape.Apex.X) > 0.7 * shape.InProfile(point).X;
        Point3[] side = Array.FindAll(fit.Used, point =>
            IsOnThisSide(point) && shape.Clearance(point) < 0.9 * shape.Thickness
        );
        if (side.Length < 4)
        {
            return null;
        }

        double step = 1e-6 * shape.Thickness;
        Point3 OnShape(Point3 point)
        {
            double depth = shape.Distance(point);
            Point3 Slope(int axis) =>
                (shape.Distance(point + (step * Point3.Along(axis))) - depth) * Point3.Along(axis);
            return point - (depth * (Slope(0) + Slope(1) + (shape.Up == 2 ? Slope(2) : default)).Unit());
        }

        double? AngleOf(IEnumerable<Point3> points) =>
            Circle.Fit([.. points.Select(shape.InProfile)]).AngleOn(shape.Depth);
        side = [.. Statistics.Sample(side, 600).OrderByDescending(point => shape.Clearance(OnShape(point)))];
        return shape.Angle + AngleOf(side) - AngleOf(side.Select(OnShape));
    }
}
