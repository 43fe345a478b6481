using System.Collections.Concurrent;
using System.Globalization;
using WettingReference.Shapes;
using WettingReference.Suite;

namespace WettingReference;

/// <summary>One entry of the paper's tables, beside ours.</summary>
/// <param name="Table">The table's number, from 1 to 4.</param>
/// <param name="Angle">Young's angle, in degrees.</param>
/// <param name="Cells">The cells along each side.</param>
/// <param name="Dt">The time step.</param>
/// <param name="Printed">The error that the paper prints.</param>
/// <param name="Error">Our error, by the same measure.</param>
/// <param name="Steps">The steps that our run took.</param>
/// <param name="Converged">Whether it met the paper's tolerance.</param>
public sealed record PaperEntry(
    int Table,
    double Angle,
    int Cells,
    double Dt,
    double Printed,
    double Error,
    int Steps,
    bool Converged
)
{
    /// <summary>The same entry by the plain solver, where that was run.</summary>
    internal PaperEntry? Plain { get; init; }
}

/// <summary>Tables 1 to 4 of Lu and Xu, run again from the paper's drops, grids, time steps and tolerance.</summary>
public static class PaperTables
{
    /// <summary>Runs all 20 entries.</summary>
    /// <param name="adjust">Changes each entry's case first, for instance to try the other far boundary.</param>
    /// <param name="watch">Called with each entry when it is done.</param>
    /// <param name="cancellation">Stops the runs.</param>
    public static IReadOnlyList<PaperEntry> Run(
        Func<Case, Case>? adjust = null,
        Action<PaperEntry>? watch = null,
        CancellationToken cancellation = default
    )
    {
        var entries = new List<PaperEntry>();
        foreach (var printed in Printed())
        {
            var problem = CaseFor(printed.Angle, printed.Cells);
            entries.Add(Solve(printed, adjust?.Invoke(problem) ?? problem, cancellation));
            watch?.Invoke(entries[^1]);
        }

        return entries;
    }

    /// <summary>Adds the plain solver's result to each entry whose case it takes. It is slow, so they share the cores.</summary>
    internal static PaperEntry[] WithPlain(
        IReadOnlyList<PaperEntry> entries,
        Func<Case, Case> adjust,
        CancellationToken cancellation
    )
    {
        PaperEntry[] both = [.. entries];
        var longestFirst = Enumerable.Range(0, both.Length).OrderByDescending(k => both[k].Cells * both[k].Steps);
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.ForEach(Partitioner.Create(longestFirst, EnumerablePartitionerOptions.NoBuffering), options, k =>
        {
            var problem = PlainStudies.Plainly(adjust(CaseFor(both[k].Angle, both[k].Cells)));
            try
            {
                both[k] = both[k] with { Plain = Solve(both[k], problem, cancellation) };
            }
            catch (InputException)
            {
                // The case was changed to one with gravity, say. The entry then has no plain result.
            }
        });
        return both;
    }

    /// <summary>
    /// A half disc of radius 0.25. That is at rest already at 90°, so there the paper starts from the cap of area π/16
    /// with its contact points at 3/8 and 5/8.
    /// </summary>
    internal static Case CaseFor(double angle, int cells) =>
        new()
        {
            Domain = new Domain { Cells = cells },
            Wall = new Wall { Angle = angle },
            Drops =
            [
                angle == 90
                    ? new Cap
                    {
                        Center = [0.5],
                        HalfWidth = 0.125,
                        Angle = CapGeometry.Angle(Geometry.Planar, Math.PI / 16, 0.125),
                    }
                    : new Cap { Center = [0.5], HalfWidth = 0.25 },
            ],
            Solver = new SolverSettings
            {
                Dt = Printed().Single(entry => (entry.Angle, entry.Cells) == (angle, cells)).Dt,
                Tolerance = 1e-10,
            },
        };

    private static PaperEntry Solve(PaperEntry printed, Case problem, CancellationToken cancellation)
    {
        var result = new Simulation(problem).Run(null, cancellation);
        return printed with
        {
            Dt = result.Dt,
            Error = Accuracy.Of(result)?.Error ?? double.NaN,
            Steps = result.Steps,
            Converged = result.Converged,
        };
    }

    private static IEnumerable<PaperEntry> Printed() =>
        Embedded
            .Text("paper-tables.csv")
            .Split('\n')
            .Where(line => line is [>= '0' and <= '9', ..])
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .Select(row => new PaperEntry((int)row[0], row[1], (int)row[2], 1 / row[3], row[4], double.NaN, 0, false));
}
