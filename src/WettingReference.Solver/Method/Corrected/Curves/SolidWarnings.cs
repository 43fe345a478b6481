using WettingReference.Method.Equilibrium;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>The tests of <see cref="Trust"/> among solids.</summary>
internal static class SolidWarnings
{
    public static string?[] Of(SolidInterface shape, Result result)
    {
        // A state of a sweep has no drops of its own, and began close to where it is.
        var stages = new SolidStages(result.Case);
        SolidInterface began =
            result.Case.Drops.Count == 0 ? shape : stages.Trace(result.Case, stages.Start(result.Case));
        return
        [
            Resolution(shape) ?? ThinSolids.OnTheWay(began, shape),
            result.Outcome == Outcome.AtRest ? Balance(began, shape, result.Case) : null,
        ];
    }

    /// <summary>A warning if a curve, a wet or dry stretch, or the solid beside a contact point is too small for the grid.</summary>
    public static string? Resolution(SolidInterface shape)
    {
        double h = shape.Grid.Spacing;
        foreach (Curve curve in shape.Curves)
        {
            // About an axis, a curve that ends on it goes on as its own image.
            bool isHalf = curve.EndsAt == Boundary.Axis || curve.StartsAt == Boundary.Axis;
            double length = (isHalf ? 2 : 1) * curve.Length;
            double diameter = 2 / Math.Abs(Statistics.Median(curve.Curvatures));
            if (Math.Min(length, diameter) / h is double cells and < Trust.FewCells)
            {
                return Invariant(
                    $"A piece of the interface is only {cells:F1} cells across, so its shape and angle are rough. Raise domain.cells."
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
        }

        return ThinSolids.OnTheWay(shape, shape);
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

    // The law of Landing must hold of the state itself: within a cell, the angle is one that the solid offers.
    private static string? Balance(SolidInterface began, SolidInterface shape, Case problem)
    {
        if (shape.Ends.Count == 0 && (began.Ends.Count > 0 || problem.Sweep is not null))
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
