using WettingReference.Suite;

namespace WettingReference.Tests;

/// <summary>Runs among solids. Their orders and errors are studies of the suite.</summary>
public class SolidRunTests : WithScratchFolder
{
    private static Case Named(string name, params string[] changes) => CaseFile.Load(name, changes);

    private static Ellipse Disc(double x, double y, double radius) =>
        new() { Center = [x, y], Radii = [radius, radius] };

    [TestCase("cylinder", "paper")]
    [TestCase("cylinder", "plain")]
    [TestCase("slit", "paper")]
    [TestCase("tilt", "paper")]
    public void OtherSchemesNameTheOneThatTakesSolids(string name, string scheme) =>
        Refused(() => Named(name, $"solver.scheme={scheme}").Solve(), "scheme = \"corrected\"");

    [Test]
    public void EveryNamedCaseOnASolidRestsAtItsAnswer()
    {
        List<Case> cases =
        [
            .. NamedCase
                .All.Select(named => Named(named.Name))
                .Where(problem =>
                    problem is { IsPapersModel: false, Sweep: null, Domain.Geometry: not Geometry.ThreeD }
                ),
        ];
        cases.Count.ShouldBeGreaterThan(12);
        foreach (Case problem in cases)
        {
            Result result = problem.Solve();
            result.Warnings.ShouldBeEmpty();
            Accuracy.Of(result).Error.ShouldBeLessThan(1e-5 * problem.Domain.Width);
        }
    }

    [Test]
    public void EachDropMeetsItsOwnSolidAtThatSolidsAngle()
    {
        Case problem = HalfDisc(90, 96, Scheme.Corrected) with
        {
            Solids =
            [
                new BallSolid
                {
                    Center = [0.25, 0.4],
                    Radius = 0.12,
                    Angle = 50,
                },
                new BallSolid
                {
                    Center = [0.72, 0.4],
                    Radius = 0.15,
                    Angle = 120,
                },
            ],
            Drops = [Disc(0.25, 0.52, 0.12), Disc(0.72, 0.58, 0.12)],
            Solver = new SolverSettings { EndTime = 0.002, Dt = 5e-5 },
        };
        problem.Solve().Interface.Contacts.Select(contact => contact.Angle).ShouldBe([50, 50, 120, 120], 1.5);
    }

    // A drop that is small beside the continuations of its own contact points must not be taken for a ghost of them.
    [TestCase("sphere", 110)]
    [TestCase("pedestal", 110)]
    [TestCase("round-pedestal", 70)]
    public void SmallDropOnACoarseGridKeepsItsLiquid(string kind, double angle) =>
        Bench.Error(RandomSolids.Make(kind, angle, seed: 1, cells: 32).Solve()).ShouldBeLessThan(1e-3);

    [Test]
    public void DropOverNarrowGapsIsRightOrWarned([Values(2.0, 3.4, 4.8, 6.2, 9.0)] double gapInCells)
    {
        // The pillars are 6.5 cells wide.
        Result result = RoughSolids.Pillars(cells: 72, gapInCells / 72).Solve();
        if (gapInCells > 6)
        {
            result.Interface.Curves.Count.ShouldBe(3);
            Bench.Error(result).ShouldBeLessThan(1e-5);
        }
        else
        {
            result.Warnings.ShouldContain(warning => warning.Contains("aise domain.cells"));
        }
    }

    [Test]
    public void ThinSolidIsWarnedOf()
    {
        Case problem = HalfDisc(70, 48, Scheme.Corrected) with
        {
            Solids = [new PolygonSolid { Points = [new(0.1, 0.3), new(0.9, 0.3), new(0.9, 0.35), new(0.1, 0.35)] }],
            Drops = [Disc(0.5, 0.5, 0.18)],
        };
        problem.Solve().Warnings.ShouldContain(warning => warning.Contains("too thin for the grid"));
    }

    [Test]
    public void TiltedDropSlidesAndNamesTheTiltAtWhichItStarts()
    {
        Result result = Named("tilt", "domain.cells=48", "liquid.tilt=45").Solve();
        double hold = double.CosPi(70.0 / 180) - double.CosPi(105.0 / 180);
        double limit = 180 * double.AsinPi(hold / (15 * Math.PI * 0.2 * 0.2 / 2));
        (result.Outcome, result.Converged).ShouldBe((Outcome.Slides, false));
        result.Warnings[0].ShouldContain(Invariant($"tilt of {limit:F2}°"));
    }

    [Test]
    public void DropThatSpreadsUpASlopeBeforeItSticksHasNoErrorToShow()
    {
        Case problem = Named("incline", "domain.cells=48", "wall.advancing=80", "wall.receding=40", "liquid.gravity=10");
        Result result = problem.Solve();
        result.Converged.ShouldBeTrue();
        Accuracy.Of(result).ShouldBeNull();

        // The slope is 1/2, so both states have cos θ_rear = cos 80° + gravity · area / √5.
        double rear = 180 * double.AcosPi(double.CosPi(80.0 / 180) + (10 * result.Interface.Volume / Math.Sqrt(5)));
        result.Interface.Contacts.Select(contact => contact.Angle).ShouldBe([80, rear], 0.02);
        KnownAnswer.For(problem).Contacts.Select(contact => contact.Angle).Order().ShouldBe([rear, 80], 1e-6);
    }

    [Test]
    public void HeavyDropOnASmoothSlopeSlidesAtAnyTilt() =>
        Named("incline", "domain.cells=48", "liquid.gravity=5").Solve().Warnings[0].ShouldContain("any tilt");

    [Test]
    public void SweepOverAnUprightRiserPinsAsGibbsSaysAndBreaksUpOnItsWayBack()
    {
        Case problem = RoughSolids.Sweep(new Wall { Angle = 40 }, cells: 96) with
        {
            Solids = [new PolygonSolid { Points = [new(0.41, -1), new(0.41, 0.06), new(0.59, 0.06), new(0.59, -1)] }],
            Sweep = new SweepSettings { HalfWidths = [0.08, 0.3], VolumeStep = 0.2 },
        };
        SweepResult loop = new Sweep(problem).Run();
        loop.AdvancingAngle.ShouldBeInRange(128, 130.1);
        (loop.Converged, loop.Receding[^1].Outcome).ShouldBe((false, Outcome.BrokeUp));
        loop.Warnings.ShouldContain(warning => warning.Contains("broken up"));
    }

    [Test]
    public void StatedAccuracyCoversTheError([Values("cylinder", "tube-rise", "tilt")] string name)
    {
        Case problem = Named(name, "solver.accuracy=3e-6");
        Result result = (problem with { Domain = problem.Domain with { Cells = problem.Domain.Cells / 2 } }).Solve();
        result.Uncertainty.Value.ShouldBeInRange(Accuracy.Of(result).Error, 3e-6);
    }

    [Test]
    public void RunResumedFromAnyCheckpointGivesTheUnbrokenBits(
        [Values("sphere-gravity", "tilt", "pedestal")] string name
    )
    {
        Case problem = Named(name, "domain.cells=32");
        var run = new Simulation(problem);
        var saved = new List<string>();
        do
        {
            saved.Add(At(Invariant($"{run.Latest.Step}")));
            Checkpoint.Save(run, saved[^1]);
        } while (run.Step());
        foreach (string path in saved.Where((_, step) => step % 3 == 0))
        {
            Checkpoint.ResumeRun(problem, path).Run().Field.ToArray().ShouldBe(run.Field.ToArray());
        }
    }

    [Test]
    public void SweepResumedAfterEveryVolumeGivesTheUnbrokenLoop()
    {
        Case problem = Named("waves", "domain.cells=64", "sweep.half_widths=[0.09, 0.16]", "sweep.volume_step=0.5");
        var sweep = new Sweep(problem);
        while (sweep.Step())
        {
            Checkpoint.Save(sweep, At("c"));
            sweep = Checkpoint.ResumeSweep(problem, At("c"));
        }

        static IEnumerable<double> Widths(SweepResult loop) =>
            loop.Advancing.Concat(loop.Receding).Select(point => point.HalfWidth);
        Widths(sweep.ToResult()).ShouldBe(Widths(new Sweep(problem).Run()));
    }

    [Test]
    public void SavedRunOpensWhole([Values("pillars", "tilt", "tube-rise")] string name)
    {
        Result result = Named(name, "domain.cells=80").Solve();
        ResultFiles.Save(result, Folder);
        JsonReport.Of(ResultFiles.Load(Folder)).ShouldBe(JsonReport.Of(result));
    }
}
