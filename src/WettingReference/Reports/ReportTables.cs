using WettingReference.Measuring;

namespace WettingReference.Reports;

/// <summary>The tables that the terminal and the HTML reports both show. The first row of each is its header.</summary>
internal static class ReportTables
{
    public static string Scientific(double? value) =>
        value is { } number && double.IsFinite(number) ? Invariant($"{number:0.00e+0}") : "-";

    public static string Fixed(double? value, int decimals = 2) =>
        value is { } number && double.IsFinite(number)
            ? (Math.Round(number, decimals) + 0.0).ToString(
                Invariant($"F{decimals}"),
                System.Globalization.CultureInfo.InvariantCulture
            )
            : "-";

    public static List<string[]> Of(StudyResult study) =>
        [
            ["N", study.Refines, "error", "ratio", "order"],
            .. study.Levels.Select(
                (level, k) =>
                    (string[])
                        [
                            Invariant($"{level.Cells}"),
                            Scientific(level.Size),
                            Scientific(level.Error),
                            Fixed(k > 0 ? study.Levels[k - 1].Error / level.Error : null),
                            Fixed(
                                ObservedOrder.Fit(
                                    study.Levels.Take(k + 1).TakeLast(2).Select(one => (one.Size, one.Error))
                                )
                            ),
                        ]
            ),
        ];

    public static string Conclusion(StudyResult study) =>
        $"{(study.Passed ? "pass" : "FAIL")}: fitted order {Fixed(study.Order)}; expected {study.Expected}{(study.Passed ? "" : $"; but {study.Failure}")}";

    public static List<string[]> Of(CheckReport report) =>
        [
            [
                "file",
                "spacing",
                "error",
                "hausdorff",
                "order",
                "volume %",
                "angle °",
                "contact °",
                "footprint",
                "energy",
                "slide",
            ],
            .. report.Levels.Select(level =>
                (string[])
                    [
                        ShortLabel(report, level),
                        Scientific(level.Spacing),
                        Scientific(level.Error),
                        Scientific(level.Hausdorff),
                        Fixed(level.Order),
                        Fixed(100 * level.VolumeError, 3),
                        Fixed(level.AngleError, 3),
                        Fixed(level.ContactAngleError, 3),
                        Scientific(level.FootprintError),
                        Scientific(level.EnergyError),
                        Fixed(level.Slide.Y == 0 ? level.Slide.X : level.Slide.Length, 5),
                    ]
            ),
        ];

    public static string Against(CheckReport report) =>
        $"Graded against {report.Reference}{(report.ReferenceUncertainty > 0 ? $", which is uncertain by {Scientific(report.ReferenceUncertainty)}" : "")}.";

    public static string Reading(CheckLevel level) =>
        $"{level.Label}: {level.Reading}{(level.ContouringError is null ? "" : $"; the error of our own contouring, up to {Scientific(level.ContouringError)}, is taken off")}";

    /// <summary>A level's label, with only as much of its file's name as tells it from the report's other files.</summary>
    public static string ShortLabel(CheckReport report, CheckLevel level)
    {
        Dictionary<string, string> names = ShortNames.Of(report.Levels.Select(other => other.File));
        return names[level.File] + level.Label[level.File.Length..];
    }

    public static string Conclusion(CheckReport report) =>
        $"Verdict: {(report.Passed ? "pass" : "FAIL")}. "
        + (
            report.AtRoundingLevel ? "The errors are at rounding level."
            : report.Order is null ? "No order was fitted."
            : $"Fitted order {Fixed(report.Order)}."
        );
}
