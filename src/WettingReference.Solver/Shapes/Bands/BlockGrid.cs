using System.Runtime.CompilerServices;

namespace WettingReference.Shapes.Bands;

/// <summary>A grid's nodes, grouped in blocks of 8 × 8, or in 3D of 8 × 8 × 8. A narrow band is allocated by blocks.</summary>
/// <remarks>
/// Blocks are numbered as nodes are, x first, and so are the slots within a block. The last block along an axis may
/// reach past the grid, and its slots there are not used.
/// </remarks>
internal sealed class BlockGrid(Grid grid)
{
    /// <summary>The nodes along a side of a block. It is 2³, so "i >> 3" is i / 8 and "i &amp; 7" the remainder.</summary>
    public const int Side = 8;

    private readonly int alongX = (grid.CellsX >> 3) + 1;
    private readonly int alongY = (grid.CellsY >> 3) + 1;

    public Grid Grid => grid;

    public int Count => alongX * alongY * ((grid.CellsZ >> 3) + 1);

    /// <summary>The layers of nodes in a block.</summary>
    public int Layers => grid.Is3D ? Side : 1;

    public int SlotsInABlock => Side * Side * Layers;

    /// <summary>The distance from a block's middle to its furthest node.</summary>
    public double Radius => grid.Spacing * (Side - 1) / 2 * Math.Sqrt(grid.Is3D ? 3 : 2);

    public static int SlotOf(int i, int j, int k) => ((k & 7) << 6) | ((j & 7) << 3) | (i & 7);

    public int BlockOf(int i, int j, int k) => ((((k >> 3) * alongY) + (j >> 3)) * alongX) + (i >> 3);

    /// <summary>The block of the node that is nearest to a place.</summary>
    public int BlockAt(Point3 place)
    {
        var (i, j, k) = grid.NodeNearest(place);
        return BlockOf(i, j, k);
    }

    /// <summary>A block's lowest node.</summary>
    public Node Origin(int block)
    {
        var (row, i) = Math.DivRem(block, alongX);
        var (k, j) = Math.DivRem(row, alongY);
        return new Node(Side * i, Side * j, Side * k);
    }

    public Point3 Middle(int block) =>
        grid.Spacing * (Origin(block).InCells + ((Side - 1) / 2.0 * new Point3(1, 1, grid.Is3D ? 1 : 0)));

    /// <summary>The nodes of a block, each with its slot.</summary>
    public BlockNodes NodesOf(int block)
    {
        Node first = Origin(block);
        return new(first, grid.Within(new Node(first.I + Side - 1, first.J + Side - 1, first.K + Side - 1)));
    }

    /// <summary>The blocks that hold any node between two corners. These may lie outside the grid.</summary>
    public IEnumerable<int> Between(Node from, Node to)
    {
        from = grid.Within(from);
        to = grid.Within(to);
        for (int k = from.K & ~7; k <= to.K; k += Side)
        {
            for (int j = from.J & ~7; j <= to.J; j += Side)
            {
                for (int i = from.I & ~7; i <= to.I; i += Side)
                {
                    yield return BlockOf(i, j, k);
                }
            }
        }
    }

    /// <summary>A block and those that touch it.</summary>
    public IEnumerable<int> Around(int block)
    {
        var (i, j, k) = Origin(block);
        return Between(new Node(i - 1, j - 1, k - 1), new Node(i + Side, j + Side, k + Side));
    }
}

/// <summary>The nodes between two corners of a block, x first, for a "foreach" loop.</summary>
/// <remarks>Three nested loops with "yield return" would say the same, at ten times the cost for each node.</remarks>
internal struct BlockNodes(Node first, Node last)
{
    private int i = first.I - 1;
    private int j = first.J;
    private int k = first.K;

    public readonly (int Slot, Node Node) Current => (BlockGrid.SlotOf(i, j, k), new Node(i, j, k));

    public readonly BlockNodes GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (++i <= last.I)
        {
            return true;
        }

        i = first.I;
        if (++j <= last.J)
        {
            return true;
        }

        j = first.J;
        return ++k <= last.K;
    }
}
