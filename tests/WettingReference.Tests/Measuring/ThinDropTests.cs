using static WettingReference.Tests.Lattices;

namespace WettingReference.Tests;

/// <summary>Drops too thin to reach their bulk value, and outlines that could be taken for something else.</summary>
public class ThinDropTests
{
    [Test]
    public void BulkValueIsFoundFromTheRamp([Values(3, 4, 5)] double width)
    {
        var cap = Cap(20, size: 10);
        var frame = Measured(at => 1.05 + (0.95 * Math.Tanh(cap.Distance(at) / width)));
        frame.Drops[0].Angle.Value.ShouldBe(20, 0.05);
    }

    [Test]
    public void BulkValueThatCannotBeFoundIsWarnedOf()
    {
        var cap = Cap(20, size: 10);
        var random = new Random(1);
        Measured(at => Math.Tanh(cap.Distance(at) / 4) + 2 + (0.06 * random.NextDouble()))
            .Warnings.ShouldContain(warning => warning.Contains("Give --level"));
    }

    [Test]
    public void LevelSetInABandIsCutAtZero([Values(20, 30, 45)] double angle)
    {
        var cap = Cap(angle, size: 8);
        Measured(at => Math.Clamp(cap.Distance(at), -5, 5)).Drops[0].Angle.Value.ShouldBe(angle, 0.01);
    }

    [Test]
    public void DenseNoisyOutlineIsNoBodyOfParticles([Values(35, 70)] double angle)
    {
        var random = new Random(2);
        var points = Enumerable
            .Range(0, 3000)
            .Select(_ => (angle * ((2 * random.NextDouble()) - 1) / 180, 50 + random.NextDouble() - 0.5))
            .Select(polar => new Point3(
                polar.Item2 * double.SinPi(polar.Item1),
                (polar.Item2 * double.CosPi(polar.Item1)) - (50 * double.CosPi(angle / 180)),
                0
            ))
            .ToList();
        Measured(points, options: new() { WallAt = 0 }).Drops[0].Angle.Value.ShouldBe(angle, 0.3);
    }
}
