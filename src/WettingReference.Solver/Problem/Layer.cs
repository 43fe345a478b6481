using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>Everything below a height, or above it, that is not solid.</summary>
public sealed record Layer : Drop
{
    /// <summary>The height of its flat surface.</summary>
    public required double Height { get; init; }

    /// <summary>Whether the liquid lies above that height, up to the top of the box.</summary>
    public bool Above { get; init; }

    /// <summary>The heights between which the liquid lies.</summary>
    internal Interval Heights(Domain domain) => Above ? new(Height, domain.Height) : new(0, Height);

    internal override double Volume(Domain domain) => domain.Capacity * Heights(domain).Length / domain.Height;

    internal override Interval[] Bounds(Domain domain) =>
        [.. domain.Size.SkipLast(1).Select(side => new Interval(0, side)), Heights(domain)];

    internal override Func<Point3, double> Formula(Grid grid) =>
        at => (Above ? -1 : 1) * (Height - (grid.Is3D ? at.Z : at.Y));

    internal override bool ReachesTheSides(Case problem) => true;

    // It ends on the sides, as a field's outline does, since outside the box the two could not be compared.
    internal override IEnumerable<Chain> Chains(Domain domain)
    {
        var surface = new Chain([Face.Segment(new Point(0, Height), new Point(domain.Width, Height))], isClosed: false);
        return [Above ? surface.Reversed() : surface];
    }

    private protected override void ValidateValues(Domain domain, string name) =>
        InputException.Unless(
            Height > 0 && Height < domain.Height,
            $"{name}.height is {Height}; a layer's surface must lie between 0 and the box's height, {domain.Height}."
        );
}
