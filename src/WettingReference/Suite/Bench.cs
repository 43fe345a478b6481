using WettingReference.Method;

namespace WettingReference.Suite;

/// <summary>What the studies run on: the stages under test, and the drops that many of them share.</summary>
internal sealed record Bench(Stages Stages, CancellationToken Cancellation)
{
    /// <summary>A half disc or a hemisphere in the middle of a unit box, or <paramref name="offset"/> from it.</summary>
    public static Case Drop(
        Scheme scheme,
        double angle,
        int cells,
        Geometry geometry = Geometry.Planar,
        double radius = 0.25,
        double offset = 0
    ) =>
        new()
        {
            Domain = Box(geometry, cells),
            Wall = new Wall { Angle = angle },
            Drops = [new Cap { Center = CenterOf(geometry, offset), HalfWidth = radius }],
            Solver = new SolverSettings { Scheme = scheme },
        };

    public static Domain Box(Geometry geometry, int cells) =>
        new()
        {
            Geometry = geometry,
            Cells = cells,
            Size = geometry == Geometry.ThreeD ? [1, 1, 1] : [1, 1],
        };

    public static double[] CenterOf(Geometry geometry, double offset) =>
        geometry switch
        {
            Geometry.Planar => [0.5 + offset],
            Geometry.Axisymmetric => [0],
            _ => [0.5 + offset, 0.5 - (offset / 2)],
        };

    public static string NameOf(Geometry geometry) =>
        geometry == Geometry.ThreeD ? "3d" : geometry.ToString().ToLowerInvariant();

    public static void Require(bool condition, string failure)
    {
        if (!condition)
        {
            throw new LevelFailedException(failure);
        }
    }

    /// <summary>Runs a case to whatever end. The suite shares the cores among studies, so on one thread.</summary>
    public Result Attempt(Case problem, Action<Simulation>? watch = null) =>
        new Simulation(OnOneThread(problem), Stages).Run(watch, Cancellation);

    /// <summary>Traces a loop, every volume of which must come to rest.</summary>
    public SweepResult Sweep(Case problem)
    {
        SweepResult result = new Sweep(OnOneThread(problem), Stages).Run(null, Cancellation);
        Require(result.Converged, "a volume did not come to rest");
        return result;
    }

    /// <summary>Runs a case to its end, which it must reach.</summary>
    public Result Solve(Case problem, Action<Simulation>? watch = null)
    {
        Result result = Attempt(problem, watch);
        Require(result.Converged, $"the run ended as {result.Outcome}");
        return result;
    }

    /// <summary>The same, without the repeats that look for a close call, which would triple the time in 3D.</summary>
    public Result SolveOnce(Case problem)
    {
        Result result = new Simulation(OnOneThread(problem), Stages).RunOnItsOwnGrid(watch: null, Cancellation);
        Require(result.Converged, $"the run ended as {result.Outcome}");
        return result;
    }

    /// <summary>The cell size, and the distance from the known answer.</summary>
    public (double Size, double Error) ErrorByCell(Case problem) => (problem.Domain.Spacing, Error(Solve(problem)));

    /// <summary>The time step, and the distance from the known answer.</summary>
    public (double Size, double Error) ErrorByStep(Case problem) =>
        Solve(problem) is var result ? (result.Dt, Error(result)) : default;

    public static double Error(Result result) => Accuracy.Of(result)?.Error ?? double.NaN;

    private static Case OnOneThread(Case problem) => problem with { Solver = problem.Solver with { Threads = 1 } };
}
