using System.Runtime.InteropServices;
using System.Text;

namespace WettingReference.Cli;

/// <summary>Standard output or standard error, which remembers a failure to write and does not throw it.</summary>
/// <remarks>
/// A full disk or a closed pipe there should not cost the work, whose files may still be saved. And it may strike just
/// as another error is being reported. So the command goes on, and reports the failure once, as it ends.
/// </remarks>
internal sealed class Outlet(TextWriter writer) : TextWriter
{
    /// <summary>The system's reason for the first write that failed, or null. Nothing is written after it.</summary>
    public string? Failure { get; private set; }

    public override Encoding Encoding => writer.Encoding;

    public override void Write(char value) => Write(value.ToString());

    // In one piece, so that the lines of commands that share a log do not mingle.
    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            Failure ??= writer == Console.Out && ReaderHasLeft() ? "Broken pipe" : null;
            if (Failure is null)
            {
                writer.Write(value);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Failure = error.GetBaseException().Message.TrimEnd('.');
        }
    }

    // Console.Out takes a write to a closed pipe for a success, so the system is asked first. .NET's other streams
    // would notice, but they fail on a sound pipe that does not block.
    private static bool ReaderHasLeft()
    {
        const int StandardOutput = 1;
        const short ErrorOrHangUp = 0x8 | 0x10;
        var request = new PollRequest(StandardOutput, Asked: 0, Found: 0);
        return OperatingSystem.IsLinux() && Poll(ref request, 1, 0) > 0 && (request.Found & ErrorOrHangUp) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    // C's struct pollfd.
    private readonly record struct PollRequest(int Descriptor, short Asked, short Found);
}
