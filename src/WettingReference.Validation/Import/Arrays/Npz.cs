using System.IO.Compression;

namespace WettingReference.Import.Arrays;

/// <summary>NumPy's .npz: a zip archive with one .npy file for each array.</summary>
internal static class Npz
{
    public static List<NamedArray> Arrays(byte[] bytes)
    {
        var archive = new ZipArchive(new MemoryStream(bytes));
        var arrays = new List<NamedArray>();
        foreach (
            var entry in archive
                .Entries.Where(entry => entry.FullName.EndsWith(".npy", StringComparison.Ordinal))
                .Take(1000)
        )
        {
            // The shape is in the header, so an array that is not wanted is never unpacked.
            var header = new byte[1024];
            using (var stream = entry.Open())
            {
                stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
            }

            if (Npy.ShapeIn(header) is { } shape)
            {
                arrays.Add(new NamedArray(entry.FullName[..^4], shape, () => Unpack(entry)));
            }
        }

        InputException.Unless(
            arrays.Count > 0,
            $"It is a zip archive with no NumPy arrays of numbers. Unpack it, or save the sheet as CSV."
        );
        return arrays;
    }

    private static double[] Unpack(ZipArchiveEntry entry)
    {
        string name = $"Its array '{InputException.Excerpt(entry.FullName.AsSpan()[..^4])}'";
        using var stream = entry.Open();
        return Npy.Read(InputFile.Drain(stream, InputFile.MaxBytes, name), name).Values;
    }
}
