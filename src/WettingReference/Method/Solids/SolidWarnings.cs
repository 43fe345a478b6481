namespace WettingReference;

/// <summary>The tests of <see cref="Trust"/> among solids.</summary>
internal static class SolidWarnings
{
    // The cubic through a crossing takes two nodes on each side of it, so a solid or a gap needs about four.
    private const double ThinnestInCells = 4;

    public static string?[] Of(SolidInterface shape, Result result) =>
        [Resolution(shape), result.Outcome == Outcome.AtRest ? Balance(shape, result.Case) : null];

    /// <summary>A warning if a curve, a wet or dry stretch, or the solid beside a contact point is too small for the grid.</summary>
    public static string? Resolution(SolidInterface shape)
    {
        double h = shape.Grid.Spacing;
        foreach (Curve curve in shape.Curves)
        {
            double cells =
                (curve.EndsAt == Boundary.Axis || curve.StartsAt == Boundary.Axis ? 2 : 1) * curve.Length / h;
            if (cells < 2 * Trust.FewCells)
            {
                return Invariant(
                    $"A piece of the interface is only {cells:F1} cells long, so its shape and angle are rough. Raise domain.cells."
                );
            }
        }

        foreach (SolidContact contact in shape.Ends)
        {
            string where = Invariant($"({contact.End.X:G4}, {contact.End.Y:G4})");
            if (CellsToTheNextContact(shape, contact) is double cells and < Trust.FewCells)
            {
                return Invariant(
                    $"The footprint at {where} is only {cells:F1} cells across, so its angle is rough. Raise domain.cells."
                );
            }

            if (IsThinBeside(contact, shape.Solid))
            {
                return Invariant(
                    $"Beside the contact point at {where}, the solid or a gap in it is under {ThinnestInCells} cells across, which is too thin for the grid. Raise domain.cells."
                );
            }
        }

        return null;
    }

    // About an axis, the next one may be its own image.
    private static double CellsToTheNextContact(SolidInterface shape, SolidContact contact)
    {
        bool closesOnTheAxis = shape.Grid.Geometry == Geometry.Axisymmetric && contact.Chain.At(0).X == 0;
        double least = closesOnTheAxis ? 2 * contact.S : double.PositiveInfinity;
        foreach (SolidContact other in shape.Ends.Where(other => other != contact))
        {
            least = Math.Min(least, (other.End - contact.End).Length);
        }

        return least / shape.Grid.Spacing;
    }

    // A disc of the least width must fit against the surface on both sides of it. That asks for thickness, for room,
    // and for a radius of curvature, all in one test. Beside a corner no disc fits, so there the faces must be long.
    private static bool IsThinBeside(SolidContact contact, SolidGrid solid)
    {
        double h = solid.Grid.Spacing;
        double width = ThinnestInCells * h;
        for (int cells = -8; cells < 8; cells++)
        {
            // The half keeps s off the corner on which the contact point may be pinned.
            double s = contact.S + ((cells + 0.5) * h);
            double behind = s - contact.Chain.NextBreak(s, -1);
            double ahead = contact.Chain.NextBreak(s, 1) - s;
            if (cells is -1 or 0 && behind + ahead < width)
            {
                return true;
            }

            foreach (int side in new[] { -1, 1 })
            {
                Point centre = contact.Chain.At(s) + (side * width / 2 * contact.Chain.Tangent(s).Left);
                bool isInTheBox =
                    centre.X > 0 && centre.X < solid.Grid.Width && centre.Y > 0 && centre.Y < solid.Grid.Height;
                bool fits = -side * solid.Boundary.Depth(centre) > 0.95 * width / 2;
                if (isInTheBox && !fits && Math.Min(behind, ahead) > 2 * width)
                {
                    return true;
                }
            }
        }

        return false;
    }

    // The law of Landing must hold of the state itself: within a cell, the angle is one that the solid offers.
    private static string? Balance(SolidInterface shape, Case problem)
    {
        var stages = new SolidStages(problem);
        bool BeganOnTheSolid() => problem.Drops.Count == 0 || stages.Trace(problem, stages.Start(problem)).Ends.Count > 0;
        if (shape.Ends.Count == 0 && BeganOnTheSolid())
        {
            return "The interface has left the solid. If it should not have, its footprint was too narrow for the grid: raise domain.cells.";
        }

        double h = shape.Grid.Spacing;
        foreach (SolidContact contact in shape.Ends)
        {
            var landing = new Landing(contact, problem.Wall with { Friction = 0 }, h, dt: 1, anchor: 0);
            var offered = Interval.Around(new[] { -h, 0, h }.Select(landing.Mismatch));
            double mismatch = double.RadiansToDegrees(Math.Abs(Math.Clamp(0, offered.Min, offered.Max)));
            if (mismatch > RestWarnings.LargestMismatchInDegrees)
            {
                return Invariant(
                    $"At ({contact.End.X:G4}, {contact.End.Y:G4}) the interface rests {mismatch:F1}° from any angle that the solid offers. Raise domain.cells."
                );
            }
        }

        return null;
    }
}
