using WettingReference.Method.Paper;
using WettingReference.Plain;

namespace WettingReference.Suite;

/// <summary>The plain solver against exact answers, and as the witness of the fast one, with which it shares only its input.</summary>
internal static class PlainStudies
{
    // A cap of 65° that lies off the grid, on a circle of this radius about this centre.
    private const double Radius = 0.31;
    private static readonly Point Center = new(0.4871, -0.131);

    public static IEnumerable<Study> All()
    {
        foreach (var far in Enum.GetValues<FarBoundary>())
        {
            string name = $"plain/heat-{far.ToString().ToLowerInvariant()}";
            var solution = new ManufacturedHeat(Geometry.Planar, far, Friction: 0.1, LinearInTime: true);
            yield return StageStudies.HeatInSpace(name, solution, Scheme.Plain);
            yield return StageStudies.HeatInTime(name, solution with { LinearInTime = false }, Scheme.Plain);
            yield return new(
                $"{name}-witness",
                "The plain and the fast heat step, on a striped wall with friction. They solve the same equations.",
                [15, 32, 50],
                (bench, cells) => HeatSteps(bench, cells, far)
            )
            {
                Bound = (1e-12, 15),
            };
        }

        yield return new(
            "plain/distance-witness",
            "The plain and the fast distance to a cap, within 0.05 of it and above its contact points. A polygon errs by O(h²).",
            [32, 48, 64, 96, 128, 192],
            Distances
        )
        {
            MinOrder = 1.7,
        };
        yield return new(
            "plain/volume-witness",
            "The plain and the fast shift δ* of a cap. A polygon's area errs by O(h²).",
            [32, 48, 64, 96, 128, 192],
            Shifts
        )
        {
            MinOrder = 1.7,
        };
        yield return new(
            "plain/run-witness",
            "The plain and the fast solver after 16 steps of 1/512 at 110°. With δt fixed, they differ by O(h²).",
            [32, 48, 64, 96, 128],
            Runs
        )
        {
            MinOrder = 1.7,
        };
        foreach (var (angle, order, printed) in new[] { (90.0, 1.7, 1.65e-3), (110.0, 0.5, 2.68e-3) })
        {
            yield return new(
                Invariant($"plain/cap-{angle}"),
                "The paper's own table by the plain solver, to within twice the error printed for N = 32.",
                [8, 16, 32, 64],
                (bench, cells) => bench.ErrorByStep(Plainly(PaperTables.CaseFor(angle, cells)))
            )
            {
                Refines = "dt",
                MinOrder = order,
                Bound = (2 * printed, 32),
                QuickCells = [8, 16, 32],
            };
        }
    }

    public static Case Plainly(Case problem) => problem with { Solver = problem.Solver with { Scheme = Scheme.Plain } };

    /// <summary>The plain heat step with a source f in ∂ₜφ = Δφ + f, which it has no argument for.</summary>
    /// <remarks>Each equation has m d + δt f on its right, so f can be handed over as a change δt f / m of d.</remarks>
    public static Field HeatStepWithSource(Field field, Field source, Setup setup)
    {
        var grid = field.Grid;
        double[,] d = PlainState.ArrayOf(field);
        for (int j = 0; j < grid.Rows; j++)
        {
            double mass = j == 0 ? 1 + (2 * setup.Friction / setup.H) : 1;
            for (int i = 0; i < grid.Columns; i++)
            {
                bool isFar = i == 0 || i == grid.Columns - 1 || j == grid.Rows - 1;
                if (!(isFar && setup.FarIsFixed))
                {
                    d[j, i] += setup.Dt * source[j, i] / mass;
                }
            }
        }

        return PlainState.FieldOf(Heat.Step(d, setup), grid);
    }

    private static Field Cap(int cells) =>
        Field.FromFunction(Bench.Box(Geometry.Planar, cells).ToGrid(), (x, y) =>
            Radius - (new Point(x, y) - Center).Length
        );

    private static (double, double) HeatSteps(Bench bench, int cells, FarBoundary far)
    {
        const double Dt = 0.004;
        var d = Cap(cells);
        var wall = new Wall
        {
            Angle = 110,
            Friction = 0.03,
            Stripes = [new Stripe(0.21, 0.43, 50)],
        };
        var settings = new SolverSettings { FarBoundary = far, Threads = 1 };
        var fast = bench.Stages.PapersHeatStep(d.Grid, wall, Dt, settings, gravity: 0).Apply(d);
        double[,] plain = Heat.Step(PlainState.ArrayOf(d), PlainState.SetupOf(d.Grid, wall, Dt, far));
        return (
            1.0 / cells,
            StageStudies.LargestDifference(fast, PlainState.FieldOf(plain, d.Grid), double.PositiveInfinity)
        );
    }

    // Beside a contact point both measure to a straight continuation, whose direction the plain solver knows only to
    // O(h). So the nodes whose nearest point is on a continuation are left out.
    private static (double, double) Distances(Bench bench, int cells)
    {
        var circle = Cap(cells);
        var fast = new Field(circle.Grid);
        bench.Stages.Redistancer(circle.Grid, new SolverSettings { Threads = 1 }).Apply(circle, fast);
        double[,] plain = Distance.ToZeroSet(PlainState.ArrayOf(circle), circle.Grid.Spacing);
        double largest = 0;
        for (int j = (int)(0.05 * cells) + 1; j <= cells; j++)
        {
            for (int i = 0; i <= cells; i++)
            {
                if (Math.Abs(circle[j, i]) < 0.05)
                {
                    largest = Math.Max(largest, Math.Abs(fast[j, i] - plain[j, i]));
                }
            }
        }

        return (1.0 / cells, largest);
    }

    private static (double, double) Shifts(Bench bench, int cells)
    {
        const double Area = 0.09;
        var fast = Cap(cells);
        double[,] plain = Volume.Restore(PlainState.ArrayOf(fast), fast.Grid.Spacing, Area);
        bench.Stages.CorrectVolume(fast, Area);
        return (1.0 / cells, Math.Abs(fast[0, 0] - plain[0, 0]));
    }

    private static (double, double) Runs(Bench bench, int cells)
    {
        var problem = Bench.Drop(Scheme.Paper, 110, cells, offset: 0.0137) with
        {
            Solver = new SolverSettings { Dt = 1.0 / 512, EndTime = 16.0 / 512 },
        };
        var fast = bench.Solve(problem);
        var plain = bench.Solve(Plainly(problem));
        var gaps = fast.Interface.Crossings.Select(at => at.Sample(plain.Field) - at.Sample(fast.Field));
        return (1.0 / cells, gaps.Max(Math.Abs));
    }
}
