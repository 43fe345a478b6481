using System.CommandLine;
using WettingReference.Common;
using WettingReference.Reports;
using static System.FormattableString;

namespace WettingReference.Cli;

/// <summary>wetting sweep</summary>
internal static class SweepCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("sweep", "Trace a hysteresis loop by changing the volume step by step.")
        {
            Flags.CasePath,
            Flags.Set,
            Flags.Out,
            Destination.Resume,
            Destination.Every,
        };
        command.SetAction(parsed =>
        {
            var result = Trace(parsed.Case(), parsed.Folder(), parsed, terminal);
            terminal.Show(() => JsonReport.Of(result), () => Summary(result));
            return result.Converged ? 0 : 1;
        });
        return command;
    }

    /// <summary>Sweeps with checkpoints, writes the files, and prints the warnings.</summary>
    public static SweepResult Trace(Case problem, string? folder, ParseResult parsed, Terminal terminal)
    {
        var destination = new Destination(folder, parsed, terminal);
        if (destination.Finished("sweep", problem, ResultFiles.LoadSweep) is not { } result)
        {
            var sweep = destination.Open(() => new Sweep(problem), path => Checkpoint.ResumeSweep(problem, path));
            result = destination.Keeper.Run(
                sweep,
                () =>
                    terminal.Progress(() =>
                        $"volume {sweep.Latest!.Volume:G4}   half-width {sweep.Latest.HalfWidth:F4}   angle {sweep.Latest.Angle:F1}°   {sweep.Latest.Steps} steps"
                    ),
                terminal.Cancellation
            );
            destination.Write(result);
            destination.Keeper.Remove();
        }

        terminal.Warn(result.Warnings);
        return result;
    }

    public static IEnumerable<string> Summary(SweepResult result)
    {
        var points = result.Advancing.Concat(result.Receding).ToList();
        List<(string, string)> facts =
        [
            ("advancing", $"{ReportTables.Fixed(result.AdvancingAngle)}°, the largest angle measured at the wall"),
            ("receding", $"{ReportTables.Fixed(result.RecedingAngle)}°, the smallest angle measured at the wall"),
        ];
        facts.AddRange(
            LoopAccuracy.Of(result) is { } accuracy
                ?
                [
                    (
                        "error",
                        $"{ReportTables.Scientific(accuracy.MedianError)}, the median in half-width from the exact loop"
                    ),
                    (
                        "slips",
                        double.IsFinite(accuracy.SlipSteps)
                            ? $"within {ReportTables.Fixed(accuracy.SlipSteps, 1)} volume steps of the exact ones"
                            : "missing from a path that should have some"
                    ),
                ]
                : []
        );
        facts.AddRange(
            points
                .Where(point => point.Outcome != Outcome.AtRest)
                .Select(point =>
                    ("NOT AT REST", Invariant($"volume {point.Volume:G6}: {Names.Of(point.Outcome).Replace('_', ' ')}"))
                )
        );
        return
        [
            Invariant(
                $"{(result.Converged ? "Traced" : "NOT CONVERGED:")} {result.Advancing.Count} volumes up and {result.Receding.Count} down, {points.Sum(point => point.Steps)} steps in {result.Seconds:F1} s."
            ),
            .. Terminal.Facts(facts),
            .. Slips(result.Slips),
        ];
    }

    public static IEnumerable<string> Slips(IReadOnlyList<Slip> slips) =>
        slips.Count == 0
            ? ["There are no slips."]
            : Terminal
                .Table([
                    ["slip", "volume", "from", "to"],
                    .. slips.Select(slip =>
                        new[]
                        {
                            slip.Advancing ? "advancing" : "receding",
                            Invariant($"{slip.Volume:G6}"),
                            Invariant($"{slip.From:G6}"),
                            Invariant($"{slip.To:G6}"),
                        }
                    ),
                ])
                .Prepend("");
}
