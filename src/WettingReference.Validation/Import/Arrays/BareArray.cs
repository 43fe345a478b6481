namespace WettingReference.Import.Arrays;

/// <summary>An array that comes with nothing but its shape: points, segments, triangles, or else a field.</summary>
internal static class BareArray
{
    public static Dataset Read(double[] values, IReadOnlyList<int> shape, ReadingOptions options)
    {
        string size = string.Join(" × ", shape);
        InputException.Unless(
            values.Length > 0 && values.Length == shape.Aggregate(1L, (a, b) => a * b),
            $"The array is empty, or its values do not fill its shape of {size}."
        );
        int[] lengths = [.. shape.Where(length => length != 1)];
        if (
            options.Format != FileFormat.Matrix
            && Elements($"an array of {size}", values, lengths, options) is { } elements
        )
        {
            return elements;
        }

        InputException.Unless(
            options.Columns is null,
            $"It is a matrix of {size}, which has no columns to choose. Leave them out, and transpose it if need be."
        );
        return Matrix($"a matrix of {size}", lengths, [new DataArray("", OnCells: false, () => values)]);
    }

    /// <summary>A field indexed [y, x] or [z, y, x].</summary>
    public static Dataset Matrix(string source, IReadOnlyList<int> shape, IReadOnlyList<DataArray> arrays)
    {
        InputException.Unless(
            shape.Count is 2 or 3,
            $"It is {source}, which is neither a list of points nor a field. A field needs two or three axes; take one frame or component of it."
        );
        Limits.Count(shape, bytesEach: 1);
        int[] counts = [.. shape.Reverse(), 1];
        return new Dataset(source)
        {
            Lines = [.. counts[..3].Select(count => Dataset.Line(0, 1, count))],
            IsMatrix = true,
            Arrays = arrays,
        };
    }

    // Null for a shape that can only be a field's. A plane drop's points may have a third coordinate.
    private static Dataset? Elements(string source, double[] values, int[] shape, ReadingOptions options)
    {
        bool IsWidth(int length) => length == 3 || (length == 2 && options.Axes != 3);
        switch (shape)
        {
            case [var count, var width] when IsWidth(width) && (count != 2 || width == 2):
                return new Dataset(source) { Points = Dataset.PointsOf(values, width) };
            case [var width, var count] when IsWidth(width):
                Point3 Column(int k) => new(values[k], values[count + k], width == 3 ? values[(2 * count) + k] : 0);
                return new Dataset(source) { Points = [.. Enumerable.Range(0, count).Select(Column)] };
            case [var count, var corners, var width] when corners is 2 or 3 && corners <= width && IsWidth(width):
                var cells = new CellList();
                for (int k = 0; k < count; k++)
                {
                    cells.Add(corners - 1, corners == 2 ? [0, 1] : [0, 1, 2], shift: k * corners);
                }

                return new Dataset(source) { Points = Dataset.PointsOf(values, width), Cells = cells };
            default:
                return null;
        }
    }
}
