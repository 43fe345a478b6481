using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Makes a drop whole that lies across a periodic side, by cutting the lattice open elsewhere.</summary>
internal static class PeriodicBoundary
{
    /// <summary>The lattice rolled along an axis, or null if no drop lies across that boundary.</summary>
    /// <param name="lattice">The field.</param>
    /// <param name="counts">The number of enclosed nodes in each layer along the axis.</param>
    /// <param name="axis">The axis.</param>
    /// <param name="isKnown">Whether the file or the user says that the sides wrap round.</param>
    /// <param name="mayOverlap">Whether to look for layers at one end that repeat those at the other.</param>
    public static Lattice? Rolled(Lattice lattice, int[] counts, int axis, bool isKnown, bool mayOverlap)
    {
        // A film on the wall is in every layer, so the emptiest layer need not be empty.
        if (Math.Min(counts[0], counts[^1]) <= counts.Min() || counts.Min() > 0.25 * counts.Max())
        {
            return null;
        }

        int overlap = mayOverlap ? Overlap(lattice, axis) : 0;
        if (!isKnown && overlap == 0 && !IsContinuous(lattice, axis))
        {
            return null;
        }

        int count = lattice.Count(axis) - overlap;
        double[] old = lattice.Places[axis];
        double period =
            overlap > 0 ? old[count] - old[0] : old[^1] - old[0] + ((old[1] - old[0] + old[^1] - old[^2]) / 2);
        int cut = EmptiestPlace(counts[..count]);
        int[] layers = [.. Enumerable.Range(cut, count).Select(index => index % count)];
        double[] places = Array.ConvertAll(layers, layer => old[layer] + (layer < cut ? period : 0));
        return lattice.Picked(axis, layers, places, Lattice.FacesAround(places));
    }

    /// <summary>The middle of the longest stretch of a periodic list on which it is near its least.</summary>
    public static int EmptiestPlace(int[] counts)
    {
        double low = counts.Min() + (0.05 * (counts.Max() - counts.Min()));
        int bestEnd = 0;
        int bestLength = 0;
        int length = 0;
        for (int k = 0; k < 2 * counts.Length; k++)
        {
            length = counts[k % counts.Length] <= low ? Math.Min(length + 1, counts.Length) : 0;
            if (length > bestLength)
            {
                bestLength = length;
                bestEnd = k;
            }
        }

        return (bestEnd - (bestLength / 2)) % counts.Length;
    }

    // A grid of nodes has its first layer again as its last, and each ghost layer repeats one more at either end.
    private static int Overlap(Lattice lattice, int axis)
    {
        int count = lattice.Count(axis);
        bool Repeats(int layers) =>
            Enumerable
                .Range(0, layers)
                .All(k => lattice.Slice(axis, k).AsSpan().SequenceEqual(lattice.Slice(axis, count - layers + k)));
        int found = Enumerable.Range(1, Math.Min(7, count / 3)).FirstOrDefault(Repeats);

        // A drop centred on the boundary of a grid of cells has equal end layers too, by symmetry. Cells have no overlap of one.
        return
            found == 1
            && lattice.Faces[axis][0] < lattice.Places[axis][0]
            && lattice.Slice(axis, 1).AsSpan().SequenceEqual(lattice.Slice(axis, count - 2))
            ? 0
            : found;
    }

    // Across a periodic boundary the field changes no more than it does between other neighbouring layers.
    private static bool IsContinuous(Lattice lattice, int axis)
    {
        int last = lattice.Count(axis) - 1;
        double Change(int one, int other) =>
            lattice.Slice(axis, one).Zip(lattice.Slice(axis, other), (a, b) => Math.Abs(a - b)).Sum();
        double step = VectorLoops.Range(lattice.Slice(axis, 0)).Length;
        return Change(0, last) <= (2 * (Change(0, 2) + Change(last, last - 2))) + step;
    }
}
