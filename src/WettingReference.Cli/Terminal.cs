using System.Diagnostics;
using Spectre.Console;
using WettingReference.Common;

namespace WettingReference.Cli;

/// <summary>Where a command's words go: its answer to standard output, and everything else to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool showsProgress, CancellationToken cancellation)
{
    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private bool progressShown;

    public Outlet Output { get; } = new(output);

    public Outlet Errors { get; } = new(errors);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether the answer is one JSON document and nothing else.</summary>
    public bool Json { get; set; }

    /// <summary>Lines in columns: the first to the left, and the rest to the right.</summary>
    public static IEnumerable<string> Table(IReadOnlyList<string[]> rows)
    {
        var grid = new Spectre.Console.Grid();
        for (int column = 0; column < rows[0].Length; column++)
        {
            var alignment = column == 0 ? Justify.Left : Justify.Right;
            grid.AddColumn(
                new GridColumn
                {
                    Alignment = alignment,
                    NoWrap = true,
                    Padding = new Padding(0, 0, 2, 0),
                }
            );
        }

        // Text, and not markup, since a cell may hold a file's name.
        foreach (string[] row in rows)
        {
            grid.AddRow([.. row.Select(cell => new Text(Printable(cell)))]);
        }

        // The lines are the same on any terminal and in a log: no colours, and no wrapping.
        using var text = new StringWriter { NewLine = "\n" };
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 100_000;
        console.Write(grid);
        return text.ToString().TrimEnd('\r', '\n').Split('\n').Select(line => ("  " + line).TrimEnd());
    }

    /// <summary>Lines of a name and a value.</summary>
    public static IEnumerable<string> Facts(IEnumerable<(string Name, string Value)> facts) =>
        facts.Select(fact => $"  {fact.Name,-12}{fact.Value}");

    public void Show(Func<string> json, Func<IEnumerable<string>> lines)
    {
        ClearProgress();
        Output.Write(Json ? json() : string.Concat(lines().Select(line => Printable(line) + "\n")));
    }

    public void Note(string line)
    {
        ClearProgress();
        Errors.WriteLine(Printable(line));
    }

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Note($"warning: {warning}");
        }
    }

    /// <summary>Writes reports, and says so if they went to a folder.</summary>
    public void Write(string? folder, Action write)
    {
        if (folder is null)
        {
            write();
        }

        Write(folder, _ => write());
    }

    /// <summary>Writes to a folder, if one was named, and says so.</summary>
    public void Write(string? folder, Action<OutputFolder> write)
    {
        if (folder is null)
        {
            return;
        }

        write(new OutputFolder(folder, Note));
        Note($"Wrote {folder}.");
    }

    /// <summary>Rewrites one line of progress, ten times a second at most, and on a terminal only.</summary>
    /// <remarks>Spectre's progress display holds the terminal from a thread of its own, while warnings must come between.</remarks>
    public void Progress(Func<FormattableString> line)
    {
        if (showsProgress && sinceProgress.ElapsedMilliseconds >= 100)
        {
            string text = FormattableString.Invariant(line());
            Errors.Write($"\r\e[K{text[..Math.Min(text.Length, 78)]}");
            progressShown = true;
            sinceProgress.Restart();
        }
    }

    // A file's name may hold control characters, which a terminal would obey.
    private static string Printable(string line) =>
        string.Concat(line.Select(letter => char.IsControl(letter) ? '?' : letter));

    private void ClearProgress()
    {
        Errors.Write(progressShown ? "\r\e[K" : "");
        progressShown = false;
    }
}
