using WettingReference.Method.Distance;
using WettingReference.Method.Equilibrium;
using WettingReference.Method.Running;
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
    [TestCase(0.001, 1e-4, 1.5, 2.5e-4, TestName = "MixingDoesNotLeapBackToAnUnstableState")]
    [TestCase(0.001, 1e-4, -5, -4e-4, TestName = "MixingForgetsAPastThatASlipHasMadeStale")]
    [TestCase(0.1, 5e-3, 0.99, (1.99 * 5e-3) + 0.0125, TestName = "MixingLeapsATenthOfTheThicknessAtMost")]
    public void Mixing(double dt, double first, double ratio, double expected) =>
        RiseAfterMixing(HalfDisc(90, 64, Scheme.Corrected), dt, first, ratio, turns: 2).ShouldBe(expected, 1e-7);

    [Test]
    public void MixingStopsAtTheEdgeOfAStripe()
    {
        var problem = HalfDisc(90, 64, Scheme.Corrected).With("wall.stripes=[{from=0.754, to=0.9, angle=140}]");
        RiseAfterMixing(problem, dt: 0.1, first: 1e-3, ratio: 0.9, turns: 2).ShouldBeInRange(0.004, 0.004 + (0.1 / 64));
    }

    [Test]
    public void MixingSurvivesResidualsThatAreParallel() =>
        RiseAfterMixing(HalfDisc(90, 64, Scheme.Corrected), dt: 0.001, first: 1e-4, ratio: 0.5, turns: 8)
            .ShouldBe(2e-4, 1e-7);

    [Test]
    public void RunThatSwingsButStillConvergesHasNotStalled() =>
        Stalled(change: step => Math.Pow(0.99, step), energy: step => step % 2).ShouldBeNull();

    [Test]
    public void RunThatSwingsButLosesEnergyHasNotStalled() =>
        Stalled(change: _ => 1, energy: step => (step % 2) - (0.5 * step)).ShouldBeNull();

    [Test]
    public void RunThatSwingsOnceHasNotStalled() =>
        Stalled(change: _ => 1, energy: step => Math.Abs(step - 96)).ShouldBeNull();

    [TestCase(1e-2, 1e-2)]
    [TestCase(1e-5, 0)]
    public void OnlyASlowSlideIsSetAside(double cells, double counted)
    {
        var before = Circle(Square(64), 0.5, 0, 0.25);
        var after = Circle(Square(64), 0.5 + (cells / 64), 0, 0.25);
        (64 * new ShapeChange(Interface.Of(before), HalfDisc(90, 64)).Size(before, after)).ShouldBe(
            counted,
            cells / 100
        );
    }

    // Followed for its whole length, this arc would come back up through the wall.
    [Test]
    public void ContinuationStaysBetweenItsTangentAndTheWall()
    {
        var (sine, cosine) = double.SinCosPi(20.0 / 180);
        new Continuation(new Point(0, 0), new Point(cosine, -sine), curvature: 10, arcLength: 0.2)
            .DistanceTo(new Point(1, 0))
            .ShouldBeInRange(sine / 2, sine);
    }

    [Test]
    public void PlaneThroughAFootIsNoInterfaceFarFromIt() =>
        new Foot(default, new Point3(0, 0, 1), Curvature: 0).DistanceFrom(new Point3(10, 0, 0)).ShouldBeInRange(8, 10);

    [Test]
    public void ArcOfAnUnresolvedCornerStaysNearItsChord() =>
        Math.Abs(new Arc(new Point(0, 0), new Point(1, 0), curvature: 100).Middle.Y).ShouldBeInRange(0.1, 0.25);

    private static Outcome? Stalled(Func<int, double> change, Func<int, double> energy) =>
        Stall.Judge(
            HalfDisc(),
            [.. Enumerable.Range(0, 129).Select(step => new StepRecord(step, step, energy(step), 1, change(step)))]
        );

    private static double RiseAfterMixing(Case problem, double dt, double first, double ratio, int turns)
    {
        Field Raised(double rise) => Circle(Square(64), 0.5, 0, 0.25 + rise);
        var shape = Interface.Of(Raised(0));
        var mixer = new AndersonMixer(problem, dt);
        Field output = null;
        double rise = 0;
        for (int turn = 0; turn < turns; turn++)
        {
            double next = rise + (first * Math.Pow(ratio, turn));
            output = Raised(next);
            mixer.Mix(Raised(rise), output, shape, new ShapeChange(shape, problem));
            rise = next;
        }

        return output[0, 32] - 0.25;
    }
}
