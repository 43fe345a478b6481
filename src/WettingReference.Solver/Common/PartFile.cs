namespace WettingReference.Common;

/// <summary>A file that is being written under a hidden name. Unless it is given its real name, it is removed.</summary>
/// <remarks>
/// It is locked while it is open, and the system frees the lock when its writer dies. That tells the part of a killed
/// run from the part of one that is writing in the same folder now.
/// </remarks>
internal sealed class PartFile : IDisposable
{
    private const string Ending = ".wetting.part";
    private const int MostAttempts = 10;

    private readonly string path;
    private readonly FileStream stream;

    public PartFile(string folder)
    {
        // Making a file and locking it are two acts, and between them another writer may take it for abandoned.
        for (int attempt = 1; ; attempt++)
        {
            path = Path.Combine(folder, $".{Guid.NewGuid():N}{Ending}");
            try
            {
                stream = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
                if (File.Exists(path) || attempt == MostAttempts)
                {
                    return;
                }

                stream.Dispose();
            }
            catch (IOException) when (attempt < MostAttempts)
            {
                // A lasting fault comes again in the last attempt, and is reported from there.
            }
        }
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

    /// <summary>Removes the parts that killed runs have left in a folder.</summary>
    public static void ClearAbandoned(string folder)
    {
        foreach (string path in Directory.GetFiles(folder, $".*{Ending}"))
        {
            try
            {
                new FileStream(
                    path,
                    FileMode.Open,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    0,
                    FileOptions.DeleteOnClose
                ).Dispose();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Its writer is alive, or is another user.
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
        // The lock is held until the part has its name, except on Windows, which does not rename an open file.
        if (OperatingSystem.IsWindows())
        {
            stream.Dispose();
        }

        File.Move(path, target, overwrite: true);
        stream.Dispose();
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(path);
    }
}
