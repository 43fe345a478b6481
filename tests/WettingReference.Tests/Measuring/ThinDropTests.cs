using WettingReference.Import;
using WettingReference.Scene;
using WettingReference.Scene.Fields;
using static WettingReference.Tests.Lattices;

namespace WettingReference.Tests;

/// <summary>Drops too thin to reach their bulk value, and outlines that could be taken for something else.</summary>
public class ThinDropTests : WithScratchFolder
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
    public void PuddleAboutAnAxisLiesOnItsWallAndNotOnTheAxis()
    {
        var problem = HalfDisc(140, 64, geometry: Geometry.Axisymmetric).With("liquid.gravity=100");
        var answer = KnownAnswer.For(problem);
        var frame = Measured(
            at => Math.Tanh(50 * answer.SignedDistance(new Point(at.X / 100, at.Y / 100))),
            new() { Geometry = Geometry.Axisymmetric }
        );
        frame.Drops[0].Angle.Value.ShouldBe(140, 0.1);
    }

    [Test]
    public void OutlineInWholePixelsIsNoContourMatrix([Values(60, 120, 135, 150, 165)] double angle)
    {
        var pixels = Enumerable
            .Range(0, 2001)
            .Select(k => angle * (k - 1000) / 1000 / 180)
            .Select(turn => new Point3(
                Math.Round(60 + (40 * double.SinPi(turn))),
                Math.Round(5 + (40 * (double.CosPi(turn) - double.CosPi(angle / 180)))),
                0
            ))
            .Distinct();
        string file = Write("pixels.csv", Rows(pixels, "{0},{1}"));
        Measurement
            .Of([file], new() { Reading = new() { WallAt = 5 } })
            .Frames[0]
            .Drops[0]
            .Angle.Value.ShouldBe(angle, 2);
    }

    [Test]
    public void UnnamedColumnsOnAPlaneGridAreAField()
    {
        var cap = Cap(100, size: 15, x: 40.3);
        var random = new Random(3);
        var rows = Enumerable
            .Range(0, 80 * 40)
            .Select(k => new Point3((k % 80) + 0.5, (k / 80) + 0.5, 0))
            .Select(at => Invariant($"{at.X},{at.Y},{1e-4 * random.NextDouble()},{Density(cap.Distance(at))}\n"));
        Measurement.Of([Write("rows.csv", string.Concat(rows))]).Frames[0].Drops[0].Angle.Value.ShouldBe(100, 0.01);
    }

    [Test]
    public void LastOfSeveralNumberedGroupsIsRead()
    {
        var cap = Cap(60);
        DataArray Step(int step, ExactCap shape) =>
            new($"step_{step}/phi", OnCells: true, () => Values(at => Density(shape.Distance(at))));
        var data = new Dataset("steps")
        {
            Lines =
            [
                [.. Enumerable.Range(0, 129).Select(i => (double)i)],
                [.. Enumerable.Range(0, 65).Select(j => (double)j)],
                [0],
            ],
            Arrays = [Step(0, Cap(90)), Step(1000, cap), Step(200, Cap(75))],
        };
        ArrayChoice.Choose(data, new(), new Remarks("steps")).Array.Name.ShouldBe("step_1000/phi");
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
