namespace WettingReference;

/// <summary>Another code's field on a uniform grid, in its own coordinates, and the interface that it stands for.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="Source">How the file was understood.</param>
/// <param name="Values">The values. The grid's spacing is in the file's units.</param>
/// <param name="First">Where the first value lies.</param>
internal sealed record ForeignField(string Name, string Source, Field Values, Point3 First)
{
    private Grid Grid => Values.Grid;

    /// <summary>Whether the values lie on nodes, if that was a guess.</summary>
    private bool? GuessedNodes { get; init; }

    /// <summary>A field that came without coordinates, and so is taken to span the case's domain.</summary>
    public static ForeignField Spanning(
        string name,
        string source,
        double[] values,
        IReadOnlyList<int> shape,
        Case problem,
        CheckOptions options,
        double? spacing
    )
    {
        var size = problem.Domain.Size;
        InputException.Unless(
            shape.Count == size.Count && shape.All(length => length >= 5),
            $"{name} is {source}, which is neither a list of points nor a field for this case. A field needs {size.Count} axes of at least 5 values."
        );

        // The axis that runs along the case's x covers the wall, or with a half drop half of it.
        bool sideways = options.Wall is WallSide.Left or WallSide.Right;
        var (count, rows) = sideways ? (shape[^2], shape[^1]) : (shape[^1], shape[0]);
        bool halved = options.Mirror && count < 0.75 * rows * size[0] / size[^1];
        double width = size[0] / (halved ? 2 : 1);

        // N cells have N + 1 nodes. If just one of the two readings fits the given spacing, or else gives the domain
        // its height, that settles it. Otherwise N is taken to be even.
        double Misfit(int extra) =>
            spacing is { } h
                ? Math.Abs(((count - extra) * h) - width)
                : Math.Abs(((rows - extra) * width / (count - extra)) - size[^1]);
        double asCells = Misfit(0),
            asNodes = Misfit(1),
            tolerance = 1e-3 * width / count;
        bool? known =
            options.Centering != Centering.Auto ? options.Centering == Centering.Nodes
            : Math.Min(asCells, asNodes) < tolerance && Math.Abs(asNodes - asCells) > tolerance ? asNodes < asCells
            : null;
        bool nodes = known ?? count % 2 == 1;
        string why = known is null
            ? $" (guessed, since the count is {(nodes ? "odd" : "even")}; set the centering if that is wrong)"
            : "";
        double step = (spacing ?? width / (count - (nodes ? 1 : 0))) / options.Scale,
            half = nodes ? 0 : step / 2;
        var grid = Grid.OfArray(shape, step, size.Count == 3 ? Geometry.ThreeD : Geometry.Planar);
        return new ForeignField(
            name,
            $"{source} on {(nodes ? "nodes" : "cell centres")}{why}",
            new Field(grid, values),
            new Point3(half, half, size.Count == 3 ? half : 0)
        )
        {
            GuessedNodes = known is null ? nodes : null,
        };
    }

    public Specimen ToSpecimen(Case problem, CheckOptions options)
    {
        double[] values = Values.ToArray();
        var range = Interval.Around(values);
        InputException.Unless(range.Length > 0, $"{Name} holds no interface: every value is {range.Min}.");
        var kind = options.Field == FieldKind.Auto ? Recognise(values, range) : options.Field;
        bool changesSign = range.Min < -0.1 * range.Max && range.Max > 0;
        double? usual =
            kind == FieldKind.LevelSet || changesSign ? 0
            : Math.Abs(range.Min) + Math.Abs(range.Max - 1) < 0.2 ? 0.5
            : null;
        double level = options.Level ?? usual ?? range.Middle;
        InputException.Unless(
            range.Min < level && level < range.Max,
            $"{Name} holds no interface: its values, {range.Min:G4} to {range.Max:G4}, never cross {level}. Set the level."
        );

        // Most of the domain's corners are in the vapour, wherever the wall is.
        int sign = Corners().Count(node => values[node] > level) * 2 > Corners().Count() ? -1 : 1;

        // A density or a percentage is a volume fraction in another unit.
        double unit = kind == FieldKind.VolumeFraction && usual != 0.5 ? range.Length : 1;
        var positive = new Field(Grid, Array.ConvertAll(values, value => sign * (value - level) / unit));
        string reading = Invariant(
            $"{Source}; a {(kind == FieldKind.LevelSet ? "level set" : kind == FieldKind.PhaseField ? "phase field" : "volume fraction")}, liquid {(sign > 0 ? "above" : "below")} {level:G4}"
        );
        var placement = new Placement(problem, options);
        var specimen = placement.Place(Name, reading, Contour(positive, kind));
        double shift = specimen.MirrorPlane is { } plane ? placement.Center - plane : 0;
        Point3 InCase(Point3 cells) => placement.ToCase(First + (Grid.Spacing * cells)) + new Point3(shift, 0, 0);
        double h = Grid.Spacing * options.Scale;
        return new Specimen(Name, specimen.Reading, specimen.Elements)
        {
            Spacing = h,
            GuessedNodes = GuessedNodes,
            GuessedFromRange = (options.Level ?? usual) is null ? range : null,
            Volume =
                kind == FieldKind.VolumeFraction
                    ? FilledVolume(positive, problem.Domain.Geometry, h, InCase) * (options.Mirror ? 2 : 1)
                    : null,
            Recontour = distance =>
                placement.Place(
                    Name,
                    reading,
                    Contour(PerfectField.Like(kind, positive, cells => distance(InCase(cells)) / h), kind)
                ),
        };
    }

    // A volume fraction is 0 or 1 outside the cut cells, but for noise. A phase field only tends to its plateaus, so most of
    // its mixed values lie in its tails. A level set has no plateaus.
    private static FieldKind Recognise(double[] values, Interval range)
    {
        int Within(double from, double to) =>
            values.Count(value =>
                Math.Min(value - range.Min, range.Max - value) / range.Length is var gap && gap >= from && gap < to
            );
        bool plateaus = Within(0, 0.05) > 0.4 * values.Length,
            oneSign = range.Min > -1e-3 * range.Length;
        return plateaus && oneSign && Within(HeightFunctions.Trace, 0.02) <= Within(0.02, 1) / 2
                ? FieldKind.VolumeFraction
            : plateaus || range.Min >= 0 ? FieldKind.PhaseField
            : FieldKind.LevelSet;
    }

    private static double FilledVolume(Field positive, Geometry geometry, double h, Func<Point3, Point3> inCase)
    {
        double sum = 0;
        for (int node = 0; node < positive.Values.Length; node++)
        {
            double fraction = positive.Values[node] + 0.5;
            if (fraction > 0)
            {
                // A value on the wall itself stands for half a cell.
                var at = inCase(positive.Grid.IndicesOf(node));
                double above = Math.Clamp(0.5 + ((geometry == Geometry.ThreeD ? at.Z : at.Y) / h), 0, 1);
                sum +=
                    fraction
                    * above
                    * (
                        geometry == Geometry.Planar ? 1
                        : geometry == Geometry.ThreeD ? h
                        : 2 * Math.PI * Math.Abs(at.X)
                    );
            }
        }

        return sum * h * h;
    }

    private IEnumerable<int> Corners() =>
        Enumerable
            .Range(0, Grid.Is3D ? 8 : 4)
            .Select(corner =>
                ((corner & 1) * Grid.CellsX)
                + (((corner >> 1) & 1) * Grid.CellsY * Grid.Columns)
                + ((corner >> 2) * Grid.CellsZ * Grid.LayerSize)
            );

    private IEnumerable<Triangle> Contour(Field positive, FieldKind kind)
    {
        if (kind == FieldKind.VolumeFraction)
        {
            return HeightFunctions.Points(positive).Select(cells => Triangle.At(First + (Grid.Spacing * cells)));
        }

        var shape = Interface.At(kind == FieldKind.PhaseField ? Straightened(positive) : positive, level: 0);
        return shape.Mesh is { } mesh
            ? mesh.Facets.Select(facet => facet.Map(point => First + point))
            : shape.Curves.SelectMany(curve => curve.FinePoints).Select(point => Triangle.At(First + point.InSpace));
    }

    // A profile tanh(d/w) a few cells wide is no cubic, and interpolating it is only first order. Its inverse tanh is
    // the distance again. The map is monotone, so it leaves the contour of any other profile where it is.
    private static Field Straightened(Field positive)
    {
        double[] values = positive.ToArray();
        var range = Interval.Around(values);
        double Distance(double value) =>
            Math.Atanh(Math.Clamp(2 * (value - range.Middle) / range.Length, -1 + 1e-9, 1 - 1e-9));
        return new Field(positive.Grid, Array.ConvertAll(values, value => Distance(value) - Distance(0)));
    }
}
