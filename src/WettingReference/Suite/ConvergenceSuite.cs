using System.Collections.Concurrent;
using WettingReference.Method;
using WettingReference.Suite;

namespace WettingReference;

/// <summary>Every convergence study of the solver. The command, the Python package and the tests all run these.</summary>
public static class ConvergenceSuite
{
    internal static IReadOnlyList<Study> Studies { get; } =
    [
        .. StageStudies.All(),
        .. InterfaceHeatStudies.All(),
        .. PaperStudies.All(),
        .. CorrectedStudies.All(),
        .. RandomStudies.All(),
        .. SweepStudies.All(),
        .. SolidStudies.All(),
        .. HysteresisStudies.All(),
        .. SpaceStudies.All(),
        .. PillarStudies.All(),
        .. ForceStudies.All(),
        .. PlainStudies.All(),
    ];

    /// <summary>Runs the studies, several at a time, and returns their results in a fixed order.</summary>
    /// <param name="quick">Uses coarser levels for the slow studies, and leaves out the slowest.</param>
    /// <param name="only">Runs only the studies whose names contain this.</param>
    /// <param name="watch">Called with each result when it is ready, from any thread but one at a time.</param>
    /// <param name="cancellation">Stops the suite.</param>
    /// <exception cref="InputException">No study's name contains <paramref name="only"/>.</exception>
    public static IReadOnlyList<StudyResult> Run(
        bool quick = false,
        string? only = null,
        Action<StudyResult>? watch = null,
        CancellationToken cancellation = default
    )
    {
        var chosen = Studies
            .Where(study =>
                study.Name.Contains(only ?? "", StringComparison.OrdinalIgnoreCase)
                && !(quick && study.QuickCells is [])
            )
            .ToList();
        InputException.Unless(
            chosen.Count > 0,
            $"No study{(quick ? " of the quick suite" : "")} has '{only}' in its name. Names begin with: {string.Join(", ", Studies.Select(study => study.Name.Split('/')[0]).Distinct())}."
        );
        var results = new StudyResult[chosen.Count];
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.ForEach(Partitioner.Create(0, chosen.Count, rangeSize: 1), options, range =>
        {
            results[range.Item1] = chosen[range.Item1].Run(new Bench(Stages.Standard, cancellation), quick);
            lock (results)
            {
                watch?.Invoke(results[range.Item1]);
            }
        });
        return results;
    }
}
