using WettingReference.Method.Corrected;
using WettingReference.Method.Distance;
using WettingReference.Method.Paper;
using WettingReference.Shapes;

namespace WettingReference.Method;

/// <summary>Step 2, by either method.</summary>
internal interface IRedistancer
{
    /// <summary>The interface that was last measured to, if this method traces one.</summary>
    Interface? Traced { get; }

    void Apply(Field field, Field result);
}

/// <summary>
/// Makes the stages of a step. The loop and the convergence suite get theirs only from here, so a test can put a faulty
/// one in and see that the suite notices.
/// </summary>
internal class Stages
{
    public static Stages Standard { get; } = new();

    /// <summary>Step 1 of the paper's scheme.</summary>
    public virtual HeatStep PapersHeatStep(Grid grid, Wall wall, double dt, SolverSettings settings, double gravity) =>
        new(grid, wall, dt, settings.FarBoundary, gravity, settings.Threads);

    /// <summary>The linear solver of the corrected scheme's step 1.</summary>
    public virtual IInterfaceHeat InterfaceHeat(ICutInterface shape) => shape.Heat;

    /// <summary>Step 2 of the paper's scheme.</summary>
    public virtual IRedistancer Redistancer(Grid grid, SolverSettings settings)
    {
        if (settings.Redistancing == Redistancing.FastMarching)
        {
            return new FastMarchingRedistancer(grid);
        }

        return grid.Is3D
            ? new SurfaceRedistancer(grid, settings.Threads)
            : new PlaneRedistancer(grid, settings.Threads);
    }

    /// <summary>Step 3: the level δ* at which a distance encloses the volume, and its contour there.</summary>
    public virtual (double Shift, Interface Shape) FindShift(
        ILevelSet distance,
        double volume,
        Interface? traced,
        double longestShift = double.PositiveInfinity
    ) => VolumeCorrection.FindShift(distance, volume, traced, longestShift);

    /// <summary>Step 3 on a whole field, in place.</summary>
    public Interface CorrectVolume(Field distance, double volume, Interface? traced = null)
    {
        var (shift, shape) = FindShift(distance, volume, traced);
        VectorLoops.Add(distance.Values, -shift);
        return shape;
    }
}
