using System.Xml.Linq;

namespace WettingReference.Import.Arrays;

/// <summary>XDMF: XML that gives the geometry and the times of arrays which lie in HDF5 files, or in the XML itself.</summary>
/// <remarks>It lists lengths, origins and spacings with the slowest axis first, so as z, y, x.</remarks>
internal sealed class Xdmf(byte[] bytes, string path)
{
    private readonly XElement root = XmlText.Parse(bytes);
    private (string Name, Hdf5 File)? lastOpened;

    /// <summary>The XDMF file that has an HDF5 file's name, if there is one.</summary>
    public static Xdmf? Beside(string hdf5)
    {
        string[] endings = [".xmf", ".xdmf"];
        string? found = endings.Select(ending => Path.ChangeExtension(hdf5, ending)).FirstOrDefault(File.Exists);
        return found is null ? null : new Xdmf(new Allowance().Open(found), found);
    }

    public List<Frame> Frames()
    {
        XElement? series = root.Descendants("Grid").FirstOrDefault(grid => Says(grid, "CollectionType", "Temporal"));
        if (series is null)
        {
            return [FrameOf(root.Element("Domain") ?? root, time: null)];
        }

        // The times stand in each grid, or in one list for all.
        double[] times = series.Element("Time")?.Element("DataItem") is { } list ? Values(list, new Allowance()) : [];
        XElement[] grids = [.. series.Elements("Grid")];
        return [.. grids.Select((grid, k) => FrameOf(grid, times.Length == grids.Length ? times[k] : null))];
    }

    private static bool Says(XElement element, string attribute, string word) =>
        ReadingOptions.Says((string?)element.Attribute(attribute), word);

    private static string KindOf(XElement element) =>
        (
            (string?)element.Attribute(element.Name + "Type") ?? (string?)element.Attribute("Type") ?? ""
        ).ToUpperInvariant();

    private Frame FrameOf(XElement top, double? time)
    {
        time = top.Descendants("Time").FirstOrDefault()?.Numbers("Value") is [var stated] ? stated : time;
        XElement[] leaves = [.. top.DescendantsAndSelf("Grid").Where(grid => grid.Element("Grid") is null)];
        return new Frame(time, () =>
        {
            var allowance = new Allowance();
            return Blocks.Join("XDMF", [.. leaves.Select(grid => Read(grid, allowance))]);
        });
    }

    private Dataset Read(XElement grid, Allowance allowance)
    {
        // A series states its mesh once, and later grids refer to that.
        XElement Part(string name) =>
            grid.Elements(name)
                .Concat(root.Descendants(name))
                .FirstOrDefault(part => part.Attribute("Reference") is null)
            ?? throw new InputException($"It has no {name}. Write it again.");
        Dataset places = Places(Part("Topology"), Part("Geometry"), allowance);
        var arrays = new List<DataArray>();
        foreach (XElement attribute in grid.Elements("Attribute"))
        {
            if (KindOf(attribute) is "" or "SCALAR" && attribute.Element("DataItem") is { } item)
            {
                arrays.Add(
                    new DataArray((string?)attribute.Attribute("Name") ?? "", Says(attribute, "Center", "Cell"), () =>
                        Values(item, allowance)
                    )
                );
            }
        }

        return places with
        {
            Arrays = arrays,
        };
    }

    private Dataset Places(XElement topology, XElement geometry, Allowance allowance)
    {
        double[][] items = [.. geometry.Elements("DataItem").Take(3).Select(item => Values(item, allowance))];
        double[] lengths = topology.Numbers("Dimensions") ?? topology.Numbers("NumberOfElements") ?? [];
        int[] counts = [.. Enumerable.Reverse(CellList.Indices(lengths)).Concat([1, 1, 1]).Take(3)];
        string kind = KindOf(geometry);
        if (kind.StartsWith("ORIGIN", StringComparison.Ordinal) && items is [var origin, var steps])
        {
            Limits.Count(counts);
            double Entry(double[] values, int axis) => axis < values.Length ? values[^(axis + 1)] : 0;
            return new Dataset("")
            {
                Lines =
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(axis => Dataset.Line(Entry(origin, axis), Entry(steps, axis), counts[axis])),
                ],
            };
        }

        if (kind.StartsWith("VXVY", StringComparison.Ordinal) && items.Length >= 2)
        {
            return new Dataset("") { Lines = [items[0], items[1], items.Length > 2 ? items[2] : [0]] };
        }

        Point3[] points = items switch
        {
            [var joint] => Dataset.PointsOf(joint, kind == "XY" ? 2 : 3),
            [var x, var y] => [.. x.Zip(y, (a, b) => new Point3(a, b, 0))],
            [var x, var y, var z] => [.. x.Zip(y, z).Select(at => new Point3(at.First, at.Second, at.Third))],
            _ => throw new InputException("Its geometry has no data. Write it again."),
        };
        return KindOf(topology).EndsWith("SMESH", StringComparison.Ordinal)
            ? Dataset.Structured("", counts, points)
            : new Dataset("") { Points = points, Cells = Cells(topology, allowance) };
    }

    private CellList Cells(XElement topology, Allowance allowance)
    {
        var cells = new CellList();
        if (KindOf(topology) == "POLYVERTEX" || topology.Element("DataItem") is not { } item)
        {
            return cells;
        }

        // VTK's number for the type, and the corners of each cell.
        var (type, corners) = KindOf(topology) switch
        {
            "POLYLINE" => (4, topology.Numbers("NodesPerElement") is [>= 2 and var nodes] ? (int)nodes : 2),
            "TRIANGLE" => (5, 3),
            "TRIANGLE_6" or "TRI_6" => (22, 6),
            "QUADRILATERAL" => (9, 4),
            "TETRAHEDRON" => (10, 4),
            "TETRAHEDRON_10" or "TET_10" => (24, 10),
            "WEDGE" => (13, 6),
            "HEXAHEDRON" => (12, 8),
            var other => throw new InputException(
                $"Its cells are of the type '{InputException.Excerpt(other)}', which is not read. {UnreadFormats.Meshio(path)}"
            ),
        };
        int[] indices = CellList.Indices(Values(item, allowance));
        for (int start = 0; corners <= indices.Length - start; start += corners)
        {
            cells.AddVtk(type, indices.AsSpan(start, corners));
        }

        return cells;
    }

    private double[] Values(XElement item, Allowance allowance)
    {
        InputException.Unless(
            !item.HasElements && !Says(item, "Format", "Binary") && item.Attribute("Reference") is null,
            $"It has a data item that is raw binary, a reference, a slab or a function, and those are not read. {UnreadFormats.Meshio(path)}"
        );
        if (!Says(item, "Format", "HDF"))
        {
            return Scanner.NumbersIn(item.Value);
        }

        string[] parts = item.Value.Trim().Split(':');
        string name = string.Join(':', parts[..^1]);
        if (lastOpened?.Name != name)
        {
            byte[] contents = allowance.Open(Path.Combine(Path.GetDirectoryName(path) ?? "", name));
            InputException.Unless(
                Hdf5.Recognises(contents),
                $"It names {InputException.Excerpt(name)}, which is no HDF5 file."
            );
            lastOpened = (name, new Hdf5(contents));
        }

        return lastOpened.Value.File.Read(parts[^1]);
    }
}
