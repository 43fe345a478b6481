using WettingReference.Problem.Solids;

namespace WettingReference.Tests;

/// <summary>The field that a run hands out is a signed distance, also where the scheme's own continues past a corner.</summary>
public class SignedDistanceTests : WithScratchFolder
{
    // The drop fills a groove, and is pinned on its corners at 197°.
    private static readonly Case Groove = HalfDisc(120, 64, Scheme.Corrected) with
    {
        Liquid = new Liquid { Volume = 0.0631296 },
        Solids = [Block(0.05, 0.42), Block(0.58, 0.95)],
        Drops =
        [
            new Outline
            {
                Points =
                [
                    new(0.41, -0.1),
                    new(0.41, 0.3),
                    new(0.43, 0.4),
                    new(0.57, 0.4),
                    new(0.59, 0.3),
                    new(0.59, -0.1),
                ],
            },
        ],
    };

    private static IEnumerable<TestCaseData> Cases() =>
        [
            new TestCaseData(Groove).SetArgDisplayNames("groove"),
            new TestCaseData(CaseFile.Load("wall-meniscus", "domain.cells=32")).SetArgDisplayNames("meniscus"),
            new TestCaseData(CaseFile.Load("pedestal")).SetArgDisplayNames("pedestal"),
            new TestCaseData(CaseFile.Load("pillars")).SetArgDisplayNames("pillars"),
            new TestCaseData(HalfDisc(30, 64, Scheme.Corrected).With("drop.half_width=0.15")).SetArgDisplayNames(
                "flat cap"
            ),
            new TestCaseData(HalfDisc(40, 32, Scheme.Corrected, Geometry.ThreeD)).SetArgDisplayNames("3d"),
        ];

    [TestCaseSource(nameof(Cases))]
    public void FieldHasTheTrueSignInTheFluidAndNoJump(Case problem)
    {
        Result result = problem.Solve();
        Grid grid = result.Field.Grid;
        Field exact = Accuracy.Of(result).Answer.ToField(grid);
        Field depth = new SolidBoundary(problem).ToField(grid);
        double h = grid.Spacing;
        foreach (int node in Enumerable.Range(0, grid.Nodes).Where(node => depth.Values[node] <= 0))
        {
            double value = result.Field.Values[node];
            (value * exact.Values[node]).ShouldBeGreaterThan(-1e-4 * h * h);
            foreach (var (axis, stride) in grid.Strides.Index())
            {
                if (grid.IndicesOf(node)[axis] > 0 && depth.Values[node - stride] <= 0)
                {
                    Math.Abs(value - result.Field.Values[node - stride]).ShouldBeLessThan(1.05 * h);
                }
            }
        }
    }

    [TestCaseSource(nameof(Cases))]
    public void RestartFromTheFieldKeepsTheLiquid(Case problem)
    {
        Result first = problem.Solve();
        Liquid liquid = problem.Liquid with { Volume = null };
        Result second = (problem with { Liquid = liquid, Drops = [new FieldDrop { Field = first.Field }] }).Solve();
        second.Converged.ShouldBeTrue();
        (second.Interface.Volume / first.Interface.Volume).ShouldBe(1, 2e-3);
    }

    [Test]
    public void StoredResultTracesTheSameInterfaceAtACorner()
    {
        Result result = Groove.Solve();
        ResultFiles.Save(result, Folder);
        JsonReport.Of(ResultFiles.Load(Folder)).ShouldBe(JsonReport.Of(result));
    }

    private static PolygonSolid Block(double from, double to) =>
        new() { Points = [new(from, -1), new(from, 0.3), new(to, 0.3), new(to, -1)] };
}
