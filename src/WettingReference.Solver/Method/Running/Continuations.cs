using WettingReference.Method.Corrected.Curves;

namespace WettingReference.Method.Running;

/// <summary>The values near each contact point that a signed distance lacks, and that tracing the interface needs.</summary>
/// <remarks>
/// The corrected scheme's own field goes on smoothly past a contact point. Beyond a corner that continuation comes out
/// of the solid, and there the field has a false sign. So a result hands out the true distance, and keeps these beside it.
/// </remarks>
internal static class Continuations
{
    // The field is smooth this far from a contact point, and the tracer also looks for the jump that ends that.
    private const double ReachInCells = CurveSolids.SmoothCells + 3;

    /// <summary>The nodes near a contact point at which a state's own field differs from its signed distance.</summary>
    public static SortedDictionary<int, double> Of(State state, Field signedDistance)
    {
        Grid grid = state.Grid;
        var values = new SortedDictionary<int, double>();
        IEnumerable<int> Near(double place, int cells)
        {
            int first = Math.Max(0, (int)((place / grid.Spacing) - ReachInCells));
            return Enumerable.Range(first, Math.Min(cells, (int)((place / grid.Spacing) + ReachInCells)) - first + 1);
        }

        foreach (Contact contact in state.Interface.Contacts)
        {
            var nodes =
                from j in Near(contact.Y, grid.CellsY)
                from i in Near(contact.X, grid.CellsX)
                select (j * grid.Columns) + i;
            foreach (int node in nodes.Where(node => state.Distance.Values[node] != signedDistance.Values[node]))
            {
                values[node] = state.Distance.Values[node];
            }
        }

        return values;
    }

    /// <summary>The field with those values put back.</summary>
    public static Field Restore(Field signedDistance, SortedDictionary<int, double> values)
    {
        Field field = values.Count == 0 ? signedDistance : signedDistance.Copy();
        foreach (var (node, value) in values)
        {
            field.Values[node] = value;
        }

        return field;
    }
}
