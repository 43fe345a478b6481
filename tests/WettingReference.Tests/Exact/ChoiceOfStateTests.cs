using static WettingReference.Tests.ExactAnswers;

namespace WettingReference.Tests;

/// <summary>Which state is given where there are several, and what is said where there is none.</summary>
public class ChoiceOfStateTests
{
    [Test]
    public void StartDecidesAmongTheStatesOnWaves()
    {
        KnownAnswer From(double halfWidth) =>
            AnswerTo(
                "incline",
                Angle(90),
                "solid=[{shape='waves', height=0.2, amplitude=0.005, wavelength=0.05, crest=0.5}]",
                "drop.center=[0.5,0.2]",
                Invariant($"drop.radii=[{halfWidth},{0.04 / halfWidth}]"),
                "liquid.volume=0.06"
            );
        KnownAnswer advanced = From(0.12);
        KnownAnswer receded = From(0.3);
        (receded.HalfWidth - advanced.HalfWidth).ShouldBeGreaterThan(0.04);
        foreach (KnownAnswer answer in new[] { advanced, receded })
        {
            // At 90° the arc's centre lies on the wave's tangent at the contact point.
            Contact right = answer.Contacts[1];
            double slope = -0.2 * Math.PI * Math.Sin(40 * Math.PI * (right.X - 0.5));
            var center = new Point(0.5, right.Y - (slope * (right.X - 0.5)));
            ShouldBeTheCircle(answer, center, (new Point(right.X, right.Y) - center).Length);
            answer.Warnings.Single().ShouldContain("other states");
        }
    }

    [Test]
    public void HeavyDropBalancesOnTopOfACylinderAndOtherwiseSlidesUnderIt()
    {
        string[] changes = ["solid.center=[0.5,0.5]", "solid.radius=0.2", "drop.radii=[0.12,0.12]"];
        var onTop = AnswerTo("cylinder-gravity", [.. changes, "drop.center=[0.5,0.72]"]);
        onTop.Center.X.ShouldBe(0.5, Tight);
        onTop.Lowest.ShouldBeGreaterThan(0.5);
        onTop.Warnings.ShouldContain(warning => warning.Contains("unstable"));

        var beneath = AnswerTo("cylinder-gravity", [.. changes, "drop.center=[0.52,0.72]"]);
        beneath.Center.X.ShouldBe(0.5, Tight);
        beneath.Height.ShouldBeLessThan(0.5);
        beneath.Warnings.ShouldBeEmpty();
    }

    [TestCase("incline", "liquid.gravity=5", "slides down")]
    [TestCase("fibre", "liquid.gravity=1", "slides down")]
    [TestCase("cylinder-gravity", "liquid.gravity=40", "falls")]
    [TestCase("sphere-gravity", "liquid.gravity=-60", "falls")]
    [TestCase("bridge", "liquid.volume=0.001", "bridge breaks")]
    [TestCase("bridge", "wall.angle=90|liquid.volume=0.008", "bridge breaks")]
    [TestCase(
        "bridge",
        "domain.geometry=planar|drop.center=[0.25,0.25]|drop.radii=[0.1,0.5]|liquid.volume=0.002",
        "bridge breaks"
    )]
    [TestCase("tube-rise", "liquid.gravity=2", "runs out of the box")]
    [TestCase("tube-rise", "wall.angle=130|liquid.gravity=39", "drains")]
    [TestCase("slit-gruending", "wall.angle=120", "sinks to the floor")]
    [TestCase("slit", "liquid.level=-0.9|liquid.gravity=5", "sinks to the floor")]
    [TestCase("slit", "liquid.gravity=-50", "meniscus cannot bear")]
    [TestCase("cylinder", "drop=[{shape='layer', height=0.6}]", "2 pieces")]
    [TestCase("slit", "drop.height=0.02", "meets the solid")]
    [TestCase("cylinder", "drop.center=[0.5,0.85]|drop.radii=[0.1,0.1]", "starts clear of the solid")]
    [TestCase("cylinder", "solver.end_time=0.1", "only the state at rest")]
    [TestCase("incline-3d", "liquid.gravity=5", "slides down")]
    [TestCase("square-tube", "wall.angle=44", "wedge wicks")]
    [TestCase("square-tube", "solid.1.point=[0.3,0.5,0]", "no sphere")]
    [TestCase("wedge-3d", "wall.angle=40", "wedge wicks")]
    [TestCase("wedge-3d", "wall.angle=140", "leaves the wedge's edge")]
    public void MissingStateIsExplained(string name, string changes, string words) =>
        Should.Throw<NoKnownAnswerException>(() => AnswerTo(name, changes.Split('|'))).Message.ShouldContain(words);

    // One contact point starts on a stripe that it likes, and pulls the drop along until the other reaches that stripe too.
    [TestCase("drop.center=0.502", 0.55)]
    [TestCase("drop.center=0.498", 0.45)]
    [TestCase("drop.center=0.8", 0.8)]
    public void DropAcrossAnEdgeRunsOntoTheStripe(string start, double edge)
    {
        double Shape(double angle) => double.DegreesToRadians(angle) - (Sin(angle) * Cos(angle));
        double width = 2 * Sin(60) * 0.049 / Sin(120) * Math.Sqrt(Shape(120) / Shape(60));
        var answer = AnswerTo("symmetry-breaking", start);
        double front = edge + (edge == 0.55 ? width : -width);
        answer
            .Contacts.Select(contact => contact.X)
            .Order()
            .ShouldBe([Math.Min(edge, front), Math.Max(edge, front)], Tight);
        answer.Name.ShouldNotContain("pinned");
    }

    [Test]
    public void SearchThatWouldRunOnIsGivenUp()
    {
        // Sixteen spans of a puddle, each of which needs dozens of segments, are far more than the work allows.
        var problem = new Case
        {
            Wall = new Wall { Angle = 100 },
            Liquid = new Liquid { Gravity = 4e4 },
            Drops = [.. Enumerable.Range(0, 16).Select(k => new Cap { Center = [(k + 0.5) / 16], HalfWidth = 0.01 })],
            Solids = [new BallSolid { Center = [0.5, 0.8], Radius = 0.1 }],
        };
        Should.Throw<NoKnownAnswerException>(() => KnownAnswer.For(problem)).Message.ShouldContain("given up");
    }

    [Test]
    public void SphereBearsItsDropUpToTheFold()
    {
        // Shooting from the apex with SciPy, the states on top of the sphere turn back at a gravity of 0.02088.
        AnswerTo("sphere", "liquid.gravity=0.0208").Contacts[0].Angle.ShouldBe(60, 1e-8);
        Should
            .Throw<NoKnownAnswerException>(() => AnswerTo("sphere", "liquid.gravity=0.021"))
            .Message.ShouldContain("falls");
    }

    [Test]
    public void BarrelThatCouldSlideToTheFloorHasNoOtherState() =>
        AnswerTo("fibre", "liquid.volume=0.0005").Warnings.ShouldBeEmpty();

    [Test]
    public void CylindricalBridgeStandsJustBelowItsLimit()
    {
        // Between plates at 90° a cylinder is stable while it is shorter than π r. That is r > 0.0955 here.
        var answer = AnswerTo("bridge", Angle(90), Invariant($"liquid.volume={Math.PI * 0.0096 * 0.3}"));
        answer.Contacts.ShouldAllBe(contact => Math.Abs(contact.X - Math.Sqrt(0.0096)) < Tight);
    }
}
