using System.Numerics;

namespace WettingReference.Shapes.Bands;

// What reads a node together with its neighbours, and so must look across the borders of the blocks.
internal sealed partial class Band
{
    private const int Side = BlockGrid.Side;

    // The widest stencil is a quintic's.
    private const int WidestCube = 6;

    // Each thread gathers its cubes here. A row holds those of two blocks side by side.
    [ThreadStatic]
    private static double[]? gathered;

    public double Along(Node node, int axis, int steps) =>
        node.Moved(axis, steps) is var other && Grid.Holds(other) ? At(other.I, other.J, other.K) : double.NaN;

    /// <summary>Whether a block, or one that touches it, is anything but all vapour.</summary>
    public bool HasLiquidAround(int block)
    {
        // Most blocks of a wide box are told by the box round the liquid.
        var (i, j, k) = Layout.Origin(block);
        var (first, last) = BoxOfTheLiquid;
        bool isBeside =
            Math.Min(Math.Min(i - first.I, j - first.J), k - first.K) >= -Side
            && Math.Max(Math.Max(i - last.I, j - last.J), k - last.K) <= Side;
        return isBeside && Layout.Around(block).Any(other => !IsAll(other, liquid: false));
    }

    public IEnumerable<int> ValidNodes(Node first, Node last)
    {
        foreach (int block in Layout.Between(first, last).Where(IsStored))
        {
            foreach (var (slot, (i, j, k)) in Layout.NodesOf(block))
            {
                bool isWithin =
                    first.I <= i && i <= last.I && first.J <= j && j <= last.J && first.K <= k && k <= last.K;
                if (isWithin && double.IsFinite(blocks[block][slot]))
                {
                    yield return Grid.IndexOf(new Node(i, j, k));
                }
            }
        }
    }

    /// <remarks>It is a copy, which this thread's next cube overwrites. In the plane it has one layer.</remarks>
    public NodeCube Cube(Node corner, int width)
    {
        const int Columns = 2 * Side;
        Span<double> cube = gathered ??= new double[WidestCube * WidestCube * Columns];
        var (i, firstJ, firstK) = corner;
        int further = (i & 7) + width > Side ? 1 : 0;
        for (int k = 0; k < (Grid.Is3D ? width : 1); k++)
        {
            for (int j = 0; j < width; j++)
            {
                int block = Layout.BlockOf(i, firstJ + j, firstK + k);
                int slot = BlockGrid.SlotOf(0, firstJ + j, firstK + k);
                Span<double> row = cube.Slice(((k * WidestCube) + j) * Columns, Columns);
                VectorLoops.CopyEight(blocks[block].AsSpan(slot, Side), row);
                VectorLoops.CopyEight(blocks[block + further].AsSpan(slot, Side), row[Side..]);
            }
        }

        return new NodeCube(cube[(i & 7)..], Columns, WidestCube * Columns);
    }

    // A row of a block, with the first node of the next block, becomes two sets of nine bits: the valid nodes above the
    // level, and those that are not above it. A row of eight cells is then tested at once.
    public List<int> CrossedCells(double level)
    {
        const int Rows = Side + 1;
        var cells = new List<int>();
        Span<(int Above, int Below)> bits = stackalloc (int, int)[Rows * Rows];
        foreach (int block in Stored)
        {
            Node first = Layout.Origin(block);
            Node last = Grid.Within(new Node(first.I + Side, first.J + Side, first.K + Side));
            for (int k = first.K; k <= last.K; k++)
            {
                for (int j = first.J; j <= last.J; j++)
                {
                    bits[((k - first.K) * Rows) + j - first.J] = BitsOfARow(first.I, last.I, j, k, level);
                }
            }

            int up = Grid.Is3D ? Rows : 0;
            for (int k = first.K; k < Math.Max(last.K, 1); k++)
            {
                for (int j = first.J; j < last.J; j++)
                {
                    int row = ((k - first.K) * Rows) + j - first.J;
                    int crossed = Crossed(bits[row], bits[row + 1], bits[row + up], bits[row + up + 1]);
                    for (; crossed != 0; crossed &= crossed - 1)
                    {
                        // "x & (x − 1)" clears the lowest bit that is set.
                        cells.Add(Grid.IndexOf(new Node(first.I + BitOperations.TrailingZeroCount(crossed), j, k)));
                    }
                }
            }
        }

        cells.Sort();
        return cells;
    }

    // Bit i is set if the cell between nodes i and i + 1 of these four rows is crossed.
    private static int Crossed(params ReadOnlySpan<(int Above, int Below)> rows)
    {
        int valid = ~0;
        int anyAbove = 0;
        int anyBelow = 0;
        foreach (var (above, below) in rows)
        {
            valid &= above | below;
            anyAbove |= above;
            anyBelow |= below;
        }

        return valid & (valid >> 1) & (anyAbove | (anyAbove >> 1)) & (anyBelow | (anyBelow >> 1));
    }

    private (int Above, int Below) BitsOfARow(int firstI, int lastI, int j, int k, double level)
    {
        int block = Layout.BlockOf(firstI, j, k);
        int slot = BlockGrid.SlotOf(0, j, k);
        var (above, valid) = VectorLoops.BitsOfEight(blocks[block].AsSpan(slot, Side), level);
        if (lastI - firstI == Side)
        {
            double next = blocks[block + 1][slot];
            above |= (next > level ? 1 : 0) << Side;
            valid |= (double.IsFinite(next) ? 1 : 0) << Side;
        }

        return (valid & above, valid & ~above);
    }
}
