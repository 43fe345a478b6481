using OxyPlot;

namespace WettingReference.Reports.Pictures;

/// <summary>A drop over its coloured wall: from the side, or in 3D its footprint from above.</summary>
internal static class DropPictures
{
    public static string SideView(Case problem, IReadOnlyList<Point[]> curves, KnownAnswer? answer)
    {
        List<Point[]> exact = answer?.Outlines(257) ?? [];
        var chart = OverTheWall(problem, curves.Concat(exact).SelectMany(curve => curve));
        IEnumerable<Point[]> liquid = problem.HasSolidsOrLayer ? new SolidPicture(problem).Liquid(curves) : curves;
        foreach (Point[] polygon in liquid)
        {
            // A polygon and its image are filled as one, since a seam would show between two.
            chart.Fill(
                Images(problem, [.. polygon, polygon[0]]).SelectMany(image => image),
                OxyColor.FromAColor(45, Chart.Water)
            );
        }

        foreach (var (index, curve) in curves.SelectMany(curve => Images(problem, curve)).Index())
        {
            chart.Line(curve, Chart.Water, index == 0 ? "interface" : null, thickness: 2.5);
        }

        foreach (var (index, curve) in exact.SelectMany(curve => Images(problem, curve)).Index())
        {
            chart.Line(
                curve,
                Chart.Contrast,
                index == 0 ? $"exact {answer!.Name}" : null,
                thickness: 1.5,
                LineStyle.Dash
            );
        }

        return chart.ToSvg();
    }

    public static string Footprint(Case problem, IReadOnlyList<ContactLine> lines)
    {
        Interval x = new(0, problem.Domain.Width),
            y = new(0, problem.Domain.Size[1]);
        var chart = new Chart("x", "y").ToScale(x, y);
        foreach (var (corners, angle) in Tiles(problem, x, y))
        {
            chart.Fill(corners, WallScale.ColorOf(angle));
        }

        foreach (var (index, line) in lines.Index())
        {
            // A line that ends on another solid encloses nothing by itself.
            if (line.Points[0] == line.Points[^1])
            {
                chart.Fill(line.Points, OxyColor.FromAColor(110, OxyColors.White));
            }

            chart.Line(line.Points, Chart.Water, index == 0 ? "contact line" : null, thickness: 2.5);
        }

        return WithWallKeys(chart, problem.Wall, Tiles(problem, x, y).Select(tile => tile.Angle)).ToSvg();
    }

    /// <summary>An empty chart, to scale and high enough for some points, with the solids in it and the wall as a band under it.</summary>
    public static Chart OverTheWall(Case problem, IEnumerable<Point> points)
    {
        bool round = problem.Domain.Geometry == Geometry.Axisymmetric;
        double width = problem.Domain.Width,
            band = width / (round ? 25 : 50),
            top = points.Select(point => point.Y).DefaultIfEmpty().Max();
        SolidPicture? solids = problem.Solids.Count > 0 ? new SolidPicture(problem) : null;
        top = solids is null ? top : Math.Min(problem.Domain.Height / 1.15, Math.Max(top, solids.Top));
        top = problem.HasLayerAbove ? problem.Domain.Height / 1.15 : top;
        var chart = new Chart(round ? "radius" : "x", "height").ToScale(
            new Interval(round ? -width : 0, width),
            new Interval(-band, Math.Max(1.15 * top, 10 * band))
        );
        var runs = Runs(problem.Wall, new Interval(0, width), y: 0).ToList();
        foreach (var (part, angle) in runs)
        {
            foreach (int side in round ? new[] { 1, -1 } : [1])
            {
                chart.Fill(
                    Box(new Interval(side * part.Min, side * part.Max), new Interval(-band, 0)),
                    WallScale.ColorOf(angle)
                );
            }
        }

        solids?.Draw(chart);
        chart.ShowDown(problem.Liquid.Down);
        return WithWallKeys(chart, problem.Wall, runs.Select(run => run.Angle).Concat(solids?.Angles ?? []));
    }

    /// <summary>A curve, and about an axis its mirror image: joined to it if it ends on the axis, and otherwise apart.</summary>
    public static List<Point[]> Images(Case problem, Point[] curve)
    {
        if (problem.Domain.Geometry != Geometry.Axisymmetric || curve[^1].X == 0)
        {
            return
            [
                [.. Whole(problem, curve)],
            ];
        }

        return [curve, [.. Enumerable.Reverse(curve).Select(point => point with { X = -point.X })]];
    }

    /// <summary>About an axis, a profile with its mirror image.</summary>
    public static IEnumerable<Point> Whole(Case problem, IReadOnlyList<Point> curve) =>
        problem.Domain.Geometry == Geometry.Axisymmetric && curve is [.., { X: 0 }]
            ? curve.Concat(curve.Reverse().Select(point => point with { X = -point.X }))
            : curve;

    /// <summary>Rectangles that cover part of a 3D wall, each of about one angle.</summary>
    public static IEnumerable<(Point[] Corners, double Angle)> Tiles(Case problem, Interval x, Interval y)
    {
        int rows = problem.Wall.VariesInY ? 100 : 1;
        return from row in Enumerable.Range(0, rows)
               let strip = new Interval(y.Min + (y.Length * row / rows), y.Min + (y.Length * (row + 1) / rows))
               from run in Runs(problem.Wall, x, strip.Middle)
               select (Box(run.Part, strip), run.Angle);
    }

    private static Point[] Box(Interval x, Interval y) =>
        [new(x.Min, y.Min), new(x.Max, y.Min), new(x.Max, y.Max), new(x.Min, y.Max)];

    // Stretches along x within which Young's angle varies by under two degrees.
    private static List<(Interval Part, double Angle)> Runs(Wall wall, Interval x, double y)
    {
        const int Pieces = 200;
        var runs = new List<(Interval Part, double Angle)>();
        foreach (
            var part in Enumerable
                .Range(0, Pieces)
                .SelectMany(k =>
                    wall.Parts(new Interval(x.Min + (x.Length * k / Pieces), x.Min + (x.Length * (k + 1) / Pieces)))
                )
        )
        {
            double angle = wall.AngleAt(part.Middle, y);
            if (runs.Count > 0 && Math.Abs(angle - runs[^1].Angle) < 2)
            {
                runs[^1] = (runs[^1].Part with { Max = part.Max }, runs[^1].Angle);
            }
            else
            {
                runs.Add((part, angle));
            }
        }

        return runs;
    }

    private static Chart WithWallKeys(Chart chart, Wall wall, IEnumerable<double> angles)
    {
        foreach (double angle in WallScale.Keys(angles))
        {
            chart.Key(WallScale.Title(angle, wall), WallScale.ColorOf(angle));
        }

        return chart;
    }
}
