using WettingReference.Import;
using WettingReference.Measuring.Contacts;
using WettingReference.Shapes;
using static WettingReference.Tests.Lattices;

namespace WettingReference.Tests;

/// <summary>Scenes that are more than one cap on one wall, and data that allow more than one reading.</summary>
public class SceneTests : WithScratchFolder
{
    private static readonly ReadingOptions OnCells = new() { Centering = Centering.Cells };

    [Test]
    public void PlanarBridgeHasAnAngleOnEachPlate([Values(40, 75)] double below, [Values(80, 120)] double above)
    {
        // An arc whose centre lies in the gas, at R cos θ from each plate.
        double radius = 40 / (double.CosPi(below / 180) + double.CosPi(above / 180));
        double Inside(Point3 at) =>
            Math.Sign(radius)
            * (
                double.Hypot(Math.Abs(at.X - 100) - 25 - radius, at.Y - (radius * double.CosPi(below / 180)))
                - Math.Abs(radius)
            );
        var frame = Measured(
            at => Density(radius > 0 && Math.Abs(at.X - 100) > 25 + radius ? -9 : Inside(at)),
            OnCells,
            columns: 200,
            rows: 40
        );
        frame.Contacts.Count.ShouldBe(4);
        foreach (ContactRow row in frame.Contacts.Points)
        {
            row.Angle.ShouldBe(row.At.Y < 20 ? below : above, 0.1);
        }
    }

    [Test]
    public void StraightBridgeIsNoDrop([Values(90, 60, 40)] double below)
    {
        var frame = Measured(
            at =>
                Density(
                    (30 - Math.Abs(at.X - 64) + ((20 - at.Y) / double.TanPi(below / 180))) * double.SinPi(below / 180)
                ),
            OnCells,
            rows: 40
        );
        frame.Drops.Select(drop => drop.Left.Value).ShouldBe([below, below], 0.1);
        frame.Drops.Count.ShouldBe(2);
        frame.Warnings.ShouldContain(warning => warning.Contains("bridge"));
    }

    [Test]
    public void SolidOfThreeLabelsOnPillarsIsGuessed([Values] bool isImpaled)
    {
        var cap = ExactCap.OfSize(3, 130, 18) with { X = 26.3, Y = 25.6 };
        double Label(Point3 at) =>
            at.Z < 3 || (at.Z < 9 && at.X % 6 < 3 && at.Y % 6 < 3) ? 0
            : cap.Distance(at with { Z = at.Z - 9 }) > 0 && (isImpaled || at.Z > 9) ? 2
            : 1;
        InSpace(52, 42, Label, new()).Drops[0].Angle.Value.ShouldBe(130, 0.5);
    }

    [Test]
    public void DropThatFitsNoShapeHasItsLocalAngles()
    {
        // The ellipsoid with the axes 26, 20 and 24, cut 6 above its centre, has the slope (24/26)² x / 6 along x.
        var frame = InSpace(
            64,
            26,
            at => Density(22 * (1 - new Point3((at.X - 32) / 26, (at.Y - 32) / 20, (at.Z + 6) / 24).Length)),
            OnCells
        );
        double slope = 24.0 * 24 / 26 * Math.Sqrt(1 - (1.0 / 16)) / 6;
        frame.Drops[0].Left.Value.ShouldBe(double.RadiansToDegrees(Math.Atan(slope)), 1);
    }

    [Test]
    public void CatenoidIsABridge()
    {
        // r = a cosh(z / a) has the slope cot θ at the plates.
        double waist = 12 / Math.Asinh(1 / Math.Tan(double.DegreesToRadians(50)));
        var frame = InSpace(
            56,
            24,
            at => Math.Tanh(((waist * Math.Cosh((at.Z - 12) / waist)) - double.Hypot(at.X - 28.2, at.Y - 27.7)) / 2),
            OnCells
        );
        new[] { frame.Drops[0].Left.Value, frame.Drops[0].Right.Value }.ShouldBe([50, 50], 0.1);
        frame.Warnings.ShouldHaveSingleItem().ShouldContain("bridge");
    }

    [TestCase("pillars", 10, "at its tops")]
    [TestCase("waves", 8, "at its mean level")]
    public void RoughWallGivesTheApparentAngleOnItsReferencePlane(string kind, double plane, string words)
    {
        var cap = Cap(120, size: 22);
        double Top(double x) =>
            kind == "waves" ? 8 + (2 * double.CosPi(x / 8))
            : x % 10 < 5 ? 10
            : 3;
        var frame = Measured(at => at.Y < Top(at.X) ? double.NaN : Density(cap.Distance(at with { Y = at.Y - plane })));
        frame.Drops.ShouldHaveSingleItem().Angle.Value.ShouldBe(120, 0.3);
        frame.Warnings.ShouldContain(warning => warning.Contains("rough") && warning.Contains(words));
    }

    [Test]
    public void TallPostBesideTheDropLeavesItsRoughWallAsItIs([Values(30, 64)] double height)
    {
        var cap = Cap(120, size: 18);
        double Top(double x) => x < 4 ? height : x % 10 < 5 ? 10 : 3;
        var frame = Measured(at => at.Y < Top(at.X) ? double.NaN : Density(cap.Distance(at with { Y = at.Y - 10 })));
        frame.Drops[0].Angle.Value.ShouldBe(120, 0.3);
    }

    [Test]
    public void DropThatIsCutOffHasNoContactOutsideItsData()
    {
        var frame = Measured(at => Density(Cap(x: 20).Distance(at)));
        (frame.Drops[0].Left, frame.Contacts.Count).ShouldBe((null, 1));
    }

    [Test]
    public void OutlineOnARoughWallGivesTheApparentAngleToo()
    {
        Point[] wall = [.. Enumerable.Range(0, 257).Select(k => new Point(k / 2.0, double.CosPi(k / 8.0)))];
        var options = new ReadingOptions
        {
            SolidData = _ => Dataset.OfElements("wall", wall.Zip(wall.Skip(1), Triangle.Segment)),
        };
        Measured(Cap(100).Points(200), options: options).Drops[0].Angle.Value.ShouldBe(100, 0.5);
    }

    [Test]
    public void AtomsOfARoughWallGiveItsTops()
    {
        var cap = Cap(110, size: 20, x: 40);
        var random = new Random(1);
        Point3[] sites = [.. Enumerable.Range(0, 80 * 50).Select(k => new Point3((k % 80) + 0.5, (k / 80) - 5.5, 0))];
        Point3[] wall = Array.FindAll(sites, site => site.Y < (site.X % 8 < 4 ? 0 : -4));
        Point3[] liquid =
        [
            .. sites
                .Where(site => site.Y > 0)
                .Select(site => site + (0.4 * new Point3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, 0)))
                .Where(at => cap.Distance(at) > 0),
        ];
        var data = new Dataset("atoms")
        {
            Points = [.. wall, .. liquid],
            Arrays = [new DataArray("type", false, () => [.. wall.Select(_ => 1.0), .. liquid.Select(_ => 2.0)])],
        };
        var frame = Of(data, new() { Gravity = "0" });
        frame.Drops[0].Angle.Value.ShouldBe(110, 2.5);
        frame.Warnings.ShouldContain(warning => warning.Contains("rough"));
    }

    [Test]
    public void NoisyImageOfThreeGreysHasItsSolid([Values] bool isNamed)
    {
        var cap = ExactCap.OfSize(3, 65, 14) with { X = 28.3, Y = 27.6 };
        var random = new Random(4);
        double Grey(Point3 at) =>
            double.Lerp(
                70 + (40 * Math.Tanh(cap.Distance(at with { Z = at.Z - 7.3 }) / 0.8)),
                200,
                0.5 + (0.5 * Math.Tanh((7.3 - at.Z) / 0.8))
            ) + MathNet.Numerics.Distributions.Normal.Sample(random, 0, 5);
        InSpace(56, 28, Grey, new() { Solid = isNamed ? "200" : null }).Drops[0].Angle.Value.ShouldBe(65, 1.5);
    }

    [Test]
    public void SolidOfThreeLabelsAmongGrainsIsGuessed()
    {
        var frame = Of(new RandomPores(50, "blobs among grains").Data, new());
        frame.Reading.ShouldContain("holds 0 throughout taken as solid");
        frame.Contacts.Count.ShouldBeGreaterThan(50);
    }

    // The angles are those of separate least-squares circles, without the cells nearest to the solid.
    [TestCase("shan-chen/flat.npy", 63.93, 0.1)]
    [TestCase("shan-chen/pillars.npy", 135.48, 0.3)]
    [TestCase("openfoam/capillary-rise", 48.05, 2.5)]
    public void RealOutputGetsTheRightShapeAndWall(string name, double angle, double tolerance) =>
        Measurement.Of([Data(name)]).Frames[0].Drops[0].Angle.Value.ShouldBe(angle, tolerance);

    [Test]
    public void RealBridgesAmongGrainsHaveEightContacts()
    {
        MeasuredFrame frame = Measurement.Of([Data("shan-chen/porous.npz")]).Frames[0];
        frame.Drops.Count.ShouldBe(2);
        frame.Contacts.Count.ShouldBe(8);
        frame.Contacts.Mean.Value.ShouldBe(54.8, 1);
    }

    [Test]
    public void CaseStatesItsGravity()
    {
        // (1000 − 1) · 10 / 0.0707106
        MeasuredDrop meniscus = Measurement.Of([Data("openfoam/capillary-rise")]).Frames[0].Drops[0];
        meniscus.Gravity.ShouldBe(141_280, 1);
    }

    [Test]
    public void GravityThatADropOutOfRoundFeignsIsOnlyTheRunnerUp()
    {
        MeasuredFrame frame = Measurement.Of([Data("shan-chen/flat.npy")]).Frames[0];
        AlternativeReading other = frame.Alternatives[0];
        frame.Drops[0].Gravity.ShouldBe(0);
        Math.Abs(other.Angle - frame.Drops[0].Angle.Value).ShouldBeInRange(2, frame.Drops[0].Uncertainty.Value);
        var chosen = new MeasureOptions { Reading = new() { Gravity = other.Option.Split(' ')[1] } };
        Measurement.Of([Data("shan-chen/flat.npy")], chosen).Frames[0].Drops[0].Angle.Value.ShouldBe(other.Angle, 0.05);
    }

    [TestCase(0.03, 0)]
    [TestCase(0.15, 0.15)]
    public void UncertaintySpansTwoPlausibleWalls(double ends, double wall)
    {
        var cap = new ExactCap(2, 90, 1, 0);
        Point3[] half =
        [
            .. cap.Points(101)
                .Select(point => point with { Y = point.Y + wall })
                .Where(point => point.X >= 0 && point.Y > ends - 1e-9),
        ];
        var frame = Measured([.. half, .. half.Select(point => point with { X = -point.X })]);
        frame.Drops[0].Angle.Value.ShouldBe(90, 1e-3);
        AlternativeReading other = frame.Alternatives.ShouldHaveSingleItem();
        other.Option.ShouldContain("--wall-at");
        Math.Abs(other.Angle - 90).ShouldBeInRange(1, frame.Drops[0].Uncertainty.Value);
    }

    [TestCase("phi0", "phi", false)]
    [TestCase("phi_0", "phi_1000", false)]
    [TestCase("u_initial", "u_final", false)]
    [TestCase("b", "a", true)]
    public void NamesDecideBetweenArraysOrElseTheUncertaintySpansThem(string other, string chosen, bool isOpen)
    {
        DataArray Field(string name, double angle) =>
            new(name, true, () => Values(at => Density(Cap(angle).Distance(at))));
        DataArray[] arrays = [Field(other, 90), Field(chosen, 60)];
        var frame = Of(
            new Dataset("two") { Lines = [Dataset.Line(0, 1, 129), Dataset.Line(0, 1, 65), [0]], Arrays = arrays },
            new()
        );
        double[] angles = [frame.Drops[0].Angle.Value, .. frame.Alternatives.Select(reading => reading.Angle)];
        angles.Order().ShouldBe(isOpen ? [60, 90] : [60], 0.01);
        (frame.Drops[0].Uncertainty > 30).ShouldBe(isOpen);
    }

    [Test]
    public void EveryOneOfManyDropsIsCounted()
    {
        var cap = Cap(80, size: 7, x: 12.3);
        var frame = Measured(
            at => Math.Tanh(cap.Distance(at with { X = at.X % 24 })),
            OnCells,
            columns: 24 * 250,
            rows: 16
        );
        frame.Drops.Count.ShouldBe(250);
        frame.Contacts.Mean.Value.ShouldBe(80, 0.05);
    }

    [Test]
    public void HangingAndTiltedOutlinesKeepTheirWall([Values(1, -1)] int sign, [Values(0, 0.2)] double tilt)
    {
        var exact = DeformedDrop.Of(100, isRound: false, gravity: -0.15, tilt, _ => 0, size: 1);
        var drop = Measured(
            exact
                .Outline.Where((_, k) => k % 25 == 0)
                .Append(exact.Outline[^1])
                .Select(point => new Point3(point.X, 7 + (sign * point.Y), 0))
        ).Drops[0];
        new[] { drop.Left.Value, drop.Right.Value }.ShouldBe([exact.Left, exact.Right], 0.01);
    }

    [Test]
    public void MeanOfTwoAnglesPassesForNeither([Values(-0.5, 0, 0.5)] double shift, [Values(0.02, -0.02)] double tilt)
    {
        var exact = DeformedDrop.Of(100, isRound: false, gravity: 0, tilt, _ => 0, size: 1);
        string file = Write("tilted.txt", Rows(exact.Outline.Select(point => point.InSpace)));
        var options = new MeasureOptions { Expect = ((exact.Left + exact.Right) / 2) + shift, Within = 1 };
        Measurement.Of([file], options).Failures.ShouldHaveSingleItem().ShouldContain("two angles");
    }

    [Test]
    public void ContactsAreWrittenInTheFilesOwnCoordinates()
    {
        // A cap that hangs from the plane z = 3, with the file's y flat.
        var cap = new ExactCap(2, 70, 1, 5);
        string file = Write(
            "drop.txt",
            Rows(cap.Points(80).Select(point => new Point3(point.X, 0, 3 - point.Y)), "{0} {1} {2}")
        );
        Wetting("measure", file, "--out", At("out")).Status.ShouldBe(0);
        string[] lines = File.ReadAllLines(At("out/contacts.csv"));
        lines[0].ShouldBe("x,y,z,angle,uncertainty,drop");
        double[] left =
        [
            .. lines[1]
                .Split(',')
                .Select(cell => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture)),
        ];
        left[..4].ShouldBe([5 - cap.HalfWidth, 0, 3, 70], 1e-4);
    }

    [TestCase("dissolved")]
    [TestCase("layer")]
    public void PictureIsDrawnWithoutADrop(string kind)
    {
        var frame = Measured(at => kind == "layer" ? Density(20.3 - at.Y) : 0.1);
        frame.Drops.ShouldBeEmpty();
        Reports.Pictures.MeasurePictures.Of(frame).ShouldContain("wall: y = 0");
    }

    private static MeasuredFrame InSpace(int wide, int high, Func<Point3, double> value, ReadingOptions options) =>
        Measured(
            [
                .. Enumerable
                    .Range(0, wide * wide * high)
                    .Select(k => value(new Point3((k % wide) + 0.5, (k / wide % wide) + 0.5, (k / wide / wide) + 0.5))),
            ],
            [high, wide, wide],
            options
        );
}
