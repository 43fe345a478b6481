using System.Xml.Linq;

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
                            ]
                    )
                ),
            ]
        );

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
            new("errors", 0),
        ];
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement("testsuites", totals, new XElement("testsuite", totals, tests))}\n";
    }
}
