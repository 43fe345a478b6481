using System.Text;
using System.Text.RegularExpressions;

namespace WettingReference.Import.Foam;

/// <summary>What an OpenFOAM case says of gravity, in constant/g and constant/transportProperties.</summary>
internal static partial class FoamGravity
{
    /// <summary>The vector (ρ₁ − ρ₂) g / σ of the first phase, or null if the case does not state it plainly.</summary>
    /// <param name="constant">The folder "constant".</param>
    /// <param name="fields">The names of the fields that are read.</param>
    /// <param name="allowance">What opens the files.</param>
    public static Point3? Of(string constant, IEnumerable<string> fields, Allowance allowance)
    {
        string Text(string name) =>
            Find(constant, name) is { } path
                ? Comment().Replace(Encoding.UTF8.GetString(allowance.Open(path)), " ")
                : "";
        if (Numbers(Vector().Matches(Text("g")).LastOrDefault()?.Groups[1].Value.Split()) is not [var x, var y, var z])
        {
            return null;
        }

        var g = new Point3(x, y, z);
        if (g == default)
        {
            return g;
        }

        // The densities are in the phases' own dictionaries, and the field must be the first phase's fraction.
        string properties = Text("transportProperties");
        string[] phases = PhaseList()
            .Match(properties)
            .Groups[1]
            .Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        double[] Entries(string key, string text) =>
            Numbers(
                Entry()
                    .Matches(text)
                    .Where(entry => entry.Groups[1].Value == key)
                    .Select(entry => entry.Groups[2].Value)
            );
        double[] densities =
        [
            .. phases.SelectMany(phase =>
                Dictionary()
                    .Matches(properties)
                    .Where(block => block.Groups[1].Value == phase)
                    .SelectMany(block => Entries("rho", block.Groups[2].Value))
            ),
        ];
        bool isOfTheFirst =
            phases.Length == 2
            && fields
                .Where(name => name.StartsWith("alpha", StringComparison.Ordinal))
                .SequenceEqual([$"alpha.{phases[0]}"]);
        return
            isOfTheFirst && densities is [var first, var second] && Entries("sigma", properties) is [> 0 and var sigma]
            ? (first - second) / sigma * g
            : null;
    }

    /// <summary>The path of a file in that folder, which may be compressed, or null if there is none.</summary>
    public static string? Find(string constant, string name) =>
        new[] { name, name + ".gz" }
            .Select(file => Path.Combine(constant, file))
            .FirstOrDefault(path => File.Exists(path) && Allowance.IsRegular(path));

    // None, unless all the words are finite numbers. A macro or an expression is none.
    private static double[] Numbers(IEnumerable<string>? words)
    {
        double[] numbers =
        [
            .. (words ?? [])
                .Where(word => word.Length > 0)
                .Select(word => NumberText.TryNumber(word, out double value) ? value : double.NaN),
        ];
        return numbers.All(double.IsFinite) ? numbers : [];
    }

    [GeneratedRegex(@"//[^\n]*|/\*.*?\*/", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\bvalue\s*\(([^)]*)\)", RegexOptions.NonBacktracking)]
    private static partial Regex Vector();

    [GeneratedRegex(@"\bphases\s*\(([^)]*)\)", RegexOptions.NonBacktracking)]
    private static partial Regex PhaseList();

    [GeneratedRegex(@"(\w+)\s*\{([^{}]*)", RegexOptions.NonBacktracking)]
    private static partial Regex Dictionary();

    // "rho 1000;", or with its name again and its dimensions before the value.
    [GeneratedRegex(
        @"\b(rho|sigma)\s+(?:\w+\s*\[[^\]]*\]\s*|\[[^\]]*\]\s*)?([^\s;]+)\s*;",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Entry();
}
