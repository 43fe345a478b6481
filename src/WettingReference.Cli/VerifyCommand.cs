using System.CommandLine;
using WettingReference.Reports;
using static System.FormattableString;

namespace WettingReference.Cli;

/// <summary>wetting verify</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var quick = new Option<bool>("--quick")
        {
            Description = "Use coarser levels, and leave out the slowest studies.",
        };
        var only = Flags.Text("--only", "TEXT", "Run only the studies whose names contain this.");
        var command = new Command("verify", "Run the convergence suite.")
        {
            quick,
            only,
            Flags.Out,
            Flags.JUnit,
            Flags.Html,
        };
        command.SetAction(parsed =>
        {
            ReportFiles reports = parsed.Reports(terminal);
            reports.Prepare();
            int done = 0;
            var studies = ConvergenceSuite.Run(
                parsed.GetValue(quick),
                parsed.GetValue(only),
                study =>
                {
                    done++;
                    terminal.Progress(() => $"{done} studies done, the last {study.Name}");
                },
                terminal.Cancellation
            );
            terminal.Write(parsed.GetValue(Flags.Out), () => reports.Write(studies));
            int failed = studies.Count(study => !study.Passed);
            terminal.Show(
                () => JsonReport.Of(studies),
                () =>
                    [
                        .. studies.SelectMany(study =>
                            (IEnumerable<string>)
                                [
                                    $"{study.Name}: {study.Description}",
                                    .. Terminal.Table(ReportTables.Of(study)),
                                    $"  {ReportTables.Conclusion(study)}",
                                    "",
                                ]
                        ),
                        .. studies.Where(study => !study.Passed).Select(study => $"FAIL {study.Name}: {study.Failure}"),
                        Invariant($"{studies.Count - failed} passed, {failed} failed"),
                    ]
            );
            return failed == 0 ? 0 : 1;
        });
        return command;
    }
}
