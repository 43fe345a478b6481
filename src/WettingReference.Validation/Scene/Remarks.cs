namespace WettingReference.Scene;

/// <summary>What the reader of a report must be told: each guess, and each reason not to trust the result.</summary>
internal sealed class Remarks(string source)
{
    /// <summary>The guesses, a line each. The first is the format.</summary>
    public List<string> Notes { get; } = [source];

    public List<string> Warnings { get; } = [];

    /// <summary>An array that is as likely to mark the phases as the one that was read, if there is one.</summary>
    public string? OtherArray { get; set; }

    public void Note(FormattableString line) => Notes.Add(Invariant(line));

    public void Warn(FormattableString line) => Warnings.Add(Invariant(line));
}
