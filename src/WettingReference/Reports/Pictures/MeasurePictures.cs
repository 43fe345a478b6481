using OxyPlot;
using WettingReference.Measuring;
using WettingReference.Shapes;

namespace WettingReference.Reports.Pictures;

/// <summary>The pictures of a measurement. The first is meant to show a wrong guess at a glance.</summary>
internal static class MeasurePictures
{
    private const int FewestForAHistogram = 5;

    private static readonly double[] BinWidths = [0.1, 0.2, 0.5, 1, 2, 5, 10];
    private static readonly OxyColor Liquid = OxyColor.Parse("#8fc1e8");
    private static readonly OxyColor NoData = OxyColor.Parse("#ececec");
    private static readonly OxyColor Solid = OxyColor.Parse("#9a9a9a");

    /// <summary>The field, with the wall, the points and the fit on top.</summary>
    public static string Of(MeasuredFrame frame)
    {
        Sketch sketch = frame.Sketch!;
        var chart = new Chart(sketch.AxisName, sketch.HeightName).ToScale(sketch.Along, sketch.Heights);
        chart.Image(sketch.Along, sketch.Heights, sketch.Shares, ColorOf);
        chart.Key(sketch.Wall, Solid);
        if (sketch.Used.Count > 0)
        {
            chart.Line(
                Statistics.Sample(sketch.Used, 3000),
                Chart.Water,
                "points used",
                thickness: 0,
                marker: sketch.Fits.Count > 0 ? 2.2 : 1.2
            );
        }

        if (sketch.Contacts.Count > 0)
        {
            chart.Line(sketch.Contacts, Chart.Contrast, "contacts", thickness: 0, marker: 3);
        }

        if (sketch.LeftOut.Count > 0)
        {
            chart.Line(sketch.LeftOut, Chart.Ink, "left out", thickness: 0, marker: 1.4);
        }

        string fit = frame.Drops is [{ Angle: { } angle } drop, ..]
            ? Invariant($"fit: {angle:F2}° ± {Math.Max(1, Math.Ceiling(100 * (drop.Uncertainty ?? 0))) / 100:F2}°")
            : "fit: it floats";
        if (
            frame.Drops is [{ Left: double left, Right: double right } first, ..]
            && Math.Abs(left - right) > first.LeftUncertainty + first.RightUncertainty + 1
        )
        {
            fit += Invariant($", left {left:F1}°, right {right:F1}°");
        }

        foreach (var (k, outline) in sketch.Fits.Index())
        {
            chart.Line(outline, Chart.Contrast, k == 0 ? fit : null, thickness: 1.3);
        }

        return Marked(chart.ToSvg());
    }

    /// <summary>The distribution of a frame's local angles. Null if it has too few, or they are all alike.</summary>
    public static string? Histogram(MeasuredFrame frame)
    {
        double[] angles = [.. frame.Contacts.Points.Select(point => point.Angle)];
        Interval range = Interval.Around(angles);
        if (angles.Length < FewestForAHistogram || !(range.Length > 0.1))
        {
            return null;
        }

        // Up to 2√n bins, whose width is a round number of degrees.
        double wanted = range.Length / Math.Min(36, 2 * Math.Sqrt(angles.Length));
        double width = BinWidths.FirstOrDefault(round => round >= wanted, BinWidths[^1]);
        var counts = angles.CountBy(angle => (int)Math.Floor(angle / width)).ToDictionary();
        var chart = new Chart("local angle in degrees", "contacts");
        var steps = new List<Point>();
        for (int bin = counts.Keys.Min(); bin <= counts.Keys.Max(); bin++)
        {
            int count = counts.GetValueOrDefault(bin);
            Point[] bar =
            [
                new(bin * width, 0),
                new(bin * width, count),
                new((bin + 1) * width, count),
                new((bin + 1) * width, 0),
            ];
            chart.Fill(bar, Liquid);
            steps.AddRange(bar);
        }

        double mean = frame.Contacts.Mean!.Value;
        chart.Line(steps, Chart.Water, Invariant($"{angles.Length} contacts"), thickness: 1);
        string words = Invariant($"mean {mean:F1}°, deviation {frame.Contacts.Deviation:F1}°");
        chart.Line([new(mean, 0), new(mean, counts.Values.Max())], Chart.Contrast, words, thickness: 1.5);
        return Marked(chart.ToSvg());
    }

    /// <summary>The angle against time, the grid, or the files' order. Null if there are under two angles.</summary>
    public static string? Series(Measurement measurement)
    {
        bool byTime = measurement.IsHistory && measurement.Frames.All(frame => frame.Time is not null);
        string title = measurement.IsGridSeries ? "cell size over drop size" : "frame";
        double Abscissa(MeasuredFrame frame, int index) => measurement.IsGridSeries ? frame.Coarseness : index + 1;
        var points = measurement
            .Frames.Select((frame, index) => (X: byTime ? frame.Time!.Value : Abscissa(frame, index), frame.Drops))
            .Where(point => point.Drops is [{ Angle: not null }, ..])
            .Select(point =>
                (point.X, Angle: point.Drops[0].Angle!.Value, Uncertainty: point.Drops[0].Uncertainty ?? 0)
            )
            .OrderBy(point => point.X)
            .ToList();
        if (points.Count < 2)
        {
            return null;
        }

        var chart = new Chart(byTime ? "time" : title, "angle in degrees").Line(
            points.Select(point => new Point(point.X, point.Angle)),
            Chart.Water,
            "measured, with its uncertainty",
            marker: 3
        );
        foreach (var (x, angle, uncertainty) in Statistics.Sample(points, 200))
        {
            chart.Line([new(x, angle - uncertainty), new(x, angle + uncertainty)], Chart.Water, thickness: 1);
        }

        if (measurement.Options.Expect is { } expected)
        {
            chart.Line(
                [new(points[0].X, expected), new(points[^1].X, expected)],
                Chart.Contrast,
                "expected",
                thickness: 1.2,
                LineStyle.Dash
            );
        }

        return Marked(chart.ToSvg());
    }

    private static OxyColor ColorOf(float share)
    {
        if (float.IsNaN(share))
        {
            return NoData;
        }

        return share == Sketch.Solid ? Solid : OxyColor.Interpolate(OxyColors.White, Liquid, share);
    }

    // By this mark a later report knows the picture for one that it may replace.
    private static string Marked(string svg) => svg.Insert("<svg ".Length, "class=\"wetting-measure\" ");
}
