namespace WettingReference;

/// <summary>After a run, finds the reasons for which its result should not be trusted. It changes nothing.</summary>
/// <remarks>
/// Each test gives a warning with its remedy, or null. Those of the ending and of the grid are here, those of δt are in
/// <see cref="TimeStepWarnings"/>, and those of the state at rest in <see cref="RestWarnings"/>.
/// </remarks>
internal static class Trust
{
    // The paper's coarsest grid has 4 cells across the drop and errors of several percent; its next has 8.
    private const double FewCells = 6;

    // The far condition's effect on the interface decays as exp(−gap/√δt).
    private const double SafeGapInDiffusionLengths = 4;

    // The cubic that places a crossing takes two nodes on each side of it.
    private const double SafeGapInCells = 2;

    // The tolerance is worked out again here from the measured volume, so it may differ a little from the run's.
    private const double ToleranceMargin = 1.01;

    public static IEnumerable<string> Warnings(Result result)
    {
        string?[] findings =
        [
            result.Reason ?? Ending(result),
            Resolution(result),
            Clearance(result),
            TimeStepWarnings.OutOfScale(result),
            RestWarnings.FrictionBias(result),
            TimeStepWarnings.HalfOrderBias(result),
            RestWarnings.Balance(result),
            TimeStepWarnings.NarrowStripes(result.Case, result.Dt),
        ];

        // This leaves out the nulls.
        return findings.OfType<string>();
    }

    /// <summary>Whether the grid has enough cells across each drop.</summary>
    public static bool IsResolved(Result result) => Resolution(result) is null;

    private static string? Ending(Result result)
    {
        switch (result.Outcome)
        {
            case Outcome.OutOfSteps:
                string goal = result.Case.Solver.EndTime is null ? "coming to rest" : "its end time";
                return Invariant(
                    $"The run stopped after {result.Steps} steps, before {goal}; the last step changed the shape by {result.History[^1].Change:G2}. Raise solver.max_steps or solver.dt."
                );
            case Outcome.AtRest:
                return Tremor(result);
            case Outcome.Stalled:
                return Invariant(
                    $"The drop did not come to rest: its shape keeps changing to and fro, by about {result.History[^1].Change:G2} in a step. Raise domain.cells or lower solver.dt; or, if that is small enough, raise solver.tolerance."
                );
            case Outcome.Vanished:
                string remedy = result.Case.Liquid.ConserveVolume
                    ? "Lower solver.dt, or raise domain.cells."
                    : "Without volume correction every drop shrinks; set an earlier solver.end_time.";
                return Invariant($"The liquid vanished at t = {result.Time:G4}. {remedy}");
            case Outcome.ReachedFarBoundary:
                return Invariant(
                    $"The interface reached the far boundary at t = {result.Time:G4}, and the run stopped. Enlarge domain.size, or use a smaller drop or solver.dt."
                );
            case Outcome.NotFinite:
                return Invariant(
                    $"Step {result.Steps + 1} gave NaN or infinity, and the run stopped. Check that solver.dt, wall.friction and liquid.gravity suit the size of the drop."
                );
            default:
                return null;
        }
    }

    // A run that is at rest without having met its tolerance was let through by Stall, as a mere tremor.
    private static string? Tremor(Result result)
    {
        double tolerance = Defaults.Tolerance(result.Case, result.History[0].Volume, result.Dt);
        if (result.History[^1].Change > ToleranceMargin * tolerance)
        {
            var laterHalf = result.History.Skip(result.Steps / 2);
            double tremor = laterHalf.Max(step => step.Change);
            return Invariant(
                $"The tolerance was not met: the drop trembles on the grid by up to {tremor:G2}, and is at rest only to that accuracy. Raise domain.cells."
            );
        }

        return null;
    }

    private static string? Resolution(Result result)
    {
        Grid grid = result.Field.Grid;
        double cells = LeastExtent(result.Interface, grid) / grid.Spacing;
        if (cells < FewCells)
        {
            return Invariant(
                $"A drop is only {cells:F1} cells across, so its shape and angle are rough. Raise domain.cells."
            );
        }

        if (result.Interface.Footprint.Count == 0)
        {
            return null;
        }

        double footprint = 2 * result.Interface.HalfWidth / grid.Spacing;
        if (footprint < FewCells)
        {
            return Invariant(
                $"The footprint is only {footprint:F1} cells across, so its angle is rough. Raise domain.cells."
            );
        }

        return null;
    }

    // The shortest side of the box around any one piece of the interface.
    private static double LeastExtent(Interface shape, Grid grid)
    {
        double least = double.PositiveInfinity;
        foreach (var box in shape.Pieces)
        {
            for (int axis = 0; axis < box.Length; axis++)
            {
                // A curve that reaches the axis of revolution is half of its drop.
                Interval extent = box[axis];
                bool isRadius = axis == 0 && grid.Geometry == Geometry.Axisymmetric;
                bool isHalf = isRadius && extent.Min < grid.Spacing;
                least = Math.Min(least, isHalf ? 2 * extent.Length : extent.Length);
            }
        }

        return least;
    }

    private static string? Clearance(Result result)
    {
        Grid grid = result.Field.Grid;
        double gap = GapToFarBoundary(result.Interface, grid);
        double needed = SafeGapInCells * grid.Spacing;

        // The corrected scheme's increment is zero at rest, so there the boundary has nothing to disturb.
        bool immune = result.Case.Solver.Scheme == Scheme.Corrected && result.Outcome == Outcome.AtRest;
        if (!immune)
        {
            needed = Math.Max(needed, SafeGapInDiffusionLengths * Math.Sqrt(result.Dt));
        }

        if (gap < needed && result.Outcome != Outcome.ReachedFarBoundary)
        {
            return Invariant(
                $"The interface is {gap:G3} from the far boundary, which disturbs it within {needed:G3}. Enlarge domain.size, or lower solver.dt."
            );
        }

        return null;
    }

    private static double GapToFarBoundary(Interface shape, Grid grid)
    {
        int[] cells = grid.Cells;
        double gap = double.PositiveInfinity;
        foreach (var box in shape.Pieces)
        {
            for (int axis = 0; axis < box.Length; axis++)
            {
                gap = Math.Min(gap, (cells[axis] * grid.Spacing) - box[axis].Max);

                // The height starts at the wall, and a radius at the axis. Neither is a far boundary.
                bool isHeight = axis == cells.Length - 1;
                if (!isHeight && grid.Geometry != Geometry.Axisymmetric)
                {
                    gap = Math.Min(gap, box[axis].Min);
                }
            }
        }

        return gap;
    }
}
