using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Problem;

namespace WettingReference.Method.Corrected;

/// <summary>All that bounds the fluid of a case: the flat wall, the solids, and the sides of the box.</summary>
/// <remarks>
/// The flat wall is a solid like any other. The grid does not follow the solids, and no cell is cut: the field covers
/// the whole box, and whatever needs a surface asks the solid's own formulas. A run builds this once, and hands it on.
/// </remarks>
internal abstract class SolidGeometry
{
    /// <summary>The flat wall at height 0, as a <see cref="ContactSample.Surface"/>.</summary>
    public const int FlatWall = -1;

    /// <summary>A side of the box. It is a mirror plane, which the interface meets at right angles and without friction.</summary>
    public const int MirrorPlane = -2;

    protected SolidGeometry(Case problem)
    {
        Grid = problem.Domain.ToGrid();
        Wall = new CosineTable(problem.Wall, Grid);
        Solids = [.. problem.Solids];
        SidesAreWalls = problem.SidesAreWalls;
    }

    public Grid Grid { get; }

    /// <summary>Young's angle on the flat wall.</summary>
    public CosineTable Wall { get; }

    public IReadOnlyList<Solid> Solids { get; }

    /// <summary>Whether the interface may end on a side of the box, as a layer's surface does.</summary>
    public bool SidesAreWalls { get; }

    public static SolidGeometry Of(Case problem) =>
        problem.Domain.Geometry == Geometry.ThreeD ? new SurfaceSolids(problem) : new CurveSolids(problem);

    /// <summary>The zero set of a field, outside the solids. The field must go on smoothly past each contact line.</summary>
    public abstract ICutInterface Trace(Field field, Liquid liquid);

    /// <summary>The signed distance to the wall and the solids, positive inside them. A plane point is (x, height, 0).</summary>
    public abstract double Depth(Point3 point);

    /// <summary>Whether an interface can meet a barrier, so that the state at rest may depend on the path there.</summary>
    /// <remarks>It cannot if it is in one piece, all of which is nearest to one homogeneous surface.</remarks>
    public bool HasBarrierNear(Interface shape)
    {
        int[] near =
            Solids.Count == 0 ? [FlatWall] : [.. shape.Crossings.Select(at => SurfaceNearest(at.First)).Distinct()];
        return shape.Pieces.Count > 1 || near.Length > 1 || !near.All(IsHomogeneous);
    }

    /// <summary>The wall or the solid that is nearest to a node.</summary>
    protected abstract int SurfaceNearest(int node);

    // Whether a contact line finds the same curvature and the same single angle all over a surface.
    private bool IsHomogeneous(int surface)
    {
        bool hasOneAngle = Wall.Wall.Advancing is null;
        if (surface == FlatWall)
        {
            return hasOneAngle && Wall.Wall.IsUniform;
        }

        Solid solid = Solids[surface];
        return solid is PlaneSolid or BallSolid or TubeSolid && (hasOneAngle || solid.Angle is not null);
    }
}
