namespace WettingReference.Suite;

/// <summary>What the corrected scheme promises on solids, in the plane and about an axis.</summary>
internal static class SolidStudies
{
    // The scheme was developed on seeds below a thousand.
    private const int FirstSeed = 700_000;

    public static IEnumerable<Study> All() => [.. AtRest(), .. OnALevelPlane()];

    private static IEnumerable<Study> AtRest()
    {
        foreach (var (index, kind) in RandomSolids.Kinds.Index())
        {
            int seed = FirstSeed + (10 * index);
            double[] angles = [30, 40 + new Random(seed).Next(100), 150];
            yield return new(
                $"solid/{kind}",
                Invariant($"The largest error at 30°, {angles[1]}° and 150°, each with the solid at a seeded offset."),
                [48, 64, 128],
                (bench, cells) =>
                {
                    var cases = angles.Select((angle, k) => RandomSolids.Make(kind, angle, seed + k, cells));
                    return (1.0 / cells, LargestError(cases.Select(problem => bench.Solve(problem))));
                }
            )
            {
                MinOrder = 1.8,
                Bound = (5e-7, 128),
                QuickCells = kind == "cylinder" ? null : [],
            };
        }

        yield return new(
            "solid/extreme-angles",
            "The largest error of any run at 15° or 165° that has no warning, over all the kinds above.",
            [64],
            (bench, cells) =>
            {
                var results = new List<Result>();
                foreach (var (index, kind) in RandomSolids.Kinds.Index())
                {
                    results.Add(bench.Attempt(RandomSolids.Make(kind, 15, FirstSeed + (10 * index) + 3, cells)));
                    results.Add(bench.Attempt(RandomSolids.Make(kind, 165, FirstSeed + (10 * index) + 4, cells)));
                }

                return (1.0 / cells, LargestError(results.Where(result => result.Warnings.Count == 0)));
            }
        )
        {
            Bound = (1e-4, 64),
            QuickCells = [],
        };
    }

    // The flat wall is a row of nodes, where the grid ends. The plane is on no row, and has nodes inside it.
    private static IEnumerable<Study> OnALevelPlane()
    {
        const double Height = 0.2137;
        static (Case Flat, Case Raised) Pair(int cells, SolverSettings settings, double friction)
        {
            Case flat = Bench.Drop(Scheme.Corrected, 60, cells, radius: 0.2, offset: 0.0137) with
            {
                Wall = new Wall { Angle = 60, Friction = friction },
                Liquid = new Liquid { Gravity = 20 },
                Solver = settings with { Scheme = Scheme.Corrected },
            };
            Case raised = flat with
            {
                Solids = [new PlaneSolid { Point = [0, Height], Normal = [0, 1] }],
                Drops = [new Ellipse { Center = [0.5137, Height], Radii = [0.2, 0.2] }],
            };
            return (flat, raised);
        }

        // Either drop may have crept along its wall, so their middles are laid on each other.
        static double Apart(Bench bench, (Case Flat, Case Raised) pair)
        {
            Result flat = bench.Solve(pair.Flat);
            Result raised = bench.Solve(pair.Raised);
            double slide = raised.Interface.Footprint[0].Middle - flat.Interface.Footprint[0].Middle;
            var shift = new Point3(slide, Height, 0);
            return flat.Interface.Samples.Max(point => Math.Abs(raised.Field.ValueAt(point + shift)));
        }

        yield return new(
            "solid/level-plane",
            "The distance between a heavy drop at rest on a level plane inside the box, and the same on the flat wall.",
            [32, 64, 128],
            (bench, cells) => (1.0 / cells, Apart(bench, Pair(cells, new SolverSettings(), friction: 0)))
        )
        {
            MinOrder = 1.8,
            Bound = (3e-8, 128),
        };
        foreach (double friction in new[] { 0, 0.05 })
        {
            yield return new(
                friction > 0 ? "solid/level-plane-friction" : "solid/level-plane-motion",
                "The same distance at t = 0.01, while the drop spreads, with δt = 5h²/4.",
                [32, 48, 64, 96],
                (bench, cells) =>
                {
                    double dt = 1.25 / cells / cells;
                    return (dt, Apart(bench, Pair(cells, new SolverSettings { Dt = dt, EndTime = 0.01 }, friction)));
                }
            )
            {
                Refines = "dt",
                MinOrder = 0.9,
                Bound = (2e-5, 96),
                QuickCells = [],
            };
        }
    }

    // NaN, from a run with no known answer or from no run at all, fails the study.
    private static double LargestError(IEnumerable<Result> results) =>
        results.Select(Bench.Error).DefaultIfEmpty(double.NaN).Aggregate(Math.Max);
}
