using System.IO.Compression;

namespace WettingReference.Import;

/// <summary>Opens the files that another file names, and unpacks data, within one limit for all that a frame needs.</summary>
internal sealed class Allowance
{
    private const long MostBytes = 2 * InputFile.MaxBytes;
    private const int MostFiles = 10_000;

    private long bytes;
    private int files;

    /// <summary>Pipes, devices and the like report a length of 0.</summary>
    public static bool IsRegular(string path)
    {
        var file = new FileInfo(path);
        var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        return target.Exists && target.Length > 0;
    }

    /// <summary>A file that another names. It must be a regular one: a pipe would never end, and a device is no data.</summary>
    public byte[] Open(string path)
    {
        InputException.Unless(
            File.Exists(path),
            $"It needs the file {InputException.Excerpt(Path.GetFileName(path))}, which is not in {Path.GetDirectoryName(path)}. Keep the files together as they were written."
        );

        InputException.Unless(
            IsRegular(path),
            $"It names {path}, which is empty or no regular file. Only regular data files are read."
        );
        InputException.Unless(++files <= MostFiles, $"It names over {MostFiles} files. Merge them into fewer.");
        byte[] contents = InputFile.Bytes(path);
        Spend(contents.Length);
        return Unzipped(contents);
    }

    /// <summary>The contents of a gzip file, and any other bytes as they are.</summary>
    public byte[] Unzipped(byte[] packed)
    {
        if (packed is not [0x1F, 0x8B, 8, ..])
        {
            return packed;
        }

        using var stream = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        byte[] unpacked = InputFile.Drain(stream, InputFile.MaxBytes, "Unpacked, it");
        Spend(unpacked.Length);
        return unpacked;
    }

    private void Spend(long count)
    {
        bytes += count;
        InputException.Unless(
            bytes <= MostBytes,
            $"With the files that it names it is past the limit of {MostBytes >> 20} MiB. Write fewer arrays, or only the part round the drop."
        );
    }
}
