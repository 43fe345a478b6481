namespace WettingReference.Suite;

/// <summary>Hysteresis loops against the exact stick-slip loop.</summary>
internal static class SweepStudies
{
    public static IEnumerable<Study> All()
    {
        foreach (
            var (stripes, outer, inner, geometry) in new[]
            {
                (2, 120, 60, Geometry.Planar),
                (4, 120, 60, Geometry.Planar),
                (3, 100, 70, Geometry.Planar),
                (2, 120, 60, Geometry.Axisymmetric),
            }
        )
        {
            yield return new(
                Invariant(
                    $"sweep/corrected-{(geometry == Geometry.Planar ? "stripes" : "rings")}-{stripes}-{outer}-{inner}"
                ),
                "The median error in half-width. From N = 128, each slip must also be within one volume step, and the extreme angles within 0.5° of the materials'.",
                [64, 96, 128],
                (bench, cells) =>
                {
                    var (result, accuracy) = Run(
                        bench,
                        Striped(Scheme.Corrected, geometry, cells, stripes, outer, inner)
                    );
                    Bench.Require(
                        cells < 128 || accuracy.SlipSteps <= 1,
                        "a slip is more than one volume step from the exact one"
                    );
                    Bench.Require(
                        cells < 128
                            || (
                                Math.Abs(result.AdvancingAngle - outer) <= 0.5
                                && Math.Abs(result.RecedingAngle - inner) <= 0.5
                            ),
                        "an extreme angle is more than 0.5° from its material's"
                    );
                    return (1.0 / cells, accuracy.MedianError);
                }
            )
            {
                MinOrder = 1.8,
                Bound = (1.2e-9, 128),
                QuickCells = (stripes, geometry) == (2, Geometry.Planar) ? [64, 128] : [],
            };
        }

        yield return new(
            "sweep/paper",
            "The median error in half-width over one stripe, with δt = 2h². The paper's scheme blurs each edge over √δt.",
            [48, 64, 96, 128],
            (bench, cells) =>
            {
                double dt = 2.0 / cells / cells;
                var (result, accuracy) = Run(
                    bench,
                    Striped(Scheme.Paper, Geometry.Planar, cells, 2, 120, 60) with
                    {
                        Domain = new Domain
                        {
                            Cells = cells,
                            Size = [1, 0.5],
                            Mirror = true,
                        },
                        Solver = new SolverSettings { Dt = dt, Tolerance = 1e-3 * dt },
                        Sweep = new SweepSettings { HalfWidths = [0.125, 0.26], VolumeStep = 0.3 },
                    }
                );
                Bench.Require(result.AdvancingAngle - result.RecedingAngle > 20, "there is no hysteresis");
                return (dt, accuracy.MedianError);
            }
        )
        {
            Refines = "dt",
            MinOrder = 0.3,
            QuickCells = [],
        };
    }

    /// <summary>With s the distance from the centre: 2k edges evenly spaced from s = 0.075 to 0.3, and the outer material at s = 0.</summary>
    public static Case Striped(Scheme scheme, Geometry geometry, int cells, int stripes, double outer, double inner)
    {
        double Edge(int index) => 0.075 + (0.225 * index / ((2 * stripes) - 1));
        var bands = Enumerable.Range(0, stripes).Select(k => new Stripe(Edge(2 * k), Edge((2 * k) + 1), inner));
        return new Case
        {
            Domain = new Domain
            {
                Geometry = geometry,
                Cells = cells,
                Mirror = geometry == Geometry.Planar,
            },
            Wall = new Wall
            {
                Angle = outer,
                Stripes =
                    geometry == Geometry.Planar
                        ?
                        [
                            .. bands.SelectMany(band =>
                                new Stripe[]
                                {
                                    new(0.5 + band.From, 0.5 + band.To, inner),
                                    new(0.5 - band.To, 0.5 - band.From, inner),
                                }
                            ),
                        ]
                        : [.. bands],
            },
            Solver = new SolverSettings { Scheme = scheme },
            Sweep = new SweepSettings { HalfWidths = [0.05, 0.35] },
        };
    }

    private static (SweepResult Result, LoopAccuracy Accuracy) Run(Bench bench, Case problem)
    {
        SweepResult result = bench.Sweep(problem);
        return (result, LoopAccuracy.Of(result)!);
    }
}
