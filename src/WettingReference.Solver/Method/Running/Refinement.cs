using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Method.Equilibrium;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Running;

/// <summary>Meets solver.accuracy: halves the cell size until the estimated error is below it.</summary>
/// <remarks>
/// Let d be the distance between the interfaces on two successive grids. If each halving divides the error by r, then
/// the finer grid's error is d / (r − 1). No exact answer is used. The paper's scheme has no steady r, since errors of
/// several orders and signs compete in it, so its result is measured from the corrected scheme's instead.
/// </remarks>
internal sealed class Refinement(Stages stages, Action<Simulation>? watch, CancellationToken cancellation)
{
    // The estimate counts on no more than second order, r = 4. For a drop at rest in the plane or about an axis r is
    // about 16, and it counts on 8. About an axis gravity adds a small term of second order, which leads on fine grids.
    private const double BestRatio = 4;
    private const double BestRatioAtRest = 8;

    // Where a contact line sticks is decided by the path, whose error step control holds in proportion to h.
    private const double BestRatioWithSticking = 2;

    // A node of the corrected scheme in 3D costs about this many times one of the plane.
    private const double WorkPerNodeIn3D = 10;

    // Differences that shrink by less than this, or grow, are taken to shrink by it: half order.
    private const double WorstRatio = 1.4;

    // Two grids can agree by chance. So d is not believed to be less than this share of the d before it.
    private const double FastestFall = 1.0 / 32;

    // Roache's factor of safety for an order that was observed on three grids.
    private const double Safety = 1.25;

    // A run stops short of rest by the sum of the steps that it has not taken, each some 0.8 of the one before.
    private const double StepsStillToGo = 5;

    // Each squares the error of the alignment, relative to the drop's size.
    private const int AlignmentSteps = 4;

    // The corrected scheme's result, from which the paper's is measured.
    private Result? standard;

    /// <summary>No grid is begun that is expected to take more than this many nodes times steps: some minutes of work.</summary>
    public double MostWork { get; init; } = 2e9;

    /// <summary>The result on the first grid that is fine enough, or else on the finest that can be had.</summary>
    public Result Meet(Result first, double accuracy)
    {
        // A grid can be too coarse to hold the drop at all, so a run that went astray is tried on two finer ones.
        if (!first.Converged)
        {
            if (first.Outcome is Outcome.OutOfSteps or Outcome.Unstable or Outcome.Slides)
            {
                return first;
            }

            Result? retried = Finer(first, factor: 2).Finer ?? Finer(first, factor: 4).Finer;
            return retried is null ? first : Meet(retried, accuracy);
        }

        // Coarser grids cost little, and may show that the case's own is fine enough.
        List<Result> results = [first];
        while (!first.Case.Solver.HasPapersHeatStep && results.Count < 3 && Coarser(results[0]) is Result coarser)
        {
            results.Insert(0, coarser);
        }

        while (true)
        {
            Result latest = results[^1];
            double? uncertainty = Estimate(results, accuracy);
            if (uncertainty <= accuracy && IsResolved(latest))
            {
                return latest.With(uncertainty: uncertainty);
            }

            var (finer, obstacle) = Finer(latest, factor: 2);
            if (finer is null)
            {
                // Two grids show no order, so their whole distance stands in.
                uncertainty ??= results.Count > 1 ? Distance(results[^2], latest) : null;
                string reached = uncertainty is null ? "unknown" : Invariant($"estimated at {uncertainty:G2}");
                return latest.With(
                    uncertainty: uncertainty,
                    warning: Invariant(
                        $"solver.accuracy = {accuracy:G3} was not reached: at {latest.Case.Domain.Cells} cells, the limit for this case, the error is {reached}. {obstacle}"
                    )
                );
            }

            results = [.. results.TakeLast(2), finer];
        }
    }

    /// <summary>The largest distance between two results' interfaces, each measured in the other's field.</summary>
    /// <remarks>A drop is as right in one place along a neutral mode as in another, so such a move does not count.</remarks>
    public static double Distance(Result one, Result other) => Math.Max(Furthest(one, other), Furthest(other, one));

    private static bool IsResolved(Result result) => Resolution.Warning(result.Case, result.Interface) is null;

    // How far one interface gets from another.
    private static double Furthest(Result one, Result other)
    {
        // The neutral motion that brings it nearest, by Gauss–Newton steps. The paper's scheme may drift by many cells.
        var neutral = new NeutralModes(one.Cut, one.LevelSet, one.Case);
        var amounts = new double[neutral.Count];
        Point3 Moved(Point3 point) => point + neutral.MotionAt(point, amounts, one.Grid.Spacing);
        for (int iteration = 0; iteration < AlignmentSteps && neutral.Count > 0; iteration++)
        {
            IEnumerable<Point3> crossings = one.Cut.Places.Take(one.Cut.Shape.Crossings.Length);
            VectorLoops.AddScaled(
                amounts,
                1,
                neutral.ProjectOut([.. crossings.Select(Moved).Select(other.DistanceAt)])
            );
        }

        double largest = one.Interface.Samples.Max(point => Math.Abs(other.DistanceAt(Moved(point))));

        // A field goes on past a contact point, and so hides most of that point's own move, which is larger by 1/sin θ.
        if (one.Interface.Contacts.Count == other.Interface.Contacts.Count)
        {
            foreach (
                Point3 place in one.Interface.Contacts.Select(contact => Moved(new Point3(contact.X, contact.Y, 0)))
            )
            {
                largest = Math.Max(
                    largest,
                    other.Interface.Contacts.Min(twin => double.Hypot(place.X - twin.X, place.Y - twin.Y))
                );
            }
        }

        return largest;
    }

    private double? Estimate(List<Result> results, double accuracy)
    {
        Result latest = results[^1];
        if (latest.Case.Solver.HasPapersHeatStep)
        {
            return FromTheCorrectedScheme(latest, accuracy);
        }

        if (results.Count < 3)
        {
            return null;
        }

        double before = Distance(results[^3], results[^2]);
        double last = Math.Max(Distance(results[^2], latest), FastestFall * before);
        Geometry geometry = latest.Case.Domain.Geometry;
        bool isFourthOrder =
            geometry == Geometry.Planar || (geometry == Geometry.Axisymmetric && latest.Case.Liquid.Gravity == 0);
        double best = isFourthOrder && latest.Outcome == Outcome.AtRest ? BestRatioAtRest : BestRatio;
        double ratio = Math.Clamp(
            before / last,
            WorstRatio,
            latest.Case.Wall.Advancing is null ? best : BestRatioWithSticking
        );
        double ofTheGrid = last > 0 ? Safety * last / (ratio - 1) : 0;
        if (latest.Outcome != Outcome.AtRest)
        {
            return ofTheGrid;
        }

        return ofTheGrid + (StepsStillToGo * Defaults.Tolerance(latest.Case, latest.Interface.Volume, latest.Dt));
    }

    // The triangle inequality, with a corrected run that is ten times as accurate as is asked.
    private double? FromTheCorrectedScheme(Result result, double accuracy)
    {
        SolverSettings given = result.Case.Solver;
        var settings = new SolverSettings
        {
            Scheme = Scheme.Corrected,
            EndTime = given.EndTime,
            FarBoundary = given.FarBoundary,
            Threads = given.Threads,
            Accuracy = accuracy / 10,
        };
        standard ??= new Simulation(result.Case with { Solver = settings }).Run(null, cancellation);
        return standard.Converged ? (Safety * Distance(standard, result)) + standard.Uncertainty : null;
    }

    // Null if the cells cannot be halved in number, or if the drop is then too small for them.
    private Result? Coarser(Result result)
    {
        if (result.Grid.Cells.Any(count => count % 2 != 0))
        {
            return null;
        }

        try
        {
            Result coarser = Solve(result, factor: 0.5);
            return coarser.Converged && IsResolved(coarser) ? coarser : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private (Result? Finer, string Obstacle) Finer(Result result, int factor)
    {
        // At rest the corrected scheme's steps do not grow in number with the grid. Otherwise they go as 1/δt.
        SolverSettings settings = result.Case.Solver;
        double steps =
            result.Steps * (settings.HasPapersHeatStep || settings.EndTime is not null ? factor * factor : 1);
        int axes = result.Grid.Cells.Length;
        double nodes = result.LevelSet is Band band
            ? band.Stored.Count * band.Layout.SlotsInABlock * Math.Pow(factor, axes - 1)
            : result.Grid.Nodes * Math.Pow(factor, axes);
        double brute = settings.Scheme == Scheme.Plain ? result.Grid.CellsX : 1;
        if (steps * nodes * brute * (result.Interface is CutSurface ? WorkPerNodeIn3D : 1) > MostWork)
        {
            string orCorrect = settings.HasPapersHeatStep ? ", or use scheme = \"corrected\"" : "";
            return (
                null,
                $"A finer grid would take many minutes. Raise domain.cells to run one all the same{orCorrect}."
            );
        }

        try
        {
            Result finer = Solve(result, factor);
            return finer.Converged ? (finer, "") : (null, $"A finer grid failed: {finer.Warnings[0]}");
        }
        catch (InputException)
        {
            return (
                null,
                "A finer grid is past the limits on cells or on memory. Ask for less, or shrink domain.size."
            );
        }
    }

    // The same case with this many times the cells.
    private Result Solve(Result from, double factor)
    {
        // In motion the error is O(δt + h²), so δt goes as h². The most steps go with it.
        Case problem = from.Case;
        SolverSettings settings = problem.Solver;
        if (settings.EndTime is not null || (settings.HasPapersHeatStep && settings.Dt is not null))
        {
            int steps = (int)Math.Min(int.MaxValue, settings.MaxSteps * Math.Max(1, factor * factor));
            settings = settings with { Dt = from.Dt / (factor * factor), MaxSteps = steps };
        }

        problem = problem with
        {
            Domain = problem.Domain with { Cells = (int)(factor * problem.Domain.Cells) },
            Solver = settings,
        };

        // Where the way matters, each grid must go all of it, or the error of the first would stay hidden in them all.
        ILevelSet? start = null;
        if (from.Outcome == Outcome.AtRest && problem.IsUniform)
        {
            Grid grid = problem.Domain.ToGrid();
            Memory.Require(problem, grid);
            start = from.LevelSet is Band
                ? Band.Of(grid, from.DistanceAt)
                : Field.FromFunction(grid, (x, y, z) => from.DistanceAt(new Point3(x, y, z)));
        }

        return new Simulation(problem, stages, start).RunOnItsOwnGrid(watch, cancellation);
    }
}
