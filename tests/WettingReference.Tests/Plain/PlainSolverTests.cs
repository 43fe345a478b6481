using WettingReference.Method.Paper;
using WettingReference.Plain;
using WettingReference.Suite;

namespace WettingReference.Tests;

public class PlainSolverTests : WithScratchFolder
{
    private static double[,] Sampled(int cells, Func<double, double, double> function) =>
        PlainState.ArrayOf(Field.FromFunction(Square(cells), function));

    private static double[,] OwnLoop(int cells, int maxSteps = 2000) =>
        Algorithm.Run(
            Sampled(cells, (x, y) => 0.25 - double.Hypot(x - 0.5, y)),
            Math.PI / 32,
            PlainState.SetupOf(Square(cells), new Wall { Angle = 110 }, 1.0 / 16 / cells, FarBoundary.Dirichlet),
            tolerance: 1e-10,
            maxSteps
        );

    // From the half disc, the polygon's energy after each step, less the exact cap's 2 V / R.
    private static List<double> EnergiesAboveTheLeast(double angle, int cells, int steps)
    {
        const double Area = Math.PI / 32;
        double h = 1.0 / cells;
        double theta = angle * Math.PI / 180;
        double least = 2 * Math.Sqrt(Area * (theta - (Math.Sin(theta) * Math.Cos(theta))));
        var setup = PlainState.SetupOf(Square(cells), new Wall { Angle = angle }, h / 16, FarBoundary.Dirichlet);
        double[,] phi = Sampled(cells, (x, y) => 0.25 - double.Hypot(x - 0.5, y));
        var excess = new List<double>();
        for (int step = 0; step <= steps; step++)
        {
            double[,] d = Volume.Restore(Distance.ToZeroSet(phi, h), h, Area);
            List<Segment> sides = Polygon.Sides(d, h);
            double length = sides.Sum(side => double.Hypot(side.To.X - side.From.X, side.To.Y - side.From.Y));
            var contacts = sides.SelectMany(side => new[] { side.From, side.To }).Where(at => at.Y == 0).ToList();
            double wetted = contacts.Max(at => at.X) - contacts.Min(at => at.X);
            excess.Add(length - (Math.Cos(theta) * wetted) - least);
            phi = Heat.Step(d, setup);
        }

        return excess;
    }

    [Test]
    public void OwnLoopGivesTheTableInItsOpeningComment([Values(8, 16, 32, 64)] int cells)
    {
        double theta = 110 * Math.PI / 180;
        double radius = Math.Sqrt(Math.PI / 32 / (theta - (Math.Sin(theta) * Math.Cos(theta))));
        double error = Polygon
            .Sides(OwnLoop(cells), 1.0 / cells)
            .SelectMany(side => new[] { side.From, side.To })
            .Max(at => Math.Abs(double.Hypot(at.X - 0.5, at.Y + (radius * Math.Cos(theta))) - radius));
        string row = File.ReadLines(Path.Combine(Root, "src", "WettingReference.Plain", "Algorithm.cs"))
            .Single(line => line.Contains("this code gives", StringComparison.Ordinal));
        row.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .ElementAtOrDefault(int.Log2(cells) + 1)
            .ShouldBe(Invariant($"{error:0.00e0}"));
    }

    [Test]
    public void OwnLoopAndTheSchemeReachOneState() =>
        LargestGap(
                PlainState.FieldOf(OwnLoop(32), Square(32)),
                PlainStudies.Plainly(PaperTables.CaseFor(110, 32)).Solve().Field,
                within: 0.1
            )
            .ShouldBeLessThan(1e-8);

    [Test]
    public void EnergyFallsInEveryStepToRest([Values(70, 110)] double angle)
    {
        List<double> excess = EnergiesAboveTheLeast(angle, cells: 32, steps: 150);
        excess.Zip(excess.Skip(1)).ShouldAllBe(step => step.Second < step.First);
        excess[^1].ShouldBeInRange(0, 1.0 / 32 / 32);
    }

    // The grid's state at rest is not quite the one of least energy, so the last steps toward it may go uphill.
    [Test]
    public void FarFromARightAngleEnergyFallsUntilTheGridsErrorIsAllThatIsLeft([Values(45, 135)] double angle)
    {
        const double GridsError = 2.0 / 32 / 32;
        List<double> excess = EnergiesAboveTheLeast(angle, cells: 32, steps: 150);
        excess.Zip(excess.Skip(1)).ShouldAllBe(step => step.Second < step.First || step.Second < GridsError);
        excess[^1].ShouldBeInRange(0, GridsError);
    }

    [Test]
    public void OwnLoopDoesNotReturnADropThatStillMoves() =>
        Should
            .Throw<InvalidOperationException>(() => OwnLoop(16, maxSteps: 3))
            .Message.ShouldContain("not come to rest");

    // The line passes through the node (0.5, 0), where two crossings coincide, or just beside it.
    [Test]
    public void DistanceToAStraightInterfaceIsExactBeyondTheWall(
        [Values(20, 45, 90, 150)] double angle,
        [Values(0, 1e-15, -1e-15, 0.013)] double offset
    )
    {
        var (sine, cosine) = double.SinCosPi(angle / 180);
        double[,] line = Sampled(16, (x, y) => ((x - 0.5 - offset) * sine) - (y * cosine));
        double[,] d = Distance.ToZeroSet(
            Sampled(16, (x, y) => 3 * (((x - 0.5 - offset) * sine) - (y * cosine))),
            1.0 / 16
        );
        for (int i = 4; i <= 12; i++)
        {
            d[0, i].ShouldBe(line[0, i], 1e-12);
        }
    }

    [Test]
    public void ContinuationOfOneDropIsNoInterfaceOfItsNeighbour()
    {
        // A wedge of 10° ends at x = 0.3. Its continuation passes 0.08 beneath the middle of a half disc of radius 0.2.
        double Wedge(double x, double y) => ((0.3 - x) * double.SinPi(1.0 / 18)) - (y * double.CosPi(1.0 / 18));
        double[,] d = Distance.ToZeroSet(
            Sampled(64, (x, y) => Math.Max(Wedge(x, y), 0.2 - double.Hypot(x - 0.75, y))),
            1.0 / 64
        );
        d[0, 48].ShouldBe(0.2, 1e-3);
    }

    [Test]
    public void AreaOfATriangleIsExactAndIsRestored()
    {
        double[,] field = Sampled(10, (x, y) => 0.63 - x - y);
        Polygon.Area(field, 0.1).ShouldBe(0.63 * 0.63 / 2, 1e-15);
        Volume.Restore(field, 0.1, 0.02)[0, 0].ShouldBe(0.2, 1e-12);
    }

    [Test]
    public void OppositeWetCornersMakeANeck() =>
        Polygon
            .Area(
                new double[,]
                {
                    { 1, -1 },
                    { -1, 1 },
                },
                1
            )
            .ShouldBe(0.75);

    [TestCase("in the plane only", "domain.geometry=axisymmetric", "drop.center=[0]")]
    [TestCase("no gravity", "liquid.gravity=5")]
    [TestCase("at most 512 cells", "domain.cells=600")]
    [TestCase("fast marching", "solver.redistancing=fast_marching")]
    public void WhatItLacksIsRefusedWithTheSchemeThatHasIt(string cause, params string[] changes)
    {
        Refused(() => HalfDisc(scheme: Scheme.Plain).With(changes).Solve(), cause);
        Refused(() => HalfDisc(scheme: Scheme.Plain).With(changes).Solve(), "scheme = \"paper\"");
    }

    [Test]
    public void DropThatVanishesIsAnOutcome() =>
        HalfDisc(90, 24, Scheme.Plain)
            .With("liquid.conserve_volume=false", "solver.end_time=0.2")
            .Solve()
            .Outcome.ShouldBe(Outcome.Vanished);

    [Test]
    public void SweepGoesOutAndBackThroughTheVolumesThatItAskedFor()
    {
        var problem = HalfDisc(90, 32, Scheme.Plain) with
        {
            Drops = [],
            Sweep = new SweepSettings { HalfWidths = [0.2, 0.24] },
        };
        var result = new Sweep(problem).Run();
        result.Converged.ShouldBeTrue();
        var (first, second) = (result.Receding[0], result.Receding[1]);
        (first.Volume - second.Volume).ShouldBe(Math.PI / 20 * first.HalfWidth * first.HalfWidth, 1e-14);
    }

    [Test]
    public void ItUsesNothingElseOfOurs() =>
        typeof(Algorithm)
            .Assembly.GetReferencedAssemblies()
            .Select(name => name.Name)
            .Where(name => !name!.StartsWith("System", StringComparison.Ordinal))
            .ShouldBe(["MathNet.Numerics"]);

    [Test]
    public async Task RunIsStoredLikeAnyOther()
    {
        var (status, output, _) = Wetting(
            "run",
            CasePath("cap-110"),
            "--set",
            "solver.scheme=plain",
            "--set",
            "domain.cells=32",
            "--set",
            "solver.dt=0.001953125",
            "--out",
            Folder
        );
        status.ShouldBe(0);
        ResultFiles.Load(Folder).Case.Solver.Scheme.ShouldBe(Scheme.Plain);
        await Snapshot.Match("run-plain", output.Replace(Folder, "out", StringComparison.Ordinal));
    }

    [Test]
    public void PaperCommandHasItsColumn()
    {
        string[] brief = ["paper", "--set", "domain.cells=16", "--set", "solver.dt=0.00390625"];
        Wetting(brief).Output.ShouldContain("of the plain solver's 20 are within");
        Wetting([.. brief, "--no-plain"]).Output.ShouldNotContain("plain");
        Wetting([.. brief, "--set", "liquid.gravity=1"]).Output.ShouldNotContain("plain");
    }
}
