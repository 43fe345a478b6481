using System.IO.Compression;
using System.Text;


namespace WettingReference.Import.Foam;

/// <summary>An OpenFOAM case: a folder for each time with a file for each field, and the mesh in constant/polyMesh.</summary>
/// <remarks>A decomposed case has such a tree in each of its folders processor0, processor1 and so on.</remarks>
internal static class FoamCase
{
    /// <summary>ParaView opens a case through an empty file with this ending.</summary>
    public static bool IsMarker(string path) => Path.GetExtension(path).ToLowerInvariant() is ".foam" or ".openfoam";

    public static List<Frame> Frames(string folder)
    {
        string[] parts = [.. Directory.GetDirectories(folder, "processor*").Order(StringComparer.Ordinal)];
        InputException.Unless(
            parts.Length > 0 || Directory.Exists(Path.Combine(folder, "constant")),
            $"{folder} is a folder, but no OpenFOAM case: it has no constant/polyMesh. Name the files in it."
        );
        List<(double Time, string Name)> whole = Times(folder);
        List<(double Time, string Name)> split = parts.Length > 0 ? Times(parts[0]) : [];
        split.RemoveAll(time => whole.Exists(other => other.Time == time.Time));
        InputException.Unless(
            split.Count == 0 || !Path.GetFileName(parts[0]).StartsWith("processors", StringComparison.Ordinal),
            $"It is decomposed into collated files, which are not read. Run reconstructPar first."
        );
        return
        [
            .. whole.Select(time => new Frame(time.Time, () => Read([folder], time.Name, only: null))),
            .. split.Select(time => new Frame(time.Time, () => Read(parts, time.Name, only: null))),
        ];
    }

    /// <summary>One field's file, in the folder of its time.</summary>
    public static Frame FrameOfField(string path)
    {
        var time = new FileInfo(path).Directory!;
        string folder = time.Parent?.FullName ?? "";
        InputException.Unless(
            NumberText.TryNumber(time.Name, out double moment)
                && Directory.Exists(Path.Combine(folder, "constant", "polyMesh")),
            $"{path} is an OpenFOAM field, which holds no coordinates. Leave it in its case, as CASE/TIME/{Path.GetFileName(path)} beside CASE/constant/polyMesh, or convert the case with foamToVTK."
        );
        InputException.Unless(
            !Path.GetFileName(folder).StartsWith("processor", StringComparison.Ordinal),
            $"{path} is one process's part of a decomposed case. Name the case's folder, or run reconstructPar."
        );
        return new Frame(moment, () => Read([folder], time.Name, only: FieldName(path)));
    }

    private static string FieldName(string path) =>
        path.EndsWith(".gz", StringComparison.Ordinal)
            ? Path.GetFileNameWithoutExtension(path)
            : Path.GetFileName(path);

    private static List<(double Time, string Name)> Times(string folder)
    {
        var times = new List<(double, string)>();
        foreach (string name in Directory.GetDirectories(folder).Select(path => Path.GetFileName(path)))
        {
            if (NumberText.TryNumber(name, out double time) && double.IsFinite(time))
            {
                times.Add((time, name));
            }
        }

        return [.. times.Order()];
    }

    private static Dataset Read(string[] parts, string time, string? only)
    {
        var allowance = new Allowance();
        return Blocks.Join("an OpenFOAM case", [.. parts.Select(part => ReadPart(part, time, only, allowance))]);
    }

    private static Dataset ReadPart(string folder, string time, string? only, Allowance allowance)
    {
        // A mesh that moves or is refined writes its changed files anew under the time at which they changed.
        NumberText.TryNumber(time, out double moment);
        string[] places =
        [
            .. Times(folder).Where(other => other.Time <= moment).Select(other => other.Name).Reverse(),
            "constant",
        ];
        FoamFile MeshFile(string name)
        {
            var paths = places
                .Select(place => Path.Combine(folder, place, "polyMesh", name))
                .SelectMany(path => new[] { path, path + ".gz" });
            return new FoamFile(
                allowance.Open(paths.FirstOrDefault(File.Exists) ?? Path.Combine(folder, "constant", "polyMesh", name))
            );
        }

        Dataset mesh = FoamMesh.Read(MeshFile);
        var arrays = new List<DataArray>();
        foreach (string file in Directory.GetFiles(Path.Combine(folder, time)).Order(StringComparer.Ordinal))
        {
            if ((only is null || FieldName(file) == only) && IsScalarField(file))
            {
                arrays.Add(
                    new DataArray(FieldName(file), OnCells: true, () =>
                        new FoamFile(allowance.Open(file)).InternalField(mesh.Cells.Count)
                    )
                );
            }
        }

        InputException.Unless(
            arrays.Count > 0,
            $"It has no volScalarField{(only is null ? "" : $" called {only}")} at time {time}. Name the field that marks the phases, such as alpha.water."
        );

        // A part of a decomposed case has its constants in the folder above.
        bool isAPart = Path.GetFileName(folder).StartsWith("processor", StringComparison.Ordinal);
        string constant = Path.Combine(folder, isAPart ? ".." : "", "constant");
        return mesh with
        {
            Arrays = arrays,
            OmitsGravity = FoamGravity.Find(constant, "g") is null,
            Weight = FoamGravity.Of(constant, arrays.Select(array => array.Name), allowance),
        };
    }

    // Only the header is read, since a time may hold many large fields.
    private static bool IsScalarField(string path)
    {
        if (!Allowance.IsRegular(path))
        {
            return false;
        }

        using Stream file = File.OpenRead(path);
        using Stream stream = path.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(file, CompressionMode.Decompress)
            : file;
        var start = new byte[2000];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return Encoding.Latin1.GetString(start).Contains("volScalarField;", StringComparison.Ordinal);
    }
}
