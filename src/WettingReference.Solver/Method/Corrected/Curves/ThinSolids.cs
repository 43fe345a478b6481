using WettingReference.Problem.Solids;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>Finds where a contact point has met a solid, or a gap between solids, that is too thin for the grid.</summary>
/// <remarks>
/// A disc of the least width must fit against the surface on both sides of it. That asks for thickness, for room, and
/// for a radius of curvature, all in one test. A thin place that stays wet or dry throughout does no harm.
/// </remarks>
internal static class ThinSolids
{
    // The field must jump between the continuations from two sides of a solid, and be smooth for two cells beside each.
    private const double ThinnestInCells = 5;

    // The field is measured to the solid this far to each side of a contact point.
    private const int BesideInCells = 8;

    /// <summary>A warning about the surface beside the contact points of two states, and between them; or null.</summary>
    public static string? OnTheWay(CutCurves began, CutCurves ended)
    {
        foreach (var (chain, s) in PlacesMet(began, ended))
        {
            if (IsThinAt(chain, s, ended.Solid))
            {
                Point place = chain.At(s);
                return Invariant(
                    $"At ({place.X:G4}, {place.Y:G4}), which a contact point has met, the solid or a gap in it is under {ThinnestInCells} cells across. That is too thin for the grid: raise domain.cells."
                );
            }
        }

        return null;
    }

    // The halves keep s off the corner on which a contact point may be pinned.
    private static IEnumerable<(SolidChain Chain, double S)> PlacesMet(CutCurves began, CutCurves ended)
    {
        double h = ended.Grid.Spacing;
        foreach (ContactPoint contact in ended.Ends.Union(began.Ends))
        {
            for (int cells = -BesideInCells; cells < BesideInCells; cells++)
            {
                yield return (contact.Chain, contact.S + ((cells + 0.5) * h));
            }
        }

        foreach (var (index, chain) in ended.Solid.Boundary.Chains.Index())
        {
            for (double s = h / 2; s < chain.Length && began != ended; s += h)
            {
                if (began.IsWet(index, s) != ended.IsWet(index, s))
                {
                    yield return (chain, s);
                }
            }
        }
    }

    private static bool IsThinAt(SolidChain chain, double s, CurveSolids solid)
    {
        double radius = ThinnestInCells * solid.Grid.Spacing / 2;
        foreach (int side in new[] { -1, 1 })
        {
            Point centre = chain.At(s) + (side * radius * chain.Tangent(s).Left);
            bool isInTheBox =
                centre.X > 0 && centre.X < solid.Grid.Width && centre.Y > 0 && centre.Y < solid.Grid.Height;

            // A twentieth is forgiven, so that a solid of just the least width passes.
            bool fits = -side * solid.Boundary.Depth(centre) > 0.95 * radius;
            if (isInTheBox && !fits && !IsAcrossOneCorner(chain, s, solid.Boundary.Nearest(centre)))
            {
                return true;
            }
        }

        return false;
    }

    // No disc fits into a corner, on any grid. So the next face is no obstacle, but the one after it is.
    private static bool IsAcrossOneCorner(SolidChain chain, double s, (SolidChain Chain, double S) obstacle)
    {
        double offset = chain.IsClosed ? Math.IEEERemainder(obstacle.S - s, chain.Length) : obstacle.S - s;
        int way = offset > 0 ? 1 : -1;
        double first = chain.NextBreak(s, way);
        double second = double.IsFinite(first) ? chain.NextBreak(first, way) : first;
        double reach = (1 + 1e-9) * Math.Abs(offset);
        return obstacle.Chain == chain && way * (first - s) <= reach && reach < way * (second - s);
    }
}
