using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Sorts the points of a field's contour into drops, holes and debris, and notices what is none of these.</summary>
internal static class FieldPieces
{
    public static List<Piece> Of(FieldContour contour, WallFrame frame, bool bordersAreCertain, Remarks remarks)
    {
        var (lattice, regions) = (contour.Lattice, contour.Regions);
        var (largest, largestSize) = regions.EnclosedSizes.MaxBy(region => region.Value);
        if (
            regions.CountsByLayer(frame.Wall.Axis, largest)[lattice.Layer(frame.Wall, 0)]
            == lattice.Values.Length / lattice.Count(frame.Wall.Axis)
        )
        {
            remarks.Warn($"There is no drop: the liquid covers the whole wall, as a flat layer or a meniscus does.");
            return [];
        }

        // A point belongs to the hole on its outer side if there is one, and otherwise to the drop on its inner side.
        HashSet<int> outside =
        [
            regions.OuterSizes.MaxBy(region => region.Value).Key,
            .. Pockets(contour, frame, largest),
        ];
        int RegionOf(GridPoint point) =>
            contour.RegionsAt(point) is var (enclosed, outer) && outside.Contains(outer) ? enclosed : outer;
        int SizeOf(int region) =>
            regions.EnclosedSizes.GetValueOrDefault(region) + regions.OuterSizes.GetValueOrDefault(region);
        var pieces = new List<Piece>();
        foreach (
            var group in contour
                .Points.GroupBy(RegionOf)
                .OrderBy(group => group.Key != largest)
                .ThenByDescending(group => SizeOf(group.Key))
                .Take(200)
        )
        {
            // Noise makes specks of either phase beside the interface, which mean nothing.
            int size = SizeOf(group.Key);
            if (contour.Phases.IsNoisy && size < 0.02 * largestSize)
            {
                continue;
            }

            bool isSmall = group.Key != largest && size < Math.Max(0.04 * largestSize, 3 << lattice.Axes);
            PieceKind kind = isSmall ? PieceKind.Debris : PieceKind.Drop;
            GridPoint[] points = [.. group];
            GridPoint[] used = FieldContour.Surest(points);
            pieces.Add(
                new Piece(
                    regions.OuterSizes.ContainsKey(group.Key) ? PieceKind.Hole : kind,
                    Array.ConvertAll(used, point => Triangle.At(frame.FromData(point.At)))
                )
                {
                    Origins = used,
                    Borders = bordersAreCertain ? [.. Borders(lattice, frame, points)] : [],
                }
            );
        }

        WarnOfMixedCells(contour, remarks, isWhole: _ => true);
        return pieces;
    }

    /// <summary>The pieces on a solid that is no flat side. Each pair of regions has its own, as the two ends of a slug do.</summary>
    public static List<Piece> OnSolid(FieldContour contour, WallFrame frame, Func<Point3, double> depth, double spacing)
    {
        Regions regions = contour.Regions;
        int largestSize = regions.EnclosedSizes.Values.Max();
        int outside = regions.OuterSizes.MaxBy(region => region.Value).Key;
        int SizeOf((int Enclosed, int Outer) pair) =>
            Math.Min(regions.EnclosedSizes[pair.Enclosed], regions.OuterSizes[pair.Outer]);
        var pieces = new List<Piece>();

        // In the thin wedge at the contact line, the solid's steps cut single nodes off from their phase.
        var main = new Lazy<PointTree>(() => new PointTree([.. pieces[0].Origins.Select(origin => origin.At)]));
        bool IsInTheWedge(IEnumerable<GridPoint> points) =>
            points.All(point =>
                depth(point.At) > -2.5 * spacing && main.Value.Nearest(point.At, 1)[0].Distance < 12 * spacing
            );
        foreach (
            var group in contour
                .Points.GroupBy(contour.RegionsAt)
                .OrderByDescending(group => SizeOf(group.Key))
                .Take(200)
        )
        {
            int size = SizeOf(group.Key);
            if (pieces.Count > 0 && (IsInTheWedge(group) || (contour.Phases.IsNoisy && size < 0.02 * largestSize)))
            {
                continue;
            }

            bool isSmall = pieces.Count > 0 && size < Math.Max(0.04 * largestSize, 3 << contour.Lattice.Axes);
            bool isAfloat =
                pieces.Count > 0 && Statistics.Sample([.. group], 3000).All(point => depth(point.At) < -3 * spacing);
            PieceKind kind = isSmall ? PieceKind.Debris : PieceKind.Drop;
            GridPoint[] used = FieldContour.Surest([.. group]);
            pieces.Add(
                new Piece(
                    group.Key.Outer != outside && (isSmall || isAfloat) ? PieceKind.Hole : kind,
                    Array.ConvertAll(used, point => Triangle.At(frame.FromData(point.At)))
                )
                {
                    Origins = used,
                    Outward = Statistics.Mean(
                        Array.ConvertAll(used, point => (point.At - contour.EnclosedNode(point)).Unit())
                    ),
                }
            );
        }

        return pieces;
    }

    /// <summary>Says if the level was taken from bulk values that a drop of this thickness may not reach.</summary>
    public static void WarnIfThin(FieldContour contour, double thickness, Remarks remarks)
    {
        if (
            contour.Phases is { Kind: FieldKind.PhaseField, LevelIsGuessed: true, BulkIsFromRamp: false }
            && thickness < 2 * contour.InterfaceWidth(contour.SpacingAt(contour.Points))
        )
        {
            remarks.Warn(
                $"The drop is hardly thicker than its interface, so it may not reach its bulk value, and the level {contour.Phases.Level:G4} may be too near the outer phase's. Give --level."
            );
        }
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

    private static IEnumerable<Mirror> Borders(Lattice lattice, WallFrame frame, GridPoint[] points) =>
        from lateral in Enumerable.Range(0, lattice.Axes - 1)
        from side in new Side[] { new(frame.DataAxis(lateral), false), new(frame.DataAxis(lateral), true) }
        where points.Any(point => lattice.IndexOf(point.Node, side.Axis) == lattice.Layer(side, 0))
        select new Mirror(lateral, lattice.Face(side));

    // Gas that fills under half of each cell, or a mist of liquid, has no contour. It shows as mixed cells that have no
    // cell of the other phase within three along any axis or diagonal.
    public static void WarnOfMixedCells(FieldContour contour, Remarks remarks, Func<Point3, bool> isWhole)
    {
        var (lattice, phases, inside) = (contour.Lattice, contour.Phases, contour.Regions.Inside);
        if (phases is not { Kind: FieldKind.VolumeFraction, IsSegmented: false })
        {
            return;
        }

        bool NearInterface(int node, int axis)
        {
            if (axis < 0)
            {
                return false;
            }

            for (int step = -3; step <= 3; step++)
            {
                int index = lattice.IndexOf(node, axis) + step;
                int other = node + (step * lattice.Stride(axis));
                if (
                    index >= 0
                    && index < lattice.Count(axis)
                    && (inside[other] != inside[node] || NearInterface(other, axis - 1))
                )
                {
                    return true;
                }
            }

            return false;
        }

        int dropCells = contour.Regions.EnclosedSizes.Values.Max();
        double[] stray = [0, 0];
        for (int node = 0; node < inside.Length; node++)
        {
            double foreign = Math.Abs(phases.Share(lattice.Values[node]) - inside[node]);
            if (foreign > 0.05 && isWhole(lattice.PlaceOf(node)) && !NearInterface(node, lattice.Axes - 1))
            {
                stray[inside[node]] += foreign;
            }
        }

        if (stray[1] > 5e-4 * dropCells)
        {
            remarks.Warn(
                $"The drop holds trapped gas: cells well inside it lack {100 * stray[1] / dropCells:G2}% of its volume."
            );
        }

        if (stray[0] > 5e-4 * dropCells)
        {
            remarks.Warn(
                $"There is debris: cells well outside the drop hold {100 * stray[0] / dropCells:G2}% of its volume."
            );
        }
    }
}
