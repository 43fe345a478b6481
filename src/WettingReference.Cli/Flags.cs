using System.CommandLine;
using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Reports;

namespace WettingReference.Cli;

/// <summary>The arguments and options that several commands share.</summary>
internal static class Flags
{
    public static Option<string> SolidFile { get; } = Text("--solid-file", "FILE", "The solid's own facets or mask.");

    public static Option<bool> Json { get; } =
        new("--json")
        {
            Description = "Print one JSON document, and nothing else, on standard output.",
            Recursive = true,
        };

    public static Argument<string> CasePath { get; } =
        new("CASE") { Description = "The case file, in TOML, or a name from 'wetting cases'." };

    public static Option<string[]> Set { get; } =
        new("--set")
        {
            Description = "Override a key of the case, as in --set solver.dt=1e-3. May be repeated.",
            HelpName = "KEY=VALUE",
        };

    public static Option<string> Out { get; } = Text("--out", "DIR", "Write the results and pictures to this folder.");

    public static Option<string> JUnit { get; } = Text("--junit", "FILE", "Write the verdict as JUnit XML.");

    public static Option<string> Html { get; } = Text("--html", "FILE", "Write a self-contained HTML report.");

    public static Option<string> Text(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Option<string> Choice<T>(string name, string description)
        where T : struct, Enum => Text(name, string.Join('|', Enum.GetValues<T>().Select(Names.Of)), description);

    public static Case Case(this ParseResult parsed) =>
        CaseFile.Load(parsed.GetRequiredValue(CasePath), parsed.GetValue(Set) ?? []);

    /// <summary>The folder of --out, made and tried before the work starts.</summary>
    public static string? Folder(this ParseResult parsed)
    {
        string? folder = parsed.GetValue(Out);
        if (folder is not null)
        {
            OutputFolder.Prepare(folder);
        }

        return folder;
    }

    public static T Chosen<T>(this ParseResult parsed, Option<string> option)
        where T : struct, Enum => parsed.GetValue(option) is { } word ? Names.Parse<T>(word, option.Name) : default;

    public static double? Number(this ParseResult parsed, Option<string> option) =>
        parsed.Numbers(option) switch
        {
            null => null,
            [var only] => only,
            _ => throw new InputException($"{option.Name} takes one number, with a decimal point and not a comma."),
        };

    /// <summary>Numbers between commas. Each may be a fraction, such as 1/64.</summary>
    public static double[]? Numbers(this ParseResult parsed, Option<string> option) =>
        parsed
            .GetValue(option)
            ?.Split(',', StringSplitOptions.TrimEntries)
            .Select(word =>
                NumberText.TryFraction(word, out double number)
                    ? number
                    : throw new InputException($"{option.Name} holds '{word}', which is not a number.")
            )
            .ToArray();

    /// <summary>Where the reports of a verdict go.</summary>
    public static ReportFiles Reports(this ParseResult parsed, Terminal terminal)
    {
        // This is also asked after a refusal, when the options may not have parsed.
        string? Named(Option<string> option) => parsed.GetResult(option) is { Tokens: [var only] } ? only.Value : null;
        IEnumerable<string> inputs = parsed
            .CommandResult.Children.OfType<System.CommandLine.Parsing.ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Concat(parsed.GetResult(SolidFile)?.Tokens ?? [])
            .Select(token => token.Value);
        return new ReportFiles(Named(Out), Named(JUnit), Named(Html), inputs, terminal.Note);
    }
}
