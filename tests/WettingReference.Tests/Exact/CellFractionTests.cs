using WettingReference.Exact;

namespace WettingReference.Tests;

/// <summary>The fields on cells that a known answer gives to another code, and its fit to a slid or turned drop.</summary>
public class CellFractionTests : WithScratchFolder
{
    [TestCase("cap-110", 1e-10)]
    [TestCase("axisymmetric-gravity", 1e-10)]
    [TestCase("cylinder", 1e-10)]
    [TestCase("fibre", 1e-10)]
    [TestCase("wedge", 1e-10)]
    [TestCase("cap-3d-110", 1e-6)]
    [TestCase("sphere-3d", 1e-6)]
    [TestCase("square-tube", 1e-6)]
    [TestCase("wedge-3d", 1e-6)]
    public void FractionsAddUpToTheVolume(string name, double share)
    {
        Case problem = CaseFile.Load(name, "domain.cells=16");
        Grid grid = problem.Domain.ToGrid();
        double[] fractions = CellFractions.Of(KnownAnswer.For(problem), grid);
        double cell = Math.Pow(grid.Spacing, grid.Is3D ? 3 : 2);
        double sum = fractions
            .Select((fraction, k) => fraction * cell * grid.Girth(grid.Spacing * ((k % 16) + 0.5)))
            .Sum();
        sum.ShouldBe(problem.Volume(), share * problem.Volume());
    }

    [Test]
    public void FractionsOfAHalfDiscAreItsAreasInTheCells()
    {
        // A cell on the axis, between the heights 3/4 and 1 of the radius: ∫ (√(1 − x²) − 3/4) dx from 0 to 1/4.
        double area = (((0.25 * Math.Sqrt(15) / 4) + Math.Asin(0.25)) / 2) - (3.0 / 16);
        double[] fractions = CellFractions.Of(KnownAnswer.For(HalfDisc(90)), Square(16));
        new[] { fractions[(3 * 16) + 7], fractions[(3 * 16) + 8] }.ShouldBe([16 * area, 16 * area], 1e-9);
        new[] { fractions[8], fractions[(4 * 16) + 12] }.ShouldBe([1, 0]);
    }

    [Test]
    public void ExactWritesFieldsOnTheCells()
    {
        Wetting(
            "exact",
            "slit",
            "--set",
            "wall.angle=90",
            "--set",
            "domain.cells=16",
            "--set",
            "drop.height=0.52",
            "--thickness",
            "0.1",
            "--out",
            Folder
        )
            .Status.ShouldBe(0);
        var (fractions, shape) = ForeignFile.ReadMatrix(At("fractions.npy"));
        shape.ShouldBe([16, 16]);

        // The slit's wall is at 3.2 cells, and the surface at 8.32.
        fractions[((8 * 16) + 2)..((8 * 16) + 5)].ShouldBe([0, 0.8 * 0.32, 0.32], 1e-10);
        ForeignFile
            .ReadMatrix(At("tanh.npy"))
            .Values[(8 * 16) + 8]
            .ShouldBe(Math.Tanh((0.52 - (8.5 / 16)) / Math.Sqrt(0.02)), 1e-10);
    }

    [TestCase("incline", "drop.center=[0.54,0.42]")]
    [TestCase("cylinder", "drop.center=[0.584,0.638]")]
    [TestCase("fibre", "drop.center=[0,0.53]")]
    [TestCase("incline-3d", "drop.center=[0.52,0.47,0.3]")]
    [TestCase("sphere-3d", "drop.center=[0.55,0.54,0.62]")]
    [TestCase("wedge-3d", "drop.center=[0.5,0.53,0.25]")]
    public void FreeMotionIsFittedAway(string name, string elsewhere)
    {
        Case problem = CaseFile.Load(name);
        var moved = KnownAnswer.For(problem.With(elsewhere, Invariant($"liquid.volume={problem.Volume()}")));
        Point3[] points =
            moved.Geometry == Geometry.ThreeD
                ? [.. moved.Surface().Vertices]
                : [.. moved.Outline(65).Select(point => point.InSpace)];
        var answer = KnownAnswer.For(problem);
        points.Max(point => Math.Abs(answer.SmoothDistance(point))).ShouldBeGreaterThan(0.01);
        KnownAnswer fitted = Accuracy.Nearest(answer, points);
        points.Max(point => Math.Abs(fitted.SmoothDistance(point))).ShouldBeLessThan(1e-9);
    }
}
