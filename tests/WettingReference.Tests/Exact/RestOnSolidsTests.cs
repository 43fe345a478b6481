using CsCheck;
using MathNet.Numerics.RootFinding;

namespace WettingReference.Tests;

/// <summary>The shooting method against closed forms, conservation laws and published numbers.</summary>
public class RestOnSolidsTests
{
    private const double Tight = 1e-10;

    private static KnownAnswer Exact(string name, params string[] changes) =>
        KnownAnswer.For(CaseFile.Load(name, changes));

    private static string Angle(double degrees) => Invariant($"wall.angle={degrees}");

    private static double Cos(double degrees) => double.CosPi(degrees / 180);

    private static double Sin(double degrees) => double.SinPi(degrees / 180);

    private static double Root(Func<double, double> function, double from, double to) =>
        Bisection.FindRoot(function, from, to, 1e-14, 200);

    private static void ShouldBeTheCircle(KnownAnswer answer, Point center, double radius) =>
        answer.Outline(41).Max(point => Math.Abs((point - center).Length - radius)).ShouldBeLessThan(Tight);

    // The angle at the middle of a circle of radius r under which a circle of radius a, a distance d away, cuts it.
    private static double HalfTurn(double r, double a, double d) =>
        Math.Acos(((d * d) + (r * r) - (a * a)) / (2 * d * r));

    [Test]
    public void DropOnAnyPlaneIsTheCap() =>
        ForAll(Gen.Select(Gen.Double[25, 170], Gen.Double[-Math.PI, Math.PI], Gen.Double[0.45, 0.55]), 12, input =>
        {
            var (degrees, slope, height) = input;
            Point normal = new Point(0, 1).Rotated(slope);
            var answer = Exact(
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
        var answer = Exact("cylinder", Angle(degrees), "liquid.volume=0.08");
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
        var answer = Exact("sphere", Angle(degrees));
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
        var answer = Exact("sphere-3d", "drop.center=[0.55,0.62,0.58]");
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
        var answer = Exact("incline-3d", $"drop.radii={radii}");
        double radius = Math.Cbrt(2 * 0.008 / (2 - (3 * Cos(70)) + Math.Pow(Cos(70), 3)));
        Point3 normal = new Point3(-0.3, -0.2, 1).Unit();
        Point3 center = new Point3(0.5, 0.5, 0.3) - (radius * Cos(70) * normal);
        answer.SignedDistance(center + (0.2 * normal)).ShouldBe(radius - 0.2, Tight);
        answer.Height.ShouldBe(center.Z + radius, Tight);
        answer.Lowest.ShouldBe(0.3 - (radius * Sin(70) * normal.InPlane.Length), Tight);
    }

    [Test]
    public void WeightlessMeniscusIsAnArcOrACap([Values] Geometry geometry, [Values(10, 40, 90, 150)] double degrees)
    {
        const double A = 0.3;
        var answer = Exact("slit", Angle(degrees), $"domain.geometry={Names.Of(geometry)}", "domain.cells=16");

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
        var answer = Exact(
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
        var shut = Exact(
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
        var answer = Exact("slit-gruending", Invariant($"drop.height={start}"));
        new[] { answer.Lowest, answer.Height, answer.Volume / 0.01 }.ShouldBe([0.019184, 0.021988, 0.019993], 5e-7);

        // In the plane, cos ψ + gravity · y²/2 is the same all along.
        ((answer.Height * answer.Height) - (answer.Lowest * answer.Lowest)).ShouldBe(0.04 / (83.1 * 4.17), 1e-14);
    }

    [Test]
    public void OpenPoolClimbsOneWall([Values(10, 60, 140)] double degrees, [Values(100, 2500)] double gravity)
    {
        var answer = Exact(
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
        var answer = Exact("wedge", Angle(degrees));
        double half = Math.Atan(0.5);
        double turn = double.DegreesToRadians(degrees - 90) + half;

        // The liquid is a triangle and a segment. Both go as the square of the half-width.
        double segment = (turn - (Math.Sin(turn) * Math.Cos(turn))) / Math.Pow(Math.Sin(turn), 2);
        double halfWidth = Math.Sqrt(0.125 / (2 + segment));
        double radius = halfWidth / Math.Sin(turn);
        ShouldBeTheCircle(answer, new Point(0.5, 0.1 + (2 * halfWidth) - (radius * Math.Cos(turn))), Math.Abs(radius));
    }

    [Test]
    public void PlanarBridgeIsTwoArcs([Values(40, 90, 130)] double degrees)
    {
        var answer = Exact(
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

    [TestCase("pedestal", 0.3)]
    [TestCase("stripe-edge", 0)]
    public void PinnedDropIsTheCapOverItsEdges(string name, double height)
    {
        var answer = Exact(name, "liquid.volume=0.1");
        double angle = Root(t => (0.04 * (t - (Math.Sin(t) * Math.Cos(t))) / Math.Pow(Math.Sin(t), 2)) - 0.1, 1, 3);
        ShouldBeTheCircle(answer, new Point(0.5, height - (0.2 / Math.Tan(angle))), 0.2 / Math.Sin(angle));
        answer.Contacts[1].Angle.ShouldBe(double.RadiansToDegrees(angle), 1e-8);
        answer.Name.ShouldStartWith("pinned");
    }

    [TestCase(0.02, 60, 0.3)]
    [TestCase(0.6, 60, double.NaN)]
    public void CornerLetsGoOutsideGibbssRange(double volume, double degrees, double height)
    {
        var answer = Exact(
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
    public void PinnedDropRestsOnItsRim([Values] bool inSpace)
    {
        string[] space =
        [
            "domain={geometry='3d', cells=16}",
            "wall.stripes=[]",
            "wall.discs=[{center=[0.5,0.5], radius=0.25, angle=50}]",
        ];
        var answer = Exact("ring-edge", inSpace ? space : []);

        // The pressure on the footprint, less the pull of the contact line, is the weight.
        double pull = 2 * Math.PI * 0.25 * Sin(answer.Contacts[0].Angle);
        answer.HalfWidth.ShouldBe(0.25, 1e-15);
        ((answer.Pressure * Math.PI * 0.0625) - pull).ShouldBe(30 * answer.Volume, 1e-9);
    }

    // Surface Evolver and SciPy agree on these, for the flat wall.
    [TestCase("planar", 0.5, 0.212268710317, 0.274724235170)]
    [TestCase("axisymmetric", 0, 0.2168468428, 0.2522935766)]
    public void LevelPlaneIsTheFlatWall(string geometry, double x, double height, double halfWidth)
    {
        var answer = Exact(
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
        Exact("gravity-110", "wall={advancing=105, receding=70}", Invariant($"liquid={{volume={volume}}}"))
            .Contacts.Select(contact => contact.Angle)
            .ShouldBe([degrees, degrees], 1e-8);

    [Test]
    public void TiltedDropHoldsUpToItsLimit([Values(0.3, 0.99, 1.01)] double share)
    {
        // The contact points hold cos θ_rear − cos θ_front, against the pull gravity · area · sin tilt.
        double pull = share * (Cos(70) - Cos(105));
        string liquid = Invariant($"liquid={{gravity={pull / (Math.PI / 32) / Sin(40)}, tilt=40}}");
        KnownAnswer Tilted() => Exact("gravity-110", "wall={advancing=105, receding=70}", liquid);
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

    [Test]
    public void StartDecidesAmongTheStatesOnWaves()
    {
        KnownAnswer From(double halfWidth) =>
            Exact(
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
        var onTop = Exact("cylinder-gravity", [.. changes, "drop.center=[0.5,0.72]"]);
        onTop.Center.X.ShouldBe(0.5, Tight);
        onTop.Lowest.ShouldBeGreaterThan(0.5);
        onTop.Warnings.ShouldContain(warning => warning.Contains("unstable"));

        var beneath = Exact("cylinder-gravity", [.. changes, "drop.center=[0.52,0.72]"]);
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
    [TestCase("slit", "liquid.level=0.5", "wicks")]
    [TestCase("tube-rise", "liquid.gravity=2", "runs out of the box")]
    [TestCase("tube-rise", "wall.angle=130|liquid.gravity=39", "drains")]
    [TestCase("slit", "drop.height=0.02", "meets the solid")]
    [TestCase("cylinder", "drop.center=[0.5,0.85]|drop.radii=[0.1,0.1]", "starts clear of the solid")]
    [TestCase("cylinder", "solver.end_time=0.1", "only the state at rest")]
    [TestCase("incline-3d", "liquid.gravity=5", "slides down")]
    [TestCase("square-tube", "wall.angle=44", "wedge wicks")]
    [TestCase("square-tube", "solid.1.point=[0.3,0.5,0]", "no sphere")]
    [TestCase("wedge-3d", "wall.angle=40", "wedge wicks")]
    [TestCase("wedge-3d", "wall.angle=140", "leaves the wedge's edge")]
    public void MissingStateIsExplained(string name, string changes, string words) =>
        Should.Throw<NoKnownAnswerException>(() => Exact(name, changes.Split('|'))).Message.ShouldContain(words);

    [Test]
    public void CylindricalBridgeStandsJustBelowItsLimit()
    {
        // Between plates at 90° a cylinder is stable while it is shorter than π r. That is r > 0.0955 here.
        var answer = Exact("bridge", Angle(90), Invariant($"liquid.volume={Math.PI * 0.0096 * 0.3}"));
        answer.Contacts.ShouldAllBe(contact => Math.Abs(contact.X - Math.Sqrt(0.0096)) < Tight);
    }

    [Test]
    public void MeniscusInASquareTubeIsASphere([Values(45, 60, 90, 120)] double degrees)
    {
        var answer = Exact("square-tube", Angle(degrees));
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
        double lifted = Exact("square-tube", Angle(degrees), "drop.height=0.45").Energy;
        (lifted - answer.Energy).ShouldBe(answer.Pressure * 0.036, Tight);
    }

    [TestCase("", 4)]
    [TestCase(", {shape='plane', point=[0.5,0.3,0], normal=[0,1,0]}", 8)]
    public void DropInARightAngleIsAPartOfASphere(string third, int parts)
    {
        var answer = Exact(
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
        var answer = Exact("wedge-3d");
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
