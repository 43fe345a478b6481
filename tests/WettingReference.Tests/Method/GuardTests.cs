using WettingReference.Method;
using WettingReference.Method.Corrected;
using WettingReference.Method.Distance;
using WettingReference.Method.Equilibrium;
using WettingReference.Method.Paper;
using WettingReference.Method.Running;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;
using WettingReference.Shapes.Plane;

namespace WettingReference.Tests;

/// <summary>Guards of the fast solver, each on a made-up state that needs it.</summary>
public class GuardTests
{
    // The flow raises a half disc's field by r, then by ρr, ρ²r and so on, so it would rest at r / (1 − ρ).
    // The disc has R = 1/4, and so a thickness V/A of 1/8.
    [TestCase(0.001, 1e-4, 0.5, 2e-4, TestName = "MixingLeapsToRest")]
    [TestCase(0.001, 2e-3, 0.9, 1.9 * 2e-3, TestName = "MixingLeavesAFastDropToTheFlow")]
    [TestCase(0.1, 1e-2, 0.9, 1.9e-2, TestName = "MixingLeavesADropFarFromRestToTheFlow")]
    [TestCase(0.001, 1e-4, 1.5, (2.5 + 4.5) * 1e-4, TestName = "MixingLeapsAwayFromAnUnstableState")]
    [TestCase(0.001, 1e-4, -5, -4e-4, TestName = "MixingForgetsAPastThatASlipHasMadeStale")]
    [TestCase(0.1, 5e-3, 0.99, (1.99 * 5e-3) + (0.25 / 64), TestName = "MixingLeapsAQuarterOfACellAtMost")]
    public void Mixing(double dt, double first, double ratio, double expected) =>
        RiseAfterMixing(HalfDisc(90, 64, Scheme.Corrected), dt, first, ratio, turns: 2).ShouldBe(expected, 1e-7);

    [Test]
    public void MixingGoesHalfWayToTheEdgeOfAStripe()
    {
        // The unmixed step has raised the field by 0.0019, and the edge is 0.004 from the contact point.
        var problem = HalfDisc(90, 64, Scheme.Corrected).With("wall.stripes=[{from=0.754, to=0.9, angle=140}]");
        RiseAfterMixing(problem, dt: 0.1, first: 1e-3, ratio: 0.9, turns: 2).ShouldBe(0.0019 + (0.004 / 2), 1e-7);
    }

    [Test]
    public void MixingSurvivesResidualsThatAreParallel() =>
        RiseAfterMixing(HalfDisc(90, 64, Scheme.Corrected), dt: 0.001, first: 1e-4, ratio: 0.5, turns: 8)
            .ShouldBe(2e-4, 1e-7);

    [Test]
    public void RunThatSwingsButStillConvergesHasNotStalled() =>
        Stalled(change: step => Math.Pow(0.99, step), energy: step => step % 2).ShouldBe(Outcome.Running);

    [Test]
    public void RunThatSwingsButLosesEnergyHasNotStalled() =>
        Stalled(change: _ => 1, energy: step => (step % 2) - (0.5 * step)).ShouldBe(Outcome.Running);

    [Test]
    public void RunThatSwingsOnceHasNotStalled() =>
        Stalled(change: _ => 1, energy: step => Math.Abs(step - 96)).ShouldBe(Outcome.Running);

    [TestCase(1e-2, 1e-2)]
    [TestCase(1e-5, 0)]
    public void OnlyASlowSlideIsSetAside(double cells, double counted)
    {
        State state = new Simulation(HalfDisc(90, 64)).State;
        Field after = state.SignedDistance().Copy();
        VectorLoops.AddScaled(after.Values, 1, Circle(Square(64), 0.5 + (cells / 64), 0, 0.25).Values);
        VectorLoops.AddScaled(after.Values, -1, Circle(Square(64), 0.5, 0, 0.25).Values);
        (64 * new PaperChange(state).To(after)).ShouldBe(counted, cells / 100);
    }

    [TestCase(1e-7, Outcome.AtRest)]
    [TestCase(1e-9, Outcome.Running)]
    public void JitterIsRestOnlyWithinTheGridsError(double gridsError, Outcome outcome) =>
        Judged(HalfDisc(), 30, change: step => 1e-8 * (1 + (step % 2)), energy: _ => 1, gridsError).ShouldBe(outcome);

    [Test]
    public void SlowFlowIsNoJitter([Values(0.999, 1.001)] double ratio) =>
        Judged(HalfDisc(), 30, change: step => 1e-8 * Math.Pow(ratio, step), energy: _ => 1, gridsError: 1e-6)
            .ShouldBe(Outcome.Running);

    [Test]
    public void StallIsToldFromASlowFlowAndFromATremor()
    {
        Stalled(change: _ => 1e-3, energy: step => step % 2).ShouldBe(Outcome.Stalled);
        Stalled(change: _ => 1e-3, energy: step => -1e-9 * step).ShouldBe(Outcome.Running);
        Stalled(change: _ => 1e-6, energy: step => step % 2).ShouldBe(Outcome.AtRest);
    }

    [Test]
    public void PlaneThroughAFootIsNoInterfaceFarFromIt() =>
        new Foot(default, new Point3(0, 0, 1), Curvature: 0).DistanceFrom(new Point3(10, 0, 0)).ShouldBeInRange(8, 10);

    [Test]
    public void ArcOfAnUnresolvedCornerStaysNearItsChord() =>
        Math.Abs(new Arc(new Point(0, 0), new Point(1, 0), curvature: 100).Middle.Y).ShouldBeInRange(0.1, 0.25);

    private static Outcome Stalled(Func<int, double> change, Func<int, double> energy) =>
        Judged(HalfDisc(), 128, change, energy, gridsError: 0);

    private static Outcome Judged(
        Case problem,
        int steps,
        Func<int, double> change,
        Func<int, double> energy,
        double gridsError
    ) =>
        new StoppingRule(problem, dt: 1, tolerance: 1e-10)
            .Judge(
                Interface.Of(Circle(Square(32), 0.5, 0, 0.25)),
                [
                    .. Enumerable
                        .Range(0, steps + 1)
                        .Select(step => new StepRecord(step, step, energy(step), 1, change(step))),
                ],
                gridsError
            )
            .Outcome;

    private static double RiseAfterMixing(Case problem, double dt, double first, double ratio, int turns)
    {
        Band Raised(double rise) => Band.Of(Circle(Square(64), 0.5, 0, 0.25 + rise));
        ICutInterface shape = SolidGeometry.Of(problem).Trace(Raised(0), problem.Liquid);
        var mixer = new AndersonMixer(problem, dt);
        Band output = null;
        double rise = 0;
        for (int turn = 0; turn < turns; turn++)
        {
            double next = rise + (first * Math.Pow(ratio, turn));
            output = Raised(next);
            mixer.Mix(Raised(rise), output, shape, new NeutralModes(shape, Raised(0), problem));
            rise = next;
        }

        return output.At(32, 0, 0) - 0.25;
    }
}
