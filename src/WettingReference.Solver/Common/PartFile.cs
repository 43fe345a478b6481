namespace WettingReference.Common;

/// <summary>A file that is being written under a hidden name. Unless it is given its real name, it is removed.</summary>
internal sealed class PartFile : IDisposable
{
    private const string Ending = ".wetting.part";

    private readonly string path;
    private readonly FileStream stream;

    public PartFile(string folder)
    {
        path = Path.Combine(folder, $".{Guid.NewGuid():N}{Ending}");
        stream = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
    }

    /// <summary>The SHA-256 of what was written.</summary>
    public string Checksum()
    {
        stream.Position = 0;
        return FileMarks.Checksum(stream);
    }

    public bool IsCheckpoint()
    {
        stream.Position = 0;
        return FileMarks.IsCheckpoint(stream);
    }

    /// <summary>Removes the parts that killed runs have left in a folder, whose lock the caller holds.</summary>
    public static void ClearAbandoned(string folder)
    {
        foreach (string path in Directory.GetFiles(folder, $".*{Ending}"))
        {
            try
            {
                File.Delete(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is another user's, and is in nobody's way.
            }
        }
    }

    public void Write(Action<Stream> write)
    {
        // The buffer is not the file's own, so that closing the file on a full disk has nothing left to fail on.
        var buffered = new BufferedStream(stream, 1 << 16);
        write(buffered);
        buffered.Flush();
        stream.Flush(flushToDisk: true);
    }

    public void RenameTo(string target)
    {
        stream.Dispose();
        File.Move(path, target, overwrite: true);
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(path);
    }
}
