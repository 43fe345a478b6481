using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>Everything outside an upright round tube. In the plane that leaves a slit.</summary>
public sealed record TubeSolid : Solid
{
    /// <summary>Its radius; half the width of a slit.</summary>
    public required double Radius { get; init; }

    /// <summary>Where its axis stands: [x], or [x, y] in 3D. By default it is the middle of the wall, or the axis.</summary>
    public IReadOnlyList<double>? Center { get; init; }

    private protected override int MostCopies(Domain domain) => MostUnboundedCopies;

    internal Point Axis(Domain domain) => OnTheWall(Center, domain);

    private protected override IEnumerable<Chain> Outline(Domain domain, Point shift) =>
        [
            Line(new Point(Axis(domain).X - Radius, 0) + shift, new Point(1, 0), domain),
            Line(new Point(Axis(domain).X + Radius, 0) + shift, new Point(-1, 0), domain),
        ];

    private protected override SmoothSolid Copy(Domain domain, Point3 shift, double rounding)
    {
        Point axis = Axis(domain) + shift.InPlane;
        Point3 Radial(Point3 at) => (at.InPlane - axis).InSpace;
        return new SmoothSolid(at => (Radial(at).Length - Radius, Radial(at).Unit()), Extent.Everywhere);
    }

    internal override void ValidateShape(Domain domain, string name)
    {
        CheckUpright(Center, domain, name, "a tube is upright, and has no height");
        InputException.UnlessPositive(Radius, $"{name}.radius");
    }
}
