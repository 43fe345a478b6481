using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Running;
using WettingReference.Shapes;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Equilibrium;

/// <summary>The last part of step 4: a state that has stopped moving is at rest only if it is in balance, and stable.</summary>
/// <remarks>
/// A flow that starts symmetric can end on a saddle, and a weak pull can be held by the grid. So the state itself is
/// tested: for the wall's pull on it, and for how a small disturbance of it fares from step to step. That is the power
/// method, which finds the leading eigenvalue μ of the step. The state is unstable if μ &gt; 1.
/// </remarks>
internal static class Stability
{
    // Small enough for the step to be linear in it, and far above the step's own jumps in 3D.
    private const double DisturbanceInCells = 0.02;

    // A disturbance that has shrunk to this share of itself held no growing part. One that has grown so much is one.
    private const double Gone = 0.03;
    private const double Grown = 3;

    // In 3D the step's own jumps on a sharp edge keep up a twentieth of a disturbance, which therefore never goes.
    private const double GoneIn3D = 0.1;

    // μ is taken over the time R²/8, in which the slowest shape of a half disc shrinks to 0.73 of itself. It has
    // settled once it changes by less than this. The same margin keeps a neutral state from being called unstable.
    private const double Margin = 0.002;
    private const int FewestRounds = 8;
    private const int MostRounds = 40;

    /// <summary>The outcome of a run that has stopped moving, with its reason if that is not rest.</summary>
    public static (Outcome Outcome, string? Reason) Judge(
        Case problem,
        Stages stages,
        Field diffused,
        Interface shape,
        double dt
    )
    {
        // The corrected scheme pins on an edge exactly, and in 3D nearly. The paper's stops within its blur of the edge.
        double h = shape.Grid.Spacing;
        double reach = problem.Solver.HasPapersHeatStep ? Math.Max(2 * h, 3 * Math.Sqrt(dt)) : h / 2;
        bool isPatterned = problem.IsPapersModel && !problem.Wall.IsUniform;
        if (isPatterned && WallPull.Direction(shape, problem, reach) is string direction)
        {
            string orCorrect = problem.Solver.HasPapersHeatStep ? ", or use scheme = \"corrected\"" : "";
            return (
                Outcome.Stalled,
                $"The drop has stopped, but is not at rest: the wall still pulls it toward {direction}, too weakly to move it over this grid. Start it further that way, or raise domain.cells{orCorrect}."
            );
        }

        // On a footprint of a few cells it is the grid that would be tested. Such a drop has its own warning.
        bool isUnstable =
            IsInDoubt(problem, shape.Pieces.Count)
            && !(shape is SolidInterface seated && seated.HasOnlyOneRest(problem))
            && (shape.Pieces.Count > 1 || Trust.IsResolved(shape))
            && (
                (isPatterned && IsOnACrest(problem, shape, reach))
                || Growth(problem, stages, diffused, shape, dt) > 1 + Margin
            );
        if (!isUnstable)
        {
            return (Outcome.AtRest, null);
        }

        string how =
            shape.Pieces.Count > 1
                ? "the drops share one volume, and the least difference would move it from one to another"
                : "the least disturbance would grow";
        return (
            Outcome.Unstable,
            $"The liquid is in an exact balance, which is unstable: {how}. Start it off that balance, or set solver.end_time."
        );
    }

    /// <summary>One drop that is not pendant is stable on a uniform wall. That is known, and it is the commonest case.</summary>
    /// <remarks>The paper's sweeps are spared too: a mirror keeps their drop in place, and they take many steps for each round.</remarks>
    public static bool IsInDoubt(Case problem, int drops)
    {
        bool cannotSlide = problem.Domain.Mirror && problem.Sweep is not null && problem.Solver.HasPapersHeatStep;
        return drops > 1 || problem.Liquid.Gravity < 0 || !(problem.IsUniform || cannotSlide);
    }

    private static bool IsOnACrest(Case problem, Interface shape, double reach) =>
        !problem.Solver.HasPapersHeatStep
        && WallPull
            .Axes(problem)
            .Any(axis =>
                WallPull.Sign(shape, problem.Wall, axis, reach / 4) > 0
                && WallPull.Sign(shape, problem.Wall, axis, -reach / 4) < 0
            );

    // μ, from v ← step(φ + v) − step(φ). Taking the difference leaves out what little motion the state still has.
    private static double Growth(Case problem, Stages stages, Field diffused, Interface shape, double dt)
    {
        // The corrected scheme's rest depends on neither δt nor friction, so it is tried with the quickest.
        Grid grid = shape.Grid;
        double round = Defaults.Dt(problem with { Solver = new() { Scheme = Scheme.Corrected } }, shape.Volume);
        if (!problem.Solver.HasPapersHeatStep)
        {
            problem = problem with { Wall = problem.Wall with { Friction = 0 } };
            dt = round;
        }

        IRedistancer redistancer = stages.Redistancer(grid, problem.Solver, Stages.LoadOf(problem, grid));
        IHeatStep heatStep = stages.HeatStep(problem, grid, dt, redistancer);
        double volume = problem.Volume();
        var distance = new Field(grid);
        void Step(Field field)
        {
            redistancer.Apply(field, distance);
            if (problem.Liquid.HoldsVolume)
            {
                stages.CorrectVolume(distance, volume, redistancer.Traced);
            }

            heatStep.Apply(distance, field);
        }

        // drift = step(φ) − φ
        Field drift = diffused.Copy();
        Step(drift);
        VectorLoops.AddScaled(drift.Values, -1, diffused.Values);

        Field disturbed = Disturbance(problem, shape);
        if (shape is SurfaceInterface surface)
        {
            foreach (int axis in FreeSlides.AxesOfTheWall(surface, problem))
            {
                TakeOutSlide(disturbed, diffused, shape, axis);
            }
        }

        VectorLoops.AddScaled(disturbed.Values, 1, diffused.Values);
        var change = new ShapeChange(shape, problem);
        double Size()
        {
            double[] displacement = change.Between(diffused, disturbed).Displacement;
            return Math.Sqrt(ShapeChange.Dot(displacement, displacement));
        }

        int stepsInARound = (int)Math.Clamp(Math.Round(round / dt), 1, problem.Solver.MaxSteps / MostRounds + 1);
        double first = Size();
        double gone = (grid.Is3D ? GoneIn3D : Gone) * first;
        double size = first;
        double growth = 0;
        for (int rounds = 1; rounds <= MostRounds && size < Grown * first; rounds++)
        {
            for (int step = 0; step < stepsInARound; step++)
            {
                Step(disturbed);
                VectorLoops.AddScaled(disturbed.Values, -1, drift.Values);
            }

            double earlierGrowth = growth;
            growth = Size() / size;
            size *= growth;
            if (size < gone || (rounds >= FewestRounds && Math.Abs(growth - earlierGrowth) < Margin / 4))
            {
                break;
            }
        }

        return growth;
    }

    // A drop that is slid along a stripe meets the grid differently, and its shape changes by a twentieth of the slide.
    // That change does not die away, and would pass for growth. A slide adds a multiple of ∂φ/∂x, or of ∂φ/∂y, to φ.
    private static void TakeOutSlide(Field disturbance, Field state, Interface shape, int axis)
    {
        Grid grid = state.Grid;
        int stride = axis == 0 ? 1 : grid.Columns;
        int cells = grid.Cells[axis];
        var slide = new Field(grid);
        for (int node = 0; node < grid.Nodes; node++)
        {
            double position = grid.IndicesOf(node)[axis];
            if (position > 0 && position < cells)
            {
                slide.Values[node] = state.Values[node + stride] - state.Values[node - stride];
            }
        }

        double[] slideOnShape = Array.ConvertAll(shape.Crossings, at => at.Sample(slide.Values));
        double[] disturbanceOnShape = Array.ConvertAll(shape.Crossings, at => at.Sample(disturbance.Values));
        double share = ShapeChange.Dot(disturbanceOnShape, slideOnShape) / ShapeChange.Dot(slideOnShape, slideOnShape);
        VectorLoops.AddScaled(disturbance.Values, -share, slide.Values);
    }

    // Waves as long as the drop, at phases with no symmetry, so that each slow shape has its part in them.
    private static Field Disturbance(Case problem, Interface shape)
    {
        double radius = Defaults.Radius(shape.Grid.Geometry, shape.Volume);
        double size = DisturbanceInCells * shape.Grid.Spacing;
        double middle = Interval.Around(shape.Pieces, 0).Middle;
        double Wave(double along) => Math.Sin((along / radius) + 0.7);
        Field field = Field.FromFunction(shape.Grid, (x, y, z) => size * (Wave(x - middle) + Wave(y) + Wave(z)) / 2);
        if (problem.Domain.Mirror)
        {
            field.Symmetrize();
        }

        return field;
    }
}
