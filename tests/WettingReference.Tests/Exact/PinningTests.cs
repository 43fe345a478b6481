using static WettingReference.Tests.ExactAnswers;

namespace WettingReference.Tests;

/// <summary>Drops that corners, edges or hysteresis hold.</summary>
public class PinningTests
{
    [TestCase("pedestal", 0.3)]
    [TestCase("stripe-edge", 0)]
    public void PinnedDropIsTheCapOverItsEdges(string name, double height)
    {
        var answer = AnswerTo(name, "liquid.volume=0.1");
        double angle = Root(t => (0.04 * (t - (Math.Sin(t) * Math.Cos(t))) / Math.Pow(Math.Sin(t), 2)) - 0.1, 1, 3);
        ShouldBeTheCircle(answer, new Point(0.5, height - (0.2 / Math.Tan(angle))), 0.2 / Math.Sin(angle));
        answer.Contacts[1].Angle.ShouldBe(double.RadiansToDegrees(angle), 1e-8);
        answer.Name.ShouldStartWith("pinned");
    }

    [TestCase(0.02, 60, 0.3)]
    [TestCase(0.6, 60, double.NaN)]
    public void CornerLetsGoOutsideGibbssRange(double volume, double degrees, double height)
    {
        var answer = AnswerTo(
            "pedestal",
            Invariant($"liquid.volume={volume}"),
            "domain.size=[3,3]",
            "solid.points=[[1.3,0],[1.3,0.3],[1.7,0.3],[1.7,0]]",
            "drop.center=[1.5,0.42]"
        );
        answer.Contacts[0].Angle.ShouldBe(degrees, 1e-8);
        answer.Contacts[0].Y.ShouldBe(double.IsNaN(height) ? 0 : height, Tight);
    }

    [Test]
    public void DropSlidesToTheCornerThatHoldsIt()
    {
        var answer = AnswerTo(
            "pedestal",
            Angle(102.569),
            "liquid={gravity=22.815, tilt=-15.873}",
            "solid.points=[[0.399,-0.1],[0.427,0.242],[0.745,0.242],[0.773,-0.1]]",
            "drop=[{shape='ellipse', center=[0.586,0.28], radii=[0.131,0.131]}]"
        );

        // The rear has Young's angle, and cos θ_rear − cos θ_front bears the pull gravity · area · sin tilt.
        answer.Contacts[0].X.ShouldBe(0.427, 1e-15);
        answer.Contacts[1].Angle.ShouldBe(102.569, 1e-8);
        (Cos(102.569) - Cos(answer.Contacts[0].Angle)).ShouldBe(22.815 * answer.Volume * Sin(15.873), Tight);
    }

    [Test]
    public void DropSlidesDownIntoAValley()
    {
        var answer = AnswerTo(
            "pedestal",
            "liquid.gravity=10",
            "solid.points=[[-0.5,0],[-0.5,0.5],[0.5,0.1],[1.5,0.5],[1.5,0]]",
            "drop=[{shape='ellipse', center=[0.25,0.2], radii=[0.1,0.1]}]"
        );
        answer.Bodies[0].Centroid[0].ShouldBe(0.5, 1e-9);
    }

    [Test]
    public void PinnedDropRestsOnItsRim([Values] bool inSpace)
    {
        string[] space =
        [
            "domain={geometry='3d', cells=16}",
            "wall.stripes=[]",
            "wall.discs=[{center=[0.5,0.5], radius=0.25, angle=50}]",
        ];
        var answer = AnswerTo("ring-edge", inSpace ? space : []);

        // The pressure on the footprint, less the pull of the contact line, is the weight.
        double pull = 2 * Math.PI * 0.25 * Sin(answer.Contacts[0].Angle);
        answer.HalfWidth.ShouldBe(0.25, 1e-15);
        ((answer.Pressure * Math.PI * 0.0625) - pull).ShouldBe(30 * answer.Volume, 1e-9);
    }

    [Test]
    public void DropOnStripesFollowsTheStickSlipLoop([Values(0.02, 0.05, 0.12, 0.2)] double volume)
    {
        Case striped = CaseFile.Load("stripes");
        var start = new Cap
        {
            Center = [0.5],
            HalfWidth = 0.05,
            Angle = 120,
        };
        var answer = KnownAnswer.For(
            striped with
            {
                Drops = [start],
                Liquid = new Liquid { Volume = volume },
            }
        );
        answer.HalfWidth.ShouldBe(StickSlipLoop.For(striped).HalfWidth(volume, advancing: true), Tight);
    }

    [TestCase(0.05, 70)]
    [TestCase(Math.PI / 32, 90)]
    [TestCase(0.15, 105)]
    public void ContactLineMovesOnlyOutsideItsRange(double volume, double degrees) =>
        AnswerTo("gravity-110", "wall={advancing=105, receding=70}", Invariant($"liquid={{volume={volume}}}"))
            .Contacts.Select(contact => contact.Angle)
            .ShouldBe([degrees, degrees], 1e-8);

    [Test]
    public void TiltedDropHoldsUpToItsLimit([Values(0.3, 0.99, 1.01)] double share)
    {
        // The contact points hold cos θ_rear − cos θ_front, against the pull gravity · area · sin tilt.
        double pull = share * (Cos(70) - Cos(105));
        string liquid = Invariant($"liquid={{gravity={pull / (Math.PI / 32) / Sin(40)}, tilt=40}}");
        KnownAnswer Tilted() => AnswerTo("gravity-110", "wall={advancing=105, receding=70}", liquid);
        if (share > 1)
        {
            Refused(() => Tilted(), "so it slides");
            return;
        }

        IReadOnlyList<Contact> contacts = Tilted().Contacts;
        (Cos(contacts[0].Angle) - Cos(contacts[1].Angle)).ShouldBe(pull, Tight);
        contacts[0].X.ShouldBe(0.25, 1e-15);
        (share > 0.5 ? contacts[1].Angle - 105 : contacts[1].X - 0.75).ShouldBe(0, 1e-8);
    }
}
