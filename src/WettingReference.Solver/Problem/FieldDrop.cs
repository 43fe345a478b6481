using WettingReference.Problem.Solids;
using WettingReference.Shapes.Surface;

namespace WettingReference;

/// <summary>The region where a field is positive. The field spans the domain, on a grid of any spacing.</summary>
/// <remarks>If it reaches a side of the box it counts as a <see cref="Layer"/>, so a meniscus can start from its own result.</remarks>
public sealed record FieldDrop : Drop
{
    /// <summary>The values on nodes. They need not be a distance.</summary>
    public required Field Field { get; init; }

    internal override double Volume(Domain domain) => Interface.Of(OnDomain(Field, domain)).Volume;

    internal override Interval[] Bounds(Domain domain)
    {
        var pieces = Interface.Of(OnDomain(Field, domain)).Pieces;
        return [.. domain.Size.Select((_, axis) => Interval.Around(pieces, axis))];
    }

    internal override Field ToField(Grid grid)
    {
        double nodesPerLength = Field.Grid.CellsX / grid.Width;
        var field = Field.FromFunction(grid, (x, y, z) =>
            grid.Is3D
                ? Jet.Cubic(Field, nodesPerLength * new Point3(x, y, z)).Value
                : Field.Interpolate(nodesPerLength * Field.Grid.Spacing * new Point(x, y))
        );

        // Redistancing is the loop's job. Here the values need only be comparable in size with another shape's.
        double slope = Interface
            .Of(field)
            .Crossings.Select(crossing =>
                Math.Abs(field.Values[crossing.First] - field.Values[crossing.Second]) / grid.Spacing
            )
            .DefaultIfEmpty(1)
            .Max();
        foreach (ref double value in field.Values)
        {
            value /= slope;
        }

        return field;
    }

    internal override IEnumerable<Chain> Chains(Domain domain) => Chain.Around(OnDomain(Field, domain));

    internal override bool ReachesTheSides(Case problem)
    {
        // A result's field is continued into the solid, where its sign means nothing. The axis is no side.
        Grid grid = Field.Grid;
        double spacing = problem.Domain.Width / grid.CellsX;
        bool hasAxis = problem.Domain.Geometry == Geometry.Axisymmetric;
        SolidBoundary? solid = null;
        for (int row = 0; row < grid.Rows; row++)
        {
            bool isOnASide = grid.Is3D && row % (grid.CellsY + 1) % grid.CellsY == 0;
            for (int i = hasAxis ? grid.CellsX : 0; i <= grid.CellsX; i += isOnASide ? 1 : grid.CellsX)
            {
                int node = (row * grid.Columns) + i;
                if (Field.Values[node] <= 0)
                {
                    continue;
                }

                if (problem.Solids.Count == 0 || (solid ??= new(problem)).Depth(spacing * grid.IndicesOf(node)) < 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether so many square cells along each axis have the domain's proportions.</summary>
    internal static bool Spans(int[] cells, Domain domain) =>
        cells.Length == domain.Size.Count
        && cells
            .Zip(domain.Size)
            .All(side => Math.Abs(((double)side.First / cells[0]) - (side.Second / domain.Width)) < 1e-9);

    /// <summary>Refuses a field that is not finite, or does not span the domain with square cells.</summary>
    internal static void CheckSpan(Field field, Domain domain, string name)
    {
        int[] cells = field.Grid.Cells;
        InputException.Unless(
            Spans(cells, domain),
            $"The field of the {name} has {string.Join(" by ", Enumerable.Reverse(cells).Select(count => count + 1))} nodes, which do not span the domain with square cells. Index it [y, x] or [z, y, x], with N + 1 nodes for N cells."
        );
        field.RequireFinite($"The field of the {name}");
    }

    /// <summary>The same values, on a grid with the domain's size and geometry.</summary>
    internal static Field OnDomain(Field field, Domain domain) =>
        new(new Grid(field.Grid.Cells, domain.Width / field.Grid.CellsX, domain.Geometry), field.ToArray());

    private protected override void ValidateValues(Domain domain, string name)
    {
        CheckSpan(Field, domain, name);
        InputException.Unless(
            Field.Values.ToArray().Any(value => value > 0)
                && Field.Layer(Field.Grid.Top).ToArray().Any(value => value <= 0),
            $"The field of the {name} must be positive in the liquid and negative around it. Check its sign."
        );
    }
}
