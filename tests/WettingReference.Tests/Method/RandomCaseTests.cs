using System.Globalization;
using WettingReference.Method.Running;
using WettingReference.Suite;

namespace WettingReference.Tests;

/// <summary>
/// Seeded awkward cases, in a German locale. Each must end with a right answer, a warning or a refusal.
/// WETTING_RANDOM_CASES sets how many are run.
/// </summary>
public class RandomCaseTests
{
    private static IEnumerable<int> Seeds() =>
        Enumerable.Range(
            0,
            int.Parse(Environment.GetEnvironmentVariable("WETTING_RANDOM_CASES") ?? "120", CultureInfo.InvariantCulture)
                / 20
        );

    [TestCaseSource(nameof(Seeds))]
    [SetCulture("de-DE")]
    public void TwentyCasesEndWell(int batch) =>
        string.Join(
                "\n",
                Enumerable
                    .Range(20 * batch, 20)
                    .Select(seed => Fault(Make(new Random(seed))) is { } fault ? $"seed {seed}: {fault}" : null)
                    .OfType<string>()
            )
            .ShouldBeEmpty();

    // Refusing or doubting everything would pass the test above. These cases leave no excuse for either.
    [Test]
    public void OrdinaryRandomCasesAreAnsweredRightWithoutAWarning(
        [Values(Geometry.Planar, Geometry.Axisymmetric)] Geometry geometry
    )
    {
        var random = new Random(1);
        for (int trial = 0; trial < 15; trial++)
        {
            double angle = 55 + (95 * random.NextDouble()),
                offset = geometry == Geometry.Planar ? 0.04 * random.NextDouble() : 0;
            var result = Bench.Drop(Scheme.Corrected, angle, random.Next(40, 65), geometry, offset: offset).Solve();
            result.Warnings.ShouldBeEmpty();

            // A second-order error is a small part of h²/R.
            Accuracy.Of(result).Error.ShouldBeLessThan(0.1 * Math.Pow(result.Field.Grid.Spacing, 2) / 0.25);
        }
    }

    internal static string? Fault(Case problem)
    {
        Result result;
        try
        {
            result = problem.Solve();
        }
        catch (InputException refusal)
        {
            return refusal.Message.EndsWith('.') && !refusal.Message.Contains("NaN", StringComparison.Ordinal)
                ? null
                : refusal.Message;
        }

        string json = JsonReport.Of(result);
        double radius = Defaults.Radius(problem.Domain.Geometry, problem.Volume());
        return !result.Field.IsFinite() || !double.IsFinite(result.Energy) ? "NaN"
            : result.Warnings.Any(warning => System.Text.RegularExpressions.Regex.IsMatch(warning, @"\d,\d|NaN(?! or)"))
                ? json
            : result.Warnings.Count > 0 ? null
            : !result.Converged ? "no warning"
            : Math.Abs((result.Interface.Volume / problem.Volume()) - 1) > 1e-6 ? "volume lost"
            : Accuracy.Of(result)?.Error > 0.05 * radius
                ? Invariant($"wrong by {Accuracy.Of(result).Error / radius:G2} radii")
            : null;
    }

    internal static Case Make(Random random)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        var geometry = Pick(
            Geometry.Planar,
            Geometry.Planar,
            Geometry.Planar,
            Geometry.Axisymmetric,
            Geometry.Axisymmetric,
            Geometry.ThreeD
        );
        int cells = geometry == Geometry.ThreeD ? Pick(4, 12, 20, 27) : Pick(4, 9, 16, 32, 50, 64);
        double unit = Pick(1, 1, 1e-6, 1e6),
            h = 1.0 / cells;
        double Place() => unit * Pick(0.5, Between(0.3, 0.7), Math.Round(Between(0.2, 0.8) * cells) * h);
        double[] Center() =>
            geometry == Geometry.Axisymmetric ? [0]
            : geometry == Geometry.Planar ? [Place()]
            : [Place(), Place()];
        double Radius() => unit * Pick(0.25, 0.125, Between(0.1, 0.3), Between(0.1, 0.3), 0.6 * h, 2 * h, 0.499);
        Drop Shape() =>
            random.Next(3) > 0
                ? new Cap
                {
                    Center = Center(),
                    HalfWidth = Radius(),
                    Angle = Pick(90, Between(20, 130)),
                }
            : Radius() is var radius
                ? new Ellipse
                {
                    Center = [.. Center(), Pick(radius, 0, radius * Between(-0.5, 1.5))],
                    Radii = [.. Center().Select(_ => radius * Pick(1, Between(0.6, 1.4))), radius],
                }
            : null;
        double edge = Between(0.1, 0.8);
        return new Case
        {
            Domain = new Domain
            {
                Geometry = geometry,
                Cells = cells,
                Size = geometry == Geometry.ThreeD ? [unit, unit, unit] : [unit, unit],
            },
            Wall = new Wall
            {
                Angle = Pick(90, Between(0.01, 179.99), Between(40, 150), Between(40, 150)),
                Friction = unit * Pick(0, 0, 0, 0.05, 100),
                Stripes =
                    random.Next(4) > 0
                        ? []
                        : [new(unit * edge, unit * (edge + Pick(0.1 * h, h, 0.15)), Between(10, 170))],
            },
            Liquid = new Liquid { Gravity = Pick(0, 0, 0, 30, -8, 3000) / (unit * unit) },
            Drops = random.Next(4) > 0 ? [Shape()] : [Shape(), Shape()],
            Solver = new SolverSettings
            {
                Scheme = Pick(Scheme.Paper, Scheme.Corrected, Scheme.Corrected),
                FarBoundary = Pick(FarBoundary.Dirichlet, FarBoundary.Neumann),
                Dt = Pick<double?>(null, null, null, null, 1e-13, 1e-5, 0.02, 1e6) * unit * unit,
                MaxSteps = geometry == Geometry.ThreeD ? 130 : 1000,
            },
        };
    }
}
