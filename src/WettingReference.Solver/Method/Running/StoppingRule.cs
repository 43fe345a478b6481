namespace WettingReference.Method.Running;

/// <summary>Step 4 of the algorithm, ‖dₖ₊₁ − dₖ‖ &lt; TOL, and every other way in which a run can end.</summary>
/// <remarks>Failures are tested first, so that a state that is wrong is never reported as one at rest.</remarks>
internal sealed class StoppingRule(Case problem, double dt, double tolerance)
{
    // As the interface passes a node the step has a jump, which is a part of the grid's error. The state at rest can fall
    // in such a jump, and the drop then jitters about it. That is rest if it has gone nowhere for so many steps, by
    // changes that are under the error of redistancing.
    private const int JitterSteps = 20;

    // The test for a stall reads the whole history, so it is not made at every step.
    private const int StepsBetweenTests = 128;

    // A run is still converging if its least change has fallen to this share of what it was in its earlier half.
    private const double ProgressRatio = 0.9;

    // The energy goes to and fro if it turns this often, and its net change is at most this share of its whole travel.
    private const int FewestReversals = 6;
    private const double LargestNetShare = 0.1;

    // A stall with changes under this many cells still counts as rest, with a warning.
    private const double TremorInCells = 0.002;

    /// <summary>How the run stands, and a warning if it counts as at rest only to a lower accuracy.</summary>
    /// <param name="shape">The present interface.</param>
    /// <param name="history">The steps so far.</param>
    /// <param name="gridsError">How far redistancing alone has moved the interface, where the scheme can tell; else 0.</param>
    public (Outcome Outcome, string? Warning) Judge(Interface shape, List<StepRecord> history, double gridsError)
    {
        StepRecord latest = history[^1];
        if (!double.IsFinite(latest.Energy + latest.Change))
        {
            return (Outcome.NotFinite, null);
        }

        if (shape.IsEmpty || shape.TouchesFarBoundary)
        {
            return (shape.IsEmpty ? Outcome.Vanished : Outcome.ReachedFarBoundary, null);
        }

        Outcome goingOn = latest.Step >= problem.Solver.MaxSteps ? Outcome.OutOfSteps : Outcome.Running;
        if (problem.Solver.EndTime is double endTime)
        {
            // Time is a multiple of a rounded step, so accept the step that ends nearest to the time asked for.
            return (latest.Time > endTime - (dt / 2) ? Outcome.ReachedEndTime : goingOn, null);
        }

        // The initial state has a change of zero only because it has not been stepped. A user's tolerance must be met.
        bool mayJitter = problem.Solver.Tolerance is null;
        if ((latest.Step > 0 && latest.Change < tolerance) || (mayJitter && OnlyJitters(history, gridsError)))
        {
            return (Outcome.AtRest, null);
        }

        if (!HasStalled(history))
        {
            return (goingOn, null);
        }

        double tremor = history[(latest.Step / 2)..].Max(step => step.Change);
        if (mayJitter && tremor < TremorInCells * problem.Domain.Spacing)
        {
            return (
                Outcome.AtRest,
                Invariant(
                    $"The tolerance was not met: the drop trembles on the grid by up to {tremor:G2}, and is at rest only to that accuracy. Raise domain.cells."
                )
            );
        }

        return (Outcome.Stalled, null);
    }

    // So near to rest a flow may not show in the energy at all. But its change does not go up and down.
    private static bool OnlyJitters(List<StepRecord> history, double gridsError) =>
        history.Count > JitterSteps
        && history[^(JitterSteps / 2)..].TrueForAll(step => step.Change < gridsError)
        && Reversals(history[^JitterSteps..], step => step.Change) >= FewestReversals
        && GoesNowhere(
            history[^JitterSteps..^(JitterSteps / 2)],
            history[^(JitterSteps / 2)..],
            history[^JitterSteps..]
        );

    private static bool HasStalled(List<StepRecord> history)
    {
        int steps = history.Count - 1;
        return steps >= StepsBetweenTests
            && steps % StepsBetweenTests == 0
            && GoesNowhere(history[1..(steps / 2)], history[(steps / 2)..], history[(steps / 2)..]);
    }

    // The change in a step has got no smaller from the earlier steps to the later, and over a window the energy has gone up
    // and down several times without getting anywhere. A slow flow, even one that gathers speed, moves the energy one way.
    private static bool GoesNowhere(List<StepRecord> earlier, List<StepRecord> later, List<StepRecord> window)
    {
        double travel = window.Zip(window.Skip(1), (before, after) => Math.Abs(after.Energy - before.Energy)).Sum();
        return later.Min(step => step.Change) > ProgressRatio * earlier.Min(step => step.Change)
            && Reversals(window, step => step.Energy) >= FewestReversals
            && Math.Abs(window[^1].Energy - window[0].Energy) <= LargestNetShare * travel;
    }

    private static int Reversals(List<StepRecord> steps, Func<StepRecord, double> quantity)
    {
        double[] rises = [.. steps.Zip(steps.Skip(1), (before, after) => quantity(after) - quantity(before))];
        return rises.Zip(rises.Skip(1)).Count(pair => pair.First * pair.Second <= 0);
    }
}
