using WettingReference.Method;
using WettingReference.Method.Running;
using WettingReference.Suite;

namespace WettingReference.Tests;

/// <summary>solver.accuracy, against known answers that the estimate does not see.</summary>
public class RefinementTests
{
    [TestCase(Scheme.Corrected, Geometry.Planar, 1e-7)]
    [TestCase(Scheme.Corrected, Geometry.Axisymmetric, 1e-6)]
    [TestCase(Scheme.Paper, Geometry.Planar, 2e-3)]
    [TestCase(Scheme.Plain, Geometry.Planar, 5e-3)]
    public void UncertaintyIsBelowWhatWasAskedAndAboveTheError(Scheme scheme, Geometry geometry, double accuracy) =>
        Covers(HalfDisc(70, 32, scheme, geometry), accuracy);

    [Test]
    public void UncertaintyIn3DCoversTheError() =>
        Covers(HalfDisc(80, 64, Scheme.Corrected, Geometry.ThreeD).With("domain.size=[1, 1, 0.5]"), 1e-3);

    [Test]
    public void RunToAnEndTimeRefinesItsStepToo()
    {
        Case problem = CaseFile.Load(CasePath("motion-60"), "domain.cells=32");
        Covers(problem, 1e-4).Dt.ShouldBeLessThan(new Simulation(problem).Dt / 3);
    }

    [Test]
    public void AccuracyMakesTheCorrectedSchemeTheDefault() =>
        new SolverSettings { Accuracy = 1e-5 }.Scheme.ShouldBe(Scheme.Corrected);

    [Test]
    public void GridThatIsFineEnoughIsKept() =>
        Covers(HalfDisc(110, 128, Scheme.Corrected), 1e-4).Case.Domain.Cells.ShouldBe(128);

    [Test]
    public void GridThatCannotHoldTheDropIsRefined() => Covers(RandomDrops.Make(seed: 14, cells: 32), 1e-4);

    [Test]
    public void LimitThatIsReachedFirstIsSaid()
    {
        var refinement = new Refinement(Stages.Standard, watch: null, default) { MostWork = 1e5 };
        Result result = refinement.Meet(HalfDisc(110, 32, Scheme.Corrected).Solve(), accuracy: 1e-12);
        result.Warnings[0].ShouldContain("was not reached");
        result.Uncertainty.Value.ShouldBeGreaterThan(Bench.Error(result));
    }

    private static Result Covers(Case problem, double accuracy)
    {
        Result result = (problem with { Solver = problem.Solver with { Accuracy = accuracy } }).Solve();
        result.Converged.ShouldBeTrue();
        result.Uncertainty.Value.ShouldBeInRange(Bench.Error(result), accuracy);
        return result;
    }
}
