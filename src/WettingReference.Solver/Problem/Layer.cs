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

    internal override IEnumerable<Interval> Section(Domain domain, double height) =>
        height < Height ? [new Interval(0, domain.Width)] : [];

    internal override IEnumerable<Chain> Chains(Domain domain)
    {
        // A rectangle that reaches past the box on three sides.
        double width = domain.Width;
        Point[] corners = [new(-width, Height), new(2 * width, Height), new(2 * width, -width), new(-width, -width)];
        return [Chain.Around(corners, tolerance: 0)];
    }

    private protected override void ValidateValues(Domain domain, string name) =>
        InputException.Unless(
            Height > 0 && Height < domain.Height,
            $"{name}.height is {Height}; a layer's surface must lie between 0 and the box's height, {domain.Height}."
        );
}
