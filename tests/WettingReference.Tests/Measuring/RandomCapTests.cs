using WettingReference.Measuring;
using WettingReference.Shapes;

namespace WettingReference.Tests;

/// <summary>Measures random caps under a mix of conventions. WETTING_RANDOM_CAPS=FIRST,COUNT picks other seeds.</summary>
public class RandomCapTests
{
    [Test]
    public void EachIsRightOrWarnedAndTheUncertaintyCoversTheTruth()
    {
        int[] range =
        [
            .. (Environment.GetEnvironmentVariable("WETTING_RANDOM_CAPS") ?? "0,150").Split(',').Select(int.Parse),
        ];
        var trials = Enumerable.Range(range[0], range[1]).AsParallel().AsOrdered().Select(Try).ToList();
        foreach (var kind in trials.GroupBy(trial => trial.Kind))
        {
            double[] errors = [.. kind.Select(trial => trial.Error).Where(double.IsFinite)];
            TestContext.Out.WriteLine(
                Invariant(
                    $"{kind.Key}: {kind.Count(trial => trial.IsRight)} of {kind.Count()} right, {kind.Count(trial => trial.IsWarned)} warned, {kind.Count(trial => trial.IsCovered)} covered; error: median {Statistics.Median(errors):G2}, worst {errors.Max():G2}; median uncertainty {Statistics.Median(kind.Select(trial => trial.Uncertainty)):G2}"
                )
            );
        }

        trials
            .Where(trial => !trial.IsRight || !trial.IsCovered || trial.IsWarned)
            .ToList()
            .ForEach(trial => TestContext.Out.WriteLine(trial.Words));
        trials.Where(trial => !trial.IsRight && !trial.IsWarned).Select(trial => trial.Words).ShouldBeEmpty();
        trials.Count(trial => trial.IsCovered).ShouldBeGreaterThanOrEqualTo((int)(0.95 * trials.Count));

        // A warning on everything would meet the first condition.
        trials.Count(trial => trial.IsRight).ShouldBeGreaterThanOrEqualTo((int)(0.95 * trials.Count));
    }

    private static Trial Try(int seed)
    {
        var cap = new RandomCap(seed);
        try
        {
            MeasuredFrame frame = Measurement
                .Of([new Source("cap", _ => cap.Data)], new MeasureOptions { Reading = cap.Options }, default)
                .Frames[0];
            double error = Math.Abs((frame.Drops.ElementAtOrDefault(0)?.Angle ?? double.NaN) - cap.Angle);
            double uncertainty = frame.Drops.ElementAtOrDefault(0)?.Uncertainty ?? double.NaN;
            string words = Invariant(
                $"seed {seed}, {cap}: off by {error:G2} ± {uncertainty:G2}. {string.Join(' ', frame.Warnings)}"
            );
            return new(cap.Kind, error, uncertainty, error <= cap.Tolerance, frame.Warnings.Count > 0, words);
        }
        catch (InputException refusal)
        {
            return new(
                cap.Kind,
                double.NaN,
                double.NaN,
                IsRight: false,
                IsWarned: true,
                $"seed {seed}, {cap}: {refusal.Message}"
            );
        }
    }

    private sealed record Trial(
        string Kind,
        double Error,
        double Uncertainty,
        bool IsRight,
        bool IsWarned,
        string Words
    )
    {
        public bool IsCovered => Error <= Uncertainty;
    }
}
