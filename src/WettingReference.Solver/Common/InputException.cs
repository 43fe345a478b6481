namespace WettingReference;

/// <summary>Input that cannot be used. The message names the cause and the fix, and is meant for the user.</summary>
public class InputException : Exception
{
    /// <summary>Creates the error with a message for the user.</summary>
    public InputException(string message)
        : base(message) { }

    // Messages are formatted in the invariant culture, so that a number in one can be pasted into a case file.
    internal static InputException Because(FormattableString message) => new(Invariant(message));

    /// <summary>A piece of a user's text, short and printable, for a message.</summary>
    internal static string Excerpt(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        char[] start = text[..Math.Min(text.Length, Longest)].ToArray();
        string printable = string.Concat(start.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > Longest ? printable + "…" : printable;
    }

    internal static void Unless(bool condition, FormattableString message)
    {
        if (!condition)
        {
            throw Because(message);
        }
    }

    internal static void UnlessFinite(double value, string name) =>
        Unless(double.IsFinite(value), $"{name} is {value}; give a finite number.");

    internal static void UnlessPositive(double value, string name) =>
        Unless(double.IsFinite(value) && value > 0, $"{name} is {value}; give a finite number above 0.");

    internal static void UnlessAngle(double degrees, string name) =>
        Unless(degrees is > 0 and < 180, $"{name} is {degrees}; give an angle in degrees, strictly between 0 and 180.");
}
