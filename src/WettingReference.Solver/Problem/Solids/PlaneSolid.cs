using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>Everything behind a plane. About an axis, a plane that slopes is a cone.</summary>
public sealed record PlaneSolid : Solid
{
    /// <summary>A point on it: [x, height], or [x, y, height] in 3D.</summary>
    public required IReadOnlyList<double> Point { get; init; }

    /// <summary>Its normal, of any length, which points into the fluid.</summary>
    public required IReadOnlyList<double> Normal { get; init; }

    internal HalfSpace Fluid => new(InSpace(Point), InSpace(Normal).Unit());

    private protected override int MostCopies(Domain domain) => MostUnboundedCopies;

    private protected override IEnumerable<Chain> Outline(Domain domain, Point shift) =>
        [Line(new Point(Point[0], Point[^1]) + shift, new Point(Normal[0], Normal[^1]), domain)];

    private protected override SmoothSolid Copy(Domain domain, Point3 shift, double rounding)
    {
        HalfSpace fluid = Fluid with { Point = Fluid.Point + shift };
        return new SmoothSolid(at => (fluid.Depth(at), -1 * fluid.Normal), Extent.Everywhere);
    }

    internal override void ValidateShape(Domain domain, string name)
    {
        CheckVector(Point, domain, $"{name}.point");
        CheckVector(Normal, domain, $"{name}.normal");
        InputException.Unless(
            InSpace(Normal).Length is > 0 and < double.PositiveInfinity,
            $"{name}.normal has no direction. Give a vector that points into the fluid."
        );
    }
}
