using WettingReference.Problem.Solids;

namespace WettingReference.Tests.Problem;

/// <summary>What the keys of boxes, cylinders, meshes, masks and arrays accept, refuse and store.</summary>
public class SolidKeyTests
{
    private const string Box = "shape = 'box', from = [0.1, 0.1, 0], to = [0.3, 0.3, 0.2]";
    private const string Corners = "vertices = [[0.1, 0.1, 0], [0.4, 0.1, 0], [0.1, 0.4, 0], [0.1, 0.1, 0.3]]";
    private const string Tetrahedron =
        $"shape = 'mesh', {Corners}, triangles = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]";

    [TestCase("3d", Box + ", rounding = 0.11", "room for at most 0.1")]
    [TestCase("3d", Box + ", rounding = 0", "solid.rounding is 0")]
    [TestCase("3d", "shape = 'ball', center = [0.5, 0.5, 0.5], radius = 0.1, rounding = 0.01", "no edges")]
    [TestCase("planar", "shape = 'cylinder', radius = 0.1, height = 0.2, rounding = 0.01", "for 3D only")]
    [TestCase("3d", "shape = 'box', from = [0.3, 0.1, 0], to = [0.1, 0.3, 0.2]", "must exceed solid.from")]
    [TestCase("3d", "shape = 'box', from = [2, 0.1, 0], to = [3, 0.3, 0.2]", "wholly outside")]
    [TestCase("3d", "shape = 'box', from = [0, 0, 0], to = [1, 1, 1]", "fill the box")]
    [TestCase("3d", "shape = 'box', from = [0, 0, 0], to = [1, 1, 0.6]", "wholly inside the solid")]
    [TestCase("axisymmetric", "shape = 'cylinder', center = [0.5], radius = 0.1, height = 0.2", "on the axis")]
    [TestCase("3d", Box + ", repeat = { count = [4], pitch = [0.25] }", "[x, y] or [x, y, height]")]
    [TestCase("3d", Box + ", repeat = { count = [4, 0], pitch = [0.25, 0.25] }", "give 1 or more")]
    [TestCase("3d", Box + ", repeat = { count = [4, 2.5], pitch = [0.25, 0.25] }", "whole numbers")]
    [TestCase("3d", Box + ", repeat = { count = [4, 4], pitch = [0.25, 0] }", "not 0")]
    [TestCase(
        "3d",
        Box + ", repeat = { count = [100000, 100000], pitch = [1, 1] }",
        "the limit for this shape is 10000"
    )]
    [TestCase("planar", Tetrahedron, "needs domain.geometry")]
    [TestCase("3d", Tetrahedron + ", rounding = 1e-4", "needs at least")]
    [TestCase(
        "3d",
        $"shape = 'mesh', {Corners}, triangles = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 1, 1]]",
        "3 open edges, one of them at (0.25, 0.25, 0)"
    )]
    [TestCase(
        "3d",
        $"shape = 'mesh', {Corners}, triangles = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 3, 2]]",
        "wound the same way"
    )]
    [TestCase(
        "3d",
        $"shape = 'mesh', {Corners}, triangles = [[1, 3, 2], [1, 2, 4], [1, 4, 3], [2, 3, 4]]",
        "Count them from 0"
    )]
    public void BadSolidIsRefusedByName(string geometry, string keys, string words) =>
        Refused(() => Parse(geometry, keys), words);

    [TestCase(Box + ", rounding = 0.02, repeat = { count = [2, 2, 2], pitch = [0.25, 0.25, 0.3] }")]
    [TestCase("shape = 'cylinder', radius = 0.1, height = 0.2, angle = 60")]
    [TestCase(Tetrahedron)]
    public void StoredCaseHasTheSameSolid(string keys)
    {
        Case problem = Parse("3d", keys).With("domain.sides=symmetric", "drop.above=true");
        Case stored = CaseFile.FromJson(CaseFile.ToJson(problem));
        CaseFile.ToJson(stored).ShouldBe(CaseFile.ToJson(problem));
        (stored.Domain.Sides, stored.HasLayerAbove).ShouldBe((Sides.Symmetric, true));
        var point = new Point3(0.62, 0.6, 0.52);
        new SolidBoundary(stored).Depth(point).ShouldBe(new SolidBoundary(Parse("3d", keys)).Depth(point));
    }

    [Test]
    public void NewKeysAreWrittenOnlyWhereUsed()
    {
        string json = CaseFile.ToJson(Parse("planar", "shape = 'tube', radius = 0.3"));
        new[] { "sides", "above", "repeat", "rounding", "voxels" }.ShouldAllBe(key => !json.Contains(key));
    }

    [Test]
    public void TenThousandPillarsAreSearchedAndNotListed()
    {
        Case problem = Parse(
            "3d",
            "shape = 'cylinder', center = [0.005, 0.005], radius = 0.003, height = 0.1, repeat = { count = [100, 100], pitch = [0.01, 0.01] }"
        );
        int asked = 0;
        SmoothSolid Counted(SmoothSolid copy) =>
            copy with
            {
                At = at =>
                {
                    asked++;
                    return copy.At(at);
                },
            };
        var copies = new SolidCopies(problem.Solids[0].AsGiven(problem.Domain).Select(Counted));
        copies.Depth(new Point3(0.51, 0.735, 0.05), known: -1).ShouldBe(-0.002, 1e-12);
        copies.Depth(new Point3(0.505, 0.735, 0.9), known: -1).ShouldBe(-0.8, 1e-12);
        asked.ShouldBeLessThan(20);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void MaskOfADiscIsSmoothedToItsCircle(bool voxels)
    {
        const double H = 1.0 / 128;
        var center = new Point(0.503, 0.491);
        double offset = voxels ? H / 2 : 0;
        Field mask = Field.FromFunction(voxels ? new Grid(127, 127, H) : Square(128), (x, y) =>
            (new Point(x + offset, y + offset) - center).Length < 0.25 ? 1 : 0
        );
        Case problem = Parse("planar", "shape = 'tube', radius = 0.3") with
        {
            Solids = [new FieldSolid { Field = mask, Voxels = voxels }],
        };
        problem.Validate();
        var solid = new SolidBoundary(problem);

        // The steps are up to half a cell off, evenly spread, so their root mean square is 1/√12 of a cell.
        double[] errors =
        [
            .. Enumerable.Range(0, 200).Select(k => solid.Depth(center + new Point(0.25, 0).Rotated(k)) / H),
        ];
        errors.Max(Math.Abs).ShouldBeLessThan(0.5);
        Math.Sqrt(errors.Average(error => error * error)).ShouldBeLessThan(0.5 / Math.Sqrt(12));
    }

    [Test]
    public void ArrayThatFitsOnlyAsVoxelsNamesTheKey()
    {
        var solid = new FieldSolid { Field = Field.FromFunction(new Grid(63, 31, 1), (_, y) => y < 10 ? 1 : 0) };
        Case problem = Parse("planar", "shape = 'tube', radius = 0.3").With("drop.height=0.3", "domain.size=[1, 0.5]");
        Refused((problem with { Solids = [solid] }).Validate, "solid.voxels = true");
        new SolidBoundary(problem with { Solids = [solid with { Voxels = true }] })
            .Depth(new Point(0.5, 0.2))
            .ShouldBe((10 / 64.0) - 0.2, 0.01 / 64);
    }

    [TestCase(0, 1)]
    [TestCase(1, 0)]
    public void MaskThatSmoothingEmptiesIsRefused(double speck, double rest)
    {
        Field mask = Field.FromFunction(Square(32), (x, y) => x == 0.5 && y == 0.5 ? speck : rest);
        Case problem = Parse("planar", "shape = 'tube', radius = 0.3");
        Refused((problem with { Solids = [new FieldSolid { Field = mask }] }).Validate, "no surface left");
    }

    private static Case Parse(string geometry, string keys) =>
        CaseFile.Parse(
            $"wall.angle = 90\ndomain.geometry = '{geometry}'\ndrop = [{{ shape = 'layer', height = 0.5 }}]\nsolid = [{{ {keys} }}]",
            "case.toml",
            []
        );
}
