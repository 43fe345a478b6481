namespace WettingReference;

/// <summary>Points of the interface of a volume fraction, to second order.</summary>
/// <remarks>
/// The contour f = 1/2 is off by up to a tenth of a cell however fine the grid, and would make any code look first
/// order. But the fractions in a column from a full cell to an empty one add up to the interface's mean height in it.
/// </remarks>
internal static class HeightFunctions
{
    /// <summary>A cell this near to full or empty counts as pure, since codes leave noise there.</summary>
    public const double Trace = 1e-3;

    // A longer column would run nearly along the interface, and the other axis serves better there.
    private const int LongestHalfColumn = 3;

    /// <summary>The points, in cells, for a field that holds f − 1/2.</summary>
    public static List<Point3> Points(Field centred)
    {
        var grid = centred.Grid;
        int[] cells = grid.Cells,
            strides = [1, grid.Columns, grid.LayerSize];
        double Fraction(int node) => centred.Values[node] + 0.5;
        int Step(int node, int axis, int by) =>
            grid.IndicesOf(node)[axis] + by is var to && to >= 0 && to <= cells[axis]
                ? node + (by * strides[axis])
                : -1;

        var points = new List<Point3>();
        for (int node = 0; node < grid.Nodes; node++)
        {
            for (int axis = 0; axis < cells.Length; axis++)
            {
                if (
                    node + strides[axis] < grid.Nodes
                    && Fraction(node) > 0.5 != Fraction(node + strides[axis]) > 0.5
                    && Step(node, axis, 1) is >= 0 and var next
                )
                {
                    int outward = Fraction(node) > 0.5 ? 1 : -1;
                    var (liquid, vapour) = outward > 0 ? (node, next) : (next, node);
                    if (
                        Sum(liquid, axis, -outward, f => 1 - f) + Sum(vapour, axis, outward, f => -f) is var lacking
                        && double.IsFinite(lacking)
                    )
                    {
                        var along = grid.IndicesOf(next) - grid.IndicesOf(node);
                        points.Add(grid.IndicesOf(node) + ((0.5 - (outward * lacking)) * along));
                    }
                }
            }
        }

        return points;

        // Adds up a column's cells until one is pure. NaN if it turns back, or is too long. It may end on the boundary
        // if the cell there is mostly pure, since little of the interface can then lie beyond it.
        double Sum(int node, int axis, int direction, Func<double, double> share)
        {
            double sum = 0,
                before = 1;
            for (int count = 0; count < LongestHalfColumn; count++)
            {
                double part = share(Fraction(node));
                if (Math.Abs(part) > before)
                {
                    break;
                }

                (sum, before, node) = (sum + part, Math.Abs(part), Step(node, axis, direction));
                if (before < Trace || node < 0)
                {
                    return before < 0.25 ? sum : double.NaN;
                }
            }

            return double.NaN;
        }
    }
}
