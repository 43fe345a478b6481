namespace WettingReference;

/// <summary>A closed range of one coordinate.</summary>
/// <remarks>
/// It gives the extent of a drop, or of the wall that it wets. One for each axis makes a box.
/// </remarks>
/// <param name="Min">Its lower end.</param>
/// <param name="Max">Its upper end.</param>
public readonly record struct Interval(double Min, double Max)
{
    internal double Length => Max - Min;

    internal double Middle => (Min + Max) / 2;

    internal static Interval Around(IEnumerable<double> values)
    {
        double min = double.PositiveInfinity;
        double max = double.NegativeInfinity;
        foreach (double value in values)
        {
            min = Math.Min(min, value);
            max = Math.Max(max, value);
        }

        return new Interval(min, max);
    }

    /// <summary>The extent of some points along x, y and z.</summary>
    internal static Interval[] Box(IReadOnlyList<Point3> points) =>
        [Around(points.Select(p => p.X)), Around(points.Select(p => p.Y)), Around(points.Select(p => p.Z))];

    /// <summary>The extent of some boxes along one axis.</summary>
    internal static Interval Around(IEnumerable<Interval[]> boxes, int axis) =>
        Around(boxes.SelectMany(box => new[] { box[axis].Min, box[axis].Max }));

    internal bool Overlaps(Interval other) => Min < other.Max && other.Min < Max;
}
