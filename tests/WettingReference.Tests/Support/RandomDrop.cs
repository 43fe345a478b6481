using WettingReference.Import;
using WettingReference.Import.Arrays;

namespace WettingReference.Tests;

/// <summary>A seeded random drop that is mostly no cap, as one of seven kinds of data. No option says what it is.</summary>
internal sealed class RandomDrop
{
    public static readonly string[] Kinds =
    [
        "phase fields",
        "volume fractions",
        "segmented images",
        "particles",
        "noisy outlines",
        "pixel outlines",
        "short outlines",
    ];

    private readonly Random random;
    private readonly bool is3D;
    private readonly bool isHalf;
    private readonly string words;

    public RandomDrop(int seed)
    {
        random = new Random(seed);
        Kind = Kinds[seed % Kinds.Length];
        bool isOutline = Kind.EndsWith("outlines", StringComparison.Ordinal);
        is3D = !isOutline && Chance(0.12);
        bool isRound = is3D || (Kind != "particles" && Chance(0.5));
        isHalf = isRound && !is3D && !isOutline && Chance(0.5);
        double size = isOutline ? 100 : Between(is3D ? 15 : 20, is3D ? 18 : 40);
        while (Drop is null)
        {
            // Gravity is log-uniform, from what hardly shows to a puddle. The ripple moves the outline by 0.01 to 0.05 cell.
            double strength = Math.Exp(Between(Math.Log(0.03), Math.Log(3)));
            double gravity = Chance(0.25) ? 0 : strength * (Chance(0.3) ? -0.3 : 1);
            double tilt = !isRound && Chance(0.4) ? Between(-0.3, 0.3) : 0;
            double waves = Between(2, 5);
            double amplitude = Chance(0.25) ? Between(0.01, 0.05) / size * waves * waves : 0;
            double phase = isRound ? 0 : Between(0, 6.3);
            double angle = Between(30, 150);
            Drop = DeformedDrop.Of(angle, isRound, gravity, tilt, s => amplitude * Math.Cos((waves * s) + phase), size);
            words = Invariant(
                $"{Kind}, {(is3D ? "3D" : "2D")}{(isRound ? " round" : "")}{(isHalf ? " half" : "")}, {angle:F1}°, size {size:F0}, gravity {gravity:G2}, tilt {tilt:G2}, ripple {amplitude:G2}"
            );
        }

        Data =
            Kind == "particles" ? Particles()
            : isOutline ? Outline()
            : OnGrid();
    }

    public string Kind { get; }

    public DeformedDrop Drop { get; }

    public Dataset Data { get; }

    public override string ToString() => words;

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    private bool Chance(double chance) => random.NextDouble() < chance;

    private double Gaussian() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    // The cells of a box round the drop, and the signed distance in it. The height is the last coordinate.
    private (int[] Cells, Func<Point3, double> Distance) Box()
    {
        var centre = new Point(isHalf ? 0 : Drop.Widest + Between(6, 9), Drop.Widest + Between(6, 9));
        int across = (int)(centre.X + Drop.Widest + 8);
        int high = (int)(Drop.Height + 9);
        return is3D
            ? ([across, (int)(centre.Y + Drop.Widest + 8), high], at =>
                Drop.Distance(new((at.InPlane - centre).Length, at.Z))
            )
            : ([across, high, 1], at => Drop.Distance(new(at.X - centre.X, at.Y)));
    }

    private IEnumerable<Point3> Middles(int[] cells) =>
        Enumerable
            .Range(0, cells[0] * cells[1] * cells[2])
            .Select(k => new Point3(
                (k % cells[0]) + 0.5,
                (k / cells[0] % cells[1]) + 0.5,
                is3D ? (k / cells[0] / cells[1]) + 0.5 : 0
            ));

    private Dataset OnGrid()
    {
        var (cells, distance) = Box();
        double width = Between(1, 2.5);

        // A cut cell is divided, and each part is filled by its distance, as a plane would fill it on average.
        int parts = is3D ? 4 : 16;
        double Fraction(Point3 at) =>
            Math.Abs(distance(at)) > 1.1
                ? Math.Max(0, Math.Sign(distance(at)))
                : Middles([parts, parts, is3D ? parts : 1])
                    .Average(part =>
                        Math.Clamp(
                            0.5 + (parts * distance(at + (1.0 / parts * part) - new Point3(0.5, 0.5, is3D ? 0.5 : 0))),
                            0,
                            1
                        )
                    );
        double Value(Point3 at) =>
            Kind switch
            {
                "phase fields" => Math.Tanh(distance(at) / width),
                "volume fractions" => Fraction(at),
                _ => distance(at) > 0 ? 1 : 0,
            };
        double[] values = [.. Middles(cells).Select(Value)];
        return new Dataset("cells")
        {
            Lines = [.. cells.Select(count => count == 1 ? [0] : Dataset.Line(0, 1, count + 1))],
            Arrays = [new DataArray("c", OnCells: true, () => values)],
        };
    }

    // A shaken packing on two layers of a wall's atoms.
    private Dataset Particles()
    {
        var (cells, distance) = Box();
        int up = is3D ? 2 : 1;
        Point3 Shaken(Point3 site) =>
            site + new Point3(Between(-0.3, 0.3), Between(-0.3, 0.3), is3D ? Between(-0.3, 0.3) : 0);
        Point3[] liquid = [.. Middles(cells).Select(Shaken).Where(at => distance(at) > 0)];
        Point3[] wall = [.. Middles(cells).Where(site => site[up] < 2).Select(site => site.With(up, -site[up]))];
        return new Dataset("particles")
        {
            Points = [.. liquid, .. wall],
            Arrays =
            [
                new DataArray("type", OnCells: false, () => [.. liquid.Select(_ => 1.0), .. wall.Select(_ => 2.0)]),
            ],
        };
    }

    // The pixels of the drop that have a neighbour outside it, as tracing a silhouette gives them.
    private IEnumerable<Point> EdgePixels(Point shift)
    {
        Point[] steps = [new(1, 0), new(-1, 0), new(0, 1), new(0, -1)];
        bool IsInside(Point pixel) => Drop.Distance(pixel - shift) > 0;
        return Drop
            .Outline.Select(point => new Point(Math.Round(point.X + shift.X), Math.Round(point.Y + shift.Y)))
            .Distinct()
            .SelectMany(pixel => steps.Select(step => pixel + step).Append(pixel))
            .Distinct()
            .Where(pixel => pixel.Y > shift.Y - 0.5 && IsInside(pixel) && steps.Any(step => !IsInside(pixel + step)));
    }

    private Dataset Outline()
    {
        int stride = Drop.Outline.Length / (int)Between(80, 400);
        IEnumerable<Point> some = Drop.Outline.Where((_, k) => k % stride == 0).Append(Drop.Outline[^1]);
        double noise = Between(0.05, 0.5);
        double lost = Between(0.01, 0.1) * Drop.Height;
        var shift = new Point(Between(200, 400), Chance(0.5) ? 0 : Between(40, 300));
        IEnumerable<Point> points = Kind switch
        {
            "noisy outlines" => some.Select(point => point + new Point(noise * Gaussian(), noise * Gaussian())),
            "pixel outlines" when Chance(0.5) => EdgePixels(shift),
            "pixel outlines" => Drop
                .Outline.Select(point => new Point(Math.Round(point.X + shift.X), Math.Round(point.Y + shift.Y)))
                .Distinct(),
            _ when Chance(0.3) => Drop
                .Outline.Where(point => point.Y > lost)
                .Where((_, k) => k % stride == 0)
                .SelectMany(point => Drop.Left == Drop.Right ? [point, point with { X = -point.X }] : new[] { point }),
            _ => some.Where(point => point.Y > lost),
        };
        double[] values = [.. points.SelectMany(point => new[] { point.X, point.Y })];
        return BareArray.Read(values, [values.Length / 2, 2], new());
    }
}
