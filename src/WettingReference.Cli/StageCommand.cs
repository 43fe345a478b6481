using System.CommandLine;
using WettingReference.Common;
using WettingReference.Reports;
using WettingReference.Storage;
using static System.FormattableString;

namespace WettingReference.Cli;

/// <summary>wetting stage</summary>
internal static class StageCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("NAME")
        {
            Description = "The stage vector. Leave it out to list them.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var file = new Argument<string>("FILE")
        {
            Description = "Your stage's output, as a text matrix or .npy.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command(
            "stage",
            "Grade one stage of another implementation of the paper, or write the inputs for that."
        )
        {
            name,
            file,
            Flags.Out,
        };
        command.SetAction(parsed =>
        {
            var vectors = parsed.GetValue(name) is { } chosen ? [StageVector.Named(chosen)] : StageVector.All;
            if (parsed.GetValue(file) is not { } path)
            {
                List(vectors, parsed.Folder(), terminal);
                return 0;
            }

            var (values, shape) = ForeignFile.ReadMatrix(path);
            var grade = vectors[0].Grade(values, shape);
            terminal.Show(
                () => Json.Text(JsonReport.Node(vectors[0], grade)),
                () =>
                    [
                        Invariant(
                            $"Verdict: {(grade.Passed ? "pass" : "FAIL")}. The largest difference is {ReportTables.Scientific(grade.Error)}, at ({grade.Worst.X}, {grade.Worst.Y}); the tolerance is {ReportTables.Scientific(vectors[0].Tolerance)}."
                        ),
                        .. grade.Hints.Select(hint => $"Hint: {hint}"),
                    ]
            );
            return grade.Passed ? 0 : 1;
        });
        return command;
    }

    private static void List(IReadOnlyList<StageVector> vectors, string? folder, Terminal terminal)
    {
        terminal.Write(folder, output => ExtraFiles.Save(vectors, output));
        terminal.Show(
            () => Json.Text(JsonReport.Node(vectors)),
            () =>
                vectors.SelectMany(vector =>
                    new[]
                    {
                        $"{vector.Name}, tolerance {ReportTables.Scientific(vector.Tolerance)}",
                        $"  {vector.Task}",
                    }
                )
        );
    }
}
