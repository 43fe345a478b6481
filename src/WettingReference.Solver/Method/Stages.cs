using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Method.Distance;
using WettingReference.Method.Flat;
using WettingReference.Method.Paper;
using WettingReference.Problem;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method;

// What the loop in Simulation asks of steps 1 to 3, and the choice of who does each.

/// <summary>Step 1 of any scheme.</summary>
internal interface IHeatStep
{
    void Apply(Field distance, Field result);
}

/// <summary>Step 2, by either method.</summary>
internal interface IRedistancer
{
    /// <summary>The interface that was last measured to, if this method traces one.</summary>
    Interface? Traced { get; }

    void Apply(Field field, Field result);
}

/// <summary>What a wall with advancing and receding angles remembers from step to step.</summary>
internal interface IAnchors
{
    /// <summary>All of it, for a checkpoint.</summary>
    double[] Stored { get; }

    /// <summary>Takes the anchors of a checkpoint, or else drops them where the interface meets the wall.</summary>
    void Begin(Interface shape, double[]? stored);

    /// <summary>Drags them along wherever the interface has come loose.</summary>
    void Follow(Interface shape);
}

/// <summary>
/// Chooses the three stages for a case. The loop and the convergence suite get their stages only from here, so a test
/// can put a faulty one in and see that the suite notices.
/// </summary>
internal class Stages
{
    public static Stages Standard { get; } = new();

    /// <summary>What the corrected scheme adds to the curvature of a plane curve. The other schemes have no use for it.</summary>
    public static Load? LoadOf(Case problem, Grid grid) =>
        problem.Solver.Scheme == Scheme.Corrected && !grid.Is3D
            ? new Load(grid, problem.Liquid.Gravity) { Up = problem.Liquid.Up }
            : null;

    /// <summary>What advancing and receding angles remember, where the stages allow them.</summary>
    public virtual IAnchors? Anchors => null;

    /// <summary>These stages, or others if the case asks for them.</summary>
    public virtual Stages For(Case problem)
    {
        if (SolidStages.Suits(problem))
        {
            return new SolidStages(problem);
        }

        if (SpaceStages.Suits(problem))
        {
            return new SpaceStages(problem);
        }

        return problem.Solver.Scheme == Scheme.Plain ? new PlainStages() : this;
    }

    /// <summary>The first φ.</summary>
    public virtual Field Start(Case problem) => InitialLiquid.ToField(problem);

    /// <summary>The interface of a state.</summary>
    public virtual Interface Trace(Case problem, Field field) =>
        Interface.At(field, level: 0, LoadOf(problem, field.Grid));

    public virtual HeatStep PapersHeatStep(Grid grid, Wall wall, double dt, SolverSettings settings, double gravity) =>
        new(grid, wall, dt, settings.FarBoundary, gravity, settings.Threads);

    public virtual IHeatStep HeatStep(Case problem, Grid grid, double dt, IRedistancer redistancer)
    {
        if (problem.Solver.Scheme == Scheme.Paper)
        {
            return PapersHeatStep(grid, problem.Wall, dt, problem.Solver, problem.Liquid.Gravity);
        }

        // The corrected step reads each node's nearest interface point from the redistancer.
        if (grid.Is3D)
        {
            return new CorrectedSurfaceStep(problem, grid, dt, (SurfaceRedistancer)redistancer);
        }

        return new CorrectedPlaneStep(problem, grid, dt, (PlaneRedistancer)redistancer);
    }

    public virtual IRedistancer Redistancer(Grid grid, SolverSettings settings, Load? load = null)
    {
        if (settings.Redistancing == Redistancing.FastMarching)
        {
            return new FastMarchingRedistancer(grid);
        }

        if (grid.Is3D)
        {
            return new SurfaceRedistancer(grid, settings.Scheme, settings.Threads);
        }

        return new PlaneRedistancer(grid, settings.Scheme, settings.Threads, load);
    }

    public virtual Interface CorrectVolume(Field distance, double volume, Interface? traced = null) =>
        VolumeCorrection.InPlace(distance, volume, traced);
}
