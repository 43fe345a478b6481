using System.CommandLine;
using WettingReference.Common;
using WettingReference.Reports;
using static System.FormattableString;

namespace WettingReference.Cli;

/// <summary>wetting gci</summary>
internal static class GciCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> values = Flags.Text("--values", "F,F,F", "The value that each grid gave."),
            spacing = Flags.Text("--spacing", "H,H,H", "Each grid's cell size."),
            cells = Flags.Text("--cells", "N,N,N", "Or each grid's total number of cells."),
            dimensions = Flags.Text("--dimensions", "D", "With --cells: 1, 2 or 3. The default is 2.");
        var command = new Command(
            "gci",
            "Richardson extrapolation and the grid convergence index of any series of numbers."
        )
        {
            values,
            spacing,
            cells,
            dimensions,
        };
        command.SetAction(parsed =>
        {
            double axes = parsed.Number(dimensions) ?? 2;
            InputException.Unless(axes is 1 or 2 or 3, $"--dimensions is {axes}; give 1, 2 or 3.");
            InputException.Unless(
                parsed.GetValue(spacing) is null != parsed.GetValue(cells) is null,
                $"Give either --spacing or --cells, with one entry for each value."
            );
            var estimates = GridConvergence.Of(
                parsed.Numbers(spacing) ?? [.. parsed.Numbers(cells)!.Select(count => Math.Pow(count, -1 / axes))],
                parsed.Numbers(values) ?? []
            );
            terminal.Show(
                () => Json.Text(JsonReport.Node(estimates)),
                () =>
                    [
                        .. Terminal.Table([
                            ["finest spacing", "order", "extrapolated", "GCI %", "approach"],
                            .. estimates.Select(one =>
                                new[]
                                {
                                    Invariant($"{one.Spacing:G4}"),
                                    ReportTables.Fixed(one.Order, 4),
                                    Invariant($"{one.Extrapolated:G7}"),
                                    ReportTables.Fixed(100 * one.Index, 4),
                                    one.Oscillating ? "oscillating" : "monotone",
                                }
                            ),
                        ]),
                        "Three grids always give an order. Trust it only if it is near the method's formal order, or a fourth grid agrees.",
                    ]
            );
            return 0;
        });
        return command;
    }
}
