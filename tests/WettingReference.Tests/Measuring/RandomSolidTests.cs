using WettingReference.Measuring;
using WettingReference.Shapes;

namespace WettingReference.Tests;

/// <summary>Measures random drops on planes and balls, and menisci in tubes. WETTING_RANDOM_SOLIDS=FIRST,COUNT picks other seeds.</summary>
public class RandomSolidTests
{
    [Test]
    public void EachIsRightOrSaysThatItIsNot()
    {
        int[] range =
        [
            .. (Environment.GetEnvironmentVariable("WETTING_RANDOM_SOLIDS") ?? "0,96").Split(',').Select(int.Parse),
        ];
        var trials = Enumerable.Range(range[0], range[1]).Select(Try).ToList();
        foreach (var kind in trials.GroupBy(trial => trial.Kind))
        {
            double[] errors = [.. kind.Select(trial => trial.Error).Where(double.IsFinite)];
            TestContext.Out.WriteLine(
                Invariant(
                    $"{kind.Key}: {kind.Count(trial => trial.IsRight)} of {kind.Count()} right, {kind.Count(trial => trial.IsWarned)} warned, {kind.Count(trial => trial.IsCovered)} covered; error: median {Statistics.Median(errors):G2}, worst {errors.Max():G2}"
                )
            );
        }

        trials
            .FindAll(trial => !trial.IsRight || !trial.IsCovered || trial.IsWarned)
            .ForEach(trial => TestContext.Out.WriteLine(trial.Words));
        trials
            .Where(trial => !trial.IsRight && !trial.IsCovered && !trial.IsWarned)
            .Select(trial => trial.Words)
            .ShouldBeEmpty();
        trials.Count(trial => trial.IsCovered).ShouldBeGreaterThanOrEqualTo((int)(0.95 * trials.Count));
        trials.Count(trial => trial.IsRight).ShouldBeGreaterThanOrEqualTo((int)(0.9 * trials.Count));
    }

    // Right means as on a flat wall: within 0.1° for fields, 0.3° for facets and 1° for labels. A solid that is known only
    // by labels counts as labels.
    private static Trial Try(int seed)
    {
        var seat = new RandomSeat(seed);
        string kind = seat.IsStaircase && seat.Kind != "labels" ? "fields with a mask of labels" : seat.Kind;
        double tolerance = kind switch
        {
            "smooth fields" or "exact fractions" => 0.1,
            "facets" => 0.3,
            _ => 1,
        };
        try
        {
            MeasuredFrame frame = Measurement
                .Of([new Source("seat", _ => seat.Data)], new() { Reading = seat.Options }, default)
                .Frames[0];
            MeasuredDrop drop = frame.Drops.ElementAtOrDefault(0);
            double error = Math.Abs((drop?.Angle ?? double.NaN) - seat.Drop.Angle);
            string words = Invariant(
                $"seed {seed}, {seat}: off by {error:G2} ± {drop?.Uncertainty:G2}. {string.Join(' ', frame.Warnings)}"
            );
            return new(kind, error, error <= tolerance, error <= drop?.Uncertainty, frame.Warnings.Count > 0, words);
        }
        catch (InputException refusal)
        {
            return new(
                kind,
                double.NaN,
                IsRight: false,
                IsCovered: false,
                IsWarned: true,
                $"seed {seed}, {seat}: {refusal.Message}"
            );
        }
    }

    private sealed record Trial(string Kind, double Error, bool IsRight, bool IsCovered, bool IsWarned, string Words);
}
