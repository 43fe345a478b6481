namespace WettingReference.Suite;

/// <summary>What the corrected scheme promises in 3D on solids, and with advancing and receding angles.</summary>
/// <remarks>The grids are coarse, since a run costs N³. The bound that is promised at N = 64 is asked of them already.</remarks>
internal static class SpaceStudies
{
    // The scheme was developed on seeds below a thousand.
    private const int FirstSeed = 900_000;

    private static readonly int[] Grids = [20, 28, 40];

    public static IEnumerable<Study> All() => [.. OnSolids(), Pinned(), InMotion()];

    private static IEnumerable<Study> OnSolids()
    {
        (string Kind, double Angle, string What)[] rows =
        [
            ("plane", 135, "The spherical cap on a sloping plane"),
            ("sphere", 45, "The drop on the side of a sphere"),
            ("tube-rise", 45, "The meniscus that a reservoir feeds in a tube"),
        ];
        foreach (var (index, (kind, angle, what)) in rows.Index())
        {
            yield return new(
                Invariant($"space/{kind}-{angle}"),
                $"{what}, with the solid in a seeded place.",
                Grids,
                (bench, cells) =>
                    (
                        1.0 / cells,
                        Bench.Error(bench.SolveOnce(RandomSpaceSolids.Make(kind, angle, FirstSeed + index, cells)))
                    )
            )
            {
                MinOrder = 1.8,
                Bound = kind == "sphere" ? (1e-4, 28) : (1e-4, 40),
                QuickCells = kind == "sphere" ? Grids[..2] : [],
            };
        }
    }

    private static Study Pinned()
    {
        static Case Drop(int cells) =>
            Bench.Drop(Scheme.Corrected, 90, cells, Geometry.ThreeD, offset: 0.0137) with
            {
                Domain = new Domain
                {
                    Geometry = Geometry.ThreeD,
                    Cells = cells,
                    Size = [1, 1, 0.5],
                },
                Wall = new Wall { Advancing = 130, Receding = 50 },
                Liquid = new Liquid { Gravity = 20 },
            };
        return new(
            "space/pinned",
            "A hemisphere that sags under gravity, while its contact line sticks between 50° and 130°.",
            Grids,
            (bench, cells) => (1.0 / cells, Bench.Error(bench.SolveOnce(Drop(cells))))
        )
        {
            MinOrder = 1.8,
            Bound = (1e-4, 40),
            QuickCells = [],
        };
    }

    // The solver about an axis shares neither its geometry nor its linear solver with this one. A shape that decays at
    // the rate λ is slowed by 1 + δt λ, so the error is linear in δt only once δt λ is small, which takes these finer grids.
    private static Study InMotion()
    {
        // A ball of radius R whose centre is on a sphere of radius a meets it at cos θ = R / 2a. So the start is smooth.
        static Case Drop(Geometry geometry, int cells, double[] axis, double dt) =>
            new()
            {
                Domain = Bench.Box(geometry, cells),
                Wall = new Wall { Angle = 180 * double.AcosPi(0.22 / 0.5), Friction = 0.05 },
                Liquid = new Liquid { Gravity = 20 },
                Solids = [new BallSolid { Center = [.. axis, 0.33], Radius = 0.25 }],
                Drops = [new Ellipse { Center = [.. axis, 0.58], Radii = [.. axis.Select(_ => 0.22), 0.22] }],
                Solver = new SolverSettings { EndTime = 0.02, Dt = dt },
            };
        return new(
            "space/motion",
            "A drop that sags on a sphere against friction, at t = 0.02, against the same about an axis with δt = 1e-4.",
            [48, 64],
            (bench, cells) =>
            {
                double[] axis = [0.5137, 0.4932];
                Field profile = bench.SolveOnce(Drop(Geometry.Axisymmetric, 48, [0], dt: 1e-4)).Field;
                Result result = bench.SolveOnce(Drop(Geometry.ThreeD, cells, axis, dt: 3.0 / cells / cells));
                Point3 InProfile(Point3 at) => new(double.Hypot(at.X - axis[0], at.Y - axis[1]), at.Z, 0);
                return (result.Dt, result.Interface.Samples.Max(at => Math.Abs(profile.ValueAt(InProfile(at)))));
            }
        )
        {
            Refines = "dt",
            MinOrder = 0.9,
            QuickCells = [],
        };
    }
}
