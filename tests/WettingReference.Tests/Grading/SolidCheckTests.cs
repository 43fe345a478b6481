using WettingReference.Grading;
using WettingReference.Import;
using WettingReference.Measuring;
using WettingReference.Reports.Pictures;
using WettingReference.Shapes;

namespace WettingReference.Tests;

/// <summary>Grades drops on solids. The specimens are real output, or circles and spheres from their formulas, in a box of 64 cells.</summary>
public class SolidCheckTests
{
    private static readonly Point3 Upright = new(0, 1, 0);
    private static readonly SeatedDrop OnCylinder = new(SolidShape.Ball, 2, 60, new Point3(32, 24, 0), Upright, 15, 14);
    private static readonly SeatedDrop OnIncline = new(
        SolidShape.Plane,
        2,
        70,
        new Point3(32, 24, 0),
        new Point3(-0.6, 0.8, 0),
        0,
        16
    );
    private static readonly SeatedDrop InSlit = new(SolidShape.Tube, 2, 40, new Point3(32, 30.3, 0), Upright, 20, 0);

    // A separate program gives these distances, after a slide or a turn is fitted away, and these angles.
    [TestCase("incline60", new[] { 5.11e-3, 2.93e-3, 1.97e-3 }, new[] { 58.88, 59.20, 59.33 })]
    [TestCase("cylinder60", new[] { 1.14e-2, 6.68e-3, 8.51e-3 }, new[] { 55.71, 57.36, 57.33 })]
    public void BasiliskOnEmbeddedSolids(string folder, double[] distances, double[] angles)
    {
        Case problem = CaseFile.Load(Data($"basilisk/{folder}/case.toml"));
        var options = new CheckOptions { Origin = [-0.5, 0], MinOrder = 1.5 };
        Specimen Read(int cells) => ForeignFile.Read(Data($"basilisk/{folder}/liquid_N{cells}.dat"), problem, options);
        CheckReport report = Check.Run(problem, [Read(32), Read(64), Read(128)], options);
        report.Levels.Zip(distances, (level, distance) => level.Hausdorff / distance).ShouldBe([1, 1, 1], 0.01);
        report.Levels.Select(level => 60 + level.AngleError).ShouldBe(angles, 0.1);
        report.Levels[0].Reading.ShouldContain("stray facets inside the solid");
        report.Passed.ShouldBeFalse();
        HtmlReport
            .Of(report)
            .ShouldContain(Invariant($"rgb({SolidPicture.Stone.R},{SolidPicture.Stone.G},{SolidPicture.Stone.B})"));
    }

    [Test]
    public void OpenFoamSlit()
    {
        Case problem = CaseFile.Load(Data("openfoam/slit40/case.toml"));
        var options = new CheckOptions { MaxError = 1e-4 };
        CheckLevel level = Check
            .Run(problem, [ForeignFile.Read(Data("openfoam/slit40"), problem, options)], options)
            .Levels[0];
        (40 + level.AngleError).ShouldBe(43.02, 0.7);
        level.VolumeError.ShouldBe(0, 2e-3);
    }

    [TestCase("turned")]
    [TestCase("slid")]
    [TestCase("meniscus")]
    public void ChordsConvergeAtSecondOrderWhereverTheDropHasGone(string kind)
    {
        var (exact, moved) = kind switch
        {
            "turned" => (OnCylinder, OnCylinder with { Up = new Point3(0.6, 0.8, 0) }),
            "slid" => (OnIncline, OnIncline with { Origin = OnIncline.Origin + new Point3(4, 3, 0) }),
            _ => (InSlit, InSlit),
        };
        Dataset[] files =
        [
            .. new[] { 2, 1, 0.5 }.Select(cell => Dataset.OfElements("chords", moved.Interface(cell: cell))),
        ];
        CheckReport report = Grade(exact, files, new() { MinOrder = 1.9 });
        report.Failures.ShouldBeEmpty();
        report.Levels[^1].AngleError.ShouldBe(0, 0.01);
        if (kind == "slid")
        {
            (report.Levels[^1].Slide - new Point(4, 3)).Length.ShouldBeLessThan(1e-3);
        }
    }

    [Test]
    public void PerfectFieldsArePerfect(
        [Values("cylinder", "incline", "slit")] string solid,
        [Values("fractions", "density", "labels")] string kind
    )
    {
        SeatedDrop exact = Named(solid);
        double Value(Point3 at) =>
            kind switch
            {
                "fractions" => exact.Depth(at) > 0 ? 0 : exact.Fraction(at),
                "density" => exact.Depth(at) > 0 ? double.NaN : Lattices.Density(exact.Field(at)),
                _ => exact.Depth(at) > 0 ? 2 : Math.Max(0, Math.Sign(exact.Field(at))),
            };
        CheckReport report = Grade(exact, [Field(Value)], new() { MaxError = 0.3 });
        report.AtRoundingLevel.ShouldBeTrue();
        report.Warnings.ShouldBeEmpty();
    }

    [Test]
    public void ErrorsAreThoseOfTheFormulas([Values(2, 3)] int axes)
    {
        SeatedDrop exact =
            axes == 2
                ? OnCylinder
                : OnCylinder with
                {
                    Axes = 3,
                    Origin = new Point3(32, 32, 24),
                    Up = Point3.Along(2),
                };
        SeatedDrop other = exact with
        {
            Angle = 66,
            DropRadius = 13.5,
            Up = axes == 2 ? exact.Up : new Point3(0.36, 0.48, 0.8),
        };
        Point3[] points = [.. other.Interface(cell: 0.25).SelectMany(element => element.Corners).Distinct()];
        CheckLevel level = Grade(
            exact,
            [new Dataset("points") { Points = points }],
            new() { Format = FileFormat.Points }
        ).Levels[0];

        // The contact point lies at the angle turn − θ from the ball's top. The energy is area − cos θ_Y · wetted area.
        double Wetted(SeatedDrop drop) => drop.Turn - double.DegreesToRadians(drop.Angle);
        double Area(double radius, double turn) =>
            axes == 2 ? 2 * radius * turn : 2 * Math.PI * radius * radius * (1 - Math.Cos(turn));
        double Energy(SeatedDrop drop) => Area(drop.Radius, drop.Turn) - (0.5 * Area(15, Wetted(drop)));
        level.AngleError.ShouldBe(6, 1e-3);
        level.FootprintError.ShouldBe(15 * (Wetted(other) - Wetted(exact)), 1e-3);
        level.VolumeError.ShouldBe((other.Volume / exact.Volume) - 1, 1e-3);
        (level.EnergyError / (Energy(other) - Energy(exact))).ShouldBe(1, 0.02);
    }

    [TestCase("cylinder-gravity")]
    [TestCase("fibre")]
    [TestCase("tube-rise")]
    public void AngleIsRightWhereTheInterfaceIsNoCircle(string name)
    {
        Case problem = CaseFile.Load(CasePath(name));
        var other = KnownAnswer.For(problem with { Wall = problem.Wall with { Angle = problem.Wall.Angle + 5 } });
        double[] values = [.. other.Outline(100).SelectMany(point => new[] { point.X, point.Y })];
        Specimen specimen = Specimen.FromArray("other", values, [100, 2], problem, new());
        Check.Run(problem, [specimen], new() { MaxError = 1 }).Levels[0].AngleError.ShouldBe(5, 0.01);
    }

    [TestCase("grown", "half a cell")]
    [TestCase("shifted", "half a cell")]
    [TestCase("wider", "half a cell")]
    [TestCase("steps", "staircase")]
    [TestCase("mask", "staircase")]
    [TestCase("mean", "mean level")]
    [TestCase("vapour", "through the vapour")]
    [TestCase("angle", "at 68.0°, not 60°")]
    [TestCase("half", "--mirror")]
    [TestCase("stray", "stray points")]
    [TestCase("far", "--origin")]
    public void EachMistakeIsNamed(string mistake, string words)
    {
        Dataset Chords(SeatedDrop drop) => Dataset.OfElements("chords", drop.Interface(beyond: 1));
        SeatedDrop Like(SeatedDrop exact, SeatedDrop other) =>
            other with
            {
                DropRadius = Roots.Between(radius => (other with { DropRadius = radius }).Volume - exact.Volume, 8, 60),
            };
        SeatedDrop sticking = Like(OnIncline, OnIncline with { Angle = 80 });
        var (exact, data) = mistake switch
        {
            "grown" => (OnCylinder, Chords(Like(OnCylinder, OnCylinder with { SolidRadius = 15.5 }))),
            "shifted" => (OnIncline, Chords(OnIncline with { Origin = OnIncline.Origin - (0.5 * OnIncline.Up) })),
            "wider" => (InSlit, Chords(AtLevel(InSlit with { SolidRadius = 20.5 }, MeanLevel(InSlit)))),
            "steps" => (
                OnIncline,
                Chords(Like(OnIncline, OnIncline with { Angle = 70 + double.RadiansToDegrees(Math.Asin(0.6)) }))
            ),
            "mask" => (OnIncline, Field(at => sticking.Depth(at) > 0 ? double.NaN : sticking.Fraction(at))),
            "mean" => (InSlit, Chords(InSlit with { Origin = InSlit.Origin with { Y = MeanLevel(InSlit) } })),
            "vapour" => (OnCylinder, Chords(Like(OnCylinder, OnCylinder with { Angle = 120 }))),
            "angle" => (OnCylinder, Chords(Like(OnCylinder, OnCylinder with { Angle = 68 }))),
            "half" => (
                OnCylinder,
                Dataset.OfElements("half", OnCylinder.Interface().Where(chord => chord.Centroid.X > 32))
            ),
            "stray" => (
                OnCylinder,
                Dataset.OfElements("more", [.. OnCylinder.Interface(), Triangle.Segment(new(5, 55), new(6, 55))])
            ),
            _ => (OnCylinder, Chords(OnCylinder with { Origin = new Point3(-40, 24, 0) })),
        };
        Grade(exact, [data], new() { MaxError = 0.01, Spacings = [1] })
            .Hints.ShouldHaveSingleItem()
            .ShouldContain(words);
    }

    // The case's solid then cuts off the ends of the outline.
    [TestCase("cylinder", "solid.radius=0.2421875")]
    [TestCase("incline", "solid.point=[0.5,0.3913]")]
    [TestCase("slit", "solid.radius=0.3078125")]
    public void SolidHalfACellBackIsNamed(string name, string moved)
    {
        Case problem = CaseFile.Load(name, "wall.angle=118");
        HintOn(problem, KnownAnswer.For(problem.With(moved)).Outline(128), 1.0 / 64)
            .ShouldContain("too far back, which is about half a cell");
    }

    [Test]
    public void ArcWithItsApexAtJurinsHeightIsNamed([Values(30, 50, 80)] double degrees)
    {
        // Gründing's slit has the half-width 5 mm, and its middle at 7.5 mm.
        double radius = 0.005 / double.CosPi(degrees / 180);
        double jurin = 0.04 / (83.1 * 4.17 * radius);
        Point At(double x) => new(0.0075 + x, jurin + radius - Math.Sqrt((radius * radius) - (x * x)));
        Point[] arc = [.. Enumerable.Range(-32, 65).Select(k => At(0.005 * k / 32))];
        HintOn(CaseFile.Load("slit-gruending", Invariant($"wall.angle={degrees}")), arc, 0.005 / 32)
            .ShouldContain("Jurin");
    }

    [Test]
    public void ForgottenOriginIsNamed([Values("incline60", "cylinder60")] string folder) =>
        Wetting(
            "check",
            Data($"basilisk/{folder}/case.toml"),
            Data($"basilisk/{folder}/liquid_N32.dat"),
            "--max-error",
            "0.01"
        )
            .Output.ShouldContain("give --origin");

    [Test]
    public void ThinDropIsNotTakenForAFilm()
    {
        // It is 4.3 cells thick.
        SeatedDrop thin = OnIncline with { Angle = 30, DropRadius = 32 };
        CheckReport report = Grade(thin, [Field(at => Math.Tanh(thin.Field(at) / 1.5))], new() { MaxError = 0.05 });
        report.Failures.ShouldBeEmpty();
    }

    [Test]
    public void HalfIsCompleted()
    {
        Dataset half = Dataset.OfElements("half", InSlit.Interface().Where(chord => chord.Centroid.X < 32));
        Grade(InSlit, [half], new() { MaxError = 0.01, Mirror = true }).Failures.ShouldBeEmpty();
    }

    private static string HintOn(Case problem, IReadOnlyList<Point> outline, double spacing)
    {
        var options = new CheckOptions { MaxError = 1e-9, Spacings = [spacing] };
        double[] values = [.. outline.SelectMany(point => new[] { point.X, point.Y })];
        Specimen specimen = Specimen.FromArray("outline", values, [outline.Count, 2], problem, options);
        return Check.Run(problem, [specimen], options).Hints.ShouldHaveSingleItem();
    }

    private static SeatedDrop Named(string solid) =>
        solid switch
        {
            "cylinder" => OnCylinder,
            "incline" => OnIncline,
            _ => InSlit,
        };

    // The rim's level, less the circle's segment spread over the width.
    private static double MeanLevel(SeatedDrop meniscus)
    {
        var segment = new ExactCap(2, 90 - meniscus.Angle, -meniscus.Radius, 0);
        return meniscus.Origin.Y + segment.Height - (segment.Volume / (2 * meniscus.SolidRadius));
    }

    private static SeatedDrop AtLevel(SeatedDrop meniscus, double level) =>
        meniscus with
        {
            Origin = meniscus.Origin + ((level - MeanLevel(meniscus)) * Upright),
        };

    private static Dataset Field(Func<Point3, double> value) =>
        new("field")
        {
            Lines = [Dataset.Line(0, 1, 65), Dataset.Line(0, 1, 65), [0]],
            Arrays = [new DataArray("phi", OnCells: true, () => Lattices.Values(value, 64, 64))],
        };

    // The case starts from the exact drop itself, and so has its volume.
    private static CheckReport Grade(SeatedDrop exact, Dataset[] files, CheckOptions options)
    {
        double[] Of(Point3 point) => [.. Enumerable.Range(0, exact.Axes).Select(axis => point[axis])];
        Solid solid = exact.Shape switch
        {
            SolidShape.Ball => new BallSolid { Center = Of(exact.Origin), Radius = exact.SolidRadius },
            SolidShape.Plane => new PlaneSolid { Point = Of(exact.Origin), Normal = Of(exact.Up) },
            _ => new TubeSolid { Radius = exact.SolidRadius },
        };
        Drop drop =
            exact.Shape == SolidShape.Tube
                ? new Layer { Height = MeanLevel(exact) }
                : new Ellipse { Center = Of(exact.Center), Radii = [.. Enumerable.Repeat(exact.Radius, exact.Axes)] };
        var problem = new Case
        {
            Domain = new Domain
            {
                Geometry = exact.Axes == 2 ? Geometry.Planar : Geometry.ThreeD,
                Size = [.. Enumerable.Repeat(64.0, exact.Axes)],
            },
            Wall = new Wall { Angle = exact.Angle },
            Solids = [solid],
            Drops = [drop],
        };
        return Check.Run(
            problem,
            [.. files.Select(file => new Placement(problem, options).Read(new Source("file", _ => file), null))],
            options
        );
    }
}
