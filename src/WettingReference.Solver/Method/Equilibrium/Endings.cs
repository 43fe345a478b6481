using WettingReference.Method.Running;

namespace WettingReference.Method.Equilibrium;

/// <summary>The first test of <see cref="RunWarnings"/>: why a run did not end as its case asks, and what to do about it.</summary>
internal static class Endings
{
    /// <summary>The cause and the remedy, or null if the run ended well.</summary>
    public static string? Explain(Result result)
    {
        switch (result.Outcome)
        {
            case Outcome.OutOfSteps:
                string goal = result.Case.Solver.EndTime is null ? "coming to rest" : "its end time";
                return Invariant(
                    $"The run stopped after {result.Steps} steps, before {goal}; the last step changed the shape by {result.History[^1].Change:G2}. {Slide(result) ?? "Raise solver.max_steps or solver.dt."}"
                );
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
                string cause = Fall(result)
                    ?? Slide(result)
                    ?? "Enlarge domain.size, or use a smaller drop or solver.dt.";
                return Invariant(
                    $"The interface reached the far boundary at t = {result.Time:G4}, and the run stopped. {cause}"
                );
            case Outcome.NotFinite:
                return Invariant(
                    $"Step {result.Steps + 1} gave NaN or infinity, and the run stopped. Check that solver.dt, wall.friction and liquid.gravity suit the size of the drop."
                );
            default:
                return null;
        }
    }

    /// <summary>A direction along an axis, such as "+x".</summary>
    public static string Direction(int axis, double sign) => (sign > 0 ? "+" : "−") + "xyz"[axis];

    private static string? Fall(Result result)
    {
        Grid grid = result.Grid;
        if (result.Case.Liquid.Gravity < 0 && result.Interface.Height > grid.Height - grid.Spacing)
        {
            return "The pendant drop falls: it is too heavy to hang, or hangs lower than the domain reaches. Bring liquid.gravity nearer to 0. If 'wetting exact' finds that such a drop exists, raise domain.cells or domain.size.";
        }

        return null;
    }

    // One drop that has moved along the wall as a whole, by more than half of its radius. Either the wall pulls it, or
    // nothing does, and then it is the scheme's own error that moves it.
    private static string? Slide(Result result)
    {
        Case problem = result.Case;
        Interface shape = result.Interface;
        if (
            problem.Drops is not [not Layer]
            || problem.Domain.Geometry == Geometry.Axisymmetric
            || shape.Footprint.Count == 0
            || problem.Solver.EndTime is not null
        )
        {
            return null;
        }

        Interval[] start = problem.Drops[0].Bounds(problem.Domain);
        double radius = Defaults.Radius(problem.Domain.Geometry, shape.Volume);
        for (int axis = 0; axis < shape.Footprint.Count; axis++)
        {
            double moved = shape.Footprint[axis].Middle - start[axis].Middle;
            if (Math.Abs(moved) < radius / 2)
            {
                continue;
            }

            // The wall pulls toward the end of the footprint that has the smaller angle.
            double AngleAt(double end) =>
                axis == 0
                    ? problem.Wall.AngleAt(end, shape.Footprint[^1].Middle)
                    : problem.Wall.AngleAt(shape.Footprint[0].Middle, end);
            string way = Direction(axis, moved);
            if (moved * (AngleAt(shape.Footprint[axis].Min) - AngleAt(shape.Footprint[axis].Max)) > 0)
            {
                return $"The wall's angle falls toward {way} and pulls the drop that way, and it has met no state at rest. Set solver.end_time, or let the angle rise again.";
            }

            if (problem.Solver.HasPapersHeatStep)
            {
                return $"The drop drifts toward {way}, though the wall does not pull it. That is an error of the paper's scheme: use scheme = \"corrected\".";
            }
        }

        return null;
    }
}
