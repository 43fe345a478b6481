namespace WettingReference.Method.Equilibrium;

/// <summary>
/// Part of step 4: tells a run that is going round in circles from one that is merely slow, so that it can stop and say so.
/// </summary>
internal static class Stall
{
    // The test reads the whole history, so it is not made at every step.
    private const int StepsBetweenTests = 128;

    // A run is still converging if its least change has fallen to this share of what it was in its earlier half.
    private const double ProgressRatio = 0.9;

    // The energy goes to and fro if it turns this often, and its net change is at most this share of its whole travel.
    private const int FewestReversals = 6;
    private const double LargestNetShare = 0.1;

    // As the interface passes a node the step has a jump of the size of the grid's error. On a coarse grid the state at
    // rest can fall in such a jump, and the drop then trembles about it by a tiny part of a cell.
    private const double TremorInCells = 0.002;

    /// <summary>
    /// A run has stalled if, over its later half, the change in a step has got no smaller and the energy has gone up and
    /// down several times without getting anywhere. A slow flow, even one that gathers speed, moves the energy one way.
    /// A mere tremor counts as rest, with a warning, unless the user has set a tolerance.
    /// Null if the run has not stalled.
    /// </summary>
    public static Outcome? Judge(Case problem, List<StepRecord> history)
    {
        int steps = history.Count - 1;
        if (problem.Solver.EndTime is not null || steps < StepsBetweenTests || steps % StepsBetweenTests != 0)
        {
            return null;
        }

        List<StepRecord> earlier = history[1..(steps / 2)];
        List<StepRecord> later = history[(steps / 2)..];
        double leastEarlier = earlier.Min(step => step.Change);
        double leastLater = later.Min(step => step.Change);
        bool stalled = leastLater > ProgressRatio * leastEarlier && EnergyGoesToAndFro(later);
        if (!stalled)
        {
            return null;
        }

        double largestLater = later.Max(step => step.Change);
        if (problem.Solver.Tolerance is null && largestLater < TremorInCells * problem.Domain.Spacing)
        {
            return Outcome.AtRest;
        }

        return Outcome.Stalled;
    }

    private static bool EnergyGoesToAndFro(List<StepRecord> records)
    {
        int reversals = 0;
        double netGain = 0;
        double travel = 0;
        double previousGain = 0;
        for (int k = 1; k < records.Count; k++)
        {
            double gain = records[k].Energy - records[k - 1].Energy;
            if (k > 1 && previousGain * gain <= 0)
            {
                reversals++;
            }

            netGain += gain;
            travel += Math.Abs(gain);
            previousGain = gain;
        }

        return reversals >= FewestReversals && Math.Abs(netGain) <= LargestNetShare * travel;
    }
}
