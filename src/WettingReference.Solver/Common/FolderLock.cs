using System.Diagnostics;

namespace WettingReference.Common;

/// <summary>Lets one writer at a time into a folder, be the others threads or processes.</summary>
/// <remarks>
/// The lock is the system's, on a hidden file that is removed when the writer leaves. The system frees it when its
/// holder dies, so the file of a killed run stops nobody, and the next writer removes it.
/// </remarks>
internal static class FolderLock
{
    public const string Name = ".wetting.lock";

    // Far longer than any save takes. A holder that has not left by then has been suspended, and may never leave.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    // About the time of a small save.
    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(5);

    /// <summary>Waits for the lock, and holds it until the result is disposed.</summary>
    public static FileStream Take(string folder)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return new FileStream(
                    Path.Combine(folder, Name),
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    bufferSize: 0,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException error) when (error.HResult == HeldByAnother())
            {
                if (waited.Elapsed > LongestWait)
                {
                    throw new IOException("another program is writing there, and does not finish");
                }

                Thread.Sleep(BetweenTries);
            }
        }
    }

    // ERROR_SHARING_VIOLATION, or EWOULDBLOCK, whose number differs between Linux and macOS.
    private static int HeldByAnother()
    {
        if (OperatingSystem.IsWindows())
        {
            return unchecked((int)0x80070020);
        }

        return OperatingSystem.IsLinux() ? 11 : 35;
    }
}
