using System.Text;

namespace WettingReference.Import.Vtk;

/// <summary>Legacy VTK, text or binary: any of its five kinds of dataset, with the cell layout of version 5 or of earlier ones.</summary>
/// <remarks>The file is a list of keywords, each followed by its counts and then its numbers. Binary numbers are big-endian.</remarks>
internal sealed class VtkLegacy
{
    private readonly Scanner scanner;
    private readonly bool binary;
    private readonly List<DataArray> arrays = [];
    private readonly CellList cells = new();
    private readonly double[]?[] lines = new double[3][];
    private double[] origin = [0, 0, 0];
    private double[] spacing = [1, 1, 1];
    private int[]? counts;
    private Point3[] points = [];
    private List<int[]> untypedCells = [];
    private double? time;

    // After POINT_DATA or CELL_DATA: which it was, and the count that it gave.
    private bool onCells;
    private long tuples;

    private VtkLegacy(byte[] bytes)
    {
        scanner = new Scanner(bytes);
        binary = IsBinary(bytes);
    }

    public static bool Recognises(byte[] bytes) => bytes.AsSpan().StartsWith("# vtk"u8);

    /// <summary>The third line says which it is.</summary>
    public static bool IsBinary(byte[] bytes) =>
        Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 1000)).Split('\n') is [_, _, var kind, ..]
        && kind.Trim().Equals("BINARY", StringComparison.OrdinalIgnoreCase);

    public static Dataset Read(byte[] bytes) => new VtkLegacy(bytes).Read();

    private Dataset Read()
    {
        // The second line is a free title, which may hold any keyword.
        scanner.Line();
        scanner.Line();
        while (scanner.Word().ToUpperInvariant() is { Length: > 0 } keyword)
        {
            ReadGeometry(keyword);
            ReadAttribute(keyword);
        }

        string source = binary ? "binary legacy VTK" : "legacy VTK";
        Dataset places = new(source) { Points = points, Cells = cells };
        if (counts is not null && points.Length > 0)
        {
            places = Dataset.Structured(source, counts, points);
        }
        else if (counts is not null)
        {
            double[] Line(int axis) => lines[axis] ?? Dataset.Line(origin[axis], spacing[axis], counts[axis]);
            places = new Dataset(source) { Lines = [Line(0), Line(1), Line(2)] };
        }

        return places with
        {
            Arrays = arrays,
            Time = time,
        };
    }

    private void ReadGeometry(string keyword)
    {
        switch (keyword)
        {
            case "DIMENSIONS":
                counts = [scanner.Count(), scanner.Count(), scanner.Count()];
                Limits.Count(counts);
                break;
            case "ORIGIN":
                origin = scanner.Numbers(3);
                break;
            case "SPACING" or "ASPECT_RATIO":
                spacing = scanner.Numbers(3);
                break;
            case "X_COORDINATES" or "Y_COORDINATES" or "Z_COORDINATES":
                lines[keyword[0] - 'X'] = Values(scanner.Count(), scanner.Word())();
                break;
            case "POINTS":
                points = Dataset.PointsOf(Values(3L * scanner.Count(), scanner.Word())(), 3);
                break;
            case "VERTICES" or "LINES" or "POLYGONS" or "TRIANGLE_STRIPS":
                int type = keyword switch
                {
                    "VERTICES" => 2,
                    "LINES" => 4,
                    "POLYGONS" => 7,
                    _ => 6,
                };
                ReadCells().ForEach(cell => cells.AddVtk(type, cell));
                break;
            case "CELLS":
                untypedCells = ReadCells();
                break;
            case "CELL_TYPES":
                foreach (var (cell, number) in untypedCells.Zip(Values(scanner.Count(), "int")()))
                {
                    cells.AddVtk((int)number, number == 42 ? PolyhedronCorners(cell) : cell);
                }

                untypedCells = [];
                break;
        }
    }

    private void ReadAttribute(string keyword)
    {
        switch (keyword)
        {
            case "POINT_DATA" or "CELL_DATA":
                onCells = keyword == "CELL_DATA";
                tuples = scanner.Count();
                break;
            case "SCALARS":
                ReadScalars();
                break;
            case "VECTORS" or "NORMALS":
                AddArray(scanner.Word(), components: 3, scanner.Word());
                break;
            case "TENSORS":
                AddArray(scanner.Word(), components: 9, scanner.Word());
                break;
            case "GLOBAL_IDS" or "PEDIGREE_IDS":
                AddArray(scanner.Word(), components: 1, scanner.Word());
                break;
            case "TEXTURE_COORDINATES":
                AddArray(scanner.Word(), scanner.Count(), scanner.Word());
                break;
            case "COLOR_SCALARS":
                AddArray(scanner.Word(), scanner.Count(), "unsigned_char");
                break;
            case "LOOKUP_TABLE":
                scanner.Word();
                Values(4L * scanner.Count(), "unsigned_char");
                break;
            case "FIELD":
                ReadField();
                break;
            case "METADATA":
                SkipMetadata();
                break;
        }
    }

    // SCALARS name type [components], and on the next line the name of a table of colours.
    private void ReadScalars()
    {
        string name = scanner.Word();
        string type = scanner.Word();
        int start = scanner.Position;
        int components = scanner.Line() is [>= '1' and <= '9' and var digit] ? digit - '0' : 1;
        int afterLine = scanner.Position;
        if (scanner.Takes("LOOKUP_TABLE"))
        {
            scanner.Word();
        }
        else
        {
            scanner.Position = Math.Max(start, afterLine - 1);
        }

        AddArray(name, components, type);
    }

    // Arrays under any names, which may be those of keywords. Before POINT_DATA they describe the whole dataset.
    private void ReadField()
    {
        scanner.Word();
        for (int left = scanner.Count(); left > 0; left--)
        {
            if (scanner.Takes("METADATA"))
            {
                SkipMetadata();
            }

            string name = Uri.UnescapeDataString(scanner.Word());
            int components = scanner.Count();
            long count = scanner.Count();
            Func<double[]> read = Values(components * count, scanner.Word());
            if (count == tuples && components > 0)
            {
                arrays.Add(new DataArray(name, onCells, read) { Components = components });
            }
            else if (name.ToUpperInvariant() is "TIME" or "TIMEVALUE" && read() is [var value])
            {
                time = value;
            }
        }
    }

    private void AddArray(string name, int components, string type)
    {
        Func<double[]> read = Values(components * tuples, type);
        arrays.Add(new DataArray(Uri.UnescapeDataString(name), onCells, read) { Components = components });
    }

    // It ends at an empty line.
    private void SkipMetadata()
    {
        scanner.Line();
        while (scanner.Line().Length > 0) { }
    }

    private List<int[]> ReadCells()
    {
        int first = scanner.Count();
        int second = scanner.Count();
        Limits.Cells(first);
        var list = new List<int[]>();
        if (scanner.Takes("OFFSETS"))
        {
            double[] offsets = Values(first, scanner.Word())();
            double[] indices = scanner.Takes("CONNECTIVITY")
                ? Values(second, scanner.Word())()
                : throw scanner.Damaged($"CONNECTIVITY is missing");
            for (int k = 1; k < offsets.Length; k++)
            {
                list.Add(Slice(indices, offsets[k - 1], offsets[k] - offsets[k - 1]));
            }

            return list;
        }

        // Each cell is its number of points, and then those.
        double[] packed = Values(second, "int")();
        for (int at = 0; at < packed.Length && list.Count < first; at += 1 + list[^1].Length)
        {
            list.Add(Slice(packed, at + 1, packed[at]));
        }

        return list;
    }

    // A polyhedron is its number of faces, and then each face as a number of points and those.
    private static int[] PolyhedronCorners(int[] faces)
    {
        var corners = new HashSet<int>();
        for (long at = 1; at < faces.Length; at += 1 + Math.Max(0, faces[at]))
        {
            corners.UnionWith(faces.Skip((int)at + 1).Take(faces[at]));
        }

        return [.. corners];
    }

    private int[] Slice(double[] indices, double from, double count) =>
        from >= 0 && count >= 0 && from + count <= indices.Length
            ? CellList.Indices(indices[(int)from..((int)from + (int)count)])
            : throw scanner.Damaged($"a cell runs past the end of its list");

    private Func<double[]> Values(long count, string type)
    {
        if (type.Equals("string", StringComparison.OrdinalIgnoreCase))
        {
            // Words stand one to a line; in a binary file each follows its length, of which short ones take one byte.
            scanner.Line();
            for (long k = 0; k < count && !scanner.Rest.IsEmpty; k++)
            {
                if (binary)
                {
                    scanner.Block(1 + (scanner.Rest[0] & 0x3F), new NumberType('u', 1));
                }
                else
                {
                    scanner.Line();
                }
            }

            return () => [];
        }

        if (!binary)
        {
            double[] values = scanner.Numbers(count);
            return () => values;
        }

        // Binary values start on the next line.
        NumberType number = NumberType.Named(type)
            ?? throw scanner.Damaged($"'{InputException.Excerpt(type)}' is no type of number");
        scanner.Line();
        return scanner.Block(count, number with { IsBigEndian = true });
    }
}
