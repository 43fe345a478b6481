using WettingReference.Measuring;
using WettingReference.Shapes;

namespace WettingReference.Suite;

/// <summary>The corrected scheme's order, and its error bars, on drops that nobody chose: see <see cref="RandomDrops"/>.</summary>
/// <remarks>Here a level's N is the number of drops, and its error is the share of them that miss.</remarks>
internal static class RandomStudies
{
    // The scheme was developed on seeds below a thousand.
    private const int FirstSeed = 600_000;

    public static IEnumerable<Study> All()
    {
        yield return new(
            "random/order",
            "Of N seeded drops, the share whose order on 48, 96 and 192 cells is below 1.8, or that 48 cells cannot hold. None may be below 1.5.",
            [200],
            (bench, count) => (1, ShareBelowOrder(bench, count))
        )
        {
            Bound = (0.03, 1),
            QuickCells = [12],
        };
        yield return new(
            "random/uncertainty",
            "Of N seeded drops with solver.accuracy from 3e-4 to 3e-7, the share whose true error is above their uncertainty. In the median that must be within ten times the error.",
            [300],
            (bench, count) => (1, ShareNotCovered(bench, count))
        )
        {
            Bound = (0.03, 1),

            // The median of a few drops scatters too widely to be held to that bound.
            QuickCells = [],
        };
    }

    private static double ShareBelowOrder(Bench bench, int count)
    {
        int below = 0;
        for (int seed = FirstSeed; seed < FirstSeed + count; seed++)
        {
            // A steep pendant drop hangs by a footprint of a cell or two, and on the coarsest grid it may fall.
            List<(double, double)> levels =
            [
                bench.ErrorByCell(RandomDrops.Make(seed, 96)),
                bench.ErrorByCell(RandomDrops.Make(seed, 192)),
            ];
            try
            {
                levels.Add(bench.ErrorByCell(RandomDrops.Make(seed, 48)));
            }
            catch (LevelFailedException)
            {
                // It counts as a miss below.
            }

            double? order = ObservedOrder.Fit(levels);
            Bench.Require(order >= 1.5, Invariant($"seed {seed} has the order {order:F2}"));
            below += order < 1.8 || levels.Count < 3 ? 1 : 0;
        }

        return (double)below / count;
    }

    private static double ShareNotCovered(Bench bench, int count)
    {
        var ratios = new List<double>();
        for (int k = 0; k < count; k++)
        {
            // Seven accuracies and six kinds of drop take turns, so that each meets each.
            Case problem = RandomDrops.Make(FirstSeed + 3000 + k, cells: 64);
            double accuracy = 3e-4 * Math.Pow(10, -(k % 7) / 2.0);
            Result result = bench.Attempt(problem with { Solver = problem.Solver with { Accuracy = accuracy } });

            // A run that fails, and says so, has no uncertainty. It counts as a miss.
            ratios.Add(result.Uncertainty / Bench.Error(result) ?? 0);
        }

        double median = Statistics.Median(ratios);
        Bench.Require(median <= 10, Invariant($"the uncertainty is {median:F1} times the error in the median"));
        return (double)ratios.Count(ratio => !(ratio >= 1)) / count;
    }
}
