using System.Runtime.Intrinsics;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Distance;

/// <summary>Finds the nearest of some points for each node that has one within a given distance. Those nodes are the band.</summary>
/// <remarks>
/// Each point is listed with the blocks that it can reach, and offers itself to their nodes a row at a time. So the
/// work is proportional to the number of points, and blocks can be taken by different threads.
/// </remarks>
internal sealed class NearestPoints
{
    private const int Side = BlockGrid.Side;

    private readonly BlockGrid layout;
    private readonly Point3[] points;
    private readonly double reach;
    private readonly Dictionary<int, List<int>> pointsByBlock = [];

    /// <param name="layout">The blocks of the grid.</param>
    /// <param name="places">The points.</param>
    /// <param name="reachInCells">The distance.</param>
    public NearestPoints(BlockGrid layout, IEnumerable<Point3> places, double reachInCells)
    {
        this.layout = layout;
        reach = reachInCells;
        points = [.. places.Select(place => 1 / layout.Grid.Spacing * place)];
        foreach (var (index, (x, y, z)) in points.Index())
        {
            var from = new Node((int)(x - reach + 1), (int)(y - reach + 1), (int)(z - reach + 1));
            var to = new Node((int)(x + reach), (int)(y + reach), (int)(z + reach));
            foreach (int block in layout.Between(from, to))
            {
                if (!pointsByBlock.TryGetValue(block, out List<int>? near))
                {
                    near = pointsByBlock[block] = [];
                }

                near.Add(index);
            }
        }
    }

    /// <summary>The blocks that a point may reach.</summary>
    public IEnumerable<int> Blocks => pointsByBlock.Keys;

    /// <summary>For each slot of a block, the index of its nearest point, or −1 if none is within reach.</summary>
    /// <remarks>Single precision is enough to choose, and lets the processor compare a whole row at once.</remarks>
    public int[] In(int block)
    {
        var nearest = new int[layout.SlotsInABlock];
        Array.Fill(nearest, -1);
        Span<float> least = stackalloc float[nearest.Length];
        least.Fill((float)(reach * reach));
        Point3 origin = layout.Origin(block).InCells;
        foreach (int index in pointsByBlock.GetValueOrDefault(block) ?? [])
        {
            // |node − point|² = (i − x)² + (j − y)² + (k − z)², of which the first term is the same for every row.
            var (x, y, z) = points[index] - origin;
            Vector256<float> alongX = Vector256<float>.Indices - Vector256.Create((float)x);
            Vector256<float> squares = alongX * alongX;
            double gap = Math.Max(0, Math.Max(-x, x - (Side - 1)));
            for (int k = 0; k < layout.Layers; k++)
            {
                // The ball cuts this layer in a disc, and only the rows that meet the disc are offered the point.
                double room = (reach * reach) - ((k - z) * (k - z)) - (gap * gap);
                double radius = room > 0 ? Math.Sqrt(room) : -1;
                for (int j = Math.Max(0, (int)(y - radius + 1)); j < Side && j < y + radius; j++)
                {
                    int row = BlockGrid.SlotOf(0, j, k);
                    float rest = (float)(((j - y) * (j - y)) + ((k - z) * (k - z)));
                    VectorLoops.KeepTheLeast(least.Slice(row, Side), nearest.AsSpan(row, Side), squares, rest, index);
                }
            }
        }

        return nearest;
    }
}
