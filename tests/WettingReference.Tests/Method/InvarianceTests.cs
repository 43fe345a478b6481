namespace WettingReference.Tests;

/// <summary>A distant solid, a mirror image and a change of unit change no physics, so they may change no result.</summary>
/// <remarks>The seeded cases combine features. WETTING_RANDOM_INVARIANCE gives a first seed and a count.</remarks>
public class InvarianceTests
{
    private static IEnumerable<int> Seeds()
    {
        string[] words = (Environment.GetEnvironmentVariable("WETTING_RANDOM_INVARIANCE") ?? "500000,16").Split(',');
        int[] numbers = Array.ConvertAll(words, word =>
            int.Parse(word, System.Globalization.CultureInfo.InvariantCulture)
        );
        return Enumerable.Range(numbers[0], numbers[1]);
    }

    // The first leaves a ball for the wall, beside a side of the box. The second travels by mixed steps in 3D.
    [TestCase(910084)]
    [TestCase(910112)]
    [TestCaseSource(nameof(Seeds))]
    public void ResultIsTheSame(int seed)
    {
        Result first = Solve(Make(seed));
        double h = first.Field.Grid.Spacing;
        (string Name, Result Result, double Unit, bool IsMirrored)[] others =
        [
            ("a distant solid", Solve(Make(seed, hasADistantSolid: true)), 1, false),
            ("a mirror image", Solve(Make(seed, isMirrored: true)), 1, true),
            ("another unit", Solve(Make(seed, unit: 1e-3)), 1e-3, false),
        ];
        TestContext.Out.WriteLine($"{first.Outcome}, {first.Warnings.Count} warnings");
        foreach (var (name, other, unit, isMirrored) in others)
        {
            other.Outcome.ShouldBe(first.Outcome, name);
            other.Events.Select(change => change.Kind).ShouldBe(first.Events.Select(change => change.Kind), name);
            if (first.Converged)
            {
                // Where a contact line stops depends on the path, which step control follows to a twentieth of a cell.
                double x = other.Bodies[0].Centroid[0] / unit;
                bool isReflected = isMirrored && first.Case.Domain.Geometry != Geometry.Axisymmetric;
                (isReflected ? 1 - x : x).ShouldBe(first.Bodies[0].Centroid[0], 0.05 * h, name);

                // In 3D a mirror image has other triangles. On a narrow stripe, that shifts the state at
                // rest by up to 0.003 cells and its pressure by as much, on grids from 26 to 64 cells.
                bool isOnAStripeIn3D = first.Case.Domain.Geometry == Geometry.ThreeD && first.Case.Wall.Stripes.Count > 0;
                double tolerance = isMirrored && isOnAStripeIn3D ? 5e-3 : 1e-3;
                (other.Interface.Height / unit).ShouldBe(first.Interface.Height, tolerance * h, name);
                (other.Pressure * unit).ShouldBe(first.Pressure, tolerance, name);
            }
        }
    }

    private static Result Solve(Case problem) => new Simulation(problem).RunOnItsOwnGrid(null, default);

    private static Case Make(int seed, bool hasADistantSolid = false, bool isMirrored = false, double unit = 1)
    {
        var random = new Random(new Random(seed).Next() ^ (seed * 7919));
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        Geometry geometry = (seed % 8) switch
        {
            0 => Geometry.ThreeD,
            1 or 2 => Geometry.Axisymmetric,
            _ => Geometry.Planar,
        };
        bool isRound = geometry == Geometry.Axisymmetric;
        double X(double x) => unit * (isMirrored && !isRound ? 1 - x : x);
        double[] OnTheWall(double x) =>
            isRound ? [0]
            : geometry == Geometry.Planar ? [X(x)]
            : [X(x), 0.47 * unit];

        double angle = Between(55, 125);
        var wall = new Wall { Angle = angle, Friction = random.Next(3) == 0 ? unit * Between(0.01, 0.1) : 0 };
        double edge = isRound ? Between(0.12, 0.3) : Between(0.2, 0.7);
        double[] edges = [.. new[] { X(edge), X(edge + Between(0.05, 0.15)) }.Order()];
        double contrast = Between(-30, 30);
        int pattern = random.Next(4);
        wall = pattern switch
        {
            0 => wall with { Stripes = [new(edges[0], edges[1], angle + contrast)] },
            1 => wall with
            {
                AngleFunction = x => angle + (contrast / 3 * double.CosPi(8 * (X(x / unit) / unit - edge))),
            },
            2 => wall with { Advancing = angle + 10, Receding = angle - 10 },
            _ => wall,
        };

        double middle = Between(0.45, 0.55);
        double radius = geometry == Geometry.ThreeD ? Between(0.2, 0.23) : Between(0.14, 0.2);
        List<Drop> drops =
        [
            new Cap
            {
                Center = OnTheWall(middle),
                HalfWidth = unit * radius,
                Angle = Between(70, 110),
            },
        ];
        List<Solid> solids = [];
        int company = random.Next(4);
        if (company == 0)
        {
            solids.Add(
                new BallSolid
                {
                    Center = [.. OnTheWall(middle + 0.02), -0.25 * unit],
                    Radius = 0.3 * unit,
                    Angle = Between(60, 120),
                }
            );
        }
        else if (company == 1 && geometry == Geometry.Planar)
        {
            drops.Add(new Cap { Center = OnTheWall(middle - radius - Between(0.11, 0.15)), HalfWidth = 0.08 * unit });
        }

        if (hasADistantSolid)
        {
            solids.Add(
                new BallSolid
                {
                    Center = [.. OnTheWall(0.06), 0.93 * unit],
                    Radius = 0.05 * unit,
                    Angle = 70,
                }
            );
        }

        double gravity = random.Next(3) == 0 ? 0 : Between(-4, 25);
        double tilt = gravity != 0 && !isRound && random.Next(3) == 0 ? Between(-20, 20) : 0;
        return new Case
        {
            Domain = new Domain
            {
                Geometry = geometry,
                Cells = geometry == Geometry.ThreeD ? 28 : 64,
                Size = [.. Enumerable.Repeat(unit, geometry == Geometry.ThreeD ? 3 : 2)],
            },
            Wall = wall,
            Liquid = new Liquid { Gravity = gravity / (unit * unit), Tilt = isMirrored ? -tilt : tilt },
            Solids = solids,
            Drops = drops,
            Solver = new SolverSettings
            {
                Scheme = Scheme.Corrected,
                EndTime = random.Next(4) == 0 ? 0.02 * unit * unit : null,
                MaxSteps = 3000,
                Threads = 1,
            },
        };
    }
}
