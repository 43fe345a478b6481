using System.CommandLine;
using WettingReference.Common;
using WettingReference.Measuring;
using WettingReference.Reports;
using WettingReference.Storage;
using WettingReference.Suite;
using static System.FormattableString;

namespace WettingReference.Cli;

/// <summary>wetting paper</summary>
internal static class PaperCommand
{
    private static readonly string[] Sweeps = ["hysteresis-k2", "hysteresis-k4"];
    private static readonly string[] PlainHeadings = ["plain", "plain/printed"];

    public static Command Create(Terminal terminal)
    {
        var figures = new Option<bool>("--figures")
        {
            Description =
                "Also run the paper's two sweeps and draw their figures, in --out or else in ./paper. It takes minutes.",
        };
        var noPlain = new Option<bool>("--no-plain")
        {
            Description = "Leave out the plain solver's column, which takes about a minute.",
        };
        var command = new Command("paper", "Redo the paper's tables, beside the values that it prints.")
        {
            figures,
            noPlain,
            Flags.Set,
            Flags.Out,
            Destination.Resume,
            Destination.Every,
        };
        command.SetAction(parsed =>
        {
            string[] overrides = parsed.GetValue(Flags.Set) ?? [];
            string? folder = parsed.Folder() ?? (parsed.GetValue(figures) ? "paper" : null);
            var entries = PaperTables.Run(
                problem => CaseFile.With(problem, overrides),
                entry => terminal.Progress(() => $"table {entry.Table}, N = {entry.Cells}"),
                terminal.Cancellation
            );
            if (!parsed.GetValue(noPlain))
            {
                terminal.Progress(() => $"the plain solver, which takes about a minute");
                entries = PaperTables.WithPlain(
                    entries,
                    problem => CaseFile.With(problem, overrides),
                    terminal.Cancellation
                );
            }

            var document = JsonReport.Node(entries);
            List<string> lines = [.. Summary(entries)];
            bool converged = entries.All(entry => entry.Converged);
            foreach (string name in parsed.GetValue(figures) ? Sweeps : [])
            {
                var result = SweepCommand.Trace(
                    CaseFile.Parse(Embedded.Text($"{name}.toml"), name, overrides),
                    Path.Combine(folder!, name),
                    parsed,
                    terminal
                );
                (document["sweeps"] ??= new System.Text.Json.Nodes.JsonObject())[name] = JsonReport.Node(
                    result,
                    withProfiles: false
                );
                lines.AddRange(["", name, .. SweepCommand.Summary(result)]);
                converged &= result.Converged;
            }

            terminal.Write(folder, output => ExtraFiles.Save(entries, Json.Text(document), output));
            terminal.Show(() => Json.Text(document), () => lines);
            return converged ? 0 : 1;
        });
        return command;
    }

    private static IEnumerable<string> Summary(IReadOnlyList<PaperEntry> entries)
    {
        bool hasPlain = entries.Any(entry => entry.Plain is not null);
        foreach (var table in entries.GroupBy(entry => entry.Table).Select(group => group.ToList()))
        {
            string Order(int k, Func<PaperEntry, double> error) =>
                ReportTables.Fixed(
                    ObservedOrder.Fit(table.Take(k + 1).TakeLast(2).Select(entry => (1.0 / entry.Cells, error(entry))))
                );
            yield return Invariant($"Table {table[0].Table}: Young's angle {table[0].Angle}°");
            foreach (
                string line in Terminal
                    .Table([
                        [
                            "N",
                            "dt",
                            "steps",
                            "error",
                            "order",
                            "printed",
                            "order",
                            "ours/printed",
                            .. hasPlain ? PlainHeadings : [],
                        ],
                        .. table.Select(
                            (entry, k) =>
                                (string[])
                                    [
                                        Invariant($"{entry.Cells}"),
                                        Invariant($"1/{1 / entry.Dt:G6}"),
                                        Invariant($"{entry.Steps}{(entry.Converged ? "" : " (not at rest)")}"),
                                        ReportTables.Scientific(entry.Error),
                                        Order(k, one => one.Error),
                                        ReportTables.Scientific(entry.Printed),
                                        Order(k, one => one.Printed),
                                        ReportTables.Fixed(entry.Error / entry.Printed),
                                        .. hasPlain ? PlainCells(entry) : [],
                                    ]
                        ),
                    ])
                    .Append("")
            )
            {
                yield return line;
            }
        }

        yield return Invariant(
            $"{entries.Count(entry => entry.Error <= 2 * entry.Printed)} of {entries.Count} errors are at most twice the printed one; the largest ratio is {entries.Max(entry => entry.Error / entry.Printed):F2}."
        );
        if (hasPlain)
        {
            int near = entries.Count(entry => PlainRatio(entry) is >= 0.5 and <= 2);
            yield return Invariant(
                $"{near} of the plain solver's {entries.Count} are within a factor of two of the printed one, either way."
            );
        }
    }

    private static string[] PlainCells(PaperEntry entry) =>
        [
            entry.Plain is { Converged: false } ? "not at rest" : ReportTables.Scientific(entry.Plain?.Error),
            ReportTables.Fixed(PlainRatio(entry)),
        ];

    private static double? PlainRatio(PaperEntry entry) =>
        entry.Plain is { Converged: true } ? entry.Plain.Error / entry.Printed : null;
}
