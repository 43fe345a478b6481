using WettingReference.Shapes;
using static WettingReference.Tests.CheckTests;

namespace WettingReference.Tests;

/// <summary>Where a case has no known answer, a run stands in for one.</summary>
public class ReferenceRunTests
{
    [Test]
    public void CaseWithNoKnownAnswerIsGradedAgainstARefinedRun()
    {
        // The drop pins on both edges, so it is the cap of half-width 0.23. A profile, though flat, hides that from the catalogue.
        var problem = HalfDisc(140)
            .With("wall.stripes=[{from=0.27, to=0.73, angle=40}]", "wall.profile=[[0,140],[1,140]]");
        var report = Grade(
            problem,
            new() { MaxError = 2e-6 },
            Arc(CapGeometry.Angle(Geometry.Planar, Math.PI / 32, 0.23), Math.PI / 32, 1000)
        );
        report.Reference.ShouldContain("a run of the corrected scheme");
        report.ReferenceUncertainty.ShouldBeInRange(1e-9, 2e-6);
        report.Passed.ShouldBeTrue();
        Grade(problem, new() { MaxError = 1e-10 }, Arc(90, Math.PI / 32, 50))
            .Failures.ShouldContain(failure => failure.Contains("cannot vouch"));
    }

    [Test]
    public void ReferenceRunThatCarriesAWarningFailsTheCheck()
    {
        // With a profile, even a flat one, there is no known answer.
        var problem = HalfDisc(110)
            .With("wall.profile=[[0,110],[1,110]]")
            .With("wall.stripes=[{from=0.1, to=0.106, angle=40}, {from=0.894, to=0.9, angle=40}]");
        var exact = Arc(110, Math.PI / 32, 1000);
        Grade(problem.With("wall.stripes=[{from=0.27, to=0.2702, angle=40}]"), Close, exact)
            .Failures.ShouldContain(failure => failure.Contains("cannot be trusted"));
        Grade(problem, Close, exact).Failures.ShouldBeEmpty();

        // The remedy that the warning names applies to the reference too.
        var thin = problem.With("wall.stripes=[{from=0.1, to=0.1003, angle=40}]");
        Grade(thin, Close, exact).Failures.ShouldHaveSingleItem().ShouldContain("raise domain.cells");
        Grade(thin.With("domain.cells=256"), Close, exact).Failures.ShouldBeEmpty();
    }
}
