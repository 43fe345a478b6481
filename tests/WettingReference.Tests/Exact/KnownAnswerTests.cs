using WettingReference.Shapes;
using WettingReference.Suite;

namespace WettingReference.Tests;

public class KnownAnswerTests
{
    [Test]
    public void RunThatIsFurtherFromItsAnswerThanItsUncertaintySaysSoOnce()
    {
        // The paper's scheme is of first order, so on 16 cells its error lies well between these two.
        const string Words = "further from the known answer";
        Result result = CaseFile.Load("cap-110", "domain.cells=16").Solve();
        JsonReport.Of(result.With(uncertainty: 0.1)).ShouldNotContain(Words);
        JsonReport.Of(result.With(uncertainty: 1e-6)).ShouldContain(Words);

        string warning = Accuracy.WarningsOf(result.With(uncertainty: 1e-6))[^1];
        Accuracy.WarningsOf(result.With(uncertainty: 1e-6, warning: warning)).Count(warning.Equals).ShouldBe(1);
    }

    [Test]
    public void CapsMatchTheirClosedForms([Values] Geometry geometry, [Values(5, 90, 170)] double degrees)
    {
        var answer = KnownAnswer.For(HalfDisc(degrees, geometry: geometry));
        var (sine, cosine, angle) = (
            double.SinPi(degrees / 180),
            double.CosPi(degrees / 180),
            double.DegreesToRadians(degrees)
        );
        bool planar = geometry == Geometry.Planar;
        double volume = planar ? Math.PI / 32 : Math.PI / 96;
        double r = planar
            ? Math.Sqrt(volume / (angle - (sine * cosine)))
            : Math.Cbrt(3 * volume / (Math.PI * (2 - (3 * cosine) + Math.Pow(cosine, 3))));
        answer.Volume.ShouldBe(volume, 1e-12);
        answer.Height.ShouldBe(r * (1 - cosine), 1e-11);
        answer.Pressure.ShouldBe((planar ? 1 : 2) / r, 1e-10);
        answer.Energy.ShouldBe((planar ? 2 : 3) * volume / r, 1e-11);
        (answer.Footprint[0].Max - answer.Center.X).ShouldBe(r * sine, 1e-11);
        answer
            .Outline(7)
            .ShouldAllBe(point => Math.Abs((point - new Point(answer.Center.X, -r * cosine)).Length - r) < 1e-10);
        answer
            .SignedDistance(new Point(answer.Center.X + 0.01, 0.6))
            .ShouldBe(r - new Point(0.01, 0.6 + (r * cosine)).Length, 1e-10);
    }

    [Test]
    public void DistancePastTheContactPointIsToThatPoint()
    {
        var acute = KnownAnswer.For(HalfDisc(60));
        acute
            .SignedDistance(new Point(acute.Footprint[0].Max + 0.04, 0.003))
            .ShouldBe(-Math.Sqrt(0.0016 + 0.000009), 1e-12);
        var obtuse = KnownAnswer.For(HalfDisc(150));
        obtuse.SignedDistance(new Point(obtuse.Footprint[0].Max - 0.04, 0)).ShouldBe(0.04, 1e-12);
    }

    // Surface Evolver and SciPy agree on these.
    [TestCase(Geometry.Planar, 0.212268710317, 0.274724235170)]
    [TestCase(Geometry.Axisymmetric, 0.2168468428, 0.2522935766)]
    [TestCase(Geometry.ThreeD, 0.2168468428, 0.2522935766)]
    public void GravityDropsMatchIndependentValues(Geometry geometry, double height, double halfWidth)
    {
        var answer = KnownAnswer.For(HalfDisc(geometry: geometry).With("liquid.gravity=40"));
        new[] { answer.Height, answer.HalfWidth }.ShouldBe([height, halfWidth], 1e-10);
    }

    [Test]
    public void WallCarriesTheDropsWeight(
        [Values(Geometry.Planar, Geometry.Axisymmetric)] Geometry geometry,
        [Values(-12, 5, 500)] double gravity,
        [Values(30, 100)] double degrees
    )
    {
        // The pressure on the footprint, less the pull of the contact line, is the weight.
        var answer = KnownAnswer.For(
            HalfDisc(degrees, geometry: geometry).With(Invariant($"liquid.gravity={gravity}"))
        );
        var (area, rim) =
            geometry == Geometry.Planar
                ? (2 * answer.HalfWidth, 2)
                : (Math.PI * answer.HalfWidth * answer.HalfWidth, 2 * Math.PI * answer.HalfWidth);
        ((answer.Pressure * area) - (rim * double.SinPi(degrees / 180))).ShouldBe(
            gravity * answer.Volume,
            1e-10 * (1 + Math.Abs(gravity))
        );
    }

    [Test]
    public void MovingEllipseMatchesAnIndependentSpectralSolution()
    {
        var problem = CaseFile.Load(CasePath("motion-60"));
        var answer = KnownAnswer.For(problem);
        new[] { answer.Height, answer.HalfWidth, answer.Volume }.ShouldBe(
            [0.135954739948, 0.227701412315, problem.Volume()],
            1e-10
        );
    }

    [Test]
    public void MotionEndsInTheCap([Values(0.22, 0.24, 1000)] double time) =>
        KnownAnswer
            .For(CaseFile.Load(CasePath("motion-60"), Invariant($"solver.end_time={time}")))
            .Height.ShouldBe(
                Math.Sqrt(CaseFile.Load(CasePath("motion-60")).Volume() / ((Math.PI / 3) - (Math.Sqrt(3) / 4))) / 2,
                1e-10
            );

    [Test]
    public void MotionWithoutVolumeCorrectionLosesAreaAtTwiceTheAngle()
    {
        var problem = CaseFile.Load(CasePath("motion-60"), "liquid.conserve_volume=false", "solver.end_time=0.01");
        KnownAnswer.For(problem).Volume.ShouldBe(problem.Volume() - (2 * Math.PI / 3 * 0.01), 1e-10);
    }

    [TestCase(Geometry.Planar, 0.0425)]
    [TestCase(Geometry.ThreeD, 0.0225)]
    public void HalfDiscAndHemisphereShrink(Geometry geometry, double square) =>
        KnownAnswer
            .For(HalfDisc(90, geometry: geometry).With("liquid.conserve_volume=false", "solver.end_time=0.01"))
            .Height.ShouldBe(Math.Sqrt(square), 1e-13);

    [TestCase("liquid.gravity=-40", "falls once gravity passes -21.0")]
    [TestCase("liquid.gravity=1e6", "puddle")]
    [TestCase("liquid.conserve_volume=false", "never rests")]
    [TestCase("solver.end_time=0.01", "starts at Young's angle")]
    [TestCase("wall.angle=90|liquid.conserve_volume=false|solver.end_time=1", "has vanished")]
    [TestCase("wall.profile=[[0.1, 60], [0.2, 70]]", "patterned wall")]
    public void MissingAnswerIsExplained(string changes, string words) =>
        Should
            .Throw<NoKnownAnswerException>(() => KnownAnswer.For(HalfDisc().With(changes.Split('|'))))
            .Message.ShouldContain(words);

    [Test]
    public void ManufacturedSourcesAreTheDifferencesOfTheSolution(
        [Values] Geometry geometry,
        [Values] FarBoundary far,
        [Values] bool linear
    )
    {
        const double E = 1e-4,
            T = 0.1;
        var heat = new ManufacturedHeat(geometry, far, Friction: 0.15, linear);
        Point3 x = new(E, 0, 0),
            y = new(0, E, 0),
            z = new(0, 0, E),
            at = new(0.3, 0.6, 0.4),
            foot = at with { Z = 0 };
        double First(Point3 p, Point3 step) => (heat.Value(p + step, T) - heat.Value(p - step, T)) / (2 * E);
        double Second(Point3 step) =>
            (heat.Value(at + step, T) - (2 * heat.Value(at, T)) + heat.Value(at - step, T)) / (E * E);
        double Rate(Point3 p) => (heat.Value(p, T + E) - heat.Value(p, T - E)) / (2 * E);
        double laplacian =
            Second(x) + Second(y) + Second(z) + (geometry == Geometry.Axisymmetric ? First(at, x) / at.X : 0);
        heat.Source(at, T).ShouldBe(Rate(at) - laplacian, 1e-6);
        heat.WallFlux(foot.InPlane, T).ShouldBe((0.15 * Rate(foot)) - First(foot, z), 1e-6);
        foreach (var (edge, normal) in new[] { (at with { X = 1 }, x), (at with { Z = 1 }, z) })
        {
            (far == FarBoundary.Dirichlet ? Rate(edge) : First(edge, normal)).ShouldBe(0, 1e-9);
        }
    }

    [Test]
    public void ExactLoopSlidesDownhillInEnergy(
        [Values(Geometry.Planar, Geometry.Axisymmetric)] Geometry geometry,
        [Values] bool advancing
    )
    {
        // The same loop by brute force: after each change of volume, creep on while the cap's energy falls.
        var problem = SweepStudies.Striped(Scheme.Corrected, geometry, 32, 3, 125, 55);
        var (loop, grid) = (StickSlipLoop.For(problem), problem.Domain.ToGrid());
        double Energy(double a, double volume)
        {
            double angle = double.DegreesToRadians(CapGeometry.Angle(geometry, volume, a)),
                r = a / Math.Sin(angle);
            return geometry == Geometry.Planar
                ? (2 * r * angle) - problem.Wall.CosineIntegral(new(0.5 - a, 0.5 + a), grid)
                : (2 * Math.PI * r * r * (1 - Math.Cos(angle))) - problem.Wall.CosineIntegral(new(0, a), grid);
        }

        double halfWidth = advancing ? 0.05 : 0.35,
            step = advancing ? 1e-4 : -1e-4,
            first = CapGeometry.Volume(geometry, halfWidth, 125);
        foreach (
            double volume in Enumerable
                .Range(1, 38)
                .Select(k => first * Math.Pow(geometry == Geometry.Planar ? 1.1 : 1.16, advancing ? k : -k))
        )
        {
            while (Energy(halfWidth + step, volume) < Energy(halfWidth, volume))
            {
                halfWidth += step;
            }

            loop.HalfWidth(volume, advancing).ShouldBe(halfWidth, 1.01e-4);
        }

        loop.Slips[0].Volume.ShouldBe(CapGeometry.Volume(geometry, 0.075, 125), 1e-12);
    }

    [Test]
    public void MirroredDropsHaveNoKnownAnswer()
    {
        Drop[] pair = [new Cap { Center = [0.25], HalfWidth = 0.1 }, new Cap { Center = [0.75], HalfWidth = 0.1 }];
        KnownAnswer.For(HalfDisc() with { Drops = pair }).Volume.ShouldBe(Math.PI / 100, 1e-12);
        Refused(() => KnownAnswer.For(HalfDisc().With("domain.mirror=true") with { Drops = pair }), "side by side");
    }

    [Test]
    public void VolumeThatOnlyTheGridKnowsGivesNoKnownAnswer()
    {
        var problem = HalfDisc(geometry: Geometry.ThreeD) with
        {
            Drops =
            [
                new Cap { Center = [0.4, 0.5], HalfWidth = 0.2 },
                new Cap { Center = [0.6, 0.5], HalfWidth = 0.2 },
            ],
        };
        Refused(() => KnownAnswer.For(problem), "Set liquid.volume");
        KnownAnswer.For(problem.With("liquid.volume=0.03")).Volume.ShouldBe(0.03, 1e-12);
    }
}
