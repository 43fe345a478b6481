namespace WettingReference.Suite;

/// <summary>The pressure and the forces of a state at rest.</summary>
/// <remarks>Their errors are O(h²), with a constant that swings with the contact line's place in its cell. So they have bounds, and no order.</remarks>
internal static class ForceStudies
{
    public static IEnumerable<Study> All() =>
        [
            Bridge(gap: 0.1, pressure: -1.53428811, attraction: 2.44087684),
            Bridge(0.3, 1.19551649, 1.10728952),
            Weight(),
        ];

    // The values are from an independent shooting solution, with F = 2πr − pπr² at the neck.
    private static Study Bridge(double gap, double pressure, double attraction) =>
        new(
            Invariant($"force/bridge-{gap}"),
            Invariant(
                $"A bridge of 40° and volume 0.05 between unit spheres {gap} apart: the larger error of its pressure and its force."
            ),
            [64, 96, 128, 192],
            (bench, cells) =>
            {
                BallSolid Sphere(int side) => new() { Center = [0, 0.5 + (side * (1 + (gap / 2)))], Radius = 1 };
                Result result = bench.Solve(
                    new Case
                    {
                        Domain = Bench.Box(Geometry.Axisymmetric, cells),
                        Wall = new Wall { Angle = 40 },
                        Liquid = new Liquid { Volume = 0.05 },
                        Solids = [Sphere(-1), Sphere(1)],
                        Drops = [new Ellipse { Center = [0, 0.5], Radii = [0.3, 1] }],
                    }
                );
                double[] errors =
                [
                    result.Pressure - pressure,
                    result.Forces.Solids[0][1] - attraction,
                    result.Forces.Solids[1][1] + attraction,
                ];
                return (1.0 / cells, errors.Select(Math.Abs).Aggregate(Math.Max));
            }
        )
        {
            Bound = (1e-4, 96),
        };

    private static Study Weight() =>
        new(
            "force/weight",
            "How far the forces on all solids are from adding up to the weight, as a share of it: on the wall, on a sphere, and in a slit.",
            [64, 96, 128, 192],
            (bench, cells) =>
            {
                Case[] cases =
                [
                    CorrectedStudies.Heavy(CorrectedStudies.Drop(110, cells, offset: CorrectedStudies.OffCenter), 40),
                    RandomSolids.Make("sphere-gravity", 80, seed: 700_500, cells),
                    RandomSolids.Make("slit", 50, seed: 700_501, cells),
                ];
                return (1.0 / cells, cases.Select(problem => Unbalanced(bench.Solve(problem))).Aggregate(Math.Max));
            }
        )
        {
            Bound = (2e-4, 64),
        };

    private static double Unbalanced(Result result)
    {
        double weight = result.Case.Liquid.Gravity * result.Interface.Volume;
        double Total(int axis) => result.Forces.Wall[axis] + result.Forces.Solids.Sum(force => force[axis]);
        return double.Hypot(Total(0), Total(1) + weight) / weight;
    }
}
