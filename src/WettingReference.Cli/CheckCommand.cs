using System.CommandLine;
using WettingReference.Reports;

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
        var mirror = new Option<bool>("--mirror")
        {
            Description = "The files hold half of the drop, or in 3D a half or a quarter.",
        };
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
            origin = Flags.Text("--origin", "X,Y", "The files' coordinates of the case's origin."),
            scale = Flags.Text("--scale", "S", "The length of the files' unit, in the case's.");
        var reading = new ReadingFlags();
        var command = new Command("check", "Grade another code's output.")
        {
            Flags.CasePath,
            files,
            minOrder,
            maxError,
            spacing,
            mirror,
            origin,
            scale,
            Flags.Set,
            Flags.Out,
            Flags.JUnit,
            Flags.Html,
        };
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            ReportFiles reports = parsed.Reports(terminal);
            reports.Prepare();
            Case problem = CaseFile.LoadForGrading(
                parsed.GetRequiredValue(Flags.CasePath),
                parsed.GetValue(Flags.Set) ?? []
            );
            string[] paths = parsed.GetRequiredValue(files);
            var options = new CheckOptions
            {
                MinOrder = parsed.Number(minOrder),
                MaxError = parsed.Number(maxError),
                Spacings = parsed.Numbers(spacing),
                Mirror = parsed.GetValue(mirror),
                Origin = parsed.Numbers(origin),
                Scale = parsed.Number(scale) ?? 1,
                Reading = reading.Options(parsed),
            };
            options.Validate(problem, paths.Length);
            var report = Check.Run(
                problem,
                [.. paths.Select((path, k) => ForeignFile.Read(path, problem, options, options.Spacings?[k]))],
                options,
                terminal.Cancellation
            );
            terminal.Write(parsed.GetValue(Flags.Out), () => reports.Write(report));
            terminal.Show(
                () => JsonReport.Of(report),
                () =>
                    [
                        .. report.Levels.Where(level => !level.IsEarlierFrame).Select(ReportTables.Reading),
                        "",
                        ReportTables.Against(report),
                        .. Terminal.Table(ReportTables.Of(report)),
                        "",
                        ReportTables.Conclusion(report),
                        .. report.Failures.Select(failure => $"  {failure}"),
                        .. report.Hints.Select(hint => $"Hint: {hint}"),
                    ]
            );
            terminal.Warn(report.Warnings);
            return report.Passed ? 0 : 1;
        });
        return command;
    }
}
