using System.Globalization;
using WettingReference.Method.Corrected;
using WettingReference.Method.Running;
using WettingReference.Problem;
using WettingReference.Problem.Solids;
using WettingReference.Suite;
using WettingReference.Tests.Problem;

namespace WettingReference.Tests;

/// <summary>Solids, tilt, and advancing and receding angles in 3D. Their orders are in <see cref="SpaceStudies"/>.</summary>
public sealed class SpaceTests : WithScratchFolder
{
    private static readonly Point Middle = new(0.4637, 0.4932);

    [TestCase("plane")]
    [TestCase("sphere")]
    [TestCase("bridge")]
    public void CutSurfaceHasTheMeasuresOfItsFormula(string kind)
    {
        Case problem = RandomSpaceSolids.Make(kind, 60, seed: 5, cells: 32);
        Interface shape = SolidGeometry.Of(problem).Trace(InitialLiquid.ToField(problem), problem.Liquid).Shape;

        // A hemisphere; a ball less its lens with a sphere, by the two caps' heights; and a ball between two planes.
        double ownCap = 0.24 - (((0.22 * 0.22) + (0.24 * 0.24) - (0.25 * 0.25)) / (2 * 0.22));
        double solidsCap = 0.24 + 0.25 - 0.22 - ownCap;
        static double Cap(double radius, double height) => Math.PI * height * height * (radius - (height / 3));
        var (volume, area, wetted) = kind switch
        {
            "plane" => (Cap(0.24, 0.24), 0.24 * 0.24, 0.24 * 0.24 / 2),
            "sphere" => (Cap(0.24, 0.48 - ownCap) - Cap(0.25, solidsCap), 0.24 * (0.48 - ownCap), 0.25 * solidsCap),
            _ => (Cap(0.33, 0.66) - (2 * Cap(0.33, 0.17)), 0.33 * 0.32, (0.33 * 0.33) - (0.16 * 0.16)),
        };

        // The rule is of fourth order, and (h/R)⁴ is 3e-4. Flat triangles would miss by 1e-2.
        (shape.Volume / volume).ShouldBe(1, 1e-4);
        (shape.Area / (2 * Math.PI * area)).ShouldBe(1, 1e-4);
        (shape.WettedArea / (2 * Math.PI * wetted)).ShouldBe(1, 1e-4);
        shape.ContactLines.Count.ShouldBe(kind == "bridge" ? 2 : 1);
        foreach (Point3 point in shape.ContactLines.SelectMany(line => line.InSpace))
        {
            new SolidBoundary(problem).Depth(point).ShouldBe(0, 1e-9);
        }
    }

    /// <summary>WETTING_RANDOM_SPACE gives a first seed and the grids, and then every kind is run at three angles.</summary>
    [Test]
    public void RandomSolidsInSpaceAreRightOrWarned()
    {
        string? asked = Environment.GetEnvironmentVariable("WETTING_RANDOM_SPACE");
        int[] numbers =
        [
            .. (asked ?? "910000,32").Split(',').Select(word => int.Parse(word, CultureInfo.InvariantCulture)),
        ];
        string[] kinds = asked is null ? ["bridge", "groove"] : RandomSpaceSolids.Kinds;
        double[] angles = asked is null ? [70] : [45, 100, 135];
        int seed = numbers[0];
        foreach (var (kind, angle) in kinds.SelectMany(kind => angles.Select(angle => (kind, angle))))
        {
            seed++;
            foreach (int cells in numbers[1..])
            {
                Result result = OnItsOwnGrid(RandomSpaceSolids.Make(kind, angle, seed, cells));
                double error = Bench.Error(result);
                TestContext.Progress.WriteLine(
                    FormattableString.Invariant(
                        $"{kind} {angle}° N = {cells}: {error:0.0e0}, {result.Steps} steps. {string.Join(' ', result.Warnings)}"
                    )
                );

                // Second order, with 1e-4 at N = 64.
                (result.Warnings.Count > 0 ? 0 : error).ShouldBeLessThan(1e-4 * Math.Pow(64.0 / cells, 2));
                (asked is null ? result.Warnings : []).ShouldBeEmpty();
            }
        }
    }

    [TestCase(60, 40, 60)]
    [TestCase(140, 120, 120)]
    [TestCase(130, 50, 90)]
    public void HemisphereAdvancesRecedesOrSticks(double advancing, double receding, double angle)
    {
        Result result = OnItsOwnGrid(Hemisphere(advancing, receding));

        // The cap of that angle with the hemisphere's volume: V = π R³ (1 − cos θ)² (2 + cos θ) / 3.
        double cosine = double.CosPi(angle / 180);
        double radius = 0.25 * Math.Cbrt(2 / ((1 - cosine) * (1 - cosine) * (2 + cosine)));
        result.Outcome.ShouldBe(Outcome.AtRest);
        result.Warnings.ShouldBeEmpty();
        result.Interface.Height.ShouldBe(radius * (1 - cosine), 1e-4);
        result.Interface.HalfWidth.ShouldBe(radius * double.SinPi(angle / 180), 1e-4);
    }

    [Test]
    public void PinnedLineHoldsTheTiltedDropsWeight()
    {
        Result result = OnItsOwnGrid(Hemisphere(150, 30, cells: 32).With("liquid.gravity=10", "liquid.tilt=30"));
        ContactLine line = result.Interface.ContactLines.Single();

        // −∮ cos θ nₓ ds = g V sin t, where nₓ ds = dy.
        double held = 0;
        for (int k = 1; k < line.Points.Count; k++)
        {
            held -=
                double.CosPi((line.Angles[k - 1] + line.Angles[k]) / 360) * (line.Points[k].Y - line.Points[k - 1].Y);
        }

        // The angles are good to O(h³), and the line's chords to (h/R)² / 6, which is 0.3%.
        result.Warnings.ShouldBeEmpty();
        (held / (10 * result.Interface.Volume / 2)).ShouldBe(1, 0.02);
        line.Points.Max(point => Math.Abs((point - Middle).Length - 0.25)).ShouldBeLessThan(2e-4);
    }

    [Test]
    public void DropBeyondFurmidgesBoundSlides()
    {
        // The pull is 0.28, and a footprint of width 0.5 holds 0.17.
        Result result = OnItsOwnGrid(Hemisphere(100, 80).With("liquid.gravity=10", "liquid.tilt=60"));
        result.Outcome.ShouldBe(Outcome.Slides);
        result.Warnings[0].ShouldContain("The drop slides");
    }

    [Test]
    public void CheckpointRemembersWhereTheLineStuck()
    {
        Case problem = Hemisphere(100, 80).With("liquid.gravity=10", "liquid.tilt=20", "solver.end_time=0.02");
        var run = new Simulation(problem);
        run.Step();
        run.Step();
        Checkpoint.Save(run, At("checkpoint"));
        Checkpoint.ResumeRun(problem, At("checkpoint")).Run().Field.ToArray().ShouldBe(run.Run().Field.ToArray());
    }

    [Test]
    public void ThreadsDoNotChangeTheBits()
    {
        Case problem = RandomSpaceSolids.Make("sphere", 100, seed: 5, cells: 40).With("solver.end_time=0.003");
        problem
            .With("solver.threads=3")
            .Solve()
            .Field.ToArray()
            .ShouldBe(problem.With("solver.threads=1").Solve().Field.ToArray());
    }

    // A turn of 45° at once, in steps far shorter than h².
    [Test]
    public void ShortStepsDoNotOvershootYoungsAngle()
    {
        var run = new Simulation(
            RandomSpaceSolids.Make("tube", 135, seed: 5, cells: 24).With("solver.dt=8e-4", "solver.end_time=0.04")
        );
        while (run.Step())
        {
            run.Interface.ContactLines.Single().Angles.Max().ShouldBeLessThan(137);
        }

        run.Interface.ContactLines.Single().Angles.Min().ShouldBeGreaterThan(133);
    }

    [Test]
    public void WhatIsTooThinForTheGridIsWarnedOf()
    {
        static string Warning(Case problem) => new Simulation(problem).ToResult().Warnings.Single();
        Case onTheWall = Hemisphere(90, 90, cells: 32) with { Wall = new Wall { Angle = 90 } };
        var lid = new PlaneSolid { Point = [0, 0, 0.11], Normal = [0, 0, -1] };
        var bead = new BallSolid { Center = [Middle.X + 0.25, Middle.Y, 0], Radius = 0.11 };
        var film = new Cap { Center = [Middle.X, Middle.Y], HalfWidth = 0.3, Angle = 25 };
        Warning(onTheWall with { Solids = [lid] }).ShouldContain("too thin for the grid");
        Warning(onTheWall with { Solids = [bead] }).ShouldContain("too thin for the grid");
        var post = new BoxSolid { From = [0.55, 0.5, 0], To = [0.9, 0.9, 0.5], Rounding = 0.01 };
        Mesh block = TestMeshes.Box(new Point3(0.1, 0.2, 0.3), new Point3(0.5, 0.8, 0.6));
        Mesh finned = TestMeshes.Together(block, TestMeshes.Box(new Point3(0.4, 0.2, 0.36), new Point3(0.9, 0.8, 0.4)));
        Warning(onTheWall with { Solids = [post] }).ShouldContain("too sharp");
        Warning(onTheWall with { Solids = [new MeshSolid { Mesh = finned }] }).ShouldContain("Rounding has removed");
        new Simulation(onTheWall with { Solids = [new MeshSolid { Mesh = block }] }).ToResult().Warnings.ShouldBeEmpty();
        Warning(Hemisphere(40, 20, cells: 32) with { Drops = [film] }).ShouldContain("cells thick");
    }

    [Test]
    public void EnergyThatRisesIsWarnedOf()
    {
        Case problem = RandomSpaceSolids.Make("plane", 90, seed: 5, cells: 32);
        Field field = new Simulation(problem).Field;
        StepRecord[] history = [new(0, 0, 0.36, 0.03, 0), new(1, 0.001, 0.38, 0.03, 0.01)];
        new Result(problem, field, Outcome.ReachedEndTime, history, 0.001, 0)
            .Warnings.Single()
            .ShouldContain("Step 1 raised the energy");
    }

    // On the plane each grid's drop creeps a little way of its own, which is no error.
    [Test]
    public void SlideIsNoPartOfTheDistanceBetweenTwoGrids()
    {
        static Result Cap(int cells, double x, double radius)
        {
            Case problem = Hemisphere(90, 90, cells);
            var middle = new Point3(x, 0.5, 0);
            Field field = Field.FromFunction(problem.Domain.ToGrid(), (u, v, w) =>
                radius - (new Point3(u, v, w) - middle).Length
            );
            return new Result(problem, field, Outcome.AtRest, [default], dt: 1, seconds: 0);
        }

        // What is left of the slide is its square over 2R, 2e-6.
        Refinement.Distance(Cap(32, 0.5, 0.25), Cap(64, 0.501, 0.2502)).ShouldBe(2e-4, 2e-5);
    }

    [TestCase(8, true)]
    [TestCase(-8, false)]
    public void HeavyDropOnTopOfABallIsUnstable(double gravity, bool isUnstable)
    {
        var problem = new Case
        {
            Domain = Bench.Box(Geometry.ThreeD, 32),
            Wall = new Wall { Angle = 80 },
            Liquid = new Liquid { Gravity = gravity },
            Solids = [new BallSolid { Center = [0.5, 0.5, 0.3], Radius = 0.28 }],
            Drops = [new Ellipse { Center = [0.5, 0.5, 0.58], Radii = [0.2, 0.2, 0.2] }],
        };
        KnownAnswer.For(problem).IsUnstable.ShouldBe(isUnstable);
    }

    private static Result OnItsOwnGrid(Case problem) =>
        new Simulation(problem).RunOnItsOwnGrid(null, CancellationToken.None);

    private static Case Hemisphere(double advancing, double receding, int cells = 24) =>
        new()
        {
            Domain = new Domain
            {
                Geometry = Geometry.ThreeD,
                Size = [1, 1, 0.5],
                Cells = cells,
            },
            Wall = new Wall { Advancing = advancing, Receding = receding },
            Drops = [new Cap { Center = [Middle.X, Middle.Y], HalfWidth = 0.25 }],
        };
}
