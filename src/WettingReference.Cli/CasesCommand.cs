using System.CommandLine;
using WettingReference.Common;

namespace WettingReference.Cli;

/// <summary>wetting cases</summary>
internal static class CasesCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("NAME")
        {
            Description = "Print this benchmark as a case file, to edit.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("cases", "List the named benchmarks. A name serves wherever a case file does.")
        {
            name,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(name) is not { } word)
            {
                int width = NamedCase.All.Max(named => named.Name.Length);
                terminal.Show(
                    () => Json.Text(JsonReport.Node(NamedCase.All)),
                    () => NamedCase.All.Select(named => $"{named.Name.PadRight(width)}  {named.Description}")
                );
                return 0;
            }

            NamedCase chosen = NamedCase.Find(word)
                ?? throw new InputException(
                    $"No benchmark is named '{InputException.Excerpt(word)}'.{NamedCase.Advice(word)}"
                );
            terminal.Show(
                () => Json.Text(JsonReport.Node(chosen)),
                () => chosen.Text.ReplaceLineEndings("\n").TrimEnd().Split('\n')
            );
            return 0;
        });
        return command;
    }
}
