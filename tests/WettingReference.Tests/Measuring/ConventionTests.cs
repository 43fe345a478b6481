using WettingReference.Import;
using WettingReference.Measuring;
using static WettingReference.Tests.Lattices;

namespace WettingReference.Tests;

/// <summary>Fields and outlines as other codes leave them, each cut from an exact cap.</summary>
public class ConventionTests
{
    [Test]
    public void EveryMeasureOfACapIsItsOwn([Values(25, 90, 150)] double angle)
    {
        var cap = Cap(angle, size: 20);
        var frame = Measured(at => Density(cap.Distance(at)));
        var drop = frame.Drops.ShouldHaveSingleItem();
        new[] { drop.Angle.Value, drop.Left.Value, drop.Right.Value }.ShouldBe([angle, angle, angle], 1e-3);
        new[] { drop.Radius, drop.Height, drop.HalfWidth, drop.Center[0], drop.Center[1] }.ShouldBe(
            [cap.Radius, cap.Height, cap.HalfWidth, cap.X, cap.Center.Y],
            5e-3
        );
        (drop.Volume / cap.Volume).ShouldBe(1, 1e-4);
        frame.Warnings.ShouldBeEmpty();
    }

    [TestCase(0)]
    [TestCase(1.4)]
    [TestCase(0.1)]
    [TestCase(2)]
    [TestCase(double.NaN)]
    public void SolidRowsOfAnyValueAreFound(double solid)
    {
        var cap = Cap();
        var frame = Measured(at => at.Y < 2 ? solid : (float)Density(cap.Distance(at with { Y = at.Y - 2 })));
        frame.Drops[0].Angle.Value.ShouldBe(60, 1e-3);
        frame.Reading.ShouldContain("wall at y = 2 ");
    }

    [Test]
    public void WallWhosePlaceIsAGuessCountsInTheUncertainty()
    {
        // The wall is really on the first row, half a cell above where it is put.
        var cap = Cap();
        double Field(Point3 at) => Density(cap.Distance(at with { Y = at.Y - 0.5 }));
        var guessed = Measured(Field).Drops[0];
        Math.Abs(guessed.Angle.Value - 60).ShouldBeInRange(0.7, guessed.Uncertainty.Value);
        foreach (
            var options in new ReadingOptions[]
            {
                new() { WallAt = 0.5 },
                new() { Centering = Centering.Nodes },
            }
        )
        {
            var told = Measured(Field, options).Drops[0];
            told.Angle.Value.ShouldBe(60, 1e-3);
            told.Uncertainty.Value.ShouldBeLessThan(0.1);
        }
    }

    [Test]
    public void UnmarkedGhostLayersAreSuspectedFromTheSize()
    {
        var cap = Cap();
        double Field(Point3 at) => Density(cap.Distance(at - new Point3(1, 1, 0)));
        Measured(Field, columns: 130, rows: 66).Warnings.ShouldHaveSingleItem().ShouldContain("--ghost 1");
        Measured(Field, new() { Ghost = 1 }, 130, 66).Drops[0].Angle.Value.ShouldBe(60, 1e-3);
    }

    [Test]
    public void DropAcrossASeamIsJoined([Values(0, 1, 2)] int overlap, [Values(0, 7.3)] double x)
    {
        var cap = Cap(x: x);
        var frame = Measured(
            at => (float)Density(cap.Distance(at with { X = Math.IEEERemainder(at.X, 128) })),
            columns: 128 + overlap
        );
        frame.Drops.ShouldHaveSingleItem().Angle.Value.ShouldBe(60, 1e-3);
        frame.Reading.ShouldContain("periodic along x");
    }

    [Test]
    public void QuarterIsCompletedBeforeItsVolumeIsTaken()
    {
        var cap = ExactCap.OfSize(3, 110, 12);
        double[] values =
        [
            .. Enumerable
                .Range(0, 20 * 20 * 20)
                .Select(k => cap.Fraction(new Point3((k % 20) + 0.5, (k / 400) + 0.5, (k / 20 % 20) + 0.5))),
        ];
        var frame = Measured(values, [20, 20, 20]);
        frame.Drops[0].Angle.Value.ShouldBe(110, 0.01);
        (frame.Drops[0].Volume / cap.Volume).ShouldBe(1, 1e-3);
        frame.Reading.ShouldContain("side y-");
        frame.Reading.ShouldContain("a quarter");
    }

    [Test]
    public void LowEnclosedPhaseGivesBothAngles()
    {
        var cap = Cap();
        double Field(Point3 at) => Density(-cap.Distance(at));
        Measured(Field).Warnings.ShouldHaveSingleItem().ShouldMatch(@"60\.00°.*--liquid low.*120\.00°.*--liquid high");
        Measured(Field, new() { Liquid = "high" }).Drops[0].Angle.Value.ShouldBe(120, 1e-3);
        Measured(Field, new() { Liquid = "low" }).Warnings.ShouldBeEmpty();
    }

    [Test]
    public void ThreeLabelsInTheFluidNeedAName()
    {
        var cap = Cap();
        double Labels(Point3 at) =>
            cap.Distance(at) > 0 ? 5
            : at.X < 10 && at.Y < 20 ? 7
            : 6;
        Refused(() => Measured(Labels), "--liquid");
        Measured(Labels, new() { Liquid = "5" }).Drops[0].Angle.Value.ShouldBe(60, 1);
    }

    [TestCase("floats", "floats")]
    [TestCase("dissolved", "dissolved")]
    [TestCase("layer", "flat layer")]
    [TestCase("two", "several drops")]
    [TestCase("bubble", "holds a bubble")]
    [TestCase("satellite", "debris")]
    [TestCase("square", "does not fit a cap")]
    [TestCase("trapped", "trapped gas")]
    [TestCase("corner", "cut off at one side")]
    public void WhatIsNotOneCapIsSaid(string kind, string words)
    {
        var cap = Cap();
        double Disc(Point3 at, double x, double y, double radius) => radius - (at - new Point3(x, y, 0)).Length;
        var frame = Measured(at =>
            kind switch
            {
                "floats" => Density(Disc(at, 64, 30, 20)),
                "dissolved" => 0.1 + (1e-4 * Math.Sin(at.X / 9) * Math.Cos(at.Y / 9)),
                "layer" => Density(20.3 - at.Y),
                "two" => Density(Math.Max(Cap(60, 14, 30).Distance(at), Cap(100, 18, 95).Distance(at))),
                "bubble" => Density(Math.Min(cap.Distance(at), -Disc(at, 64, 10, 4))),
                "satellite" => Density(Math.Max(cap.Distance(at), Disc(at, 115, 50, 3))),
                "square" => Density(Math.Min(25 - Math.Abs(at.X - 64), 30 - at.Y)),
                "trapped" => cap.Fraction(at) * (at.Y < 1 && Math.Abs(at.X - 64) < 20 ? 0.6 : 1),
                _ => Density(Cap(x: 15).Distance(at)),
            }
        );
        frame.Warnings.ShouldContain(warning => warning.Contains(words));
        double[] angles = kind switch
        {
            "two" => [100, 60],
            "bubble" or "satellite" or "trapped" or "corner" => [60],
            _ => [],
        };
        if (kind != "square")
        {
            frame.Drops.Select(drop => drop.Angle).OfType<double>().ShouldBe(angles, 0.02);
        }
    }

    [Test]
    public void FilmOnTheWallIsLeftOut([Values(0.45, 0.8)] double strength)
    {
        var cap = Cap();
        var frame = Measured(at => double.Lerp(Density(cap.Distance(at)), 2, strength * Math.Exp((0.5 - at.Y) / 1.5)));
        frame.Drops.ShouldHaveSingleItem().Angle.Value.ShouldBe(60, 0.05);
        frame.Reading.ShouldContain("film");
    }

    [Test]
    public void HeavyDropIsFittedByItsProfile(
        [Values(Geometry.Planar, Geometry.Axisymmetric)] Geometry geometry,
        [Values(-4, 3, 200)] double gravity
    )
    {
        // The exact profile is checked against SciPy's by the cross-checks.
        double angle = gravity < 0 ? 70 : 130;
        var answer = KnownAnswer.For(HalfDisc(angle, geometry: geometry).With(Invariant($"liquid.gravity={gravity}")));
        var drop = Measured(answer.Outline(200).Select(point => point.InSpace)).Drops[0];
        drop.Angle.Value.ShouldBe(angle, 0.01);
        (drop.Gravity / gravity).ShouldBe(1, 1e-3);
        (drop.Volume / answer.Volume).ShouldBe(1, 1e-4);
    }

    [TestCase(2, 10, 105)]
    [TestCase(2, 80, 150)]
    [TestCase(3, 30, 120)]
    public void HeavyHalfOrQuarterIsNotTakenToStandOnItsAxis(int axes, double gravity, double angle)
    {
        var answer = KnownAnswer.For(
            HalfDisc(angle, geometry: Geometry.Axisymmetric).With(Invariant($"liquid.gravity={gravity}"))
        );
        int count = axes == 2 ? 64 : 32;
        double h = 0.5 / count;
        double Value(int node)
        {
            double radius = double.Hypot((node % count) + 0.5, axes == 2 ? 0 : (node / count % count) + 0.5);
            double height = (axes == 2 ? node / count : node / (count * count)) + 0.5;
            return Math.Tanh(answer.SignedDistance(h * new Point(radius, height)) / (1.5 * h));
        }

        double[] values = [.. Enumerable.Range(0, (int)Math.Pow(count, axes)).Select(Value)];
        Measured(values, [.. Enumerable.Repeat(count, axes)]).Drops[0].Angle.Value.ShouldBe(angle, 0.1);
    }

    [Test]
    public void LeaningDropHasTwoAngles()
    {
        // Two arcs of one height, which meet level at the apex.
        ExactCap Side(double angle) => new(2, angle, 1 / (1 - double.CosPi(angle / 180)), 0);
        var drop = Measured([.. Side(60).Points(101)[..50], .. Side(80).Points(101)[50..]]).Drops[0];
        new[] { drop.Left.Value, drop.Right.Value }.ShouldBe([60, 80], 0.5);
    }

    [TestCase("seam")]
    [TestCase("base")]
    [TestCase("reflection")]
    [TestCase("top")]
    [TestCase("left")]
    [TestCase("half")]
    [TestCase("far away")]
    [TestCase("outlier")]
    public void OutlineGivesItsAngle(string kind)
    {
        var cap = ExactCap.OfSize(2, 70, 0.25) with { X = 0.5 };
        Point3[] points = cap.Points(161);
        IEnumerable<Point3> given = kind switch
        {
            "seam" => points.Select(point => point with { X = (point.X + 0.4) % 1 }),
            "base" =>
            [
                .. points,
                .. Enumerable.Range(1, 40).Select(k => new Point3(0.5 + (cap.HalfWidth * ((k / 20.5) - 1)), 0.002, 0)),
            ],
            "reflection" =>
            [
                .. points,
                .. points.Where(point => point.Y < 0.08).Select(point => point with { Y = -point.Y }),
            ],
            "top" => points.Select(point => point with { Y = 3 - point.Y }),
            "left" => points.Select(point => new Point3(point.Y, point.X, 0)),
            "half" => points[80..],
            "far away" => points.Select(point => point + new Point3(-1000, 500, 0)),
            _ => [new(161, 2, 0), .. points],
        };
        var frame = Measured(given);
        frame.Drops.ShouldHaveSingleItem().Angle.Value.ShouldBe(70, 1e-4);
        (frame.Drops[0].Volume / cap.Volume).ShouldBe(1, 1e-5);
        frame.Warnings.Count.ShouldBe(kind == "outlier" ? 1 : 0);
    }

    [Test]
    public void WallOfAnOutlineIsFoundAtEveryAngle([Values(2, 3)] int axes, [Values] bool half)
    {
        for (double angle = 5.5; angle < 176; angle += 3)
        {
            var points = ExactCap
                .OfSize(axes, angle, 1)
                .Points(axes == 2 ? 81 : 1500)
                .Where(point => !half || point.X >= 0);
            Measured(points, axes).Drops[0].Angle.Value.ShouldBe(angle, 0.05);
        }
    }

    [Test]
    public void QuadtreeRowsKeepTheirFinestCells()
    {
        var cap = Cap();
        IEnumerable<Point3> Cells(Point3 middle, double side) =>
            side == 1 || Math.Abs(cap.Distance(middle)) > 1.5 * side
                ? [middle with { Z = cap.Fraction(middle, side) }]
                : Enumerable
                    .Range(0, 4)
                    .SelectMany(k =>
                        Cells(middle + (side / 2 * new Point3((k % 2) - 0.5, (k / 2) - 0.5, 0)), side / 2)
                    );
        Point3[] rows = [.. Cells(new Point3(64, 64, 0), 128)];
        var data = new Dataset("rows")
        {
            Points = [.. rows.Select(row => row with { Z = 0 })],
            Arrays = [new DataArray("f", false, () => [.. rows.Select(row => row.Z)])],
        };
        Measurement
            .Of([new Source("rows", _ => data)], new(), default)
            .Frames[0]
            .Drops[0]
            .Angle.Value.ShouldBe(60, 1e-3);
    }
}
