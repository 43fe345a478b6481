namespace WettingReference.Shapes.Bands;

/// <summary>A narrow band: a level-set function that has values only near the interface, and elsewhere only a sign.</summary>
/// <remarks>
/// It is stored by the blocks of a <see cref="BlockGrid"/>. A block that lies wholly outside the band, and in one phase,
/// takes no memory: all such blocks share one array of +∞, or one of −∞. So time and memory follow the interface, and
/// not the box. The tree of OpenVDB is built on the same idea; this one has a single level.
///
/// Outside the band the sign is the true phase in the fluid, and means nothing in a solid.
/// </remarks>
internal sealed partial class Band : ILevelSet
{
    /// <summary>The band's usual half-width. A quintic's stencil reaches 3√3 cells from the interface, and a step near rest moves it by less than one.</summary>
    public const double WidthInCells = 6;

    /// <summary>The most nodes that a band may store, which are 256 MB.</summary>
    public const int MostNodes = 1 << 25;

    private static readonly double[] AllLiquid = Filled(double.PositiveInfinity);
    private static readonly double[] AllVapour = Filled(double.NegativeInfinity);

    private readonly double[][] blocks;

    private Band(BlockGrid layout, double[][] blocks)
    {
        Layout = layout;
        Grid = layout.Grid;
        this.blocks = blocks;
        var first = new Node(int.MaxValue, int.MaxValue, int.MaxValue);
        var last = new Node(-1, -1, -1);
        for (int block = 0; block < blocks.Length; block++)
        {
            if (blocks[block] != AllVapour)
            {
                var (i, j, k) = layout.Origin(block);
                first = new Node(Math.Min(first.I, i), Math.Min(first.J, j), Math.Min(first.K, k));
                last = new Node(Math.Max(last.I, i), Math.Max(last.J, j), Math.Max(last.K, k));
                if (blocks[block] != AllLiquid)
                {
                    Stored.Add(block);
                }
            }
        }

        BoxOfTheLiquid = (first, last);
    }

    public Grid Grid { get; }

    public BlockGrid Layout { get; }

    /// <summary>The blocks that have arrays of their own, in order.</summary>
    public List<int> Stored { get; } = [];

    // The least and the greatest origin of the blocks that are not all vapour.
    private (Node First, Node Last) BoxOfTheLiquid { get; }

    public double this[int node]
    {
        get
        {
            var (i, j, k) = Grid.NodeAt(node);
            return At(i, j, k);
        }
        set
        {
            var (i, j, k) = Grid.NodeAt(node);
            Writable(Layout.BlockOf(i, j, k))[BlockGrid.SlotOf(i, j, k)] = value;
        }
    }

    /// <summary>What a node outside the band holds, if its phase is that of this value.</summary>
    public static double Outside(double sign) => sign > 0 ? double.PositiveInfinity : double.NegativeInfinity;

    /// <summary>Samples a function near its zero set. Its slope must be at most 1, or else it must be ±∞ far from there.</summary>
    /// <exception cref="InputException">The band is past the limit on nodes.</exception>
    public static Band Of(Grid grid, Func<Point3, double> function)
    {
        var layout = new BlockGrid(grid);
        var blocks = new double[layout.Count][];
        var near = new List<int>();
        double reach = layout.Radius + (WidthInCells * grid.Spacing);
        Point3 probed = default;
        double value = 0;
        for (int block = 0; block < blocks.Length; block++)
        {
            // By the bound on its slope, one large value settles the phase of the blocks that follow it.
            Point3 middle = layout.Middle(block);
            if (!double.IsFinite(value) || Math.Abs(value) - (middle - probed).Length < reach)
            {
                (probed, value) = (middle, function(middle));
            }

            blocks[block] = value > 0 ? AllLiquid : AllVapour;
            if (Math.Abs(value) < reach)
            {
                near.Add(block);
            }
        }

        RequireRoom(layout, near.Count);
        foreach (int block in near)
        {
            blocks[block] = Sampled(layout, block, node => function(grid.Spacing * node.InCells));
        }

        return new Band(layout, blocks);
    }

    /// <summary>A whole field, with every node valid that is finite.</summary>
    public static Band Of(Field field)
    {
        var layout = new BlockGrid(field.Grid);
        var blocks = new double[layout.Count][];
        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block] = Sampled(layout, block, node => field.Values[field.Grid.IndexOf(node)]);
        }

        return new Band(layout, blocks);
    }

    /// <summary>Refuses a band of so many blocks, if it is past the limit.</summary>
    public static void RequireRoom(BlockGrid layout, int blocks) =>
        InputException.Unless(
            (long)blocks * layout.SlotsInABlock <= MostNodes,
            $"The narrow band round the interface would have {(long)blocks * layout.SlotsInABlock} nodes, past the limit of {MostNodes}. Lower domain.cells, or set domain.sides = \"symmetric\" and solve one unit cell."
        );

    public double At(int i, int j, int k) => blocks[Layout.BlockOf(i, j, k)][BlockGrid.SlotOf(i, j, k)];

    public bool IsStored(int block) => blocks[block] != AllLiquid && blocks[block] != AllVapour;

    /// <summary>Whether a block is not stored, and lies in this phase.</summary>
    public bool IsAll(int block, bool liquid) => blocks[block] == (liquid ? AllLiquid : AllVapour);

    /// <summary>The values of a block, by slot.</summary>
    public ReadOnlySpan<double> Values(int block) => blocks[block];

    /// <summary>The same, to be written to. It is empty unless the block is stored.</summary>
    public Span<double> Writable(int block) => IsStored(block) ? blocks[block] : [];

    /// <summary>The values of a new block, from those of its nodes.</summary>
    public static double[] Sampled(BlockGrid layout, int block, Func<Node, double> valueAt)
    {
        double[] values = AllVapour[..layout.SlotsInABlock];
        foreach (var (slot, node) in layout.NodesOf(block))
        {
            values[slot] = valueAt(node);
        }

        return Shared(layout, block, values);
    }

    /// <summary>One of the two shared arrays, if that can stand for a block's values, and otherwise the values.</summary>
    public static double[] Shared(BlockGrid layout, int block, double[] values)
    {
        foreach (var (slot, _) in layout.NodesOf(block))
        {
            if (values[slot] != values[0] || !double.IsInfinity(values[0]))
            {
                return values;
            }
        }

        return values[0] > 0 ? AllLiquid : AllVapour;
    }

    /// <summary>A band in which some blocks are replaced by new ones. It shares the rest with this one.</summary>
    public Band With(IReadOnlyList<int> replaced, IReadOnlyList<double[]> values)
    {
        double[][] table = [.. blocks];
        for (int index = 0; index < replaced.Count; index++)
        {
            table[replaced[index]] = values[index];
        }

        return new Band(Layout, table);
    }

    /// <summary>A new band, with a new value for each node of the stored blocks.</summary>
    public Band Map(Func<Node, double, double> change) =>
        With(Stored, Stored.ConvertAll(block => Sampled(Layout, block, at => change(at, At(at.I, at.J, at.K)))));

    public Band Copy() => With(Stored, Stored.ConvertAll(block => (double[])[.. blocks[block]]));

    ILevelSet ILevelSet.Copy() => Copy();

    /// <summary>Every node, in a whole field. Those outside the band are ±∞.</summary>
    public Field ToField()
    {
        var field = new Field(Grid);
        for (int row = 0; row < Grid.Rows; row++)
        {
            var (k, j) = Math.DivRem(row, Grid.CellsY + 1);
            Span<double> values = field.Row(row);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = At(i, j, k);
            }
        }

        return field;
    }

    /// <summary>For storage, the blocks in order: a 0 and a block's values, or a phase ±1 and how many blocks are all of it.</summary>
    public double[] ToArray()
    {
        var numbers = new List<double>((Stored.Count * (Layout.SlotsInABlock + 3)) + 2);
        for (int block = 0; block < blocks.Length; block++)
        {
            if (IsStored(block))
            {
                numbers.Add(0);
                numbers.AddRange(blocks[block]);
            }
            else if (block > 0 && blocks[block] == blocks[block - 1])
            {
                numbers[^1]++;
            }
            else
            {
                numbers.AddRange(Math.Sign(blocks[block][0]), 1);
            }
        }

        return [.. numbers];
    }

    /// <summary>Reads what <see cref="ToArray"/> gave from the start of some numbers, and leaves the rest of them.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are too few, or a count is out of range.</exception>
    public static Band Read(Grid grid, ref ReadOnlySpan<double> numbers)
    {
        var layout = new BlockGrid(grid);
        var blocks = new double[layout.Count][];
        for (int block = 0; block < blocks.Length;)
        {
            double phase = numbers[..1][0];
            ReadOnlySpan<double> entry = numbers.Slice(1, phase == 0 ? layout.SlotsInABlock : 1);
            int count = phase == 0 ? 1 : (int)entry[0];
            Array.Fill(blocks, phase == 0 ? [.. entry] : (phase > 0 ? AllLiquid : AllVapour), block, count);
            block += count;
            numbers = numbers[(1 + entry.Length)..];
        }

        return new Band(layout, blocks);
    }

    private static double[] Filled(double value) =>
        [.. Enumerable.Repeat(value, BlockGrid.Side * BlockGrid.Side * BlockGrid.Side)];
}
