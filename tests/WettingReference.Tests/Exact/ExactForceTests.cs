using static WettingReference.Tests.ExactAnswers;

namespace WettingReference.Tests;

/// <summary>The forces and bodies of known answers, against independent values, the energy's derivative and the weight.</summary>
public class ExactForceTests
{
    // From an independent shooting, with the force 2πr − pπr² taken at the neck.
    [TestCase(0.1, -1.53428811, 2.44087684)]
    [TestCase(0.3, 1.19551649, 1.10728952)]
    public void BridgeDrawsTwoSpheresTogether(double gap, double pressure, double attraction)
    {
        var answer = KnownAnswer.For(
            new Case
            {
                Domain = new() { Geometry = Geometry.Axisymmetric, Size = [2, 5] },
                Wall = new() { Angle = 40 },
                Liquid = new() { Volume = 0.05 },
                Solids = [Ball([0, 1.5 - (gap / 2)], 1), Ball([0, 3.5 + (gap / 2)], 1)],
                Drops = [new Ellipse { Center = [0, 2.5], Radii = [0.25, 0.5] }],
            }
        );
        answer.Bodies.ShouldHaveSingleItem().Pressure.ShouldBe(pressure, 1e-8);
        answer.Bodies[0].Centroid.ShouldBe([0, 2.5], Tight);
        answer.Forces.Wall.ShouldBe([0, 0]);
        answer.Forces.Solids[0].ShouldBe([0, attraction], 1e-8);
        answer.Forces.Solids[1].ShouldBe([0, -attraction], 1e-8);
    }

    [Test]
    public void BridgeInSpacePullsAlongTheLineOfCentres()
    {
        // The centres are 2.1 apart along (2, 1, 2)/3. The first solid is a ball that the liquid does not touch.
        var answer = KnownAnswer.For(
            new Case
            {
                Domain = new() { Geometry = Geometry.ThreeD, Size = [5, 5, 5], Cells = 16 },
                Wall = new() { Angle = 40 },
                Liquid = new() { Volume = 0.05 },
                Solids = [Ball([4, 1, 1], 0.3), Ball([1.8, 2.15, 1.8], 1), Ball([3.2, 2.85, 3.2], 1)],
                Drops = [new Ellipse { Center = [2.5, 2.5, 2.5], Radii = [0.35, 0.35, 0.35] }],
            }
        );
        const double Third = 2.44087684 / 3;
        answer.Forces.Solids[0].ShouldBe([0, 0, 0]);
        answer.Forces.Solids[1].ShouldBe([2 * Third, Third, 2 * Third], 1e-8);
        answer.Forces.Solids[2].ShouldBe([-2 * Third, -Third, -2 * Third], 1e-8);
        answer.Bodies[0].Centroid.ShouldBe([2.5, 2.5, 2.5], 1e-9);
    }

    [TestCase("cap-110")]
    [TestCase("cap-3d-110", "liquid.gravity=20")]
    [TestCase("gravity-110")]
    [TestCase("axisymmetric-gravity")]
    [TestCase("cylinder-gravity")]
    [TestCase("sphere-gravity")]
    [TestCase("tilt")]
    [TestCase("pillars", "liquid.gravity=3")]
    [TestCase("bridge", "liquid.gravity=5")]
    [TestCase("slit", "liquid.gravity=10")]
    [TestCase("wedge-3d")]
    [TestCase("square-tube")]
    public void ForcesAddUpToTheWeight(string name, params string[] changes)
    {
        Case problem = CaseFile.Load(name, changes);
        var answer = KnownAnswer.For(problem);
        var (wall, solids) = answer.Forces;
        double[] total = [.. wall.Select((part, k) => part + solids.Sum(force => force[k]))];
        var weight = new double[total.Length];
        weight[0] = problem.Liquid.Gravity * answer.Volume * Sin(problem.Liquid.Tilt);
        weight[^1] = -problem.Liquid.Gravity * answer.Volume * Cos(problem.Liquid.Tilt);
        total.ShouldBe(weight, 1e-9);
        answer.Bodies.ShouldHaveSingleItem().Volume.ShouldBe(answer.Volume, Tight);
    }

    // A plane is moved along its normal, which neither wets nor dries any of it by itself.
    [TestCase("bridge", 1, "liquid.gravity=5", "liquid.volume=0.05")]
    [TestCase("wedge", 0, "liquid.gravity=10", "liquid.volume=0.1")]
    public void ForceIsMinusTheDerivativeOfTheEnergy(string name, int index, params string[] changes)
    {
        const double Shift = 1e-4;
        Case problem = CaseFile.Load(name, changes);
        var plane = (PlaneSolid)problem.Solids[index];
        Point normal = new Point(plane.Normal[0], plane.Normal[1]).Unit();
        double Energy(double shift)
        {
            Solid[] solids = [.. problem.Solids];
            var (x, y) = new Point(plane.Point[0], plane.Point[1]) + (shift * normal);
            solids[index] = plane with { Point = [x, y] };
            return KnownAnswer.For(problem with { Solids = solids }).Energy;
        }

        // Where the liquid fills the edge of a wedge, the move also dries the other plane, by 1 / sin(opening).
        IReadOnlyList<double> force = KnownAnswer.For(problem).Forces.Solids[index];
        double derivative = (Energy(Shift) - Energy(-Shift)) / (2 * Shift);
        if (name == "wedge")
        {
            var other = (PlaneSolid)problem.Solids[1];
            Point second = new Point(other.Normal[0], other.Normal[1]).Unit();
            derivative -= Cos(problem.Wall.Angle) * (1 - normal.Dot(second)) / Math.Abs(normal.Cross(second));
        }

        normal.Dot(new Point(force[0], force[1])).ShouldBe(-derivative, 1e-6);
    }

    [Test]
    public void DropInACornerOfRightAnglesIsAnOctant()
    {
        // A quarter circle pulls with πR/2, and the pressure 2/R on a quarter disc pushes with as much.
        const double R = 0.3;
        var answer = KnownAnswer.For(InACorner(90, [0.4, 0.4, 0], R));
        answer.Bodies[0].Centroid.ShouldBe([0.4 + (3 * R / 8), 0.4 + (3 * R / 8), 3 * R / 8], Tight);
        answer.Forces.Solids.Append(answer.Forces.Wall).ShouldAllBe(force => force.All(part => part == 0));
    }

    [Test]
    public void DropInACornerPullsEachPlaneTowardTheEdges()
    {
        // The floor's contact line runs from one edge to the other, which it meets at the distance e from the corner.
        // Young's traction −m cos θ adds up to its chord turned by a right angle, and the three forces cancel.
        var answer = KnownAnswer.For(InACorner(70, [0.4, 0.4, 0], 0.3));
        double radius = 2 / answer.Pressure;
        double e = radius * (Math.Sqrt(1 - (2 * Cos(70) * Cos(70))) - Cos(70));
        answer.Forces.Wall.ShouldBe([-e * Cos(70), -e * Cos(70), 2 * e * Cos(70)], Tight);
    }

    [Test]
    public void CapOnASlopeHasItsCentroidOnItsAxis()
    {
        // A cap of height h has its centroid h (4R − h) / (4 (3R − h)) above its base.
        var answer = AnswerTo("incline-3d");
        double radius = 2 / answer.Pressure;
        double h = radius * (1 - Cos(70));
        Point3 normal = new Point3(-0.3, -0.2, 1).Unit();
        var (x, y, z) = new Point3(0.5, 0.5, 0.3) + (h * ((4 * radius) - h) / (4 * ((3 * radius) - h)) * normal);
        answer.Bodies[0].Centroid.ShouldBe([x, y, z], 1e-9);
    }

    [Test]
    public void MeniscusInHalfASquareTubeHasTheCentroidOfItsColumns()
    {
        // The box's side at x = 0 is a mirror, so this is half of a tube of side 0.6. Its sphere has the radius 0.6.
        Case tube = CaseFile.Load("square-tube", "solid.2.point=[0.3,0.5,0]");
        var answer = KnownAnswer.For(tube with { Solids = [.. tube.Solids.Skip(1)] });
        double Top(double x, double y) => answer.Lowest + 0.6 - Math.Sqrt(0.36 - (x * x) - (y * y));
        double Mean(Func<double, double, double> f) =>
            MathNet.Numerics.Integrate.OnRectangle(f, 0, 0.3, -0.3, 0.3) / (0.35 * 0.18);
        answer
            .Bodies[0]
            .Centroid.ShouldBe([Mean((x, y) => x * Top(x, y)), 0.5, Mean((x, y) => Top(x, y) * Top(x, y) / 2)], Tight);

        // The whole side at x = 0.3 is drawn down by 0.6 cos θ, and the pressure −2/0.6 lifts the floor.
        answer.Forces.Solids[0][2].ShouldBe(-0.3, Tight);
        answer.Forces.Wall.ShouldBe([0, 0, 0.6], Tight);
    }

    [Test]
    public void SeparateDropsAreSeparateBodiesAndABallInsideIsNone()
    {
        // Two drops of one radius are pinned on stripes, and the larger holds a ball.
        var answer = KnownAnswer.For(
            new Case
            {
                Wall = new() { Angle = 150, Stripes = [new(0.1, 0.3, 10), new(0.5, 0.9, 10)] },
                Solids = [Ball([0.7, 0.04], 0.02)],
                Drops =
                [
                    new Cap { Center = [0.2], HalfWidth = 0.1, Angle = 180 * double.AsinPi(Sin(60) / 2) },
                    new Cap { Center = [0.7], HalfWidth = 0.2, Angle = 60 },
                ],
            }
        );
        double radius = 0.2 / Sin(60);
        double Segment(double turn) => radius * radius * (turn - (Math.Sin(turn) * Math.Cos(turn)));
        answer
            .Bodies.Select(body => body.Volume)
            .ShouldBe([Segment(Math.PI / 3) - (Math.PI * 0.0004), Segment(Math.Asin(0.1 / radius))], Tight);
        answer.Bodies.Select(body => body.Centroid[0]).ShouldBe([0.7, 0.2], Tight);
        answer.Forces.Solids[0].ShouldBe([0, 0]);
    }

    [Test]
    public void MovedAnswerTakesItsCentroidAlong() =>
        AnswerTo("cap-110", Angle(90))
            .MovedTo(new Point(0.3, 0))
            .Bodies[0]
            .Centroid.ShouldBe([0.3, 4 * 0.25 / (3 * Math.PI)], Tight);

    private static BallSolid Ball(double[] center, double radius) => new() { Center = center, Radius = radius };

    private static Case InACorner(double angle, double[] corner, double radius) =>
        new()
        {
            Domain = new() { Geometry = Geometry.ThreeD, Cells = 16 },
            Wall = new() { Angle = angle },
            Solids =
            [
                new PlaneSolid { Point = corner, Normal = [1, 0, 0] },
                new PlaneSolid { Point = corner, Normal = [0, 1, 0] },
            ],
            Drops = [new Ellipse { Center = corner, Radii = [radius, radius, radius] }],
        };
}
