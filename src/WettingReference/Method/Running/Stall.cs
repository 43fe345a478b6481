namespace WettingReference;

/// <summary>Tells a run that is going round in circles from one that is merely slow, so that it can stop and say so.</summary>
internal static class Stall
{
    private const int Window = 128;

    // As the interface passes a node the step has a jump of the size of the grid's error. On a coarse grid the state at
    // rest can fall in such a jump, and the drop then trembles about it by a tiny part of a cell.
    private const double TremorInCells = 0.002;

    /// <summary>
    /// A run has stalled if, over its later half, the change in a step has got no smaller and the energy has gone up and
    /// down several times without getting anywhere. A slow flow, even one that gathers speed, moves the energy one way. A mere tremor
    /// counts as rest, with a warning, unless the user has set a tolerance. Null if the run has not stalled.
    /// </summary>
    public static Outcome? Judge(Case problem, List<StepRecord> history)
    {
        int steps = history.Count - 1;
        if (problem.Solver.EndTime is not null || steps < Window || steps % Window != 0)
        {
            return null;
        }

        List<StepRecord> earlier = history[1..(steps / 2)],
            later = history[(steps / 2)..];
        double[] gains = [.. later.Zip(later.Skip(1), (one, next) => next.Energy - one.Energy)];
        int reversals = gains.Zip(gains.Skip(1)).Count(pair => pair.First * pair.Second <= 0);
        bool stalled =
            later.Min(step => step.Change) > 0.9 * earlier.Min(step => step.Change)
            && reversals >= 6
            && Math.Abs(gains.Sum()) <= 0.1 * gains.Sum(Math.Abs);
        bool tremor =
            problem.Solver.Tolerance is null && later.Max(step => step.Change) < TremorInCells * problem.Domain.Spacing;
        return !stalled ? null
            : tremor ? Outcome.AtRest
            : Outcome.Stalled;
    }
}
