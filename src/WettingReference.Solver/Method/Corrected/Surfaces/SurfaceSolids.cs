using WettingReference.Method.Distance;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>All that bounds the fluid of a 3D case, as bodies: the six faces of the box, and then the solids.</summary>
internal sealed class SurfaceSolids : SolidGeometry
{
    /// <summary>The index of the wall at height 0 among the bodies. The top follows, then the sides, then the solids.</summary>
    public const int Floor = 0;
    public const int Top = 1;
    public const int Faces = 6;

    private readonly int threads;

    public SurfaceSolids(Case problem)
        : base(problem)
    {
        threads = problem.Solver.Threads;
        Point3 far = Grid.Spacing * new Point3(Grid.CellsX, Grid.CellsY, Grid.CellsZ);
        foreach (int axis in new[] { 2, 0, 1 })
        {
            Bodies.Add(Body.Behind(default, Point3.Along(axis)));
            Bodies.Add(Body.Behind(far, -1 * Point3.Along(axis)));
        }

        Bodies.AddRange(Solids.Select(solid => Body.Of(solid, problem.Domain)));
    }

    public List<Body> Bodies { get; } = [];

    public Workers Workers => field ??= new Workers(Grid, threads);

    /// <summary>For each body, the part of its surface that no other covers.</summary>
    /// <remarks>The sides add to no integral: they are upright, and wetting them gains nothing.</remarks>
    public PatchMesh[] Surfaces =>
        field ??= [.. Bodies.Select((_, index) => IsSide(index) ? new PatchMesh(Grid.Spacing) : Exposed(index))];

    /// <summary>For each node, the nearest node that is in no solid. In the fluid that is the node itself.</summary>
    public int[] NearestFluid => field ??= FindNearestFluid();

    public static bool IsSide(int body) => body is > Top and < Faces;

    /// <summary>A body's number as a <see cref="ContactSample.Surface"/>.</summary>
    public static int SurfaceOf(int body) =>
        body switch
        {
            Floor => FlatWall,
            < Faces => MirrorPlane,
            _ => body - Faces,
        };

    public override ICutInterface Trace(Field field, Liquid liquid) => new CutSurface(this, field, level: 0, liquid);

    public override double Depth(Point3 point) => Bodies[NearestBody(point)].At(point).Value;

    protected override int SurfaceNearest(int node) => SurfaceOf(NearestBody(Grid.PlaceOf(node)));

    /// <summary>One bit for each face of the box on which a crossing of a grid line lies.</summary>
    public ulong FacesAt(Point3 point)
    {
        double h = Grid.Spacing;
        ulong Pair(double along, int cells) => (along == 0 ? 1UL : 0) | (along == cells * h ? 2UL : 0);
        return Pair(point.Z, Grid.CellsZ) | (Pair(point.X, Grid.CellsX) << 2) | (Pair(point.Y, Grid.CellsY) << 4);
    }

    private int NearestBody(Point3 point)
    {
        int nearest = Floor;
        for (int body = Faces; body < Bodies.Count; body++)
        {
            nearest = Bodies[body].At(point).Value > Bodies[nearest].At(point).Value ? body : nearest;
        }

        return nearest;
    }

    // The body is traced on a grid that reaches at least half a cell past the box, and then cut by all the others.
    private PatchMesh Exposed(int index)
    {
        double h = Grid.Spacing;
        Body body = Bodies[index];
        var wider = new Grid(Grid.CellsX, Grid.CellsY, Grid.CellsZ, h * (1 + (1.0 / Grid.Cells.Min())));
        var corner = new Point3(-h / 2, -h / 2, -h / 2);
        var traced = new SurfaceTracer(
            Field.FromFunction(wider, (x, y, z) => body.At(corner + new Point3(x, y, z)).Value),
            level: 0
        );
        var mesh = new PatchMesh(h);
        mesh.Triangles.AddRange(traced.Triangles);
        foreach (Point3 vertex in traced.Vertices)
        {
            Point3 place = body.Project(corner + vertex);
            mesh.Vertices.Add(new PatchMesh.Vertex(place, body.NormalAt(place), Sheets: 0, Crossing: -1));
        }

        for (int other = 0; other < Bodies.Count; other++)
        {
            // Where two bodies share a surface, the later one keeps it.
            Body knife = Bodies[other];
            double allowance = other < index ? 1e-8 * h : 0;
            mesh = other == index ? mesh : mesh.Cut(body, Bodies, other, point => knife.At(point).Value - allowance);
        }

        return mesh;
    }

    private int[] FindNearestFluid()
    {
        if (Solids.Count == 0)
        {
            return [.. Enumerable.Range(0, Grid.Nodes)];
        }

        var nearest = new int[Grid.Nodes];
        var fluid = new List<int>();
        for (int node = 0; node < nearest.Length; node++)
        {
            Point3 place = Grid.PlaceOf(node);
            bool isFluid = true;
            for (int body = Faces; body < Bodies.Count; body++)
            {
                isFluid &= Bodies[body].At(place).Value <= 0;
            }

            nearest[node] = isFluid ? fluid.Count : -1;
            if (isFluid)
            {
                fluid.Add(node);
            }
        }

        InputException.Unless(
            fluid.Count > 0,
            $"The solids leave no node of the grid in the fluid. Raise domain.cells."
        );
        new NearestSeeds(Grid, Workers).Spread([.. fluid.Select(Grid.IndicesOf)], nearest);
        return Array.ConvertAll(nearest, seed => fluid[seed]);
    }
}
