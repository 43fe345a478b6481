using System.Collections.Concurrent;
using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Problem;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Corrected;

/// <summary>All that bounds the fluid of a case: the flat wall, the solids, and the sides of the box.</summary>
/// <remarks>
/// The flat wall is a solid like any other. The grid does not follow the solids, and no cell is cut: the field goes
/// on into them, and whatever needs a surface asks the solid's own formulas. A run builds this once, and hands it on.
/// </remarks>
internal abstract class SolidGeometry
{
    /// <summary>The flat wall at height 0, as a <see cref="ContactSample.Surface"/>.</summary>
    public const int FlatWall = -1;

    /// <summary>A side of the box. It is a mirror plane, which the interface meets at right angles and without friction.</summary>
    public const int MirrorPlane = -2;

    // For each block that was asked about, which of its slots are in the fluid. It is empty if all are.
    private readonly ConcurrentDictionary<int, bool[]> fluidSlots = [];

    protected SolidGeometry(Case problem)
    {
        Grid = problem.Domain.ToGrid();
        Layout = new BlockGrid(Grid);
        Workers = new Workers(Grid, problem.Solver.Threads);
        Wall = new CosineTable(problem.Wall, Grid);
        Solids = [.. problem.Solids];
        SidesAreWalls = problem.SidesAreWalls;
    }

    public Grid Grid { get; }

    public BlockGrid Layout { get; }

    public Workers Workers { get; }

    /// <summary>Young's angle on the flat wall.</summary>
    public CosineTable Wall { get; }

    public IReadOnlyList<Solid> Solids { get; }

    /// <summary>Whether the interface may end on a side of the box, as a layer's surface does.</summary>
    public bool SidesAreWalls { get; }

    public static SolidGeometry Of(Case problem) =>
        problem.Domain.Geometry == Geometry.ThreeD ? new SurfaceSolids(problem) : new CurveSolids(problem);

    /// <summary>The case's solid that a surface stands for, or null if it is the flat wall or a side.</summary>
    public Solid? SolidOf(int surface) => surface >= 0 ? Solids[surface] : null;

    /// <summary>The zero set of a field, outside the solids. The field must go on smoothly past each contact line.</summary>
    public abstract ICutInterface Trace(ILevelSet field, Liquid liquid);

    /// <summary>Step 2 for an interface that <see cref="Trace"/> has found in a band.</summary>
    public abstract BandRedistancer Redistancer(ICutInterface cut, Band traced);

    /// <summary>The signed distance to the wall and the solids, positive inside them. A plane point is (x, height, 0).</summary>
    public abstract double Depth(Point3 point);

    /// <summary>Whether a node lies in no solid. One on a solid's surface, as on the flat wall, does not.</summary>
    public bool IsFluid(Node node) =>
        FluidSlots(Layout.BlockOf(node.I, node.J, node.K)) is not { Length: > 0 } slots
        || slots[BlockGrid.SlotOf(node.I, node.J, node.K)];

    public bool IsAllFluid(int block) => FluidSlots(block).Length == 0;

    /// <summary>Whether an interface can meet a barrier, so that the state at rest may depend on the path there.</summary>
    /// <remarks>It cannot if it is in one piece, all of which is nearest to one homogeneous surface.</remarks>
    public bool HasBarrierNear(Interface shape)
    {
        int NearestTo(Crossing at) => SurfaceNearest(Grid.PlaceOf(at.First));
        if (Solids.Count == 0 || shape.IsEmpty)
        {
            return shape.Pieces.Count > 1 || !IsHomogeneous(FlatWall);
        }

        int surface = NearestTo(shape.Crossings[0]);
        return shape.Pieces.Count > 1 || !IsHomogeneous(surface) || shape.Crossings.Any(at => NearestTo(at) != surface);
    }

    /// <summary>The wall or the solid that is nearest to a point.</summary>
    protected abstract int SurfaceNearest(Point3 point);

    private bool[] FluidSlots(int block) => Solids.Count == 0 ? [] : fluidSlots.GetOrAdd(block, FindFluidSlots);

    private bool[] FindFluidSlots(int block)
    {
        var slots = new bool[Layout.SlotsInABlock];
        double depth = Depth(Layout.Middle(block));
        if (Math.Abs(depth) > Layout.Radius + Grid.Spacing)
        {
            return depth < 0 ? [] : slots;
        }

        foreach (var (slot, node) in Layout.NodesOf(block))
        {
            slots[slot] = Depth(Grid.Spacing * node.InCells) < Rounding.Relative * Grid.Spacing;
        }

        return slots;
    }

    // Whether a contact line finds the same curvature and the same single angle all over a surface.
    private bool IsHomogeneous(int surface)
    {
        bool hasOneAngle = Wall.Wall.Advancing is null;
        if (surface == FlatWall)
        {
            return hasOneAngle && Wall.Wall.IsUniform;
        }

        Solid solid = Solids[surface];
        bool isUniform = solid is PlaneSolid or BallSolid or TubeSolid && solid.Repeat is null;
        return isUniform && (hasOneAngle || solid.Angle is not null);
    }
}
