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
            Destination.Write(parsed.Folder(), "exact", converged: true, terminal, output =>
                ResultFiles.SaveKnownAnswer(problem, output)
            );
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
            if (!answer.Fits(problem.Domain))
            {
                terminal.Warn([
                    "This drop does not fit in the domain, so no run of the case can reach it. Enlarge domain.size.",
                ]);
            }

            return 0;
        });
        return command;
    }

    private static void ShowLoop(StickSlipLoop loop, string? folder, Terminal terminal)
    {
        terminal.Write(folder, output => ExtraFiles.Save(loop, output));
        terminal.Show(
            () => JsonReport.Of(loop),
            () => ["The exact stick-slip loop.", .. SweepCommand.Slips(loop.Slips)]
        );
    }
}
