using WettingReference.Import;
using WettingReference.Import.Arrays;

namespace WettingReference.Tests;

/// <summary>A seeded random cap, written as some code might write it. It is 15 to 25 cells in radius, taken as a half ball's.</summary>
internal sealed class RandomCap
{
    private readonly Random random;
    private readonly List<string> words = [];

    public RandomCap(int seed)
    {
        random = new Random(seed);
        Kind = new[] { "smooth", "fractions", "mesh", "labels", "particles" }[seed % 5];
        int axes = Chance(0.2, "3D") ? 3 : 2;
        Cap = ExactCap.OfSize(axes, Between(15, 165), Between(15, axes == 2 ? 25 : 17));
        Data = Kind switch
        {
            "mesh" => OnMesh(),
            "particles" => Particles(),
            _ => OnGrid(),
        };
    }

    public string Kind { get; }

    public ExactCap Cap { get; private set; }

    public Dataset Data { get; }

    public ReadingOptions Options { get; private set; } = new();

    /// <summary>Whether the cap is the vapour, so that the liquid's angle is the other one.</summary>
    public bool IsBubble { get; private set; }

    public double Angle => IsBubble ? 180 - Cap.Angle : Cap.Angle;

    public double Tolerance =>
        Kind switch
        {
            "mesh" => 0.3,
            "labels" => 1,
            "particles" => 2.5,
            _ => 0.1,
        };

    public override string ToString() => Invariant($"{Kind} {Cap.Angle:F1}° [{string.Join(", ", words)}]");

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    private bool Chance(double chance, string word)
    {
        bool happens = random.NextDouble() < chance;
        words.AddRange(happens ? [word] : []);
        return happens;
    }

    // Places the cap in a box, whole or cut by planes of symmetry at 0, and returns the box's cells.
    private int[] Box(bool mayBeCut)
    {
        int[] cells = [1, 1, 1];
        for (int axis = 0; axis < Cap.Up; axis++)
        {
            bool isCut = mayBeCut && Chance(Cap.Axes == 2 ? 0.2 : 0.5, $"cut on {axis}");
            double centre = isCut ? 0 : Cap.Widest + Between(8, 14);
            Cap = axis == 0 ? Cap with { X = centre } : Cap with { Y = centre };
            cells[axis] = (int)(centre + Cap.Widest + Between(8, 14));
        }

        cells[Cap.Up] = (int)(Cap.Height + Between(9, 14));
        return cells;
    }

    private Dataset OnGrid()
    {
        int[] cells = Box(mayBeCut: true);
        int up = Cap.Up;
        bool levelSet = Kind == "smooth" && Chance(0.25, "level set");
        var (vapour, liquid) =
            Kind == "labels"
                ? (1, 2)
                : new[] { (0.0, 1.0), (-1, 1), (0.1, 2), (1, 1000) }[random.Next(Kind == "smooth" ? 4 : 1)];
        double width = Between(0.8, 2.5);
        bool film = Kind == "smooth" && !levelSet && Cap.Height > 20 && Chance(0.2, "film");
        IsBubble = Chance(0.15, "bubble");
        Options = Options with { Liquid = IsBubble ? "high" : null };
        double seam = Cap.X > 0 && Chance(0.25, "seam") ? Between(0.2, 0.8) * cells[0] : 0;
        int solidLayers = Chance(0.4, "solid") ? random.Next(1, 4) : 0;
        int ghost = solidLayers == 0 && Chance(0.2, "ghost") ? random.Next(1, 3) : 0;
        Options = Options with { Ghost = ghost };
        double solid =
            Kind == "labels"
                ? 0
                : new[] { double.NaN, vapour - (0.05 * (liquid - vapour)), (0.3 * vapour) + (0.7 * liquid) }[
                    random.Next(levelSet || Kind == "fractions" ? 1 : 3)
                ];

        double Value(Point3 at)
        {
            if (at[up] < 0 && solidLayers > 0)
            {
                return solid;
            }

            at = seam > 0 ? at.With(0, (at.X + seam + cells[0]) % cells[0]) : at;
            double d = Cap.Distance(at);
            double share = Kind switch
            {
                "labels" => d > 0 ? 1 : 0,
                "fractions" => Cap.Fraction(at),
                _ => 0.5 + (0.5 * Math.Tanh(d / width)),
            };
            share += film ? (1 - share) * 0.45 * Math.Exp(-(at[up] - 0.5) / 1.5) : 0;
            share = IsBubble ? 1 - share : share;
            return (float)(levelSet ? (IsBubble ? -d : d) : vapour + (share * (liquid - vapour)));
        }

        // The file's axes are the cap's in any order, and its wall may be at the high end.
        int[] order = [.. Enumerable.Range(0, Cap.Axes)];
        if (Chance(0.3, "axes shuffled"))
        {
            random.Shuffle(order);
        }

        bool flipped = Chance(0.15, "wall at the high end");
        int[] shape = [.. order.Select(axis => cells[axis] + (2 * ghost) + (axis == up ? solidLayers : 0)), 1];
        var values = new double[shape[0] * shape[1] * shape[2]];
        for (int node = 0; node < values.Length; node++)
        {
            int[] index = [node % shape[0], node / shape[0] % shape[1], node / shape[0] / shape[1]];
            Point3 at = default;
            for (int k = 0; k < Cap.Axes; k++)
            {
                int step = order[k] == up && flipped ? shape[k] - 1 - index[k] : index[k];
                at = at.With(order[k], step + 0.5 - ghost - (order[k] == up ? solidLayers : 0));
            }

            values[node] = Value(at);
        }

        if (Chance(0.6, "matrix"))
        {
            return BareArray.Read(values, [.. Enumerable.Reverse(shape[..Cap.Axes])], Options);
        }

        double unit = Math.Pow(10, Between(-5, 0));
        double[][] lines =
        [
            .. shape[..3].Select(count => count == 1 ? [0] : Dataset.Line(-ghost * unit, unit, count + 1)),
        ];
        return new Dataset("cells") { Lines = lines, Arrays = [new DataArray("c", OnCells: true, () => values)] };
    }

    // A grid whose inner nodes are shaken, cut into triangles or left as bricks; or the interface itself.
    private Dataset OnMesh()
    {
        int[] cells = Box(mayBeCut: true);
        if (Chance(0.3, "outline"))
        {
            return new Dataset("points")
            {
                Points = Array.FindAll(Cap.Points(Cap.Axes == 2 ? 80 : 3000), point =>
                    point.X >= 0 && (Cap.Axes == 2 || point.Y >= 0)
                ),
            };
        }

        int[] counts = [.. cells.Select((count, axis) => axis < Cap.Axes ? count + 1 : 1)];
        var points = new Point3[counts[0] * counts[1] * counts[2]];
        for (int node = 0; node < points.Length; node++)
        {
            int[] index = [node % counts[0], node / counts[0] % counts[1], node / counts[0] / counts[1]];
            double Shaken(int axis) =>
                index[axis] + (index[axis] > 0 && index[axis] < counts[axis] - 1 ? Between(-0.3, 0.3) : 0);
            points[node] = new Point3(Shaken(0), Shaken(1), Shaken(2));
        }

        CellList mesh = CellList.OfBlock(counts);
        if (Cap.Axes == 2)
        {
            var triangles = new CellList();
            for (int cell = 0; cell < mesh.Count; cell++)
            {
                triangles.Add(2, mesh[cell][..3]);
                triangles.Add(2, [mesh[cell][0], mesh[cell][2], mesh[cell][3]]);
            }

            mesh = triangles;
        }

        double width = Between(1, 2);
        bool levelSet = Chance(0.3, "level set");
        if (Cap.Axes == 2 && !levelSet && Chance(0.5, "fractions"))
        {
            double[] fractions =
            [
                .. Enumerable
                    .Range(0, mesh.Count)
                    .Select(cell => Filled(points[mesh[cell][0]], points[mesh[cell][1]], points[mesh[cell][2]])),
            ];
            return new Dataset("mesh")
            {
                Points = points,
                Cells = mesh,
                Arrays = [new DataArray("alpha", OnCells: true, () => fractions)],
            };
        }

        double[] values = Array.ConvertAll(points, point =>
            levelSet ? Cap.Distance(point) : Math.Tanh(Cap.Distance(point) / width)
        );
        return new Dataset("mesh")
        {
            Points = points,
            Cells = mesh,
            Arrays = [new DataArray("phi", OnCells: false, () => values)],
        };
    }

    // The share of 600 evenly spread points of a triangle that lie in the cap.
    private double Filled(Point3 a, Point3 b, Point3 c)
    {
        Point3 At(int k) =>
            ((k + 0.5) / 600, k * 0.6180339887 % 1) is var (u, v) && u + v > 1
                ? a + ((1 - u) * (b - a)) + ((1 - v) * (c - a))
                : a + (u * (b - a)) + (v * (c - a));
        return Math.Abs(Cap.Distance(a)) > 2.5
            ? Math.Max(0, Math.Sign(Cap.Distance(a)))
            : Enumerable.Range(0, 600).Count(k => Cap.Distance(At(k)) > 0) / 600.0;
    }

    // A shaken packing, as a liquid is, with a thin vapour, on a wall of atoms or on none.
    private Dataset Particles()
    {
        int[] cells = Box(mayBeCut: false);
        bool hasWall = Chance(0.6, "atoms of a wall");
        double vapour = Chance(0.5, "vapour") ? 0.003 : 0;
        double seam = hasWall && Chance(0.4, "seam") ? Between(0.2, 0.8) * cells[0] : 0;
        var points = new List<Point3>();
        var types = new List<double>();
        for (int node = 0; node < cells[0] * cells[1] * cells[2]; node++)
        {
            var site = new Point3(
                node % cells[0] + 0.5,
                (node / cells[0] % cells[1]) + 0.5,
                Cap.Axes == 3 ? (node / cells[0] / cells[1]) + 0.5 : 0
            );
            Point3 shaken =
                site + new Point3(Between(-0.3, 0.3), Between(-0.3, 0.3), Cap.Axes == 3 ? Between(-0.3, 0.3) : 0);
            if (Cap.Distance(shaken) > 0 || random.NextDouble() < vapour)
            {
                points.Add(shaken.With(0, (shaken.X + seam) % cells[0]));
                types.Add(1);
            }

            if (hasWall && site[Cap.Up] < 2)
            {
                points.Add(site.With(Cap.Up, -site[Cap.Up]));
                types.Add(2);
            }
        }

        return new Dataset("particles")
        {
            Points = [.. points],
            Arrays = hasWall ? [new DataArray("type", OnCells: false, () => [.. types])] : [],
            Box = hasWall ? [.. cells.Select((count, axis) => new Interval(axis == Cap.Up ? -2 : 0, count))] : null,
        };
    }
}
