namespace WettingReference;

/// <summary>Decides what a table of numbers is: points, segments, a contour matrix, or a field in rows or as a matrix.</summary>
internal sealed class TableReading(NumberTable table, string name, Case problem, CheckOptions options)
{
    // No table of points has this many columns without naming them.
    private const int WidestTable = 7;

    private readonly int axes = problem.Domain.Size.Count;

    public Specimen ToSpecimen(double? spacing)
    {
        var placement = new Placement(problem, options);
        if (
            May(FileFormat.Contour)
            && axes == 2
            && (Contours(alongRows: true) ?? Contours(alongRows: false)) is { } contours
        )
        {
            return placement.Place(name, $"a contour matrix in {table.Dialect}", contours);
        }

        InputException.Unless(
            options.Format != FileFormat.Contour,
            $"{name} is no contour matrix: its pieces' counts do not add up to its length."
        );
        var (coordinates, value) = Columns();
        bool unnamed = options.Columns is null && table.Find("x", "r", "points:0") < 0;
        if (
            options.Format == FileFormat.Matrix
            || (options.Format == FileFormat.Auto && unnamed && table.Width > WidestTable)
        )
        {
            return Specimen.FromArray(name, table.ToArray(), [table.Rows, table.Width], problem, options, spacing);
        }

        string source =
            $"{table.Dialect}, columns {string.Join(", ", coordinates.Select(column => table.Header.Length > 0 ? InputFile.Excerpt(table.Header[column]) : Invariant($"{column + 1}")))}";
        if (
            May(FileFormat.FieldRows)
            && value >= 0
            && FieldRows.Read(table, coordinates, value, axes, name, source) is { } field
        )
        {
            return field.ToSpecimen(problem, options);
        }

        InputException.Unless(
            options.Format != FileFormat.FieldRows,
            $"{name} is no field: it needs {axes} coordinates and a value in each row, on a uniform grid."
        );
        Point3 At(int row) =>
            new(
                table[row, coordinates[0]],
                table[row, coordinates[1]],
                coordinates.Length > 2 ? table[row, coordinates[2]] : 0
            );

        // Empty rows part segments or facets only if they do so throughout. Otherwise they are just empty rows.
        var blocks = table.Blocks.ToList();
        bool parted =
            options.Format == FileFormat.Segments
            || (
                options.Format == FileFormat.Auto
                && blocks.Count >= 3
                && blocks.TrueForAll(block => axes == 2 ? block.Count == 2 : block.Count is >= 3 and <= 7)
            );
        var elements = parted
            ? blocks.SelectMany(block =>
                ForeignFile.Pieces([.. Enumerable.Range(block.Start, block.Count).Select(At)], filled: axes == 3)
            )
            : Enumerable.Range(0, table.Rows).Select(row => Triangle.At(At(row)));
        return placement.Place(name, source, Coordinates.InTheCasesSpace([.. elements], name, problem));
    }

    private bool May(FileFormat format) => options.Format is FileFormat.Auto || options.Format == format;

    // The coordinates' columns, and the column that would be a field's value, or −1.
    private (int[] Coordinates, int Value) Columns()
    {
        if (options.Columns is { } chosen)
        {
            InputException.Unless(
                chosen.Count - axes is 0 or 1 && chosen.All(column => column >= 1 && column <= table.Width),
                $"{name} has {table.Width} columns. Name {axes} of them, counted from 1, and for a field one more for the value."
            );
            return ([.. chosen.Take(axes).Select(column => column - 1)], chosen.ElementAtOrDefault(axes) - 1);
        }

        int[] named =
        [
            table.Find("points:0", "points_0", "x", "r", "x_coordinate"),
            table.Find("points:1", "points_1", "y", "height"),
            table.Find("points:2", "points_2", "z"),
        ];
        int[] coordinates = [.. named.Where(column => column >= 0)];
        int index = table.Find("index", "id", "i", "n");
        if (coordinates.Length < axes)
        {
            // A first column that counts the rows is no coordinate.
            index =
                table.Width > axes
                && (
                    index == 0
                    || (
                        table.Rows > 2
                        && table.Column(0).Select((number, row) => number - row - table[0, 0]).All(gap => gap == 0)
                    )
                )
                    ? 0
                    : -1;
            InputException.Unless(
                table.Width - index - 1 >= axes,
                $"{name} has {table.Width} columns, but a point of this case has {axes} coordinates."
            );
            InputException.Unless(
                table.Width != 2 * axes || table.Rows < 4 || !table.ToArray().All(double.IsInteger),
                $"{name} has {table.Width} columns of whole numbers, which looks like decimal commas between commas. Save it with semicolons or with decimal points."
            );
            coordinates = [.. Enumerable.Range(index + 1, axes)];
        }

        int[] others = [.. Enumerable.Range(0, table.Width).Except(coordinates).Where(column => column != index)];
        int value = table.Find("f", "phi", "alpha", "alpha.water", "value", "c");
        return (
            coordinates,
            others.Contains(value)
                ? value
                : others.Where(column => table.Column(column).Distinct().Skip(1).Any()).FirstOrDefault(-1)
        );
    }

    // Each piece starts with a pair (level, count), which looks like a point. The counts must use up the matrix exactly.
    private List<Triangle>? Contours(bool alongRows)
    {
        if ((alongRows ? table.Rows : table.Width) != 2)
        {
            return null;
        }

        int length = alongRows ? table.Width : table.Rows;
        Point At(int k) => alongRows ? new(table[0, k], table[1, k]) : new(table[k, 0], table[k, 1]);
        var points = new List<Triangle>();
        for (int start = 0; start < length; start += 1 + (int)At(start).Y)
        {
            var (level, count) = At(start);
            if (!double.IsInteger(count) || count < 2 || start + count >= length)
            {
                return null;
            }

            InputException.Unless(
                options.Level is not null || level == At(0).X,
                $"{name} holds contours of the levels {At(0).X} and {level}. Choose one with --level."
            );
            points.AddRange(
                Enumerable
                    .Range(start + 1, level == (options.Level ?? level) ? (int)count : 0)
                    .Select(k => Triangle.At(At(k).InSpace))
            );
        }

        return points;
    }
}
