using WettingReference.Method.Equilibrium;
using WettingReference.Method.Running;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The tests of <see cref="Trust"/> among solids in 3D.</summary>
internal static class SpaceWarnings
{
    // The fit at a contact line and the field past it each reach four cells, and must not meet another surface there.
    private const double ThinnestInCells = 4;

    // A step's own error changes the energy by a small part of one cell's face. A stray piece adds several whole ones.
    private const double LargestGainInCells = 2;

    public static string?[] Of(SpaceInterface shape, Result result)
    {
        // The far boundary cuts the drop, so that its measures say nothing more.
        if (result.Outcome == Outcome.ReachedFarBoundary)
        {
            return [BreakUp(result) ?? Endings.Explain(result)];
        }

        return
        [
            result.Reason ?? Endings.Explain(result),
            BreakUp(result),
            result.Outcome == Outcome.AtRest ? Balance(shape, result.Case) : null,
            TimeStepWarnings.OutOfScale(result) ?? Blur(result),
            Resolution(shape),
        ];
    }

    /// <summary>A warning if a drop, a footprint or the solid beside a contact line is too small for the grid.</summary>
    public static string? Resolution(SpaceInterface shape)
    {
        double h = shape.Grid.Spacing;
        foreach (Interval[] box in shape.Pieces)
        {
            // The longest side, since a meniscus may be quite flat.
            double cells = box.Max(side => side.Length) / h;
            if (cells < Trust.FewCells)
            {
                return Invariant(
                    $"A piece of the interface is only {cells:F1} cells across, so its shape and angle are rough. Raise domain.cells."
                );
            }
        }

        // 2V/A is the height of a flat cap, and two thirds of a hemisphere's. So half of the usual cells are asked of it.
        double thickness = 2 * shape.Volume / shape.Area / h;
        if (thickness < Trust.FewCells / 2)
        {
            return Invariant(
                $"The liquid is only {thickness:F1} cells thick, so its shape and angle are rough. Raise domain.cells."
            );
        }

        foreach (ContactLine line in shape.ContactLines.Where(line => line.Points[0] == line.Points[^1]))
        {
            double cells = Interval.Box([.. line.InSpace]).Max(side => side.Length) / h;
            if (cells < Trust.FewCells)
            {
                return Invariant(
                    $"A footprint is only {cells:F1} cells across, so its angle is rough. Raise domain.cells."
                );
            }
        }

        foreach (Rim rim in shape.Rims.Where(rim => SpaceInterface.IsSolid(rim.Body)))
        {
            if (IsThinBeside(rim, shape.Solid))
            {
                return Invariant(
                    $"Beside the contact line at {Words(rim.Place)}, the solid or a gap is under {ThinnestInCells} cells across, which is too thin for the grid. Raise domain.cells."
                );
            }
        }

        return null;
    }

    // In motion the error follows τ, so the bound on δt holds for that too. No shorter step lowers it.
    private static string? Blur(Result result)
    {
        double tau = SpaceStep.Tau(result.Dt, result.Field.Grid.Spacing);
        double radius = Defaults.Radius(Geometry.ThreeD, result.History[0].Volume);
        if (result.Case.Solver.EndTime is null || tau <= radius * radius / 8)
        {
            return null;
        }

        return Invariant(
            $"On this grid each step is smoothed over {Math.Sqrt(tau):G3}, which is not small beside the drop's radius of {radius:G3}, so the motion is too slow. Raise domain.cells."
        );
    }

    // The flow only ever lowers the energy, less a reservoir's work.
    private static string? BreakUp(Result result)
    {
        Liquid liquid = result.Case.Liquid;
        double pressure = liquid.Gravity * (liquid.Level ?? 0);
        double Energy(StepRecord record) => record.Energy - (pressure * record.Volume);
        double allowed = LargestGainInCells * result.Field.Grid.Spacing * result.Field.Grid.Spacing;
        foreach (var (before, after) in result.History.Zip(result.History.Skip(1)))
        {
            if (Energy(after) - Energy(before) > allowed)
            {
                return Invariant(
                    $"Step {after.Step} raised the energy, which the flow cannot do: the interface has bent more sharply at a contact line than the grid can follow. Raise domain.cells, or start nearer to the contact angle."
                );
            }
        }

        return null;
    }

    private static bool IsThinBeside(Rim rim, SpaceSolid solid)
    {
        double width = ThinnestInCells * solid.Grid.Spacing;
        Body own = solid.Bodies[rim.Body];
        if (own.Solid is BallSolid ball && ball.Radius < width)
        {
            return true;
        }

        // A gap is bounded by a surface that faces this one. Two that open by 60° or more are the sides of a groove.
        Point3 normal = own.NormalAt(rim.Place);
        Point3 across = rim.Place + (width * normal);
        return solid.Bodies.Exists(other => other.At(across).Value > 0 && other.NormalAt(across).Dot(normal) < -0.5);
    }

    // The law of RimLaw must hold of the state itself: within a cell, the angle is one that the solid offers.
    private static string? Balance(SpaceInterface shape, Case problem)
    {
        var stages = new SpaceStages(problem);
        bool beganOnTheSolid = stages.Trace(problem, stages.Start(problem)).Rims.Count > 0;
        if (beganOnTheSolid && shape.Rims.Count == 0)
        {
            return "The interface has left the solid. If it should not have, its footprint was too narrow for the grid: raise domain.cells.";
        }

        if (!beganOnTheSolid && shape.Rims.Count > 0 && problem.Liquid.Gravity == 0)
        {
            return "The drop has landed without gravity. The solver closes a gap of a few cells; to see whether it would really land, raise domain.cells.";
        }

        double h = shape.Grid.Spacing;
        WallAnchors? anchors = stages.Anchors;
        anchors?.Begin(shape, stored: null);
        foreach (Rim rim in shape.Rims)
        {
            var law = new RimLaw(rim, shape.Solid, problem.Wall with { Friction = 0 }, anchors, dt: 1);
            var offered = Interval.Around([law.Turn(-h), law.Turn(0), law.Turn(h)]);
            double mismatch = double.RadiansToDegrees(Math.Abs(Math.Clamp(0, offered.Min, offered.Max)));
            if (mismatch > RestWarnings.LargestMismatchInDegrees)
            {
                return Invariant(
                    $"At {Words(rim.Place)} the interface rests {mismatch:F1}° from any angle that the solid offers. Raise domain.cells."
                );
            }
        }

        return null;
    }

    private static string Words(Point3 place) => Invariant($"({place.X:G4}, {place.Y:G4}, {place.Z:G4})");
}
