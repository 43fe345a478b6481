using WettingReference.Plain;
using WettingReference.Plain.Corrected;

namespace WettingReference.Tests;

/// <summary>The plain corrected scheme against mathematics, and the fast one against it.</summary>
public class PlainCorrectedTests
{
    private const double Area = 0.06;

    // Off the grid's lines, so that no symmetry cancels an error.
    private const double Middle = 0.513;

    // About R² of these drops, so that each step removes half or more of what is left of the way to rest.
    private const double LongStep = 0.02;
    private const int StepsToRest = 40;

    private static readonly int[] Grids = [32, 64, 128];

    // For both solvers. Gravity bends a drop of 140° to a radius of 0.1 at the wall, which 32 cells do not resolve.
    private static readonly int[] SharedGrids = [48, 64, 96];

    [TestCase(30, 1.5e-9)]
    [TestCase(70, 5e-8)]
    [TestCase(110, 2.3e-7)]
    [TestCase(150, 3.2e-7)]
    public void RestsOnTheExactCapAtFourthOrderAsItsOpeningCommentSays(double angle, double bound)
    {
        double[] errors =
        [
            .. Grids.Select(cells => ErrorFromCap(Plainly(new Flow(90, angle), cells, LongStep, StepsToRest), angle)),
        ];
        errors[^1].ShouldBeLessThan(bound);
        Orders(errors).ShouldAllBe(order => order > 3.6);

        string lesson = Path.Combine(Root, "src", "WettingReference.Plain", "Corrected", "CorrectedAlgorithm.cs");
        File.ReadLines(lesson)
            .Single(line => line.Contains(Invariant($"θ_Y = {angle}°"), StringComparison.Ordinal))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)[^3..]
            .ShouldBe(errors.Select(error => Invariant($"{error:0.0e0}")));
    }

    // In the paper's scheme this friction would add ξκ, which is over 0.5, to cos θ at rest.
    [TestCase(0.002, 0, 300)]
    [TestCase(1000, 0, StepsToRest)]
    [TestCase(LongStep, 0.2, 150)]
    public void StateAtRestDependsOnNeitherTheStepNorFriction(double dt, double friction, int steps)
    {
        ErrorFromCap(Plainly(new Flow(90, 70, friction), 32, dt, steps), 70).ShouldBeLessThan(2.2e-5);
        ErrorFromCap(Plainly(new Flow(120, 150, friction), 32, dt, steps), 150).ShouldBeLessThan(1e-4);
    }

    // On a half disc, r = R + ε cos 2α is multiplied by 1 − 3 δt / (R² + 4 δt).
    [TestCase(0.1, 1 - (0.3 / 1.4))]
    [TestCase(1, 0.4)]
    [TestCase(1e6, 0.25)]
    public void OneStepDampsARippleByTheFactorOfTheLinearTheory(double dtOverRadiusSquared, double factor)
    {
        const double Ripple = 1e-4;
        const int Cells = 128;
        double radius = CapOf(90).Radius;
        double Rippled(double x, double y) => radius + (Ripple * Math.Cos(2 * Math.Atan2(y, x))) - double.Hypot(x, y);
        var setup = new CorrectedSetup(1.0 / Cells, dtOverRadiusSquared * radius * radius, Math.PI / 2, 0, 0);
        List<Position> markers = Markers(CorrectedAlgorithm.Run(Sampled(Cells, Rippled), Area, setup, steps: 1));
        double halfWidth = (markers[0].X - markers[^1].X) / 2;
        ((halfWidth - radius) / Ripple).ShouldBe(factor, 0.005);
    }

    [Test]
    public void MotionIsOfFirstOrderInTheStep()
    {
        double Contact(int steps) => Markers(Plainly(new Flow(90, 60, 0.1, 30), 64, 8e-3 / steps, steps))[0].X;
        double[] changes = [Contact(8) - Contact(4), Contact(16) - Contact(8)];
        Orders(changes).Single().ShouldBe(1, 0.15);
    }

    [Test]
    public void SecondDropIsRefused()
    {
        double[,] two = Sampled(32, (x, y) => 0.1 - double.Hypot(Math.Abs(x) - 0.2, y));
        Should.Throw<InvalidOperationException>(() => Markers(two)).Message.ShouldContain("not one curve");
    }

    // Gravity takes the drop from a circle, so the plain scheme's second order shows.
    [TestCase(50, 0.9)]
    [TestCase(110, 0.65)]
    [TestCase(140, 0.43)]
    public void FastSchemeRestsWhereThePlainOneDoes(double angle, double bound)
    {
        var flow = new Flow(angle, angle, Gravity: 30);
        double GapOn(int cells)
        {
            Result fast = Fast(flow, cells, dt: null, endTime: null);
            return Gap(fast, Plainly(flow, cells, LongStep, StepsToRest), slide: true);
        }

        ShouldFallAsHSquared(GapOn, bound);
    }

    // Both take the same δt. It falls as h², so that no step outruns the few cells for which a curve is continued.
    [TestCase(90, 70, 0, 0, 0.37)]
    [TestCase(90, 110, 0, 0, 0.26)]
    [TestCase(70, 50, 0.1, 30, 0.27)]
    [TestCase(110, 140, 0.1, 30, 0.8)]
    public void FastSchemeMovesAsThePlainOneDoes(double from, double to, double friction, double gravity, double bound)
    {
        const double EndTime = 8e-3;
        var flow = new Flow(from, to, friction, gravity);
        double GapOn(int cells)
        {
            int steps = cells * cells / 256;
            double dt = EndTime / steps;
            return Gap(Fast(flow, cells, dt, EndTime), Plainly(flow, cells, dt, steps), slide: false);
        }

        ShouldFallAsHSquared(GapOn, bound);
    }

    // The gap is under bound · h² on every grid. An order between grids this close would be mostly noise.
    private static void ShouldFallAsHSquared(Func<int, double> gapOn, double bound)
    {
        double[] gaps = [.. SharedGrids.Select(gapOn)];
        gaps.ShouldBeInOrder(SortDirection.Descending);
        gaps.Zip(SharedGrids, (gap, cells) => gap * cells * cells).ShouldAllBe(scaled => scaled < bound);
    }

    private static IEnumerable<double> Orders(double[] errors) =>
        errors.Zip(errors.Skip(1), (coarse, fine) => Math.Log2(coarse / fine));

    private static ExactCap CapOf(double angle) => ExactCap.OfSize(2, angle, Math.Sqrt(2 * Area / Math.PI));

    // On the box 1 by 0.5, with x measured from the drop's middle.
    private static double[,] Sampled(int cells, Func<double, double, double> function)
    {
        var field = new double[(cells / 2) + 1, cells + 1];
        for (int j = 0; j <= cells / 2; j++)
        {
            for (int i = 0; i <= cells; i++)
            {
                field[j, i] = function(((double)i / cells) - Middle, (double)j / cells);
            }
        }

        return field;
    }

    private static double[,] Plainly(Flow flow, int cells, double dt, int steps)
    {
        ExactCap cap = CapOf(flow.From);
        double[,] start = Sampled(cells, (x, y) => cap.Distance(new Point3(x, y, 0)));
        var setup = new CorrectedSetup(1.0 / cells, dt, double.DegreesToRadians(flow.To), flow.Friction, flow.Gravity);
        return CorrectedAlgorithm.Run(start, Area, setup, steps);
    }

    private static Result Fast(Flow flow, int cells, double? dt, double? endTime)
    {
        var problem = new Case
        {
            Domain = new Domain { Cells = cells },
            Wall = new Wall { Angle = flow.To, Friction = flow.Friction },
            Liquid = new Liquid { Gravity = flow.Gravity },
            Drops = [new Cap { Center = [Middle], Angle = flow.From, HalfWidth = CapOf(flow.From).HalfWidth }],
            Solver = new SolverSettings { Scheme = Scheme.Corrected, Dt = dt, EndTime = endTime, Threads = 1 },
        };
        Result result = new Simulation(problem).Run();
        result.Converged.ShouldBeTrue();
        return result;
    }

    private static List<Position> Markers(double[,] d) => Tracing.ZeroSet(d, 1.0 / (d.GetLength(1) - 1)).Markers;

    private static double ErrorFromCap(double[,] d, double angle)
    {
        List<Position> markers = Markers(d);
        ExactCap exact = CapOf(angle) with { X = (markers[0].X + markers[^1].X) / 2 };
        return markers.Max(at => Math.Abs(exact.Distance(new Point3(at.X, at.Y, 0))));
    }

    // The largest distance of the fast interface from the plain one. At rest, nothing says where on the wall a drop is.
    private static double Gap(Result fast, double[,] d, bool slide)
    {
        var plain = Tracing.ZeroSet(d, fast.Field.Grid.Spacing);
        IReadOnlyList<Point> points = fast.Interface.Curves.Single().Points;
        double shift = slide ? (plain.Markers[0].X + plain.Markers[^1].X - points[0].X - points[^1].X) / 2 : 0;
        return points
            .Select(point => new Position(point.X + shift, point.Y))
            .Max(at => Math.Abs(plain.Arcs[Distance.NearestSide(at, plain.Sides)].SignedDistance(at)));
    }

    // A cap of one angle, in degrees, is put on a wall whose Young's angle is the other.
    private sealed record Flow(double From, double To, double Friction = 0, double Gravity = 0);
}
