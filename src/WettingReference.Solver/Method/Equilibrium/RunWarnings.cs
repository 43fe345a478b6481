using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Method.Paper;
using WettingReference.Method.Running;

namespace WettingReference.Method.Equilibrium;

/// <summary>After a run, finds the reasons for which its result should not be trusted. It changes nothing.</summary>
/// <remarks>Each test gives a warning with its remedy, or null.</remarks>
internal static class RunWarnings
{
    // A step's own error changes the energy by a small part of one cell's face. A stray piece adds several whole ones.
    private const double LargestGainInCells = 2;

    public static IEnumerable<string> Of(Result result)
    {
        // The far boundary cuts the drop, so that its measures say nothing more.
        if (result.Outcome == Outcome.ReachedFarBoundary)
        {
            return [RiseInEnergy(result) ?? Endings.Explain(result)!];
        }

        string?[] findings =
        [
            result.Reason ?? Endings.Explain(result),
            RiseInEnergy(result),
            Resolution.Warning(result.Case, result.Interface) ?? ThinSolidsOnThePath(result),
            Resolution.OfTheStart(result.Case),
            TimeStepWarnings.OutOfScale(result),
            .. result.Case.Solver.HasPapersHeatStep
                ? PaperWarnings.Of(result)
                : [TimeStepWarnings.NarrowStripes(result.Case)],
            ChangeOfTopology(result) ?? EquilibriumTest.Imbalance(result),
        ];

        // This leaves out the nulls.
        return findings.OfType<string>();
    }

    // A state of a sweep has no drops of its own, and began close to where it is.
    private static string? ThinSolidsOnThePath(Result result)
    {
        Case problem = result.Case;
        if (result.Interface is not CutCurves ended || problem.Drops.Count == 0 || problem.Solids.Count == 0)
        {
            return null;
        }

        return ThinSolids.OnTheWay((CutCurves)ended.Solid.Trace(InitialBand.Of(problem), problem.Liquid), ended);
    }

    // Changes of topology that the grid may have caused, or that the model does not follow as a real liquid would.
    private static string? ChangeOfTopology(Result result)
    {
        TopologyChange[] kinds = [.. result.Events.Select(change => change.Kind)];
        int broke = Array.IndexOf(kinds, TopologyChange.BreakUp);
        if (broke >= 0 && Array.LastIndexOf(kinds, TopologyChange.Vanishing) > broke)
        {
            return Invariant(
                $"The liquid broke up at t = {result.Events[broke].Time:G4}. Its parts still share one volume, so one then grew until another had vanished. Set solver.end_time to see them just after the break."
            );
        }

        bool isAfloat = result.Interface.Footprint.Count == 0;
        if (result.Outcome == Outcome.AtRest && isAfloat && kinds.Contains(TopologyChange.LiftOff))
        {
            return "The drop has left the wall and rests in the air. Its footprint may have been too narrow for the grid or for solver.dt; refine both.";
        }

        Case problem = result.Case;
        bool beganAfloat =
            problem.Drops.All(drop => drop.Bounds(problem.Domain)[^1].Min > 0) && kinds is [TopologyChange.Landing, ..];
        bool isOnOneSurface = problem.Drops.Count > 0 && !isAfloat && result.Interface.Pieces.Count == 1;
        if (result.Outcome == Outcome.AtRest && beganAfloat && isOnOneSurface && problem.Liquid.Gravity <= 0)
        {
            return "The drop has landed without gravity. The solver closes a gap of a few cells, or of about √dt; to see whether it would really land, refine both.";
        }

        return null;
    }

    // The flow only ever lowers the energy, less a reservoir's work.
    private static string? RiseInEnergy(Result result)
    {
        if (result.Interface is not CutSurface)
        {
            return null;
        }

        Liquid liquid = result.Case.Liquid;
        double pressure = liquid.Gravity * (liquid.Level ?? 0);
        double Energy(StepRecord record) => record.Energy - (pressure * record.Volume);
        double allowed = LargestGainInCells * result.Grid.Spacing * result.Grid.Spacing;
        foreach (var (before, after) in result.History.Zip(result.History.Skip(1)))
        {
            if (Energy(after) - Energy(before) > allowed)
            {
                return Invariant(
                    $"Step {after.Step} raised the energy, which the flow cannot do: the interface has bent more sharply at a contact line than the grid can follow. Raise domain.cells, or start nearer to the contact angle."
                );
            }
        }

        return null;
    }
}
