namespace WettingReference.Reports.Pictures;

/// <summary>The figures of section 6.2 of the paper, drawn over the exact loop where there is one.</summary>
internal static class LoopPictures
{
    public static string HalfWidth(SweepResult result) =>
        Loop(result, "half-width", point => point.HalfWidth, exact => exact.HalfWidth);

    public static string Angle(SweepResult result) =>
        Loop(result, "angle at the wall, degrees", point => point.Angle, exact => exact.Angle);

    /// <summary>The family of profiles as the drop grows.</summary>
    public static string Profiles(SweepResult result)
    {
        var shown = result.Advancing.Where((_, k) => k % (1 + (result.Advancing.Count / 40)) == 0).ToList();
        var chart = DropPictures.OverTheWall(result.Case, shown.SelectMany(point => point.Profile));
        foreach (var (k, point) in shown.Index())
        {
            string? title =
                k == 0 || k == shown.Count - 1 ? Invariant($"{VolumeWord(result)} {point.Volume:G3}") : null;
            chart.Line(
                DropPictures.Whole(result.Case, point.Profile),
                Chart.Shade(k, shown.Count),
                title,
                thickness: 1.1
            );
        }

        return chart.ToSvg();
    }

    private static string VolumeWord(SweepResult result) =>
        result.Case.Domain.Geometry == Geometry.Planar ? "area" : "volume";

    private static string Loop(
        SweepResult result,
        string title,
        Func<SweepPoint, double> computed,
        Func<(double Volume, double HalfWidth, double Angle), double> exact
    )
    {
        var chart = new Chart(VolumeWord(result), title);
        var accuracy = LoopAccuracy.Of(result);
        foreach (var (path, advancing) in new[] { (result.Advancing, true), (result.Receding, false) })
        {
            if (accuracy is not null)
            {
                string? label = advancing
                    ? null
                    : $"exact loop (median error in half-width {ReportTables.Scientific(accuracy.MedianError)})";
                chart.Line(
                    accuracy
                        .Loop.Reaching(path.Select(point => point.Volume))
                        .Path(advancing)
                        .Select(point => new Point(point.Volume, exact(point))),
                    Chart.Ink,
                    label,
                    thickness: 1
                );
            }

            chart.Line(
                path.Select(point => new Point(point.Volume, computed(point))),
                advancing ? Chart.Water : Chart.Contrast,
                advancing ? "advancing" : "receding",
                accuracy is null ? 1.2 : 0,
                marker: 2.6
            );
        }

        var restless = result
            .Advancing.Concat(result.Receding)
            .Where(point => point.Outcome != Outcome.AtRest)
            .Select(point => new Point(point.Volume, computed(point)))
            .ToList();
        return (
            restless.Count > 0 ? chart.Line(restless, Chart.Ink, "not at rest", thickness: 0, marker: 5) : chart
        ).ToSvg();
    }
}
