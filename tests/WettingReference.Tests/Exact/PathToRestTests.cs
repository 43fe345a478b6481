using static WettingReference.Tests.ExactAnswers;

namespace WettingReference.Tests;

/// <summary>With advancing and receding angles, the known answer is the state that the flow selects, or it warns.</summary>
public class PathToRestTests
{
    private const string Uncertain = "turns back";

    // The contact points are those of scripts/crosschecks/front_tracker.py, which are good to 1e-4.
    [TestCase("{advancing=65, receding=55}", "{gravity=5, tilt=4.5}", "{center=[0.75], half_width=0.25}", 0.4224, 1.1111)]
    [TestCase(
        "{advancing=85.925, receding=67.089}",
        "{gravity=19.928, tilt=10.186}",
        "{shape='ellipse', center=[0.75,0.055], radii=[0.122,0.221]}",
        0.5601,
        1.0154
    )]
    public void RearThatAdvancesAndThenSticksIsFoundRoughlyWithAWarning(
        string wall,
        string liquid,
        string drop,
        double rear,
        double front
    )
    {
        var answer = AnswerTo("tilt", "domain={size=[1.5,0.5], cells=96}", $"wall={wall}", $"liquid={liquid}", $"drop=[{drop}]");
        answer.Contacts.Select(contact => contact.X).ShouldBe([rear, front], 3e-4);
        answer.Warnings.ShouldHaveSingleItem().ShouldContain(Uncertain);
    }

    [Test]
    public void DropWhoseRearNeverMovesIsCertain([Values(11, 30, 38)] int tilt)
    {
        var answer = AnswerTo("tilt", $"liquid.tilt={tilt}");
        answer.Contacts[0].X.ShouldBe(0.2, 1e-15);
        answer.Warnings.ShouldBeEmpty();
    }

    // The rear starts a tenth of a degree past the advancing angle, so it must move before the tilt turns it back.
    [Test]
    public void MoveTooSmallToTrackIsStillAMove() =>
        AnswerTo("tilt", "wall.advancing=89.9", "wall.receding=40", "liquid.tilt=80", "liquid.gravity=10")
            .Warnings.ShouldHaveSingleItem()
            .ShouldContain(Uncertain);

    // The cap starts at 95°, with the volume 0.0374. These are the volumes at which it stays, recedes and advances.
    [TestCase(0.0224507, 74.854)]
    [TestCase(0.005, 60)]
    [TestCase(0.08, 100)]
    public void SettingTheVolumeMovesTheContactLineOnlyOutsideItsRange(double volume, double degrees)
    {
        var answer = AnswerTo(
            "axisymmetric-gravity",
            "wall={advancing=100, receding=60}",
            Invariant($"liquid={{volume={volume}}}"),
            "drop=[{half_width=0.25, angle=95}]"
        );
        answer.Contacts[0].Angle.ShouldBe(degrees, 1e-3);
        answer.Warnings.ShouldBeEmpty();
    }

    // Where the contact points move one way only, the state is that of a smooth solid with the angle of that way.
    [TestCase("cylinder", 60, 30, 60)]
    [TestCase("sphere", 40, 20, 40)]
    [TestCase("slit", 60, 30, 60)]
    [TestCase("tube-rise", 30, 10, 30)]
    [TestCase("bridge", 140, 120, 120)]
    [TestCase("pedestal", 70, 50, 70)]
    public void OneWayFlowOnASolidIsCertain(string name, double advancing, double receding, double reached)
    {
        var answer = AnswerTo(name, Invariant($"wall={{advancing={advancing}, receding={receding}}}"));
        answer.Height.ShouldBe(AnswerTo(name, Angle(reached)).Height, Tight);
        answer.Warnings.ShouldBeEmpty();
    }

    // The flat start climbs the tube at once, while its middle sinks toward the reservoir and then draws the edge back.
    [Test]
    public void MeniscusThatOvershootsIsUncertain() =>
        AnswerTo("tube-rise", "wall={advancing=60, receding=30}").Warnings.ShouldHaveSingleItem().ShouldContain(Uncertain);
}
