using WettingReference.Shapes;
using WettingReference.Suite;

namespace WettingReference.Tests;

/// <summary>The force balance of a state at rest, and the pressure, forces and bodies of a result.</summary>
public class EquilibriumTests
{
    private const string DistantBall = "solid=[{shape='ball', center=[0.06, 0.93], radius=0.05}]";

    [Test]
    public void DropOnACrestOfTheAngleIsUnstable([Values("solid=[]", DistantBall)] string solids) =>
        HalfDisc(90, 64, Scheme.Corrected)
            .With("wall.profile=[[0, 88], [0.5, 90], [1, 88]]", "drop.half_width=0.2", solids)
            .Solve()
            .Outcome.ShouldBe(Outcome.Unstable);

    [TestCase(0.2, Outcome.Unstable)]
    [TestCase(-0.2, Outcome.AtRest)]
    public void LightDropOnTopOfACylinderIsUnstableUnlessItHangs(double gravity, Outcome outcome) =>
        CaseFile
            .Load("cylinder-gravity", "domain.cells=64", "solid.center=[0.5, 0.5]", "solid.radius=0.2")
            .With("drop.radii=[0.12, 0.12]", "drop.center=[0.5, 0.72]", Invariant($"liquid.gravity={gravity}"))
            .Solve()
            .Outcome.ShouldBe(outcome);

    [TestCase(Geometry.Planar, 0.003)]
    [TestCase(Geometry.Planar, -1e-5)]
    [TestCase(Geometry.ThreeD, 0.003)]
    public void NothingHoldsADropOnASmoothWallAtTheLeastTilt(Geometry geometry, double tilt)
    {
        Result result = HalfDisc(110, 32, Scheme.Corrected, geometry)
            .With("liquid.gravity=1", Invariant($"liquid.tilt={tilt}"))
            .Solve();
        result.Outcome.ShouldBe(Outcome.Slides);
        result.Residuals.Force.ShouldBeGreaterThan(0.99 * result.Interface.Volume * Math.Abs(double.SinPi(tilt / 180)));
    }

    [Test]
    public void OffCentreDropStopsAndDoesNotCreep()
    {
        var run = new Simulation(Bench.Drop(Scheme.Corrected, 135, 32, offset: 0.0137).With("solver.mixing=false"));
        double earlier = 0;
        do
        {
            earlier = run.Outcome == Outcome.Running ? run.Interface.Contacts[0].X : earlier;
        } while (run.Step());

        run.Outcome.ShouldBe(Outcome.AtRest);
        run.Interface.Contacts[0].X.ShouldBe(earlier, 1e-9);
    }

    [Test]
    public void CapHasLaplacesPressureAndPutsNoForceOnTheWall([Values] Geometry geometry)
    {
        Result result = HalfDisc(90, 32, Scheme.Corrected, geometry).Solve();
        bool isPlanar = geometry == Geometry.Planar;
        result.Pressure.ShouldBe(isPlanar ? 4 : 8, 1e-3);

        // The contact line's pull and the pressure's push cancel. Each is 2 in the plane, and otherwise 2πR.
        result.Forces.Wall.ShouldAllBe(part => Math.Abs(part) < 1e-3 * (isPlanar ? 2 : Math.PI / 2));

        // The centroid of a half disc is at 4R/3π, and that of a hemisphere at 3R/8.
        LiquidBody body = result.Bodies.ShouldHaveSingleItem();
        body.Centroid.ShouldBe([.. Bench.CenterOf(geometry, 0), isPlanar ? 1 / (3 * Math.PI) : 3.0 / 32], 2e-5);
        result.Residuals.Angle.ShouldBeLessThan(0.05);
    }

    [Test]
    public void PapersSchemeShowsItsOwnResiduals()
    {
        Result result = HalfDisc(135, 64).Solve();

        // The curvature of an arc adds up to the turn of its tangent, which is twice the contact angle.
        result.Pressure.ShouldBe(
            2 * double.DegreesToRadians(result.Interface.Contacts[0].Angle) / result.Interface.Area,
            0.01
        );
        result.Residuals.Angle.ShouldBe(Math.Abs(result.Interface.Contacts[0].Angle - 135), 0.3);
    }

    [TestCase("tilt")]
    [TestCase("cylinder-gravity")]
    [TestCase("pillars")]
    [TestCase("bridge")]
    [TestCase("tube-rise")]
    [TestCase("wall-meniscus")]
    [TestCase("pedestal")]
    public void RunAgreesWithTheKnownForcesAndBodies(string name)
    {
        Result result = CaseFile.Load(name).Solve();
        KnownAnswer answer = Accuracy.Of(result).Answer;
        static IEnumerable<double> All(Forces forces) => forces.Solids.SelectMany(force => force).Concat(forces.Wall);
        All(result.Forces).ShouldBe(All(answer.Forces), 1e-4);
        result.Pressure.ShouldBe(answer.Pressure, 1e-4);
        result.Bodies.Single().Centroid.ShouldBe(answer.Bodies.Single().Centroid, 1e-6);
        result.Residuals.Force.ShouldBeLessThan(1e-4);
    }

    [Test]
    public void ForcesIn3DAddUpToTheWeight()
    {
        Case problem = RandomSpaceSolids.Make("bridge", 70, seed: 5, cells: 32).With("liquid.gravity=5");
        Result result = new Simulation(problem).RunOnItsOwnGrid(null, default);
        double[] total = [.. Enumerable.Range(0, 3).Select(axis => result.Forces.Solids.Sum(force => force[axis]))];
        total.ShouldBe([0, 0, -5 * result.Interface.Volume], 0.01 * 5 * result.Interface.Volume);
        result.Forces.Wall.ShouldBe([0, 0, 0]);
    }

    [Test]
    public void EachDropIsABodyWithItsOwnPressure([Values(Geometry.Planar, Geometry.ThreeD)] Geometry geometry)
    {
        bool isPlanar = geometry == Geometry.Planar;
        Cap At(double x, double radius) => new() { Center = isPlanar ? [x] : [x, 0.5], HalfWidth = radius };
        Case problem = HalfDisc(90, 48, Scheme.Corrected, geometry) with { Drops = [At(0.2, 0.13), At(0.7, 0.2)] };
        IReadOnlyList<LiquidBody> bodies = new Simulation(problem).ToResult().Bodies;
        double[] radii = [0.2, 0.13];
        bodies.Select(body => body.Centroid[0]).ShouldBe([0.7, 0.2], 1e-5);
        bodies.Select(body => body.Pressure).ShouldBe(radii.Select(radius => (isPlanar ? 1 : 2) / radius), 0.01);
        bodies
            .Select(body => body.Volume)
            .ShouldBe(radii.Select(radius => CapGeometry.Volume(geometry, radius, 90)), 1e-5);
    }

    [Test]
    public void SolidsThatAreChangedBetweenTwoRunsAreSeenAnew()
    {
        List<Solid> solids = [new PlaneSolid { Point = [0, 0.1], Normal = [0, 1] }];
        Case problem = HalfDisc(90, 32, Scheme.Corrected) with { Solids = solids };
        problem.Solve().Interface.Contacts[0].Y.ShouldBe(0.1, 1e-9);
        solids[0] = new PlaneSolid { Point = [0, 0.05], Normal = [0, 1] };
        problem.Solve().Interface.Contacts[0].Y.ShouldBe(0.05, 1e-9);
    }

    // At its foot this drop has a radius of three cells, so its continuations curl back up through the wall.
    [Test]
    public void HeavyDropOnACoarseGridGrowsNoBubble() =>
        HalfDisc(140, 32, Scheme.Corrected)
            .With("liquid.gravity=30", "drop.half_width=0.19544", "drop.center=0.513")
            .Solve()
            .ShouldSatisfyAllConditions(
                result => result.Outcome.ShouldBe(Outcome.AtRest),
                result => result.Events.ShouldBeEmpty()
            );
}
