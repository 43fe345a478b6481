using WettingReference.Problem;

namespace WettingReference.Tests;

/// <summary>Each warning on both sides of its limit. The results are made up from exact caps, so nothing is solved.</summary>
public class TrustTests
{
    // h = 1/64 and R = 1/4 throughout.
    [TestCase("drop.half_width=0.09", "drop.half_width=0.1", "A drop is only")]
    [TestCase("drop.half_width=0.045|drop.angle=160", "drop.half_width=0.05|drop.angle=160", "The footprint is only")]
    [TestCase("drop.center=0.37", "drop.center=0.38", "from the far boundary")]
    [TestCase("drop.center=0.63", "drop.center=0.62", "from the far boundary")]
    [TestCase("domain.size=[1, 0.359375]", "domain.size=[1, 0.390625]", "from the far boundary")]
    [TestCase("drop.center=0.28", "solver.scheme=corrected|drop.center=0.28", "from the far boundary")]
    [TestCase("solver.dt=0.0079", "solver.dt=0.0078", "not small beside")]
    [TestCase("solver.dt=0.01", "solver.dt=0.01|solver.scheme=corrected", "not small beside")]
    [TestCase("solver.dt=0.01|solver.scheme=corrected|solver.end_time=1", "solver.end_time=1", "not small beside")]
    [TestCase("solver.dt=2.4e-6", "solver.dt=2.5e-6", "under h²/100")]
    [TestCase("wall.friction=1e-9", "wall.friction=1|solver.scheme=corrected", "With friction")]
    [TestCase(
        "wall.stripes=[{from=0.02, to=0.144, angle=60}]",
        "wall.stripes=[{from=0.02, to=0.146, angle=60}]",
        "blurs each edge"
    )]
    [TestCase(
        "solver.scheme=corrected|wall.stripes=[{from=0.1, to=0.1007, angle=60}]",
        "solver.scheme=corrected|wall.stripes=[{from=0.1, to=0.1008, angle=60}]",
        "hopped over"
    )]
    [TestCase("liquid.gravity=36", "liquid.gravity=35", "falls only as √dt")]
    [TestCase("drop.angle=60|solver.dt=0.0026", "drop.angle=60|solver.dt=0.0022", "falls only as √dt")]
    [TestCase("wall.angle=95.2", "wall.angle=94.8", "where the wall asks for 95.2°")]
    [TestCase(
        "wall.angle=60|wall.stripes=[{from=0.35, to=0.65, angle=120}]",
        "wall.angle=60|wall.stripes=[{from=0.34, to=0.66, angle=120}]",
        "where the wall asks"
    )]
    [TestCase(
        "solver.scheme=corrected|wall.angle=60|wall.stripes=[{from=0.285, to=0.715, angle=120}]",
        "solver.scheme=corrected|wall.angle=60|wall.stripes=[{from=0.278, to=0.722, angle=120}]",
        "where the wall asks"
    )]
    public void WarningStartsAtItsLimit(string past, string within, string words)
    {
        Warnings(HalfDisc(90, 64), past).ShouldContain(warning => warning.Contains(words));
        Warnings(HalfDisc(90, 64), within).ShouldAllBe(warning => !warning.Contains(words));
    }

    [Test]
    public void ProfileThatReachesTheAxisCountsAsAWholeDrop() =>
        Warnings(HalfDisc(140, 64, geometry: Geometry.Axisymmetric), "drop.half_width=0.05|drop.angle=140")
            .ShouldAllBe(warning => !warning.Contains("cells across") && !warning.Contains("far boundary"));

    [TestCase(0.26, false)]
    [TestCase(0.1, true)]
    public void ContactLineIn3DMustHaveAnAngleThatTheWallOffersNearby(double radius, bool warns) =>
        Warnings(
                HalfDisc(130, 32, Scheme.Corrected, Geometry.ThreeD),
                Invariant($"wall.discs=[{{center=[0.5, 0.5], radius={radius}, angle=40}}]")
            )
            .Any(warning => warning.Contains("where the wall asks"))
            .ShouldBe(warns);

    private static IReadOnlyList<string> Warnings(Case start, string changes)
    {
        var problem = start.With("solver.dt=1/1024").With(changes.Split('|'));
        return new Result(
            problem,
            InitialLiquid.ToField(problem),
            Outcome.AtRest,
            [new(0, 0, 1, problem.Volume(), 0)],
            problem.Solver.Dt.Value,
            0
        ).Warnings;
    }
}
