namespace WettingReference.Tests;

public class CaseTests
{
    [TestCase("wall.angle=0", "strictly between 0 and 180")]
    [TestCase("wall.angle=180", "strictly between 0 and 180")]
    [TestCase("wall.angle=nan", "wall.angle is NaN")]
    [TestCase("wall.friction=-1", "wall.friction")]
    [TestCase("liquid.gravity=inf", "liquid.gravity")]
    [TestCase("liquid.volume=2", "holds only 1")]
    [TestCase("solver.dt=0", "solver.dt")]
    [TestCase("solver.max_steps=0", "solver.max_steps")]
    [TestCase("domain.cells=3", "too small")]
    [TestCase("domain.cells=5000", "past the limit")]
    [TestCase("domain.cells=32.5", "whole number")]
    [TestCase("domain.size=[1, 0.51]", "Cells are square")]
    [TestCase("domain.size=[1, 1, 1]", "needs 2")]
    [TestCase("drop.half_width=0.6", "does not fit")]
    [TestCase("drop.center=[0.5, 0.5]", "must be [x]")]
    [TestCase("wall.stripes=[{from=0.1, to=0.3, angle=60}, {from=0.2, to=0.4, angle=70}]", "overlaps")]
    [TestCase("wall.stripes=[{from=2, to=3, angle=60}]", "off the wall")]
    [TestCase("wall.discs=[{center=[0.5, 0.5], radius=0.1, angle=60}]", "3d")]
    [TestCase("drop=[{shape='ellipse', center=[0.5, -0.5], radii=[0.1, 0.1]}]", "no part above the wall")]
    [TestCase("drop=[{shape='outline', points=[[0.2, 0], [0.8, 0.3], [0.2, 0.3], [0.8, 0]]}]", "crosses itself")]
    [TestCase("sweep.half_widths=[0.3, 0.1]", "the smaller first")]
    public void BadValueIsRefusedByName(string change, string words) => Refused(() => HalfDisc().With(change), words);

    [TestCase("drop.half_width=0.001|drop.center=0.51", "covers no node")]
    [TestCase("liquid.volume=0.9", "does not fit")]
    [TestCase("domain.mirror=true|drop.center=0.45", "symmetric")]
    [TestCase("domain.mirror=true|wall.stripes=[{from=0.1, to=0.3, angle=60}]", "symmetric")]
    [TestCase("solver.scheme=corrected|solver.redistancing=fast_marching", "fast marching")]
    public void BadCombinationIsRefusedBeforeAnyStep(string changes, string words) =>
        Refused(() => _ = new Simulation(HalfDisc().With(changes.Split('|'))), words);

    [Test]
    public void YoungsAngleComesFromStripesThenTheProfileThenTheWall()
    {
        var wall = new Wall
        {
            Angle = 100,
            Profile = [new(0.2, 40), new(0.6, 80)],
            Stripes = [new(0.5, 0.7, 150)],
        };
        new[] { 0.1, 0.3, 0.55, 0.65, 0.8 }.Select(x => wall.AngleAt(x)).ShouldBe([100, 50, 150, 150, 100], 1e-12);
    }

    [Test]
    public void PatchesLieOverStripes()
    {
        var wall = new Wall
        {
            Angle = 100,
            Stripes = [new(0, 0.5, 60)],
            Discs = [new(new(0.5, 0.5), 0.1, 30)],
            Rectangles = [new(new(0.4, 0.4), new(0.9, 0.7), 140)],
        };
        new Point[] { new(0.45, 0.5), new(0.8, 0.5), new(0.2, 0.5), new(0.8, 0.8) }
            .Select(at => wall.AngleAt(at.X, at.Y))
            .ShouldBe([30, 140, 60, 100]);
    }

    [Test]
    public void AngleFunctionThatLeavesTheRangeIsRefused() =>
        Refused(
            () =>
                (
                    HalfDisc() with
                    {
                        Wall = new Wall { Angle = 90, AngleFunction = x => 200 * x },
                    }
                ).Solve(),
            "angle function"
        );

    [Test]
    public void OverlappingHalfDiscsHaveTheAreaOfTheirUnion()
    {
        // Two unit circles a radius apart share a lens of area 2π/3 − √3/2.
        var problem = HalfDisc() with
        {
            Drops = [new Cap { Center = [0.4], HalfWidth = 0.2 }, new Cap { Center = [0.6], HalfWidth = 0.2 }],
        };
        problem.Volume().ShouldBe(0.04 * (Math.PI - (((2 * Math.PI / 3) - (Math.Sqrt(3) / 2)) / 2)), 1e-12);
    }

    [TestCase(Geometry.Planar, 0.04)]
    [TestCase(Geometry.Axisymmetric, Math.PI * 0.4 * 0.4 * 0.2 / 3)]
    public void OutlineUnderTheWallIsCutOff(Geometry geometry, double volume)
    {
        double left = geometry == Geometry.Planar ? 0.2 : 0;
        var wedge = new Outline { Points = [new(left, -0.1), new(left + 0.6, -0.1), new(left, 0.2)] };
        (HalfDisc(geometry: geometry) with { Drops = [wedge] }).Volume().ShouldBe(volume, 1e-15);
    }

    [Test]
    public void EveryKindOfShapeStartsAsTheSameHalfDisc()
    {
        Drop[] shapes =
        [
            new Ellipse { Center = [0.5, 0], Radii = [0.25, 0.25] },
            new Outline
            {
                Points =
                [
                    .. Enumerable
                        .Range(0, 2001)
                        .Select(k => new Point(
                            0.5 + (0.25 * double.CosPi(k / 2000.0)),
                            0.25 * double.SinPi(k / 2000.0)
                        )),
                ],
            },
            new FieldDrop
            {
                Field = Field.FromFunction(Square(50), (x, y) => 1000 * (0.0625 - ((x - 0.5) * (x - 0.5)) - (y * y))),
            },
        ];
        foreach (var shape in shapes)
        {
            LargestGap(
                    new Simulation(HalfDisc(cells: 64) with { Drops = [shape] }).Field,
                    Circle(Square(64), 0.5, 0, 0.25),
                    within: 0.1
                )
                .ShouldBeLessThan(2e-4);
        }
    }

    [TestCase("wall.discs=[{center=[1.1, 1.1], radius=0.14, angle=60}]")]
    [TestCase("wall.rectangles=[{from=[0.2, 1], to=[0.4, 2], angle=60}]")]
    [TestCase("wall.profile=[[-2, 60], [0, 60]]")]
    public void PatternOffTheWallIsRefused(string pattern) =>
        Refused(() => HalfDisc(geometry: Geometry.ThreeD).With(pattern).Validate(), "off the wall");

    [Test]
    public void DomainHasTheDefaultsOfACaseFile() =>
        new Domain { Geometry = Geometry.ThreeD }
            .ToGrid()
            .ShouldBe(new Grid(64, 64, 64, 1.0 / 64));
}
