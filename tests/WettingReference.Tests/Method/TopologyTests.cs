namespace WettingReference.Tests;

/// <summary>Drops that merge, split, land and leave. All schemes must go through the same states.</summary>
public class TopologyTests
{
    [TestCase(Scheme.Paper, Geometry.Planar)]
    [TestCase(Scheme.Corrected, Geometry.Planar)]
    [TestCase(Scheme.Plain, Geometry.Planar)]
    [TestCase(Scheme.Paper, Geometry.ThreeD)]
    [TestCase(Scheme.Corrected, Geometry.ThreeD)]
    public void SpreadingDropsMerge(Scheme scheme, Geometry geometry)
    {
        Cap At(double x) => new() { Center = geometry == Geometry.Planar ? [x] : [x, 0.375], HalfWidth = 0.13 };
        var problem = HalfDisc(40, 48, scheme, geometry) with { Drops = [At(0.33), At(0.67)] };
        States(
                problem.With(
                    geometry == Geometry.Planar ? "domain.cells=96" : "domain.size=[1, 0.75, 0.25]",
                    "solver.dt=2e-4",
                    "solver.end_time=0.006"
                )
            )
            .ShouldBe(["2 on the wall", "1 on the wall"]);
    }

    [Test]
    public void ThinFilmHealsUnlessTheHeatStepFeelsTheWallThroughIt([Values] Scheme scheme)
    {
        var dumbbell = new Outline
        {
            Points =
            [
                new(0.15, 0),
                new(0.2, 0.1),
                new(0.35, 0.1),
                new(0.4, 0.012),
                new(0.6, 0.012),
                new(0.65, 0.1),
                new(0.8, 0.1),
                new(0.85, 0),
            ],
        };
        States(
                (HalfDisc(70, 128, scheme) with { Drops = [dumbbell] }).With(
                    "wall.stripes=[{from=0.4, to=0.6, angle=160}]",
                    "solver.end_time=0.005"
                )
            )
            .ShouldBe(scheme == Scheme.Corrected ? ["1 on the wall"] : ["1 on the wall", "2 on the wall"]);
    }

    [Test]
    public void NeckPinchesOffAboutTheAxis([Values(Scheme.Paper, Scheme.Corrected)] Scheme scheme)
    {
        var hourglass = new Outline
        {
            Points =
            [
                new(0, 0),
                new(0.2, 0),
                new(0.2, 0.2),
                new(0.04, 0.25),
                new(0.04, 0.45),
                new(0.17, 0.5),
                new(0.17, 0.75),
                new(0, 0.75),
            ],
        };
        States(
                (HalfDisc(100, 128, scheme, Geometry.Axisymmetric) with { Drops = [hourglass] }).With(
                    "solver.dt=1e-4",
                    "solver.end_time=0.003"
                )
            )
            .ShouldBe(["1 on the wall", "2 on the wall"]);
    }

    [Test]
    public void NeckPinchesOffIn3D([Values(Scheme.Paper, Scheme.Corrected)] Scheme scheme)
    {
        Ellipse At(double x, double a, double b) => new() { Center = [x, 0.25, 0], Radii = [a, b, b] };
        var dumbbell = HalfDisc(90, 64, scheme, Geometry.ThreeD) with
        {
            Drops = [At(0.24, 0.16, 0.16), At(0.76, 0.16, 0.16), At(0.5, 0.3, 0.05)],
        };
        States(dumbbell.With("domain.size=[1, 0.5, 0.25]", "solver.dt=2e-4", "solver.end_time=0.005"))
            .ShouldBe(["1 on the wall", "2 on the wall"]);
    }

    [Test]
    public void FallingDropLands([Values(Scheme.Paper, Scheme.Corrected)] Scheme scheme) =>
        States(
                (
                    HalfDisc(70, 64, scheme) with
                    {
                        Drops = [new Ellipse { Center = [0.5, 0.3], Radii = [0.15, 0.15] }],
                    }
                ).With("liquid.gravity=40")
            )
            .ShouldBe(["1 in the air", "1 on the wall"]);

    [Test]
    public void HeavyPendantDropLeaves([Values(Scheme.Paper, Scheme.Corrected)] Scheme scheme) =>
        States(HalfDisc(150, 64, scheme).With("liquid.gravity=-30", "drop.half_width=0.2", "solver.end_time=0.1"))
            .ShouldBe(["1 on the wall", "1 in the air"]);

    [Test]
    public void LargerDropGrowsAtTheSmallersCostEvenWithMixing()
    {
        // Two equal drops are a fixed point that mixing could find, though the flow leaves it.
        var result = (
            HalfDisc(90, 64, Scheme.Corrected) with
            {
                Drops =
                [
                    new Cap { Center = [0.25], HalfWidth = 0.12 },
                    new Cap { Center = [0.75], HalfWidth = 0.1201 },
                ],
            }
        ).Solve();
        result.Converged.ShouldBeTrue();
        result.Interface.Footprint[0].Middle.ShouldBe(0.75, 0.01);
    }

    private static List<string> States(Case problem)
    {
        var run = new Simulation(problem);
        var states = new List<string>();
        do
        {
            string state = Invariant(
                $"{run.Interface.Pieces.Count} {(run.Interface.Footprint.Count > 0 ? "on the wall" : "in the air")}"
            );
            states.AddRange(states.LastOrDefault() == state ? [] : [state]);
        } while (run.Step());
        run.ToResult().Converged.ShouldBeTrue();
        return states;
    }
}
