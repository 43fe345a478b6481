namespace WettingReference.Tests;

/// <summary>The path to equilibrium, where it decides the state. The right values are the SciPy front tracker's.</summary>
public class PathTests : WithScratchFolder
{
    private const double Cell = 1.0 / 64;

    private static readonly Case Strip = HalfDisc(90, 96, Scheme.Corrected)
        .With("domain.size=[1.5, 0.5]", "drop.center=0.75");

    [Test]
    public void RearThatTurnsBackSticksWhereItTurned([Values(1.0 / 128, 1e-3, 2e-4)] double dt) =>
        RestsOn(
            Sticky(65, 55).With("liquid.gravity=5", "liquid.tilt=4.5", Invariant($"solver.dt={dt}")),
            [0.4224, 1.1111],
            0.05 * Cell
        );

    [Test]
    public void TwoDropsThatStickStayTwo()
    {
        Drop[] drops =
        [
            new Cap { Center = [0.455], HalfWidth = 0.168 },
            new Cap { Center = [1.045], HalfWidth = 0.147 },
        ];
        Case problem = Sticky(71.512, 53.069).With("liquid.gravity=17.165", "solver.dt=1e-3") with { Drops = drops };
        RestsOn(problem, [0.2092, 0.7008, 0.8664, 1.2236], 0.05 * Cell);
    }

    [Test]
    public void UncertaintyCoversWhereAContactPointSticks()
    {
        Case problem = Sticky(85.925, 67.089)
            .With("liquid.gravity=19.928", "liquid.tilt=10.186", "solver.accuracy=0.002");
        Result result = (
            problem with
            {
                Drops = [new Ellipse { Center = [0.75, 0.055], Radii = [0.122, 0.221] }],
            }
        ).Solve();
        result.Interface.Contacts[0].X.ShouldBe(0.56005, result.Uncertainty.Value);
    }

    // The cap of radius 0.25 with this volume has 74.854°, which is within the range.
    [Test]
    public void SettingTheVolumeLeavesAPinnedLineWhereItIs(
        [Values(Geometry.Axisymmetric, Geometry.ThreeD)] Geometry geometry
    )
    {
        Case problem = HalfDisc(90, 32, Scheme.Corrected, geometry).With("drop.angle=95", "liquid.volume=0.0224507");
        Result result = (
            problem with
            {
                Wall = new Wall { Advancing = 100, Receding = 60 },
            }
        ).Solve();
        result.Interface.HalfWidth.ShouldBe(0.25, 2e-5);
        result.Interface.CapAngle.Value.ShouldBe(74.854, 0.01);
    }

    // Once the rear has left the stripe nothing pulls, so the front stays on the stripe's far edge.
    [Test]
    public void MixingDoesNotCarryADropPastAnEdge() =>
        Strip
            .With(
                "wall.angle=92",
                "wall.stripes=[{from=0.445, to=0.622, angle=91}]",
                "drop.center=0.742",
                "drop.half_width=0.2"
            )
            .Solve()
            .Interface.Contacts[0]
            .X.ShouldBe(0.445, 1e-3 * Cell);

    [Test]
    public void StripesOfAnEighthOfACellNeedNoWarning()
    {
        Stripe[] stripes =
        [
            .. Enumerable.Range(0, 400).Select(k => new Stripe(0.1 + (0.002 * k), 0.101 + (0.002 * k), 60)),
        ];
        Result result = (
            HalfDisc(90, 128, Scheme.Corrected) with
            {
                Wall = new Wall { Angle = 120, Stripes = stripes },
            }
        ).Solve();
        result.Warnings.ShouldBeEmpty();
        result.Interface.HalfWidth.ShouldBe(0.25, 0.002);
    }

    // The contact points go 20 cells in the first step, and a step carries them three.
    [Test]
    public void LongStepsToAnEndTimeAreNotCutShort()
    {
        double HalfWidth(int cells, double dt) =>
            HalfDisc(50, cells, Scheme.Corrected)
                .With("domain.size=[1, 0.375]", "solver.end_time=0.008", Invariant($"solver.dt={dt}"))
                .Solve()
                .Interface.HalfWidth;
        (HalfWidth(512, 0.002) - 0.25).ShouldBe(HalfWidth(64, 1e-4) - 0.25, 0.005);
    }

    [TestCase(0.1, true)]
    [TestCase(-0.1, true)]
    [TestCase(2.0, false)]
    public void DropsThatStartWithinACellOfTouchingAreWarnedOf(double gapInCells, bool isWarned)
    {
        Cap At(int side) => new() { Center = [0.75 + (side * (0.14 + (gapInCells * Cell / 2)))], HalfWidth = 0.14 };
        Result result = new Simulation(Strip with { Drops = [At(-1), At(1)] }).ToResult();
        result.Warnings.Any(warning => warning.Contains("under a cell apart")).ShouldBe(isWarned);
    }

    [Test]
    public void BridgeThatBreaksSaysSoAndWhen()
    {
        BallSolid Sphere(double height) => new() { Center = [0, height], Radius = 1 };
        Case problem = HalfDisc(40, 64, Scheme.Corrected, Geometry.Axisymmetric) with
        {
            Liquid = new Liquid { Volume = 0.05 },
            Solids = [Sphere(-0.775), Sphere(1.775)],
            Drops = [new Ellipse { Center = [0, 0.5], Radii = [0.3, 1] }],
        };
        var run = new Simulation(problem);
        while (run.Interface.Curves.Count == 1)
        {
            run.Step();
        }

        // A checkpoint and a stored result keep the events.
        Checkpoint.Save(run, At("checkpoint"));
        ResultFiles.Save(Checkpoint.ResumeRun(problem, At("checkpoint")).Run(), Folder);
        Result result = ResultFiles.Load(Folder);
        result.Events.Select(change => change.Kind).ShouldBe([TopologyChange.BreakUp, TopologyChange.Vanishing]);
        result.Events[0].Time.ShouldBe(run.Latest.Time);
        result.Warnings.ShouldContain(warning => warning.Contains("broke up at t ="));
    }

    [TestCase(
        "drop=[{shape='ellipse', center=[0.5, 0.3], radii=[0.15, 0.15]}]|liquid.gravity=40|wall.angle=70",
        TopologyChange.Landing
    )]
    [TestCase("drop.half_width=0.2|liquid.gravity=-30|wall.angle=150|solver.end_time=0.1", TopologyChange.LiftOff)]
    [TestCase(
        "drop=[{center=0.33, half_width=0.13}, {center=0.67, half_width=0.13}]|wall.angle=50",
        TopologyChange.Merge
    )]
    [TestCase("drop=[{center=0.2, half_width=0.1}, {center=0.7, half_width=0.15}]", TopologyChange.Vanishing)]
    public void EachChangeOfTopologyIsAnEvent(string changes, TopologyChange kind) =>
        HalfDisc(90, 64, Scheme.Corrected)
            .With(changes.Split('|'))
            .Solve()
            .Events.ShouldHaveSingleItem()
            .Kind.ShouldBe(kind);

    private static Case Sticky(double advancing, double receding) =>
        Strip with
        {
            Wall = new Wall { Advancing = advancing, Receding = receding },
        };

    private static void RestsOn(Case problem, double[] contacts, double tolerance)
    {
        Result result = problem.Solve();
        result.Warnings.ShouldBeEmpty();
        result.Interface.Contacts.Select(contact => contact.X).ShouldBe(contacts, tolerance);
    }
}
