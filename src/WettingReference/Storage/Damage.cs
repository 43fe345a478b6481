using System.Text.Json;

namespace WettingReference.Storage;

/// <summary>Turns the ways in which one of our own files can be damaged into one refusal.</summary>
internal static class Damage
{
    /// <summary>Reads a stored file on trust. A value that is missing, or of the wrong type or length, is refused.</summary>
    /// <param name="refusal">The message, which names the file and the remedy.</param>
    /// <param name="read">Takes the values out of the file. It must solve nothing, or a fault there would be hidden.</param>
    public static T Refused<T>(string refusal, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidOperationException
                        or NullReferenceException
                        or FormatException
                        or ArgumentException
                        or IndexOutOfRangeException
            )
        {
            throw new InputException(refusal);
        }
    }
}
