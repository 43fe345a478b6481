using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>An upright round pillar that stands on the wall. In the plane it is a rectangle.</summary>
public sealed record CylinderSolid : Solid
{
    /// <summary>Where its axis stands: [x], or [x, y] in 3D. By default it is the middle of the wall, or the axis.</summary>
    public IReadOnlyList<double>? Center { get; init; }

    /// <summary>Its radius; in the plane, half its width.</summary>
    public required double Radius { get; init; }

    /// <summary>The height of its flat top.</summary>
    public required double Height { get; init; }

    internal Point Axis(Domain domain) => OnTheWall(Center, domain);

    internal override Extent Bounds(Domain domain) =>
        new Extent(new(-Radius, -Radius, 0), new(Radius, Radius, Height)).Moved(Axis(domain).InSpace);

    internal override void ValidateShape(Domain domain, string name)
    {
        CheckUpright(Center, domain, name, "a cylinder stands on the wall");
        InputException.UnlessPositive(Radius, $"{name}.radius");
        InputException.UnlessPositive(Height, $"{name}.height");
    }

    private protected override double? LargestRounding(Domain domain) => Math.Min(Radius, RoomToRound(2, domain));

    private protected override IEnumerable<Chain> Outline(Domain domain, Point shift) => [Rectangle(domain, shift)];

    // It is a rounded rectangle in (distance from the axis, height), revolved.
    private protected override SmoothSolid Copy(Domain domain, Point3 shift, double rounding)
    {
        Extent bounds = Bounds(domain).Moved(shift);
        Extent extended = bounds.ExtendedThrough(domain);
        Extent section = Extent
            .Everywhere.With(0, double.NegativeInfinity, Radius)
            .With(2, extended.Min.Z, extended.Max.Z);
        Point axis = bounds.Middle.InPlane;
        (double, Point3) At(Point3 at)
        {
            Point3 radial = (at.InPlane - axis).InSpace;
            double distance = radial.Length;
            var (depth, gradient) = RoundedBox.At(section, rounding, new Point3(distance, 0, at.Z));
            Point3 outward = distance > 0 ? 1 / distance * radial : Point3.Along(0);
            return (depth, (gradient.X * outward) with { Z = gradient.Z });
        }

        return new SmoothSolid(At, bounds.With(2, extended.Min.Z, extended.Max.Z));
    }
}
