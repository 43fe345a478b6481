using System.Globalization;
using System.Text.Json;
using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Storage.Cases;

namespace WettingReference;

/// <summary>Reads cases from TOML, and reads and writes them as JSON with the same keys.</summary>
public static class CaseFile
{
    private const long MaxBytes = 4 << 20;

    /// <summary>Reads and checks a case file. Files that it names are found relative to it.</summary>
    /// <param name="path">The TOML file, or if there is no such file, the name of a <see cref="NamedCase"/>.</param>
    /// <param name="overrides">Changes such as "solver.dt=1e-3" or "drop.2.half_width=0.1", applied in order.</param>
    /// <exception cref="InputException">The file cannot be read, or the case is not valid.</exception>
    public static Case Load(string path, params IEnumerable<string> overrides) => Parse(TextOf(path), path, overrides);

    /// <summary>Reads and checks a case from the text that <see cref="ToJson"/> gives.</summary>
    /// <exception cref="InputException">The text is not such JSON, or the case is not valid.</exception>
    public static Case FromJson(string json) => Build(ParseJson(json), "", []);

    /// <summary>The case as JSON that needs no other file. An angle that is a function is stored as a table of its values.</summary>
    public static string ToJson(Case problem) => Json.Text(CaseWriter.Write(problem));

    /// <summary>A case to grade files against. Its box is the other code's, which our default grid need not fit.</summary>
    internal static Case LoadForGrading(string path, IEnumerable<string> overrides) =>
        Build(ParseToml(TextOf(path), path), Path.GetDirectoryName(path) ?? "", overrides, fitsCells: true);

    internal static Case FromJsonForGrading(string json) => Build(ParseJson(json), "", [], fitsCells: true);

    internal static Case Parse(string toml, string path, IEnumerable<string> overrides) =>
        Build(ParseToml(toml, path), Path.GetDirectoryName(path) ?? "", overrides);

    internal static Wall WallFromJson(string json, Domain domain) =>
        new CaseReader("").ReadWall(ParseJson(json), domain);

    /// <summary>A case with some keys overridden.</summary>
    internal static Case With(Case problem, IEnumerable<string> overrides) =>
        Build(ParseJson(ToJson(problem)), "", overrides);

    private static string TextOf(string path)
    {
        if (!File.Exists(path) && NamedCase.Find(path) is { } named)
        {
            return named.Text;
        }

        bool looksLikeAName = path == Path.GetFileNameWithoutExtension(path) && !Path.Exists(path);
        if (looksLikeAName)
        {
            throw new InputException(
                $"There is no file {path}, and no benchmark of that name.{NamedCase.Advice(path)}"
            );
        }

        return InputFile.Text(InputFile.Bytes(path, MaxBytes), path);
    }

    private static Case Build(
        Dictionary<string, object> tree,
        string folder,
        IEnumerable<string> overrides,
        bool fitsCells = false
    )
    {
        foreach (string assignment in overrides)
        {
            Override(tree, assignment);
        }

        var problem = new CaseReader(folder) { FitsCells = fitsCells }.Read(tree);
        problem.Validate();
        return problem;
    }

    private static Dictionary<string, object> ParseJson(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            return Plain(document.RootElement) as Dictionary<string, object> ?? [];
        }
        catch (JsonException error)
        {
            throw new InputException($"The case is not valid JSON: {error.Message}");
        }
    }

    private static Dictionary<string, object> ParseToml(string text, string name) =>
        (Dictionary<string, object>)Plain(TomlTree.Read(text, name));

    // Both formats become one tree of plain values, with keys in lower case.
    private static object Plain(object value) =>
        value switch
        {
            Dictionary<string, object> table => Entries(table.Select(entry => (entry.Key, entry.Value))),
            JsonElement { ValueKind: JsonValueKind.Object } table => Entries(
                table
                    .EnumerateObject()
                    .Where(entry => entry.Value.ValueKind != JsonValueKind.Null)
                    .Select(entry => (entry.Name, (object)entry.Value))
            ),
            JsonElement { ValueKind: JsonValueKind.Array } list => list.EnumerateArray()
                .Select(item => Plain(item))
                .ToList(),
            JsonElement { ValueKind: JsonValueKind.Number } number => number.GetDouble(),
            JsonElement { ValueKind: JsonValueKind.True or JsonValueKind.False } flag => flag.GetBoolean(),

            // JSON has no NaN or infinity, so they travel as text, and are refused by name like any other bad number.
            JsonElement text => text.ToString() is "NaN" or "Infinity" or "-Infinity"
                ? double.Parse(text.ToString(), CultureInfo.InvariantCulture)
                : text.ToString(),
            List<object> list => list.ConvertAll(Plain),
            _ => value,
        };

    private static Dictionary<string, object> Entries(IEnumerable<(string Key, object Value)> entries)
    {
        var table = new Dictionary<string, object>();
        foreach (var (key, value) in entries)
        {
            InputException.Unless(
                table.TryAdd(key.ToLowerInvariant(), Plain(value)),
                $"The key '{InputException.Excerpt(key)}' is given twice. Remove one."
            );
        }

        return table;
    }

    private static void Override(Dictionary<string, object> tree, string assignment)
    {
        string[] sides = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        InputException.Unless(
            sides is [not "", not ""],
            $"Cannot set '{assignment}'. Write table.key=value, such as solver.dt=1e-3."
        );
        string[] path = sides[0].ToLowerInvariant().Split('.');
        object node = tree;
        for (int depth = 0; depth < path.Length; depth++)
        {
            if (node is List<object> list)
            {
                // An item is named by its number, from 1. The number may be left out where there is only one.
                bool numbered = int.TryParse(path[depth], CultureInfo.InvariantCulture, out int number);
                InputException.Unless(
                    numbered ? number >= 1 && number <= list.Count : list.Count == 1,
                    $"Cannot set '{assignment}': {string.Join('.', path[..depth])} has {list.Count} entries. Name one by its number, from 1, as in drop.1.half_width."
                );
                node =
                    numbered && depth == path.Length - 1
                        ? list[number - 1] = Value(sides[1])
                        : list[numbered ? number - 1 : 0];
                depth -= numbered ? 0 : 1;
            }
            else
            {
                var table =
                    node as Dictionary<string, object>
                    ?? throw new InputException(
                        $"Cannot set '{assignment}': {string.Join('.', path[..depth])} is not a table."
                    );
                node = table[path[depth]] =
                    depth == path.Length - 1
                        ? Value(sides[1])
                        : table.GetValueOrDefault(path[depth]) ?? new Dictionary<string, object>();
            }
        }
    }

    // A number, a fraction such as 1/4096, any TOML value, or else bare text.
    private static object Value(string text) =>
        NumberText.TryFraction(text, out double number) ? number
        : text is "true" or "false" or ['[' or '{' or '"' or '\'', ..]
            ? ParseToml("value = " + text, $"The value {InputException.Excerpt(text)}")["value"]
        : text;
}
