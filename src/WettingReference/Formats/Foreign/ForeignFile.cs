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
            new Placement(problem, options).Place(path, source, Coordinates.Choose(elements, path, problem, options));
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
        if (Npy.Recognises(bytes))
        {
            return Npy.Read(bytes, path);
        }

        var table = new NumberTable(InputFile.Text(bytes, path), path);
        return (table.ToArray(), [table.Rows, table.Width]);
    }

    /// <summary>A polygon as a fan of triangles, or an open line as its segments.</summary>
    internal static IEnumerable<Triangle> Pieces(IReadOnlyList<Point3> corners, bool filled) =>
        corners.Count == 1 ? [Triangle.At(corners[0])]
        : filled && corners.Count > 2
            ? Enumerable.Range(2, corners.Count - 2).Select(k => new Triangle(corners[0], corners[k - 1], corners[k]))
        : corners.Zip(corners.Skip(1), (from, to) => new Triangle(from, to, to));
}
