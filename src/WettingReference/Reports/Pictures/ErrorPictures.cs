using OxyPlot;
using WettingReference.Grading;
using WettingReference.Grading.Solids;
using WettingReference.Shapes;

namespace WettingReference.Reports.Pictures;

/// <summary>The plots of the HTML reports.</summary>
internal static class ErrorPictures
{
    private const int MostPoints = 1200;

    /// <summary>Error against size on log-log axes, with the fitted line.</summary>
    public static string Convergence(IEnumerable<Point> levels, string sizeTitle, string errorTitle, double? order)
    {
        var points = levels.Where(level => level is { X: > 0, Y: > 0 } && double.IsFinite(level.Y)).ToList();
        var chart = new Chart(sizeTitle, errorTitle, logarithmic: true)
            .Sized(460, 300)
            .Line(points, Chart.Water, "measured", marker: 4);
        if (order is { } slope && points.Count > 1)
        {
            double intercept = points.Average(point => Math.Log(point.Y) - (slope * Math.Log(point.X)));
            chart.Line(
                points.Select(point => point with { Y = Math.Exp(intercept) * Math.Pow(point.X, slope) }),
                Chart.Contrast,
                $"fitted order {ReportTables.Fixed(slope)}",
                thickness: 1.2,
                LineStyle.Dash
            );
        }

        return chart.ToSvg();
    }

    /// <summary>The specimens over the reference. In 3D, each point is placed by its distance from the drop's axis.</summary>
    public static string Overlay(CheckReport report)
    {
        Reference reference = report.Against;
        ReferenceSection? section = reference.Solid is null ? null : ReferenceSection.Of(reference, report.Case);
        Point Flat(Point3 point) => section?.Flatten(point) ?? InProfile(report, point);

        // A solid that lacks the interface's symmetry has no one section, and is not drawn.
        IReadOnlyList<Point[]> outlines = section?.Boundary is null ? reference.Outlines : section.Outlines;
        bool scattered = outlines.Count == 0 && (report.ReferenceUncertainty > 0 || section is not null);
        outlines =
            outlines.Count > 0
                ? outlines
                :
                [
                    [.. reference.Samples.Select(Flat).Distinct()],
                ];
        var shown = report.Levels.Select(level => Points(level).ConvertAll(Flat)).ToList();
        var all = shown.SelectMany(points => points).Concat(outlines.SelectMany(outline => outline)).ToList();
        Interval x = Interval.Around(all.Select(point => point.X)),
            y = Interval.Around(all.Select(point => point.Y).Concat(section is null ? [0] : []));
        double margin = (section is null ? 0.05 : 0.12) * Math.Max(x.Length, y.Length),
            widen = Math.Max(margin, ((1.6 * y.Length) - x.Length) / 2);
        Interval[] window = [new(x.Min - widen, x.Max + widen), new(y.Min - margin, y.Max + (2 * margin))];
        bool isRound = section?.IsRound ?? report.Case.Domain.Geometry != Geometry.Planar;
        string upward = section is not null && reference.Outlines.Count == 0 ? "along the axis" : "height";
        var chart = new Chart(isRound ? "radius" : "x", upward).ToScale(window[0], window[1]);
        if (section?.Boundary is not null)
        {
            DrawSolid(chart, report.Case, section, window);
        }

        foreach (var (k, outline) in outlines.Index())
        {
            chart.Line(
                outline,
                Chart.Ink,
                k == 0 ? "reference" : null,
                thickness: scattered ? 0 : 1.2,
                marker: scattered ? 0.5 : 0
            );
        }

        return Levels(chart, report, k => shown[k]);
    }

    /// <summary>The signed error against the distance along the reference from its first contact point; in 3D, against the height.</summary>
    public static string AlongTheArc(CheckReport report)
    {
        Point[] outline = [.. report.Against.Outlines.SelectMany(points => points)];
        var tree = new BoxTree(Array.ConvertAll(outline, point => Triangle.At(point.InSpace)));
        var arc = new double[outline.Length];
        for (int k = 1; k < arc.Length; k++)
        {
            arc[k] = arc[k - 1] + (outline[k] - outline[k - 1]).Length;
        }

        return Levels(
            new Chart(
                outline.Length > 0 ? "distance along the reference, from its right contact point" : "height",
                "error"
            ),
            report,
            k =>
                Points(report.Levels[k])
                    .Select(point => new Point(
                        outline.Length > 0 ? arc[tree.Nearest(point).Index] : point.Z,
                        -report.Against.Distance(point)
                    ))
        );
    }

    // In 3D the solid's section is known only by its depth, so it is drawn pixel by pixel.
    private static void DrawSolid(Chart chart, Case problem, ReferenceSection section, Interval[] window)
    {
        if (problem.Domain.Geometry != Geometry.ThreeD)
        {
            new SolidPicture(problem).Draw(chart);
            return;
        }

        const int Pixels = 300;
        double Place(int axis, int index) => double.Lerp(window[axis].Min, window[axis].Max, (index + 0.5) / Pixels);
        var depths = new float[Pixels, Pixels];
        for (int i = 0; i < Pixels; i++)
        {
            for (int j = 0; j < Pixels; j++)
            {
                depths[i, j] = (float)
                    section.Depth(new Point3(section.IsRound ? Math.Abs(Place(0, i)) : Place(0, i), Place(1, j), 0));
            }
        }

        chart.Image(window[0], window[1], depths, depth => depth > 0 ? SolidPicture.Stone : OxyColors.White);
    }

    private static string Levels(Chart chart, CheckReport report, Func<int, IEnumerable<Point>> points)
    {
        foreach (var (k, level) in report.Levels.Index())
        {
            chart.Line(
                points(k),
                Chart.Shade(k, report.Levels.Count),
                ReportTables.ShortLabel(report, level),
                thickness: 0,
                marker: k == report.Levels.Count - 1 ? 1.6 : 2.4
            );
        }

        return chart.ToSvg();
    }

    private static List<Point3> Points(CheckLevel level)
    {
        var probes = level.Specimen!.Thinned(MostPoints).Probes.Distinct().ToList();
        return [.. probes.Where((_, k) => k % (1 + (probes.Count / MostPoints)) == 0)];
    }

    private static Point InProfile(CheckReport report, Point3 point) =>
        report.Against.Outlines.Count > 0
            ? point.InPlane
            : new Point(
                (
                    point.InPlane
                    - (
                        report.Against.Footprint is [var x, var y]
                            ? new Point(x.Middle, y.Middle)
                            : report.Against.Samples[0].InPlane
                    )
                ).Length,
                point.Z
            );
}
