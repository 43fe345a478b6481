using System.Diagnostics;
using WettingReference.Method;

namespace WettingReference.Python;

/// <summary>Times the stages of real steps, for scripts/bench.</summary>
internal static class StageTimes
{
    /// <summary>The mean seconds of a step, of its three stages, and of one copy of the field; then the bytes that a run holds.</summary>
    public static double[] Measure(Case problem, int steps)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        var run = new Simulation(problem);
        run.Step();
        long bytes = GC.GetTotalMemory(forceFullCollection: true) - before;

        // The stages are timed on a twin of the run, which takes the same steps.
        var twin = new Simulation(problem);
        twin.Step();
        var trial = new TrialStep(twin.Field.Copy());
        var copy = twin.Field.Copy();
        var seconds = new double[5];
        for (int step = 0; step < steps; step++)
        {
            seconds[0] += Time(() => InputException.Unless(run.Step(), $"The run ended before {steps} steps."));
            seconds[1] += Time(() => twin.State.Diffuse(twin.Dt, trial));
            seconds[2] += Time(() => twin.State.Redistance(trial));
            seconds[3] += Time(twin.State.CorrectVolume);
            seconds[4] += Time(() => twin.State.SignedDistance().Values.CopyTo(copy.Values));
        }

        return [.. seconds.Select(sum => sum / steps), bytes];
    }

    private static double Time(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
