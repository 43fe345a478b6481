using WettingReference.Method.Running;
using WettingReference.Tests.Problem;

namespace WettingReference.Tests;

/// <summary>Runs in 3D on each kind of solid. Their orders on pillars are in the suite.</summary>
public sealed class AnySolidTests
{
    // The sphere's radius is 8 cells, and the drop's 6.5.
    [TestCase("mesh", 0.005)]
    [TestCase("distance", 0.005)]
    [TestCase("mask", 0.02)]
    public void SampledSphereGivesThePressureOfTheBall(string form, double tolerance)
    {
        Case ball = CaseFile.Load("sphere-3d", "domain.cells=32");
        var center = new Point3(0.45, 0.5, 0.38);
        double Depth(double x, double y, double z) => 0.25 - (new Point3(x, y, z) - center).Length;
        Grid grid = ball.Domain.ToGrid();
        Solid solid = form switch
        {
            "mesh" => new MeshSolid { Mesh = TestMeshes.Sphere(center, 0.25, 96) },
            "distance" => new FieldSolid { Field = Field.FromFunction(grid, Depth) },
            _ => new FieldSolid { Field = Field.FromFunction(grid, (x, y, z) => Depth(x, y, z) > 0 ? 1 : 0) },
        };

        // The ball's own answer is a sphere of this radius, by the formula in docs/benchmarks.md.
        Result result = Solve(ball with { Solids = [solid] });
        TestContext.Out.WriteLine($"{form}: {(result.Pressure * 0.2017081 / 2) - 1} in {result.Steps} steps");
        (result.Pressure * 0.2017081 / 2).ShouldBe(1, tolerance);
    }

    // The flat start meets the pillar at 90°, so the line moves until it has the nearer end of its range.
    // The force balance then gives p A = −P cos θ.
    [TestCase(140, 110, 110)]
    [TestCase(70, 40, 70)]
    public void MeniscusOnAPillarAdvancesOrRecedes(double advancing, double receding, double angle)
    {
        Case problem = CaseFile.Load("pillar-cell", "domain.cells=24") with
        {
            Wall = new Wall { Advancing = advancing, Receding = receding },
        };
        double exact = -2 * Math.PI * 0.25 * double.CosPi(angle / 180) / (1 - (Math.PI * 0.25 * 0.25));
        (Solve(problem).Pressure / exact).ShouldBe(1, 0.01);
    }

    // Liquid in a groove that does not vary along y has the section of the planar case.
    [TestCase("polygon")]
    [TestCase("waves")]
    public void DrawnOutSolidGivesThePlanarAnswer(string shape)
    {
        Solid solid =
            shape == "waves"
                ? new WaveSolid { Height = 0.3, Amplitude = 0.25, Wavelength = 1 }
                : new PolygonSolid { Points = [new(-0.1, -0.1), new(-0.1, 0.7), new(0.2, 0.7), new(0.4, -0.1)] };
        var planar = new Case
        {
            Domain = new Domain { Size = [1, 1], Cells = 32, Sides = Sides.Symmetric },
            Wall = new Wall { Angle = 70 },
            Solids = [solid],
            Drops = [new Layer { Height = 0.35 }],
        };
        Case inSpace = planar with { Domain = planar.Domain with { Geometry = Geometry.ThreeD, Size = [1, 0.25, 1] } };
        Solve(inSpace).Pressure.ShouldBe(KnownAnswer.For(planar).Pressure, 1e-3);
    }

    [Test]
    public void DropRestsOnTheTopsOfThePillars()
    {
        Result result = Solve(CaseFile.Load("cassie-3d"));
        Point3[] contacts = [.. result.Interface.ContactLines.SelectMany(line => line.InSpace)];
        contacts.Min(point => point.Z).ShouldBeGreaterThan(0.125 / 2);
        result.Interface.ContactLines.Count.ShouldBeGreaterThan(2);
    }

    private static Result Solve(Case problem)
    {
        Result result = new Simulation(problem).RunOnItsOwnGrid(null, CancellationToken.None);
        result.Warnings.ShouldBeEmpty();
        result.Outcome.ShouldBe(Outcome.AtRest);
        return result;
    }
}
