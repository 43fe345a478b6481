using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>A box along the axes: a rectangle in the plane, and a ring or a disc about an axis.</summary>
public sealed record BoxSolid : Solid
{
    /// <summary>Its lower corner: [x, height], or [x, y, height] in 3D.</summary>
    public required IReadOnlyList<double> From { get; init; }

    /// <summary>Its upper corner.</summary>
    public required IReadOnlyList<double> To { get; init; }

    internal override Extent Bounds(Domain domain) => new(InSpace(From), InSpace(To));

    internal override void ValidateShape(Domain domain, string name)
    {
        CheckVector(From, domain, $"{name}.from");
        CheckVector(To, domain, $"{name}.to");
        InputException.Unless(
            From.Zip(To).All(axis => axis.Second - axis.First > Extent.Tolerance(domain)),
            $"{name}.to must exceed {name}.from along every axis. Give the lower corner, and then the upper."
        );
    }

    private protected override double? LargestRounding(Domain domain) =>
        Enumerable.Range(0, 3).Min(axis => RoomToRound(axis, domain));

    private protected override IEnumerable<Chain> Outline(Domain domain, Point shift) => [Rectangle(domain, shift)];

    private protected override SmoothSolid Copy(Domain domain, Point3 shift, double rounding)
    {
        Extent box = Bounds(domain).Moved(shift).ExtendedThrough(domain);
        return new SmoothSolid(at => RoundedBox.At(box, rounding, at), box);
    }
}
