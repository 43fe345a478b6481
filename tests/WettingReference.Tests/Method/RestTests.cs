using WettingReference.Suite;

namespace WettingReference.Tests;

/// <summary>A run ends "at rest" only in the state that the flow reaches, and only if that is stable.</summary>
/// <remarks>The right values come from closed forms and from scripts/crosschecks/front_tracker.py.</remarks>
public class RestTests
{
    private const string Stripes =
        "wall.stripes=[{from=0.166,to=0.206,angle=78}, {from=0.312,to=0.396,angle=56}, {from=0.505,to=0.609,angle=106}, {from=0.646,to=0.725,angle=49}, {from=0.794,to=0.884,angle=75}]";

    [Test]
    public void LongStepsDoNotHopOverAStripe() =>
        RestsOn(Started(98, center: 0.532, halfWidth: 0.09, angle: 130).With(Stripes), 0.4406, 0.7250);

    [TestCase(84, 26, 0.149, 0.495, 0.222, 0.38853, 0.72897)]
    [TestCase(74, 19, 0.058, 0.531, 0.224, 0.32515, 0.68985)]
    public void NeitherLongStepsNorMixingHopOverAWave(
        double mean,
        double amplitude,
        double wavelength,
        double center,
        double halfWidth,
        double left,
        double right
    )
    {
        var wall = new Wall { Angle = 90, AngleFunction = x => mean + (amplitude * double.SinPi(2 * x / wavelength)) };
        RestsOn(Started(90, center, halfWidth, angle: 45) with { Wall = wall }, left, right);
    }

    [Test]
    public void CheckpointOfShortenedStepsGoesOnToTheSameState()
    {
        Case problem = Started(98, center: 0.532, halfWidth: 0.09, angle: 130).With(Stripes, "domain.cells=64");
        var run = new Simulation(problem);
        for (int step = 0; step < 5; step++)
        {
            run.Step();
        }

        string path = Path.Combine(Directory.CreateTempSubdirectory("wetting").FullName, "checkpoint");
        Checkpoint.Save(run, path);
        Checkpoint.ResumeRun(problem, path).Run().Field.ToArray().ShouldBe(run.Run().Field.ToArray());
        Directory.Delete(Path.GetDirectoryName(path), recursive: true);
    }

    // Between two starts that end in different states lies one whose outcome no grid can tell.
    [Test]
    public void StartOnAWatershedIsTooCloseToCall()
    {
        Result From(double center) =>
            Started(98, center, halfWidth: 0.09, angle: 130).With(Stripes, "domain.cells=64").Solve();
        double low = 0.47;
        double high = 0.56;
        Result first = From(low);
        first.Warnings.ShouldBeEmpty();
        var nearTheWatershed = new List<string>();
        for (int halvings = 0; halvings < 11; halvings++)
        {
            Result middle = From((low + high) / 2);
            nearTheWatershed.AddRange(high - low < 0.1 / 64 ? middle.Warnings : []);
            if (Math.Abs(middle.Interface.Footprint[0].Middle - first.Interface.Footprint[0].Middle) < 0.02)
            {
                low = (low + high) / 2;
            }
            else
            {
                high = (low + high) / 2;
            }
        }

        nearTheWatershed.ShouldContain(warning => warning.Contains("too close to call"));
    }

    // The pull ends as the rear reaches the edge. The drop is then a spherical cap, whose energy is 3V / R.
    [Test]
    public void DropIn3DLeavesAWeakStep()
    {
        Result result = Box3D(32, "wall.stripes=[{from=0.45, to=1, angle=89.5}]", "drop.center=[0.45, 0.5]").Solve();
        result.Outcome.ShouldBe(Outcome.AtRest);
        result.Interface.Footprint[0].Min.ShouldBeGreaterThan(0.45 - (0.05 / 32));
        result.Energy.ShouldBe(0.250226, 1e-5);
    }

    // The angle falls by 2° over 0.65 and rises at the same rate, so the drop comes to rest over the minimum.
    [Test]
    public void DiscThatTheDropNeverTouchesChangesNothing() =>
        Box3D(
                32,
                "wall.profile=[[0, 91], [0.65, 89], [1, 90.08]]",
                "wall.discs=[{center=[0.08, 0.08], radius=0.04, angle=40}]",
                "drop.center=[0.55, 0.5]"
            )
            .Solve()
            .Interface.Footprint[0]
            .Middle.ShouldBe(0.65, 0.003);

    [Test]
    public void TwoEqualDropsAreUnstableWhateverLiesBetweenThem()
    {
        Case problem = HalfDisc(70, 64, Scheme.Corrected).With("wall.stripes=[{from=0.48, to=0.52, angle=100}]") with
        {
            Drops = [new Cap { Center = [0.25], HalfWidth = 0.1 }, new Cap { Center = [0.75], HalfWidth = 0.1 }],
        };
        Ends(problem, Outcome.Unstable, "share one volume");
    }

    [TestCase(5, Outcome.Unstable)]
    [TestCase(-5, Outcome.AtRest)]
    public void DropOverAMaximumOfTheAngleIsUnstable(double amplitude, Outcome outcome)
    {
        var wall = new Wall { Angle = 90, AngleFunction = x => 90 + (amplitude * double.CosPi(2 * (x - 0.5))) };
        (HalfDisc(90, 64, Scheme.Corrected).With("drop.half_width=0.2") with { Wall = wall })
            .Solve()
            .Outcome.ShouldBe(outcome);
    }

    // Shooting finds no such drop beyond a gravity of −5.2873.
    [TestCase(-5.71, Outcome.ReachedFarBoundary, "The pendant drop falls")]
    [TestCase(-5.25, Outcome.AtRest, "near its fold")]
    public void PendantDropAtItsFoldSaysSo(double gravity, Outcome outcome, string words) =>
        Ends(
            HalfDisc(147.609, 128, Scheme.Corrected, Geometry.Axisymmetric)
                .With("drop.half_width=0.1877", Invariant($"liquid.gravity={gravity}")),
            outcome,
            words
        );

    [Test]
    public void WeakGradientIsNoRest()
    {
        Result result = Started(70, center: 0.3, halfWidth: 0.12, angle: 90)
            .With("domain.cells=64", "wall.profile=[[0, 70.001], [1, 70]]")
            .Solve();
        result.Converged.ShouldBeFalse();
        result.Warnings[0].ShouldContain("toward +x");
    }

    [Test]
    public void DriftOfThePapersSchemeIsBlamedOnIt()
    {
        Case problem = HalfDisc(100, 32)
            .With("wall.stripes=[{from=0.7, to=0.9, angle=130}]", "liquid.gravity=5")
            .With("drop.center=0.47", "drop.half_width=0.22");
        problem.Solve().Warnings.ShouldHaveSingleItem().ShouldContain("use scheme = \"corrected\"");
        problem.With("solver.scheme=corrected").Solve().Outcome.ShouldBe(Outcome.AtRest);
    }

    [Test]
    public void SteepSessileDropAboutAnAxisIsSecondOrder()
    {
        Case problem = HalfDisc(138.184, 50, Scheme.Corrected, Geometry.Axisymmetric)
            .With("liquid.gravity=37.108", "drop.half_width=0.2017");
        double Error(int cells) => Bench.Error(problem.With($"domain.cells={cells}").Solve());
        Error(100).ShouldBeLessThan(Error(50) / 4);
        Error(200).ShouldBeLessThan(Error(100) / 4);
    }

    private static Case Started(double young, double center, double halfWidth, double angle) =>
        HalfDisc(young, 128, Scheme.Corrected).With("domain.size=[1, 0.5]") with
        {
            Drops =
            [
                new Cap
                {
                    Center = [center],
                    HalfWidth = halfWidth,
                    Angle = angle,
                },
            ],
        };

    private static Case Box3D(int cells, params string[] changes) =>
        HalfDisc(90, cells, Scheme.Corrected, Geometry.ThreeD)
            .With("domain.size=[1, 1, 0.375]", "drop.half_width=0.2")
            .With(changes);

    private static void RestsOn(Case problem, double left, double right)
    {
        Result result = problem.Solve();
        result.Warnings.ShouldBeEmpty();
        result.Interface.Contacts.Select(contact => contact.X).ShouldBe([left, right], 1e-4);
    }

    private static void Ends(Case problem, Outcome outcome, string words)
    {
        Result result = problem.Solve();
        result.Outcome.ShouldBe(outcome);
        result.Warnings[0].ShouldContain(words);
    }
}
