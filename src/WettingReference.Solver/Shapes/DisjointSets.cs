namespace WettingReference.Shapes;

/// <summary>Keeps track of which items have been joined, directly or through others (union–find).</summary>
/// <remarks>
/// It finds the connected pieces of a surface or of a region.
/// </remarks>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    /// <summary>The one item that stands for all that are joined to this one.</summary>
    public int Root(int item)
    {
        while (parents[item] != item)
        {
            // Pointing each item at its grandparent keeps the paths short.
            parents[item] = parents[parents[item]];
            item = parents[item];
        }

        return item;
    }

    public void Join(int one, int other) => parents[Root(one)] = Root(other);

    /// <summary>For each item, the index of its set. Sets are numbered as their first items come.</summary>
    public int[] Labels()
    {
        var labelOfRoot = new Dictionary<int, int>();
        var labels = new int[parents.Length];
        for (int item = 0; item < labels.Length; item++)
        {
            labelOfRoot.TryAdd(Root(item), labelOfRoot.Count);
            labels[item] = labelOfRoot[Root(item)];
        }

        return labels;
    }
}
