using WettingReference.Reports;
using WettingReference.Reports.Pictures;
using static WettingReference.Reports.Markup;

namespace WettingReference;

/// <summary>Reports as one HTML file each, with the pictures inside it, and with no script or outside resource.</summary>
public static class HtmlReport
{
    // Every rule holds only inside the report's own element, since a notebook shows it amid its own page.
    // A pass is blue and a fail orange, which the colour-blind can tell apart.
    private const string Style = """
        .wetting { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: white; max-width: 68rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere }
        .wetting table { display: block; overflow-x: auto; border-collapse: collapse; margin: 0.8rem 0; color: inherit; font-variant-numeric: tabular-nums }
        .wetting th, .wetting td { padding: 0.2rem 0.6rem; text-align: right; white-space: nowrap; background: white; border-bottom: 1px solid #d5dae1 }
        .wetting tr > :first-child { text-align: left }
        .wetting .words td, .wetting .words th { text-align: left; white-space: normal; overflow-wrap: normal }
        .wetting .pass { color: #1f6fb4 } .wetting .fail { color: #b84a00; font-weight: bold }
        .wetting .beside { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: flex-start }
        .wetting svg { max-width: 100%; height: auto }
        """;

    private const string Opening = "<div class=\"wetting\">";
    private const string Closing = "</body></html>\n";

    /// <summary>The convergence suite: a summary, and for each study its table and its log-log plot.</summary>
    public static string Of(IReadOnlyList<StudyResult> studies) =>
        Page(
            "Convergence suite",
            [
                Verdict(
                    studies.All(study => study.Passed),
                    Invariant($"{studies.Count(study => study.Passed)} of {studies.Count} studies passed.")
                ),
                "<table class=\"words\"><tr><th>study</th><th>fitted order</th><th>expected</th><th>verdict</th></tr>",
                .. studies.Select(study =>
                    $"<tr><td><a href=\"#{Escaped(study.Name)}\">{Escaped(study.Name)}</a></td><td>{ReportTables.Fixed(study.Order)}</td><td>{Escaped(study.Expected)}</td>"
                    + $"<td class=\"{JsonReport.Verdict(study.Passed)}\">{JsonReport.Verdict(study.Passed)}</td></tr>"
                ),
                "</table>",
                .. studies.Select(study =>
                    $"<h2 id=\"{Escaped(study.Name)}\">{Escaped(study.Name)}</h2><p>{Escaped(study.Description)}</p>{Verdict(study.Passed, ReportTables.Conclusion(study))}"
                    + $"<div class=\"beside\">{Table(ReportTables.Of(study))}{ErrorPictures.Convergence(study.Levels.Select(level => new Point(level.Size, level.Error)), study.Refines, "error", study.Order)}</div>"
                ),
            ]
        );

    /// <summary>The grade of another code: its interface over the reference, the error along it, and the convergence plot.</summary>
    public static string Of(CheckReport report) =>
        Page(
            "Grade of another code",
            [
                Verdict(report.Passed, ReportTables.Conclusion(report)),
                List(report.Failures),
                $"<p>{Escaped(ReportTables.Against(report))}</p>",
                Table(ReportTables.Of(report)),
                report.Hints.Count > 0 ? $"<h2>Hints</h2>{List(report.Hints)}" : "",
                report.Warnings.Count > 0 ? $"<h2>Warnings</h2>{List(report.Warnings)}" : "",
                "<h2>The interface</h2>",
                ErrorPictures.Overlay(report),
                "<h2>The error along it</h2><p>It is positive where the interface lies outside the reference.</p>",
                ErrorPictures.AlongTheArc(report),
                "<h2>Convergence</h2>",
                ErrorPictures.Convergence(
                    report
                        .Levels.Where(level => !level.IsEarlierFrame)
                        .Select(level => new Point(level.Spacing, level.Hausdorff)),
                    "spacing",
                    "Hausdorff distance",
                    report.Order
                ),
                "<h2>How each file was understood</h2>",
                List(report.Levels.Select(ReportTables.Reading)),
            ]
        );

    /// <summary>The contact angles in another code's output, with a picture of each frame and every guess that was made.</summary>
    public static string Of(Measurement measurement) =>
        Page(
            "Measured contact angles",
            [
                .. MeasureReport
                    .Conclusions(measurement)
                    .Select(line =>
                        measurement.Passed is { } passed && line.StartsWith("Verdict", StringComparison.Ordinal)
                            ? Verdict(passed, line)
                            : $"<p>{Escaped(line)}</p>"
                    ),
                List(measurement.Failures),
                Table(MeasureReport.Table(measurement)),
                MeasureReport.Warnings(measurement).Any()
                    ? $"<h2>Warnings</h2>{List(MeasureReport.Warnings(measurement))}"
                    : "",
                MeasurePictures.Series(measurement) ?? "",
                .. MeasureReport
                    .Pictured(measurement)
                    .Select(shown =>
                        $"<h2>{Escaped(MeasureReport.Label(measurement, shown.Frame))}</h2>{MeasurePictures.Of(shown.Frame)}{MeasurePictures.Histogram(shown.Frame)}{List(shown.Frame.Guesses)}"
                    ),
            ]
        );

    internal static string OfRefusal(string message) => Page("Input refused", [Verdict(false, message)]);

    /// <summary>The body of one of these pages with its style, to stand inside another page.</summary>
    internal static string Embeddable(string page) =>
        $"<style>{Style}</style>{page[page.IndexOf(Opening, StringComparison.Ordinal)..^Closing.Length]}";

    private static string Verdict(bool passed, string text) =>
        $"<p class=\"{JsonReport.Verdict(passed)}\">{Escaped(text)}</p>";

    private static string List(IEnumerable<string> items) =>
        items.Any() ? $"<ul>{string.Concat(items.Select(item => $"<li>{Escaped(item)}</li>"))}</ul>" : "";

    private static string Table(List<string[]> rows) =>
        $"<table>{string.Concat(rows.Select((row, k) => $"<tr>{string.Concat(row.Select(cell => k == 0 ? $"<th>{Escaped(cell)}</th>" : $"<td>{Escaped(cell)}</td>"))}</tr>"))}</table>";

    private static string Page(string title, IEnumerable<string> body) =>
        $"<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>{title}</title><style>{Style}</style></head>\n<body>{Opening}<h1>{title}</h1>\n{string.Join('\n', body)}\n</div>{Closing}";
}
