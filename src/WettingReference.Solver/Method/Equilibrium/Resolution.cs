using WettingReference.Method.Corrected;
using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Method.Running;

namespace WettingReference.Method.Equilibrium;

/// <summary>Whether the grid has enough cells across the liquid, and across the solids that its contact lines meet.</summary>
internal static class Resolution
{
    // The paper's coarsest grid has 4 cells across the drop and errors of several percent; its next has 8.
    private const double FewCells = 6;

    // 2V/A is a flat cap's height, or a little more. The corrected scheme needs only half of the usual cells there.
    private const double FewCellsThick = FewCells / 2;

    /// <summary>A warning that names what is too small, or null.</summary>
    public static string? Warning(Case problem, Interface shape)
    {
        double h = shape.Grid.Spacing;
        bool isPapers = problem.Solver.HasPapersHeatStep;
        foreach (Interval[] box in shape.Pieces)
        {
            // The paper's scheme has only drops. A meniscus may be quite flat, and is judged by its longest side.
            double[] sides = [.. box.Select((side, axis) => axis == 0 ? Across(side, shape.Grid) : side.Length)];
            if ((isPapers ? sides.Min() : sides.Max()) / h is double cells and < FewCells)
            {
                return Invariant(
                    $"A drop is only {cells:F1} cells across, so its shape and angle are rough. Raise domain.cells."
                );
            }
        }

        if (2 * shape.Volume / shape.Area / h is double thickness and < FewCellsThick)
        {
            return Invariant(
                $"The liquid is only {thickness:F1} cells thick, so its shape and angle are rough. Raise domain.cells."
            );
        }

        if (FootprintWidths(shape).DefaultIfEmpty(double.PositiveInfinity).Min() / h is double footprint and < FewCells)
        {
            return Invariant(
                $"The footprint is only {footprint:F1} cells across, so its angle is rough. Raise domain.cells."
            );
        }

        return shape switch
        {
            CutCurves curves => ThinSolids.OnTheWay(curves, curves),
            CutSurface surface => ThinBodies.Beside(surface),
            _ => null,
        };
    }

    /// <summary>A warning if the first shapes come so near to touching that the grid decides whether they do.</summary>
    public static string? OfTheStart(Case problem)
    {
        if (problem.Drops.Count < 2)
        {
            return null;
        }

        // The drops are counted as if there were no solid.
        var bare = SolidGeometry.Of(problem with { Solids = [] });
        int PiecesAt(double level) => bare.Trace(InitialBand.Of(problem, level), problem.Liquid).Shape.Pieces.Count;
        double half = problem.Domain.Spacing / 2;
        return PiecesAt(-half) < PiecesAt(half)
            ? "Two drops start under a cell apart, or overlap by as little, so the grid decides whether they are one. Part them, overlap them, or raise domain.cells."
            : null;
    }

    // A curve that reaches the axis of revolution is half of its drop.
    private static double Across(Interval extent, Grid grid) =>
        grid.Geometry == Geometry.Axisymmetric && extent.Min < grid.Spacing ? 2 * extent.Length : extent.Length;

    // The distance from each contact point to every other, or to its own image about an axis; or a closed line's size.
    private static IEnumerable<double> FootprintWidths(Interface shape)
    {
        Point[] points = [.. shape.Contacts.Select(contact => new Point(contact.X, contact.Y))];
        foreach (var (index, point) in points.Index())
        {
            bool isRound = shape.Grid.Geometry == Geometry.Axisymmetric;
            yield return points[..index]
                .Select(other => (other - point).Length)
                .Append(isRound ? 2 * point.X : double.PositiveInfinity)
                .Min();
        }

        foreach (ContactLine line in shape.ContactLines.Where(line => line.Points[0] == line.Points[^1]))
        {
            yield return Interval.Box([.. line.InSpace]).Max(side => side.Length);
        }
    }
}
