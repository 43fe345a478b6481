using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>The connected regions of both phases of a lattice. Nodes are connected along the axes.</summary>
/// <remarks>
/// Each row along the first axis is cut into runs of one phase, and runs that touch in neighbouring rows are joined.
/// There are only a few runs to a row, so this costs far less than a flood fill.
/// </remarks>
internal sealed class Regions
{
    /// <summary>The mark of a node that holds NaN. It is in neither phase, and no interface passes beside it.</summary>
    public const byte Solid = 2;

    private readonly Lattice lattice;
    private readonly List<int> runStarts = [];
    private readonly DisjointSets sets;

    public Regions(Lattice lattice, Phases phases)
    {
        this.lattice = lattice;
        double[] values = lattice.Values;
        Inside = Marks(values, phases.Level, phases.EnclosedIsHigh);
        for (int node = 0; node < values.Length;)
        {
            runStarts.Add(node);
            int rest = lattice.Count(0) - (node % lattice.Count(0));
            int length = Inside.AsSpan(node, rest).IndexOfAnyExcept(Inside[node]);
            node += length < 0 ? rest : length;
        }

        runStarts.Add(values.Length);
        sets = new DisjointSets(runStarts.Count - 1);
        for (int run = 0; run < runStarts.Count - 1; run++)
        {
            for (int axis = 1; axis < lattice.Axes; axis++)
            {
                JoinWithRowBefore(run, axis);
            }
        }

        for (int run = 0; run < runStarts.Count - 1; run++)
        {
            if (Inside[runStarts[run]] == Solid)
            {
                continue;
            }

            var sizes = Inside[runStarts[run]] == 1 ? EnclosedSizes : OuterSizes;
            sizes[sets.Root(run)] = sizes.GetValueOrDefault(sets.Root(run)) + runStarts[run + 1] - runStarts[run];
        }
    }

    /// <summary>1 for each node in the enclosed phase, 0 in the outer one, and <see cref="Solid"/>.</summary>
    public byte[] Inside { get; }

    /// <summary>The number of nodes in each region of the enclosed phase.</summary>
    public Dictionary<int, int> EnclosedSizes { get; } = [];

    public Dictionary<int, int> OuterSizes { get; } = [];

    /// <summary>The nodes whose mark differs from that of the next node along an axis.</summary>
    public static List<int> Changes(Lattice lattice, byte[] marks, int axis)
    {
        var nodes = new List<int>();
        int stride = lattice.Stride(axis);
        for (int node = 0; ; node++)
        {
            node += marks.AsSpan(node).CommonPrefixLength(marks.AsSpan(Math.Min(marks.Length, node + stride)));
            if (node + stride >= marks.Length)
            {
                return nodes;
            }

            if (
                lattice.IndexOf(node, axis) < lattice.Count(axis) - 1
                && marks[node] != Solid
                && marks[node + stride] != Solid
            )
            {
                nodes.Add(node);
            }
        }
    }

    /// <summary>A number that is the same for all nodes of a region.</summary>
    public int Of(int node) => sets.Root(RunOf(node));

    /// <summary>How many nodes each layer along an axis has in one region, or if none is named, in the enclosed phase.</summary>
    public int[] CountsByLayer(int axis, int? region = null)
    {
        // A run lies in one layer, or along the first axis in a stretch of them. Only the changes of the count are noted.
        var counts = new int[lattice.Count(axis) + 1];
        for (int run = 0; run < runStarts.Count - 1; run++)
        {
            int start = runStarts[run];
            if (region is null ? Inside[start] == 1 : sets.Root(run) == region)
            {
                int first = lattice.IndexOf(start, axis);
                int length = runStarts[run + 1] - start;
                counts[first] += axis == 0 ? 1 : length;
                counts[first + (axis == 0 ? length : 1)] -= axis == 0 ? 1 : length;
            }
        }

        for (int layer = 1; layer < counts.Length; layer++)
        {
            counts[layer] += counts[layer - 1];
        }

        return counts[..^1];
    }

    private static byte[] Marks(double[] values, double level, bool above)
    {
        byte[] marks = GC.AllocateUninitializedArray<byte>(values.Length);
        Chunks.InParallel(values.Length, (from, to) =>
        {
            for (int node = from; node < to; node++)
            {
                double value = values[node];
                marks[node] = double.IsNaN(value) ? Solid : Convert.ToByte(value > level == above);
            }
        });
        return marks;
    }

    private int RunOf(int node) => runStarts.BinarySearch(node) is var found && found >= 0 ? found : ~found - 1;

    private void JoinWithRowBefore(int run, int axis)
    {
        int start = runStarts[run];
        int stride = lattice.Stride(axis);
        if (lattice.IndexOf(start, axis) == 0)
        {
            return;
        }

        for (int other = RunOf(start - stride); runStarts[other] < runStarts[run + 1] - stride; other++)
        {
            if (Inside[runStarts[other]] == Inside[start])
            {
                sets.Join(run, other);
            }
        }
    }
}
