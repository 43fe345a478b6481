namespace WettingReference;

/// <summary>Tells a run that is going round in circles from one that is merely slow, so that it can stop and say so.</summary>
internal static class Stall
{
    private const int Window = 256;

    /// <summary>
    /// True if, over the later half of the run, the change in a step has got no smaller and the energy has gone up and
    /// down without getting anywhere. A slow flow, even one that gathers speed, moves the energy one way.
    /// </summary>
    public static bool Shows(List<StepRecord> history)
    {
        int steps = history.Count - 1;
        if (steps < Window || steps % Window != 0)
        {
            return false;
        }

        List<StepRecord> earlier = history[1..(steps / 2)], later = history[(steps / 2)..];
        double travelled = later.Zip(later.Skip(1), (one, next) => Math.Abs(next.Energy - one.Energy)).Sum();
        return later.Min(step => step.Change) > 0.9 * earlier.Min(step => step.Change)
            && Math.Abs(later[^1].Energy - later[0].Energy) <= 0.1 * travelled;
    }
}
