using WettingReference.Method.Corrected;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Equilibrium;

/// <summary>The connected components of the liquid's nodes outside the solids, by union–find.</summary>
/// <remarks>A block that is all liquid and holds no solid counts as one item, so the work follows the liquid's boundary.</remarks>
internal sealed class LiquidLabels
{
    private readonly Band field;
    private readonly SolidGeometry solids;
    private readonly DisjointSets joined;

    // For each block that holds liquid, its first item. Unless it is one item, it has another for each slot.
    private readonly Dictionary<int, (int First, bool IsOne)> items = [];

    public LiquidLabels(Band field, SolidGeometry solids)
    {
        this.field = field;
        this.solids = solids;
        BlockGrid layout = field.Layout;
        int count = 0;
        foreach (int block in Enumerable.Range(0, layout.Count).Where(block => !field.IsAll(block, liquid: false)))
        {
            bool isOne = field.IsAll(block, liquid: true) && solids.IsAllFluid(block);
            items[block] = (count, isOne);
            count += isOne ? 1 : layout.SlotsInABlock;
        }

        joined = new DisjointSets(count);
        foreach (var (block, (first, isOne)) in items)
        {
            int[] around = [.. layout.Around(block)];
            if (isOne && around.All(other => items.GetValueOrDefault(other).IsOne))
            {
                Array.ForEach(around, other => joined.Join(first, items[other].First));
                continue;
            }

            foreach (var (_, node) in layout.NodesOf(block))
            {
                if (ItemAt(node) is int own)
                {
                    Join(own, node with { I = node.I + 1 });
                    Join(own, node with { J = node.J + 1 });
                    Join(own, node with { K = node.K + 1 });
                }
            }
        }
    }

    /// <summary>A number that all nodes of one component share, or null for a node of vapour or solid.</summary>
    public int? Of(Node node) => ItemAt(node) is int item ? joined.Root(item) : null;

    private void Join(int item, Node neighbour)
    {
        if (ItemAt(field.Grid.Within(neighbour)) is int other)
        {
            joined.Join(item, other);
        }
    }

    private int? ItemAt(Node node)
    {
        var (i, j, k) = node;
        if (!(field.At(i, j, k) > 0) || !solids.IsFluid(node))
        {
            return null;
        }

        var (first, isOne) = items[field.Layout.BlockOf(i, j, k)];
        return isOne ? first : first + BlockGrid.SlotOf(i, j, k);
    }
}
