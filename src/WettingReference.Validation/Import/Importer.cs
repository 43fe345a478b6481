using System.Text;
using System.Xml;
using WettingReference.Import.Arrays;
using WettingReference.Import.Foam;
using WettingReference.Import.Text;
using WettingReference.Import.Vtk;

namespace WettingReference.Import;

/// <summary>Recognises a file's format from its contents, hands it to that format's reader, and picks the frames to use.</summary>
internal static class Importer
{
    /// <summary>The frames of a file or a folder that the options ask for, in the order of time.</summary>
    /// <param name="path">The file, or an OpenFOAM case.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="total">How many frames it has in all.</param>
    public static List<Frame> Open(string path, ReadingOptions options, out int total)
    {
        bool isCollection = false;
        List<Frame> frames = Guarded(path, () => Recognise(path, options, out isCollection));
        InputException.Unless(frames.Count > 0, $"{path} holds no data. Check that the run wrote them.");
        total = frames.Count;
        if (frames.TrueForAll(frame => frame.Time is not null))
        {
            frames = [.. frames.OrderBy(frame => frame.Time)];
        }

        // A collection may name thousands of files, so unasked only its last frame is read.
        if (ReadingOptions.Says(options.Time, "last") || (options.Time is null && isCollection))
        {
            return [frames[^1]];
        }

        return options.Time is null || ReadingOptions.Says(options.Time, "all")
            ? frames
            : FrameChoice.Of(path, frames, options.Time);
    }

    /// <summary>Does some work on a file, so that any refusal names the file, and a damaged file is refused like any bad input.</summary>
    public static T Guarded<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (!Mentions(error.Message, name))
        {
            throw new InputException($"{name}: {error.Message}");
        }
        catch (Exception error)
            when (error
                    is InvalidDataException
                        or XmlException
                        or EndOfStreamException
                        or System.Text.Json.JsonException
            )
        {
            throw new InputException($"{name} is cut short or damaged; write it again. {error.Message}");
        }
    }

    /// <summary>A file that a collection names.</summary>
    public static Dataset Member(string path, Allowance allowance, int depth)
    {
        InputException.Unless(depth < 6, $"Its files name each other in a circle. Write it again.");
        byte[] bytes = allowance.Open(path);
        return VtkLegacy.Recognises(bytes) ? VtkLegacy.Read(bytes) : new VtkXml(bytes, path, allowance, depth).Read();
    }

    private static List<Frame> Recognise(string path, ReadingOptions options, out bool isCollection)
    {
        isCollection = true;
        if (Directory.Exists(path))
        {
            return FoamCase.Frames(path);
        }

        var allowance = new Allowance();
        byte[] bytes = InputFile.Bytes(path);
        InputException.Unless(bytes.Length > 0 || FoamCase.IsMarker(path), $"{path} is empty.");
        if (options.Shape is not null && RawVoxels.Fits(bytes, options))
        {
            return [Ready(RawVoxels.Read(bytes, options))];
        }

        bytes = allowance.Unzipped(bytes);
        string start = Start(bytes);
        if (FoamCase.IsMarker(path))
        {
            return FoamCase.Frames(Path.GetDirectoryName(Path.GetFullPath(path))!);
        }

        if (start.Contains("FoamFile", StringComparison.Ordinal))
        {
            return [FoamCase.FrameOfField(path)];
        }

        if (start.Contains("file-series-version", StringComparison.Ordinal))
        {
            return VtkCollection.OfSeries(bytes, path);
        }

        if (start.StartsWith('<') && start.Contains("<VTKFile", StringComparison.Ordinal))
        {
            var file = new VtkXml(bytes, path, allowance, depth: 0);
            return file.IsCollection ? VtkCollection.OfPvd(file.Root, path) : [Ready(file.Read())];
        }

        if (start.StartsWith('<') && start.Contains("<Xdmf", StringComparison.Ordinal))
        {
            return new Xdmf(bytes, path).Frames();
        }

        if (Hdf5.Recognises(bytes))
        {
            return Xdmf.Beside(path)?.Frames() ?? [Ready(ArrayBag.Read("HDF5", new Hdf5(bytes).Arrays(), options))];
        }

        isCollection = false;
        return Binary(bytes, path, options) is { } dataset
            ? [Ready(dataset)]
            : Text(InputFile.Text(bytes, path), path, options);
    }

    private static Dataset? Binary(byte[] bytes, string path, ReadingOptions options)
    {
        if (Npy.Recognises(bytes))
        {
            var (values, shape) = Npy.Read(bytes, path);
            return BareArray.Read(values, shape, options);
        }

        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return ArrayBag.Read("npz", Npz.Arrays(bytes), options);
        }

        if (VtkLegacy.Recognises(bytes) && VtkLegacy.IsBinary(bytes))
        {
            return VtkLegacy.Read(bytes);
        }

        if (options.Format is FileFormat.Auto or FileFormat.Stl && Stl.IsBinary(bytes))
        {
            return Dataset.OfElements("binary STL", Stl.ReadBinary(bytes));
        }

        if (TiffStack.Recognises(bytes))
        {
            return TiffStack.Read(bytes);
        }

        UnreadFormats.Refuse(bytes, path);
        InputException.Unless(
            options.Shape is not null
                || bytes.AsSpan().ContainsAnyInRange((byte)'0', (byte)'9')
                || !bytes.AsSpan().ContainsAnyInRange((byte)0, (byte)8),
            $"{path} seems to be raw voxels. Give their --shape NX,NY[,NZ], and their --type if it is not uint8."
        );
        return options.Shape is null ? null : RawVoxels.Read(bytes, options);
    }

    private static List<Frame> Text(string text, string path, ReadingOptions options)
    {
        string start = text[..Math.Min(text.Length, 2000)].TrimStart();
        bool Starts(string word) => start.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        bool Is(FileFormat format, bool looksSo) =>
            options.Format == format || (options.Format == FileFormat.Auto && looksSo);
        InputException.Unless(
            !start.StartsWith('<'),
            $"{path} is XML, but neither VTK's nor XDMF. {UnreadFormats.Meshio(path)}"
        );
        if (Is(FileFormat.Vtk, Starts("# vtk")))
        {
            return [Ready(VtkLegacy.Read(Encoding.UTF8.GetBytes(text.TrimStart())))];
        }

        if (Is(FileFormat.Stl, Starts("solid") && start.Contains("facet", StringComparison.OrdinalIgnoreCase)))
        {
            return [Ready(Dataset.OfElements("text STL", Stl.ReadText(text, path)))];
        }

        if (Is(FileFormat.Evolver, EvolverDump.Recognises(text)))
        {
            return [Ready(Dataset.OfElements("a Surface Evolver dump", EvolverDump.Read(text, path)))];
        }

        if (Starts("ITEM:"))
        {
            return LammpsDump.Frames(text);
        }

        if (Tecplot.Recognises(start))
        {
            return Tecplot.Frames(text);
        }

        if (Obj.Recognises(start))
        {
            return [Ready(Obj.Read(text))];
        }

        return options.Columns is null && Xyz.Recognises(start, path)
            ? Xyz.Frames(text)
            : TableReading.Frames(new NumberTable(text, path, allowsNaN: true), options);
    }

    private static bool Mentions(string message, string file) =>
        message.StartsWith(file, StringComparison.Ordinal) || message.Contains($" {file}. ", StringComparison.Ordinal);

    // The first lines as text, whatever the rest holds.
    private static string Start(byte[] bytes) =>
        Encoding.UTF8.GetString(bytes, 0, Math.Min(bytes.Length, 2000)).TrimStart('\uFEFF').TrimStart();

    private static Frame Ready(Dataset dataset) => new(dataset.Time, () => dataset);
}
