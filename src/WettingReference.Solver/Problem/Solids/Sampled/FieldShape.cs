using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WettingReference.Shapes;
using WettingReference.Shapes.Surface;

namespace WettingReference.Problem.Solids.Sampled;

/// <summary>The solid of a <see cref="FieldSolid"/>: where a smooth field on nodes is positive.</summary>
internal sealed class FieldShape : SampledShape
{
    // A case asks for its solid many times, and smoothing a large mask takes seconds.
    private static readonly ConditionalWeakTable<Field, FieldShape> Known = [];

    private readonly int fingerprint;
    private readonly Lazy<BoxTree> surface;

    private FieldShape(Field given, bool voxels, Domain domain, int fingerprint)
    {
        this.fingerprint = fingerprint;
        Field smooth = VoxelMask.Is(given) ? VoxelMask.Smoothed(given, voxels) : given;
        OnNodes = voxels ? FromCentres(smooth, domain) : FieldDrop.OnDomain(smooth, domain);
        Bounds = AroundTheSolid(OnNodes);
        surface = new(() => new BoxTree([.. Interface.Of(OnNodes).Mesh!.Facets]));
    }

    /// <summary>The field on the nodes of a grid that spans the domain.</summary>
    public Field OnNodes { get; }

    public override Extent Bounds { get; }

    public static FieldShape Of(Field given, bool voxels, Domain domain)
    {
        // The caller may have changed the values since.
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(given.Values));
        int fingerprint = HashCode.Combine(hash.ToHashCode(), voxels, domain.Width, domain.Geometry);
        if (!Known.TryGetValue(given, out FieldShape? shape) || shape.fingerprint != fingerprint)
        {
            shape = new FieldShape(given, voxels, domain, fingerprint);
            Known.AddOrUpdate(given, shape);
        }

        return shape;
    }

    // The distance to the triangles of the zero set, with the sign of the field.
    public override double Depth(Point3 point) => Math.CopySign(surface.Value.Nearest(point).Distance, ValueAt(point));

    public override (bool[] Inside, List<SurfacePoint> Crossings) Sample(SolidLattice lattice)
    {
        var inCells = new Grid(lattice.Grid.Cells, spacing: 1, Geometry.ThreeD);
        var values = Field.FromFunction(inCells, (i, j, k) => ValueAt(lattice.PlaceOf(new Point3(i, j, k))));
        var traced = new SurfaceTracer(values, level: 0);
        return (
            Array.ConvertAll(values.ToArray(), value => value > 0),
            [.. traced.Vertices.Zip(traced.Normals, (at, normal) => new SurfacePoint(at, normal))]
        );
    }

    private static Field FromCentres(Field centres, Domain domain)
    {
        int[] cells = [.. centres.Grid.Cells.Select(count => count + 1)];
        var grid = new Grid(cells, domain.Width / cells[0], domain.Geometry);
        return Field.FromFunction(grid, (x, y, z) =>
        {
            Point3 at = (1 / grid.Spacing * new Point3(x, y, z)) - new Point3(0.5, 0.5, 0.5);
            return grid.Is3D ? Jet.Cubic(centres, at).Value : centres.Interpolate(centres.Grid.Spacing * at.InPlane);
        });
    }

    // The box round the positive nodes, and the crossings beside them. It has no size if there is no surface.
    private static Extent AroundTheSolid(Field field)
    {
        List<Point3> points = [.. Interface.Of(field).Samples];
        if (points.Count == 0)
        {
            return default;
        }

        Grid grid = field.Grid;
        foreach (int node in Enumerable.Range(0, 8).Select(corner => CornerNode(grid, corner)))
        {
            points.AddRange(field.Values[node] > 0 ? [grid.PlaceOf(node)] : []);
        }

        // A plane field has the height second.
        return Extent.Around(grid.Is3D ? points : points.ConvertAll(p => new Point3(p.X, 0, p.Y)));
    }

    private static int CornerNode(Grid grid, int corner) =>
        grid.Strides.Select((stride, axis) => ((corner >> axis) & 1) * stride * grid.Cells[axis]).Sum();

    // Past the box it has the value on the nearest face.
    private double ValueAt(Point3 point)
    {
        Grid grid = OnNodes.Grid;
        var nodes = new Extent(default, new Point3(grid.CellsX, grid.CellsY, grid.CellsZ));
        return Jet.Cubic(OnNodes, nodes.Clamp(1 / grid.Spacing * point)).Value;
    }
}
