namespace WettingReference.Python;

/// <summary>
/// One call from Python. A long one runs on a thread of its own, so that Python's can wait in short spells, and between
/// them notice Ctrl-C and show progress. No .NET exception reaches Python: a failure is a kind and a message.
/// </summary>
public sealed class Job : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task task;

    /// <summary>Starts the call of this name.</summary>
    public Job(string name, Packet request, bool inBackground)
    {
        Request = request;
        task = new Task(() => Run(name), TaskCreationOptions.LongRunning);
        if (inBackground)
        {
            task.Start();
        }
        else
        {
            task.RunSynchronously();
        }
    }

    /// <summary>The answer, once the call has ended without a failure.</summary>
    public Packet Reply { get; } = new();

    /// <summary>"input", "no_known_answer", "memory", "internal", or empty if there was no failure.</summary>
    public string Failure { get; private set; } = "";

    /// <summary>The failure's message, or while the call runs, a line about its progress.</summary>
    public string Message => Failure.Length > 0 ? FailureMessage : FormattableString.Invariant(Progress());

    /// <summary>What the call has moved out of its way, a line for each time. Python issues each as a warning.</summary>
    public string Notes { get; private set; } = "";

    internal Packet Request { get; }

    internal CancellationToken Cancellation => stop.Token;

    internal Func<FormattableString> Progress { get; set; } = () => $"";

    private string FailureMessage { get; set; } = "";

    /// <summary>Waits, and returns whether the call has ended.</summary>
    public bool Wait(int milliseconds) => task.Wait(milliseconds);

    /// <summary>Asks the call to stop.</summary>
    public void Cancel() => stop.Cancel();

    /// <inheritdoc/>
    public void Dispose() => stop.Dispose();

    internal void Tell(string line) => Notes += line + "\n";

    private void Run(string name)
    {
        try
        {
            Reply.Document = Calls.Answer(name, this);
        }
        catch (Exception error)
        {
            FailureMessage = error is InputException or IOException or UnauthorizedAccessException
                ? error.Message
                : error.ToString();
            Failure = error switch
            {
                NoKnownAnswerException => "no_known_answer",
                InputException or IOException or UnauthorizedAccessException => "input",
                OutOfMemoryException => "memory",
                _ => "internal",
            };
        }
    }
}
