using WettingReference.Common;

namespace WettingReference.Storage.Cases;

/// <summary>
/// One table of a case, from TOML or JSON, whose values are doubles, strings, booleans, lists and tables.
/// Every complaint names the key.
/// </summary>
internal sealed class CaseTable
{
    private readonly Dictionary<string, object> entries;
    private readonly string path;

    /// <summary>Checks the keys first, so that a misspelt one is not reported as another that is missing.</summary>
    public CaseTable(object? value, string path, params string[] keys)
    {
        this.path = path;
        entries = value is null
            ? []
            : value as Dictionary<string, object>
                ?? throw new InputException($"{path} must be a table, with the keys {string.Join(", ", keys)}.");
        if (entries.Keys.FirstOrDefault(key => !keys.Contains(key)) is { } unknown)
        {
            string advice =
                CaseReader.TableOf(unknown) is { } home && home != path && !path.Contains('.') && path != "solid"
                    ? $" It belongs under [{home}]."
                    : Names.Suggestion(unknown, keys);
            throw new InputException(
                $"Unknown key '{Name(InputException.Excerpt(unknown))}'.{advice} The keys here are: {string.Join(", ", keys)}."
            );
        }
    }

    public object? this[string key] => entries.GetValueOrDefault(key);

    public string Name(string key) => path.Length > 0 ? $"{path}.{key}" : key;

    public InputException Missing(string key) => new($"The case lacks {Name(key)}. Add it.");

    public InputException Missing(string key, string other) =>
        new($"The case lacks {Name(key)} or {Name(other)}. Add one of them.");

    public double Required(string key) => Number(key) ?? throw Missing(key);

    public double? Number(string key) =>
        this[key] is null ? null : this[key] as double? ?? throw Wrong(key, "a number, without quotes");

    public int? Integer(string key) =>
        Number(key) is not { } number ? null
        : IsWhole(number) ? (int)number
        : throw Wrong(key, $"a whole number, at most {int.MaxValue}");

    public int[]? Integers(string key) =>
        Numbers(key)
            ?.Select(number => IsWhole(number) ? (int)number : throw Wrong(key, "a list of whole numbers"))
            .ToArray();

    public bool? Flag(string key) =>
        this[key] is null ? null : this[key] as bool? ?? throw Wrong(key, "true or false, without quotes");

    public string? Text(string key) =>
        this[key] is null ? null : this[key] as string ?? throw Wrong(key, "text in quotes");

    public T Choice<T>(string key)
        where T : struct, Enum => Text(key) is { } word ? Names.Parse<T>(word, Name(key)) : default;

    /// <summary>A list of numbers. One number stands for a list of one.</summary>
    public double[]? Numbers(string key) =>
        this[key] is null ? null : AsNumbers(this[key]) ?? throw Wrong(key, "a list of numbers, such as [0.5, 0.25]");

    public Point Pair(string key) =>
        Numbers(key) switch
        {
            null => throw Missing(key),
            [var x, var y] => new Point(x, y),
            _ => throw Wrong(key, "two numbers, [x, y]"),
        };

    public Point[] Pairs(string key) =>
        [
            .. (this[key] as List<object> ?? throw Wrong(key, "a list of pairs")).Select(pair =>
                AsNumbers(pair) is [var x, var y]
                    ? new Point(x, y)
                    : throw Wrong(key, "a list of pairs, such as [[0.0, 60.0], [1.0, 120.0]]")
            ),
        ];

    /// <summary>A list of tables, each with its name for messages. One table stands for a list of one.</summary>
    public IEnumerable<(object Value, string Path)> Each(string key)
    {
        List<object> list = this[key] switch
        {
            null => [],
            List<object> many => many,
            var one => [one],
        };
        return list.Select(
            (value, index) => (value, list.Count == 1 ? Name(key) : Invariant($"{Name(key)}.{index + 1}"))
        );
    }

    public static bool IsWhole(double number) => number == Math.Round(number) && Math.Abs(number) <= int.MaxValue;

    private static double[]? AsNumbers(object? value) =>
        value switch
        {
            double one => [one],
            List<object> list when list.TrueForAll(item => item is double) => [.. list.Cast<double>()],
            _ => null,
        };

    private InputException Wrong(string key, string wanted) => new($"{Name(key)} must be {wanted}.");
}
