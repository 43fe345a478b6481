using System.CommandLine;

namespace WettingReference.Cli;

/// <summary>wetting check</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Another code's interfaces or fields, one for each grid, in any order.",
            Arity = ArgumentArity.OneOrMore,
        };
        var mirror = new Option<bool>("--mirror") { Description = "The files hold half of the drop." };
        Option<string> minOrder = Flags.Text("--min-order", "P", "Pass only if the fitted order is at least this."),
            maxError = Flags.Text(
                "--max-error",
                "E",
                "Pass only if the finest file's Hausdorff distance is at most this."
            ),
            spacing = Flags.Text(
                "--spacing",
                "H,H,...",
                "Each file's cell size, in the case's units. By default it is estimated."
            ),
            wall = Flags.Choice<WallSide>("--wall", "The side of the files' domain that is the wall."),
            origin = Flags.Text("--origin", "X,Y", "The files' coordinates of the case's origin."),
            scale = Flags.Text("--scale", "S", "The length of the files' unit, in the case's."),
            format = Flags.Choice<FileFormat>("--format", "The files' format."),
            columns = Flags.Text(
                "--columns",
                "I,J,...",
                "The columns of the coordinates and of a field's value, from 1."
            ),
            field = Flags.Choice<FieldKind>("--field", "What a field's values mean."),
            level = Flags.Text("--level", "VALUE", "A field's value at the interface."),
            centering = Flags.Choice<Centering>("--centering", "Where the values of a matrix lie.");
        var command = new Command("check", "Grade another code's output.")
        {
            Flags.CasePath,
            files,
            minOrder,
            maxError,
            spacing,
            mirror,
            wall,
            origin,
            scale,
            format,
            columns,
            field,
            level,
            centering,
            Flags.Set,
            Flags.Out,
            Flags.JUnit,
            Flags.Html,
        };
        command.SetAction(parsed =>
        {
            var (problem, paths) = (parsed.Case(), parsed.GetRequiredValue(files));
            var options = new CheckOptions
            {
                MinOrder = parsed.Number(minOrder),
                MaxError = parsed.Number(maxError),
                Spacings = parsed.Numbers(spacing),
                Mirror = parsed.GetValue(mirror),
                Wall = parsed.Chosen<WallSide>(wall),
                Origin = parsed.Numbers(origin),
                Scale = parsed.Number(scale) ?? 1,
                Format = parsed.Chosen<FileFormat>(format),
                Columns = CheckOptions.ColumnsOf(parsed.Numbers(columns)),
                Field = parsed.Chosen<FieldKind>(field),
                Level = parsed.Number(level),
                Centering = parsed.Chosen<Centering>(centering),
            };
            options.Validate(problem, paths.Length);
            var write = parsed.Reports();
            var report = Check.Run(
                problem,
                [.. paths.Select((path, k) => ForeignFile.Read(path, problem, options, options.Spacings?[k]))],
                options,
                terminal.Cancellation
            );
            write(() => JsonReport.Of(report), () => JUnitReport.Of(report), () => HtmlReport.Of(report));
            terminal.Show(
                () => JsonReport.Of(report),
                () =>
                    [
                        .. report.Levels.Select(ReportTables.Reading),
                        "",
                        ReportTables.Against(report),
                        .. Terminal.Table(ReportTables.Of(report)),
                        "",
                        ReportTables.Conclusion(report),
                        .. report.Failures.Select(failure => $"  {failure}"),
                        .. report.Hints.Select(hint => $"Hint: {hint}"),
                    ]
            );
            return report.Passed ? 0 : 1;
        });
        return command;
    }
}
