using System.Text.Json;

namespace WettingReference.Common;

/// <summary>The words for enumerations in case files, JSON, flags and Python: snake_case, so one name serves all.</summary>
internal static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum
    {
        // A name in C# cannot start with a digit, so "3d" is spelled ThreeD there.
        string name = value.ToString();
        return name == "ThreeD" ? "3d" : JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
    }

    public static T Parse<T>(string word, string what)
        where T : struct, Enum => Enum.GetValues<T>()[IndexIn([.. Enum.GetValues<T>().Select(Of)], word, what)];

    public static int IndexIn(string[] choices, string word, string what)
    {
        int index = Array.IndexOf(choices, word.Trim().ToLowerInvariant().Replace('-', '_'));
        return index >= 0
            ? index
            : throw new InputException(
                $"{what} is '{InputException.Excerpt(word)}'.{Suggestion(word, choices)} The choices are: {string.Join(", ", choices)}."
            );
    }

    /// <summary>" Did you mean 'x'?" for the nearest choice, if any is near.</summary>
    public static string Suggestion(string word, IEnumerable<string> choices)
    {
        word = InputException.Excerpt(word).ToLowerInvariant();
        double Distance(string choice) =>
            word.Length > 3
            && (word.Contains(choice, StringComparison.Ordinal) || choice.Contains(word, StringComparison.Ordinal))
                ? 1.5
                : Edits(word, choice);
        return choices.MinBy(Distance) is { } nearest && Distance(nearest) <= Math.Max(2, nearest.Length / 2)
            ? $" Did you mean '{nearest}'?"
            : "";
    }

    // Levenshtein's distance, one row at a time.
    private static int Edits(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1, diagonal = row[0]++; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (a[i - 1] == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }
}
