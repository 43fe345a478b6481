using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using WettingReference.Common;

namespace WettingReference.Reports;

/// <summary>Writes the reports of a verdict. A report replaces only an earlier one of ours: never an input, nor any other file.</summary>
/// <param name="folder">The folder for all of them, if one is named.</param>
/// <param name="junit">A file for the JUnit report alone.</param>
/// <param name="html">A file for the HTML report alone.</param>
/// <param name="inputs">The files that the command reads.</param>
/// <param name="tell">Takes a line for the user.</param>
internal sealed partial class ReportFiles(
    string? folder,
    string? junit,
    string? html,
    IEnumerable<string> inputs,
    Action<string> tell
)
{
    /// <summary>Makes sure that the reports can be written, so that long work does not find out only at its end.</summary>
    public void Prepare()
    {
        foreach (string path in new[] { junit, html }.OfType<string>())
        {
            InputException.Unless(
                MayReplace(path),
                $"{path} is {(IsInput(path) ? "an input" : "not one of our reports")}, and is left as it is. Give --junit and --html each a file name of its own."
            );
            OutputFolder.Prepare(OutputFolder.FolderOf(path));
        }

        InputException.Unless(
            junit is null || html is null || Path.GetFullPath(junit) != Path.GetFullPath(html),
            $"--junit and --html name one file. Give each its own."
        );
        if (folder is not null)
        {
            OutputFolder.Prepare(folder);
        }
    }

    public void Write(Measurement report) =>
        Write(
            () => JsonReport.Of(report),
            () => JUnitReport.Of(report),
            () => HtmlReport.Of(report),
            () => MeasureReport.Files(report)
        );

    public void Write(CheckReport report) =>
        Write(() => JsonReport.Of(report), () => JUnitReport.Of(report), () => HtmlReport.Of(report));

    public void Write(IReadOnlyList<StudyResult> report) =>
        Write(() => JsonReport.Of(report), () => JUnitReport.Of(report), () => HtmlReport.Of(report));

    // Writes what was asked for. The further files go to the folder only.
    private void Write(
        Func<string> asJson,
        Func<string> asJUnit,
        Func<string> asHtml,
        Func<IEnumerable<(string Name, string Text)>>? further = null
    )
    {
        if (folder is not null)
        {
            List<(string Name, string Text)> others = [.. further?.Invoke() ?? []];
            Replace([
                ("report.json", WithChecksums(asJson(), others)),
                ("junit.xml", asJUnit()),
                ("report.html", asHtml()),
                .. others,
            ]);
        }

        if (junit is not null)
        {
            Replace(junit, asJUnit());
        }

        if (html is not null)
        {
            Replace(html, asHtml());
        }
    }

    /// <summary>Records that the input was refused, so that CI cannot show an earlier pass in its place.</summary>
    public void WriteRefusal(string command, string message)
    {
        try
        {
            string report = JUnitReport.OfRefusal(command, message);
            if (junit is not null && MayReplace(junit))
            {
                Replace(junit, report);
            }

            if (html is not null && html != junit && File.Exists(html) && MayReplace(html))
            {
                Replace(html, HtmlReport.OfRefusal(message));
            }

            if (folder is not null)
            {
                Replace([
                    ("report.json", JsonReport.OfRefusal(message)),
                    ("junit.xml", report),
                    ("report.html", HtmlReport.OfRefusal(message)),
                ]);
            }
        }
        catch (InputException)
        {
            // The refusal itself is what the user must see, and it may be that nothing can be written there.
        }
    }

    [GeneratedRegex(@"^(report\.json|junit\.xml|report\.html)$")]
    private static partial Regex VerdictNames();

    // A table or a picture may be edited and still look like ours, so the report records what was written.
    private static string WithChecksums(string report, List<(string Name, string Text)> others)
    {
        if (others.Count == 0)
        {
            return report;
        }

        var checksums = new JsonObject();
        foreach (var (name, text) in others)
        {
            using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(text));
            checksums[name] = FileMarks.Checksum(bytes);
        }

        JsonNode document = JsonNode.Parse(report)!;
        document["sha256"] = checksums;
        return Json.Text(document);
    }

    private static JsonObject RecordedChecksums(string report)
    {
        try
        {
            return (FileMarks.IsReport(report) ? JsonNode.Parse(File.ReadAllText(report))?["sha256"] : null)
                    as JsonObject
                ?? [];
        }
        catch (JsonException)
        {
            return [];
        }
    }

    private bool IsInput(string path) =>
        inputs.Any(input => input.Length > 0 && Path.GetFullPath(input) == Path.GetFullPath(path));

    // A file that the user names is refused rather than moved, since it is most likely a slip such as "--html *.txt".
    private bool MayReplace(string path) =>
        path.Length > 0
        && !IsInput(path)
        && (!File.Exists(path) || FileMarks.IsEmpty(path) || FileMarks.IsReport(path));

    private void Replace(string path, string report)
    {
        string name = Path.GetFileName(path);
        var output = new OutputFolder(OutputFolder.FolderOf(path), tell).Add(name, report);
        if (FileMarks.IsReport(path))
        {
            output.Supersede(name);
        }

        output.Commit();
    }

    // Our earlier reports go, also those that the new set lacks: CI must never show an earlier verdict.
    private void Replace(List<(string Name, string Text)> reports)
    {
        var output = new OutputFolder(folder!, tell);
        foreach (var (name, text) in reports)
        {
            InputException.Unless(
                !IsInput(Path.Combine(folder!, name)),
                $"{Path.Combine(folder!, name)} is an input, and is left as it is. Choose another folder."
            );
            output.Add(name, text);
        }

        output.Commit(survey: () =>
        {
            JsonObject recorded = RecordedChecksums(Path.Combine(folder!, "report.json"));
            foreach (string path in Directory.GetFiles(folder!).Where(path => !IsInput(path)))
            {
                string name = Path.GetFileName(path);
                bool isAsWritten =
                    recorded[name] is JsonNode checksum && checksum.ToString() == FileMarks.Checksum(path);
                if (isAsWritten || (VerdictNames().IsMatch(name) && FileMarks.IsReport(path)))
                {
                    output.Supersede(name);
                }
            }
        });
    }
}
