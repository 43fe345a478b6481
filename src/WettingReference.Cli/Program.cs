using System.CommandLine;
using System.Runtime.InteropServices;
using WettingReference.Common;

namespace WettingReference.Cli;

/// <summary>The wetting command. Its exit status is 0 when done or passed, 1 for a failed verdict or no convergence, 2 for bad input.</summary>
internal static class Program
{
    private const int BadInput = 2,
        Interrupted = 130;

    private static readonly Dictionary<string, Func<Terminal, Command>> Commands = new()
    {
        ["run"] = RunCommand.Create,
        ["exact"] = ExactCommand.Create,
        ["cases"] = CasesCommand.Create,
        ["sweep"] = SweepCommand.Create,
        ["measure"] = MeasureCommand.Create,
        ["check"] = CheckCommand.Create,
        ["stage"] = StageCommand.Create,
        ["gci"] = GciCommand.Create,
        ["verify"] = VerifyCommand.Create,
        ["paper"] = PaperCommand.Create,
    };

    public static int Run(string[] arguments, Terminal terminal)
    {
        int status = Dispatch(arguments, terminal);
        if (terminal.Output.Failure is { } cause)
        {
            terminal.Note($"error: Cannot write to standard output: {cause}.");
        }

        // An answer or a warning that did not arrive must not pass for a success.
        return (terminal.Output.Failure ?? terminal.Errors.Failure) is null ? status : BadInput;
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        // Setting up the options of every command is a good part of a short run, so one that is named is set up alone.
        var root = new RootCommand("A reference solver for drops on a wall, and a judge of other wetting codes.");
        bool isNamed = arguments.Length > 0 && Commands.ContainsKey(arguments[0]);
        foreach (string name in Commands.Keys)
        {
            if (!isNamed || name == arguments[0])
            {
                root.Subcommands.Add(Commands[name](terminal));
            }
        }

        root.Options.Add(Flags.Json);
        var parsed = root.Parse(
            arguments.Length > 0 ? arguments : ["--help"],
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        terminal.Json =
            parsed.GetResult(Flags.Json) is { Implicit: false } json && !json.Errors.Any()
                ? parsed.GetValue(Flags.Json)
                : arguments.Contains(Flags.Json.Name);
        try
        {
            // An unknown flag would otherwise be taken for a file's name.
            var flags = parsed
                .CommandResult.Command.Options.Concat(root.Options)
                .Select(option => option.Name)
                .ToList();
            if (
                arguments
                    .TakeWhile(word => word != "--")
                    .Select(word => word.Split('=')[0])
                    .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) && !flags.Contains(word))
                    is { } unknown
                && parsed.CommandResult.Command != root
            )
            {
                throw new InputException(
                    $"Unknown option {unknown}.{Names.Suggestion(unknown, flags)} See 'wetting {parsed.CommandResult.Command.Name} --help'."
                );
            }

            if (parsed.Errors.Count > 0)
            {
                throw new InputException(
                    parsed.CommandResult.Command == root
                        ? $"'{arguments[0]}' is not a command.{Names.Suggestion(arguments[0], root.Subcommands.Select(command => command.Name))} See 'wetting --help'."
                        : $"{parsed.Errors[0].Message} See 'wetting {parsed.CommandResult.Command.Name} --help'."
                );
            }

            return parsed.Invoke(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    Output = terminal.Output,
                    Error = terminal.Errors,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (InputException error)
        {
            return Fail(terminal, parsed, error.Message, BadInput);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(terminal, parsed, $"{error.Message} Check that file and its folder.", BadInput);
        }
        catch (OutOfMemoryException)
        {
            return Fail(terminal, parsed, "The memory ran out. Lower domain.cells, or give smaller files.", BadInput);
        }
        catch (OperationCanceledException)
        {
            return Fail(terminal, parsed, "Interrupted.", Interrupted);
        }
    }

    private static int Main(string[] arguments)
    {
        Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var stop = new CancellationTokenSource();

        // The first signal stops the work between two steps, so that a checkpoint can be saved. A second one kills.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        return Run(
            arguments,
            new Terminal(Console.Out, Console.Error, showsProgress: !Console.IsErrorRedirected, stop.Token)
        );
    }

    private static int Fail(Terminal terminal, ParseResult parsed, string message, int status)
    {
        // A message may end in lines of Python, each indented. Any other line end is in a file's name, and is not obeyed.
        foreach (var (k, line) in message.Split("\n    ").Index())
        {
            terminal.Note(k == 0 ? $"error: {line}" : $"    {line}");
        }

        if (parsed.CommandResult.Command.Options.Contains(Flags.JUnit))
        {
            parsed.Reports(terminal).WriteRefusal(parsed.CommandResult.Command.Name, message);
        }

        terminal.Show(() => JsonReport.OfRefusal(message), () => []);
        return status;
    }
}
