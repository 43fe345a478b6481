using System.Diagnostics;
using WettingReference.Method;
using WettingReference.Shapes.Plane;

namespace WettingReference.Python;

/// <summary>Times the stages of real steps, for scripts/bench.</summary>
internal sealed class StageTimes : Stages, IHeatStep, IRedistancer
{
    private readonly double[] seconds = new double[3];
    private IHeatStep? diffusion;
    private IRedistancer? redistancer;

    public Interface? Traced => redistancer!.Traced;

    /// <summary>The mean seconds of a step, of its three stages, and of one copy of the field; then the bytes that a run holds.</summary>
    public static double[] Measure(Case problem, int steps)
    {
        var times = new StageTimes();
        long before = GC.GetTotalMemory(forceFullCollection: true);
        var run = new Simulation(problem, times);
        run.Step();
        long bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        var copy = run.Field.Copy();
        Array.Clear(times.seconds);
        double whole = 0,
            copying = 0;
        for (int step = 0; step < steps; step++)
        {
            whole += Time(() => InputException.Unless(run.Step(), $"The run ended before {steps} steps."));
            copying += Time(() => run.Field.Values.CopyTo(copy.Values));
        }

        return [whole / steps, .. times.seconds.Select(sum => sum / steps), copying / steps, bytes];
    }

    public override IHeatStep HeatStep(Case problem, Grid grid, double dt, IRedistancer redistancer)
    {
        diffusion = base.HeatStep(problem, grid, dt, this.redistancer!);
        return this;
    }

    public override IRedistancer Redistancer(Grid grid, SolverSettings settings, Load? load)
    {
        redistancer = base.Redistancer(grid, settings, load);
        return this;
    }

    public override Interface CorrectVolume(Field distance, double volume, Interface? traced)
    {
        Interface? shape = null;
        seconds[2] += Time(() => shape = base.CorrectVolume(distance, volume, traced));
        return shape!;
    }

    void IHeatStep.Apply(Field distance, Field result) => seconds[0] += Time(() => diffusion!.Apply(distance, result));

    void IRedistancer.Apply(Field field, Field result) => seconds[1] += Time(() => redistancer!.Apply(field, result));

    private static double Time(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
