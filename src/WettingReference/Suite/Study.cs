using System.Diagnostics;
using WettingReference.Measuring;

namespace WettingReference.Suite;

/// <summary>A convergence study: one source of error, some levels, and what must hold of them.</summary>
/// <param name="Name">A short name.</param>
/// <param name="Description">What is measured, against what.</param>
/// <param name="Cells">The levels of the full suite.</param>
/// <param name="Measure">Runs one level, and returns the size that is refined and the error.</param>
internal sealed record Study(
    string Name,
    string Description,
    int[] Cells,
    Func<Bench, int, (double Size, double Error)> Measure
)
{
    public string Refines { get; init; } = "h";

    /// <summary>The levels of the quick suite: by default the same, and none to leave the study out.</summary>
    public int[]? QuickCells { get; init; }

    public double? MinOrder { get; init; }

    public double? MaxOrder { get; init; }

    /// <summary>A bound on the error, at every level with at least this many cells.</summary>
    public (double Error, int FromCells)? Bound { get; init; }

    private string Expected =>
        string.Join(
            "; ",
            new[]
            {
                (MinOrder, MaxOrder) switch
                {
                    (null, _) => null,
                    (_, null) => Invariant($"order ≥ {MinOrder}"),
                    _ => Invariant($"order {MinOrder} to {MaxOrder}"),
                },
                Bound is var (error, cells) ? Invariant($"error ≤ {error:G3} from N = {cells}") : null,
            }.OfType<string>()
        );

    public StudyResult Run(Bench bench, bool quick)
    {
        var clock = Stopwatch.StartNew();
        var levels = new List<StudyLevel>();
        string? failure = null;
        foreach (int cells in quick ? QuickCells ?? Cells : Cells)
        {
            try
            {
                var (size, error) = Measure(bench, cells);
                levels.Add(new StudyLevel(cells, size, error));
            }
            catch (Exception problem) when (problem is LevelFailedException or InputException)
            {
                failure = Invariant($"N = {cells}: {problem.Message}");
                break;
            }
        }

        double? order = ObservedOrder.Fit(levels.Select(level => (level.Size, level.Error)));
        return new StudyResult(
            Name,
            Description,
            Refines,
            levels,
            order,
            Expected,
            failure ?? Judge(levels, order),
            clock.Elapsed.TotalSeconds
        );
    }

    // Each test is written so that NaN, a missing order, or a bound that no level reaches makes it fail.
    private string? Judge(List<StudyLevel> levels, double? order)
    {
        if (!levels.TrueForAll(level => double.IsFinite(level.Error)))
        {
            return "an error is not finite";
        }

        if (MinOrder is not null && !(order >= MinOrder && !(order > MaxOrder)))
        {
            return Invariant($"the order is {order:F2}");
        }

        double worst = levels
            .Where(level => level.Cells >= Bound?.FromCells)
            .Select(level => level.Error)
            .DefaultIfEmpty(double.NaN)
            .Max();
        return Bound is null || worst <= Bound.Value.Error ? null : Invariant($"the error is {worst:G3}");
    }
}

/// <summary>A level that gave no error to judge, such as a run that did not converge.</summary>
internal sealed class LevelFailedException(string message) : Exception(message);
