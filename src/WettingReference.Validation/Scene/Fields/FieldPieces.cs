using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Sorts the points of a field's contour into drops, holes and debris.</summary>
internal static class FieldPieces
{
    // A field with more separate bodies than this is noise, and the smallest are not looked at.
    private const int MostPieces = 20_000;

    // Beside one drop on a plain solid, a body under this share of its volume is debris. Noise makes specks half as large.
    private const double DebrisShare = 0.04;

    // In the thin wedge at the contact line, a solid's steps cut single nodes off from their phase. They lie within
    // so many cells of the solid, and of the main interface.
    private const double WedgeHeightInCells = 2.5;
    private const double WedgeLengthInCells = 12;

    /// <summary>The pieces of a finding's contour. Each pair of regions has its own, as the two ends of a slug do.</summary>
    public static List<Piece> Of(Finding finding)
    {
        FieldContour contour = finding.Contour!;
        Regions regions = contour.Regions;
        var (largest, largestSize) = regions.EnclosedSizes.MaxBy(region => region.Value);
        int outside = regions.OuterSizes.MaxBy(region => region.Value).Key;

        // Among grains a body of liquid borders on many pores, and bodies of any size count.
        bool isPorous = finding.Solid is SampledSolid;
        int[] pockets = finding.IsOnASide ? [.. Pockets(contour, finding.Frame, largest)] : [];
        (int Enclosed, int Outer) PairAt(GridPoint point) =>
            contour.RegionsAt(point) is var pair && (isPorous || pockets.Contains(pair.Outer))
                ? (pair.Enclosed, outside)
                : pair;
        int SizeOf((int Enclosed, int Outer) pair) =>
            Math.Min(
                regions.EnclosedSizes[pair.Enclosed],
                pair.Outer == outside ? int.MaxValue : regions.OuterSizes[pair.Outer]
            );

        var pieces = new List<Piece>();
        var main = new Lazy<PointTree>(() => new PointTree([.. pieces[0].Origins.Select(origin => origin.At)]));
        double CellsClear(GridPoint point) => finding.Clearance(finding.FromLattice(point.At)) / finding.Spacing;
        bool IsInTheWedge(GridPoint point) =>
            CellsClear(point) < WedgeHeightInCells
            && main.Value.Nearest(point.At, 1)[0].Distance < WedgeLengthInCells * finding.Spacing;
        double least = isPorous ? 0 : DebrisShare * largestSize;
        foreach (
            var group in contour.Points.GroupBy(PairAt).OrderByDescending(group => SizeOf(group.Key)).Take(MostPieces)
        )
        {
            GridPoint[] points = [.. group];
            int size = SizeOf(group.Key);
            bool isSpeck = contour.Phases.IsNoisy && size < DebrisShare / 2 * largestSize;
            if (pieces.Count > 0 && (isSpeck || (!finding.IsOnASide && !isPorous && points.All(IsInTheWedge))))
            {
                continue;
            }

            // A pocket of the outer phase is a hole, unless it is large and reaches a solid that may hold a second meniscus.
            bool isSmall = pieces.Count > 0 && size < Math.Max(least, 3 << contour.Lattice.Axes);
            bool isHole =
                pieces.Count > 0
                && group.Key.Outer != outside
                && (isSmall || finding.IsOnASide || points.All(point => CellsClear(point) > WallSides.DisturbedLayers));
            PieceKind kind = isSmall ? PieceKind.Debris : PieceKind.Drop;
            GridPoint[] used = FieldContour.Surest(points);
            pieces.Add(
                new Piece(
                    isHole ? PieceKind.Hole : kind,
                    Array.ConvertAll(used, point => Triangle.At(finding.FromLattice(point.At)))
                )
                {
                    Origins = used,
                    Cells = regions.EnclosedSizes[group.Key.Enclosed],
                    Outward = Statistics.Mean(
                        Array.ConvertAll(Statistics.Sample(used, 1000), point => -1 * contour.SampleAt(point).Inward)
                    ),
                }
            );
        }

        return pieces;
    }

    // A plane drop whose overhang grazes a side shuts off the corner under it. That is no hole in the drop.
    private static IEnumerable<int> Pockets(FieldContour contour, WallFrame frame, int drop)
    {
        Lattice lattice = contour.Lattice;
        int along = frame.DataAxis(0);
        int[] counts = contour.Regions.CountsByLayer(along, drop);
        int firstOnWall = lattice.Layer(frame.Wall, 0) * lattice.Stride(frame.Wall.Axis);
        return new[] { 0, counts.Length - 1 }
            .Where(end => lattice.Axes == 2 && counts[end] < 0.7 * counts.Max())
            .Select(end => contour.Regions.Of(firstOnWall + (end * lattice.Stride(along))));
    }
}
