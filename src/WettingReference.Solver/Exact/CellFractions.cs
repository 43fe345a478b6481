using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Exact;

/// <summary>The share of each cell of a grid that a known answer's liquid fills: a volume-of-fluid code's exact state.</summary>
/// <remarks>Values are indexed [y, x] or [z, y, x]. About an axis a cell is a ring, and the share is of its volume.</remarks>
internal static class CellFractions
{
    // Chords cut off (length / sides)² · curvature / 12. With this many, a fraction is good to 1e-9 on 128 cells.
    private const int FineSides = 1 << 18;

    // In 3D each side is a slice of each cell that it passes. With this many, a fraction is good to about 1e-6.
    private const int Slices = 1 << 12;

    public static double[] Of(KnownAnswer answer, Grid grid)
    {
        ExactShape shape = answer.Shape;
        if (grid.Is3D && shape.Frame.IsRound)
        {
            return OfRevolution(shape, grid);
        }

        var lines = new List<Point[]>();
        foreach (Point[] line in Boundary(shape, FineSides))
        {
            lines.Add(Array.ConvertAll(line, shape.FromTheSide));
            if (shape.Frame.IsRound && grid.Geometry == Geometry.Planar)
            {
                lines.Add([
                    .. Enumerable.Reverse(line).Select(point => shape.FromTheSide(point with { X = -point.X })),
                ]);
            }
        }

        if (!grid.Is3D)
        {
            return InThePlane(lines, grid);
        }

        // The liquid is drawn out along y, so each row of the plane's cells is repeated.
        double[] section = InThePlane(lines, new Grid(grid.CellsX, grid.CellsZ, grid.Spacing));
        return
        [
            .. section.Chunk(grid.CellsX).SelectMany(row => Enumerable.Repeat(row, grid.CellsY)).SelectMany(row => row),
        ];
    }

    // The liquid's boundary as polygons with the liquid on the left. The axis and the box's sides would add nothing.
    private static List<Point[]> Boundary(ExactShape shape, int sides)
    {
        var lines = new List<Point[]>();
        lines.AddRange(shape.Curves.Select(curve => Enumerable.Reverse(curve.Points(sides)).ToArray()));
        lines.AddRange(shape.Wetted.Select(chain => chain.Points(Math.Max(16, sides / chain.Faces.Length))));
        return lines;
    }

    // By Green's theorem the liquid in a cell is −∮ clamp(y − bottom, 0, h) w dx over its column. So a bit of boundary
    // adds the strip beneath it to its own cell, and a strip of the full height to each cell below.
    private static double[] InThePlane(List<Point[]> lines, Grid grid)
    {
        double h = grid.Spacing;
        var own = new double[grid.CellsY + 1, grid.CellsX];
        var below = new double[grid.CellsY + 1, grid.CellsX];
        foreach (var (a, b) in lines.SelectMany(line => Bits(line, h)))
        {
            Point middle = 0.5 * (a + b);
            int i = (int)Math.Floor(middle.X / h);
            int j = Math.Min((int)Math.Floor(middle.Y / h), grid.CellsY);
            if (i >= 0 && i < grid.CellsX && j >= 0)
            {
                // Simpson's rule is exact on a straight bit.
                double Strip(Point at) => grid.Girth(at.X) * (at.Y - (j * h));
                own[j, i] += (a.X - b.X) * (Strip(a) + (4 * Strip(middle)) + Strip(b)) / 6;
                below[j, i] += (a.X - b.X) * grid.Girth(middle.X) * h;
            }
        }

        var fractions = new double[grid.CellsY * grid.CellsX];
        for (int i = 0; i < grid.CellsX; i++)
        {
            double fromAbove = 0;
            for (int j = grid.CellsY - 1; j >= 0; j--)
            {
                fromAbove += below[j + 1, i];
                fractions[(j * grid.CellsX) + i] = Tidy((fromAbove + own[j, i]) / (grid.Girth((i + 0.5) * h) * h * h));
            }
        }

        return fractions;
    }

    // The sides of a polygon, cut where they cross the lines of the grid.
    private static IEnumerable<(Point From, Point To)> Bits(Point[] line, double h)
    {
        var cuts = new List<double>();
        void AddCuts(double from, double to)
        {
            for (double level = Math.Floor(Math.Min(from, to) / h) + 1; level * h < Math.Max(from, to); level++)
            {
                cuts.Add(((level * h) - from) / (to - from));
            }
        }

        for (int k = 1; k < line.Length; k++)
        {
            cuts.Clear();
            cuts.AddRange(0, 1);
            AddCuts(line[k - 1].X, line[k].X);
            AddCuts(line[k - 1].Y, line[k].Y);
            cuts.Sort();
            Point side = line[k] - line[k - 1];
            for (int cut = 1; cut < cuts.Count; cut++)
            {
                yield return (line[k - 1] + (cuts[cut - 1] * side), line[k - 1] + (cuts[cut] * side));
            }
        }
    }

    // Slice the cell across the axis. With A(r, ζ) the area of the slice at the height ζ that lies within the radius r,
    // the liquid in the cell is ∮ A dζ round the section.
    private static double[] OfRevolution(ExactShape shape, Grid grid)
    {
        double h = grid.Spacing;
        SectionFrame frame = shape.Frame;
        Point3 sideways = frame.Up.Cross(frame.Across);
        Point3 Turned(Point3 vector) => new(vector.Dot(frame.Across), vector.Dot(sideways), vector.Dot(frame.Up));
        HalfSpace[] cuts = [.. shape.Cuts.Select(cut => new HalfSpace(Turned(cut.Point), Turned(cut.Normal)))];
        Point3[] edges = [Turned(Point3.Along(0)), Turned(Point3.Along(1)), Turned(Point3.Along(2))];

        // A cell reaches this far from its middle along the axis. Sides are sorted into bins of that height.
        double reach = h / 2 * edges.Sum(edge => Math.Abs(edge.Z));
        var sides = Boundary(shape, Slices)
            .SelectMany(line => Bits(line, h / 64))
            .Where(side => side.From.Y != side.To.Y);
        var bins = sides.ToLookup(side => (int)Math.Floor((side.From.Y + side.To.Y) / 2 / reach));
        var fractions = new double[grid.CellsX * grid.CellsY * grid.CellsZ];
        for (int index = 0; index < fractions.Length; index++)
        {
            var cell = new Point3(
                index % grid.CellsX,
                index / grid.CellsX % grid.CellsY,
                index / (grid.CellsX * grid.CellsY)
            );
            Point3 inSpace = h * (cell + new Point3(0.5, 0.5, 0.5));
            Point3 middle = Turned(inSpace - frame.Origin);

            // No point of a cell is further than √3 h / 2 from its middle. If no boundary is that near, it is whole.
            double inSolid = cuts.Select(cut => cut.Depth(middle))
                .Append(shape.Solid?.Depth(frame.ToSection(inSpace)) ?? -h)
                .Max();
            double inLiquid = inSolid > 0.87 * h ? -h : shape.SignedDistance(inSpace);
            if (Math.Max(inSolid, -Math.Abs(inLiquid)) < -0.87 * h || inSolid > 0.87 * h)
            {
                fractions[index] = inLiquid > 0 ? 1 : 0;
                continue;
            }

            HalfSpace[] box =
            [
                .. cuts,
                .. edges
                    .SelectMany(edge => new[] { edge, -1 * edge })
                    .Select(inward => new HalfSpace(middle - (h / 2 * inward), inward)),
            ];
            int bin = (int)Math.Floor(middle.Z / reach);
            var near = Enumerable.Range(bin - 2, 5).SelectMany(key => bins[key]);
            fractions[index] = Tidy(Sliced(near, box, middle, h, reach) / (h * h * h));
        }

        return fractions;
    }

    private static double Sliced(
        IEnumerable<(Point From, Point To)> sides,
        HalfSpace[] box,
        Point3 middle,
        double h,
        double reach
    )
    {
        Point center = middle.InPlane;
        List<Point> square =
        [
            center + new Point(-h, -h),
            center + new Point(h, -h),
            center + new Point(h, h),
            center + new Point(-h, h),
        ];

        // The slices of an upright cell are all alike, unless a plane that slopes cuts it.
        bool isPrism = box.All(face => face.Normal.Z == 0 || Math.Abs(face.Normal.Z) == 1);
        List<Point>? alike = isPrism ? ConvexCut.Clip(square, box, middle.Z) : null;
        double volume = 0;
        foreach (var (a, b) in sides)
        {
            double from = Math.Clamp(a.Y, middle.Z - reach, middle.Z + reach);
            double to = Math.Clamp(b.Y, middle.Z - reach, middle.Z + reach);
            double height = (from + to) / 2;
            double radius = double.Lerp(a.X, b.X, (height - a.Y) / (b.Y - a.Y));
            if (from != to && radius > center.Length - h)
            {
                volume += (to - from) * ConvexCut.InDisc(alike ?? ConvexCut.Clip(square, box, height), radius).Area;
            }
        }

        return volume;
    }

    // Sums that should cancel leave rounding, which a code would take for specks of the other phase.
    private static double Tidy(double fraction)
    {
        if (fraction < 1e-11)
        {
            return 0;
        }

        return fraction > 1 - 1e-11 ? 1 : fraction;
    }
}
