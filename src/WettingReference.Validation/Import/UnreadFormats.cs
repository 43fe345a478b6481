namespace WettingReference.Import;

/// <summary>Names a format that has no reader here, with the two lines of Python that bring it in.</summary>
internal static class UnreadFormats
{
    public static string Meshio(string path) => InPython("meshio", $"meshio.read({Quoted(path)})");

    public static void Refuse(ReadOnlySpan<byte> bytes, string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        string? advice = null;
        if (bytes.StartsWith("MATLAB 5"u8))
        {
            advice =
                "a MATLAB 5 file, which is not read. Save it with -v7.3, or use SciPy. "
                + InPython("scipy.io", $"scipy.io.loadmat({Quoted(path)})['NAME']");
        }
        else if (bytes.StartsWith("ply\n"u8) || bytes.StartsWith("ply\r"u8))
        {
            advice = $"a PLY mesh, which is not read. {Meshio(path)}";
        }
        else if (bytes.StartsWith("CDF\x01"u8) || bytes.StartsWith("CDF\x02"u8) || bytes.StartsWith("CDF\x05"u8))
        {
            advice = $"an Exodus or netCDF file, which is not read. {Meshio(path)}";
        }
        else if (bytes.StartsWith("$MeshFormat"u8))
        {
            advice = $"a Gmsh mesh, which is not read. {Meshio(path)}";
        }
        else if (bytes.StartsWith("#!TDV"u8))
        {
            advice = "binary Tecplot, which is not read. Write it as Tecplot's text, or as VTK.";
        }
        else if (IsImage(bytes) || extension is ".bmp" or ".pgm")
        {
            // An image's first row is its top.
            advice =
                "an image, which is read only as TIFF. A photograph with a needle or a baseline is not measured: trace its outline first. A segmented image can be passed. "
                + InPython("numpy, PIL.Image", $"numpy.array(PIL.Image.open({Quoted(path)}).convert('L'))[::-1]");
        }

        if (advice is not null)
        {
            throw new InputException($"{path} is {advice}");
        }
    }

    // PNG, JPEG and GIF.
    private static bool IsImage(ReadOnlySpan<byte> bytes) =>
        bytes is [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..]
        || bytes.StartsWith("GIF8"u8);

    private static string InPython(string modules, string data) =>
        $"In Python:\n    import {modules}, wetting_reference as wr\n    print(wr.measure({data}))";

    private static string Quoted(string path) =>
        $"'{path.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("'", "\\'", StringComparison.Ordinal)}'";
}
