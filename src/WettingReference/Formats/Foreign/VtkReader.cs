using System.Buffers.Binary;
using System.Text;

namespace WettingReference;

/// <summary>The points and cells of a legacy VTK file, text or binary, with the cell layout of version 5 or of earlier ones.</summary>
internal sealed class VtkReader(byte[] bytes, string name)
{
    private readonly bool binary = IsBinary(bytes);
    private int position;

    /// <summary>The third line says which it is.</summary>
    public static bool IsBinary(byte[] bytes) =>
        Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 1000)).Split('\n') is [_, _, var kind, ..]
        && kind.Trim().Equals("BINARY", StringComparison.OrdinalIgnoreCase);

    public List<Triangle> Read()
    {
        // The second line is a free title, which may hold any keyword.
        SkipLine();
        SkipLine();
        Point3[] points = [];
        List<int[]> cells = [];
        var elements = new List<Triangle>();
        IEnumerable<Triangle> Pieces(int[] cell, bool filled) =>
            ForeignFile.Pieces(
                Array.ConvertAll(cell, index =>
                    (uint)index < points.Length
                        ? points[index]
                        : throw Damaged($"a cell refers to point {index}, and there are {points.Length}")
                ),
                filled
            );
        for (string word; (word = Word().ToUpperInvariant()) is not ("" or "POINT_DATA" or "CELL_DATA");)
        {
            switch (word)
            {
                case "DATASET":
                    InputException.Unless(
                        Word().ToUpperInvariant() is "POLYDATA" or "UNSTRUCTURED_GRID",
                        $"{name} holds a grid, and no interface. Save its contour as polydata, or the field as .npy."
                    );
                    break;
                case "POINTS":
                    int count = Count();
                    points =
                    [
                        .. Values(3L * count, Word())
                            .Chunk(3)
                            .Select(point => new Point3(point[0], point[1], point[2])),
                    ];
                    break;
                case "LINES" or "POLYGONS":
                    elements.AddRange(Cells().SelectMany(cell => Pieces(cell, filled: word == "POLYGONS")));
                    break;
                case "TRIANGLE_STRIPS":
                    elements.AddRange(
                        Cells()
                            .SelectMany(strip =>
                                Enumerable
                                    .Range(0, Math.Max(0, strip.Length - 2))
                                    .SelectMany(k => Pieces(strip[k..(k + 3)], filled: true))
                            )
                    );
                    break;
                case "VERTICES" or "CELLS":
                    cells = Cells();
                    break;
                case "CELL_TYPES":
                    // 3 and 4 are lines; 5, 7 and 9 are a triangle, a polygon and a quadrilateral; 1 and 2 are points.
                    elements.AddRange(
                        cells
                            .Zip(Values(Count(), "int"))
                            .Where(cell => cell.Second > 2)
                            .SelectMany(cell =>
                                cell.Second is 3 or 4 or 5 or 7 or 9
                                    ? Pieces(cell.First, filled: cell.Second > 4)
                                    : throw new InputException(
                                        $"{name} holds cells that are neither lines nor facets. Save the contour of the field, and not its mesh."
                                    )
                            )
                    );
                    break;
            }
        }

        return elements.Count > 0 ? elements : [.. points.Select(Triangle.At)];
    }

    private List<int[]> Cells()
    {
        var (first, second, start) = (Count(), Count(), position);
        if (Word() == "OFFSETS")
        {
            double[] offsets = Values(first, Word());
            double[] indices =
                Word() == "CONNECTIVITY" ? Values(second, Word()) : throw Damaged($"CONNECTIVITY is missing");
            return [.. offsets.Zip(offsets.Skip(1), (from, to) => Slice(indices, from, to - from))];
        }

        // Each cell is its number of points, and then those.
        position = start;
        double[] packed = Values(second, "int");
        var cells = new List<int[]>();
        for (int at = 0; at < packed.Length; at += 1 + cells[^1].Length)
        {
            cells.Add(Slice(packed, at + 1, packed[at]));
        }

        return cells;
    }

    private int[] Slice(double[] indices, double from, double count) =>
        from >= 0 && count >= 0 && from + count <= indices.Length
            ? Array.ConvertAll(indices[(int)from..((int)from + (int)count)], index => (int)index)
            : throw Damaged($"a cell runs past the end of its list");

    // Binary values start on the next line, and are big-endian.
    private double[] Values(long count, string type)
    {
        type = type.ToLowerInvariant();
        int size = type is "double" or "vtktypeint64" or "long" ? 8 : 4;
        if (binary)
        {
            SkipLine();
        }

        var values =
            count * (binary ? size : 1) <= bytes.Length - position
                ? new double[count]
                : throw Damaged($"it ends before the {count} values that it promises");
        for (int k = 0; k < count; k++)
        {
            var item = bytes.AsSpan(position);
            position += binary ? size : 0;
            values[k] =
                !binary
                    ? (
                        NumberTable.TryNumber(Word(), out double number)
                            ? number
                            : throw Damaged($"a number is missing")
                    )
                : type == "double" ? BinaryPrimitives.ReadDoubleBigEndian(item)
                : type == "float" ? BinaryPrimitives.ReadSingleBigEndian(item)
                : size == 8 ? BinaryPrimitives.ReadInt64BigEndian(item)
                : BinaryPrimitives.ReadInt32BigEndian(item);
        }

        return values;
    }

    private int Count() =>
        int.TryParse(Word(), System.Globalization.CultureInfo.InvariantCulture, out int count) && count >= 0
            ? count
            : throw Damaged($"a count is missing");

    private string Word()
    {
        while (position < bytes.Length && bytes[position] <= ' ')
        {
            position++;
        }

        int start = position;
        while (position < bytes.Length && bytes[position] > ' ')
        {
            position++;
        }

        return Encoding.Latin1.GetString(bytes, start, position - start);
    }

    private void SkipLine() =>
        position = Array.IndexOf(bytes, (byte)'\n', position) is >= 0 and var end ? end + 1 : bytes.Length;

    private InputException Damaged(FormattableString cause) =>
        InputException.Because(
            $"{name}, line {bytes.AsSpan(0, position).Count((byte)'\n') + 1}: {Invariant(cause)}. The file is cut short or damaged; write it again."
        );
}
