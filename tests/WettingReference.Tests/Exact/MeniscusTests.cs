using WettingReference.Common;
using static WettingReference.Tests.ExactAnswers;

namespace WettingReference.Tests;

/// <summary>Menisci in slits, tubes and wedges, against closed forms and published numbers.</summary>
public class MeniscusTests
{
    [Test]
    public void WeightlessMeniscusIsAnArcOrACap([Values] Geometry geometry, [Values(10, 40, 90, 150)] double degrees)
    {
        const double A = 0.3;
        var answer = AnswerTo("slit", Angle(degrees), $"domain.geometry={Names.Of(geometry)}", "domain.cells=16");

        // The mean level is 0.5. Below the contact line a segment, or a spherical cap, is hollowed out.
        double turn = double.DegreesToRadians(90 - degrees);
        double sag = A * Math.Tan(turn / 2);
        double hollow = sag * ((3 * A * A) + (sag * sag)) / (6 * A * A);
        if (geometry == Geometry.Planar && turn != 0)
        {
            hollow = A * (turn - (Math.Sin(turn) * Math.Cos(turn))) / (2 * Math.Sin(turn) * Math.Sin(turn));
        }

        answer.Contacts.ShouldAllBe(contact => Math.Abs(contact.Y - 0.5 - hollow) < Tight);
        (answer.Height - answer.Lowest).ShouldBe(Math.Abs(sag), Tight);
        answer.Pressure.ShouldBe((geometry == Geometry.Planar ? -1 : -2) * Cos(degrees) / A, 1e-9);
    }

    [TestCase("planar", 40, 12)]
    [TestCase("planar", 120, 30)]
    [TestCase("planar", 15, 2000)]
    [TestCase("axisymmetric", 40, 20)]
    [TestCase("axisymmetric", 150, 2000)]
    public void MeanLevelIsJurins(string geometry, double degrees, double gravity)
    {
        var answer = AnswerTo(
            "slit",
            Angle(degrees),
            $"domain.geometry={geometry}",
            "liquid.level=0.45",
            Invariant($"liquid.gravity={gravity}")
        );
        bool planar = geometry == "planar";
        double mean = answer.Volume / (planar ? 0.6 : Math.PI * 0.09);
        mean.ShouldBe(0.45 + ((planar ? 1 : 2) * Cos(degrees) / (gravity * 0.3)), Tight);

        // The same volume, sealed off, has the same shape.
        var shut = AnswerTo(
            "slit",
            Angle(degrees),
            $"domain.geometry={geometry}",
            Invariant($"liquid.volume={answer.Volume}"),
            Invariant($"liquid.gravity={gravity}")
        );
        new[] { shut.Height, shut.Lowest, shut.Pressure / gravity }.ShouldBe(
            [answer.Height, answer.Lowest, 0.45],
            Tight
        );
    }

    [Test]
    public void GruendingsSlitRisesAsTheEquationSays([Values(0.002, 0.01, 0.029)] double start)
    {
        var answer = AnswerTo("slit-gruending", Invariant($"drop.height={start}"));
        new[] { answer.Lowest, answer.Height, answer.Volume / 0.01 }.ShouldBe([0.019184, 0.021988, 0.019993], 5e-7);

        // In the plane, cos ψ + gravity · y²/2 is the same all along.
        ((answer.Height * answer.Height) - (answer.Lowest * answer.Lowest)).ShouldBe(0.04 / (83.1 * 4.17), 1e-14);
    }

    [Test]
    public void OpenPoolClimbsOneWall([Values(10, 60, 140)] double degrees, [Values(100, 2500)] double gravity)
    {
        var answer = AnswerTo(
            "wall-meniscus",
            Angle(degrees),
            Invariant($"liquid.gravity={gravity}"),
            "solid=[{shape='plane', point=[0.7,0], normal=[1,0]}]"
        );
        double rise = Math.Sign(90 - degrees) * Math.Sqrt(2 * (1 - Sin(degrees)) / gravity);
        answer.Contacts.Single().Y.ShouldBe(0.2 + rise, Tight);

        // With u the height in capillary lengths, x = arcosh(2/u) − √(4 − u²), but for a constant.
        double Along(double height) =>
            Math.Acosh(2 / Math.Abs(height * Math.Sqrt(gravity))) - Math.Sqrt(4 - (height * height * gravity));
        double x = 0.7 + ((Along(rise / 4) - Along(rise)) / Math.Sqrt(gravity));
        answer.SignedDistance(new Point(x, 0.2 + (rise / 4))).ShouldBe(0, Tight);
        answer.Outline().Max(point => point.X).ShouldBe(1, Tight);
    }

    [Test]
    public void ArcInAWedgeIsCentredOnTheBisector([Values(20, 40, 100, 140)] double degrees)
    {
        var answer = AnswerTo("wedge", Angle(degrees));
        double half = Math.Atan(0.5);
        double turn = double.DegreesToRadians(degrees - 90) + half;

        // The liquid is a triangle and a segment. Both go as the square of the half-width.
        double segment = (turn - (Math.Sin(turn) * Math.Cos(turn))) / Math.Pow(Math.Sin(turn), 2);
        double halfWidth = Math.Sqrt(0.125 / (2 + segment));
        double radius = halfWidth / Math.Sin(turn);
        ShouldBeTheCircle(answer, new Point(0.5, 0.1 + (2 * halfWidth) - (radius * Math.Cos(turn))), Math.Abs(radius));
    }

    [Test]
    public void MeniscusInASquareTubeIsASphere([Values(45, 60, 90, 120)] double degrees)
    {
        var answer = AnswerTo("square-tube", Angle(degrees));
        double k = Cos(degrees) / 0.3;
        double Rise(double x, double y) =>
            k * ((x * x) + (y * y)) / (1 + Math.Sqrt(Math.Max(0, 1 - (k * k * ((x * x) + (y * y))))));
        double mean = MathNet.Numerics.Integration.GaussLegendreRule.Integrate(Rise, 0, 0.3, 0, 0.3, 512) / 0.09;
        double apex = 0.35 - mean;
        answer.SignedDistance(new Point3(0.6, 0.7, apex + Rise(0.1, 0.2))).ShouldBe(0, Tight);
        answer.Contacts[1].Y.ShouldBe(apex + Rise(0.3, 0), Tight);

        // At 45° the sphere is upright in the corners, where rounding in the radius moves the height by its root.
        (answer.Height - answer.Lowest).ShouldBe(Math.Abs(Rise(0.3, 0.3)), degrees == 45 ? 1e-7 : Tight);

        // Lifting the meniscus costs the pressure times the volume gained.
        double lifted = AnswerTo("square-tube", Angle(degrees), "drop.height=0.45").Energy;
        (lifted - answer.Energy).ShouldBe(answer.Pressure * 0.036, Tight);
    }
}
