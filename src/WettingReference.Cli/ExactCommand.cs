using System.CommandLine;
using static System.FormattableString;

namespace WettingReference.Cli;

/// <summary>wetting exact</summary>
internal static class ExactCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("exact", "Give a case's known answer, or say why there is none.")
        {
            Flags.CasePath,
            Flags.Set,
            Flags.Out,
        };
        command.SetAction(parsed =>
        {
            var problem = parsed.Case();
            if (problem.Sweep is not null && (problem.Drops.Count == 0 || !problem.Wall.IsUniform))
            {
                ShowLoop(StickSlipLoop.For(problem), parsed.Folder(), terminal);
                return 0;
            }

            var answer = KnownAnswer.For(problem);
            if (parsed.Folder() is { } folder)
            {
                bool replaces = ResultFiles.HoldsConverged(folder);
                ResultFiles.SaveKnownAnswer(problem, folder);
                terminal.Note(
                    replaces ? $"Wrote {folder}, in place of the result that was there." : $"Wrote {folder}."
                );
            }

            terminal.Show(
                () => JsonReport.Of(answer),
                () =>
                    [
                        $"The exact {answer.Name}, {Names.Of(answer.Geometry)}.",
                        .. Terminal.Facts([
                            .. RunCommand.Measures(
                                answer.Geometry,
                                answer.Volume,
                                answer.Energy,
                                answer.Height,
                                answer.Footprint
                            ),
                            ("pressure", Invariant($"{answer.Pressure:G10}")),
                        ]),
                    ]
            );
            return 0;
        });
        return command;
    }

    private static void ShowLoop(StickSlipLoop loop, string? folder, Terminal terminal)
    {
        if (folder is not null)
        {
            IEnumerable<double[]> Rows(bool advancing) =>
                loop.Path(advancing)
                    .Select(point => new[] { point.Volume, point.HalfWidth, point.Angle, advancing ? 1 : -1 });
            new OutputFolder(folder)
                .Add(
                    "exact-loop.csv",
                    OutputFolder.Csv(
                        "volume,half_width,angle,direction",
                        [.. Rows(advancing: true), .. Rows(advancing: false)]
                    )
                )
                .Commit();
        }

        terminal.Show(
            () => JsonReport.Of(loop),
            () => ["The exact stick-slip loop.", .. SweepCommand.Slips(loop.Slips)]
        );
    }
}
