using WettingReference.Method.Corrected.Curves;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The stages of the corrected scheme in 3D, wherever the paper's model does not reach.</summary>
/// <remarks>They are to 3D what <see cref="SolidStages"/> are to the plane. The flat wall is one more smooth solid.</remarks>
internal sealed class SpaceStages(Case problem) : Stages
{
    /// <summary>A node costs about this many times what it does on the flat wall, with the halves that control δt.</summary>
    public const double WorkPerNode = 10;

    private readonly SpaceSolid solid = SpaceSolid.Of(problem);
    private readonly Liquid liquid = problem.Liquid;
    private readonly bool sidesAreWalls = problem.Drops.Any(drop => drop is Layer);
    private readonly double volume = problem.Volume();

    public override WallAnchors? Anchors { get; } =
        problem.Wall.Advancing is null ? null : new WallAnchors(problem.Domain.ToGrid().Slice);

    public static bool Suits(Case problem) => !problem.IsPapersModel && problem.Domain.Geometry == Geometry.ThreeD;

    /// <summary>The drops' own fields are smooth through the solid, so here one shift can give them any volume.</summary>
    public override Field Start(Case problem)
    {
        Field start = base.Start(problem);
        if (problem.Liquid.Volume is not null)
        {
            CorrectVolume(start, volume, Trace(problem, start));
        }

        return start;
    }

    public override SpaceInterface Trace(Case problem, Field field) => new(solid, field, level: 0, sidesAreWalls);

    public override SpaceRedistancer Redistancer(Grid grid, SolverSettings settings, Load? load = null) =>
        new(solid, liquid, sidesAreWalls, settings.Threads);

    public override IHeatStep HeatStep(Case problem, Grid grid, double dt, IRedistancer redistancer) =>
        new SpaceStep(problem, volume, dt, (SpaceRedistancer)redistancer, Anchors);
}
