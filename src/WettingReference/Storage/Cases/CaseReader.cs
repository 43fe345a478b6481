using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Import.Text;

namespace WettingReference.Storage.Cases;

/// <summary>Builds a case from its tables. Files that the case names are looked for in one folder.</summary>
internal sealed class CaseReader(string folder)
{
    private static readonly Dictionary<string, string[]> Keys = new()
    {
        ["domain"] = ["geometry", "size", "cells", "mirror", "sides"],
        ["wall"] = ["angle", "advancing", "receding", "friction", "stripes", "profile", "discs", "rectangles", "map"],
        ["liquid"] =
        [
            "gravity",
            "conserve_volume",
            "volume",
            "level",
            "tilt",
            "density",
            "gravitational_acceleration",
            "surface_tension",
        ],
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
        ["layer"] = ["shape", "height", "above"],
    };

    // A shape without edges takes rounding too, so that its refusal can say why.
    private static readonly string[] KeysOfEverySolid = ["angle", "repeat", "rounding"];

    private static readonly Dictionary<string, string[]> SolidKeys = new()
    {
        ["ball"] = ["shape", "center", "radius", .. KeysOfEverySolid],
        ["plane"] = ["shape", "point", "normal", .. KeysOfEverySolid],
        ["polygon"] = ["shape", "file", "points", .. KeysOfEverySolid],
        ["waves"] = ["shape", "height", "amplitude", "wavelength", "crest", .. KeysOfEverySolid],
        ["tube"] = ["shape", "radius", "center", .. KeysOfEverySolid],
        ["field"] = ["shape", "file", "values", "voxels", .. KeysOfEverySolid],
        ["box"] = ["shape", "from", "to", .. KeysOfEverySolid],
        ["cylinder"] = ["shape", "center", "radius", "height", .. KeysOfEverySolid],
        ["mesh"] = ["shape", "file", "vertices", "triangles", .. KeysOfEverySolid],
    };

    /// <summary>Whether to change the count of cells if they would not be square.</summary>
    public bool FitsCells { get; init; }

    /// <summary>The table in which a key belongs, if any.</summary>
    public static string? TableOf(string key) => Keys.FirstOrDefault(table => table.Value.Contains(key)).Key;

    public Case Read(Dictionary<string, object> tree)
    {
        var root = new CaseTable(tree, "", [.. Keys.Keys, "drop", "solid"]);
        CaseTable Part(string name) => new(root[name], name, Keys[name]);
        var (liquid, solver, sweep, usual) = (Part("liquid"), Part("solver"), Part("sweep"), new SolverSettings());
        if (solver["scheme"] is not null)
        {
            usual = usual with { Scheme = solver.Choice<Scheme>("scheme") };
        }

        var domain = ReadDomain(Part("domain"));
        var problem = new Case
        {
            Domain = domain,
            Wall = ReadWall(root["wall"], domain),
            Liquid = new Liquid
            {
                Gravity = ReadGravity(liquid),
                ConserveVolume = liquid.Flag("conserve_volume") ?? true,
                Volume = liquid.Number("volume"),
                Level = liquid.Number("level"),
                Tilt = liquid.Number("tilt") ?? 0,
            },
            Solids = [.. root.Each("solid").Select(solid => ReadSolid(solid.Value, solid.Path, domain))],
            Drops = [.. root.Each("drop").Select(drop => ReadDrop(drop.Value, drop.Path, domain))],
            Solver = usual with
            {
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

    // gravity = ρg/γ, given as it is or by its three factors.
    private static double ReadGravity(CaseTable liquid)
    {
        string[] factors = ["density", "gravitational_acceleration", "surface_tension"];
        if (factors.All(key => liquid[key] is null))
        {
            return liquid.Number("gravity") ?? 0;
        }

        InputException.Unless(
            liquid["gravity"] is null && factors.All(key => liquid[key] is not null),
            $"liquid.gravity stands for ρg/γ. Give either it alone, or all three of liquid.density, liquid.gravitational_acceleration and liquid.surface_tension."
        );
        double density = liquid.Required("density");
        double acceleration = liquid.Required("gravitational_acceleration");
        double tension = liquid.Required("surface_tension");
        InputException.UnlessFinite(density, "liquid.density");
        InputException.UnlessFinite(acceleration, "liquid.gravitational_acceleration");
        InputException.UnlessPositive(tension, "liquid.surface_tension");
        return density * acceleration / tension;
    }

    // A table's shape, and the table checked against that shape's own keys.
    private static (string Shape, CaseTable Table) Shaped(
        object value,
        string path,
        Dictionary<string, string[]> keys,
        string? usual
    )
    {
        string[] shapes = [.. keys.Keys];
        var any = new CaseTable(value, path, [.. keys.Values.SelectMany(own => own).Distinct()]);
        string word = any.Text("shape")
            ?? usual
            ?? throw new InputException($"The case lacks {path}.shape. Add one of: {string.Join(", ", shapes)}.");
        string shape = shapes[Names.IndexIn(shapes, word, $"{path}.shape")];
        return (shape, new CaseTable(value, path, keys[shape]));
    }

    private Domain ReadDomain(CaseTable table)
    {
        var usual = new Domain { Geometry = table.Choice<Geometry>("geometry") };
        var domain = usual with
        {
            Size = table.Numbers("size") ?? usual.Size,
            Cells = table.Integer("cells") ?? usual.Cells,
            Mirror = table.Flag("mirror") ?? false,
            Sides = table.Choice<Sides>("sides"),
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
        double? advancing = table.Number("advancing");
        double? receding = table.Number("receding");
        InputException.Unless(
            !(table.Number("angle") > advancing || table.Number("angle") < receding),
            $"wall.advancing and wall.receding stand in place of wall.angle, which does not even lie between them. Remove it."
        );
        return new Wall
        {
            Advancing = advancing,
            Receding = receding,

            // A range, or a profile or a map that covers the wall, leaves no use for an angle of its own.
            Angle = table.Number("angle")
                ?? (
                    (advancing ?? receding) is not null
                    || map is not null
                    || (profile is [{ X: <= 0 }, .., var last] && last.X >= domain.Width)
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
        var (shape, table) = Shaped(value, path, ShapeKeys, usual: "cap");
        return shape switch
        {
            "cap" => new Cap
            {
                Center = table.Numbers("center") ?? domain.MiddleOfTheWall,
                HalfWidth = table.Required("half_width"),
                Angle = table.Number("angle") ?? 90,
            },
            "ellipse" => new Ellipse
            {
                Center = table.Numbers("center") ?? throw table.Missing("center"),
                Radii = table.Numbers("radii") ?? throw table.Missing("radii"),
            },
            "outline" => new Outline { Points = ReadPoints(table) },
            "layer" => new Layer { Height = table.Required("height"), Above = table.Flag("above") ?? false },
            _ => new FieldDrop { Field = ReadValues(table, domain) },
        };
    }

    private Solid ReadSolid(object value, string path, Domain domain)
    {
        var (shape, table) = Shaped(value, path, SolidKeys, usual: null);
        double[] Vector(string key) => table.Numbers(key) ?? throw table.Missing(key);
        Solid solid = shape switch
        {
            "ball" => new BallSolid { Center = Vector("center"), Radius = table.Required("radius") },
            "plane" => new PlaneSolid { Point = Vector("point"), Normal = Vector("normal") },
            "polygon" => new PolygonSolid { Points = ReadPoints(table) },
            "waves" => new WaveSolid
            {
                Height = table.Required("height"),
                Amplitude = table.Required("amplitude"),
                Wavelength = table.Required("wavelength"),
                Crest = table.Number("crest") ?? 0,
            },
            "tube" => new TubeSolid { Radius = table.Required("radius"), Center = table.Numbers("center") },
            "box" => new BoxSolid { From = Vector("from"), To = Vector("to") },
            "cylinder" => new CylinderSolid
            {
                Center = table.Numbers("center"),
                Radius = table.Required("radius"),
                Height = table.Required("height"),
            },
            "mesh" => new MeshSolid { Mesh = MeshReader.Read(table, folder) },
            _ => new FieldSolid { Field = ReadValues(table, domain), Voxels = table.Flag("voxels") ?? false },
        };
        return solid with
        {
            Angle = table.Number("angle"),
            Rounding = table.Number("rounding"),
            Repeat = table["repeat"] is { } repeat
                ? ReadRepeat(new CaseTable(repeat, table.Name("repeat"), "count", "pitch"))
                : null,
        };
    }

    private static Repeat ReadRepeat(CaseTable table) =>
        new()
        {
            Count = table.Integers("count") ?? throw table.Missing("count"),
            Pitch = table.Numbers("pitch") ?? throw table.Missing("pitch"),
        };

    private Point[] ReadPoints(CaseTable table) =>
        table["points"] is null
            ? ReadColumns(table.Text("file") ?? throw table.Missing("points", "file"), ["x", "r"], ["y", "z", "height"])
            : table.Pairs("points");

    private Field ReadValues(CaseTable table, Domain domain) =>
        ReadField(
            table["values"] ?? table.Text("file") ?? throw table.Missing("file"),
            table.Name("values"),
            domain.Width,
            domain.Geometry
        );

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

    // A file's name, or the array itself as a stored case holds it.
    private Field ReadField(object source, string name, double width, Geometry geometry)
    {
        var (values, shape) = source is string file
            ? ForeignFile.ReadMatrix(Path.Combine(folder, file))
            : InlineArray.Read(source, name);
        InputException.Unless(
            shape.Length == (geometry == Geometry.ThreeD ? 3 : 2) && shape.All(length => length >= 5),
            $"{source as string ?? name} is an array of {string.Join(" × ", shape)}; it needs {(geometry == Geometry.ThreeD ? 3 : 2)} axes, each of at least 5 values."
        );
        return new Field(Grid.OfArray(shape, width / (shape[^1] - 1), geometry), values);
    }
}
