using CsCheck;
using WettingReference.Shapes;
using WettingReference.Suite;

namespace WettingReference.Tests;

public class PatternedWallTests
{
    [Test]
    public void ContactPointPinsOnAnEdgeWhereverItLies() =>
        ForAll(Gen.Select(Gen.Double[0.22, 0.28], Gen.Double[0.22, 0.28]), 15, edges =>
        {
            var wall = new Wall { Angle = 140, Stripes = [new(0.5 - edges.Item1, 0.5 + edges.Item2, 40)] };
            var result = (HalfDisc(90, 64, Scheme.Corrected) with { Wall = wall }).Solve();
            result.Converged.ShouldBeTrue();
            result
                .Interface.Contacts.Select(contact => contact.X)
                .ShouldBe([0.5 - edges.Item1, 0.5 + edges.Item2], 5e-6);
        });

    [Test]
    public void StripeThinnerThanACellPins()
    {
        var wall = new Wall { Angle = 50, Stripes = [new(0.215, 0.22, 150), new(0.78, 0.785, 150)] };
        var problem = (HalfDisc(90, 64, Scheme.Corrected) with { Wall = wall }).With(
            "drop.half_width=0.27",
            "drop.angle=70"
        );
        problem.Solve().Interface.Footprint[0].Max.ShouldBe(0.78, 2e-5);
    }

    [Test]
    public void MixingEndsWhereThePlainFlowDoes() =>
        ForAll(Gen.Select(Gen.Double[0.45, 0.55], Gen.Double[0.1, 0.28], Gen.Double[70, 110]), 20, drop =>
        {
            var problem = SweepStudies
                .Striped(Scheme.Corrected, Geometry.Planar, 64, 3, 115, 65)
                .With("domain.mirror=false", "domain.size=[1, 0.625]") with
            {
                Drops =
                [
                    new Cap
                    {
                        Center = [drop.Item1],
                        HalfWidth = drop.Item2,
                        Angle = drop.Item3,
                    },
                ],
            };
            Result mixed = problem.Solve(),
                plain = problem.With("solver.mixing=false").Solve();
            (mixed.Converged, plain.Converged).ShouldBe((true, true));
            mixed.Energy.ShouldBe(plain.Energy, 1e-5);
            mixed.Interface.HalfWidth.ShouldBe(plain.Interface.HalfWidth, 1e-4);
        });

    [Test]
    public void DropLeavesTheMiddleUnlessItIsMirrored()
    {
        var free = CaseFile.Load(CasePath("symmetry-breaking"));
        free.Solve().Interface.Footprint[0].Min.ShouldBeGreaterThan(0.549);
        free.With("domain.mirror=true", "drop.center=0.5").Solve().Interface.Footprint[0].Middle.ShouldBe(0.5, 1e-12);
    }

    [Test]
    public void DropOnAStripeStretchesAlongItAndPinsOnItsEdges()
    {
        var result = new Simulation(CaseFile.Load("stripes-3d", "domain.cells=48")).RunOnItsOwnGrid(null, default);
        var (across, along) = (result.Interface.Footprint[0], result.Interface.Footprint[1]);
        result.Converged.ShouldBeTrue();
        new[] { across.Min, across.Max }.ShouldBe([0.37, 0.63], 0.02 / 48);

        // These are Surface Evolver's.
        along.Length.ShouldBe(0.678, 0.003);
        result.Interface.Height.ShouldBe(0.1307, 5e-4);
    }

    [Test]
    public void DropPinsOnTheRimOfADiscAsASphericalCap()
    {
        var result = HalfDisc(130, 48, Scheme.Corrected, Geometry.ThreeD)
            .With("domain.size=[1, 1, 0.5]", "wall.discs=[{center=[0.5, 0.5], radius=0.27, angle=40}]")
            .Solve();
        double angle = CapGeometry.Angle(Geometry.ThreeD, Math.PI / 96, 0.27);
        result.Interface.HalfWidth.ShouldBe(0.27, 0.25 / 48);
        result.Interface.ContactLines[0].Angles.ShouldAllBe(measured => Math.Abs(measured - angle) < 3);
    }

    [Test]
    public void MapGivesTheDropOfTheSameFunction()
    {
        static double Angle(double x, double y) =>
            100 - (20 * double.CosPi(2 * (x - 0.5))) - (10 * double.CosPi(2 * (y - 0.5)));
        double Height(Wall wall) =>
            (HalfDisc(90, 32, Scheme.Corrected, Geometry.ThreeD) with { Wall = wall }).Solve().Interface.Height;
        Height(new Wall { Angle = 90, Map = Field.FromFunction(Square(128), Angle) })
            .ShouldBe(Height(new Wall { Angle = 90, AngleFunction3D = Angle }), 1e-9);
    }

    [Test]
    public void SweepStartsFromTheCapsAndGoesBothWays()
    {
        var result = new Sweep(SweepStudies.Striped(Scheme.Corrected, Geometry.Planar, 96, 2, 120, 60)).Run();
        (result.Advancing[0].HalfWidth, result.Receding[0].HalfWidth).ShouldSatisfyAllConditions(
            start => start.Item1.ShouldBe(0.05, 1e-4),
            start => start.Item2.ShouldBe(0.35, 1e-4)
        );
        result
            .Advancing.Zip(result.Advancing.Skip(1))
            .ShouldAllBe(pair =>
                Math.Abs(pair.Second.Volume - pair.First.Volume - (Math.PI / 20 * Math.Pow(pair.First.HalfWidth, 2)))
                < 1e-12
            );
        result.Slips.Select(slip => slip.Advancing).ShouldBe([true, true, false, false]);
        result.Converged.ShouldBeTrue();
    }

    [Test]
    public void SweepWhoseDropLeavesTheWallHasNotConverged()
    {
        string[] changes =
        [
            "domain.cells=32",
            "solver.scheme=paper",
            "sweep.half_widths=[0.04, 0.12]",
            "sweep.volume_step=1",
            "wall.stripes=[{from=0.45, to=0.55, angle=165}]",
            "solver.tolerance=1e-6",
        ];
        var result = new Sweep(CaseFile.Load(CasePath("stripes"), changes)).Run();
        (result.Converged, result.Receding[^1].Outcome).ShouldBe((false, Outcome.LeftTheWall));
    }

    [Test]
    public void VolumeThatDoesNotRestIsMarked()
    {
        var result = new Sweep(
            CaseFile.Load(CasePath("stripes"), "domain.cells=48", "solver.max_steps=2", "sweep.volume_step=1")
        ).Run();
        result.Converged.ShouldBeFalse();
        result.Advancing.ShouldContain(point => point.Outcome == Outcome.OutOfSteps);
    }

    [TestCase("solver.end_time=1", "relaxes to rest")]
    [TestCase("liquid.volume=0.1", "relaxes to rest")]
    [TestCase("sweep.half_widths=[0.001, 0.3]", "below one cell")]
    public void SweepThatCannotBeTracedIsRefused(string change, string words) =>
        Refused(() => _ = new Sweep(CaseFile.Load(CasePath("stripes"), change)), words);

    [Test]
    public void SweepGivesEachKindOfWarningOnce() =>
        new Sweep(
            CaseFile.Load(
                CasePath("stripes"),
                "domain.cells=48",
                "solver.max_steps=2",
                "sweep.half_widths=[0.32, 0.34]"
            )
        )
            .Run()
            .Warnings.Where(warning => warning.Contains("Raise solver.max_steps"))
            .ShouldHaveSingleItem()
            .ShouldContain(", advancing: ");
}
