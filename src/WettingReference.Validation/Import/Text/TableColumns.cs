using WettingReference.Shapes;

namespace WettingReference.Import.Text;

/// <summary>Decides which columns of a table are coordinates: those that the user names, or the header, or else the first ones.</summary>
internal sealed class TableColumns
{
    private readonly NumberTable table;

    public TableColumns(NumberTable table, ReadingOptions options)
    {
        this.table = table;
        int[] usable = options.Columns is null ? Unnumbered() : Chosen(options);
        int[] named =
        [
            table.Find("points:0", "points_0", "x", "r", "x_coordinate"),
            table.Find("points:1", "points_1", "y", "height", "y_coordinate"),
            table.Find("points:2", "points_2", "z", "z_coordinate"),
        ];
        named = [.. named.Where(column => column >= 0)];
        if (options.Columns is null && named.Length >= (options.Axes ?? 2))
        {
            Coordinates = named;
        }
        else
        {
            int[] numeric = [.. usable.Where(column => table.WordsOf(column) is null)];
            InputException.Unless(
                numeric.Length >= (options.Axes ?? 2),
                $"It has {numeric.Length} columns of numbers, but a point needs {options.Axes ?? 2} coordinates."
            );
            InputException.Unless(
                options.Columns is not null || !LooksLikeDecimalCommas(options.Axes ?? 2),
                $"It has {table.Width} columns of whole numbers, which looks like decimal commas between commas. Save it with semicolons or with decimal points."
            );
            Coordinates = numeric[..CountOfCoordinates(numeric, options)];
        }

        Values = [.. usable.Except(Coordinates)];
        Array.ForEach(Coordinates, table.RequireFinite);
    }

    public int[] Coordinates { get; }

    /// <summary>The other columns, any of which may mark the phases.</summary>
    public int[] Values { get; }

    /// <summary>A column's name, or if it has none its number after a prefix.</summary>
    public string NameOf(int column, string prefix) =>
        table.Header.Length > 0 && !table.Header[column].All(char.IsDigit)
            ? InputException.Excerpt(table.Header[column])
            : Invariant($"{prefix}{column + 1}");

    private int[] Chosen(ReadingOptions options)
    {
        IReadOnlyList<int> chosen = options.Columns!;
        InputException.Unless(
            chosen.Count >= (options.Axes ?? 2)
                && chosen.Count <= (options.Axes ?? 3) + 1
                && chosen.All(column => column >= 1 && column <= table.Width),
            $"It has {table.Width} columns. Name {(options.Axes is { } axes ? Invariant($"{axes}") : "2 or 3")} of them, counted from 1, and for a field one more for the value."
        );
        return [.. chosen.Select(column => column - 1)];
    }

    // All columns but a first one that counts the rows.
    private int[] Unnumbered()
    {
        bool counts = table.Rows > 2 && table.Column(0).Index().All(cell => cell.Item == table[0, 0] + cell.Index);
        bool isIndex = table.Width > 2 && (table.Find("index", "id", "i", "n") == 0 && table.Find("j") < 0 || counts);
        return [.. Enumerable.Range(0, table.Width).Skip(isIndex ? 1 : 0)];
    }

    private bool LooksLikeDecimalCommas(int axes) =>
        table.Dialect.StartsWith("comma", StringComparison.Ordinal)
        && table.Width == 2 * axes
        && table.Rows >= 4
        && table.ToArray().All(double.IsInteger);

    // Is the third column z, or a value at (x, y)?
    private int CountOfCoordinates(int[] numeric, ReadingOptions options)
    {
        if (numeric.Length == 2 || options.Axes == 3)
        {
            return Math.Min(3, numeric.Length);
        }

        if (options.Columns is not null && (options.Axes == 2 || numeric.Length == 4))
        {
            return numeric.Length - 1;
        }

        // A plane drop is often written in space, with one coordinate constant, or on the two faces of a slab.
        bool IsFlat(int column) => table.Column(column).Distinct().Take(3).Count() < 3;
        if (IsFlat(numeric[0]) || IsFlat(numeric[1]))
        {
            return 3;
        }

        return
            options.Axes == 2 || options.Format == FileFormat.FieldRows && numeric.Length == 3 || IsPlaneField(numeric)
            ? 2
            : 3;
    }

    // The samples of a plane field fill a rectangle, and most neighbours among them have nearly the same value.
    // Seen from above, particles or a 3D grid fill one too, but neighbours there lie at any height.
    private bool IsPlaneField(int[] numeric)
    {
        int[] rows = Statistics.Sample([.. Enumerable.Range(0, table.Rows)], 20_000);
        rows =
        [
            .. rows.Where(row =>
                double.IsFinite(table[row, numeric[0]] + table[row, numeric[1]] + table[row, numeric[2]])
            ),
        ];
        Point3[] places = Array.ConvertAll(rows, row => new Point3(table[row, numeric[0]], table[row, numeric[1]], 0));
        if (!new Cloud(places, 2).FillsBox)
        {
            return false;
        }

        // One row for each node of a plane grid, with more values beside it, whatever the first of those is.
        long nodes = (long)table.Column(numeric[0]).Distinct().Count() * table.Column(numeric[1]).Distinct().Count();
        if (numeric.Length > 3 && nodes == table.Rows)
        {
            return true;
        }

        var tree = new PointTree(places);
        double Third(int k) => table[rows[k], numeric[2]];
        double range = Interval.Around(Enumerable.Range(0, rows.Length).Select(Third)).Length;
        double Spread(Point3 place) =>
            Interval.Around(tree.Nearest(place, 9).Select(neighbour => Third(neighbour.Index))).Length;
        bool repeats = places.Distinct().Count() < 0.8 * places.Length;
        return !repeats && Statistics.Quantile(Statistics.Sample(places, 200).Select(Spread), 0.25) <= 0.2 * range;
    }
}
