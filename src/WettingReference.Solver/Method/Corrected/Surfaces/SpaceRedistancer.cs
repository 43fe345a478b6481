using WettingReference.Method.Distance;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>Step 2 among solids in 3D: the distance to the cut surface and its continuation, with each node's true sign.</summary>
/// <remarks>
/// Distances are measured as in <see cref="SurfaceRedistancer"/>, and past a contact line by <see cref="Wedge"/>. In a
/// solid the old sign cannot be trusted. There a node that is near the interface takes the side of it on which it lies,
/// and any other the sign of its nearest fluid node. So a continuation cannot come out behind a solid as new liquid.
/// </remarks>
internal sealed class SpaceRedistancer : IRedistancer
{
    // Nodes within this band find their own foot: the quintic's 3 cells, and one for the move of a step.
    private const double BandInCells = 4;

    // Step 1 extrapolates its move along a continuation no further than this. Beyond, a sharp turn of the contact angle
    // would swing the continuation out of the solid, as new liquid.
    private const double LongestOffsetInCells = 2;

    private readonly SpaceSolid solid;
    private readonly Grid grid;
    private readonly bool sidesAreWalls;
    private readonly Point3 weight;
    private readonly Workers workers;
    private readonly NearestSeeds nearestSeeds;
    private readonly Wedge wedge;
    private readonly int[] nearest;
    private double firstValue;

    public SpaceRedistancer(SpaceSolid solid, Liquid liquid, bool sidesAreWalls, int threads)
    {
        this.solid = solid;
        this.sidesAreWalls = sidesAreWalls;
        grid = solid.Grid;
        weight = liquid.Gravity * new Point3(liquid.Up.X, 0, liquid.Up.Y);
        workers = new Workers(grid, threads);
        nearestSeeds = new NearestSeeds(grid, workers);
        wedge = new Wedge(grid);
        nearest = new int[grid.Nodes];
        Feet = new (int, Point3)[grid.Nodes];
    }

    /// <summary>The interface that was last measured to.</summary>
    public SpaceInterface? Interface { get; private set; }

    Interface? IRedistancer.Traced => Interface;

    /// <summary>κ + gravity · height at each vertex.</summary>
    public double[] Pressures { get; private set; } = [];

    /// <summary>For each node, a vertex near its nearest point, and the way from that vertex to the point.</summary>
    public (int Vertex, Point3 Offset)[] Feet { get; }

    /// <summary>What step 3 has added to the distance since it was measured.</summary>
    public double ShiftOf(Field distance) => distance.Values[0] - firstValue;

    public void Apply(Field field, Field result)
    {
        SpaceInterface shape = Interface = new SpaceInterface(solid, field, level: 0, sidesAreWalls);
        if (shape.IsEmpty)
        {
            Redistance.WithoutInterface(field, result);
            return;
        }

        wedge.Follow(shape);
        Pressures = new double[shape.Mesh.Vertices.Count];
        workers.For(Pressures.Length, (_, from, to) =>
        {
            for (int vertex = from; vertex < to; vertex++)
            {
                Point3 place = shape.Mesh.Vertices[vertex];
                Pressures[vertex] = CurvatureAt(field, NodeBeside(place), place) + weight.Dot(place);
            }
        });

        var seeds = new Seeds(
            field,
            shape.Crossings,
            shape.Mesh,
            at => shape.Patches.Vertices[at].Normal,
            workers,
            nearest
        );
        nearestSeeds.Spread(seeds.Nodes, nearest);
        workers.For(grid.Rows, (_, from, to) =>
        {
            for (int row = from; row < to; row++)
            {
                var (k, j) = Math.DivRem(row, grid.CellsY + 1);
                for (int i = 0, node = row * grid.Columns; i < grid.Columns; i++, node++)
                {
                    result.Values[node] = Measure(field, node, new Point3(i, j, k), seeds);
                }
            }
        });
        firstValue = result.Values[0];
    }

    private int NodeBeside(Point3 place)
    {
        int Index(double position, int cells) => Math.Clamp((int)Math.Round(position / grid.Spacing), 0, cells);
        int row = (Index(place.Z, grid.CellsZ) * (grid.CellsY + 1)) + Index(place.Y, grid.CellsY);
        return (row * grid.Columns) + Index(place.X, grid.CellsX);
    }

    private double CurvatureAt(Field field, int node, Point3 vertex)
    {
        Point3 at = 1 / grid.Spacing * vertex;
        var (share, fitted) = wedge.Blend(node, vertex, (rim, place) => rim.Surface.CurvatureAt(place));
        return share == 1 ? fitted : double.Lerp(Jet.Best(field, at).Curvature() / grid.Spacing, fitted, share);
    }

    // The signed distance of a node, which is at these indices. It also records the node's foot.
    private double Measure(Field field, int node, Point3 at, Seeds seeds)
    {
        double h = grid.Spacing;
        int seed = nearest[node];
        Foot foot = seeds.Feet[seed];
        bool isFluid = solid.NearestFluid[node] == node;

        // The fits count only for a node whose foot lies in their strip, or past it. By Pythagoras, such a node is hardly
        // further from the line than from its nearest vertex. Any other belongs to another part of the interface.
        int vertex = seeds.Vertices[seed];
        Point3 place = h * at;
        Point3 fromVertex = place - Interface!.Patches.Vertices[vertex].Place;
        Rim? rim = wedge.NearestTo(node);
        double share = 0;
        double inWedge = 0;
        if (rim is not null && (place - rim.Place).Length < double.Hypot(fromVertex.Length, Wedge.StripInCells * h))
        {
            (share, inWedge) = wedge.Blend(node, place, (own, point) => own.DistanceTo(point));
        }

        if (share == 1)
        {
            Point3 offset = fromVertex - (inWedge * rim!.Surface.InwardAt(place));
            Feet[node] = (vertex, Math.Min(1, LongestOffsetInCells * h / offset.Length) * offset);
            return inWedge;
        }

        double cells = foot.DistanceFrom(at);
        bool isNear = cells < BandInCells;
        if (isNear && at != seeds.Nodes[seed] && Foot.Find(field, at, foot) is Foot own)
        {
            foot = own;
            cells = (at - own.Position).Length;
        }

        Feet[node] = (vertex, isNear ? (h * foot.Position) - Interface!.Patches.Vertices[vertex].Place : default);
        double side = isNear && !isFluid ? foot.Inward.Dot(at - foot.Position) : field.Values[solid.NearestFluid[node]];
        return double.Lerp(side > 0 ? h * cells : -h * cells, inWedge, share);
    }
}
