using CsCheck;
using MathNet.Numerics.RootFinding;
using static WettingReference.Tests.ExactAnswers;

namespace WettingReference.Tests;

/// <summary>Drops, bridges and barrels on solids, against closed forms, conservation laws and published numbers.</summary>
public class RestOnSolidsTests
{
    [Test]
    public void DropOnAnyPlaneIsTheCap() =>
        ForAll(Gen.Select(Gen.Double[25, 170], Gen.Double[-Math.PI, Math.PI], Gen.Double[0.45, 0.55]), 12, input =>
        {
            var (degrees, slope, height) = input;
            Point normal = new Point(0, 1).Rotated(slope);
            var answer = AnswerTo(
                "incline",
                Angle(degrees),
                Invariant($"solid.normal=[{normal.X},{normal.Y}]"),
                Invariant($"solid.point=[0.5,{height}]"),
                Invariant($"drop.center=[0.5,{height}]"),
                "drop.radii=[0.1,0.1]"
            );
            double radius = Math.Sqrt(
                Math.PI * 0.005 / (double.DegreesToRadians(degrees) - (Sin(degrees) * Cos(degrees)))
            );
            ShouldBeTheCircle(answer, new Point(0.5, height) - (radius * Cos(degrees) * normal), radius);
            answer.Energy.ShouldBe(Math.PI * 0.01 / radius, Tight);
        });

    [Test]
    public void DropOnACylinderIsADiscLessALens([Values(30, 120, 165)] double degrees)
    {
        const double A = 0.25;
        var answer = AnswerTo("cylinder", Angle(degrees), "liquid.volume=0.08");
        double Apart(double r) => Math.Sqrt((r * r) + (A * A) - (2 * r * A * Cos(degrees)));
        double Segment(double r, double turn) => r * r * (turn - (Math.Sin(turn) * Math.Cos(turn)));
        double Area(double r) =>
            (Math.PI * r * r) - Segment(r, HalfTurn(r, A, Apart(r))) - Segment(A, HalfTurn(A, r, Apart(r)));
        double radius = Root(r => Area(r) - 0.08, 0.1, 0.5);
        ShouldBeTheCircle(answer, new Point(0.5, 0.35 + Apart(radius)), radius);
        answer.Height.ShouldBe(0.35 + Apart(radius) + radius, Tight);
        answer.Contacts.Select(contact => contact.Angle).ShouldBe([degrees, degrees], 1e-8);
        answer.Warnings.ShouldBeEmpty();

        // Behind the cylinder is vapour, though it lies on the liquid's side of both end tangents.
        answer.SignedDistance(new Point(0.5, 0.05)).ShouldBeLessThan(0);
    }

    // The rounded numbers are those of peclet-flow's study.
    [TestCase(60, 9.585, 20.578)]
    [TestCase(90, 8.549, 23.283)]
    [TestCase(120, 8.119, 25.649)]
    public void DropOnASphereIsABallLessALens(double degrees, double printedRadius, double printedApex)
    {
        var answer = AnswerTo("sphere", Angle(degrees));
        double Apart(double r) => Math.Sqrt((r * r) + 144 - (24 * r * Cos(degrees)));
        double Lens(double r, double d) =>
            Math.PI * Math.Pow(12 + r - d, 2) * ((d * d) + (2 * d * (12 + r)) - (3 * (12 - r) * (12 - r))) / (12 * d);
        double radius = Bisection.FindRoot(
            r => (4 * Math.PI * r * r * r / 3) - Lens(r, Apart(r)) - 2144.66,
            8,
            11,
            1e-11,
            200
        );
        answer.Height.ShouldBe(16 + Apart(radius) + radius, 1e-9);
        new[] { 2 / answer.Pressure, answer.Height - 16 }.ShouldBe([printedRadius, printedApex], 5e-4);
    }

    [Test]
    public void SphereOffTheUprightGivesTheSameDropTurned()
    {
        var answer = AnswerTo("sphere-3d", "drop.center=[0.55,0.62,0.58]");
        double radius = 2 / answer.Pressure;
        double apart = Math.Sqrt((radius * radius) + 0.0625 - (0.5 * radius * Cos(70)));
        Point3 center = new Point3(0.45, 0.5, 0.38) + (apart * new Point3(0.1, 0.12, 0.2).Unit());
        answer.Surface().Vertices.Max(point => Math.Abs((point - center).Length - radius)).ShouldBeLessThan(Tight);
        answer.SignedDistance(center + new Point3(0, 0, 0.15)).ShouldBe(radius - 0.15, Tight);
        answer.Height.ShouldBe(center.Z + radius, Tight);
    }

    [Test]
    public void DropOnAPlaneInSpaceIsTheCap([Values("[0.2,0.2,0.2]", "[0.25,0.2,0.16]")] string radii)
    {
        var answer = AnswerTo("incline-3d", $"drop.radii={radii}");
        double radius = Math.Cbrt(2 * 0.008 / (2 - (3 * Cos(70)) + Math.Pow(Cos(70), 3)));
        Point3 normal = new Point3(-0.3, -0.2, 1).Unit();
        Point3 center = new Point3(0.5, 0.5, 0.3) - (radius * Cos(70) * normal);
        answer.SignedDistance(center + (0.2 * normal)).ShouldBe(radius - 0.2, Tight);
        answer.Height.ShouldBe(center.Z + radius, Tight);
        answer.Lowest.ShouldBe(0.3 - (radius * Sin(70) * normal.InPlane.Length), Tight);
    }

    [Test]
    public void PlanarBridgeIsTwoArcs([Values(40, 90, 130)] double degrees)
    {
        var answer = AnswerTo(
            "bridge",
            Angle(degrees),
            "domain.geometry=planar",
            "domain.size=[1,0.5]",
            "drop.center=[0.5,0.25]",
            "liquid.volume=0.15"
        );
        double turn = double.DegreesToRadians(degrees - 90);
        double bulge =
            turn == 0 ? 0 : 0.0225 * (turn - (Math.Sin(turn) * Math.Cos(turn))) / Math.Pow(Math.Sin(turn), 2);
        double halfWidth = (0.075 - bulge) / 0.3;
        answer
            .Contacts.Select(contact => contact.X - 0.5)
            .ShouldBe([-halfWidth, -halfWidth, halfWidth, halfWidth], Tight);
        answer.SignedDistance(new Point(0.6, 0.25)).ShouldBe(halfWidth + (0.15 * Math.Tan(turn / 2)) - 0.1, Tight);
    }

    [TestCase("bridge", "wall.angle=30")]
    [TestCase("bridge", "wall.angle=140")]
    [TestCase("fibre", "wall.angle=35")]
    [TestCase("fibre", "solid.points=[[0,-1],[0.004,-1],[0.004,2],[0,2]]")]
    public void WeightlessOutlineIsDelaunays(string name, string change)
    {
        // The force across every level is the same: r sin ψ − p r²/2. On the equator or the neck, sin ψ = 1.
        Case problem = CaseFile.Load(name, change);
        var answer = KnownAnswer.For(problem);
        double Force(double r, double sine) => (r * sine) - (answer.Pressure * r * r / 2);
        double sineAtContact = name == "fibre" ? Cos(problem.Wall.Angle) : Sin(problem.Wall.Angle);
        Force(answer.Outline(3)[1].X, 1).ShouldBe(Force(answer.Contacts[0].X, sineAtContact), Tight);
        answer.Volume.ShouldBe(problem.Volume(), 1e-11);
    }

    // Surface Evolver and SciPy agree on these, for the flat wall.
    [TestCase("planar", 0.5, 0.212268710317, 0.274724235170)]
    [TestCase("axisymmetric", 0, 0.2168468428, 0.2522935766)]
    public void LevelPlaneIsTheFlatWall(string geometry, double x, double height, double halfWidth)
    {
        var answer = AnswerTo(
            "incline",
            Angle(110),
            $"domain.geometry={geometry}",
            "solid.normal=[0,1]",
            "liquid.gravity=40",
            Invariant($"drop.center=[{x},0.4]"),
            "drop.radii=[0.25,0.25]"
        );
        new[] { answer.Height - 0.4, answer.Contacts[^1].X - x }.ShouldBe([height, halfWidth], Tight);
    }

    [TestCase("", 4)]
    [TestCase(", {shape='plane', point=[0.5,0.3,0], normal=[0,1,0]}", 8)]
    public void DropInARightAngleIsAPartOfASphere(string third, int parts)
    {
        var answer = AnswerTo(
            "wedge-3d",
            Angle(90),
            $"solid=[{{shape='plane', point=[0.3,0,0], normal=[1,0,0]}}{third}]",
            "drop.center=[0.32,0.33,0.03]",
            "drop.radii=[0.2,0.2,0.2]",
            "liquid.volume=0.01"
        );
        double radius = Math.Cbrt(0.03 * parts / (4 * Math.PI));
        new[] { answer.Height, answer.Lowest, answer.Energy }.ShouldBe(
            [radius, 0, 4 * Math.PI * radius * radius / parts],
            Tight
        );
    }

    [Test]
    public void DropInAWedgeHasItsCentreBehindBothPlanes()
    {
        var answer = AnswerTo("wedge-3d");
        double radius = 2 / answer.Pressure;
        double below = Math.Sqrt(2) * radius * Cos(80);
        answer.Height.ShouldBe(0.15 - below + radius, Tight);

        // In polar coordinates about the edge, the sphere's section at the angle φ from the upright reaches to ρ(φ, y).
        double Volume(double turn)
        {
            double reach = Math.Sqrt((radius * radius) - Math.Pow(below * Math.Sin(turn), 2));
            double start = below * Math.Cos(turn);
            double segment =
                (reach * reach * Math.Acos(start / reach)) - (start * Math.Sqrt((reach * reach) - (start * start)));
            return (2 * Math.Pow((reach * reach) - (start * start), 1.5) / 3) - (start * segment);
        }

        MathNet.Numerics.Integrate.GaussLegendre(Volume, -Math.PI / 4, Math.PI / 4, 32).ShouldBe(answer.Volume, 1e-12);
    }
}
