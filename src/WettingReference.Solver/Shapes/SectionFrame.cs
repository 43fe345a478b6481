namespace WettingReference.Shapes;

/// <summary>Where a plane section lies in space. Points in space are (x, y, height), with y = 0 in a plane case.</summary>
/// <param name="Origin">The section's origin.</param>
/// <param name="Across">The unit vector of its x.</param>
/// <param name="Up">The unit vector of its y.</param>
/// <param name="IsRound">Whether it is revolved about its y axis, which in the plane mirrors it. If not, it is drawn out.</param>
internal readonly record struct SectionFrame(Point3 Origin, Point3 Across, Point3 Up, bool IsRound)
{
    /// <summary>An upright section whose origin is at (x, y) on the wall.</summary>
    public static SectionFrame Upright(Point at, bool isRound) => new(at.InSpace, new(1, 0, 0), new(0, 0, 1), isRound);

    /// <summary>A section through an axis, and as nearly along x as can be.</summary>
    public static SectionFrame About(Point3 origin, Point3 axis)
    {
        Point3 across = new Point3(0, 1, 0).Cross(axis);
        return new SectionFrame(
            origin,
            across.Length > 1e-9 ? across.Unit() : new Point3(1, 0, 0),
            axis,
            IsRound: true
        );
    }

    public Point ToSection(Point3 point)
    {
        Point3 offset = point - Origin;
        double up = offset.Dot(Up);
        return new Point(IsRound ? (offset - (up * Up)).Length : offset.Dot(Across), up);
    }

    /// <summary>A point of the section in space, after a turn about the section's y axis.</summary>
    public Point3 ToSpace(Point point, double turn = 0) =>
        Origin + (point.X * ((Math.Cos(turn) * Across) + (Math.Sin(turn) * Up.Cross(Across)))) + (point.Y * Up);
}
