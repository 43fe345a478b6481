using System.Collections.Concurrent;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>All that bounds the fluid of a 3D case, as bodies: the six faces of the box, and then each copy of each solid.</summary>
/// <remarks>A block of the grid lists the solids near it, so an array of thousands costs no more than the few that are wet.</remarks>
internal sealed class SurfaceSolids : SolidGeometry
{
    /// <summary>The index of the wall at height 0 among the bodies. The top follows, then the sides, then the solids.</summary>
    public const int Floor = 0;
    public const int Top = 1;
    public const int Faces = 6;

    // What belongs to a block, such as a triangle with one corner in it, reaches this many cells beyond its nodes.
    private const double MarginInCells = 3;

    private readonly ConcurrentDictionary<int, int[]> solidsNear = [];

    public SurfaceSolids(Case problem)
        : base(problem)
    {
        Point3 far = Grid.Spacing * new Point3(Grid.CellsX, Grid.CellsY, Grid.CellsZ);
        foreach (int axis in new[] { 2, 0, 1 })
        {
            Bodies.Add(Body.Behind(default, Point3.Along(axis), axis == 2 ? FlatWall : MirrorPlane));
            Bodies.Add(Body.Behind(far, -1 * Point3.Along(axis), MirrorPlane));
        }

        foreach (var (index, solid) in Solids.Index())
        {
            Bodies.AddRange(solid.Smoothed(problem.Domain).Select(copy => new Body(copy, index)));
        }

        Tiles = new SolidTiles(this);
    }

    public List<Body> Bodies { get; } = [];

    public SolidTiles Tiles { get; }

    private double Reach => Layout.Radius + (MarginInCells * Grid.Spacing);

    public static bool IsSide(int body) => body is > Top and < Faces;

    public override ICutInterface Trace(ILevelSet field, Liquid liquid) => new CutSurface(this, field, level: 0, liquid);

    public override BandRedistancer Redistancer(ICutInterface cut, Band traced) =>
        new CutSurfaceRedistancer((CutSurface)cut, traced);

    public override double Depth(Point3 point) => NearestBody(point).At(point).Value;

    /// <summary>The solids that may reach into a block, or be the nearest body to a point of it, by their indices in order.</summary>
    public int[] SolidsNear(int block) => Bodies.Count == Faces ? [] : solidsNear.GetOrAdd(block, FindSolidsNear);

    /// <summary>The faces of the box on which a crossing of a grid line lies.</summary>
    public SheetSet FacesAt(Point3 point)
    {
        SheetSet faces = default;
        ReadOnlySpan<(double Along, int Cells)> axes = [(point.Z, Grid.CellsZ), (point.X, Grid.CellsX), (point.Y, Grid.CellsY)];
        for (int axis = 0; axis < 3; axis++)
        {
            faces = axes[axis].Along == 0 ? faces.With(2 * axis) : faces;
            faces = axes[axis].Along == axes[axis].Cells * Grid.Spacing ? faces.With((2 * axis) + 1) : faces;
        }

        return faces;
    }

    public bool MayPassThrough(Body body, int block) => Math.Abs(body.At(Layout.Middle(block)).Value) < Reach;

    /// <summary>The blocks that a body's surface may pass through.</summary>
    public IEnumerable<int> BlocksOn(Body body)
    {
        var margin = Reach * new Point3(1, 1, 1);
        return Layout
            .Between(Grid.NodeNearest(body.Min - margin), Grid.NodeNearest(body.Max + margin))
            .Where(block => MayPassThrough(body, block));
    }

    /// <summary>The fluid nodes that are within two cells of a solid.</summary>
    public IEnumerable<Node> FluidNodesBesideTheSolids()
    {
        foreach (int block in Bodies.Skip(Faces).SelectMany(BlocksOn).Distinct())
        {
            foreach (var (_, node) in Layout.NodesOf(block))
            {
                bool IsNear(int body) => Bodies[body].At(Grid.Spacing * node.InCells).Value > -2 * Grid.Spacing;
                if (IsFluid(node) && SolidsNear(block).Any(IsNear))
                {
                    yield return node;
                }
            }
        }
    }

    protected override int SurfaceNearest(Point3 point) => NearestBody(point).Surface;

    /// <summary>The flat wall or the solid in which a point lies deepest, or to which it is nearest.</summary>
    public Body NearestBody(Point3 point)
    {
        int nearest = Floor;
        double deepest = -point.Z;
        foreach (int body in SolidsNear(Layout.BlockAt(point)))
        {
            double depth = Bodies[body].At(point).Value;
            (nearest, deepest) = depth > deepest ? (body, depth) : (nearest, deepest);
        }

        return Bodies[nearest];
    }

    // A depth changes by no more than the way, so across the block by no more than its reach.
    private int[] FindSolidsNear(int block)
    {
        Point3 middle = Layout.Middle(block);
        double deepest = -middle.Z;
        var near = new List<(int Body, double Depth)>();
        double Least() => Math.Min(deepest - (2 * Reach), -Reach);
        for (int body = Faces; body < Bodies.Count; body++)
        {
            if (-Bodies[body].GapToItsBox(middle) > Least())
            {
                near.Add((body, Bodies[body].At(middle).Value));
                deepest = Math.Max(deepest, near[^1].Depth);
            }
        }

        return [.. near.Where(solid => solid.Depth > Least()).Select(solid => solid.Body)];
    }
}
