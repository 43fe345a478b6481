using WettingReference.Problem;

namespace WettingReference.Tests;

/// <summary>A field that reaches the sides of the box counts as a layer.</summary>
public class FieldLayerTests
{
    [Test]
    public void MeniscusStartsFromItsOwnField([Values("slit", "tube-rise")] string name)
    {
        // The reservoir makes the answer the same from any start.
        Case problem = CaseFile.Load(name, "domain.cells=32", "liquid={gravity=12, level=0.1}");
        Case again = problem with { Drops = [new FieldDrop { Field = problem.Solve().Field }] };
        KnownAnswer.For(again).Height.ShouldBe(KnownAnswer.For(problem).Height, 1e-10);
    }

    [TestCase(Geometry.Planar)]
    [TestCase(Geometry.Axisymmetric)]
    [TestCase(Geometry.ThreeD)]
    public void FlatFieldIsALayer(Geometry geometry)
    {
        var domain = new Domain { Geometry = geometry, Cells = 16 };
        Field field = Field.FromFunction(domain.ToGrid(), (_, y, z) => 0.3 - (geometry == Geometry.ThreeD ? z : y));
        var problem = new Case
        {
            Domain = domain,
            Wall = new() { Angle = 60 },
            Drops = [new FieldDrop { Field = field }],
        };
        problem.Validate();
        problem.SidesAreWalls.ShouldBeTrue();
        problem.Volume().ShouldBe(0.3 * domain.Capacity, 1e-12);
        if (geometry != Geometry.ThreeD)
        {
            KnownAnswer.For(problem).Height.ShouldBe(0.3, 1e-10);
        }
    }

    [Test]
    public void SlopingFieldUnitesWithALayer()
    {
        // The line from 0.1 to 0.5 rises above the layer over the right half, by a triangle of 0.5 · 0.2 / 2.
        Field field = Field.FromFunction(Square(16), (x, y) => 0.1 + (0.4 * x) - y);
        var problem = new Case
        {
            Wall = new() { Angle = 60 },
            Drops = [new Layer { Height = 0.3 }, new FieldDrop { Field = field }],
        };
        InitialLiquid.Volume(problem).ShouldBe(0.35, 1e-10);
    }

    [Test]
    public void FieldThatReachesTheSidesOnlyInTheSolidIsNoLayer()
    {
        Field field = Field.FromFunction(Square(16), (_, y) => 0.3 - y);
        (CaseFile.Load("slit") with { Drops = [new FieldDrop { Field = field }] }).SidesAreWalls.ShouldBeFalse();
    }
}
