namespace WettingReference.Problem;

/// <summary>cos θ_Y over a 3D wall, and its integrals along straight lines.</summary>
/// <remarks>
/// Stripes, discs and rectangles are kept sharp: a line is cut where it crosses their edges. So a mean along a line
/// changes continuously as the line moves across an edge, and yet the edge lies exactly where the case puts it. What
/// lies under those patches is read from a table, since it may be a function that is slow to call.
/// </remarks>
internal sealed class CosineTable
{
    // The table has this many cells to each of the solver's, memory allowing.
    private const int Refinement = 4;

    private readonly Grid grid;
    private readonly Wall patches;
    private readonly double[] edgesInX;
    private readonly double[] edgesInY;

    public CosineTable(Wall wall, Grid grid)
    {
        Wall = wall;
        this.grid = grid;

        // This wall's angle is NaN wherever no patch lies.
        patches = new Wall
        {
            Angle = double.NaN,
            Stripes = wall.Stripes,
            Discs = wall.Discs,
            Rectangles = wall.Rectangles,
        };
        edgesInX =
        [
            .. patches.EdgesBetween(0, grid.Width),
            .. wall.Rectangles.SelectMany(box => new[] { box.From.X, box.To.X }),
        ];
        edgesInY = [.. wall.Rectangles.SelectMany(box => new[] { box.From.Y, box.To.Y })];
    }

    public Wall Wall { get; }

    // The tables are made when they are first read. A planar or a uniform wall never reads them.
    private Field Cosines => field ??= Tabulate();

    private Field Integrals => field ??= IntegrateAlongX(Cosines);

    public double CosineAt(Point at)
    {
        double onPatch = patches.CosineAt(at.X, at.Y);
        return double.IsNaN(onPatch) ? Cosines.Bilinear(at) : onPatch;
    }

    /// <summary>For a node of the solver's grid: its value, or where there are edges, the mean over its cell.</summary>
    public double CosineAround(double x, double y)
    {
        if (!patches.HasEdges)
        {
            return CosineAt(new Point(x, y));
        }

        double h = grid.Spacing;
        double sum = 0;
        for (int line = 0; line < Refinement; line++)
        {
            double across = Math.Clamp(y + (h * (((line + 0.5) / Refinement) - 0.5)), 0, grid.CellsY * h);
            sum += MeanAlong(new(Math.Max(0, x - (h / 2)), across), new(Math.Min(grid.Width, x + (h / 2)), across));
        }

        return sum / Refinement;
    }

    /// <summary>The mean of cos θ_Y along a short line, by the midpoint rule between its cuts.</summary>
    public double MeanAlong(Point from, Point to)
    {
        double mean = 0;
        double start = 0;
        foreach (double end in Cuts(from, to))
        {
            mean += (end - start) * CosineAt(from + ((start + end) / 2 * (to - from)));
            start = end;
        }

        return mean;
    }

    /// <summary>What one arc of a region's outline adds to ∫∫ cos θ_Y over the region, which lies on its left.</summary>
    /// <remarks>By Green's theorem the integral is ∮ P dy, where P is the integral of cos θ_Y along x.</remarks>
    /// <param name="from">The start of the arc.</param>
    /// <param name="to">Its end.</param>
    /// <param name="arcsMiddle">Its middle.</param>
    /// <param name="bulge">The area between it and its chord.</param>
    public double IntegralBeside(Point from, Point to, Point arcsMiddle, double bulge)
    {
        // Gauss's two-point rule on the chord, between the edges that it crosses, where P has a kink or a jump.
        Point way = to - from;
        double sum = 0;
        double start = 0;
        foreach (double end in Cuts(from, to))
        {
            Point middle = from + ((start + end) / 2 * way);
            Point aside = (end - start) / Math.Sqrt(12) * way;
            double mean = (IntegralAlongX(middle - aside) + IntegralAlongX(middle + aside)) / 2;
            sum += mean * (end - start) * way.Y;
            start = end;
        }

        // The bulge counts with the angle at its centroid, which lies 2/5 of the way from the chord to the arc.
        Point centroid = (0.6 * (from + (0.5 * way))) + (0.4 * arcsMiddle);
        return sum + (bulge * CosineAt(centroid));
    }

    /// <summary>The integral of cos θ_Y from x = 0 to a point.</summary>
    private double IntegralAlongX(Point to)
    {
        double sum = 0;
        Point start = to with { X = 0 };
        foreach (double cut in Cuts(start, to))
        {
            Point end = to with { X = cut * to.X };
            double onPatch = patches.CosineAt((start.X + end.X) / 2, to.Y);
            sum += double.IsNaN(onPatch)
                ? Integrals.Bilinear(end) - Integrals.Bilinear(start)
                : onPatch * (end.X - start.X);
            start = end;
        }

        return sum;
    }

    /// <summary>The shares of the way along a line at which it crosses an edge, in rising order, and last of all 1.</summary>
    private List<double> Cuts(Point from, Point to)
    {
        Point way = to - from;
        List<double> cuts = [1];
        void Offer(double share)
        {
            if (share > 0 && share < 1)
            {
                cuts.Add(share);
            }
        }

        foreach (double x in edgesInX)
        {
            Offer((x - from.X) / way.X);
        }

        foreach (double y in edgesInY)
        {
            Offer((y - from.Y) / way.Y);
        }

        // |from + t way − centre|² = radius². A line that misses the disc gives NaN, which is not taken.
        foreach (Disc disc in patches.Discs)
        {
            Point offset = disc.Center - from;
            double nearest = offset.Dot(way) / way.Dot(way);
            double aside = offset.Cross(way) / way.Length;
            double halfChord = Math.Sqrt((disc.Radius * disc.Radius) - (aside * aside)) / way.Length;
            Offer(nearest - halfChord);
            Offer(nearest + halfChord);
        }

        cuts.Sort();
        return cuts;
    }

    private Field Tabulate()
    {
        Wall ground = Wall with { Stripes = [], Discs = [], Rectangles = [] };
        int room = (int)Math.Sqrt((double)Grid.MaxCells / grid.CellsX / grid.CellsY);
        int refinement = ground.IsUniform ? 1 : Math.Clamp(room, 1, Refinement);
        var fine = new Grid(refinement * grid.CellsX, refinement * grid.CellsY, grid.Spacing / refinement);
        return Field.FromFunction(fine, ground.CosineAt);
    }

    // The integral from x = 0, by the trapezoidal rule.
    private static Field IntegrateAlongX(Field cosines)
    {
        Grid fine = cosines.Grid;
        var integrals = new Field(fine);
        for (int j = 0; j <= fine.CellsY; j++)
        {
            for (int i = 1; i <= fine.CellsX; i++)
            {
                integrals[j, i] = integrals[j, i - 1] + (fine.Spacing * (cosines[j, i - 1] + cosines[j, i]) / 2);
            }
        }

        return integrals;
    }
}
