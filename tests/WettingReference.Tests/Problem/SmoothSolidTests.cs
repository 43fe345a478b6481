using WettingReference.Problem.Solids;
using WettingReference.Reports.Pictures;

namespace WettingReference.Tests.Problem;

/// <summary>The solids as the 3D solver takes them, against the distances that geometry gives.</summary>
public class SmoothSolidTests
{
    private const double H = 1.0 / 64;

    private static readonly Domain Cube = new() { Geometry = Geometry.ThreeD };
    private static readonly Point3 Middle = new(0.503, 0.491, 0.507);

    [TestCase("mesh", 0.02, 0.2)]
    [TestCase("inside out", 0.02, 0.2)]
    [TestCase("distance", 0.02, 0.2)]
    [TestCase("mask", 0.15, 2)]
    [TestCase("voxels", 0.15, 2)]
    public void SampledSphereKeepsItsSurfaceAndItsNormal(string form, double cells, double degrees)
    {
        const double Radius = 16 * H;
        double Depth(double x, double y, double z) => Radius - (new Point3(x, y, z) - Middle).Length;
        Mesh mesh = TestMeshes.Sphere(Middle, Radius, 96);
        Solid solid = form switch
        {
            "mesh" => new MeshSolid { Mesh = mesh },
            "inside out" => new MeshSolid { Mesh = mesh with { Triangles = [.. mesh.Triangles.Reverse()] } },
            "distance" => new FieldSolid { Field = Field.FromFunction(Cube.ToGrid(), Depth) },
            "mask" => new FieldSolid
            {
                Field = Field.FromFunction(Cube.ToGrid(), (x, y, z) => Depth(x, y, z) > 0 ? 255 : 0),
            },
            _ => new FieldSolid
            {
                Field = Field.FromFunction(new Grid(63, 63, 63, H), (x, y, z) =>
                    Depth(x + (H / 2), y + (H / 2), z + (H / 2)) > 0 ? 1 : 0
                ),
                Voxels = true,
            },
        };
        SmoothSolid smooth = Smoothed(solid).Single();

        var errors = Directions(2000)
            .Select(outward =>
            {
                var (depth, gradient) = smooth.At(Middle + (Radius * outward));
                return (Place: Math.Abs(depth) / H, Turn: double.RadiansToDegrees((gradient + outward).Length));
            })
            .ToList();
        TestContext.Out.WriteLine($"{form}: {errors.Max(e => e.Place)} cells, {errors.Max(e => e.Turn)}°");
        errors.Max(error => error.Place).ShouldBeLessThan(cells);
        errors.Max(error => error.Turn).ShouldBeLessThan(degrees);

        // Away from the surface the sign is right, and the depth is not much more than the distance.
        foreach (var (index, outward) in Directions(2000).Index())
        {
            double exact = Radius - ((index % 50 + 0.3) / 50);
            (smooth.At(Middle + ((Radius - exact) * outward)).Depth / exact).ShouldBeInRange(
                0.5,
                Math.Abs(exact) < 2 * H ? 1.5 : 1.1
            );
        }
    }

    [TestCase("box", 1e-12)]
    [TestCase("cylinder", 1e-12)]
    [TestCase("polygon", 1e-12)]
    [TestCase("mesh", 0.15)]
    public void PillarIsRoundedOnTopAndMeetsTheFloorAtARightAngle(string shape, double cells)
    {
        Solid solid = shape switch
        {
            "box" => new BoxSolid { From = [0.25, 0.25, 0], To = [0.75, 0.75, 0.5] },
            "cylinder" => new CylinderSolid { Radius = 0.25, Height = 0.5 },
            "polygon" => new PolygonSolid { Points = [new(0.25, 0), new(0.75, 0), new(0.75, 0.5), new(0.25, 0.5)] },
            _ => new MeshSolid { Mesh = TestMeshes.Box(new(0.25, 0.25, 0), new(0.75, 0.75, 0.5)) },
        };
        SmoothSolid smooth = Smoothed(solid).Single();
        solid.RoundingOn(Cube).ShouldBe(3 * H);

        // The sharp edge lies (√2 − 1) r outside the arc.
        var edge = smooth.At(new Point3(0.75, 0.5, 0.5));
        edge.Depth.ShouldBe(-(Math.Sqrt(2) - 1) * 3 * H, cells * H);
        (edge.Gradient - new Point3(-1, 0, -1).Unit()).Length.ShouldBeLessThan(0.1 * cells);
        foreach (double z in new[] { -H, 0, H })
        {
            var foot = smooth.At(new Point3(0.75 - H, 0.5, z));
            foot.Depth.ShouldBe(H, 0.1 * cells * H);
            (foot.Gradient - new Point3(-1, 0, 0)).Length.ShouldBeLessThan(0.01 * cells);
        }
    }

    [Test]
    public void ConcaveCornerOfAPolygonIsFilled()
    {
        var step = new PolygonSolid
        {
            Points = [new(-1, -1), new(-1, 0.2), new(0.5, 0.2), new(0.5, 0.6), new(2, 0.6), new(2, -1)],
            Rounding = 0.1,
        };
        var corner = new Point3(0.5, 0.3, 0.2);
        Smoothed(step).Single().At(corner).Depth.ShouldBe(0.1 * (Math.Sqrt(2) - 1), 1e-12);
        new SolidBoundary(With(step)).Depth(corner).ShouldBe(0.1 * (Math.Sqrt(2) - 1), 1e-12);
        new SolidBoundary(With(step with { Rounding = null })).Depth(corner).ShouldBe(0, 1e-12);
    }

    [TestCase(0.5)]
    [TestCase(0.5 + (H / 2))]
    [TestCase(0.4)]
    public void FacesBetweenShellsVanish(double secondStart)
    {
        double firstEnd = Math.Max(0.5, secondStart);
        Mesh two = TestMeshes.Together(
            TestMeshes.Box(new(0, 0, 0), new(firstEnd, 1, 0.3)),
            TestMeshes.Box(new(secondStart, 0, 0), new(1, 1, 0.3))
        );
        SmoothSolid slab = Smoothed(new MeshSolid { Mesh = two }).Single();
        foreach (double z in new[] { 0.1, 0.29, 0.3, 0.35 })
        {
            slab.At(new Point3(0.5, 0.02, z)).Depth.ShouldBe(0.3 - z, 0.01 * H);
        }
    }

    [Test]
    public void SphereThatTheFloorCutsGoesOnThroughIt()
    {
        var center = new Point3(0.5, 0.5, -0.15);
        SmoothSolid dome = Smoothed(new MeshSolid { Mesh = TestMeshes.Sphere(center, 0.35, 96) }).Single();
        double worst = Directions(2000)
            .Select(way => center + (0.35 * way))
            .Where(at => at.Z > 0)
            .Max(at => Math.Abs(dome.At(at).Depth));
        worst.ShouldBeLessThan(0.1 * H);
    }

    [Test]
    public void RayThroughVerticesAndEdgesCountsEachSheetOnce()
    {
        // An octahedron: |x| + |y| + |z| < 1/4 about the middle of the box.
        var center = new Point3(0.5, 0.5, 0.5);
        var depth = new MeshSolid { Mesh = TestMeshes.Sphere(center, 0.25, 2) }
            .AsGiven(Cube)
            .Single()
            .At;
        for (int k = 0; k < 9 * 9 * 9; k++)
        {
            var offset = new Point3((k % 9) - 4, (k / 9 % 9) - 4, (k / 81) - 3.5);
            double exact = 4 - Math.Abs(offset.X) - Math.Abs(offset.Y) - Math.Abs(offset.Z);
            Math.Sign(depth(center + (0.0625 * offset)).Depth).ShouldBe(Math.Sign(exact));
        }
    }

    [Test]
    public void CopiesOutsideTheBoxAreLeftOutAndTheRestAreMoved()
    {
        var repeat = new Repeat { Count = [10, 2], Pitch = [0.3, 0.5] };
        Solid box = new BoxSolid
        {
            From = [0.05, 0.1, 0],
            To = [0.2, 0.4, 0.3],
            Repeat = repeat,
        };
        Solid mesh = new MeshSolid { Mesh = TestMeshes.Box(new(0.05, 0.1, 0), new(0.2, 0.4, 0.3)), Repeat = repeat };
        foreach (Solid solid in new[] { box, mesh })
        {
            Smoothed(solid).Count.ShouldBe(4 * 2);
            Smoothed(solid).Max(copy => copy.At(new Point3(0.725, 0.75, 0.15)).Depth).ShouldBeGreaterThan(0.06);
            new SolidBoundary(With(solid)).Depth(new Point3(0.84, 0.75, 0.33)).ShouldBe(-0.05, 1e-12);
        }
    }

    [Test]
    public void WavesGiveTheDistanceAlongTheirNormalWithoutAllocating()
    {
        SmoothSolid waves = Smoothed(
                new WaveSolid
                {
                    Height = 0.3,
                    Amplitude = 0.05,
                    Wavelength = 0.4,
                }
            )
            .Single();
        for (double x = 0; x < 1; x += 0.013)
        {
            var (sine, cosine) = Math.SinCos(2 * Math.PI * x / 0.4);
            Point3 inward = new Point3(-0.05 * 2 * Math.PI / 0.4 * sine, 0, -1).Unit();
            Point3 point = new Point3(x, 0.7, 0.3 + (0.05 * cosine)) + (0.02 * inward);
            long before = GC.GetAllocatedBytesForCurrentThread();
            var (depth, gradient) = waves.At(point);
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            (x == 0 || allocated == 0).ShouldBeTrue();
            depth.ShouldBe(0.02, 1e-12);
            (gradient - inward).Length.ShouldBeLessThan(1e-12);
        }
    }

    [Test]
    public void PictureOfASolidEnclosesItsVolume()
    {
        var repeat = new Repeat { Count = [2, 1], Pitch = [0.5, 0] };
        Mesh mesh = SolidMesh.Of(
            With(
                new BallSolid
                {
                    Center = [0.5, 0.5, 0.5],
                    Radius = 0.2,
                    Repeat = repeat,
                }
            )
        );

        // The box's side cuts the second ball in half, and is closed off. The divergence theorem gives the volume.
        double volume = mesh.Facets.Sum(facet => facet.VectorArea.Dot(facet.Centroid)) / 3;
        volume.ShouldBe(1.5 * 4 * Math.PI * 0.008 / 3, 0.02 * volume);
    }

    private static Case With(Solid solid) =>
        new()
        {
            Domain = Cube,
            Wall = new Wall { Angle = 90 },
            Solids = [solid],
            Drops = [new Layer { Height = 0.9, Above = true }],
        };

    private static List<SmoothSolid> Smoothed(Solid solid)
    {
        With(solid).Validate();
        return [.. solid.Smoothed(Cube)];
    }

    // A Fibonacci lattice on the unit sphere.
    private static IEnumerable<Point3> Directions(int count) =>
        Enumerable
            .Range(0, count)
            .Select(k =>
            {
                double z = 1 - ((2 * k + 1.0) / count);
                var (y, x) = Math.SinCos(k * Math.PI * (3 - Math.Sqrt(5)));
                return new Point3(Math.Sqrt(1 - (z * z)) * x, Math.Sqrt(1 - (z * z)) * y, z);
            });
}
