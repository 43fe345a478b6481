namespace WettingReference.Suite;

/// <summary>What the corrected scheme promises, with default settings unless a study says otherwise.</summary>
internal static class CorrectedStudies
{
    public const double OffCenter = 0.0137;
    public static readonly int[] Grids = [32, 64, 128, 256];

    public static IEnumerable<Study> All() =>
        [.. AtRest(), .. Independence(), .. InMotion(), .. Topology(), .. RoundDropStudies.All()];

    public static Case Drop(
        double angle,
        int cells,
        Geometry geometry = Geometry.Planar,
        double radius = 0.25,
        double offset = 0
    ) => Bench.Drop(Scheme.Corrected, angle, cells, geometry, radius, offset);

    public static Case Heavy(Case problem, double gravity) =>
        problem with
        {
            Liquid = new Liquid { Gravity = gravity },
        };

    private static IEnumerable<Study> AtRest()
    {
        // Each bound is on the error from N = 128, and is at most about twice the largest that is measured.
        (double Angle, double Bound)[] caps =
        [
            (15, 2e-12),
            (30, 3e-11),
            (60, 1.5e-10),
            (90, 1e-9),
            (110, 3e-9),
            (135, 5e-9),
            (150, 8e-9),
            (165, 6e-9),
        ];

        // A flat cap from a half disc of radius 0.25 would not fit in the box.
        foreach (var (angle, bound) in caps)
        {
            foreach (double offset in new[] { 0, OffCenter })
            {
                yield return new(
                    Invariant($"corrected/cap-{angle}{(offset > 0 ? "-off-centre" : "")}"),
                    "The circular cap, from a half disc.",
                    Grids,
                    (bench, cells) =>
                        bench.ErrorByCell(Drop(angle, cells, radius: angle <= 30 ? 0.125 : 0.25, offset: offset))
                )
                {
                    MinOrder = 1.8,
                    Bound = (bound, 128),
                };
            }
        }

        (double, double, double)[] heavy = [(60, 40, 8e-8), (110, 40, 8e-8), (150, 40, 1e-6), (110, -10, 1e-8)];
        foreach (var (angle, gravity, bound) in heavy)
        {
            yield return new(
                Invariant($"corrected/{(gravity > 0 ? "sessile" : "pendant")}-{angle}"),
                Invariant($"The Young–Laplace drop under gravity {gravity}."),
                Grids,
                (bench, cells) => bench.ErrorByCell(Heavy(Drop(angle, cells), gravity))
            )
            {
                MinOrder = 1.8,
                Bound = (bound, 128),
            };
        }

        yield return new(
            "corrected/papers-cases",
            "The largest error over the paper's four cases.",
            [32, 64, 128],
            (bench, cells) =>
                (
                    1.0 / cells,
                    Interval
                        .Around(
                            new double[] { 110, 100, 90, 70 }.Select(angle =>
                                bench
                                    .ErrorByCell(
                                        PaperTables.CaseFor(angle, cells) with
                                        {
                                            Solver = new SolverSettings { Scheme = Scheme.Corrected },
                                        }
                                    )
                                    .Error
                            )
                        )
                        .Max
                )
        )
        {
            MinOrder = 1.8,
            Bound = (3e-9, 128),
        };
        yield return new(
            "corrected/steps-to-rest",
            "The number of steps to rest, the most over 70°, 100° and 110°. An order of 0 means that it does not grow.",
            [.. Grids, 512],
            (bench, cells) =>
                (1.0 / cells, new double[] { 70, 100, 110 }.Max(angle => bench.Solve(Drop(angle, cells)).Steps))
        )
        {
            MinOrder = -0.1,
            Bound = (25, 32),
        };
    }

    // Each state is a signed distance, so its value on the other's interface is the distance between the two.
    private static IEnumerable<Study> Independence()
    {
        var changes = new (string Name, string Words, Func<Result, Case> Change)[]
        {
            ("dt", "δt is an eighth of the default", first =>
                first.Case with
                {
                    Solver = first.Case.Solver with { Dt = first.Dt / 8 },
                }
            ),
            ("friction", "ξ is 0.1 and not 0", first =>
                first.Case with
                {
                    Wall = first.Case.Wall with { Friction = 0.1 },
                }
            ),
            ("mixing", "there is no Anderson mixing", first =>
                first.Case with
                {
                    Solver = first.Case.Solver with { Mixing = false },
                }
            ),
        };
        return changes.Select(change => new Study(
            $"corrected/rest-ignores-{change.Name}",
            $"How far the 110° drop moves when {change.Words}, as a fraction of the grid's error.",
            [32, 64, 128],
            (bench, cells) =>
            {
                Result first = bench.Solve(Drop(110, cells)),
                    second = bench.Solve(change.Change(first));
                double moved = second.Interface.Crossings.Max(at =>
                    Math.Abs(at.Sample(second.Field) - at.Sample(first.Field))
                );
                return (1.0 / cells, moved / Bench.Error(first));
            }
        )
        {
            Bound = (1, 64),
        });
    }

    private static IEnumerable<Study> InMotion()
    {
        (double, double, double, double)[] ellipses = [(60, 0.28, 0.4, 5e-5), (120, 0.2, 0.26, 1.2e-4)];
        foreach (var (angle, a, b, bound) in ellipses)
        {
            // The height of centre at which the ellipse meets the wall at Young's angle.
            var (sine, cosine) = double.SinCosPi(angle / 180);
            var ellipse = new Ellipse
            {
                Center = [0.5, -b * b * cosine / new Point(a * sine, b * cosine).Length],
                Radii = [a, b],
            };
            yield return new(
                Invariant($"corrected/motion-{angle}"),
                "An ellipse on its way to a cap, at t = 1/64 with δt = 2h², against the spectral solution.",
                Grids,
                (bench, cells) => bench.ErrorByStep(Moving(angle, cells, friction: 0) with { Drops = [ellipse] })
            )
            {
                Refines = "dt",
                MinOrder = 0.9,
                Bound = (bound, 128),
            };
        }

        yield return new(
            "corrected/friction-law",
            "With ξ = 0.1 a spreading drop obeys ξ U sin θ = cos θ_Y − cos θ. Relative error of the distance covered from t = 1/128 to 1/64, with δt = 2h².",
            Grids,
            FrictionLaw
        )
        {
            Refines = "dt",
            MinOrder = 0.8,
            Bound = (2e-3, 256),
        };
    }

    private static Case Moving(double angle, int cells, double friction) =>
        Drop(angle, cells) with
        {
            Domain = new Domain { Cells = cells, Size = [1, 0.625] },
            Wall = new Wall { Angle = angle, Friction = friction },
            Solver = new SolverSettings
            {
                Scheme = Scheme.Corrected,
                Dt = 2.0 / cells / cells,
                EndTime = 1.0 / 64,
            },
        };

    private static (double, double) FrictionLaw(Bench bench, int cells)
    {
        var path = new List<Contact>();
        double dt = bench
            .Solve(Moving(60, cells, friction: 0.1), run => path.AddRange(run.Interface.Contacts.TakeLast(1)))
            .Dt;
        var late = path[((path.Count / 2) - 1)..];
        double predicted = late.SkipLast(1)
            .Sum(at => dt * (0.5 - double.CosPi(at.Angle / 180)) / (0.1 * double.SinPi(at.Angle / 180)));
        return (dt, Math.Abs(((late[^1].X - late[0].X) / predicted) - 1));
    }

    private static IEnumerable<Study> Topology()
    {
        yield return new(
            "corrected/merge",
            "Two half discs spread at 40°, meet, and end as one cap.",
            Grids,
            (bench, cells) =>
                bench.ErrorByCell(
                    Drop(40, cells) with
                    {
                        Drops =
                        [
                            new Cap { Center = [0.35], HalfWidth = 0.11 },
                            new Cap { Center = [0.65], HalfWidth = 0.11 },
                        ],
                    }
                )
        )
        {
            MinOrder = 1.8,
            Bound = (2e-10, 128),
        };
        yield return new(
            "corrected/split",
            "A pendant film at 60° drains to its two ends and tears. Each half must be the pendant drop of half the volume; this is the error in height.",
            [128, 192, 256],
            Split
        )
        {
            MinOrder = 1.5,
            Bound = (7e-7, 128),
        };
    }

    private static (double, double) Split(Bench bench, int cells)
    {
        var film = Heavy(Drop(60, cells), -300) with
        {
            Domain = new Domain
            {
                Cells = cells,
                Size = [1, 0.375],
                Mirror = true,
            },
            Drops =
            [
                new Outline
                {
                    Points =
                    [
                        new(0.1, 0),
                        new(0.22, 0.06),
                        new(0.38, 0.012),
                        new(0.5, 0.008),
                        new(0.62, 0.012),
                        new(0.78, 0.06),
                        new(0.9, 0),
                    ],
                },
            ],
        };
        var shape = bench.Solve(film).Interface;
        Bench.Require(shape.Curves.Count == 2, "the film did not tear in two");
        return (
            1.0 / cells,
            Math.Abs(
                shape.Height
                    - KnownAnswer.For(film with { Liquid = film.Liquid with { Volume = film.Volume() / 2 } }).Height
            )
        );
    }
}
