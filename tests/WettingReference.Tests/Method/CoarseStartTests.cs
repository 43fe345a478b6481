using WettingReference.Method.Corrected;
using WettingReference.Method.Running;

namespace WettingReference.Tests;

/// <summary>The leap to a coarser grid's state at rest saves steps, and changes nothing else.</summary>
public class CoarseStartTests : WithScratchFolder
{
    private static readonly Case OffCentre = HalfDisc(110, cells: 40, Scheme.Corrected, Geometry.ThreeD)
        .With("domain.size=[1, 0.8, 0.5]") with
    {
        Drops = [new Cap { Center = [0.437, 0.411], HalfWidth = 0.25 }],
    };

    [Test]
    public void DropRestsAsTheExactCapWhereItWasPut()
    {
        Result result = OffCentre.Solve();

        // A cap of 110° with a hemisphere's volume: R³ (2 − 3 cos θ + cos³θ) = 2 · 0.25³.
        double cosine = double.CosPi(110.0 / 180);
        double radius = 0.25 * Math.Cbrt(2 / (2 - (3 * cosine) + Math.Pow(cosine, 3)));
        result.Outcome.ShouldBe(Outcome.AtRest);
        result.Interface.Height.ShouldBe(radius * (1 - cosine), 5e-5);
        result.Interface.Footprint[0].Middle.ShouldBe(0.437, 2e-4);
        result.Interface.Footprint[1].Middle.ShouldBe(0.411, 2e-4);

        // The first step goes the whole way from the hemisphere's height, and the next has next to nothing to do.
        result.History[1].Change.ShouldBe((radius * (1 - cosine)) - 0.25, 5e-3);
        result.History[2].Change.ShouldBeLessThan(5e-4);
    }

    [Test]
    public void CheckpointBeforeTheLeapTakesItToo()
    {
        var run = new Simulation(OffCentre);
        Checkpoint.Save(run, At("checkpoint"));
        Simulation resumed = Checkpoint.ResumeRun(OffCentre, At("checkpoint"));
        run.Step();
        resumed.Step();
        resumed.Field.ToArray().ShouldBe(run.Field.ToArray());
    }

    [Test]
    public void FirstShapeThatTheCoarseGridCannotSeeIsSteppedAsUsual()
    {
        Case problem = OffCentre with { Drops = [new Cap { Center = [0.425, 0.425], HalfWidth = 0.02 }] };
        problem = problem.With("liquid.volume=0.033");
        CoarseStart.Suits(StateOf(problem)).ShouldBeTrue();
        CoarseStart.Rest(StateOf(problem), dt: 1e-3).ShouldBeNull();
    }

    [TestCase("solver.mixing=false")]
    [TestCase("solver.end_time=0.1")]
    [TestCase("liquid.gravity=-5")]
    [TestCase("wall.stripes=[{from=0.3, to=0.4, angle=60}]")]
    [TestCase("domain.cells=20")]
    [TestCase("domain.cells=50")]
    public void NoLeapWhereTheWayMattersOrTheGridDoesNotHalve(string change)
    {
        Case problem = OffCentre.With(change);
        CoarseStart.Suits(StateOf(problem)).ShouldBeFalse();
    }

    private static CorrectedState StateOf(Case problem) => (CorrectedState)new Simulation(problem).State;
}
