namespace WettingReference;

/// <summary>A closed range of one coordinate.</summary>
/// <param name="Min">Its lower end.</param>
/// <param name="Max">Its upper end.</param>
public readonly record struct Interval(double Min, double Max)
{
    internal double Length => Max - Min;

    internal double Middle => (Min + Max) / 2;

    internal static Interval Around(IEnumerable<double> values) =>
        values.Aggregate(new Interval(double.PositiveInfinity, double.NegativeInfinity), (range, value) =>
            new Interval(Math.Min(range.Min, value), Math.Max(range.Max, value))
        );

    /// <summary>The extent of some boxes along one axis.</summary>
    internal static Interval Around(IEnumerable<Interval[]> boxes, int axis) =>
        Around(boxes.SelectMany(box => new[] { box[axis].Min, box[axis].Max }));

    internal bool Overlaps(Interval other) => Min < other.Max && other.Min < Max;
}
