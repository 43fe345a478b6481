using WettingReference.Method.Equilibrium;

namespace WettingReference.Method.Running;

/// <summary>Step 4 of the algorithm, ‖dₖ₊₁ − dₖ‖ &lt; TOL, and every other way in which a run can end.</summary>
/// <remarks>Failures are tested first, so that a state that is wrong is never reported as one at rest.</remarks>
internal sealed class StoppingRule(Case problem, double dt, double tolerance)
{
    public Outcome Judge(Interface shape, List<StepRecord> history)
    {
        StepRecord latest = history[^1];
        if (!double.IsFinite(latest.Energy + latest.Change))
        {
            return Outcome.NotFinite;
        }

        if (shape.IsEmpty)
        {
            return Outcome.Vanished;
        }

        if (shape.TouchesFarBoundary)
        {
            return Outcome.ReachedFarBoundary;
        }

        // Time is a multiple of a rounded step, so accept the step that ends nearest to the time asked for.
        double? endTime = problem.Solver.EndTime;
        if (endTime is not null && latest.Time > endTime - (dt / 2))
        {
            return Outcome.ReachedEndTime;
        }

        // The initial state has a change of zero only because it has not been stepped.
        if (endTime is null && latest.Step > 0 && latest.Change < tolerance)
        {
            return Outcome.AtRest;
        }

        Outcome? stalled = Stall.Judge(problem, history);
        if (stalled is not null)
        {
            return stalled.Value;
        }

        return latest.Step >= problem.Solver.MaxSteps ? Outcome.OutOfSteps : Outcome.Running;
    }
}
