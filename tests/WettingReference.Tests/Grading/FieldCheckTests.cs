using static WettingReference.Tests.CheckTests;

namespace WettingReference.Tests;

/// <summary>Fields are graded without the error of our own contouring.</summary>
public class FieldCheckTests
{
    [Test]
    public void GuessesThatDifferBetweenFilesAreRefused()
    {
        Refused(() => Check.Run(HalfDisc(90), [Matrix(25, d => d), Matrix(50, d => d)], Order), "--centering");
        Refused(
            () =>
                Check.Run(
                    HalfDisc(90),
                    [Matrix(32, d => 5 + Math.Tanh(40 * d)), Matrix(64, d => 5.1 + Math.Tanh(80 * d))],
                    Order
                ),
            "--level"
        );
    }

    [Test]
    public void ThinPhaseFieldIsContouredAsWellAsItsDistance() =>
        Check
            .Run(HalfDisc(90), [Matrix(64, d => Math.Tanh(64 * d))], Close)
            .Levels[0]
            .Hausdorff.ShouldBe(Check.Run(HalfDisc(90), [Matrix(64, d => d)], Close).Levels[0].Hausdorff, 1e-9);

    [TestCase(1, 999, 0)]
    [TestCase(0, 1, 1e-5)]
    public void DensitiesAndNoisyFractionsAreVolumeFractions(double vapour, double jump, double noise)
    {
        var random = new Random(1);
        double Fraction(double d) => Math.Clamp(0.5 + (64 * d), 0, 1);
        var level = Check
            .Run(
                HalfDisc(90),
                [Matrix(64, d => vapour + (jump * Fraction(d)) + (noise * (random.NextDouble() - 0.5)))],
                Close
            )
            .Levels[0];
        level.Reading.ShouldContain("volume fraction");
        level.Hausdorff.ShouldBe(Check.Run(HalfDisc(90), [Matrix(64, Fraction)], Close).Levels[0].Hausdorff, 1e-6);
    }

    [Test]
    public void PerfectFieldScoresAsPerfect(
        [Values] Geometry geometry,
        [Values("level set", "phase field", "volume fraction")] string kind,
        [Values] bool onNodes,
        [Values(1, -1)] int sign
    )
    {
        var problem = HalfDisc(110, geometry: geometry);
        var answer = KnownAnswer.For(problem);
        int cells = geometry == Geometry.ThreeD ? 32 : 64,
            count = cells + (onNodes ? 1 : 0),
            axes = problem.Domain.Size.Count;
        double h = 1.0 / cells,
            radius = (geometry == Geometry.Planar ? 1 : 2) / answer.Pressure,
            shift = onNodes ? 0 : h / 2;
        Point3 center =
            axes == 3 ? new(0.5, 0.5, answer.Height - radius) : new(answer.Center.X, answer.Height - radius, 0);
        double Distance(Point3 at) => radius - (at - center).Length;
        double Fraction(Point3 at) =>
            Math.Abs(Distance(at)) > h
                ? Math.Max(0, Math.Sign(Distance(at)))
                : Enumerable
                    .Range(0, 512)
                    .Average(k =>
                        Math.Clamp(
                            0.5
                                + (
                                    8
                                    / h
                                    * Distance(
                                        at
                                            + (
                                                h
                                                / 8
                                                * new Point3(
                                                    (k % 8) - 3.5,
                                                    (k / 8 % 8) - 3.5,
                                                    axes == 3 ? (k / 64) - 3.5 : 0
                                                )
                                            )
                                    )
                                ),
                            0,
                            1
                        )
                    );
        double[] values = Field
            .FromFunction(new Grid([.. Enumerable.Repeat(count - 1, axes)], h, geometry), (x, y, z) =>
                new Point3(x + shift, y + shift, axes == 3 ? z + shift : 0) is var at && kind == "level set"
                    ? sign * Distance(at)
                    : 0.5
                        + (
                            sign
                            * (kind == "phase field" ? Math.Tanh(Distance(at) / (1.5 * h)) / 2 : Fraction(at) - 0.5)
                        )
            )
            .ToArray();

        var level = Check
            .Run(
                problem,
                [Specimen.FromArray("field", values, [.. Enumerable.Repeat(count, axes)], problem, Close)],
                Close
            )
            .Levels[0];
        level.Reading.ShouldContain(kind);
        level.Partial.ShouldBeFalse();
        level.Hausdorff.ShouldBeLessThan(h * h / radius);
        level.IsPerfect.ShouldBeTrue($"its error is {level.Error}, and our contouring's {level.ContouringError}");
    }
}
