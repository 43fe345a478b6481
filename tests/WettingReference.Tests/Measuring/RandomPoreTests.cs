using WettingReference.Measuring;
using WettingReference.Shapes;

namespace WettingReference.Tests;

/// <summary>Local angles in segmented 3D images. WETTING_RANDOM_PORES=FIRST,COUNT picks other seeds.</summary>
public class RandomPoreTests
{
    // Rings and wedges are only a few voxels across, so their bounds are wider.
    [TestCase("blobs among grains", 1, 3, 0.1)]
    [TestCase("pendular rings", 5, 12, 0.4)]
    [TestCase("narrow wedges", 5, 12, 0.4)]
    public void LocalAnglesAreRight(string kind, double median, double nineInTen, double mostUnresolved)
    {
        int[] range =
        [
            .. (Environment.GetEnvironmentVariable("WETTING_RANDOM_PORES") ?? "0,8").Split(',').Select(int.Parse),
        ];
        var errors = new List<(double Error, double Uncertainty)>();
        var unresolved = new List<double>();
        foreach (int seed in Enumerable.Range(range[0], range[1]))
        {
            var image = new RandomPores(seed, kind);
            var options = new MeasureOptions
            {
                Reading = new() { Solid = "0", Liquid = "2" },
            };
            MeasuredFrame frame = Measurement.Of([new Source("image", _ => image.Data)], options, default).Frames[0];
            var own = frame
                .Contacts.Points.Select(row => (row.Angle - image.AngleNear(row.At), row.Uncertainty))
                .ToList();
            errors.AddRange(own);
            unresolved.Add(frame.Contacts.Count > 0 ? frame.Contacts.Unresolved : 1);
        }

        double[] sizes = [.. errors.Select(point => Math.Abs(point.Error))];
        double covered = errors.Average(point => Math.Abs(point.Error) <= point.Uncertainty ? 1.0 : 0);
        TestContext.Out.WriteLine(
            Invariant(
                $"{kind}: {sizes.Length} contacts, {unresolved.Average():P1} unresolved; error: median {Statistics.Median(sizes):F2}, nine in ten {Statistics.Quantile(sizes, 0.9):F2}, mean {errors.Average(point => point.Error):F2}; median uncertainty {Statistics.Median(errors.Select(point => point.Uncertainty)):F2}, {covered:P1} covered"
            )
        );
        Statistics.Median(sizes).ShouldBeLessThan(median);
        Statistics.Quantile(sizes, 0.9).ShouldBeLessThan(nineInTen);
        unresolved.Average().ShouldBeLessThan(mostUnresolved);
        covered.ShouldBeGreaterThan(0.85);
    }
}
