using System.CommandLine;
using WettingReference.Common;
using WettingReference.Reports;
using static System.FormattableString;

namespace WettingReference.Cli;

/// <summary>wetting run</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("run", "Solve a case.")
        {
            Flags.CasePath,
            Flags.Set,
            Flags.Out,
            Destination.Resume,
            Destination.Every,
        };
        command.SetAction(parsed =>
        {
            var problem = parsed.Case();
            var destination = new Destination(parsed.Folder(), parsed, terminal);
            var result = destination.Finished("run", problem, ResultFiles.Load)
                ?? Solve(problem, destination, terminal);
            terminal.Show(() => JsonReport.Of(result), () => Summary(result));
            terminal.Warn(Accuracy.WarningsOf(result));
            return result.Converged ? 0 : 1;
        });
        return command;
    }

    /// <summary>The lines that a run and a known answer share.</summary>
    public static IEnumerable<(string, string)> Measures(
        Geometry geometry,
        double volume,
        double energy,
        double height,
        IReadOnlyList<Interval> footprint
    ) =>
        [
            ("volume", Invariant($"{volume:G10}{(geometry == Geometry.Planar ? " (an area)" : "")}")),
            ("energy", Invariant($"{energy:G10}")),
            ("height", Invariant($"{height:G10}")),
            (
                "footprint",
                footprint.Count == 0
                    ? "none"
                    : string.Join(
                        " by ",
                        footprint.Select(extent => Invariant($"{extent.Min:G10} to {extent.Max:G10}"))
                    )
            ),
        ];

    private static Result Solve(Case problem, Destination destination, Terminal terminal)
    {
        var run = destination.Open(() => new Simulation(problem), path => Checkpoint.ResumeRun(problem, path));
        var result = destination.Keeper.Run(
            run,
            () =>
                terminal.Progress(() =>
                    $"step {run.Latest.Step}   t = {run.Latest.Time:G4}   energy {run.Latest.Energy:F9}   change {run.Latest.Change:0.0e+0}"
                ),
            terminal.Cancellation
        );
        destination.Write(result);
        if (result.Outcome == Outcome.OutOfSteps)
        {
            destination.Keeper.Keep(run);
        }
        else
        {
            destination.Keeper.Remove();
        }

        return result;
    }

    private static IEnumerable<string> Summary(Result result)
    {
        var (shape, grid) = (result.Interface, result.Grid);
        string ending = result.Outcome switch
        {
            Outcome.AtRest => "At rest",
            Outcome.ReachedEndTime => Invariant($"Reached t = {result.Time:G6}"),
            _ => $"NOT CONVERGED ({Names.Of(result.Outcome).Replace('_', ' ')})",
        };
        var facts = Measures(grid.Geometry, shape.Volume, result.Energy, shape.Height, shape.Footprint).ToList();
        foreach (Contact contact in shape.Contacts)
        {
            string height = result.Case.Solids.Count > 0 ? Invariant($", height {contact.Y:G7}") : "";
            facts.Add(("contact", Invariant($"{contact.Angle:F3}° at x = {contact.X:G7}{height}")));
        }

        facts.AddRange(
            shape.ContactLines.Select(line =>
                ("contact", Invariant($"{line.Angles.Min():F3}° to {line.Angles.Max():F3}° along a line"))
            )
        );
        facts.AddRange(shape.CapAngle is { } angle ? [("cap angle", Invariant($"{angle:F3}°"))] : []);
        if (result.Bodies.Count > 0)
        {
            var (ofPressure, ofAngle, ofForce) = result.Residuals;
            facts.Add(("pressure", Invariant($"{result.Pressure:G10}")));
            facts.AddRange(ExactCommand.ForceFacts(result.Forces));
            facts.Add(("residuals", Invariant($"pressure {ofPressure:0.0e0}, angle {ofAngle:0.0e0}°, force {ofForce:0.0e0}")));
        }

        foreach (double rounding in result.Roundings.OfType<double>().Distinct())
        {
            facts.Add(("rounding", Invariant($"edges have a radius of {rounding:G6}, which is {rounding / grid.Spacing:G3} cells")));
        }

        facts.AddRange(result.WhyNoField is string why ? [("no field", why)] : []);
        foreach (var (time, kind) in result.Events)
        {
            facts.Add(("event", Invariant($"{Names.Of(kind).Replace('_', '-')} at t = {time:G4}")));
        }

        if (result.Uncertainty is double uncertainty)
        {
            facts.Add(("uncertainty", $"{ReportTables.Scientific(uncertainty)}, estimated from coarser grids"));
        }

        facts.AddRange(
            Accuracy.Of(result) is { } accuracy
                ? [("error", $"{ReportTables.Scientific(accuracy.Error)} from the exact {accuracy.Answer.Name}")]
                : []
        );
        return
        [
            Invariant(
                $"{ending} after {result.Steps} steps in {result.Seconds:F2} s: {Names.Of(result.Case.Solver.Scheme)} scheme, {Names.Of(grid.Geometry)}, {string.Join(" × ", grid.Cells)} cells, dt = {result.Dt:G4}."
            ),
            .. Terminal.Facts(facts),
        ];
    }
}
