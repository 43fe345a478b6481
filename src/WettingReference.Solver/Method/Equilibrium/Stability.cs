using WettingReference.Method.Corrected;
using WettingReference.Method.Running;
using WettingReference.Shapes;

namespace WettingReference.Method.Equilibrium;

/// <summary>Whether a small disturbance of a state in balance grows from step to step.</summary>
/// <remarks>This is the power method, which finds the leading eigenvalue μ of the step. The state is unstable if μ &gt; 1.</remarks>
internal static class Stability
{
    // Small enough for the step to be linear in it, and far above the step's own jumps in 3D.
    private const double DisturbanceInCells = 0.02;

    // A disturbance that has shrunk to this share of itself held no growing part. One that has grown so much is one.
    private const double Gone = 0.03;
    private const double Grown = 3;

    // μ is taken over the time R²/8, in which the slowest shape of a half disc shrinks to 0.73 of itself. It has
    // settled once it changes by less than this. The same margin keeps a neutral state from being called unstable.
    private const double Margin = 0.002;
    private const int FewestRounds = 8;
    private const int MostRounds = 40;

    public static bool Grows(State state, ICutInterface cut, double dt) =>
        !IsKnownToBeStable(state, cut) && Growth(state, cut, dt) > 1 + Margin;

    // One drop on a homogeneous surface is stable if it is weightless, or sits on the level wall. That is the commonest case.
    // The paper's sweeps are spared too: a mirror keeps their drop in place, and they take many steps for each round.
    private static bool IsKnownToBeStable(State state, ICutInterface cut)
    {
        Case problem = state.Case;
        bool isOnTheWall = cut.ContactSamples.All(sample => sample.Surface == SolidGeometry.FlatWall);
        bool sits = problem.Liquid.Gravity == 0 || (problem.Liquid is { Gravity: > 0, Tilt: 0 } && isOnTheWall);
        bool isAPapersSweep = problem.Domain.Mirror && problem.Sweep is not null && problem.Solver.HasPapersHeatStep;
        return sits && (isAPapersSweep ? cut.Shape.Pieces.Count == 1 : !state.Solids.HasBarrierNear(cut.Shape));
    }

    // μ, from v ← step(φ + v) − step(φ). Taking the difference leaves out what little motion the state still has.
    private static double Growth(State state, ICutInterface cut, double dt)
    {
        // The corrected scheme's rest depends on neither δt nor friction, so it is tried with the quickest.
        Case problem = state.Case;
        bool isPapers = problem.Solver.HasPapersHeatStep;
        double round = Defaults.Dt(problem with { Solver = new() { Scheme = Scheme.Corrected } }, state.Volume);
        if (!isPapers)
        {
            problem = problem with { Wall = problem.Wall with { Friction = 0 } };
            dt = round;
        }

        State probe = State.For(problem, state.Stages, state.Solids, state.Volume);
        void Step(TrialStep trial)
        {
            trial.Anchors = state.Anchors;
            probe.Accept(trial, correctsVolume: isPapers && problem.Liquid.HoldsVolume);
            probe.Diffuse(dt, trial);
        }

        // drift = step(φ) − φ
        var drift = new TrialStep(state.Diffused.Copy());
        Step(drift);
        drift.Field.AddScaled(-1, state.Diffused);

        // A move along a neutral mode neither grows nor dies, so the disturbance has none.
        var neutral = new NeutralModes(cut, state.Distance, problem);
        var disturbed = new TrialStep(Disturbed(state.Diffused, problem, cut.Shape));
        double Size()
        {
            double[] displacement = neutral.Displacement(state.Diffused, disturbed.Field);
            neutral.MoveBack(disturbed.Field, neutral.ProjectOut(displacement));
            return Math.Sqrt(VectorLoops.Dot(displacement, displacement));
        }

        int stepsInARound = (int)Math.Clamp(Math.Round(round / dt), 1, (problem.Solver.MaxSteps / MostRounds) + 1);
        double first = Size();
        double size = first;
        double growth = 0;
        for (int rounds = 1; rounds <= MostRounds && size < Grown * first; rounds++)
        {
            for (int step = 0; step < stepsInARound; step++)
            {
                Step(disturbed);
                disturbed.Field.AddScaled(-1, drift.Field);
            }

            double earlierGrowth = growth;
            growth = Size() / size;
            size *= growth;
            if (size < Gone * first || (rounds >= FewestRounds && Math.Abs(growth - earlierGrowth) < Margin / 4))
            {
                break;
            }
        }

        return growth;
    }

    // Waves as long as the drop, at phases with no symmetry, so that each slow shape has its part in them.
    private static ILevelSet Disturbed(ILevelSet balanced, Case problem, Interface shape)
    {
        double radius = Defaults.Radius(shape.Grid.Geometry, shape.Volume);
        double size = DisturbanceInCells * shape.Grid.Spacing;
        double middle = Interval.Around(shape.Pieces, 0).Middle;
        double Wave(double along) => Math.Sin((along / radius) + 0.7);
        ILevelSet field = balanced.Copy();
        foreach (int node in field.ValidNodes(first: default, last: shape.Grid.NodeAt(shape.Grid.Nodes - 1)))
        {
            var (x, y, z) = shape.Grid.PlaceOf(node);
            field[node] += size * (Wave(x - middle) + Wave(y) + Wave(z)) / 2;
        }

        if (problem.Domain.Mirror)
        {
            field.Symmetrize();
        }

        return field;
    }
}
