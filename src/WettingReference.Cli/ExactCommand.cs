using System.CommandLine;
using WettingReference.Common;
using WettingReference.Storage;
using static System.FormattableString;

namespace WettingReference.Cli;

/// <summary>wetting exact</summary>
internal static class ExactCommand
{
    public static Command Create(Terminal terminal)
    {
        var thickness = Flags.Text(
            "--thickness",
            "EPSILON",
            "ε of the field tanh(d / (√2 ε)) that --out writes. By default it is one cell."
        );
        var command = new Command("exact", "Give a case's known answer, or say why there is none.")
        {
            Flags.CasePath,
            Flags.Set,
            Flags.Out,
            thickness,
        };
        command.SetAction(parsed =>
        {
            var problem = parsed.Case();
            double epsilon = parsed.Number(thickness) ?? problem.Domain.Spacing;
            InputException.UnlessPositive(epsilon, thickness.Name);
            if (problem.Sweep is not null && (problem.Drops.Count == 0 || !problem.Wall.IsUniform))
            {
                ShowLoop(StickSlipLoop.For(problem), parsed.Folder(), terminal);
                return 0;
            }

            terminal.Warn(problem.Liquid.GravityHint is { } hint ? [hint] : []);
            var answer = KnownAnswer.For(problem);
            Destination.Write(parsed.Folder(), "exact", converged: true, terminal, output =>
                ResultFiles.SaveKnownAnswer(problem, answer, epsilon, output)
            );
            terminal.Show(() => JsonReport.Of(answer), () => Summary(answer));
            terminal.Warn(answer.Warnings);
            return 0;
        });
        return command;
    }

    /// <summary>A line for the force on the wall, and one for each solid that bears any.</summary>
    public static IEnumerable<(string Name, string Value)> ForceFacts(Forces forces)
    {
        // A component that is only the rounding of the others is shown as 0.
        static string Vector(IReadOnlyList<double> force) =>
            $"({string.Join(", ", force.Select(part => Invariant($"{(Math.Abs(part) < 1e-10 * force.Max(Math.Abs) ? 0 : part):G10}")))})";
        yield return ("force", $"{Vector(forces.Wall)} on the wall");
        for (int k = 0; k < forces.Solids.Count; k++)
        {
            if (forces.Solids[k].Any(part => part != 0))
            {
                yield return ("force", Invariant($"{Vector(forces.Solids[k])} on solid {k + 1}"));
            }
        }
    }

    private static IEnumerable<string> Summary(KnownAnswer answer)
    {
        var facts = RunCommand
            .Measures(answer.Geometry, answer.Volume, answer.Energy, answer.Height, answer.Footprint)
            .ToList();
        if (answer.Lowest > 0)
        {
            facts.Insert(3, ("lowest", Invariant($"{answer.Lowest:G10}")));
        }

        facts.Add(("pressure", Invariant($"{answer.Pressure:G10}")));
        facts.AddRange(ForceFacts(answer.Forces));
        foreach (Contact contact in answer.Contacts)
        {
            facts.Add(("contact", Invariant($"{contact.Angle:F6}° at x = {contact.X:G10}, height {contact.Y:G10}")));
        }

        return [$"The exact {answer.Name}, {Names.Of(answer.Geometry)}.", .. Terminal.Facts(facts)];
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
