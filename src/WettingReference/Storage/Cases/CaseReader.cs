using System.Runtime.InteropServices;

namespace WettingReference;

/// <summary>Builds a case from its tables. Files that the case names are looked for in one folder.</summary>
internal sealed class CaseReader(string folder)
{
    private static readonly Dictionary<string, string[]> Keys = new()
    {
        ["domain"] = ["geometry", "size", "cells", "mirror"],
        ["wall"] = ["angle", "friction", "stripes", "profile", "discs", "rectangles", "map"],
        ["liquid"] = ["gravity", "conserve_volume", "volume"],
        ["solver"] =
        [
            "scheme",
            "far_boundary",
            "redistancing",
            "dt",
            "tolerance",
            "max_steps",
            "end_time",
            "mixing",
            "threads",
            "accuracy",
        ],
        ["sweep"] = ["half_widths", "volume_step"],
    };

    private static readonly Dictionary<string, string[]> ShapeKeys = new()
    {
        ["cap"] = ["shape", "center", "half_width", "angle"],
        ["ellipse"] = ["shape", "center", "radii"],
        ["outline"] = ["shape", "file", "points"],
        ["field"] = ["shape", "file", "values"],
    };

    /// <summary>Whether to change the count of cells if they would not be square.</summary>
    public bool FitsCells { get; init; }

    /// <summary>The table in which a key belongs, if any.</summary>
    public static string? TableOf(string key) => Keys.FirstOrDefault(table => table.Value.Contains(key)).Key;

    public Case Read(Dictionary<string, object> tree)
    {
        var root = new CaseTable(tree, "", [.. Keys.Keys, "drop"]);
        CaseTable Part(string name) => new(root[name], name, Keys[name]);
        var (liquid, solver, sweep, usual) = (Part("liquid"), Part("solver"), Part("sweep"), new SolverSettings());
        var domain = ReadDomain(Part("domain"));
        var problem = new Case
        {
            Domain = domain,
            Wall = ReadWall(root["wall"], domain),
            Liquid = new Liquid
            {
                Gravity = liquid.Number("gravity") ?? 0,
                ConserveVolume = liquid.Flag("conserve_volume") ?? true,
                Volume = liquid.Number("volume"),
            },
            Drops = [.. root.Each("drop").Select(drop => ReadDrop(drop.Value, drop.Path, domain))],
            Solver = new SolverSettings
            {
                Scheme = solver.Choice<Scheme>("scheme"),
                FarBoundary = solver.Choice<FarBoundary>("far_boundary"),
                Redistancing = solver.Choice<Redistancing>("redistancing"),
                Dt = solver.Number("dt"),
                Tolerance = solver.Number("tolerance"),
                MaxSteps = solver.Integer("max_steps") ?? usual.MaxSteps,
                EndTime = solver.Number("end_time"),
                Mixing = solver.Flag("mixing") ?? usual.Mixing,
                Threads = solver.Integer("threads") ?? usual.Threads,
                Accuracy = solver.Number("accuracy"),
            },
            Sweep = root["sweep"] is null
                ? null
                : new SweepSettings { HalfWidths = sweep.Numbers("half_widths") ?? throw sweep.Missing("half_widths") },
        };
        return sweep.Number("volume_step") is { } step
            ? problem with
            {
                Sweep = problem.Sweep! with { VolumeStep = step },
            }
            : problem;
    }

    private Domain ReadDomain(CaseTable table)
    {
        var usual = new Domain { Geometry = table.Choice<Geometry>("geometry") };
        var domain = usual with
        {
            Size = table.Numbers("size") ?? usual.Size,
            Cells = table.Integer("cells") ?? usual.Cells,
            Mirror = table.Flag("mirror") ?? false,
        };
        domain = FitsCells ? domain.WithSquareCells() : domain;
        domain.Validate();
        return domain;
    }

    public Wall ReadWall(object? value, Domain domain)
    {
        var table = new CaseTable(value, "wall", Keys["wall"]);
        IEnumerable<CaseTable> Each(string key, params string[] keys) =>
            table.Each(key).Select(item => new CaseTable(item.Value, item.Path, keys));
        Point[] profile = table["profile"] switch
        {
            null => [],
            string file => [.. ReadColumns(file, ["x", "r"], ["angle", "theta"]).Distinct().OrderBy(row => row.X)],
            _ => table.Pairs("profile"),
        };
        var map = table["map"] is { } source
            ? ReadField(source, table.Name("map"), domain.Width, Geometry.Planar)
            : null;
        return new Wall
        {
            // A profile or a map that covers the wall leaves no use for an angle of its own.
            Angle = table.Number("angle")
                ?? (
                    map is not null || (profile is [{ X: <= 0 }, .., var last] && last.X >= domain.Width)
                        ? 90
                        : throw table.Missing("angle")
                ),
            Friction = table.Number("friction") ?? 0,
            Stripes =
            [
                .. Each("stripes", "from", "to", "angle")
                    .Select(stripe => new Stripe(
                        stripe.Required("from"),
                        stripe.Required("to"),
                        stripe.Required("angle")
                    )),
            ],
            Profile = [.. profile.Select(row => new ProfilePoint(row.X, row.Y))],
            Discs =
            [
                .. Each("discs", "center", "radius", "angle")
                    .Select(disc => new Disc(disc.Pair("center"), disc.Required("radius"), disc.Required("angle"))),
            ],
            Rectangles =
            [
                .. Each("rectangles", "from", "to", "angle")
                    .Select(box => new Rectangle(box.Pair("from"), box.Pair("to"), box.Required("angle"))),
            ],
            Map = map,
        };
    }

    private Drop ReadDrop(object value, string path, Domain domain)
    {
        string[] shapes = [.. ShapeKeys.Keys];
        string word = new CaseTable(value, path, [.. ShapeKeys.Values.SelectMany(keys => keys).Distinct()]).Text(
            "shape"
        )
            ?? "cap";
        string shape = shapes[Names.IndexIn(shapes, word, $"{path}.shape")];
        var table = new CaseTable(value, path, ShapeKeys[shape]);
        double[] middle =
            domain.Geometry == Geometry.Axisymmetric ? [0] : [.. domain.Size.SkipLast(1).Select(side => side / 2)];
        return shape switch
        {
            "cap" => new Cap
            {
                Center = table.Numbers("center") ?? middle,
                HalfWidth = table.Required("half_width"),
                Angle = table.Number("angle") ?? 90,
            },
            "ellipse" => new Ellipse
            {
                Center = table.Numbers("center") ?? throw table.Missing("center"),
                Radii = table.Numbers("radii") ?? throw table.Missing("radii"),
            },
            "outline" => new Outline
            {
                Points = table["points"] is null
                    ? ReadColumns(table.Text("file") ?? throw table.Missing("file"), ["x", "r"], ["y", "z", "height"])
                    : table.Pairs("points"),
            },
            _ => new FieldDrop
            {
                Field = ReadField(
                    table["values"] ?? table.Text("file") ?? throw table.Missing("file"),
                    table.Name("values"),
                    domain.Width,
                    domain.Geometry
                ),
            },
        };
    }

    private Point[] ReadColumns(string file, string[] firstNames, string[] secondNames)
    {
        string path = Path.Combine(folder, file);
        var table = new NumberTable(InputFile.Text(InputFile.Bytes(path), path), path);
        var (first, second) = (table.Find(firstNames), table.Find(secondNames));
        InputException.Unless(
            table.Width == 2 || Math.Min(first, second) >= 0,
            $"{path} has {table.Width} columns. Give two, or name them '{firstNames[0]}' and '{secondNames[0]}' in a header."
        );
        (first, second) = Math.Min(first, second) >= 0 ? (first, second) : (0, 1);
        return [.. Enumerable.Range(0, table.Rows).Select(row => new Point(table[row, first], table[row, second]))];
    }

    // A file's name, or the array itself as a stored case holds it: { shape = [...], base64 = "little-endian doubles" }.
    private Field ReadField(object source, string name, double width, Geometry geometry)
    {
        var (values, shape) = source is string file
            ? ForeignFile.ReadMatrix(Path.Combine(folder, file))
            : ReadInline(new CaseTable(source, name, "shape", "base64"));
        InputException.Unless(
            shape.Length == (geometry == Geometry.ThreeD ? 3 : 2) && shape.All(length => length >= 5),
            $"{source as string ?? name} is an array of {string.Join(" × ", shape)}; it needs {(geometry == Geometry.ThreeD ? 3 : 2)} axes, each of at least 5 values."
        );
        return new Field(Grid.OfArray(shape, width / (shape[^1] - 1), geometry), values);
    }

    private static (double[] Values, int[] Shape) ReadInline(CaseTable table)
    {
        string text = table.Text("base64") ?? throw table.Missing("base64");
        var bytes = new byte[text.Length];
        InputException.Unless(
            Convert.TryFromBase64String(text, bytes, out int count),
            $"{table.Name("base64")} is not base64."
        );
        return (
            MemoryMarshal.Cast<byte, double>(bytes.AsSpan(0, count)).ToArray(),
            [.. (table.Numbers("shape") ?? throw table.Missing("shape")).Select(length => (int)length)]
        );
    }
}
