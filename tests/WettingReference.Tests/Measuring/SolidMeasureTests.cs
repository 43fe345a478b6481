using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using WettingReference.Import;
using WettingReference.Shapes;
using static WettingReference.Tests.Lattices;

namespace WettingReference.Tests;

/// <summary>Drops on solids that are no flat side, and menisci, as other codes leave them.</summary>
public class SolidMeasureTests : WithScratchFolder
{
    private static readonly Point3 Upright = new(0, 1, 0);

    private static readonly SeatedDrop OnCylinder = new(
        SolidShape.Ball,
        2,
        70,
        new Point3(64.2, 22.4, 0),
        Upright,
        18,
        20
    );

    // The angles are those of a separate least-squares circle, without the three cells nearest to the solid.
    [TestCase("incline60", 32, 58.88)]
    [TestCase("incline60", 64, 59.20)]
    [TestCase("incline60", 128, 59.33)]
    [TestCase("cylinder60", 32, 55.71)]
    [TestCase("cylinder60", 64, 57.36)]
    [TestCase("cylinder60", 128, 57.33)]
    public void BasiliskOnEmbeddedSolids(string folder, int cells, double angle)
    {
        var reading = new ReadingOptions { SolidFile = Data($"basilisk/{folder}/solid_N{cells}.dat") };
        var frame = Measurement
            .Of([Data($"basilisk/{folder}/liquid_N{cells}.dat")], new() { Reading = reading })
            .Frames[0];
        frame.Drops.ShouldHaveSingleItem().Angle.Value.ShouldBe(angle, 0.1);
        frame.Solid.Shape.ShouldBe(folder == "incline60" ? SolidShape.Plane : SolidShape.Ball);
        frame.Reading.ShouldContain("stray facets inside the solid");
        frame.Warnings.ShouldBeEmpty();
    }

    [Test]
    public void OpenFoamSlitNeedsNoOption()
    {
        var frame = Measurement.Of([Data("openfoam/slit40")]).Frames[0];
        frame.Drops.ShouldHaveSingleItem().Angle.Value.ShouldBe(43.02, 0.7);
        frame.Solid.Radius.Value.ShouldBe(0.75e-3, 1e-9);
        (frame.Drops[0].Volume / (1.5e-3 * 1.125e-3)).ShouldBe(1, 2e-3);
    }

    [Test]
    public void OpenFoamSlitAskewIsFoundFromItsPatches()
    {
        string source = Data("openfoam/slit40");
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = At(Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        using var reader = new StreamReader(
            new GZipStream(
                File.OpenRead(Path.Combine(source, "constant/polyMesh/points.gz")),
                CompressionMode.Decompress
            )
        );
        string Turned(Match corner)
        {
            double Number(int group) => double.Parse(corner.Groups[group].Value, CultureInfo.InvariantCulture);
            Point point = new Point(Number(1), Number(2)).Rotated(0.5);
            return Invariant($"({point.X} {point.Y} {Number(3)})");
        }

        Write("constant/polyMesh/points", Regex.Replace(reader.ReadToEnd(), @"\((\S+) (\S+) (\S+)\)", Turned));
        var frame = Measurement.Of([Folder]).Frames[0];
        frame.Solid.Direction.ShouldBe([-Math.Sin(0.5), Math.Cos(0.5)], 1e-6);
        frame.Drops[0].Angle.Value.ShouldBe(43.02, 0.7);
    }

    [Test]
    public void EveryMeasureOnABallIsItsOwn([Values(2, 3)] int axes, [Values(30, 140)] double angle)
    {
        var exact = new SeatedDrop(SolidShape.Ball, axes, angle, new Point3(3, -2, 0), new Point3(0.6, 0.8, 0), 18, 20);
        var options = new ReadingOptions { SolidData = _ => Dataset.OfElements("solid", exact.Surface()) };
        var frame = Of(Dataset.OfElements("drop", exact.Interface(beyond: 2)), options);
        var drop = frame.Drops.ShouldHaveSingleItem();
        new[] { drop.Angle.Value, drop.Left.Value, drop.Right.Value }.ShouldBe([angle, angle, angle], 1e-3);
        new[]
        {
            drop.Radius,
            drop.Height,
            drop.HalfWidth,
            drop.Center[0],
            drop.Center[1],
            frame.Solid.Radius.Value,
        }.ShouldBe([20, exact.Offset + 20 - 18, 20 * Math.Sin(exact.Turn), exact.Center.X, exact.Center.Y, 18], 1e-3);
        (drop.Volume / exact.Volume).ShouldBe(1, 1e-5);
    }

    [TestCase("box", 40)]
    [TestCase("box", 89)]
    [TestCase("box", 170)]
    [TestCase("NaN", 90)]
    [TestCase("walls like the vapour", 40)]
    [TestCase("half", 130)]
    [TestCase("on its side", 40)]
    public void MeniscusInASlit(string kind, double angle)
    {
        double width = kind is "NaN" or "walls like the vapour" ? 17 : 20;
        var exact = Slit(angle, kind == "half" ? 0 : 20, kind == "half" ? 40 : width);
        double Value(Point3 at) =>
            kind switch
            {
                "NaN" when exact.Depth(at) > 0 => double.NaN,
                "walls like the vapour" when exact.Depth(at) > 0 => 0,
                "on its side" => exact.Fraction(new Point3(at.Y, at.X, 0)),
                "NaN" => Density(exact.Field(at)),
                _ => exact.Fraction(at),
            };
        var frame =
            kind == "on its side" ? Measured(Value, columns: 80, rows: 40) : Measured(Value, columns: 40, rows: 80);
        frame.Drops.ShouldHaveSingleItem().Angle.Value.ShouldBe(angle, 0.01);
        frame.Solid.Radius.Value.ShouldBe(exact.SolidRadius, 1e-9);
        frame.Warnings.ShouldBeEmpty();
    }

    [Test]
    public void CellsThatTheWallCutsHoldNoTrappedGas()
    {
        var exact = Slit(70, 20, 16.7);
        double Open(Point3 at) => Math.Clamp(0.5 - exact.Depth(at), 0, 1);
        File.WriteAllText(At("walls.txt"), Rows(exact.Surface().Select(side => side.A)));
        Measured(at => Open(at) * exact.Fraction(at), new() { SolidFile = At("walls.txt") }, columns: 40, rows: 80)
            .Warnings.ShouldBeEmpty();
    }

    [Test]
    public void OutlineWithoutItsSolidSaysHowToGiveIt()
    {
        Wetting("measure", Data("basilisk/incline60/liquid_N32.dat")).Errors.ShouldContain("--solid-file");
        Measured(Slit(40, 20, 20).Interface().Select(chord => chord.B))
            .Guesses.ShouldContain(guess => guess.Contains("--solid-shape tube"));
    }

    [Test]
    public void MeniscusAboutAnAxisHasTheVolumeOfItsTube()
    {
        // The column up to the rim, less the sphere's cap.
        var exact = Slit(40, 0, 40);
        var cap = new ExactCap(3, 50, -exact.Radius, 0);
        var options = new ReadingOptions { Geometry = Geometry.Axisymmetric };
        var drop = Measured(at => Density(exact.Field(at)), options, columns: 40, rows: 80).Drops[0];
        drop.Angle.Value.ShouldBe(40, 0.01);
        (drop.Volume / ((Math.PI * 40 * 40 * (40.3 + cap.Height)) - cap.Volume)).ShouldBe(1, 1e-4);
    }

    [Test]
    public void SquareTubeIsNoSlit()
    {
        var exact = new SeatedDrop(SolidShape.Tube, 3, 60, new Point3(12, 12, 30.2), Point3.Along(2), 12, 0);
        double[] values =
        [
            .. Enumerable
                .Range(0, 24 * 24 * 48)
                .Select(k => Density(exact.Field(new Point3((k % 24) + 0.5, (k / 24 % 24) + 0.5, (k / 576) + 0.5)))),
        ];
        var frame = Measured(values, [48, 24, 24]);
        frame.Drops[0].Angle.Value.ShouldBe(60, 0.01);
        frame.Reading.ShouldContain("square tube");
    }

    [Test]
    public void EachEndOfASlugHasItsAngle()
    {
        SeatedDrop upper = Slit(40, 20, 20) with { Origin = new Point3(20, 55, 0) };
        SeatedDrop lower = Slit(60, 20, 20) with { Origin = new Point3(20, 25, 0), Up = -1 * Upright };
        var frame = Measured(at => Density(Math.Min(upper.Field(at), lower.Field(at))), columns: 40, rows: 80);
        frame.Drops.Select(drop => drop.Angle.Value).Order().ShouldBe([40, 60], 0.01);
    }

    // A separate integration of this slit puts its apex at 19.184 mm.
    [Test]
    public void HeavyMeniscusIsFittedByItsProfile()
    {
        var answer = KnownAnswer.For(CaseFile.Load(CasePath("slit-gruending")));
        var options = new ReadingOptions { SolidShape = SolidShape.Tube };
        var drop = Measured(answer.Outline(80).Select(point => point.InSpace), options: options).Drops[0];
        drop.Angle.Value.ShouldBe(30, 0.01);
        drop.Height.ShouldBe(19.184e-3, 1e-6);
        (drop.Gravity / (83.1 * 4.17 / 0.04)).ShouldBe(1, 1e-3);
    }

    [Test]
    public void ConeAboutAnAxis()
    {
        // A level surface in a cone of 45° meets it at 45°, and holds a third of its cylinder.
        var options = new ReadingOptions { Geometry = Geometry.Axisymmetric };
        var drop = Measured(at => at.Y < at.X + 9.5 ? double.NaN : Density(49.5 - at.Y), options, columns: 60).Drops[0];
        drop.Angle.Value.ShouldBe(45, 0.01);
        (drop.Volume / (Math.PI * 40 * 40 * 40 / 3)).ShouldBe(1, 1e-3);
    }

    [Test]
    public void QuarterOfATubeHasItsAxisInTheCorner()
    {
        var exact = new SeatedDrop(SolidShape.Tube, 3, 40, new Point3(0, 0, 15.2), Point3.Along(2), 35.3, 0);
        double Value(Point3 at) => exact.Depth(at) > 0 ? double.NaN : Density(exact.Field(at));
        double[] values =
        [
            .. Enumerable
                .Range(0, 64_000)
                .Select(k => Value(new Point3((k % 40) + 0.5, (k / 40 % 40) + 0.5, (k / 1600) + 0.5))),
        ];
        var drop = Measured(values, [40, 40, 40]).Drops[0];
        drop.Angle.Value.ShouldBe(40, drop.Uncertainty.Value);
    }

    [TestCase("cs", "cs")]
    [TestCase("other", "other=0")]
    public void FractionsOfFluidPlaceTheSolidWithinACell(string name, string option)
    {
        var ball = new ExactCap(2, 90, 18, 0);
        var data = new Dataset("field")
        {
            Lines = [Dataset.Line(0, 1, 129), Dataset.Line(0, 1, 71), [0]],
            Arrays =
            [
                new DataArray("f", true, () => Values(OnCylinder.Fraction, rows: 70)),
                new DataArray(name, true, () => Values(at => 1 - ball.Fraction(at - OnCylinder.Origin), rows: 70)),
            ],
        };
        Of(data, new() { Solid = option }).Drops[0].Angle.Value.ShouldBe(70, 0.1);
    }

    [Test]
    public void FilmHidesNeitherTheSolidNorTheAngle([Values(0.45, 0.8)] double strength)
    {
        double Fluid(Point3 at) =>
            double.Lerp(Density(OnCylinder.Field(at)), 2, strength * Math.Exp((0.5 + OnCylinder.Depth(at)) / 1.5));
        var frame = Measured(at => OnCylinder.Depth(at) > 0 ? 0 : Math.Min(2, Fluid(at)), rows: 70);
        frame.Drops[0].Angle.Value.ShouldBe(70, 1);
        frame.Reading.ShouldContain("taken as solid");
    }

    [Test]
    public void OnlyTheFaceUnderTheDropCounts()
    {
        var exact = new SeatedDrop(SolidShape.Plane, 2, 110, default, new Point3(-0.6, -0.8, 0), 0, 20);
        Point[] slab = [new(40, -30), new(-40, 30), new(-34, 38), new(46, -22), new(40, -30)];
        var options = new ReadingOptions
        {
            SolidData = _ => Dataset.OfElements("slab", slab.Zip(slab.Skip(1), Triangle.Segment)),
        };
        Of(Dataset.OfElements("drop", exact.Interface()), options).Drops[0].Angle.Value.ShouldBe(110, 1e-6);
    }

    [Test]
    public void TwoSegmentsMakeASlit()
    {
        Triangle[] walls = [Triangle.Segment(new(0, 20), new(0, 60)), Triangle.Segment(new(40, 20), new(40, 60))];
        var options = new ReadingOptions { SolidData = _ => Dataset.OfElements("walls", walls) };
        Dataset meniscus = Dataset.OfElements("meniscus", Slit(40, 20, 20).Interface(beyond: 2));
        Of(meniscus, options).Drops[0].Angle.Value.ShouldBe(40, 1e-6);
        Of(meniscus, options with { Liquid = "high" }).Drops[0].Angle.Value.ShouldBe(140, 1e-6);
    }

    [Test]
    public void WholeCircleAsksForTheSide()
    {
        var exact = new SeatedDrop(SolidShape.Plane, 2, 60, default, new Point3(0.6, -0.8, 0), 0, 20);
        var options = new ReadingOptions { SolidData = _ => Dataset.OfElements("solid", exact.Surface()) };
        Dataset circle = Dataset.OfElements("drop", exact.Interface(beyond: 20 * 2 * Math.PI / 3));
        Of(circle, options).Warnings.ShouldContain(warning => warning.Contains("--wall"));
        Of(circle, options with { Wall = "top" }).Drops[0].Angle.Value.ShouldBe(60, 1e-3);
    }

    [Test]
    public void WhatCannotBeMeasuredIsRefusedWithItsCause()
    {
        double Drop(Point3 at) => Density(Cap().Distance(at));
        double OnBall(Point3 at) => OnCylinder.Depth(at) > 0 ? double.NaN : Density(OnCylinder.Field(at));
        Refused(
            () => Measured(at => (at - new Point3(10, 50, 0)).Length < 4 ? double.NaN : Drop(at)),
            "run that made it has failed"
        );
        Refused(() => Measured(OnBall, new() { SolidShape = SolidShape.Plane }), "No plane fits");
        Refused(() => Measured(Drop, new() { SolidShape = SolidShape.Ball }), "--solid-file");
        Refused(() => Measured(Cap().Points(50), options: new() { SolidShape = SolidShape.Ball }), "--solid-file");
        Refused(() => Measured(Cap().Points(50), options: new() { SolidFile = At("none.txt") }), "no file");
        Refused(() => Measured(Drop, new() { SolidShape = SolidShape.Ball, WallAt = 1 }), "--wall-at");
    }

    [Test]
    public void CommandGivesTheSolidAndDrawsIt()
    {
        string[] arguments =
        [
            "measure",
            Data("basilisk/cylinder60/liquid_N32.dat"),
            "--solid-shape",
            "ball",
            "--solid-file",
        ];
        var (status, output, _) = Wetting([
            .. arguments,
            Data("basilisk/cylinder60/solid_N32.dat"),
            "--json",
            "--out",
            Folder,
        ]);
        status.ShouldBe(0);
        var solid = System.Text.Json.Nodes.JsonNode.Parse(output)["frames"][0]["solid"];
        solid["shape"].ToString().ShouldBe("ball");
        solid["radius"].GetValue<double>().ShouldBe(0.25, 1e-3);
        File.ReadAllText(At("drop.svg")).ShouldContain("solid: a cylinder");
    }

    private static SeatedDrop Slit(double angle, double middle, double halfWidth) =>
        new(SolidShape.Tube, 2, angle, new Point3(middle, 40.3, 0), Upright, halfWidth, 0);
}
