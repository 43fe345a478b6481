using System.Xml.Linq;
using WettingReference.Reports;

namespace WettingReference;

/// <summary>Verdicts as JUnit XML, which CI services show as tests.</summary>
public static class JUnitReport
{
    /// <summary>One test for each study.</summary>
    public static string Of(IReadOnlyList<StudyResult> studies) =>
        Suite(
            "wetting verify",
            [
                .. studies.Select(study =>
                    Test("verify", study.Name, study.Seconds, study.Failure, ReportTables.Conclusion(study))
                ),
            ]
        );

    /// <summary>One test for the verdict, with each file's errors as its output.</summary>
    public static string Of(CheckReport report) =>
        Suite(
            "wetting check",
            [
                Test(
                    "check",
                    "verdict",
                    0,
                    report.Passed ? null : string.Join(' ', report.Failures),
                    string.Join(
                        '\n',
                        (IEnumerable<string>)
                            [
                                ReportTables.Against(report),
                                .. ReportTables.Of(report).Select(row => string.Join('\t', row)),
                                ReportTables.Conclusion(report),
                                .. report.Hints,
                                .. report.Warnings,
                            ]
                    )
                ),
            ]
        );

    /// <summary>One test for the verdict, with the table of angles as its output. Without a verdict it is skipped.</summary>
    public static string Of(Measurement measurement)
    {
        string[] lines =
        [
            .. MeasureReport.Table(measurement).Select(row => string.Join('\t', row)),
            .. MeasureReport.Conclusions(measurement),
            .. MeasureReport.Warnings(measurement),
        ];
        XElement test = Test(
            "measure",
            "verdict",
            0,
            measurement.Passed == false ? string.Join(' ', measurement.Failures) : null,
            string.Join('\n', lines)
        );
        if (measurement.Passed is null)
        {
            test.AddFirst(
                new XElement("skipped", new XAttribute("message", "No angle was expected. Give --expect and --within."))
            );
        }

        return Suite("wetting measure", [test]);
    }

    /// <summary>Bad input is an error, where a verdict that was reached is a failure.</summary>
    internal static string OfRefusal(string command, string message)
    {
        XElement test = Test(command, "verdict", 0, null, message);
        test.AddFirst(new XElement("error", new XAttribute("message", Markup.Legal(message)), Markup.Legal(message)));
        return Suite($"wetting {command}", [test]);
    }

    private static XElement Test(string group, string name, double seconds, string? failure, string output) =>
        new(
            "testcase",
            new XAttribute("classname", $"wetting.{group}"),
            new XAttribute("name", name),
            new XAttribute("time", Math.Round(seconds, 3)),
            failure is null
                ? null
                : new XElement("failure", new XAttribute("message", Markup.Legal(failure)), Markup.Legal(output)),
            new XElement("system-out", Markup.Legal(output))
        );

    private static string Suite(string name, List<XElement> tests)
    {
        XAttribute[] totals =
        [
            new("name", name),
            new("tests", tests.Count),
            new("failures", tests.Count(test => test.Element("failure") is not null)),
            new("errors", tests.Count(test => test.Element("error") is not null)),
        ];
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement("testsuites", totals, new XElement("testsuite", totals, tests))}\n";
    }
}
