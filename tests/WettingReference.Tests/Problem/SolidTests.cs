using CsCheck;
using WettingReference.Import.Arrays;
using WettingReference.Problem.Solids;

namespace WettingReference.Tests;

/// <summary>Solids in a case: their surface, the liquid's volume outside them, and what is refused.</summary>
public class SolidTests : WithScratchFolder
{
    private const string OnABall = "solid=[{shape='ball', center=[0.5,0.4], radius=0.2}]";
    private const string RoundDrop = "drop=[{shape='ellipse', center=[0.5,0.6], radii=[0.15,0.15]}]";

    private static Case Planar(params string[] changes) => HalfDisc(70).With(changes);

    private static Case Among(Geometry geometry, Drop drop, params Solid[] solids) =>
        new()
        {
            Domain = new Domain { Geometry = geometry, Cells = 32 },
            Wall = new Wall { Angle = 70 },
            Solids = solids,
            Drops = [drop],
        };

    private static Ellipse Round(double radius, params double[] center) =>
        new() { Center = center, Radii = [.. center.Select(_ => radius)] };

    [Test]
    public void DropOnACylinderIsTheDiscLessTheLens() =>
        ForAll(Gen.Select(Gen.Double[0.05, 0.2], Gen.Double[0.02, 0.98], Gen.Double[-1.5, 1.5]), 40, input =>
        {
            const double A = 0.15;
            var (r, share, turn) = input;
            double d = double.Lerp(Math.Abs(A - r), A + r, share) * 0.8 + (0.2 * Math.Abs(A - r));
            double lens =
                Segment(r, ((d * d) + (r * r) - (A * A)) / (2 * d))
                + Segment(A, ((d * d) - (r * r) + (A * A)) / (2 * d));
            var problem = Among(
                Geometry.Planar,
                Round(
                    r,
                    0.5 + (d * Math.Sin(turn) * 0.999),
                    0.3 + Math.Sqrt((d * d) - Math.Pow(d * Math.Sin(turn) * 0.999, 2))
                ),
                new BallSolid { Center = [0.5, 0.3], Radius = A }
            );
            problem.Volume().ShouldBe((Math.PI * r * r) - lens, 1e-13);
        });

    [TestCase(Geometry.Axisymmetric, new[] { 0, 0.3 }, new[] { 0, 0.55 })]
    [TestCase(Geometry.ThreeD, new[] { 0.5, 0.5, 0.3 }, new[] { 0.5, 0.5, 0.55 })]
    [TestCase(Geometry.ThreeD, new[] { 0.4, 0.4, 0.3 }, new[] { 0.52, 0.49, 0.5 })]
    public void DropOnASphereIsTheBallLessTheLens(Geometry geometry, double[] solid, double[] drop)
    {
        const double A = 0.2;
        const double R = 0.15;
        const double D = 0.25;
        double lens =
            Math.PI * Math.Pow(A + R - D, 2) * ((D * D) + (2 * D * (A + R)) - (3 * (A - R) * (A - R))) / (12 * D);
        var problem = Among(geometry, Round(R, drop), new BallSolid { Center = solid, Radius = A });
        problem.Validate();
        problem.Volume().ShouldBe((4 * Math.PI * R * R * R / 3) - lens, 1e-14);
    }

    [TestCase(Geometry.Planar, 0.4 * 0.3)]
    [TestCase(Geometry.Axisymmetric, Math.PI * 0.04 * 0.3)]
    [TestCase(Geometry.ThreeD, Math.PI * 0.04 * 0.3)]
    public void LayerFillsATube(Geometry geometry, double volume)
    {
        var problem = Among(geometry, new Layer { Height = 0.3 }, new TubeSolid { Radius = 0.2 });
        problem.Validate();
        problem.Volume().ShouldBe(volume, 1e-14);
    }

    [Test]
    public void PlaneThroughItsCentreHalvesAnEllipsoid() =>
        Among(
                Geometry.ThreeD,
                new Ellipse { Center = [0.5, 0.5, 0.5], Radii = [0.1, 0.2, 0.3] },
                new PlaneSolid { Point = [0.5, 0.5, 0.5], Normal = [1, 2, 3] }
            )
            .Volume()
            .ShouldBe(2 * Math.PI * 0.006 / 3, 1e-13);

    [Test]
    public void WholeWavesDisplaceTheirMeanHeight([Values(Geometry.Planar, Geometry.ThreeD)] Geometry geometry) =>
        Among(
                geometry,
                new Layer { Height = 0.5 },
                new WaveSolid
                {
                    Height = 0.2,
                    Amplitude = 0.05,
                    Wavelength = 0.125,
                    Crest = 0.03,
                }
            )
            .Volume()
            .ShouldBe(0.3, 1e-13);

    [Test]
    public void FieldIsTheSolidThatItSamples()
    {
        var solid = new FieldSolid { Field = Circle(Square(64), 0.5, 0.4, 0.2) };
        var problem = Planar(OnABall, RoundDrop);
        (problem with { Solids = [solid] }).Volume().ShouldBe(problem.Volume(), 1e-6);
    }

    [Test]
    public void DepthIsTheDistanceToTheUnion()
    {
        var solid = new SolidBoundary(
            Planar(
                "solid=[{shape='ball', center=[0.25,0.5], radius=0.1}, {shape='polygon', points=[[0.6,-1],[0.6,0.3],[0.8,0.3],[0.8,-1]]}]"
            )
        );
        ForAll(Gen.Select(Gen.Double[0, 1], Gen.Double[0, 1]), 300, at =>
        {
            var (x, y) = at;
            double toBall = new Point(x - 0.25, y - 0.5).Length - 0.1;
            var beyond = new Point(Math.Abs(x - 0.7) - 0.1, y - 0.3);
            double toBlock = new Point(Math.Max(0, beyond.X), Math.Max(0, beyond.Y)).Length;
            double expected = toBlock > 0 ? -Math.Min(y, Math.Min(toBall, toBlock)) : -Math.Max(beyond.X, beyond.Y);
            solid.Depth(new Point(x, y)).ShouldBe(expected, 1e-13);
        });
    }

    [Test]
    public void SurfaceBreaksAtCornersAndAtStripes()
    {
        var problem = Planar(
            "solid=[{shape='polygon', points=[[0.6,0],[0.6,0.3],[0.8,0.3],[0.8,0]], angle=120}]",
            "wall.stripes=[{from=0.1, to=0.2, angle=60}]"
        );
        SolidChain chain = new SolidBoundary(problem).Chains.Single();
        chain.Breaks.ShouldBe([0.1, 0.2, 0.6, 0.9, 1.1, 1.4], 1e-14);
        new[] { chain.NextBreak(0.9, 1), chain.NextBreak(0.9, -1) }.ShouldBe([1.1, 0.6], 1e-14);
        new[] { chain.Angle(0.15), chain.Angle(0.6, behind: true), chain.Angle(0.6) }.ShouldBe([60, 70, 120]);
        chain.Integrals(0.15, 1).Cosine.ShouldBe(0.025 + (0.4 * double.CosPi(70.0 / 180)) - 0.2, 1e-14);
        chain.Integrals(0.15, 1).Volume.ShouldBe(-0.03, 1e-14);
    }

    [Test]
    public void ClosedSurfaceCountsWholeTurns()
    {
        SolidChain ball = new SolidBoundary(Planar(OnABall, RoundDrop)).Chains.Single(chain => chain.IsClosed);
        ball.Breaks.ShouldBeEmpty();
        ball.Integrals(-0.3, -0.3 + (2 * ball.Length)).Volume.ShouldBe(-2 * Math.PI * 0.04, 1e-14);
    }

    [TestCase("solid=[{center=[0.5,0.4], radius=0.2}]", "lacks solid.shape")]
    [TestCase("solid=[{shape='polygon'}]", "lacks solid.points or solid.file")]
    [TestCase("solid=[{shape='bal', center=[0.5,0.4], radius=0.2}]", "Did you mean 'ball'?")]
    [TestCase("solid=[{shape='ball', center=[0.5], radius=0.2}]", "solid.center must be [x, height]")]
    [TestCase("solid=[{shape='ball', center=[0.5,0.4], radius=-1}]", "solid.radius")]
    [TestCase("solid=[{shape='ball', center=[0.5,0.4], radius=0.2, angle=180}]", "solid.angle")]
    [TestCase("solid=[{shape='ball', center=[0.5,0.4], radius=9}]", "leave no fluid")]
    [TestCase("solid=[{shape='ball', center=[5,4], radius=0.2}]", "wholly outside the box")]
    [TestCase("solid=[{shape='ball', center=[0.5,0], radius=0.3}]", "wholly inside the solid")]
    [TestCase("solid=[{shape='plane', point=[0.5,0.1], normal=[0,0]}]", "no direction")]
    [TestCase("solid=[{shape='plane', point=[0.5,0], normal=[0,-1]}]", "leave no fluid")]
    [TestCase("solid=[{shape='polygon', points=[[0.1,0.1],[0.2,0.2],[0.2,0.1],[0.1,0.2]]}]", "crosses itself")]
    [TestCase("solid=[{shape='polygon', points=[[0.1,0.1],[0.2,0.2],[0.3,0.3]]}]", "crosses itself")]
    [TestCase("solid=[{shape='waves', height=0.1, amplitude=0.1, wavelength=1e-6}]", "Raise solid.wavelength")]
    [TestCase("solid=[{shape='tube', radius=0.2, center=[0.5,0.5]}]", "has no height")]
    [TestCase("solid=[{shape='tube', radius=0.2}]|liquid.volume=0.5", "room for only 0.4")]
    [TestCase("solid=[{shape='tube', radius=0.2, center=[0.4]}]|domain.mirror=true", "symmetric")]
    [TestCase("drop=[{shape='layer', height=2}]", "between 0 and the box's height")]
    [TestCase("liquid.level=0.1|liquid.volume=0.1", "reservoir decides the volume")]
    [TestCase(OnABall + "|drop.center=[0.1]", "does not fit")]
    public void MistakeIsNamed(string changes, string words) => Refused(() => Planar(changes.Split('|')), words);

    [Test]
    public void LevelWithoutGravityIsRefusedButStillLoads()
    {
        Case problem = CaseFile.Load("slit", "liquid.level=0.5");
        Refused(() => problem.Solve(), "needs liquid.gravity");
        Refused(() => KnownAnswer.For(problem), "needs liquid.gravity");
    }

    [Test]
    public void EverySolidSurvivesJson()
    {
        Write("tooth.csv", "x,y\n0.8,0\n0.85,0.3\n0.9,0\n");
        using (var stream = File.Create(At("grain.npy")))
        {
            Npy.Write(stream, Circle(Square(40), 0.5, 0.8, 0.1));
        }

        const string Text = """
            wall = { angle = 70 }
            liquid = { level = 0.3, density = 1000, gravitational_acceleration = 10, surface_tension = 500 }
            drop = [{ shape = "layer", height = 0.4 }]
            solid = [
                { shape = "ball", center = [0.5, 0.4], radius = 0.1, angle = 30 },
                { shape = "plane", point = [0.2, 0], normal = [1, 1] },
                { shape = "polygon", file = "tooth.csv" },
                { shape = "waves", height = 0.05, amplitude = 0.01, wavelength = 0.1 },
                { shape = "tube", radius = 0.45 },
                { shape = "field", file = "grain.npy" },
            ]
            """;
        var problem = CaseFile.Load(Write("a.toml", Text));
        var stored = CaseFile.FromJson(CaseFile.ToJson(problem));
        CaseFile.ToJson(stored).ShouldBe(CaseFile.ToJson(problem));
        (stored.Solids.Count, stored.Solids[0].Angle, stored.Liquid.Level, stored.Liquid.Gravity).ShouldBe(
            (6, 30, 0.3, 20)
        );
        stored.Solver.Scheme.ShouldBe(Scheme.Corrected);
    }

    [TestCase("density = 1000\nsurface_tension = 0.07")]
    [TestCase("gravity = 0\ndensity = 1000\nsurface_tension = 0.07\ngravitational_acceleration = 9.81")]
    public void GravityIsGivenOneWayOnly(string liquid) =>
        Refused(
            () => CaseFile.Load(Write("a.toml", $"wall.angle = 70\ndrop.half_width = 0.2\n[liquid]\n{liquid}")),
            "either it alone, or all three"
        );

    // The part of a disc beyond a chord at a distance from its centre.
    private static double Segment(double radius, double distance) =>
        (radius * radius * Math.Acos(distance / radius))
        - (distance * Math.Sqrt((radius * radius) - (distance * distance)));
}
