namespace WettingReference.Method.Running;

/// <summary>Step 4 of the algorithm, ‖dₖ₊₁ − dₖ‖ &lt; TOL, and every other way in which a run can end.</summary>
/// <remarks>Failures are tested first, so that a state that is wrong is never reported as one at rest.</remarks>
internal sealed class StoppingRule(Case problem, double dt, double tolerance)
{
    // As the interface passes a node the step has a jump, which is a part of the grid's error. The state at rest can fall
    // in such a jump, and the drop then jitters about it. That is rest if the change has reached no new low for so many
    // steps, and has stayed under the error of redistancing.
    private const int StepsWithoutALow = 10;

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

    // A flow that dies away or gathers speed, however slowly, does not go up and down.
    private static bool OnlyJitters(List<StepRecord> history, double gridsError)
    {
        if (history.Count <= 2 * StepsWithoutALow)
        {
            return false;
        }

        double low = history[^(2 * StepsWithoutALow)..^StepsWithoutALow].Min(step => step.Change);
        return history[^StepsWithoutALow..]
                .TrueForAll(step => step.Change > ProgressRatio * low && step.Change < gridsError)
            && Reversals([.. history[^(2 * StepsWithoutALow)..].Select(step => step.Change)]) >= FewestReversals;
    }

    // Over the later half of the run, the change in a step has got no smaller, and the energy has gone up and down several
    // times without getting anywhere. A slow flow, even one that gathers speed, moves the energy one way.
    private static bool HasStalled(List<StepRecord> history)
    {
        int steps = history.Count - 1;
        if (steps < StepsBetweenTests || steps % StepsBetweenTests != 0)
        {
            return false;
        }

        List<StepRecord> later = history[(steps / 2)..];
        double[] energies = [.. later.Select(step => step.Energy)];
        double travel = energies.Zip(energies.Skip(1), (before, after) => Math.Abs(after - before)).Sum();
        return later.Min(step => step.Change) > ProgressRatio * history[1..(steps / 2)].Min(step => step.Change)
            && Reversals(energies) >= FewestReversals
            && Math.Abs(energies[^1] - energies[0]) <= LargestNetShare * travel;
    }

    private static int Reversals(double[] series) =>
        Enumerable
            .Range(2, series.Length - 2)
            .Count(k => (series[k] - series[k - 1]) * (series[k - 1] - series[k - 2]) <= 0);
}
