using CsCheck;
using WettingReference.Measuring;
using WettingReference.Method.Running;
using WettingReference.Suite;

namespace WettingReference.Tests;

public class SimulationTests
{
    private static readonly Gen<(Scheme Scheme, double Angle, double Offset)> Drops = Gen.Select(
        Gen.Enum<Scheme>(),
        Gen.Double[65, 135],
        Gen.Double[-0.03, 0.03]
    );

    [Test]
    public void EnergyFallsAtEveryStepAndTheVolumeStays(
        [Values(70, 110)] double angle,
        [Values(Scheme.Paper, Scheme.Corrected)] Scheme scheme
    )
    {
        var history = HalfDisc(angle, 128, scheme).With("solver.end_time=0.02").Solve().History;
        history.Zip(history.Skip(1)).ShouldAllBe(pair => pair.Second.Energy < pair.First.Energy);
        history.ShouldAllBe(step => Math.Abs((step.Volume * 32 / Math.PI) - 1) < 1e-12);
    }

    [Test]
    public void MirroredDropGivesTheMirroredField() => ForAll(Drops, 12, drop =>
        {
            Field After(double offset) => Briefly(Bench.Drop(drop.Scheme, drop.Angle, 40, offset: offset)).Field;
            var flipped = new Field(
                Square(40),
                [.. After(-drop.Offset).ToArray().Chunk(41).SelectMany(Enumerable.Reverse)]
            );
            LargestGap(After(drop.Offset), flipped, within: 0.1).ShouldBeLessThan(1e-9);
        });

    [Test]
    public void ShiftByWholeCellsShiftsTheDrop() => ForAll(Drops, 8, drop =>
        {
            // The sides are 30 diffusion lengths away, so they are not felt.
            Result After(double center) =>
                Briefly(
                    Bench
                        .Drop(drop.Scheme, drop.Angle, 96)
                        .With("domain.size=[3, 0.5]", Invariant($"drop.center={center}"))
                );
            Result here = After(1.4 + drop.Offset),
                there = After(1.4 + drop.Offset + (7.0 / 32));
            there
                .Interface.Contacts.Select(contact => contact.X - (7.0 / 32))
                .ShouldBe(here.Interface.Contacts.Select(contact => contact.X), 1e-10);
            there.Energy.ShouldBe(here.Energy, 1e-10);
        });

    [Test]
    public void UnitOfLengthDoesNotMatter(
        [Values(Scheme.Paper, Scheme.Corrected)] Scheme scheme,
        [Values] Geometry geometry,
        [Values(1e-6, 1e6)] double unit
    )
    {
        Result In(double s) => (
                Bench.Drop(scheme, 100, 32, geometry) with
                {
                    Domain = new Domain
                    {
                        Geometry = geometry,
                        Cells = 32,
                        Size = geometry == Geometry.ThreeD ? [s, s, s / 2] : [s, s / 2],
                    },
                    Liquid = new Liquid { Gravity = 10 / (s * s) },
                    Drops =
                    [
                        new Cap
                        {
                            Center = [.. Bench.CenterOf(geometry, 0.011).Select(x => s * x)],
                            HalfWidth = 0.24 * s,
                        },
                    ],
                }
            ).With("solver.max_steps=25").Solve();

        // Rounding may end a run a step sooner, which in 3D is worth a little more.
        Result plain = In(1);
        double tolerance = Defaults.Tolerance(plain.Case, plain.Interface.Volume, plain.Dt);
        (In(unit).Interface.Height / unit).ShouldBe(
            plain.Interface.Height,
            Math.Max(1e-8, plain.Converged ? tolerance : 0)
        );
    }

    [TestCase(Scheme.Paper, Geometry.Planar, 288)]
    [TestCase(Scheme.Corrected, Geometry.Planar, 288)]
    [TestCase(Scheme.Corrected, Geometry.Axisymmetric, 256)]
    [TestCase(Scheme.Corrected, Geometry.ThreeD, 42)]
    public void BitsDoNotDependOnTheThreads(Scheme scheme, Geometry geometry, int cells)
    {
        double[] On(int threads) =>
            Bench
                .Drop(scheme, 110, cells, geometry, offset: 0.0137)
                .With("solver.max_steps=6", Invariant($"solver.threads={threads}"))
                .Solve()
                .Field.ToArray();
        On(3).SequenceEqual(On(1)).ShouldBeTrue();
    }

    [Test]
    public void StepAllocatesNothingTheSizeOfTheGrid([Values(Scheme.Paper, Scheme.Corrected)] Scheme scheme)
    {
        // The same drop, of 30 cells' radius, in a box that is eight times as wide.
        long Allocated(int cells)
        {
            string size = Invariant($"drop.half_width={30.0 / cells}");
            var run = new Simulation(HalfDisc(110, cells, scheme).With("solver.threads=1", size, "solver.mixing=false"));
            run.Step();
            long before = GC.GetAllocatedBytesForCurrentThread();
            run.Step().ShouldBeTrue();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The corrected scheme builds a new band in each step, so only what grows with the box counts against it.
        long forTheBand = scheme == Scheme.Corrected ? Allocated(128) : 0;
        (Allocated(1024) - forTheBand).ShouldBeLessThan(1024 * 1024 / 2);
    }

    [Test]
    public void OffCentreDropComesToRest([Values(60, 110)] double angle, [Values(32, 64)] int cells) =>
        Bench
            .Drop(Scheme.Paper, angle, cells, offset: 0.0137)
            .With("solver.tolerance=1e-10")
            .Solve()
            .Outcome.ShouldBe(Outcome.AtRest);

    [Test]
    public void DropThatAGradientDrivesIsNotTakenForOneAtRest([Values] Scheme scheme) =>
        HalfDisc(90, 48, scheme)
            .With("drop.half_width=0.15", "wall.profile=[[0, 92], [1, 88]]")
            .Solve()
            .Outcome.ShouldBe(Outcome.ReachedFarBoundary);

    [Test]
    public void TinyTimeStepIsNotTakenForRest([Values] Scheme scheme) =>
        HalfDisc(60, 32, scheme).With("solver.dt=1e-16", "solver.max_steps=50").Solve().Converged.ShouldBeFalse();

    [TestCase("solver.max_steps=3", Outcome.OutOfSteps, "Raise solver.max_steps")]
    [TestCase("liquid.conserve_volume=false", Outcome.Vanished, "vanished")]
    [TestCase("wall.angle=20", Outcome.ReachedFarBoundary, "far boundary")]
    [TestCase("liquid.gravity=1e308|solver.dt=1e9", Outcome.NotFinite, "NaN or infinity")]
    public void BadEndingIsReported(string changes, Outcome outcome, string words)
    {
        var result = HalfDisc().With(changes.Split('|')).Solve();
        (result.Outcome, result.Converged).ShouldBe((outcome, false));
        result.Warnings[0].ShouldContain(words);
    }

    [TestCase("domain.cells=8", "cells across")]
    [TestCase("domain.size=[1, 0.375]", "from the far boundary")]
    [TestCase("wall.friction=0.05", "cos θ = cos θ_Y + ξκ")]
    [TestCase("solver.dt=0.01", "not small beside")]
    [TestCase("solver.tolerance=1e-3", "still moved")]
    [TestCase("wall.stripes=[{from=0.1, to=0.11, angle=60}]", "blurs each edge")]
    [TestCase("wall.angle=135", "falls only as √dt")]
    [TestCase("drop=[{shape='ellipse', center=[0.5, 0.21], radii=[0.2, 0.2]}]", "landed without gravity")]
    [TestCase(
        "drop=[{center=0.25, half_width=0.11}, {center=0.75, half_width=0.11}]|solver.scheme=corrected",
        "unstable"
    )]
    [TestCase("wall.angle=165", "in the air")]
    public void DoubtfulAnswerCarriesAWarning(string change, string words) =>
        HalfDisc(cells: 64).With(change.Split('|')).Solve().Warnings.ShouldContain(warning => warning.Contains(words));

    [Test]
    public void SoundAnswerCarriesNoWarning([Values] Scheme scheme) =>
        HalfDisc(110, 64, scheme).Solve().Warnings.ShouldBeEmpty();

    [Test]
    public void RunEndsExactlyAtItsEndTime()
    {
        var result = HalfDisc().With("solver.dt=0.003", "solver.end_time=0.01").Solve();
        (result.Outcome, result.Steps, result.Dt).ShouldBe((Outcome.ReachedEndTime, 4, 0.0025));
        result.Time.ShouldBe(0.01, 1e-17);
    }

    [Test]
    public void CancelledRunGoesOnToTheSameEnd()
    {
        using var stop = new CancellationTokenSource();
        var run = new Simulation(HalfDisc());
        Should.Throw<OperationCanceledException>(() =>
            run.Run(now => (now.Latest.Step == 5 ? stop : null)?.Cancel(), stop.Token)
        );
        var early = run.ToResult();
        run.Run().Field.ToArray().ShouldBe(HalfDisc().Solve().Field.ToArray());
        (early.Steps, early.Outcome, Interface.Of(early.Field).Height).ShouldBe(
            (5, Outcome.Running, early.Interface.Height)
        );
    }

    [Test]
    public void FastMarchingMissesYoungsAngleWhereTheContinuationDoesNot()
    {
        var problem = HalfDisc(135, 128).With("domain.size=[1, 0.5]", "solver.dt=1/4096", "solver.end_time=0.15");
        Math.Abs(problem.Solve().Interface.CapAngle.Value - 135).ShouldBeLessThan(1);
        Math.Abs(problem.With("solver.redistancing=fast_marching").Solve().Interface.CapAngle.Value - 135)
            .ShouldBeGreaterThan(1.5);
    }

    [Test]
    public void PapersTablesAreMet()
    {
        var entries = PaperTables.Run();
        entries.Count(entry => entry.Converged).ShouldBe(20);
        entries.Count(entry => entry.Error <= 2 * entry.Printed).ShouldBeGreaterThanOrEqualTo(18);
        entries.ShouldAllBe(entry => entry.Error <= 4 * entry.Printed);
    }

    private static Result Briefly(Case problem) => problem.With("solver.dt=1e-3", "solver.end_time=0.01").Solve();

    [Test]
    public void HeavyDropIn3DTendsToTheShapeOfYoungAndLaplace() =>
        OrderOver([32, 48, 64], cells =>
            {
                // Surface Evolver and SciPy agree on these.
                var shape = HalfDisc(110, cells, Scheme.Corrected, Geometry.ThreeD)
                    .With("domain.size=[1, 1, 0.5]", "liquid.gravity=40")
                    .Solve()
                    .Interface;
                return Math.Abs(shape.Height - 0.2168468428) + Math.Abs(shape.HalfWidth - 0.2522935766);
            })
            .ShouldBeGreaterThan(1.8);

    // The two average the wedge's speed differently, so at a fixed δt a small difference may stay however fine the grid.
    // On these grids the grid's error is the larger.
    [Test]
    public void ContactLineIn3DTendsToMoveAsItDoesAboutAnAxis() =>
        OrderOver([32, 48, 64], cells =>
                Math.Abs(Advance(130, Geometry.ThreeD, cells) - Advance(130, Geometry.Axisymmetric, cells))
            )
            .ShouldBeGreaterThan(1.8);

    [Test]
    public void ContactLineIn3DMovesAsFarAsAboutAnAxis([Values(50, 130)] double angle) =>
        (Advance(angle, Geometry.ThreeD, 64) / Advance(angle, Geometry.Axisymmetric, 64)).ShouldBe(1, 0.03);

    [Test]
    public void GivenVolumeIsThatOfTheInitialState([Values] bool conserves) =>
        new Simulation(
            HalfDisc() with
            {
                Liquid = new Liquid { Volume = 0.12, ConserveVolume = conserves },
            }
        ).Interface.Volume.ShouldBe(0.12, 1e-12);

    private static double OrderOver(int[] grids, Func<int, double> error) =>
        ObservedOrder.Fit([.. grids.Select(cells => (1.0 / cells, error(cells)))]).Value;

    /// <summary>How far a hemisphere's contact line moves in three steps.</summary>
    private static double Advance(double angle, Geometry geometry, int cells) =>
        HalfDisc(angle, cells, Scheme.Corrected, geometry)
            .With("solver.dt=0.002", "solver.end_time=0.006")
            .Solve()
            .Interface.HalfWidth - 0.25;
}
