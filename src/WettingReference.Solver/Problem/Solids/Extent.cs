namespace WettingReference.Problem.Solids;

/// <summary>A box along the axes, in (x, y, height). It may be infinite. A plane case lies in y = 0.</summary>
internal readonly record struct Extent(Point3 Min, Point3 Max)
{
    private const double Infinity = double.PositiveInfinity;

    public static Extent Everywhere => new(new(-Infinity, -Infinity, -Infinity), new(Infinity, Infinity, Infinity));

    public Point3 Size => Max - Min;

    public Point3 Middle => 0.5 * (Min + Max);

    public static Extent Of(Domain domain) => new(default, Solid.InSpace(domain.Size));

    public static Extent Around(IReadOnlyList<Point3> points)
    {
        Interval[] box = Interval.Box(points);
        return new(new Point3(box[0].Min, box[1].Min, box[2].Min), new Point3(box[0].Max, box[1].Max, box[2].Max));
    }

    /// <summary>Faces nearer than this coincide. It forgives the single precision of an STL file.</summary>
    public static double Tolerance(Domain domain) => 1e-6 * domain.Width;

    public Extent Moved(Point3 shift) => new(Min + shift, Max + shift);

    public Extent With(int axis, double min, double max) => new(Min.With(axis, min), Max.With(axis, max));

    /// <summary>Its nearest point to a given one.</summary>
    public Point3 Clamp(Point3 point) =>
        new(Math.Clamp(point.X, Min.X, Max.X), Math.Clamp(point.Y, Min.Y, Max.Y), Math.Clamp(point.Z, Min.Z, Max.Z));

    /// <summary>This box, with each face that lies on or beyond the like face of the domain moved out to infinity.</summary>
    public Extent ExtendedThrough(Domain domain)
    {
        Extent extended = this;
        Point3 size = Solid.InSpace(domain.Size);
        for (int axis = 0; axis < 3; axis++)
        {
            double min = Min[axis] <= Tolerance(domain) ? -Infinity : Min[axis];
            double max = Max[axis] >= size[axis] - Tolerance(domain) ? Infinity : Max[axis];
            extended = extended.With(axis, min, max);
        }

        return extended;
    }
}
