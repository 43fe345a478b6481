namespace WettingReference;

/// <summary>A field given as rows of coordinates and a value, in any order.</summary>
internal static class FieldRows
{
    /// <summary>The field, or null if the rows do not fill a region, and so are the points of an interface.</summary>
    public static ForeignField? Read(
        NumberTable table,
        int[] coordinates,
        int value,
        int axes,
        string name,
        string source
    )
    {
        var lines = coordinates
            .Select(column => (Column: column, Places: Places(table.Column(column))))
            .Where(axis => axis.Places.Count > 2)
            .ToList();
        double nodes = lines.Aggregate(1.0, (product, axis) => product * axis.Places.Count);
        if (
            lines.Count != axes
            || lines.Exists(axis => axis.Places.Count < 5)
            || (table.Rows < nodes / 2 && (axes == 3 || table.Rows < 8 * lines.Sum(axis => axis.Places.Count)))
        )
        {
            return null;
        }

        double[] steps = [.. lines.Select(axis => (axis.Places[^1] - axis.Places[0]) / (axis.Places.Count - 1))];
        InputException.Unless(
            table.Rows >= nodes
                && lines.TrueForAll(axis =>
                    axis.Places.Select((place, k) => Math.Abs(place - axis.Places[0] - (k * steps[0]))).Max()
                    < 0.02 * steps[0]
                ),
            $"{name} looks like a field, but its rows do not fill a uniform grid of square cells. Sample it on one, or export its interface."
        );
        var field = new Field(
            new Grid(
                [.. lines.Select(axis => axis.Places.Count - 1)],
                steps[0],
                axes == 3 ? Geometry.ThreeD : Geometry.Planar
            )
        );
        field.Values.Fill(double.NaN);
        for (int row = 0; row < table.Rows; row++)
        {
            int Index(int axis) =>
                axis < axes
                    ? (int)Math.Round((table[row, lines[axis].Column] - lines[axis].Places[0]) / steps[axis])
                    : 0;
            ref double node = ref field[Index(2), Index(1), Index(0)];
            InputException.Unless(
                double.IsNaN(node) || Math.Abs(node - table[row, value]) <= 1e-6 * (1 + Math.Abs(node)),
                $"{name} gives two values for one place, so it seems to hold several snapshots. Keep only the last."
            );
            node = table[row, value];
        }

        InputException.Unless(
            field.IsFinite(),
            $"{name} looks like a field, but some nodes of its grid have no row. Export it whole."
        );
        var first = new Point3(lines[0].Places[0], lines[1].Places[0], axes == 3 ? lines[2].Places[0] : 0);
        string reading = Invariant(
            $"{source}, values in column {value + 1}, on a grid of {string.Join(" × ", lines.Select(axis => axis.Places.Count))}"
        );
        return HasDoubledEdges(table, field)
            ? AsCells(name, reading, field, first)
            : new ForeignField(name, reading, field, first);
    }

    // The distinct values of a coordinate. Those that differ only in their last printed digits count as one.
    private static List<double> Places(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Distinct().Order()];
        double tolerance = 2e-5 * (sorted[^1] - sorted[0]);
        return [.. sorted.Where((place, k) => k == 0 || place - sorted[k - 1] > tolerance)];
    }

    // Basilisk's output_field, whose header is "# 1:x 2:y 3:f", samples just before each node and does not interpolate.
    // So node i has the value of cell i − 1, and the first row and column are there twice.
    private static bool HasDoubledEdges(NumberTable table, Field field) =>
        table.HasNumberedHeader
        && !field.Grid.Is3D
        && field.Grid.Cells.Min() > 4
        && field.Row(0).SequenceEqual(field.Row(1))
        && Enumerable.Range(0, field.Grid.Rows).All(j => field[j, 0] == field[j, 1]);

    private static ForeignField AsCells(string name, string reading, Field field, Point3 first)
    {
        var cells = new Field(new Grid(field.Grid.CellsX - 1, field.Grid.CellsY - 1, field.Grid.Spacing));
        for (int j = 0; j < cells.Grid.Rows; j++)
        {
            field.Row(j + 1)[1..].CopyTo(cells.Row(j));
        }

        return new ForeignField(
            name,
            reading + " whose first row and column are doubled, so read as cell values",
            cells,
            first + (field.Grid.Spacing / 2 * new Point3(1, 1, 0))
        );
    }
}
