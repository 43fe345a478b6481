namespace WettingReference;

/// <summary>Thrown where the catalogue has no answer for a case. The message says why.</summary>
public sealed class NoKnownAnswerException : InputException
{
    /// <summary>Creates the error with a message for the user.</summary>
    public NoKnownAnswerException(string message)
        : base(message) { }

    internal static new void Unless(bool condition, FormattableString reason)
    {
        if (!condition)
        {
            throw new NoKnownAnswerException("No known answer: " + Invariant(reason));
        }
    }
}
