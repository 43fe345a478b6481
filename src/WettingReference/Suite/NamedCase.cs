using System.Text.RegularExpressions;
using WettingReference.Common;
using WettingReference.Suite;

namespace WettingReference;

/// <summary>A benchmark that ships inside the library. <see cref="CaseFile.Load"/> takes its name in place of a path.</summary>
public sealed partial class NamedCase
{
    private NamedCase(string name)
    {
        Name = name;
        Text = Embedded.Text(name + ".toml");
    }

    /// <summary>All of them, in the order of their names.</summary>
    public static IReadOnlyList<NamedCase> All { get; } =
    [
        .. typeof(NamedCase)
            .Assembly.GetManifestResourceNames()
            .Where(file => Path.GetExtension(file) == ".toml")
            .Select(file => new NamedCase(Path.GetFileNameWithoutExtension(file)))
            .OrderBy(named => named.Name, StringComparer.Ordinal),
    ];

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Its case file, in TOML with comments.</summary>
    public string Text { get; }

    /// <summary>What it is: the first sentence of the file's opening comment.</summary>
    public string Description => SentenceEnd().Split(Text["# ".Length..])[0];

    internal static NamedCase? Find(string name) =>
        All.FirstOrDefault(named => named.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>What to tell a user who gave a name that is none of these.</summary>
    internal static string Advice(string name) =>
        $"{Names.Suggestion(name, All.Select(named => named.Name))} 'wetting cases' lists the names.";

    // A space after a full stop and before a capital, or the end of the line.
    [GeneratedRegex(@"(?<=\.) (?=[A-Z])|\r?\n")]
    private static partial Regex SentenceEnd();
}
