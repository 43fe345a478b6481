using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Corrected.Surfaces;

namespace WettingReference.Method.Equilibrium;

/// <summary>After a run, finds the reasons for which its result should not be trusted. It changes nothing.</summary>
/// <remarks>
/// Each test gives a warning with its remedy, or null. Those of the grid are here. Those of the ending are in
/// <see cref="Endings"/>, of δt in <see cref="TimeStepWarnings"/>, and of the state at rest in <see cref="RestWarnings"/>.
/// </remarks>
internal static class Trust
{
    /// <summary>The paper's coarsest grid has 4 cells across the drop and errors of several percent; its next has 8.</summary>
    public const double FewCells = 6;

    // The far condition's effect on the interface decays as exp(−gap/√δt).
    private const double SafeGapInDiffusionLengths = 4;

    // The cubic that places a crossing takes two nodes on each side of it.
    private const double SafeGapInCells = 2;

    public static IEnumerable<string> Warnings(Result result)
    {
        if (result.Interface is SpaceInterface inSpace)
        {
            return SpaceWarnings.Of(inSpace, result).OfType<string>();
        }

        // The far boundary cuts the drop, so that its measures say nothing more.
        if (result.Outcome == Outcome.ReachedFarBoundary)
        {
            return [Endings.Explain(result)!];
        }

        if (result.Interface is SolidInterface shape)
        {
            string?[] ofSolids = [result.Reason ?? Endings.Explain(result), TimeStepWarnings.OutOfScale(result)];
            return ofSolids.Concat(SolidWarnings.Of(shape, result)).OfType<string>();
        }

        string?[] findings =
        [
            result.Reason ?? Endings.Explain(result),
            Resolution(result.Interface),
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
    public static bool IsResolved(Interface shape) =>
        (shape is SolidInterface amongSolids ? SolidWarnings.Resolution(amongSolids) : Resolution(shape)) is null;

    private static string? Resolution(Interface shape)
    {
        if (shape is SpaceInterface inSpace)
        {
            return SpaceWarnings.Resolution(inSpace);
        }

        Grid grid = shape.Grid;
        double cells = LeastExtent(shape, grid) / grid.Spacing;
        if (cells < FewCells)
        {
            return Invariant(
                $"A drop is only {cells:F1} cells across, so its shape and angle are rough. Raise domain.cells."
            );
        }

        if (shape.Footprint.Count == 0)
        {
            return null;
        }

        double footprint = 2 * shape.HalfWidth / grid.Spacing;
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

        if (gap < needed)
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
