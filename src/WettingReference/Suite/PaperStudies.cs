using WettingReference.Exact;

namespace WettingReference.Suite;

/// <summary>What is true of the paper's scheme: the things that it promises, and the things that it does not mention.</summary>
internal static class PaperStudies
{
    public static IEnumerable<Study> All()
    {
        // At 90° the error is O(h²). Near it, it is a small √δt term less a δt term, so no more than 1/2 can be promised.
        foreach (var (angle, order) in new[] { (90.0, 1.7), (100.0, 0.5) })
        {
            yield return new(
                Invariant($"paper/cap-{angle}"),
                "The paper's own table, with δt in proportion to h.",
                [8, 16, 32, 64, 128],
                (bench, cells) => bench.ErrorByStep(PaperTables.CaseFor(angle, cells))
            )
            {
                Refines = "dt",
                MinOrder = order,
                Bound = (angle == 90 ? 2 * 6.59e-5 : 2 * 4.58e-4, 128),
            };
        }

        yield return new(
            "paper/half-order-60",
            "The cap at 60° with δt = 8h², so that δt causes the error. The order tends to 1/2, not 1.",
            [128, 192, 256, 384],
            (bench, cells) => bench.ErrorByStep(Shallow(60, cells, dt: 8.0 / cells / cells))
        )
        {
            Refines = "dt",
            MinOrder = 0.35,
            MaxOrder = 0.65,
            QuickCells = [128, 192, 256],
        };
        foreach (var (angle, radius) in new[] { (45.0, 0.25 / Math.Sqrt(2)), (135.0, 0.25) })
        {
            yield return new(
                Invariant($"paper/angle-{angle}"),
                "Degrees between Young's angle and the cap angle at rest, with δt = 1/4096. Without the continuation through the wall it is 2 to 3.",
                [128, 256],
                (bench, cells) =>
                    (1.0 / cells, Math.Abs(CapAngle(bench.Solve(Shallow(angle, cells, 1.0 / 4096, radius))) - angle))
            )
            {
                Bound = (1, 128),
            };
        }

        yield return new(
            "paper/friction-bias",
            "With ξ = 0.05 the drop rests some 10° from Young's angle. This is the distance in degrees from cos θ = cos θ_Y + ξκ.",
            [32, 64, 128],
            FrictionBias
        )
        {
            Bound = (0.5, 64),
        };
        yield return new(
            "paper/area-rate",
            "Lemma 3 of the paper: without volume correction dA/dt = −2θ_Y. Relative error at 70°, with δt = 2h².",
            [32, 64, 128, 256],
            AreaRate
        )
        {
            Refines = "dt",
            MinOrder = 0.4,
            Bound = (0.02, 128),
        };
        foreach (var geometry in Enum.GetValues<Geometry>())
        {
            foreach (var scheme in new[] { Scheme.Paper, Scheme.Corrected })
            {
                yield return Shrinking(geometry, scheme);
            }
        }

        yield return new(
            "paper/gravity-90",
            "The drop under gravity 40 at 90°, with the default δt = Rh/4.",
            [32, 64, 128],
            (bench, cells) =>
                bench.ErrorByStep(Bench.Drop(Scheme.Paper, 90, cells) with { Liquid = new Liquid { Gravity = 40 } })
        )
        {
            Refines = "dt",
            MinOrder = 0.4,
            Bound = (0.01, 128),
        };
        foreach (
            var (geometry, cells, quick) in new[]
            {
                (Geometry.Axisymmetric, new[] { 32, 64, 128, 192 }, new[] { 32, 64, 128 }),
                (Geometry.ThreeD, [16, 24, 32, 48, 64], []),
            }
        )
        {
            yield return new(
                $"paper/{Bench.NameOf(geometry)}-cap-110",
                "The spherical cap at 110°, with the default δt = Rh/4.",
                cells,
                (bench, n) => bench.ErrorByStep(Bench.Drop(Scheme.Paper, 110, n, geometry))
            )
            {
                Refines = "dt",
                MinOrder = 0.4,
                Bound = (2e-3, 64),
                QuickCells = quick,
            };
        }
    }

    private static double CapAngle(Result result) => result.Interface.CapAngle ?? double.NaN;

    // A lower box and a looser tolerance save time. At rest the interface then moves at under 1e-4, which leaves it
    // about 1e-5 from its end, far less than the errors that are measured.
    private static Case Shallow(double angle, int cells, double dt, double radius = 0.25) =>
        Bench.Drop(Scheme.Paper, angle, cells, radius: radius) with
        {
            Domain = new Domain { Cells = cells, Size = [1, angle < 90 ? 0.375 : 0.5] },
            Solver = new SolverSettings { Dt = dt, Tolerance = 1e-4 * dt },
        };

    // At 90° the formula is cos θ = ξ/R, where R is the radius of the cap of angle θ.
    private static (double, double) FrictionBias(Bench bench, int cells)
    {
        const double Friction = 0.05;
        double angle = Math.PI / 2;
        for (int iteration = 0; iteration < 50; iteration++)
        {
            angle = Math.Acos(Friction / Catalogue.CapRadius(Geometry.Planar, Math.PI / 32, angle));
        }

        var result = bench.Solve(
            Bench.Drop(Scheme.Paper, 90, cells) with
            {
                Wall = new Wall { Angle = 90, Friction = Friction },
            }
        );
        return (1.0 / cells, Math.Abs(CapAngle(result) - double.RadiansToDegrees(angle)));
    }

    private static (double, double) AreaRate(Bench bench, int cells)
    {
        var result = bench.Solve(
            Bench.Drop(Scheme.Paper, 70, cells) with
            {
                Liquid = new Liquid { ConserveVolume = false },
                Drops =
                [
                    new Cap
                    {
                        Center = [0.5],
                        HalfWidth = 0.3,
                        Angle = 70,
                    },
                ],
                Solver = new SolverSettings { Dt = 2.0 / cells / cells, EndTime = 1.0 / 128 },
            }
        );
        double rate = (result.History[^1].Volume - result.History[0].Volume) / result.Time;
        return (result.Dt, Math.Abs((rate / (-2 * double.DegreesToRadians(70))) - 1));
    }

    private static Study Shrinking(Geometry geometry, Scheme scheme) =>
        new(
            $"{scheme.ToString().ToLowerInvariant()}/shrinking-{(geometry == Geometry.Planar ? "circle" : $"sphere-{Bench.NameOf(geometry)}")}",
            "Motion by curvature of a floating drop, R² = R₀² − 2t in the plane and R₀² − 4t in space, with δt = h²/2.",
            geometry == Geometry.ThreeD ? [32, 48, 64] : [32, 64, 128],
            (bench, cells) =>
                bench.ErrorByStep(
                    Bench.Drop(scheme, 90, cells, geometry) with
                    {
                        Liquid = new Liquid { ConserveVolume = false },
                        Drops =
                        [
                            new Ellipse
                            {
                                Center = [.. Bench.CenterOf(geometry, 0.0137), 0.5],
                                Radii = geometry == Geometry.ThreeD ? [0.3, 0.3, 0.3] : [0.3, 0.3],
                            },
                        ],
                        Solver = new SolverSettings
                        {
                            Scheme = scheme,
                            Dt = 0.5 / cells / cells,
                            EndTime = 1.0 / 128,
                        },
                    }
                )
        )
        {
            Refines = "dt",
            MinOrder = 0.9,
            QuickCells = geometry == Geometry.ThreeD ? [] : null,
        };
}
