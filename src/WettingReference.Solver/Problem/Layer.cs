using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>Everything below a height that is not solid.</summary>
public sealed record Layer : Drop
{
    /// <summary>The height of its flat surface.</summary>
    public required double Height { get; init; }

    internal override double Volume(Domain domain) => domain.Capacity * Height / domain.Height;

    internal override Interval[] Bounds(Domain domain) =>
        [.. domain.Size.SkipLast(1).Select(side => new Interval(0, side)), new Interval(0, Height)];

    internal override Field ToField(Grid grid) => Field.FromFunction(grid, (_, y, z) => Height - (grid.Is3D ? z : y));

    internal override bool ReachesTheSides(Case problem) => true;

    // It ends on the sides, as a field's outline does, since outside the box the two could not be compared.
    internal override IEnumerable<Chain> Chains(Domain domain) =>
        [new Chain([Face.Segment(new Point(0, Height), new Point(domain.Width, Height))], isClosed: false)];

    private protected override void ValidateValues(Domain domain, string name) =>
        InputException.Unless(
            Height > 0 && Height < domain.Height,
            $"{name}.height is {Height}; a layer's surface must lie between 0 and the box's height, {domain.Height}."
        );
}
