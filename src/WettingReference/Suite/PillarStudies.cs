namespace WettingReference.Suite;

/// <summary>What the corrected scheme promises on arrays of pillars in 3D.</summary>
internal static class PillarStudies
{
    public static IEnumerable<Study> All()
    {
        const double Radius = 0.25;
        yield return UnitCell(
            "round",
            new CylinderSolid { Radius = Radius, Height = 0.8 },
            perimeter: 2 * Math.PI * Radius,
            section: Math.PI * Radius * Radius
        );

        // Four quarter circles replace the corners. Their radius is 3.2 cells on the coarsest grid.
        const double Side = 0.5;
        const double Rounding = 0.1;
        yield return UnitCell(
            "square",
            new BoxSolid { From = [0.25, 0.25, 0], To = [0.75, 0.75, 0.8], Rounding = Rounding },
            perimeter: (4 * Side) - ((8 - (2 * Math.PI)) * Rounding),
            section: (Side * Side) - ((4 - Math.PI) * Rounding * Rounding)
        );
        yield return Wenzel();
    }

    // The pressure on the open area A of the cell balances the pull of the contact line: p A = −P cos θ.
    private static Study UnitCell(string shape, Solid pillar, double perimeter, double section) =>
        new(
            $"pillars/{shape}-cell",
            $"The relative error of the pressure of a meniscus among {shape} pillars, against the force balance.",
            [32, 48, 64],
            (bench, cells) =>
            {
                var problem = new Case
                {
                    Domain = Symmetric(width: 1, cells),
                    Wall = new Wall { Angle = 120 },
                    Solids = [pillar],
                    Drops = [new Layer { Height = 0.45, Above = true }],
                };
                double exact = -perimeter * double.CosPi(problem.Wall.Angle / 180) / (1 - section);
                return (1.0 / cells, Math.Abs((Solve(bench, problem).Pressure / exact) - 1));
            }
        )
        {
            MinOrder = 1.8,
            Bound = (1e-3, 48),
            QuickCells = shape == "round" ? [32, 48] : [],
        };

    // No formula gives this state. A second-order error falls by nearly half from one grid to the other.
    private static Study Wenzel() =>
        new(
            "pillars/wenzel",
            "The energy of a drop in the Wenzel state on 5 × 5 pillars, relative to that with 4/3 as many cells.",
            [48],
            (bench, cells) =>
            {
                double Energy(int count) => Solve(bench, QuarterOfAWenzelDrop(count)).Energy;
                return (0.5 / cells, Math.Abs((Energy(cells) / Energy(cells * 4 / 3)) - 1));
            }
        )
        {
            Bound = (1e-4, 48),
            QuickCells = [],
        };

    private static Result Solve(Bench bench, Case problem)
    {
        Result result = bench.SolveOnce(problem);
        Bench.Require(result.Warnings.Count == 0, string.Join(' ', result.Warnings));
        return result;
    }

    // The named case wenzel-3d.
    private static Case QuarterOfAWenzelDrop(int cells) =>
        new()
        {
            Domain = Symmetric(width: 0.5, cells),
            Wall = new Wall { Angle = 100 },
            Solids =
            [
                new CylinderSolid
                {
                    Center = [0, 0],
                    Radius = 0.05,
                    Height = 0.08,
                    Rounding = 0.03,
                    Repeat = new Repeat { Count = [3, 3], Pitch = [1.0 / 6, 1.0 / 6] },
                },
            ],
            Drops = [new Cap { Center = [0, 0], HalfWidth = 0.3, Angle = 100 }],
        };

    private static Domain Symmetric(double width, int cells) =>
        Bench.Box(Geometry.ThreeD, cells) with { Size = [width, width, width], Sides = Sides.Symmetric };
}
