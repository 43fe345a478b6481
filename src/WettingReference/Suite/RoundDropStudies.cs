using WettingReference.Shapes;
using static WettingReference.Suite.CorrectedStudies;

namespace WettingReference.Suite;

/// <summary>The corrected scheme's round drops, about an axis and in 3D.</summary>
internal static class RoundDropStudies
{
    public static IEnumerable<Study> All()
    {
        (double Angle, double Bound)[] caps = [(30, 1.2e-10), (60, 1.3e-9), (90, 3e-9), (110, 6e-9), (150, 6e-9)];
        foreach (var (angle, bound) in caps)
        {
            yield return new(
                Invariant($"corrected/axisymmetric-cap-{angle}"),
                "The spherical cap, from a hemisphere.",
                Grids,
                (bench, cells) => bench.ErrorByCell(Drop(angle, cells, Geometry.Axisymmetric))
            )
            {
                MinOrder = 1.8,
                Bound = (bound, 128),
            };
        }

        yield return new(
            "corrected/axisymmetric-sessile-110",
            "The Young–Laplace drop of volume π/96 under gravity 40.",
            Grids,
            (bench, cells) => bench.ErrorByCell(Heavy(Drop(110, cells, Geometry.Axisymmetric), 40))
        )
        {
            MinOrder = 1.8,
            Bound = (6e-8, 128),
        };
        foreach (double angle in new double[] { 60, 110, 135 })
        {
            yield return new(
                Invariant($"corrected/3d-cap-{angle}"),
                "The spherical cap, from a hemisphere off the grid's axes.",
                [32, 48, 64, 96],
                (bench, cells) => bench.ErrorByCell(Drop(angle, cells, Geometry.ThreeD, offset: OffCenter))
            )
            {
                MinOrder = 1.7,
                Bound = (1.3e-6, 64),
                QuickCells = [32, 48, 64],
            };
        }

        yield return new(
            "corrected/3d-sessile-110",
            "The Young–Laplace drop of volume π/96 under gravity 40, in 3D.",
            [32, 48, 64, 96],
            (bench, cells) => bench.ErrorByCell(Heavy(Drop(110, cells, Geometry.ThreeD, offset: OffCenter), 40))
        )
        {
            MinOrder = 1.7,
            Bound = (1e-4, 64),
            QuickCells = [],
        };
        yield return new(
            "corrected/3d-pinned-disc",
            "The spherical cap that is pinned on the rim of a disc of 40° in a wall of 120°.",
            [24, 32, 48, 64],
            PinnedOnADisc
        )
        {
            MinOrder = 1.8,
            Bound = (1e-5, 64),
            QuickCells = [],
        };
    }

    private static (double, double) PinnedOnADisc(Bench bench, int cells)
    {
        const double Rim = 0.2213;
        Case problem = Drop(120, cells, Geometry.ThreeD, radius: 0.2) with
        {
            Domain = Bench.Box(Geometry.ThreeD, cells) with { Size = [1, 1, 0.375] },
            Wall = new Wall
            {
                Angle = 120,
                Discs =
                [
                    new Disc
                    {
                        Center = new(0.5113, 0.4931),
                        Radius = Rim,
                        Angle = 40,
                    },
                ],
            },
        };

        // A cap of angle θ on the rim has the radius R = rim / sin θ, and its centre is R cos θ under the wall.
        var (sine, cosine) = double.SinCosPi(CapGeometry.Angle(Geometry.ThreeD, problem.Volume(), Rim) / 180);
        var centre = new Point3(0.5113, 0.4931, -Rim * cosine / sine);
        Interface shape = bench.Solve(problem).Interface;
        return (1.0 / cells, shape.Samples.Max(point => Math.Abs((point - centre).Length - (Rim / sine))));
    }
}
