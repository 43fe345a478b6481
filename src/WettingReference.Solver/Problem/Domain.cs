namespace WettingReference;

/// <summary>The box that holds the liquid. One corner is the origin, and the wall is its floor.</summary>
public sealed record Domain
{
    private readonly int? cells;

    /// <summary>Planar, axisymmetric or 3D.</summary>
    public Geometry Geometry { get; init; }

    /// <summary>The box's sides. The last entry is its height; 3D takes three entries. By default all are 1.</summary>
    public IReadOnlyList<double> Size
    {
        get => field ?? (Geometry == Geometry.ThreeD ? [1, 1, 1] : [1, 1]);
        init;
    }

    /// <summary>The number of cells along x. Cells are square. The default is 128, or 64 in 3D.</summary>
    public int Cells
    {
        get => cells ?? (Geometry == Geometry.ThreeD ? 64 : 128);
        init => cells = value;
    }

    /// <summary>Keeps the solution symmetric about the middle of the wall, even where that state is unstable.</summary>
    public bool Mirror { get; init; }

    /// <summary>Whether the box's upright sides are open, or mirror planes that the liquid may meet.</summary>
    public Sides Sides { get; init; }

    internal double Width => Size[0];

    internal double Height => Size[^1];

    internal double Spacing => Width / Cells;

    /// <summary>[x], or [x, y] in 3D. About an axis it is the axis.</summary>
    internal double[] MiddleOfTheWall =>
        Geometry == Geometry.Axisymmetric ? [0] : [.. Size.SkipLast(1).Select(side => side / 2)];

    internal double Capacity =>
        Geometry == Geometry.Axisymmetric
            ? Math.PI * Width * Width * Height
            : Size.Aggregate((product, side) => product * side);

    /// <summary>The grid that covers this domain.</summary>
    public Grid ToGrid()
    {
        Validate();
        return new Grid([.. Size.Select(side => (int)Math.Round(side / Spacing))], Spacing, Geometry);
    }

    /// <summary>This box with the count of cells nearest to its own that makes them square, for work that hardly needs a grid.</summary>
    internal Domain WithSquareCells()
    {
        bool Fits(int count) =>
            Size.All(side =>
                side / Width * count is var cells && cells > 3.5 && Math.Abs(cells - Math.Round(cells)) < 1e-6
            );
        return Size.Count < 2 || Fits(Cells)
            ? this
            : this with
            {
                Cells = Enumerable
                    .Range(4, 4093)
                    .OrderBy(count => Math.Abs(count - (long)Cells))
                    .FirstOrDefault(Fits, Cells),
            };
    }

    internal void Validate()
    {
        int sides = Geometry == Geometry.ThreeD ? 3 : 2;
        InputException.Unless(
            Size.Count == sides,
            $"domain.size has {Size.Count} entries; this geometry needs {sides}, the height last."
        );
        foreach (double side in Size)
        {
            InputException.Unless(
                side is >= 1e-30 and <= 1e30,
                $"domain.size holds {side}; give lengths from 1e-30 to 1e30."
            );
        }

        Grid.CheckSize([.. Size.Select(side => Math.Round(side / Width * Cells))]);
        foreach (double side in Size)
        {
            double count = side / Spacing;
            InputException.Unless(
                Math.Abs(count - Math.Round(count)) < 1e-6,
                $"Cells are square, and a side of {side} would take {count:G6} of them. Change domain.cells, or make that side {Math.Round(count) * Spacing:G12}."
            );
        }

        InputException.Unless(
            !Mirror || Geometry != Geometry.Axisymmetric,
            $"domain.mirror has no meaning in an axisymmetric case. Remove it."
        );
    }
}
