using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>A cylinder in the plane; a sphere about an axis and in 3D.</summary>
public sealed record BallSolid : Solid
{
    /// <summary>Its centre: [x, height], or [x, y, height] in 3D.</summary>
    public required IReadOnlyList<double> Center { get; init; }

    /// <summary>Its radius.</summary>
    public required double Radius { get; init; }

    private protected override IEnumerable<Chain> Outline(Domain domain, Point shift)
    {
        var circle = new CircleTrack(new Point(Center[0], Center[^1] + Radius) + shift, new Point(1, 0), -1 / Radius);
        return [new Chain(Face.Along(circle, 0, 2 * Math.PI * Radius, 8), isClosed: true)];
    }

    private protected override SmoothSolid Copy(Domain domain, Point3 shift, double rounding)
    {
        Point3 center = InSpace(Center) + shift;
        return new SmoothSolid(
            at => (Radius - (at - center).Length, (center - at).Unit()),
            Bounds(domain).Moved(shift)
        );
    }

    internal override Extent Bounds(Domain domain) =>
        new Extent(new(-Radius, -Radius, -Radius), new(Radius, Radius, Radius)).Moved(InSpace(Center));

    internal override void ValidateShape(Domain domain, string name)
    {
        CheckVector(Center, domain, $"{name}.center");
        CheckOnAxis(Center[0], domain, name);
        InputException.UnlessPositive(Radius, $"{name}.radius");
    }
}
