using WettingReference.Import.Arrays;
using WettingReference.Shapes;

namespace WettingReference.Import.Text;

/// <summary>Makes datasets of a table: a contour matrix, a field's matrix, or rows of coordinates with any values beside them.</summary>
internal static class TableReading
{
    // No table of points has this many columns without naming them.
    private const int WidestTable = 7;

    public static List<Frame> Frames(NumberTable table, ReadingOptions options)
    {
        bool May(FileFormat format) => options.Format == FileFormat.Auto || options.Format == format;
        if (May(FileFormat.Contour) && options.Axes != 3 && ContourMatrix.Read(table, options.Level) is { } contours)
        {
            return [new Frame(null, () => contours)];
        }

        InputException.Unless(
            options.Format != FileFormat.Contour,
            $"It is no contour matrix: its pieces' counts do not add up to its length."
        );
        bool unnamed = options.Columns is null && table.Find("x", "r", "points:0", "points_0", "x_coordinate") < 0;
        if (
            options.Format == FileFormat.Matrix
            || (options.Format == FileFormat.Auto && unnamed && table.Width > WidestTable)
        )
        {
            return [new Frame(null, () => Matrix(table, options))];
        }

        var columns = new TableColumns(table, options);
        return
        [
            .. Moments(table)
                .Select(moment => new Frame(moment.Time, () => Rows(table, moment.Rows, columns, options))),
        ];
    }

    private static Dataset Matrix(NumberTable table, ReadingOptions options)
    {
        // pandas numbers the rows in a first column with no name.
        int skipped = table.Header is ["index", ..] ? 1 : 0;
        double[] values = skipped == 0 ? table.ToArray() : [.. table.ToArray().Where((_, k) => k % table.Width > 0)];
        return BareArray.Read(values, [table.Rows, table.Width - skipped], options);
    }

    // Frames are told by a column of times, or by comments between the rows that state a time.
    private static IEnumerable<(double? Time, int[] Rows)> Moments(NumberTable table)
    {
        IEnumerable<int> all = Enumerable.Range(0, table.Rows);
        int column = table.Find("t", "time", "step", "timestep", "frame");
        if (column >= 0 && table.Column(column).Distinct().Count() <= table.Rows / 8)
        {
            return all.GroupBy(row => table[row, column]).Select(rows => ((double?)rows.Key, rows.ToArray()));
        }

        if (table.Times.Count == 0)
        {
            return [(null, [.. all])];
        }

        int End(int k) => k + 1 < table.Times.Count ? table.Times[k + 1].Row : table.Rows;
        int Start(int k) => k == 0 ? 0 : table.Times[k].Row;
        return table
            .Times.Select(
                (mark, k) => (Time: (double?)mark.Time, Rows: Enumerable.Range(Start(k), End(k) - Start(k)).ToArray())
            )
            .Where(moment => moment.Rows.Length > 0);
    }

    private static Dataset Rows(NumberTable table, int[] rows, TableColumns columns, ReadingOptions options)
    {
        int[] coordinates = columns.Coordinates;
        Point3 At(int row) =>
            new(
                table[row, coordinates[0]],
                table[row, coordinates[1]],
                coordinates.Length > 2 ? table[row, coordinates[2]] : 0
            );
        Point3[] points = Array.ConvertAll(rows, At);
        var arrays = new List<DataArray>();
        foreach (int column in columns.Values)
        {
            arrays.Add(
                new DataArray(columns.NameOf(column, "column "), OnCells: false, () =>
                    Array.ConvertAll(rows, row => table[row, column])
                )
                {
                    Words = table.WordsOf(column),
                }
            );
        }

        var dataset = new Dataset(
            $"{table.Dialect}, columns {string.Join(", ", coordinates.Select(column => columns.NameOf(column, "")))}"
        )
        {
            Points = points,
            Cells = Parted(table, rows, coordinates.Length, options),
            Arrays = arrays,
            ColumnsAreChosen = true,
            HasRadius = columns.NameOf(coordinates[0], "") == "r",
        };
        return table.HasNumberedHeader && coordinates.Length == 2 && arrays.Count > 0
            ? WithoutDoubledEdges(dataset)
            : dataset;
    }

    // Empty rows part segments or facets only if they do so throughout. Otherwise they are just empty rows.
    private static CellList Parted(NumberTable table, int[] rows, int axes, ReadingOptions options)
    {
        var blocks = table
            .Blocks.Where(block => block.Start >= rows[0] && block.Start + block.Count <= rows[^1] + 1)
            .ToList();
        bool segments = blocks.TrueForAll(block => block.Count == 2);
        bool facets = axes == 3 && blocks.TrueForAll(block => block.Count is >= 3 and <= 7);
        bool parted =
            options.Format == FileFormat.Segments
            || (options.Format == FileFormat.Auto && blocks.Count >= 3 && (segments || facets));
        var cells = new CellList();
        if (parted && rows[^1] - rows[0] + 1 == rows.Length)
        {
            blocks.ForEach(block =>
                cells.Add(Math.Min(axes, block.Count) - 1, [.. Enumerable.Range(block.Start - rows[0], block.Count)])
            );
        }

        return cells;
    }

    // Basilisk's output_field, whose header is "# 1:x 2:y 3:f", samples just before each node and does not interpolate.
    // So node i has the value of cell i − 1, and the first row and column are there twice. Its y runs fastest.
    private static Dataset WithoutDoubledEdges(Dataset rows)
    {
        double[] x = Statistics.Places(rows.Points.Select(point => point.X));
        double[] y = Statistics.Places(rows.Points.Select(point => point.Y));
        double[] first = rows.Arrays[0].Read();
        bool doubled =
            Math.Min(x.Length, y.Length) > 5
            && (long)x.Length * y.Length == first.Length
            && rows.Points[0].X == rows.Points[1].X
            && Enumerable.Range(0, y.Length).All(j => first[j] == first[y.Length + j])
            && Enumerable.Range(0, x.Length).All(i => first[i * y.Length] == first[(i * y.Length) + 1]);
        if (!doubled)
        {
            return rows;
        }

        double[] Cells(double[] nodes) =>
            [
                .. from j in Enumerable.Range(1, y.Length - 1)
                from i in Enumerable.Range(1, x.Length - 1)
                select nodes[(i * y.Length) + j],
            ];
        return new Dataset(rows.Source + " whose first row and column are doubled, so read as cell values")
        {
            Lines = [x, y, [0]],
            Arrays = [.. rows.Arrays.Select(array => array with { OnCells = true, Read = () => Cells(array.Read()) })],
        };
    }
}
