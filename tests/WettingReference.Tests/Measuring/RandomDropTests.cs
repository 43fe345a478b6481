using WettingReference.Measuring;
using WettingReference.Shapes;

namespace WettingReference.Tests;

/// <summary>Measures random drops that are mostly not caps. WETTING_RANDOM_DROPS=FIRST,COUNT picks other seeds.</summary>
public class RandomDropTests
{
    [Test]
    public void TheUncertaintyCoversTheTruthAndIsNotFarAboveTheError()
    {
        int[] range =
        [
            .. (Environment.GetEnvironmentVariable("WETTING_RANDOM_DROPS") ?? "0,140").Split(',').Select(int.Parse),
        ];
        var trials = Enumerable.Range(range[0], range[1]).AsParallel().AsOrdered().Select(Try).ToList();
        var kinds = trials.GroupBy(trial => trial.Kind).ToList();
        foreach (var kind in kinds)
        {
            TestContext.Out.WriteLine(
                Invariant(
                    $"{kind.Key}: {kind.Count()} drops, {kind.Count(trial => trial.IsCovered)} covered, {kind.Count(trial => trial.SidesAreCovered)} on both sides, {kind.Count(trial => trial.IsWarned)} warned, {kind.Count(trial => double.IsNaN(trial.Error))} refused, {kind.Count(trial => trial.Error < 1)} within 1°; medians: error {Median(kind, trial => trial.Error):G2}, uncertainty {Median(kind, trial => trial.Uncertainty):G2}, their ratio {Median(kind, trial => trial.Uncertainty / trial.Error):G2}"
                )
            );
        }

        trials
            .FindAll(trial => !trial.IsCovered || !trial.SidesAreCovered)
            .ForEach(trial => TestContext.Out.WriteLine(trial.Words));
        foreach (var kind in kinds)
        {
            // A true coverage of 95% falls short of this count less than once in forty samples.
            int count = kind.Count();
            double fewest = (0.95 * count) - (2 * Math.Sqrt(0.95 * 0.05 * count));
            ((double)kind.Count(trial => trial.IsCovered)).ShouldBeGreaterThanOrEqualTo(fewest, kind.Key);

            kind.Count(trial => trial.IsWarned).ShouldBeLessThanOrEqualTo(count / 4, kind.Key);
        }

        // An uncertainty may not cover by being huge. The medians of a few dozen are too rough, so the kinds are pooled.
        var rough = trials.FindAll(trial =>
            trial.Kind is not ("phase fields" or "volume fractions" or "short outlines")
        );
        Median(rough, trial => trial.Uncertainty / trial.Error).ShouldBeLessThan(6);
        Median(trials.Except(rough), trial => trial.Uncertainty).ShouldBeLessThan(0.1);
        trials.Count(trial => double.IsNaN(trial.Error)).ShouldBeLessThanOrEqualTo(trials.Count / 200);
        var pixels = trials.FindAll(trial => trial.Kind == "pixel outlines");
        Statistics.Quantile(pixels.Select(trial => trial.Error), 0.95).ShouldBeLessThan(1);
    }

    private static double Median(IEnumerable<Trial> trials, Func<Trial, double> value) =>
        Statistics.Median(trials.Select(value).Where(double.IsFinite));

    private static Trial Try(int seed)
    {
        var given = new RandomDrop(seed);
        try
        {
            MeasuredFrame frame = Measurement.Of([new Source("drop", _ => given.Data)], new(), default).Frames[0];
            MeasuredDrop drop = frame.Drops.ElementAtOrDefault(0);
            double error = Math.Abs((drop?.Angle ?? double.NaN) - ((given.Drop.Left + given.Drop.Right) / 2));
            bool sidesAreCovered =
                Math.Abs(drop?.Left - given.Drop.Left ?? 180) <= drop?.LeftUncertainty
                && Math.Abs(drop.Right.Value - given.Drop.Right) <= drop.RightUncertainty;
            string words = Invariant(
                $"seed {seed}, {given}: off by {error:G2} ± {drop?.Uncertainty:G2}, sides by {drop?.Left - given.Drop.Left:G2} ± {drop?.LeftUncertainty:G2} and {drop?.Right - given.Drop.Right:G2} ± {drop?.RightUncertainty:G2}. {string.Join(' ', frame.Warnings)}"
            );
            return new(
                given.Kind,
                error,
                drop?.Uncertainty ?? double.NaN,
                sidesAreCovered,
                frame.Warnings.Count > 0,
                words
            );
        }
        catch (InputException refusal)
        {
            return new(given.Kind, double.NaN, double.NaN, false, false, $"seed {seed}, {given}: {refusal.Message}");
        }
    }

    private sealed record Trial(
        string Kind,
        double Error,
        double Uncertainty,
        bool SidesAreCovered,
        bool IsWarned,
        string Words
    )
    {
        public bool IsCovered => Error <= Uncertainty;
    }
}
