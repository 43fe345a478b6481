using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>The stages of the corrected scheme in the plane and about an axis, wherever the paper's model does not reach.</summary>
/// <remarks>
/// That is on solids, with a layer or a reservoir, with advancing and receding angles, and under a tilt. The flat wall
/// is then one more solid. The loop, step 3, step control, mixing and the test of stability are those of the flat wall.
/// </remarks>
internal sealed class SolidStages(Case problem) : Stages
{
    private readonly SolidGrid solid = SolidGrid.Of(problem);
    private readonly bool sidesAreWalls = problem.Drops.Any(drop => drop is Layer);
    private readonly Lazy<double> volume = new(problem.Volume);

    public override Anchors Anchors { get; } = new(problem.Domain.Spacing);

    public static bool Suits(Case problem) => !problem.IsPapersModel && problem.Domain.Geometry != Geometry.ThreeD;

    /// <summary>The distance to the drops' whole outlines. It is smooth through the solid, so one shift gives any volume.</summary>
    public override Field Start(Case problem)
    {
        var start = new Field(solid.Grid);
        base.Redistancer(solid.Grid, problem.Solver, LoadOf(problem, solid.Grid)).Apply(base.Start(problem), start);
        if (problem.Liquid.Volume is not null)
        {
            CorrectVolume(start, volume.Value, Trace(problem, start));
        }

        return start;
    }

    public override SolidInterface Trace(Case problem, Field field) =>
        SolidInterface.Trace(solid, field, level: 0, LoadOf(problem, field.Grid), sidesAreWalls);

    public override SolidRedistancer Redistancer(Grid grid, SolverSettings settings, Load? load = null) =>
        new(solid, load!, sidesAreWalls, settings.Threads);

    public override IHeatStep HeatStep(Case problem, Grid grid, double dt, IRedistancer redistancer) =>
        new SolidStep(problem, volume.Value, dt, (SolidRedistancer)redistancer, Anchors);
}
