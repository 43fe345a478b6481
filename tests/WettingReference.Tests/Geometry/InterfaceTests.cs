using CsCheck;
using WettingReference.Shapes;

namespace WettingReference.Tests;

public class InterfaceTests
{
    [TestCase(30)]
    [TestCase(90)]
    [TestCase(150)]
    public void MeasuresOfACapMatchItsFormulas(double degrees)
    {
        const double R = 0.3,
            X = 0.4871;
        var (sine, cosine, angle) = (
            double.SinPi(degrees / 180),
            double.CosPi(degrees / 180),
            double.DegreesToRadians(degrees)
        );
        var shape = Interface.Of(Circle(Square(128), X, -R * cosine, R));
        double area = R * R * (angle - (sine * cosine)),
            moment = (2.0 / 3 * Math.Pow(R * sine, 3)) - (R * cosine * area);
        shape.Volume.ShouldBe(area, 1e-8);
        shape.Area.ShouldBe(2 * R * angle, 1e-7);
        shape.Height.ShouldBe(R * (1 - cosine), 1e-7);
        shape.Contacts.Select(contact => contact.X).ShouldBe([X - (R * sine), X + (R * sine)], 1e-7);
        shape.Contacts.Select(contact => contact.Angle).ShouldBe([degrees, degrees], 0.005);
        shape.CapAngle.Value.ShouldBe(degrees, 1e-4);
        shape.Energy(new Wall { Angle = 60 }, gravity: 10).ShouldBe((2 * R * angle) - (R * sine) + (10 * moment), 2e-7);
    }

    [Test]
    public void EnergyCountsEachStripeAndProfileByItsWettedPart()
    {
        var shape = Interface.Of(Circle(Square(64), 0.5, 0, 0.25));
        shape
            .Energy(new Wall { Angle = 90, Stripes = [new(0.6013, 0.9, 60)] })
            .ShouldBe((Math.PI / 4) - (0.5 * (0.75 - 0.6013)), 1e-6);
        shape
            .Energy(new Wall { Angle = 90, AngleFunction = x => 180 * double.AcosPi(x * x / 2) })
            .ShouldBe((Math.PI / 4) - ((Math.Pow(0.75, 3) - Math.Pow(0.25, 3)) / 6), 1e-6);
    }

    [Test]
    public void EnergyIn3DCountsAStripeByItsWettedArea()
    {
        // The stripe covers a segment of the footprint, of half angle 60°.
        var hemisphere = Field.FromFunction(new Grid(48, 48, 24, 1.0 / 48), (x, y, z) =>
            0.25 - new Point3(x - 0.5, y - 0.5, z).Length
        );
        double segment = 0.0625 * ((Math.PI / 3) - (Math.Sqrt(3) / 4));
        Interface
            .Of(hemisphere)
            .Energy(new Wall { Angle = 90, Stripes = [new(0.625, 1, 60)] })
            .ShouldBe((2 * Math.PI * 0.0625) - (0.5 * segment), 1e-5);
    }

    [Test]
    public void ZerosExactlyOnNodesGiveOneCleanCurve()
    {
        // The circle of radius 5 cells passes through twelve nodes.
        var field = Field.FromFunction(new Grid(16, 16, 1), (x, y) => 25 - ((x - 8) * (x - 8)) - ((y - 8) * (y - 8)));
        var shape = Interface.Of(field);
        shape.Curves.ShouldHaveSingleItem().IsClosed.ShouldBeTrue();
        shape.Volume.ShouldBe(25 * Math.PI, 0.01);
        LargestGap(Redistance.From(field), Circle(field.Grid, 8, 8, 5)).ShouldBeLessThan(0.002);
    }

    [TestCase(0.02)]
    [TestCase(-0.02)]
    public void SaddleCellJoinsTheSideThatItsCentreIsOn(double lift)
    {
        // xy + c has two branches. They pass the saddle on the side where xy = −c.
        var shape = Interface.Of(Field.FromFunction(new Grid(7, 7, 1), (x, y) => ((x - 3.5) * (y - 3.5)) + lift));
        shape.Curves.Count.ShouldBe(2);
        shape.Curves.ShouldAllBe(curve =>
            curve.Points.All(point =>
                (point.X - 3.5) * (curve.Points[0].X - 3.5) > 0 && (point.X - 3.5) * (point.Y - 3.5) * lift < 0
            )
        );
    }

    [Test]
    public void LiquidThatFillsCornersOrTheTopIsMeasuredWhole()
    {
        Interface.Of(Field.FromFunction(Square(16), (_, y) => 0.3 - y)).Volume.ShouldBe(0.3, 1e-14);
        Interface.Of(Field.FromFunction(Square(16), (_, y) => y - 0.3)).Volume.ShouldBe(0.7, 1e-14);
        Interface.Of(Field.FromFunction(Square(16), (x, y) => x + (0.2 * y) - 0.4)).Volume.ShouldBe(0.7, 1e-14);
    }

    [Test]
    public void FieldAndItsNegativeShareTheBox() =>
        ForAll(Gen.Int[-1000, 999].Select(k => (k + 0.37) / 1000).Array[81], 200, values =>
        {
            // Noise is full of saddles. The two interfaces are the same curves, traced the other way.
            double liquid = Interface.Of(new Field(Square(8), values)).Volume,
                vapour = Interface.Of(new Field(Square(8), Array.ConvertAll(values, value => -value))).Volume;
            (liquid + vapour).ShouldBe(1, 1e-9);
        });

    [Test]
    public void SurfaceOfNoiseIsClosedAndOriented() => ForAll(Gen.Double[-1, 1].Array[343], 20, values =>
        {
            var field = Field.FromFunction(new Grid(6, 6, 6, 1), (x, y, z) =>
                new[] { x, y, z }.Any(c => c is 0 or 6) ? -1 : values[(int)(x + (7 * y) + (49 * z))]
            );
            var edges = Interface
                .Of(field)
                .Mesh.Triangles.Chunk(3)
                .SelectMany(t => new[] { (t[0], t[1]), (t[1], t[2]), (t[2], t[0]) })
                .ToList();
            edges.ShouldNotBeEmpty();
            edges.Order().ShouldBe(edges.Select(edge => (edge.Item2, edge.Item1)).Order());
        });

    [Test]
    public void ContactLineOfASphericalCapHasItsRadiusAndAngle()
    {
        var shape = Interface.Of(
            Field.FromFunction(new Grid(48, 40, 32, 1.0 / 48), (x, y, z) =>
                0.25 - new Point3(x - 0.51, y - 0.43, z - 0.125).Length
            )
        );
        var line = shape.ContactLines.ShouldHaveSingleItem();
        line.Points.ShouldAllBe(point =>
            Math.Abs((point - new Point(0.51, 0.43)).Length - (0.125 * Math.Sqrt(3))) < 1e-5
        );
        line.Angles.ShouldAllBe(angle => Math.Abs(angle - 120) < 0.02);
        shape.Height.ShouldBe(0.375, 1e-5);
        shape.Footprint[1].Max.ShouldBe(0.43 + (0.125 * Math.Sqrt(3)), 1e-5);
    }

    [Test]
    public void BoxTreeFindsWhatBruteForceFinds()
    {
        var point = Gen.Select(Gen.Double[-1, 1], Gen.Double[-1, 1], Gen.Double[-1, 1], (x, y, z) =>
            new Point3(x, y, z)
        );
        ForAll(Gen.Select(point.Array[3].Array[1, 70], point), 100, input =>
        {
            var triangles = Array.ConvertAll(input.Item1, corners => new Triangle(
                corners[0],
                corners[0] + (0.2 * corners[1]),
                corners[0] + (0.2 * corners[2])
            ));
            new BoxTree(triangles)
                .Nearest(input.Item2)
                .Distance.ShouldBe(triangles.Min(triangle => triangle.DistanceTo(input.Item2)), 1e-15);
        });
    }
}
