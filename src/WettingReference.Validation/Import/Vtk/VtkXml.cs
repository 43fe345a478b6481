using System.Xml.Linq;

namespace WettingReference.Import.Vtk;

/// <summary>VTK's XML files: vti, vtr, vts, vtu and vtp, their parallel forms, and the blocks of a vtm.</summary>
internal sealed class VtkXml
{
    private readonly VtkXmlArrays arrays;
    private readonly string path;
    private readonly Allowance allowance;
    private readonly int depth;

    /// <param name="bytes">The file's contents.</param>
    /// <param name="path">Where it is. The files that it names are found from there.</param>
    /// <param name="allowance">The limit on those.</param>
    /// <param name="depth">Through how many files it was itself named.</param>
    public VtkXml(byte[] bytes, string path, Allowance allowance, int depth)
    {
        arrays = new VtkXmlArrays(bytes);
        this.path = path;
        this.allowance = allowance;
        this.depth = depth;
    }

    public XElement Root => arrays.Root;

    public bool IsCollection => Type == "Collection";

    private string Type => (string?)Root.Attribute("type") ?? "";

    /// <summary>The path of a file that another names, which may have been written on Windows.</summary>
    public static string Beside(string path, string name) =>
        Path.Combine(Path.GetDirectoryName(path) ?? "", name.Replace('\\', '/'));

    public Dataset Read()
    {
        XElement body = Root.Elements().FirstOrDefault(element => element.Name.LocalName == Type)
            ?? throw new InputException($"It is XML, but holds no VTK dataset. {UnreadFormats.Meshio(path)}");

        // A parallel file names its pieces as sources, and a vtm its blocks as files.
        var blocks = new List<Dataset>();
        foreach (XElement element in body.Descendants())
        {
            if ((element.Attribute("Source") ?? element.Attribute("file")) is { Value.Length: > 0 } name)
            {
                blocks.Add(Importer.Member(Beside(path, name.Value), allowance, depth + 1));
            }
            else if (
                element.Name == "Piece"
                && element.Parent == body
                && !Type.StartsWith("vtk", StringComparison.Ordinal)
            )
            {
                blocks.Add(
                    Places(body, element) with
                    {
                        Arrays = [.. Arrays(element, "CellData"), .. Arrays(element, "PointData")],
                    }
                );
            }
        }

        XElement? time = Root.Descendants("FieldData")
            .Elements()
            .FirstOrDefault(array => NameOf(array).ToUpperInvariant() is "TIME" or "TIMEVALUE");
        Dataset joined = Blocks.Join($"VTK XML {Type}", blocks);
        return time is not null && arrays.Read(time) is [var value] ? joined with { Time = value } : joined;
    }

    private static string NameOf(XElement array) => (string?)array.Attribute("Name") ?? "";

    private IEnumerable<DataArray> Arrays(XElement piece, string kind) =>
        piece
            .Elements(kind)
            .Elements("DataArray")
            .Where(array => NumberType.Named((string?)array.Attribute("type") ?? "") is not null)
            .Select(array => new DataArray(NameOf(array), kind == "CellData", () => arrays.Read(array))
            {
                Components = array.Numbers("NumberOfComponents") is [>= 1 and < 1000 and var count] ? (int)count : 1,
            });

    private Dataset Places(XElement body, XElement piece)
    {
        Point3[] Points() =>
            piece.Element("Points")?.Element("DataArray") is { } array ? Dataset.PointsOf(arrays.Read(array), 3) : [];
        if (Type is "UnstructuredGrid" or "PolyData")
        {
            return new Dataset("") { Points = Points(), Cells = Cells(piece) };
        }

        // An extent is the first and the last index along each axis.
        double[] extent = piece.Numbers("Extent") ?? body.Numbers("WholeExtent") ?? [];
        InputException.Unless(
            extent.Length == 6,
            $"It is VTK's {InputException.Excerpt(Type)} with no extent, which is not read. Save it as a vtu."
        );
        int[] counts = [.. Enumerable.Range(0, 3).Select(axis => (int)(extent[(2 * axis) + 1] - extent[2 * axis] + 1))];
        Limits.Count(counts);
        if (Type == "StructuredGrid")
        {
            return Dataset.Structured("", counts, Points());
        }

        if (Type == "RectilinearGrid")
        {
            double[][] lines = [.. piece.Elements("Coordinates").Elements("DataArray").Take(3).Select(arrays.Read)];
            InputException.Unless(
                lines.Select(line => line.Length).SequenceEqual(counts),
                $"Its coordinates do not fit its extent. Write it again."
            );
            return new Dataset("") { Lines = lines };
        }

        double[] origin = body.Numbers("Origin") ?? [0, 0, 0];
        double[] spacing = body.Numbers("Spacing") ?? [1, 1, 1];
        InputException.Unless(
            origin.Length == 3 && spacing.Length == 3,
            $"Its origin and its spacing need three numbers each."
        );
        InputException.Unless(
            body.Numbers("Direction") is null or [1, 0, 0, 0, 1, 0, 0, 0, 1],
            $"Its axes are turned by a Direction matrix, which is not read. Save it without one."
        );
        double[] Line(int axis) =>
            Dataset.Line(origin[axis] + (extent[2 * axis] * spacing[axis]), spacing[axis], counts[axis]);
        return new Dataset("") { Lines = [Line(0), Line(1), Line(2)] };
    }

    // Each list has the points of all its cells in a row, and the offset at which each cell ends.
    private CellList Cells(XElement piece)
    {
        var cells = new CellList();
        foreach (var (name, type) in new[] { ("Cells", 0), ("Verts", 2), ("Lines", 4), ("Polys", 7), ("Strips", 6) })
        {
            if (piece.Numbers("NumberOf" + name) is not [> 0 and var count])
            {
                continue;
            }

            Limits.Cells(count);
            int[] Part(string part) =>
                piece.Elements(name).Elements().FirstOrDefault(array => NameOf(array) == part) is { } found
                    ? CellList.Indices(arrays.Read(found))
                    : [];
            int[] corners = Part("connectivity");
            int[] ends = Part("offsets");
            int[] types = Part("types");
            for (int k = 0, start = 0; k < ends.Length; start = ends[k++])
            {
                if (ends[k] < start || ends[k] > corners.Length || (type == 0 && k >= types.Length))
                {
                    throw new InputException(
                        "A cell runs past the end of its list. The file is damaged; write it again."
                    );
                }

                cells.AddVtk(type == 0 ? types[k] : type, corners.AsSpan(start..ends[k]));
            }
        }

        return cells;
    }
}
