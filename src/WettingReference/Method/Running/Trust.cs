namespace WettingReference;

/// <summary>Finds the reasons for which a result should not be trusted.</summary>
internal static class Trust
{
    // The paper's coarsest grid has 4 cells across the drop and errors of several percent; its next has 8.
    private const double FewCells = 6;

    // The far condition's effect on the interface decays as exp(−gap/√δt).
    private const double SafeGapInDiffusionLengths = 4;

    private const double LargestAngleMismatch = 5;

    public static IEnumerable<string> Warnings(Result result) =>
        new[]
        {
            Ending(result),
            Resolution(result),
            Clearance(result),
            TimeStep(result),
            FrictionBias(result),
            HalfOrderBias(result),
            Balance(result),
            NarrowStripes(result.Case, result.Dt),
        }
            .OfType<FormattableString>()
            .Select(Invariant);

    // The paper's scheme blurs each edge over √δt to either side, so narrower stripes lose their contrast. The corrected
    // one sees every edge, but one step can carry a contact point a little past where it aims.
    private static FormattableString? NarrowStripes(Case problem, double dt)
    {
        double narrowest = problem.Wall.NarrowestStripe(problem.Domain.Width);
        return problem.Solver.HasPapersHeatStep && narrowest < 4 * Math.Sqrt(dt)
                ? Say(
                    $"A stripe is {narrowest:G3} wide, but the paper's scheme blurs each edge over about 2√dt = {2 * Math.Sqrt(dt):G3}, so the drop will slip early. Lower solver.dt to {narrowest * narrowest / 16:G2}, or use scheme = \"corrected\"."
                )
            : dt > 1.01 * Defaults.LongestStepOver(narrowest)
                ? Say(
                    $"A stripe is only {narrowest:G3} wide, and a contact point may have hopped over it. Lower solver.dt to {Defaults.LongestStepOver(narrowest):G2}."
                )
            : null;
    }

    private static FormattableString Say(FormattableString message) => message;

    private static FormattableString? Ending(Result result) =>
        result.Outcome switch
        {
            Outcome.OutOfSteps => Say(
                $"The run stopped after {result.Steps} steps, before {(result.Case.Solver.EndTime is null ? "coming to rest" : "its end time")}; the last step changed the shape by {result.History[^1].Change:G2}. Raise solver.max_steps or solver.dt."
            ),
            Outcome.AtRest
                when result.History[^1].Change
                    > 1.01 * Defaults.Tolerance(result.Case, result.History[0].Volume, result.Dt) => Say(
                $"The tolerance was not met: the drop trembles on the grid by up to {result.History.Skip(result.Steps / 2).Max(step => step.Change):G2}, and is at rest only to that accuracy. Raise domain.cells."
            ),
            Outcome.Stalled => Say(
                $"The drop did not come to rest: its shape keeps changing to and fro, by about {result.History[^1].Change:G2} in a step. Raise domain.cells or lower solver.dt; or, if that is small enough, raise solver.tolerance."
            ),
            Outcome.Vanished => Say(
                $"The liquid vanished at t = {result.Time:G4}. {(result.Case.Liquid.ConserveVolume ? "Lower solver.dt, or raise domain.cells." : "Without volume correction every drop shrinks; set an earlier solver.end_time.")}"
            ),
            Outcome.ReachedFarBoundary => Say(
                $"The interface reached the far boundary at t = {result.Time:G4}, and the run stopped. Enlarge domain.size, or use a smaller drop or solver.dt."
            ),
            Outcome.NotFinite => Say(
                $"Step {result.Steps + 1} gave NaN or infinity, and the run stopped. Check that solver.dt, wall.friction and liquid.gravity suit the size of the drop."
            ),
            _ => null,
        };

    private static FormattableString? Resolution(Result result)
    {
        // A profile that reaches the axis is half of its drop.
        var grid = result.Field.Grid;
        double cells =
            result
                .Interface.Pieces.SelectMany(piece =>
                    piece.Select(
                        (extent, axis) =>
                            extent.Length
                            * (axis == 0 && extent.Min < grid.Spacing && grid.Geometry == Geometry.Axisymmetric ? 2 : 1)
                    )
                )
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min() / grid.Spacing;
        double footprint =
            result.Interface.Footprint.Count > 0
                ? 2 * result.Interface.HalfWidth / grid.Spacing
                : double.PositiveInfinity;
        return cells < FewCells
                ? Say($"A drop is only {cells:F1} cells across, so its shape and angle are rough. Raise domain.cells.")
            : footprint < FewCells
                ? Say($"The footprint is only {footprint:F1} cells across, so its angle is rough. Raise domain.cells.")
            : null;
    }

    private static FormattableString? Clearance(Result result)
    {
        var grid = result.Field.Grid;
        int[] cells = grid.Cells;
        double gap = result
            .Interface.Pieces.SelectMany(piece =>
                piece.Select(
                    (extent, axis) =>
                        Math.Min(
                            (cells[axis] * grid.Spacing) - extent.Max,
                            axis == cells.Length - 1 || grid.Geometry == Geometry.Axisymmetric
                                ? double.PositiveInfinity
                                : extent.Min
                        )
                )
            )
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

        // The corrected scheme's increment is zero at rest, so there the boundary has nothing to disturb.
        bool immune = result.Case.Solver.Scheme == Scheme.Corrected && result.Outcome == Outcome.AtRest;
        double needed = Math.Max(2 * grid.Spacing, immune ? 0 : SafeGapInDiffusionLengths * Math.Sqrt(result.Dt));
        return gap < needed && result.Outcome != Outcome.ReachedFarBoundary
            ? Say(
                $"The interface is {gap:G3} from the far boundary, which disturbs it within {needed:G3}. Enlarge domain.size, or lower solver.dt."
            )
            : null;
    }

    private static FormattableString? TimeStep(Result result)
    {
        double h = result.Field.Grid.Spacing,
            radius = Defaults.Radius(result.Case.Domain.Geometry, result.History[0].Volume);
        bool errorFollowsDt = result.Case.Solver.HasPapersHeatStep || result.Case.Solver.EndTime is not null;
        if (errorFollowsDt && result.Dt > radius * radius / 8 * (1 + 1e-9))
        {
            return Say(
                $"One step diffuses over √dt = {Math.Sqrt(result.Dt):G3}, which is not small beside the drop's radius of {radius:G3}. Lower solver.dt."
            );
        }

        if (result.Dt < h * h / 100)
        {
            return Say(
                $"solver.dt is under h²/100 = {h * h / 100:G3}, so the small shifts of redistancing may outweigh the motion. Raise solver.dt."
            );
        }

        return
            result is { Outcome: Outcome.AtRest, Case.Solver.Tolerance: not null }
            && result.History[^1].Change > 0.01 * result.Dt / radius
            ? Say(
                $"The tolerance was met while the interface still moved at a speed of {result.History[^1].Change / result.Dt:G2}. Lower solver.tolerance."
            )
            : null;
    }

    private static FormattableString? FrictionBias(Result result) =>
        result is { Case.Solver: { HasPapersHeatStep: true, EndTime: null }, Case.Wall.Friction: > 0 }
            ? Say(
                $"With friction, the paper's scheme rests at cos θ = cos θ_Y + ξκ, and not at Young's angle. Set wall.friction = 0, or use scheme = \"corrected\"."
            )
            : null;

    // The paper's scheme errs in cos θ by about κ √δt cos²θ, and gravity adds a term of the same order. A flat cap's
    // curvature falls with sin θ, so only a steep one's angle is the more sensitive for it.
    private static FormattableString? HalfOrderBias(Result result)
    {
        var (problem, shape) = (result.Case, result.Interface);
        double radius = Defaults.Radius(problem.Domain.Geometry, shape.Volume),
            curvature = (problem.Domain.Geometry == Geometry.Planar ? 1 : 2) / radius;
        var (sine, cosine) = double.SinCosPi((shape.CapAngle ?? 90) / 180);
        double degrees = double.RadiansToDegrees(
            Math.Sqrt(result.Dt)
                * (
                    (curvature * cosine * cosine / (cosine > 0 ? 1 : sine))
                    + (Math.Abs(problem.Liquid.Gravity) * radius / 4)
                )
        );
        return problem.Solver.HasPapersHeatStep && result.Converged && degrees > 4
            ? Say(
                $"At this angle and time step the paper's scheme may bias the drop by some {degrees:F0}°, which falls only as √dt. Lower solver.dt, or use scheme = \"corrected\"."
            )
            : null;
    }

    // At rest, each contact angle must be one that the wall offers nearby. This catches a false rest of any cause.
    private static FormattableString? Balance(Result result)
    {
        var (problem, h) = (result.Case, result.Field.Grid.Spacing);
        double reach = problem.Solver.HasPapersHeatStep ? Math.Max(2 * h, 3 * Math.Sqrt(result.Dt)) : 2 * h;
        if (result.Outcome != Outcome.AtRest || FrictionBias(result) is not null)
        {
            return null;
        }

        if (problem.Wall.IsUniform && !problem.Domain.Mirror && result.Interface.Pieces.Count > 1)
        {
            return Say(
                $"{result.Interface.Pieces.Count} drops rest in an exact balance, which is unstable: they share one volume, and the least difference would make one take it all. Make them unequal, or set solver.end_time."
            );
        }

        bool beganAfloat =
            problem.Drops.Count > 0 && problem.Drops.All(drop => drop.Bounds(problem.Domain)[^1].Min > 0);
        if (result.Interface.Footprint.Count == 0)
        {
            return beganAfloat
                ? null
                : Say(
                    $"The drop has left the wall and rests in the air. Its footprint may have been too narrow for the grid or for solver.dt; refine both."
                );
        }

        if (beganAfloat && problem.Liquid.Gravity <= 0)
        {
            return Say(
                $"The drop has landed without gravity. The solver closes a gap of a few cells, or of about √dt; to see whether it would really land, refine both."
            );
        }

        var contacts = result
            .Interface.Contacts.Select(contact => (new Point(contact.X, 0), contact.Angle))
            .Concat(result.Interface.ContactLines.SelectMany(line => line.Points.Zip(line.Angles)));
        foreach (var (point, angle) in contacts)
        {
            var near = new Interval(Math.Max(0, point.X - reach), Math.Min(problem.Domain.Width, point.X + reach));
            double[] ys = problem.Wall.VariesInY
                ? [Math.Max(0, point.Y - reach), point.Y, Math.Min(problem.Domain.Size[1], point.Y + reach)]
                : [0];
            var offered = Interval.Around(
                problem
                    .Wall.Parts(near)
                    .Select(part => part.Middle)
                    .Concat([near.Min, near.Max])
                    .SelectMany(x => ys.Select(y => problem.Wall.AngleAt(x, y)))
            );
            double young = Math.Clamp(angle, offered.Min, offered.Max);
            if (Math.Abs(angle - young) > LargestAngleMismatch)
            {
                return Say(
                    $"The drop rests at {angle:F1}° where the wall asks for {young:F1}°. Raise domain.cells{(problem.Solver.HasPapersHeatStep ? " and lower solver.dt, or use scheme = \"corrected\"" : "")}."
                );
            }
        }

        return null;
    }
}
