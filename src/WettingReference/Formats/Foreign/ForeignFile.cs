namespace WettingReference;

/// <summary>Reads the files that other codes write, recognising the format from the contents.</summary>
public static class ForeignFile
{
    /// <summary>Reads one file of at most 256 MiB.</summary>
    /// <param name="path">The file.</param>
    /// <param name="problem">The case that was solved.</param>
    /// <param name="options">How to read the file.</param>
    /// <param name="spacing">The file's cell size, if it is known. It tells a matrix of nodes from one of cells.</param>
    /// <exception cref="InputException">The file cannot be read, or holds no interface.</exception>
    public static Specimen Read(string path, Case problem, CheckOptions options, double? spacing = null)
    {
        options.Validate(problem, options.Spacings?.Count ?? 0);
        byte[] bytes = InputFile.Bytes(path);
        InputException.Unless(bytes.Length > 0, $"{path} is empty.");
        if (Npy.Recognises(bytes))
        {
            var (values, shape) = Npy.Read(bytes, path);
            return Specimen.FromArray(path, values, shape, problem, options, spacing);
        }

        bool Is(FileFormat format, bool looksSo) =>
            options.Format == format || (options.Format == FileFormat.Auto && looksSo);
        Specimen Placed(string source, List<Triangle> elements) =>
            new Placement(problem, options).Place(path, source, InTheCasesSpace(elements, path, problem));
        if (Is(FileFormat.Stl, Stl.IsBinary(bytes)) && Stl.IsBinary(bytes))
        {
            return Placed("binary STL", Stl.ReadBinary(bytes));
        }

        if (Is(FileFormat.Vtk, bytes.AsSpan().StartsWith("# vtk"u8)) && VtkReader.IsBinary(bytes))
        {
            return Placed("binary legacy VTK", new VtkReader(bytes, path).Read());
        }

        string text = InputFile.Text(bytes, path),
            start = text[..Math.Min(text.Length, 2000)].TrimStart();
        InputException.Unless(
            !start.StartsWith('<'),
            $"{path} is XML, which is not read. In ParaView, save the contour as CSV or as legacy .vtk."
        );
        return Is(FileFormat.Vtk, start.StartsWith("# vtk", StringComparison.OrdinalIgnoreCase))
                ? Placed("legacy VTK", new VtkReader(System.Text.Encoding.UTF8.GetBytes(text.TrimStart()), path).Read())
            : Is(
                FileFormat.Stl,
                start.StartsWith("solid", StringComparison.OrdinalIgnoreCase)
                    && start.Contains("facet", StringComparison.OrdinalIgnoreCase)
            )
                ? Placed("text STL", Stl.ReadText(text, path))
            : Is(FileFormat.Evolver, EvolverDump.Recognises(text))
                ? Placed("a Surface Evolver dump", EvolverDump.Read(text, path))
            : new TableReading(new NumberTable(text, path), path, problem, options).ToSpecimen(spacing);
    }

    /// <summary>Reads a matrix from a .npy file or from text. The last index runs fastest.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no matrix.</exception>
    public static (double[] Values, int[] Shape) ReadMatrix(string path)
    {
        byte[] bytes = InputFile.Bytes(path);
        return Npy.Recognises(bytes) ? Npy.Read(bytes, path)
            : new NumberTable(InputFile.Text(bytes, path), path) is var table
                ? (table.ToArray(), [table.Rows, table.Width])
            : default;
    }

    /// <summary>
    /// A plane drop often comes with three coordinates: one is constant, or takes the two values of a slab one cell
    /// thick, as in OpenFOAM. That one is dropped, and a facet becomes the segment that is its shadow.
    /// </summary>
    internal static List<Triangle> InTheCasesSpace(List<Triangle> elements, string name, Case problem)
    {
        Point3[] sample =
        [
            .. elements
                .Where((_, k) => k % ((elements.Count / 5000) + 1) == 0)
                .SelectMany(element => new[] { element.A, element.B, element.C }),
        ];
        int Variety(int axis) => sample.Select(point => (float)point[axis]).Distinct().Count();
        if (problem.Domain.Geometry == Geometry.ThreeD)
        {
            InputException.Unless(
                elements.Count == 0 || Variety(2) > 1,
                $"{name} is flat, but the case is 3D. For a profile, set domain.geometry to \"axisymmetric\" or \"planar\"."
            );
            return elements;
        }

        double Extent(int axis) => Interval.Around(sample.Select(point => point[axis])).Length;
        int thin = Enumerable
            .Range(0, 3)
            .Reverse()
            .MinBy(axis => Extent(axis) < 1e-6 * Math.Max(Extent(0), Extent(1)) ? 0 : Variety(axis));
        InputException.Unless(
            Variety(thin) <= 3 || Extent(thin) < 1e-6 * Math.Max(Extent(0), Extent(1)),
            $"{name} holds a shape in space, but the case is not 3D. Set domain.geometry = \"3d\", export a slice, or name the two columns to use."
        );
        return elements.ConvertAll(element =>
        {
            var (a, b, c) = element.Map(point => new Point3(point[thin == 0 ? 1 : 0], point[thin == 2 ? 1 : 2], 0));
            var (from, to) =
                b == c ? (a, b) : new[] { (a, b), (b, c), (c, a) }.MaxBy(side => (side.Item1 - side.Item2).Length);
            return (from.X, from.Y).CompareTo((to.X, to.Y)) <= 0
                ? new Triangle(from, to, to)
                : new Triangle(to, from, from);
        });
    }

    /// <summary>A polygon as a fan of triangles, or an open line as its segments.</summary>
    internal static IEnumerable<Triangle> Pieces(IReadOnlyList<Point3> corners, bool filled) =>
        corners.Count == 1 ? [Triangle.At(corners[0])]
        : filled && corners.Count > 2
            ? Enumerable.Range(2, corners.Count - 2).Select(k => new Triangle(corners[0], corners[k - 1], corners[k]))
        : corners.Zip(corners.Skip(1), (from, to) => new Triangle(from, to, to));
}
