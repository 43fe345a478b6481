using System.CommandLine;
using WettingReference.Reports;

namespace WettingReference.Cli;

/// <summary>wetting measure</summary>
internal static class MeasureCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description =
                "Another code's fields, interfaces or particles. A FILE may be an OpenFOAM case or a collection.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> expect = Flags.Text("--expect", "DEG", "Pass only if the angle is near this.");
        Option<string> within = Flags.Text("--within", "DEG", "How near.");
        var reading = new ReadingFlags();
        var command = new Command("measure", "Measure the contact angle in another code's output. It needs no case.")
        {
            files,
            expect,
            within,
            Flags.Out,
            Flags.JUnit,
            Flags.Html,
        };
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            ReportFiles reports = parsed.Reports(terminal);
            reports.Prepare();
            var options = new MeasureOptions
            {
                Reading = reading.Options(parsed),
                Expect = parsed.Number(expect),
                Within = parsed.Number(within),
            };
            var measurement = Measurement.Of(parsed.GetRequiredValue(files), options, terminal.Cancellation);
            terminal.Write(parsed.GetValue(Flags.Out), () => reports.Write(measurement));
            terminal.Show(() => JsonReport.Of(measurement), () => Lines(measurement));
            terminal.Warn(MeasureReport.Warnings(measurement));
            return measurement.Passed == false ? 1 : 0;
        });
        return command;
    }

    private static IEnumerable<string> Lines(Measurement measurement) =>
        [
            .. MeasureReport
                .Explained(measurement)
                .SelectMany(frame =>
                    frame.Guesses.Select(
                        (guess, k) => k == 0 ? $"{MeasureReport.Label(measurement, frame)}: {guess}" : $"  {guess}"
                    )
                ),
            "",
            .. Terminal.Table(MeasureReport.Table(measurement)),
            .. MeasureReport.Conclusions(measurement).SelectMany(line => new[] { "", line }),
            .. measurement.Failures.Select(failure => $"  {failure}"),
        ];
}
