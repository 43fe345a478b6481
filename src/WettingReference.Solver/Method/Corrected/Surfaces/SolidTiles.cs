using System.Collections.Concurrent;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The surface of the wall and the solids in 3D, as one small mesh for each block of the grid, and its wetted part.</summary>
/// <remarks>
/// A tile is made when liquid first comes near it, and one that is wholly wet is integrated only once. So the work
/// follows the contact lines, however large the solid is. The sides have no tiles: they are upright, and wetting them
/// gains nothing, so they add to no integral.
/// </remarks>
internal sealed class SolidTiles(SurfaceSolids solids)
{
    private readonly ConcurrentDictionary<int, WettedPatch[]> tiles = [];

    // The blocks that the flat wall passes through, and those that the top of the box or a solid may.
    private int[] WallBlocks => field ??= [.. BlocksAtHeight(0)];

    private int[] OtherBlocks =>
        field ??= [
            .. solids.Bodies.Skip(SurfaceSolids.Faces).SelectMany(solids.BlocksOn).Union(BlocksAtHeight(solids.Grid.CellsZ)),
        ];

    /// <summary>The parts that lie in the liquid.</summary>
    /// <param name="own">The contour, which is the last of the sheets.</param>
    /// <param name="sheets">The bodies, and then that contour.</param>
    /// <param name="onTheWall">Whether to give those of the flat wall, or else all the others.</param>
    public List<WettedPatch> Wetted(FieldSheet own, Sheet[] sheets, bool onTheWall)
    {
        ILevelSet field = own.LevelSet;
        bool IsWhollyWet(int block) =>
            field is Band band && solids.Layout.Around(block).All(other => band.IsAll(other, liquid: true));
        bool MayBeWet(int block) => field is not Band band || band.HasLiquidAround(block);
        int[] near = Array.FindAll(onTheWall ? WallBlocks : OtherBlocks, MayBeWet);
        int[] knife = [sheets.Length - 1];
        var wetted = new WettedPatch[near.Length][];
        solids.Workers.ForNodes(near.Length, solids.Layout.SlotsInABlock / 4, index =>
        {
            WettedPatch[] exposed = tiles.GetOrAdd(near[index], Exposed);
            WettedPatch[] whole = Array.FindAll(exposed, tile => (tile.Body == SurfaceSolids.Floor) == onTheWall);
            wetted[index] = IsWhollyWet(near[index]) ? whole : Array.ConvertAll(whole, Cut);
        });
        return [.. wetted.SelectMany(patches => patches).Where(patch => patch.Mesh.Triangles.Count > 0)];

        WettedPatch Cut(WettedPatch tile)
        {
            double Side(int _, PatchMesh.Vertex at) => -OnTheSurface(own, at.Place, at.Normal);
            PatchMesh part = tile.Mesh.Cut(sheets[tile.Body], sheets, _ => knife, Side);
            return part == tile.Mesh ? tile : new WettedPatch(tile.Body, part, sheets);
        }
    }

    /// <summary>A number that is positive if a point of a solid's surface, with this normal, is wet.</summary>
    public double OnTheSurface(FieldSheet contour, Point3 place, Point3 normal) =>
        contour.QuickValue(place) ?? PhaseBeside(contour.LevelSet, place, normal);

    // Outside the band, a point of a solid's surface is wet if the fluid beside it is liquid. The node that is nearest to
    // a point √3/2 cells off the surface is in the fluid, unless another solid is there.
    private double PhaseBeside(ILevelSet field, Point3 place, Point3 normal)
    {
        Grid grid = field.Grid;
        Node node = grid.NodeNearest(place + (Math.Sqrt(3) / 2 * grid.Spacing * normal));
        if (!solids.IsFluid(node))
        {
            var (i, j, k) = grid.NodeNearest(place);
            node = Enumerable
                .Range(0, 5 * 5 * 5)
                .Select(count => grid.Within(new Node(i + (count % 5) - 2, j + (count / 5 % 5) - 2, k + (count / 25) - 2)))
                .MinBy(other => (!solids.IsFluid(other), ((grid.Spacing * other.InCells) - place).Length));
        }

        return field.BoundedAt(grid.IndexOf(node));
    }

    private IEnumerable<int> BlocksAtHeight(int k) =>
        solids.Layout.Between(new Node(0, 0, k), new Node(solids.Grid.CellsX, solids.Grid.CellsY, k));

    // For each body, the part of its surface in a block that no other body covers.
    private WettedPatch[] Exposed(int block)
    {
        double h = solids.Grid.Spacing;
        int[] near = [.. Enumerable.Range(0, SurfaceSolids.Faces), .. solids.SolidsNear(block)];
        var patches = new List<WettedPatch>();
        foreach (int index in near.Where(index => !SurfaceSolids.IsSide(index)))
        {
            // Where two bodies share a surface, the later one keeps it.
            Body body = solids.Bodies[index];
            int[] others = Array.FindAll(near, other => other != index);
            double Side(int other, PatchMesh.Vertex at) =>
                solids.Bodies[other].At(at.Place).Value - (other < index ? 1e-8 * h : 0);
            if (solids.MayPassThrough(body, block))
            {
                PatchMesh mesh = Traced(body, block).Cut(body, solids.Bodies, _ => others, Side);
                patches.Add(new WettedPatch(index, mesh, solids.Bodies));
            }
        }

        return [.. patches.Where(patch => patch.Mesh.Triangles.Count > 0)];
    }

    // The lattice is half a cell off the grid's, so that the outermost tiles reach past the box.
    private PatchMesh Traced(Body body, int block)
    {
        double h = solids.Grid.Spacing;
        Point3 corner = h * (solids.Layout.Origin(block).InCells - new Point3(0.5, 0.5, 0.5));
        var lattice = new Grid(BlockGrid.Side, BlockGrid.Side, BlockGrid.Side, h);
        var traced = new SurfaceTracer(
            Field.FromFunction(lattice, (x, y, z) => body.At(corner + new Point3(x, y, z)).Value),
            level: 0
        );
        var mesh = new PatchMesh(h);
        mesh.Triangles.AddRange(traced.Triangles);
        foreach (Point3 vertex in traced.Vertices)
        {
            Point3 place = body.Project(corner + vertex);
            mesh.Vertices.Add(new PatchMesh.Vertex(place, body.NormalAt(place), Sheets: default, Crossing: -1));
        }

        return mesh;
    }
}

/// <summary>A part of a body's surface.</summary>
/// <param name="body">The body's index.</param>
/// <param name="mesh">The part.</param>
/// <param name="sheets">The sheets that have cut it.</param>
internal sealed class WettedPatch(int body, PatchMesh mesh, IReadOnlyList<Sheet> sheets)
{
    public int Body => body;

    public PatchMesh Mesh => mesh;

    public PatchIntegrals Integrals { get; } = mesh.Integrate(sheets[body], sheets);

    /// <summary>The points of its quadrature rule.</summary>
    public List<WettedElement> Elements(int surface)
    {
        var elements = new List<WettedElement>();
        mesh.Integrate(sheets[body], sheets, (at, area) => elements.Add(new(surface, at, -1 * area)));
        return elements;
    }

    /// <summary>Its edges on other sheets, as the start, the end and the middle of each arc, seen from above.</summary>
    public List<(Point From, Point To, Point Middle)> Outline =>
        field ??= mesh.Border()
            .ConvertAll(edge =>
            {
                PatchMesh.Vertex start = mesh.Vertices[edge.From];
                PatchMesh.Vertex end = mesh.Vertices[edge.To];
                Point3 middle = (0.5 * (start.Place + end.Place)) + PatchMesh.Bulge(sheets[body], sheets, start, end);
                return (start.Place.InPlane, end.Place.InPlane, middle.InPlane);
            });
}
