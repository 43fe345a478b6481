using WettingReference.Exact;
using WettingReference.Method.Paper;

namespace WettingReference.Suite;

/// <summary>Each stage alone, against a manufactured solution or an exact shape that lies off the grid.</summary>
internal static class StageStudies
{
    public static IEnumerable<Study> All()
    {
        foreach (var geometry in Enum.GetValues<Geometry>())
        {
            foreach (var far in Enum.GetValues<FarBoundary>())
            {
                foreach (double friction in new[] { 0, 0.1 })
                {
                    string name = Invariant(
                        $"heat/{Bench.NameOf(geometry)}-{far.ToString().ToLowerInvariant()}-friction-{friction}"
                    );
                    var solution = new ManufacturedHeat(geometry, far, friction, LinearInTime: true);
                    yield return HeatInSpace(name, solution, Scheme.Paper);
                    yield return HeatInTime(name, solution with { LinearInTime = false }, Scheme.Paper);
                }
            }
        }

        foreach (var (name, a, b) in new[] { ("circle", 0.23, 0.23), ("ellipse", 0.31, 0.19) })
        {
            yield return new(
                $"redistance/{name}",
                $"Distance to an off-grid {name}, within 0.05 of it, from a field that is no distance.",
                [32, 64, 128, 256],
                (bench, cells) => Redistanced(bench, cells, a, b, times: 1)
            )
            {
                MinOrder = 3,
                Bound = (1e-6, 128),
            };
            yield return new(
                $"redistance/{name}-1000-times",
                "The same after 1,000 redistancings.",
                [32, 48, 64, 96],
                (bench, cells) => Redistanced(bench, cells, a, b, times: 1000)
            )
            {
                MinOrder = 2,
                Bound = (1.0 / 96 / 10, 96),
                QuickCells = [],
            };
            yield return new(
                $"volume/{name}",
                $"Relative error of the area of an off-grid {name} that cuts the wall.",
                [32, 64, 128, 256],
                (_, cells) => AreaOfEllipse(cells, a, b)
            )
            {
                MinOrder = 3,
            };
        }

        yield return new(
            "volume/correction",
            "Error of the shift δ* that gives a cap of 60° the volume of a larger, concentric one.",
            [32, 64, 128, 256],
            Shift
        )
        {
            MinOrder = 3,
            Bound = (1e-7, 128),
        };
        foreach (var geometry in new[] { Geometry.Axisymmetric, Geometry.ThreeD })
        {
            yield return new(
                $"volume/{Bench.NameOf(geometry)}",
                "The largest relative error of a spherical cap's volume, area and energy under gravity.",
                [24, 32, 48, 64, 96],
                (_, cells) => MeasuresOfCap(geometry, cells)
            )
            {
                MinOrder = 2,
            };
        }
    }

    public static Study HeatInSpace(string name, ManufacturedHeat solution, Scheme scheme) =>
        new(
            $"{name}-h",
            "A manufactured solution with a varying wall flux. It is linear in time, so only h causes error.",
            [8, 16, 24, 32, 48],
            (bench, cells) => (1.0 / cells, HeatError(bench, scheme, solution, cells, steps: 2))
        )
        {
            MinOrder = 1.9,
            MaxOrder = 2.1,
        };

    // The grid stays the same, and is fine enough for its error to be under a twentieth of the least one in δt.
    public static Study HeatInTime(string name, ManufacturedHeat solution, Scheme scheme) =>
        new(
            $"{name}-dt",
            "A manufactured solution that decays, in N steps on one fine grid, so δt causes the error.",
            [4, 8, 16],
            (bench, steps) =>
                (
                    0.2 / steps,
                    HeatError(bench, scheme, solution, solution.Geometry == Geometry.ThreeD ? 64 : 128, steps)
                )
        )
        {
            Refines = "dt",
            MinOrder = 0.9,
            MaxOrder = 1.1,
            QuickCells = solution.Geometry == Geometry.ThreeD ? [] : null,
        };

    private static double HeatError(Bench bench, Scheme scheme, ManufacturedHeat solution, int cells, int steps)
    {
        var grid = Bench.Box(solution.Geometry, cells).ToGrid();
        Field Sample(Func<Point3, double> value) =>
            Field.FromFunction(grid, (x, y, z) => value(grid.Is3D ? new(x, y, z) : new(x, 0, y)));
        var field = Sample(at => solution.Value(at, 0));
        double dt = 0.2 / steps;
        for (int step = 1; step <= steps; step++)
        {
            double time = step * dt;
            double Angle(double x, double y) => 180 * double.AcosPi(solution.WallFlux(new Point(x, y), time));
            var wall = new Wall { Angle = 90, Friction = solution.Friction };
            wall = grid.Is3D ? wall with { AngleFunction3D = Angle } : wall with { AngleFunction = x => Angle(x, 0) };
            var settings = new SolverSettings { FarBoundary = solution.FarBoundary, Threads = 1 };
            var source = Sample(at => solution.Source(at, time));
            field =
                scheme == Scheme.Plain
                    ? PlainStudies.HeatStepWithSource(
                        field,
                        source,
                        PlainState.SetupOf(grid, wall, dt, solution.FarBoundary)
                    )
                    : bench.Stages.PapersHeatStep(grid, wall, dt, settings, gravity: 0).Apply(field, source);
        }

        return LargestDifference(field, Sample(at => solution.Value(at, 0.2)), within: double.PositiveInfinity);
    }

    private static (double, double) Redistanced(Bench bench, int cells, double a, double b, int times)
    {
        var center = new Point(0.4871, 0.5213);
        var grid = Bench.Box(Geometry.Planar, cells).ToGrid();
        var exact = HalfOutline.From(t =>
        {
            var (sine, cosine) = double.SinCosPi(t);
            return new OutlineSample(
                new Point(a * sine, center.Y + (b * cosine)),
                Math.Atan2(b * sine, a * cosine),
                Math.PI * new Point(a * cosine, b * sine).Length
            );
        });
        Field field = Field.FromFunction(grid, (x, y) =>
                (1 - Math.Pow((x - center.X) / a, 2) - Math.Pow((y - center.Y) / b, 2)) * Math.Exp(x - y)
            ),
            spare = new(grid);
        var redistancer = bench.Stages.Redistancer(grid, new SolverSettings { Threads = 1 });
        for (int turn = 0; turn < times; turn++)
        {
            bench.Cancellation.ThrowIfCancellationRequested();
            redistancer.Apply(field, spare);
            (field, spare) = (spare, field);
        }

        return (
            grid.Spacing,
            LargestDifference(
                field,
                Field.FromFunction(grid, (x, y) => exact.SignedDistance(new Point(Math.Abs(x - center.X), y))),
                within: 0.05
            )
        );
    }

    // The wall cuts the ellipse half way below its centre, which leaves the area ab (2π/3 + √3/4).
    private static (double, double) AreaOfEllipse(int cells, double a, double b)
    {
        var field = Field.FromFunction(Bench.Box(Geometry.Planar, cells).ToGrid(), (x, y) =>
            1 - new Point((x - 0.4871) / a, (y / b) - 0.5).Length
        );
        return (
            1.0 / cells,
            Math.Abs((Interface.Of(field).Volume / (a * b * ((2 * Math.PI / 3) + (Math.Sqrt(3) / 4)))) - 1)
        );
    }

    private static (double, double) Shift(Bench bench, int cells)
    {
        var grid = Bench.Box(Geometry.Planar, cells).ToGrid();
        Field Circle(double radius) =>
            Field.FromFunction(grid, (x, y) => radius - new Point(x - 0.4871, y + 0.17).Length);
        var field = Circle(0.31);
        bench.Stages.CorrectVolume(field, 0.34 * 0.34 * ((Math.PI / 3) - (Math.Sqrt(3) / 4)));
        return (grid.Spacing, LargestDifference(field, Circle(0.34), within: double.PositiveInfinity));
    }

    // A cap of 120° on a sphere of radius R has V = 9πR³/8, area 3πR², wets 3πR²/4, and has ∫ z dV = 45πR⁴/64.
    private static (double, double) MeasuresOfCap(Geometry geometry, int cells)
    {
        const double R = 0.23,
            Gravity = 20;
        var cap = new Cap
        {
            Center = Bench.CenterOf(geometry, 0.0137),
            HalfWidth = R * Math.Sqrt(3) / 2,
            Angle = 120,
        };
        var shape = Interface.Of(cap.ToField(Bench.Box(geometry, cells).ToGrid()));
        double disc = Math.PI * R * R,
            energy = disc * (3 - (0.75 * 0.5) + (Gravity * 45 * R * R / 64));
        double[] ratios =
        [
            shape.Volume / (9 * disc * R / 8),
            shape.Area / (3 * disc),
            shape.Energy(new Wall { Angle = 60 }, Gravity) / energy,
        ];
        return (1.0 / cells, Interval.Around(ratios.Select(ratio => Math.Abs(ratio - 1))).Max);
    }

    public static double LargestDifference(Field field, Field exact, double within) =>
        Interval
            .Around(
                field
                    .ToArray()
                    .Zip(exact.ToArray())
                    .Where(pair => Math.Abs(pair.Second) < within)
                    .Select(pair => Math.Abs(pair.First - pair.Second))
            )
            .Max;
}
