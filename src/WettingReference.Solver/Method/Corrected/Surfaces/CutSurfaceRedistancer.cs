using WettingReference.Method.Distance;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>Step 2 of the corrected scheme in 3D: the distance to the cut surface and its continuation.</summary>
/// <remarks>
/// Distances are measured as in the paper's scheme, and beside a contact line by <see cref="ContactStrip"/>. In a
/// solid the old sign cannot be trusted. There a node that is near the interface takes the side of it on which it lies,
/// and any other the sign of its nearest fluid node. So a continuation cannot come out behind a solid as new liquid.
/// </remarks>
internal sealed class CutSurfaceRedistancer(SurfaceSolids solid)
{
    // Nodes within this band find their own foot: the quintic's 3 cells, and one for the move of a step.
    private const double BandInCells = 4;

    // Step 1 extrapolates its move along a continuation no further than this. Beyond, a sharp turn of the contact angle
    // would swing the continuation out of the solid, as new liquid.
    private const double LongestOffsetInCells = 2;

    private readonly Grid grid = solid.Grid;
    private readonly NearestSeeds nearestSeeds = new(solid.Grid, solid.Workers);
    private readonly int[] nearestSeed = new int[solid.Grid.Nodes];
    private readonly int[] nearestFluid = solid.NearestFluid;

    /// <summary>For each node, a vertex near its nearest point, and the way from that vertex to the point.</summary>
    public (int Vertex, Point3 Offset)[] Feet { get; } = new (int, Point3)[solid.Grid.Nodes];

    /// <summary>For each node, the index of the contact sample whose fit it was measured to, or −1.</summary>
    public int[] NearestSample { get; } = new int[solid.Grid.Nodes];

    public void MeasureTo(CutSurface shape, Field field, Field result)
    {
        if (shape.IsEmpty)
        {
            Redistance.WithoutInterface(field, result);
            return;
        }

        shape.Strip.FindNearest(grid, NearestSample);
        Point3 NormalAt(int vertex) => shape.Patches.Vertices[vertex].Normal;
        var seeds = new Seeds(field, shape.Crossings, shape.Mesh, NormalAt, solid.Workers, nearestSeed);
        nearestSeeds.Spread(seeds.Nodes, nearestSeed);
        solid.Workers.For(grid.Rows, (_, from, to) =>
        {
            for (int row = from; row < to; row++)
            {
                var (k, j) = Math.DivRem(row, grid.CellsY + 1);
                for (int i = 0, node = row * grid.Columns; i < grid.Columns; i++, node++)
                {
                    var at = new Point3(i, j, k);
                    double distance = Measure(shape, field, node, at, seeds);
                    if (NearestSample[node] >= 0)
                    {
                        distance = shape
                            .Strip.Samples[NearestSample[node]]
                            .Limit(distance, grid.Spacing * at, landing: 0);
                    }

                    result.Values[node] = distance;
                }
            }
        });
    }

    // The signed distance of a node, which is at these indices. It also records the node's foot.
    private double Measure(CutSurface shape, Field field, int node, Point3 at, Seeds seeds)
    {
        double h = grid.Spacing;
        int seed = nearestSeed[node];
        int vertex = seeds.Vertices[seed];
        Point3 place = h * at;
        Point3 vertexPlace = shape.Patches.Vertices[vertex].Place;

        // The fits count only for a node whose foot lies in their strip, or past it. By Pythagoras, such a node is hardly
        // further from the line than from its nearest vertex. Any other belongs to another part of the interface.
        double share = 0;
        double toTheFits = 0;
        if (NearestSample[node] is int index and >= 0)
        {
            ContactVertex sample = shape.Strip.Samples[index];
            double reach = double.Hypot((place - vertexPlace).Length, ContactStrip.WidthInCells * h);
            NearestSample[node] = (place - sample.Place).Length < reach ? index : -1;
            (share, toTheFits) = shape.Strip.Blend(NearestSample[node], place, (own, point) => own.DistanceTo(point));
            if (share == 1)
            {
                Point3 offset = place - vertexPlace - (toTheFits * sample.Fit.InwardAt(place));
                Feet[node] = (vertex, Math.Min(1, LongestOffsetInCells * h / offset.Length) * offset);
                return toTheFits;
            }
        }

        Foot foot = seeds.Feet[seed];
        double cells = foot.DistanceFrom(at);
        bool isNear = cells < BandInCells;
        if (isNear && at != seeds.Nodes[seed] && Foot.Find(field, at, foot) is Foot own)
        {
            foot = own;
            cells = (at - own.Position).Length;
        }

        Feet[node] = (vertex, isNear ? (h * foot.Position) - vertexPlace : default);
        bool isFluid = nearestFluid[node] == node;
        double side = isNear && !isFluid ? foot.Inward.Dot(at - foot.Position) : field.Values[nearestFluid[node]];
        return double.Lerp(side > 0 ? h * cells : -h * cells, toTheFits, share);
    }
}
