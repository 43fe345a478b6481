using WettingReference.Grading;

namespace WettingReference.Tests;

/// <summary>The measures and the options of a grade, in every geometry.</summary>
public class GradedMeasureTests
{
    private static readonly CheckOptions Loose = new() { MaxError = 1 };

    [Test]
    public void ContactAngleErrorIsTheLocalOneOnAFlatWallToo([Values] Geometry geometry)
    {
        Case problem = HalfDisc(110, geometry: geometry).With("liquid.gravity=60");
        KnownAnswer other = KnownAnswer.For(problem.With("wall.angle=120"));
        double[] values =
            geometry == Geometry.ThreeD
                ? [.. other.Surface().Vertices.SelectMany(point => new[] { point.X, point.Y, point.Z })]
                : [.. other.Outline(300).SelectMany(point => new[] { point.X, point.Y })];
        int width = problem.Domain.Size.Count;
        var report = Grade(problem, values, [values.Length / width, width], new() { MaxError = 1e-3 });
        report.Levels[0].ContactAngleError.ShouldBe(10, 0.05);
        report.Hints[0].ShouldContain("at 120.0°");
    }

    [Test]
    public void FinePolygonOnAHeavyDropHasItsVolumeEnergyAndWidth(
        [Values(Geometry.Planar, Geometry.Axisymmetric)] Geometry geometry,
        [Values] bool asSegments
    )
    {
        var problem = HalfDisc(110, geometry: geometry).With("liquid.gravity=40");
        var points = KnownAnswer.For(problem).Outline(300);
        double[] values =
        [
            .. (
                asSegments ? points.Zip(points.Skip(1)).SelectMany(side => new[] { side.First, side.Second }) : points
            ).SelectMany(point => new[] { point.X, point.Y }),
        ];
        var level = Grade(problem, values, asSegments ? [299, 2, 2] : [300, 2], Loose).Levels[0];

        // Chords cost the square of the angle that each turns by, which is about 1e-4.
        new[] { level.VolumeError, level.EnergyError, level.FootprintError }.ShouldBe([0, 0, 0], 1e-4);
        level.Partial.ShouldBeFalse();
    }

    [Test]
    public void PolygonRoundAFloatingDropIsClosed()
    {
        var problem = HalfDisc().With("drop=[{shape='ellipse', center=[0.5, 0.5], radii=[0.2, 0.2]}]");
        double[] values =
        [
            .. Enumerable
                .Range(0, 24)
                .Select(k => double.SinCosPi((k + 0.3) / 12))
                .SelectMany(at => new[] { 0.5 + (0.2 * at.CosPi), 0.5 + (0.2 * at.SinPi) }),
        ];
        var level = Grade(problem, values, [24, 2], Loose).Levels[0];
        level.VolumeError.ShouldBe((12 * double.SinPi(1.0 / 12) / Math.PI) - 1, 1e-10);
        level.Hausdorff.ShouldBe(0.2 * (1 - double.CosPi(1.0 / 24)), 1e-10);
    }

    [Test]
    public void OctahedronsTopHasItsOwnVolumeEnergyAndWidth([Values] WallSide side)
    {
        // A pyramid of half-diagonal and height R: V = 2R³/3, area 2√3 R², base 2R², and ∫ z dV = R⁴/6.
        const double R = 0.25;
        var problem = HalfDisc(60, geometry: Geometry.ThreeD).With("liquid.gravity=8");
        var exact = KnownAnswer.For(problem);
        Point3 Foot(int k) => new(0.55 + (R * double.CosPi(k / 2.0)), 0.46 + (R * double.SinPi(k / 2.0)), 0);
        double[] values =
        [
            .. Enumerable
                .Range(0, 4)
                .SelectMany(k => new[] { Foot(k), Foot(k + 1), new(0.55, 0.46, R) })
                .SelectMany(at =>
                    side switch
                    {
                        WallSide.Top => [at.X, at.Y, 1 - at.Z],
                        WallSide.Left => [at.Z, at.X, at.Y],
                        WallSide.Right => [1 - at.Z, at.X, at.Y],
                        _ => new[] { at.X, at.Y, at.Z },
                    }
                ),
        ];
        var level = GradeAgainst(
            Specimen.FromArray("pyramid", values, [4, 3, 3], problem, Loose with { Wall = side }),
            Reference.Exact(exact),
            problem
        );
        new[] { level.Slide.X, level.Slide.Y }.ShouldBe([0.05, -0.04], 1e-4);
        ((1 + level.VolumeError) * exact.Volume).ShouldBe(2 * R * R * R / 3, 1e-12);
        (level.EnergyError + exact.Energy).ShouldBe(
            (2 * Math.Sqrt(3) * R * R) - (R * R) + (8 * R * R * R * R / 6),
            1e-12
        );
        (level.FootprintError + exact.HalfWidth).ShouldBe(R * Math.Sqrt(2 / Math.PI), 1e-12);
    }

    [TestCase(Geometry.Planar, false)]
    [TestCase(Geometry.Planar, true)]
    [TestCase(Geometry.Axisymmetric, false)]
    [TestCase(Geometry.ThreeD, false)]
    public void FractionsAddUpToTheVolume(Geometry geometry, bool half)
    {
        // A ramp one cell wide holds the volume of a sharp drop to (h/R)²/4, on cell centres.
        int[] shape = geometry == Geometry.ThreeD ? [24, 24, 24] : [24, half ? 12 : 24];
        Point3 center =
            geometry == Geometry.ThreeD
                ? new(0.5, 0.5, 0)
                : new(half || geometry == Geometry.Axisymmetric ? 0 : 0.5, 0, 0);
        Point3 shift = new(1.0 / 48, 1.0 / 48, geometry == Geometry.ThreeD ? 1.0 / 48 : 0);
        var field = Field.FromFunction(Grid.OfArray(shape, 1.0 / 24, geometry), (x, y, z) =>
            Math.Clamp(0.5 + (24 * (0.25 - (new Point3(x, y, z) + shift - center).Length)), 0, 1)
        );
        var specimen = Specimen.FromArray(
            "fractions",
            field.ToArray(),
            shape,
            HalfDisc(90, geometry: geometry),
            Loose with
            {
                Mirror = half,
            }
        );
        (specimen.Volume.Value / (geometry == Geometry.Planar ? Math.PI / 32 : Math.PI / 96)).ShouldBe(1, 0.01);
    }

    [TestCase(33, 17, 0, "on nodes;")]
    [TestCase(32, 16, 0.5, "on cell centres;")]
    public void ShapeOfAMatrixTellsItsCentering(int columns, int rows, double shift, string reading)
    {
        var problem = HalfDisc(90).With("domain.size=[1, 0.5]");
        double Value(int i, int j) => double.Hypot(((i + shift) / 32) - 0.5, (j + shift) / 32) - 0.25;
        double[] upright = [.. Enumerable.Range(0, rows * columns).Select(k => Value(k % columns, k / columns))],
            sideways = [.. Enumerable.Range(0, rows * columns).Select(k => 3 + Value(k / rows, k % rows))];
        CheckReport[] reports =
        [
            Grade(problem, upright, [rows, columns], Loose),
            Grade(
                problem,
                sideways,
                [columns, rows],
                Loose with
                {
                    Wall = WallSide.Left,
                    Scale = 1e-3,
                    Field = FieldKind.LevelSet,
                    Level = 3,
                }
            ),
        ];
        foreach (var level in reports.Select(report => report.Levels[0]))
        {
            level.Reading.ShouldContain($"{reading} a level set, liquid below");
            level.Spacing.ShouldBe(1.0 / 32, 1e-15);
            level.Error.ShouldBeLessThan(1e-4);
        }
    }

    [Test]
    public void OptionsThatMakeNoSenseAreRefused()
    {
        void Refuses(CheckOptions options, string words, Geometry geometry = Geometry.Planar) =>
            Refused(
                () =>
                    Check.Run(
                        HalfDisc(geometry: geometry),
                        [Specimen.FromArray("points", [0.1, 0, 0.2, 0.1, 0.3, 0], [3, 2], HalfDisc(), Loose)],
                        options
                    ),
                words
            );
        Refuses(new() { MinOrder = double.NaN }, "least order");
        Refuses(new() { MaxError = 0 }, "greatest error");
        Refuses(new() { Scale = -1 }, "scale");
        Refuses(new() { Level = double.NaN }, "level");
        Refuses(new() { Spacings = [0] }, "positive spacing");
        Refuses(new() { Origin = [0, double.NaN] }, "origin");
        Refuses(new() { Origin = [0] }, "origin");
        Refuses(new() { Mirror = true }, "half a drop already", Geometry.Axisymmetric);
        Refused(() => Check.Run(HalfDisc(), [], Loose), "nothing to grade");
        Refused(() => Grade(HalfDisc(), new double[25], [5, 5], Loose), "every value is 0");
        Refused(() => Grade(HalfDisc(), new double[20], [5, 4], Loose), "at least 5 values");
    }

    [Test]
    public void SlideIsAnErrorOnAWallThatIsNotUniform()
    {
        var problem = HalfDisc(90);
        var moved = Specimen.FromArray(
            "moved",
            [.. CheckTests.Arc(90, Math.PI / 32, 100, center: 0.52).SelectMany(point => new[] { point.X, point.Y })],
            [101, 2],
            problem,
            Loose
        );
        var level = GradeAgainst(
            moved,
            Reference.Exact(KnownAnswer.For(problem)),
            problem.With("wall.stripes=[{from=0, to=0.1, angle=60}]")
        );
        level.Error.ShouldBe(0.02, 1e-9);
    }

    private static CheckLevel GradeAgainst(Specimen specimen, Reference reference, Case problem) =>
        new Grader(reference, problem, default).Grade(specimen, null);

    private static CheckReport Grade(Case problem, double[] values, int[] shape, CheckOptions options) =>
        Check.Run(problem, [Specimen.FromArray("data", values, shape, problem, options)], options);
}
