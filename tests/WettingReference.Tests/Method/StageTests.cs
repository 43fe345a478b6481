using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using WettingReference.Shapes;
using WettingReference.Suite;

namespace WettingReference.Tests;

public class StageTests
{
    [Test]
    public void FastSolveEqualsThePapersEquationsAssembledRowByRow(
        [Values] Geometry geometry,
        [Values] FarBoundary far,
        [Values(0, 0.07)] double friction,
        [Values(8, 11)] int cells
    )
    {
        const double H = 0.1,
            Dt = 0.013,
            Gravity = 3;
        var grid = geometry == Geometry.ThreeD ? new Grid(cells, 5, 6, H) : new Grid(cells, cells + 2, H, geometry);
        var wall = new Wall
        {
            Angle = 90,
            Friction = friction,
            AngleFunction = x => 50 + (70 * x),
        };
        var d = Field.FromFunction(grid, (x, y, z) => Math.Sin(40 * ((x * x) + (3 * y) + (y * z) + z)));
        int[] last = grid.Cells,
            strides = [1, grid.Columns, grid.LayerSize];
        var matrix = Matrix<double>.Build.Dense(grid.Nodes, grid.Nodes);
        var right = Vector<double>.Build.Dense(grid.Nodes);
        for (int node = 0; node < grid.Nodes; node++)
        {
            int[] at = [.. last.Select((_, axis) => (int)grid.IndicesOf(node)[axis])];
            bool onFar = at.Where(
                    (index, axis) =>
                        index == last[axis] || (index == 0 && axis < at.Length - 1 && geometry != Geometry.Axisymmetric)
                )
                .Any();
            if (onFar && far == FarBoundary.Dirichlet)
            {
                (matrix[node, node], right[node]) = (1, d.Values[node]);
                continue;
            }

            // (1 + 2ξ/h) (φ − d)/δt − Δφ = 2 cos θ_Y / h on the wall, and (φ − d)/δt − Δφ = 0 above it; less the weight.
            double mass = (at[^1] == 0 ? 1 + (2 * friction / H) : 1) / Dt;
            matrix[node, node] = mass;
            right[node] =
                (mass * d.Values[node])
                + (at[^1] == 0 ? 2 * double.CosPi((50 + (70 * at[0] * H)) / 180) / H : 0)
                - (Gravity * at[^1] * H);
            for (int axis = 0; axis < at.Length; axis++)
            {
                foreach (int side in new[] { -1, 1 })
                {
                    int step = at[axis] + side < 0 || at[axis] + side > last[axis] ? -side : side;
                    double weight =
                        (
                            geometry != Geometry.Axisymmetric || axis == 1 ? 1
                            : at[0] == 0 ? 2
                            : 1 + (side * 0.5 / at[0])
                        ) / (H * H);
                    matrix[node, node + (step * strides[axis])] -= weight;
                    matrix[node, node] += weight;
                }
            }
        }

        LargestGap(new HeatStep(grid, wall, Dt, far, Gravity).Apply(d), new Field(grid, [.. matrix.Solve(right)]))
            .ShouldBeLessThan(1e-12);
    }

    [Test]
    public void StripeOffTheGridGivesItsExactTotalFlux()
    {
        // With no flux elsewhere, the integral of φ gains δt ∫ cos θ_Y.
        var wall = new Wall { Angle = 90, Stripes = [new(0.3137, 0.3201, 60), new(0.6, 0.8111, 120)] };
        var phi = new HeatStep(Square(16), wall, 0.01, FarBoundary.Neumann).Apply(new Field(Square(16)));
        double integral =
            phi.ToArray()
                .Select((value, node) => value * (node % 17 is 0 or 16 ? 0.5 : 1) * (node / 17 is 0 or 16 ? 0.5 : 1))
                .Sum() / 256;
        integral.ShouldBe(0.01 * 0.5 * (0.0064 - 0.2111), 1e-15);
    }

    [Test]
    public void StagesDoNotDependOnTheFieldsScale([Values(1e-6, 1e6)] double factor, [Values] Redistancing method)
    {
        var field = Field.FromFunction(Square(48), (x, y) =>
            1 - Math.Pow((x - 0.47) / 0.3, 2) - Math.Pow((y - 0.1) / 0.2, 2)
        );
        var scaled = new Field(field.Grid, Array.ConvertAll(field.ToArray(), value => factor * value));
        LargestGap(Redistance.From(scaled, method), Redistance.From(field, method)).ShouldBeLessThan(1e-11);
        Interface.Of(VolumeCorrection.Apply(scaled, 0.2)).Volume.ShouldBe(0.2, 0.2e-12);
    }

    [Test]
    public void WedgeMeasuresToTheTangent([Values(30, 135)] double degrees)
    {
        // A straight interface is its own continuation, so its distance is linear all over the box.
        var (sine, cosine) = double.SinCosPi(degrees / 180);
        var plane = Field.FromFunction(Square(32), (x, y) => (-(x - 0.52) * sine) - (y * cosine));
        LargestGap(Redistance.From(new Field(plane.Grid, Array.ConvertAll(plane.ToArray(), value => 3 * value))), plane)
            .ShouldBeLessThan(1e-12);
        LargestGap(Redistance.From(plane, Redistancing.FastMarching), plane, within: 0.1).ShouldBeGreaterThan(0.02);
    }

    [Test]
    public void TwoDropsEachGetTheirOwnDistance()
    {
        Field a = Circle(Square(64), 0.3, 0.4, 0.15),
            b = Circle(Square(64), 0.68, 0.55, 0.2);
        var union = new Field(a.Grid, [.. a.ToArray().Zip(b.ToArray(), Math.Max)]);
        LargestGap(Redistance.From(union), union, within: 0.02).ShouldBeLessThan(1e-5);
        LargestGap(Redistance.From(union), union).ShouldBeLessThan(1.0 / 64 / 64 / (4 * 0.029));
    }

    [Test]
    public void SphereIsRedistancedEverywhere()
    {
        var grid = new Grid(40, 40, 40, 1.0 / 40);
        Field Sphere(Func<double, double> profile) =>
            Field.FromFunction(grid, (x, y, z) => profile(new Point3(x - 0.49, y - 0.52, z - 0.51).Length));
        Field distance = Redistance.From(Sphere(r => 0.09 - (r * r))),
            exact = Sphere(r => 0.3 - r);

        // The interpolant holds this quadratic exactly. Far nodes go by a curvature, and are promised O(h²) only.
        LargestGap(distance, exact, within: 0.1).ShouldBeLessThan(1e-6);
        LargestGap(distance, exact).ShouldBeLessThan(0.1 / 40 / 40);
    }

    [Test]
    public void VolumeIsRestoredToTwelveDigits([Values] Geometry geometry) =>
        ForAll(
            Gen.Select(Gen.Double[-0.02, 0.02], Gen.Double[30, 140], Gen.Double[0.5, 1.6]),
            geometry == Geometry.ThreeD ? 10 : 100,
            input =>
            {
                var (offset, angle, factor) = input;
                var cap = new Cap
                {
                    Center = Bench.CenterOf(geometry, offset),
                    HalfWidth = 0.2,
                    Angle = angle,
                };
                var field = cap.ToField(Bench.Box(geometry, 40).ToGrid());
                double volume = factor * CapGeometry.Volume(geometry, 0.2, angle);
                var corrected = VolumeCorrection.Apply(field, volume);
                Interface.Of(corrected).Volume.ShouldBe(volume, 1e-12 * volume);
                Interval
                    .Around(corrected.ToArray().Zip(field.ToArray(), (after, before) => after - before))
                    .Length.ShouldBeLessThan(1e-15);
            }
        );

    [Test]
    public void FieldThatCannotBeUsedIsRefused()
    {
        var broken = Circle(Square(8), 0.5, 0, 0.3);
        broken[3, 3] = double.NaN;
        Refused(() => Redistance.From(broken), "NaN");
        Refused(() => Redistance.From(new Field(Square(8))), "no interface");
        Refused(() => VolumeCorrection.Apply(new Field(Square(8)), 0.1), "No level");
        Refused(() => VolumeCorrection.Apply(Circle(Square(8), 0.5, 0, 0.3), 1.5), "below the grid's");
        Refused(
            () => new HeatStep(Square(9), new Wall { Angle = 90 }, 0.1).Apply(new Field(Square(8))),
            "another grid"
        );
    }

    [Test]
    public void FastMarchingIsExactForALevelInterfaceAndFirstOrderForACircle()
    {
        var level = Field.FromFunction(Square(16), (_, y) => 0.41 - y);
        LargestGap(Redistance.From(level, Redistancing.FastMarching), level).ShouldBeLessThan(1e-14);
        var exact = Circle(Square(64), 0.47, 0.52, 0.3);
        var squared = Field.FromFunction(exact.Grid, (x, y) => 0.09 - Math.Pow(x - 0.47, 2) - Math.Pow(y - 0.52, 2));
        var marched = Redistance.From(squared, Redistancing.FastMarching);
        LargestGap(marched, exact).ShouldBeLessThan(1.0 / 64);
        LargestGap(marched, exact, within: 1.0 / 64).ShouldBeLessThan(0.5 / 64);
    }

    [Test]
    public void HeatStepRefusesWhatItCannotUse()
    {
        var (wall, sound, broken) = (
            new Wall { Angle = 90 },
            new Field(Square(8)),
            Field.FromFunction(Square(8), (_, _) => double.NaN)
        );
        Refused(() => _ = new HeatStep(Square(8), wall with { Angle = 200 }, 0.1), "wall.angle");
        Refused(() => _ = new HeatStep(Square(8), wall, -1), "dt");
        Refused(() => _ = new HeatStep(Square(8), wall, 0.1, gravity: double.NaN), "gravity");
        Refused(() => new HeatStep(Square(8), wall, 0.1).Apply(broken), "The field");
        Refused(() => new HeatStep(Square(8), wall, 0.1).Apply(sound, broken), "The source");
        Refused(() => VolumeCorrection.Apply(broken, 0.1), "NaN");
    }
}
