using static WettingReference.Tests.Lattices;

namespace WettingReference.Tests;

/// <summary>A verdict is fair: it charges a code with none of our errors, and with all of its own.</summary>
public class VerdictTests
{
    private static readonly CheckOptions Order = new() { MinOrder = 1.8 };
    private static readonly int[] Grids = [32, 64, 128];

    [Test]
    public void PerfectFieldsOfRandomCapsPassAnyOrder([Values("fractions", "distance", "tanh")] string kind)
    {
        var random = new Random(5);
        for (int trial = 0; trial < 50; trial++)
        {
            var cap = ExactCap.OfSize(2, 30 + (135 * random.NextDouble()), 0.2) with
            {
                X = 0.48 + (0.04 * random.NextDouble()),
            };
            var report = Fields(cap.Angle, cap.Volume, Order, (at, h) => (float)(
                    kind switch
                    {
                        "fractions" => cap.Fraction(at, h),
                        "distance" => cap.Distance(at),
                        _ => Math.Tanh(cap.Distance(at) / h),
                    }
                ));
            report.Failures.ShouldBeEmpty($"at {cap.Angle}°");

            // A column's mean height alone is off by at least h²/24R.
            report.Levels[^1].Hausdorff.ShouldBeLessThan(1.0 / 128 / 128 / 24 / cap.Radius);
        }
    }

    [Test]
    public void PerfectRampsOfOtherShapesPassAnyOrder([Values("band", "sine", "step", "labels")] string kind)
    {
        var random = new Random(6);
        for (int trial = 0; trial < 12; trial++)
        {
            var cap = ExactCap.OfSize(2, 40 + (120 * random.NextDouble()), 0.2) with
            {
                X = 0.48 + (0.04 * random.NextDouble()),
            };
            double Within(double d) => Math.Clamp(d, -1, 1);
            var report = Fields(cap.Angle, cap.Volume, Order, (at, h) => kind switch
                {
                    "band" => Math.Clamp(cap.Distance(at), -2 * h, 2 * h),
                    "sine" => double.SinPi(Within(cap.Distance(at) / (2.5 * h)) / 2),
                    "step" => (
                        1
                        + Within(cap.Distance(at) / (1.5 * h))
                        + (double.SinPi(Within(cap.Distance(at) / (1.5 * h))) / Math.PI)
                    ) / 2,
                    _ => cap.Distance(at) > 0 ? 1 : 0,
                });
            report.Failures.ShouldBeEmpty($"at {cap.Angle}°");
        }
    }

    [Test]
    public void LabelsOfAnotherAngleFail([Values(45, 110)] double angle)
    {
        var cap = ExactCap.OfSize(2, angle + 2, 0.2) with { X = 0.503 };
        Fields(angle, cap.Volume, Order, (at, _) => cap.Distance(at) > 0 ? 1 : 0).Passed.ShouldBeFalse();
    }

    [Test]
    public void LabelsCannotVouchForLessThanTheyShow()
    {
        var cap = ExactCap.OfSize(2, 70, 0.2) with { X = 0.503 };
        Fields(70, cap.Volume, new() { MaxError = 1e-3 }, (at, _) => cap.Distance(at) > 0 ? 1 : 0)
            .Failures.ShouldHaveSingleItem()
            .ShouldContain("quarter of a cell");
    }

    [TestCase(1, 0.05, false)]
    [TestCase(2, 2, true)]
    public void ErrorOfAFieldIsItsOwn(int order, double constant, bool passes)
    {
        var cap = ExactCap.OfSize(2, 70, 0.25) with { X = 0.503 };

        // The same centre, and a radius that is too large by C hᵖ.
        ExactCap Swollen(double by) =>
            cap with
            {
                Radius = cap.Radius + by,
                Angle = double.RadiansToDegrees(Math.Acos(-cap.Center.Y / (cap.Radius + by))),
            };
        var report = Fields(70, cap.Volume, Order, (at, h) => Swollen(constant * Math.Pow(h, order)).Fraction(at, h));

        // The fitted slide adds a little, since the points do not lie symmetrically.
        report
            .Levels.Zip(Grids, (level, n) => level.Hausdorff / constant * Math.Pow(n, order))
            .ShouldBe([1.05, 1.05, 1.05], 0.051);
        report.Passed.ShouldBe(passes);
    }

    [TestCase(0.1, false)]
    [TestCase(0, true)]
    public void BiasFailsThoughTheOrderHidesIt(double bias, bool passes)
    {
        Point[] Arc(int n) => CheckTests.Arc(70 + bias, Math.PI / 32 * (1 + (40.0 / n / n)), 4 * n);
        var options = Order with { Spacings = [.. Grids.Select(n => 1.0 / n)] };
        var report = Check.Run(HalfDisc(70), [.. Grids.Select(n => Outline(Arc(n), options))], options);
        report.Order.Value.ShouldBeGreaterThan(1.7);
        report.Passed.ShouldBe(passes);
        Check
            .Run(HalfDisc(70), [.. Grids.Select(n => Outline(Arc(n), options))], options with { MinOrder = 1.5 })
            .Failures.Count(failure => failure.Contains("does not vanish"))
            .ShouldBe(passes ? 0 : 1);
    }

    [Test]
    public void PassNamesNoMistake()
    {
        var options = new CheckOptions { MinOrder = 0.9, Spacings = [.. Grids.Select(n => 1.0 / n)] };
        var report = Check.Run(
            HalfDisc(70),
            [.. Grids.Select(n => Outline(CheckTests.Arc(70 + (50.0 / n), Math.PI / 32, 4 * n), options))],
            options
        );
        (report.Passed, report.Hints.Count).ShouldBe((true, 0));
    }

    [Test]
    public void BubbleInAnOutlineTakesItsAreaAndAddsItsLength()
    {
        Point[] bubble =
        [
            .. Enumerable.Range(0, 40).Select(k => new Point(0.5, 0.08) + new Point(0.02, 0).Rotated(k * Math.PI / 20)),
        ];
        var options = new CheckOptions { MaxError = 1e-3 };
        var report = Check.Run(
            HalfDisc(70),
            [Outline([.. CheckTests.Arc(70, Math.PI / 32, 400), .. bubble], options)],
            options
        );
        report.Levels[0].VolumeError.ShouldBe(-32 * 0.02 * 0.02, 1e-4);
        report.Levels[0].EnergyError.ShouldBe(0.04 * Math.PI, 1e-4);
        report.Hints.ShouldHaveSingleItem().ShouldContain("a bubble in the drop");
    }

    [Test]
    public void BubbleIsGradedThroughTheLiquidOnceThatIsNamed()
    {
        var cap = ExactCap.OfSize(2, 60, 0.25) with { X = 0.5 };
        CheckReport Graded(double angle, string liquid) =>
            Fields(angle, cap.Volume, Order with { Reading = new() { Liquid = liquid } }, (at, h) =>
                1 - cap.Fraction(at, h)
            );
        Graded(60, null).Warnings.ShouldContain(warning => warning.Contains("--liquid high"));
        Graded(120, "high").Passed.ShouldBeTrue();
        var wrong = Graded(60, "high");
        wrong.Passed.ShouldBeFalse();
        wrong.Levels[^1].AngleError.ShouldBe(60, 0.01);
    }

    [Test]
    public void AngleOwesNothingToTheCase([Values(90, 140)] double angle)
    {
        var cap = ExactCap.OfSize(2, 150, 0.25) with { X = 0.5 };
        Fields(angle, cap.Volume, Order, (at, h) => Math.Tanh(cap.Distance(at) / (2 * h)))
            .Levels[^1]
            .AngleError.ShouldBe(150 - angle, 0.01);
    }

    [Test]
    public void GravityGivenAsAnAccelerationIsNamed()
    {
        var options = new CheckOptions { MaxError = 1e-4 };
        var outline = Outline([.. KnownAnswer.For(HalfDisc(70).With("liquid.gravity=60")).Outline(300)], options);
        Check
            .Run(HalfDisc(70).With("liquid.gravity=9.81"), [outline], options)
            .Hints.ShouldHaveSingleItem()
            .ShouldContain("liquid.gravity = 60");
    }

    [Test]
    public void QuarterOfOpenFoamIsCompletedByItsPatches()
    {
        var problem = HalfDisc(110, geometry: Geometry.ThreeD)
            .With("domain.size=[0.004,0.004,0.002]", "drop=[{half_width=0.001}]");
        var options = new CheckOptions { MaxError = 1e-4 };
        var level = Check
            .Run(problem, [ForeignFile.Read(Data("openfoam/quarter110"), problem, options)], options)
            .Levels[0];
        level.VolumeError.ShouldBe(0, 0.01);
        level.AngleError.ShouldBe(2.16, 0.7);
    }

    private static Specimen Outline(Point[] points, CheckOptions options) =>
        Specimen.FromArray(
            "points",
            [.. points.SelectMany(point => new[] { point.X, point.Y })],
            [points.Length, 2],
            HalfDisc(70),
            options
        );

    private static CheckReport Fields(
        double angle,
        double volume,
        CheckOptions options,
        Func<Point3, double, double> value
    )
    {
        var problem = HalfDisc(angle).With(Invariant($"liquid.volume={volume}"));
        Specimen On(int n) =>
            Specimen.FromArray($"{n}", Values(at => value(1.0 / n * at, 1.0 / n), n, n), [n, n], problem, options);
        return Check.Run(problem, [.. Grids.Select(On)], options);
    }
}
