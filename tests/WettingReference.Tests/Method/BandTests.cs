using System.Text.Json.Nodes;
using WettingReference.Method.Distance;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Tests;

/// <summary>The narrow band: its kernels beside plain versions, and runs on grids that no whole field would fit.</summary>
public sealed class BandTests : WithScratchFolder
{
    // No side is a whole number of blocks.
    private static readonly Grid[] Grids = [new(37, 21, 0.1), new(19, 26, 13, 0.1)];

    // A drop of 16 cells' radius on a grid of 8192 × 4096 cells.
    private static Case InAHugeBox =>
        HalfDisc(110, 64, Scheme.Corrected).With("domain.size=[128, 64]", "domain.cells=8192", "drop.center=[0.5]");

    [Test]
    public void NearestPointsEqualsBruteForce([Values(0, 1)] int kind, [Values(1.5, 6)] double reach)
    {
        Grid grid = Grids[kind];
        var random = new Random(7);
        Point3 Place() => grid.Spacing * new Point3(Along(0), Along(1), grid.Is3D ? Along(2) : 0);
        double Along(int axis) => random.NextDouble() * grid.Cells[axis];
        Point3[] places = [.. Enumerable.Range(0, 12).Select(_ => Place())];
        var layout = new BlockGrid(grid);
        var search = new NearestPoints(layout, places, reach);
        foreach (int block in layout.Between(default, new Node(99, 99, 99)))
        {
            int[] found = search.In(block);
            foreach (var (slot, node) in layout.NodesOf(block))
            {
                double[] gaps = [.. places.Select(place => ((1 / grid.Spacing * place) - node.InCells).Length)];
                found[slot].ShouldBe(gaps.Min() < reach ? Array.IndexOf(gaps, gaps.Min()) : -1);
            }
        }
    }

    [Test]
    public void BandHasTheCrossedCellsOfItsWholeField([Values(0, 1)] int kind, [Values(0, 0.07)] double level)
    {
        var field = Field.FromFunction(Grids[kind], (x, y, z) => 0.9 - (new Point3(x, y, z) - new Point3(1.3, 0.8, 0.2)).Length);
        Band band = Band.Of(field);
        band.CrossedCells(level).ShouldNotBeEmpty();
        band.CrossedCells(level).ShouldBe(((ILevelSet)field).CrossedCells(level));

        ReadOnlySpan<double> numbers = band.ToArray();
        Band read = Band.Read(field.Grid, ref numbers);
        Enumerable.Range(0, field.Grid.Nodes).ShouldAllBe(node => read[node] == band[node]);
    }

    [Test]
    public void WiderBoxChangesNothing([Values(Geometry.Planar, Geometry.ThreeD)] Geometry geometry)
    {
        Case narrow = HalfDisc(110, 24, Scheme.Corrected, geometry).With("solver.end_time=0.02", "solver.dt=4e-3");
        double[] size = [.. narrow.Domain.Size.Select(side => 4 * side)];
        Case wide = narrow with { Domain = narrow.Domain with { Cells = 96, Size = size } };
        Result result = wide.With(geometry == Geometry.Planar ? "drop.center=[0.5]" : "drop.center=[0.5, 0.5]").Solve();
        result.Energy.ShouldBe(narrow.Solve().Energy, 1e-12);
    }

    [Test]
    public void WholeFieldIsTheDistanceFarFromTheBand()
    {
        // The half disc at 90° is at rest.
        Field field = HalfDisc(90, 128, Scheme.Corrected).Solve().Field;
        var exact = Field.FromFunction(field.Grid, (x, y, _) => 0.25 - double.Hypot(x - 0.5, y));
        field.ToArray().ShouldBe(exact.ToArray(), 1e-5);
    }

    [Test]
    public void ResultBeyondTheLimitStoresItsBandAndSaysWhy()
    {
        Result result = InAHugeBox.Solve();
        Accuracy.Of(result).Error.ShouldBeLessThan(1e-6);
        Refused(() => _ = result.Field, "only the narrow band");

        ResultFiles.Save(result, Folder);
        JsonNode document = JsonNode.Parse(File.ReadAllText(At("result.json")));
        ((int)document["format_version"]).ShouldBe(2);
        ((string)document["no_field"]).ShouldContain("4096");
        File.Exists(At("field.npy")).ShouldBeFalse();
        JsonReport.Of(ResultFiles.Load(Folder)).ShouldBe(JsonReport.Of(result));

        File.WriteAllBytes(At("band.bin"), File.ReadAllBytes(At("band.bin"))[..^800]);
        Refused(() => ResultFiles.Load(Folder), "damaged");
    }

    [Test]
    public void FilesOfFormatTwoStillOpen()
    {
        Result stored = ResultFiles.Load(Data("format-2/band"));
        Accuracy.Of(stored).Error.ShouldBeLessThan(1e-6);
        Result resumed = Checkpoint.ResumeRun(stored.Case, Data("format-2/band.checkpoint")).Run();
        resumed.Interface.Height.ShouldBe(stored.Interface.Height, 1e-6);

        Case cell = CaseFile.Load(Data("format-2/pillar-cell.toml"));
        Checkpoint.ResumeRun(cell, Data("format-2/pillar-cell.checkpoint")).Run().Outcome.ShouldBe(Outcome.AtRest);
    }

    [Test]
    public void BandThatWouldFillTheMemoryIsRefused() =>
        Refused(() => HalfDisc(90, 1024, Scheme.Corrected, Geometry.ThreeD).With("drop.half_width=0.48").Solve(), "band");
}
