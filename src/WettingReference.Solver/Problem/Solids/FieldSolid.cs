using WettingReference.Problem.Solids;
using WettingReference.Shapes;
using WettingReference.Shapes.Surface;

namespace WettingReference;

/// <summary>The region where a field is positive. The field spans the domain, on a grid of any spacing.</summary>
public sealed record FieldSolid : Solid
{
    /// <summary>The values on nodes. They need not be a distance, but a smooth field gives a smooth surface.</summary>
    public required Field Field { get; init; }

    internal override IEnumerable<Chain> Outline(Domain domain) => Chain.Around(FieldDrop.OnDomain(Field, domain));

    // The distance to the triangles of the zero set, with the sign of the field.
    internal override Func<Point3, double> DepthInSpace(Domain domain)
    {
        Field field = FieldDrop.OnDomain(Field, domain);
        var surface = new Lazy<BoxTree>(() => new BoxTree([.. Interface.Of(field).Mesh!.Facets]));
        return point =>
            Math.CopySign(
                surface.Value.Nearest(point).Distance,
                Jet.Cubic(field, 1 / field.Grid.Spacing * point).Value
            );
    }

    internal override void Validate(Domain domain, string name)
    {
        FieldDrop.CheckSpan(Field, domain, name);
        var range = Interval.Around(Field.ToArray());
        InputException.Unless(
            range.Min < 0 && range.Max > 0,
            $"The field of the {name} runs from {range.Min:G4} to {range.Max:G4}. It must be positive in the solid and negative in the fluid; from a mask of 0 and 1, subtract 0.5."
        );
    }
}
