using System.Text;
using System.Text.RegularExpressions;

namespace WettingReference;

/// <summary>Writes the reports of a verdict. A report replaces only an earlier one of ours: never an input, nor any other file.</summary>
/// <param name="folder">The folder for all of them, if one is named.</param>
/// <param name="junit">A file for the JUnit report alone.</param>
/// <param name="html">A file for the HTML report alone.</param>
/// <param name="inputs">The files that the command reads.</param>
internal sealed partial class ReportFiles(string? folder, string? junit, string? html, IEnumerable<string> inputs)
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
            Replace([
                ("report.json", asJson()),
                ("junit.xml", asJUnit()),
                ("report.html", asHtml()),
                .. further?.Invoke() ?? [],
            ]);
        }

        if (junit is not null)
        {
            OutputFolder.Write(junit, asJUnit());
        }

        if (html is not null)
        {
            OutputFolder.Write(html, asHtml());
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
                OutputFolder.Write(junit, report);
            }

            if (html is not null && html != junit && File.Exists(html) && MayReplace(html))
            {
                OutputFolder.Write(html, HtmlReport.OfRefusal(message));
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

    // Each of our reports starts in a way of its own.
    [GeneratedRegex(
        """\A(<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>(Convergence suite|Grade of another code|Measured contact angles|Input refused)</title>|<\?xml [^>]*>\s*<testsuites name="wetting |\{\n  "verdict": [^\n]*\n  "(order|studies|message)": |file,time,drop,angle,uncertainty,|<svg [^>]*class="wetting-measure")"""
    )]
    private static partial Regex OurStart();

    [GeneratedRegex(@"^(report\.json|junit\.xml|report\.html|angles\.(csv|svg)|drop(-\d+)?\.svg)$")]
    private static partial Regex OurNames();

    private static bool IsOurs(string path)
    {
        if (!Allowance.IsRegular(path))
        {
            return false;
        }

        using var file = File.OpenRead(path);
        var start = new byte[600];
        return OurStart()
            .IsMatch(
                Encoding.UTF8.GetString(start, 0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false))
            );
    }

    private bool IsInput(string path) =>
        inputs.Any(input => input.Length > 0 && Path.GetFullPath(input) == Path.GetFullPath(path));

    // An empty file holds nothing to lose, and is what a script's temporary file is.
    private bool MayReplace(string path) =>
        path.Length > 0
        && !IsInput(path)
        && (
            !File.Exists(path)
            || (
                new FileInfo(path) is { Length: 0, LinkTarget: null }
                && !Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal)
            )
            || IsOurs(path)
        );

    // Our earlier reports go, also those that the new set lacks. Any other file that is in the way is moved aside.
    private void Replace(List<(string Name, string Text)> reports)
    {
        var files = new OutputFolder(folder!);
        foreach (var (name, text) in reports)
        {
            InputException.Unless(
                !IsInput(Path.Combine(folder!, name)),
                $"{Path.Combine(folder!, name)} is an input, and is left as it is. Choose another folder."
            );
            files.Add(name, text);
        }

        string[] present = Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
        files.Replace([
            .. present
                .Where(path => OurNames().IsMatch(Path.GetFileName(path)) && !IsInput(path) && IsOurs(path))
                .Select(path => Path.GetFileName(path)),
        ]);
    }
}
