using WettingReference.Import;
using WettingReference.Shapes;

namespace WettingReference.Tests;

/// <summary>A random drop on a random solid, written as some code might write it.</summary>
internal sealed class RandomSeat
{
    private static readonly string[] Kinds = ["smooth fields", "exact fractions", "facets", "labels"];

    private readonly Random random;
    private readonly List<string> words = [];
    private readonly int cells;

    public RandomSeat(int seed)
    {
        random = new Random(seed);
        var shape = (SolidShape)(1 + (seed % 3));
        Kind = Kinds[seed / 3 % 4];
        int axes = seed / 12 % 4 == 3 ? 3 : 2;
        cells = axes == 2 ? 120 : 64;
        Point3 up = Direction(axes, shape);
        double angle = Between(20, 160);
        double size = cells * Between(0.17, 0.22);
        Point3 middle = new(
            cells / 2.0 + Between(-1, 1),
            cells / 2.0 + Between(-1, 1),
            axes == 3 ? cells / 2.0 + Between(-1, 1) : 0
        );
        double radius =
            shape == SolidShape.Plane ? ExactCap.OfSize(axes, angle, 0.9 * size).Radius : size * Between(0.9, 1.3);
        Drop = new SeatedDrop(shape, axes, angle, default, up, size * (shape == SolidShape.Tube ? 1.4 : 1), radius);
        double reach =
            shape == SolidShape.Tube ? 0 : Drop.Offset + radius - (shape == SolidShape.Ball ? 0.5 * size : 0);
        Drop = Drop with { Origin = middle - (reach / 2 * up) };
        if (axes == 2 && up.X == 0)
        {
            // A mask cannot show where a wall along the grid lies within a cell, so codes put it on the cells' faces.
            Drop = Drop with
            {
                Origin = Drop.Origin with { X = Math.Round(middle.X) },
                SolidRadius = Math.Round(Drop.SolidRadius),
            };
        }

        Data = Kind == "facets" ? Facets() : Field();
    }

    public SeatedDrop Drop { get; }

    public string Kind { get; }

    public Dataset Data { get; }

    public ReadingOptions Options { get; private set; } = new();

    /// <summary>Whether the solid is known only cell by cell, which leaves its place in doubt.</summary>
    public bool IsStaircase { get; private set; }

    public override string ToString() =>
        Invariant(
            $"{Kind}, {Drop.Axes}D, {Drop.Angle:F1}° on a {Drop.Shape}, up {Drop.Up.X:F2} {Drop.Up.Y:F2}, {string.Join(", ", words)}"
        );

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    private string Pick(params string[] choices)
    {
        words.Add(choices[random.Next(choices.Length)]);
        return words[^1];
    }

    // A tube leans by up to 35°, and half of them not at all. Planes and balls face any way.
    private Point3 Direction(int axes, SolidShape shape)
    {
        double lean = shape == SolidShape.Tube ? random.Next(2) * Between(-0.6, 0.6) : Between(-Math.PI, Math.PI);

        // A mask shows no slope that is under a cell or two over the whole box.
        lean += lean != 0 && Math.Abs(Math.Sin(2 * lean)) < 0.06 ? 0.07 : 0;
        return axes == 2
            ? new Point3(Math.Sin(lean), Math.Cos(lean), 0)
            : new Point(Math.Sin(lean), 0).Rotated(Between(0, 7)).InSpace.With(2, Math.Cos(lean));
    }

    private void GiveSolidFacets() =>
        Options = Options with { SolidData = _ => Dataset.OfElements("solid", Drop.Surface()) };

    private Dataset Facets()
    {
        GiveSolidFacets();
        bool runsOn = Pick("ends on the solid", "runs on") == "runs on" && Math.Abs(Drop.Turn) < 2.6;
        List<Triangle> elements = Drop.Interface(beyond: runsOn ? 2 : 0);
        if (Pick("joined", "bare points") == "bare points")
        {
            return new Dataset("points") { Points = [.. elements.SelectMany(element => element.Corners).Distinct()] };
        }

        return Dataset.OfElements("facets", elements);
    }

    private Dataset Field()
    {
        double[] line = Dataset.Line(0, 1, cells + 1);
        var data = new Dataset("field") { Lines = [line, line, Drop.Axes == 3 ? line : [0]] };
        Point3[] places =
        [
            .. Enumerable
                .Range(0, data.CellCount)
                .Select(k => new Point3(
                    (k % cells) + 0.5,
                    (k / cells % cells) + 0.5,
                    Drop.Axes == 3 ? (k / cells / cells) + 0.5 : 0
                )),
        ];
        Func<Point3, double> fluid = (
            Kind == "smooth fields" ? Pick("density", "phase field", "level set") : Kind
        ) switch
        {
            "density" => at => Lattices.Density(Drop.Field(at)),
            "phase field" => at => Math.Tanh(Drop.Field(at) / 1.5),
            "level set" => Drop.Field,
            "labels" => at => Drop.Field(at) > 0 ? 1 : 0,
            _ => Drop.Fraction,
        };
        DataArray Array(string name, Func<Point3, double> value)
        {
            double[] values = [.. places.Select(value)];
            return new DataArray(name, OnCells: true, () => values);
        }

        DataArray Filled(double solid) => Array("phi", at => Drop.Depth(at) > 0 ? solid : fluid(at));
        string marking = Pick("NaN", "a mask", "a value", "a distance", "facets of the solid");
        IsStaircase = marking is "NaN" or "a mask" or "a value";
        switch (marking)
        {
            case "NaN":
                return data with { Arrays = [Filled(double.NaN)] };
            case "a mask":
                return data with { Arrays = [Filled(0), Array("mask", at => Drop.Depth(at) > 0 ? 0 : 1)] };
            case "a value":
                Options = Options with { Solid = Pick("named", "not named") == "named" ? "-70" : null };
                return data with { Arrays = [Filled(-70)] };
            case "a distance":
                return data with { Arrays = [Array("phi", fluid), Array("solid", Drop.Depth)] };
            default:
                GiveSolidFacets();

                // A whole sphere would not tell which side of a plane is solid.
                bool isContinued =
                    Drop.Shape != SolidShape.Plane && Pick("continued", "empty in the solid") == "continued";
                return data with { Arrays = [isContinued ? Array("phi", fluid) : Filled(0)] };
        }
    }
}
