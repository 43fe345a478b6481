using WettingReference.Import;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Outlines;

/// <summary>From points, segments or facets to an interface: its pieces, its wall, and without what is no interface.</summary>
internal static class OutlineReading
{
    public static Finding Find(Dataset data, ReadingOptions options, CaseFacts? facts, Remarks remarks)
    {
        var (all, fileAxes) = OutlineElements.Of(data, options, remarks);
        int given = all.Count;
        int axes = fileAxes.Length;
        RemoveRepeats(all);
        RequireEnough(all, axes);
        double spacing = OutlinePieces.SpacingOf(all, axes);
        Geometry geometry =
            axes == 3
                ? Geometry.ThreeD
                : options.Geometry ?? (data.HasRadius ? Geometry.Axisymmetric : Geometry.Planar);
        string? leftOut = null;
        Finding finding =
            facts?.Depth is not null || (facts is null && options.NamesASolid)
                ? new OutlineOnSolid(fileAxes, spacing, options, remarks).Find(all, geometry, facts)
                : OnASide(all, fileAxes, spacing, geometry, options, facts, remarks, out leftOut);

        Triangle[] main = finding.Pieces[0].Elements;
        int count = finding.Pieces.Sum(piece => piece.Elements.Length);
        string kind = main.All(element => element.IsPoint) ? "points" : "segments";
        remarks.Notes[0] += Invariant($": {count} {(main.Any(element => element.IsFacet) ? "triangles" : kind)}");
        if (given > count && leftOut is not null)
        {
            remarks.Notes[0] += Invariant(
                $" ({given - count} left out as repeated, or {leftOut} the wall or the axis)"
            );
        }

        // Corners may lie on the true curve or on either side of it, by up to the sag of a chord: h² / 8R.
        double size = OutlinePieces.Width([.. main]);
        double sag = kind == "points" ? 0 : spacing * spacing / (4 * size);
        return finding with
        {
            Spacing = spacing,
            GeometryIsGuessed = axes == 2 && options.Geometry is null && !data.HasRadius,

            // An outline does not tell how large its code's cells were, so as much is left out as a fit can spare.
            WallLayer = double.PositiveInfinity,
            LevelUncertainty = sag + (1e-7 * size),
            Noise = sag,
        };
    }

    private static Finding OnASide(
        List<Triangle> all,
        int[] fileAxes,
        double spacing,
        Geometry geometry,
        ReadingOptions options,
        CaseFacts? facts,
        Remarks remarks,
        out string leftOut
    )
    {
        int axes = fileAxes.Length;
        var pieces = new OutlinePieces(axes, spacing);
        List<List<Triangle>> groups = pieces.Groups(all, mayWrap: true, out HashSet<int> seams);
        foreach (int axis in seams)
        {
            remarks.Note(
                $"periodic along {WallFrame.Letter(fileAxes, axis)}: the drop lies across the seam, and was joined"
            );
        }

        var (frame, uncertainty) = Wall(groups[0], fileAxes, spacing, options, facts, remarks);
        int below = 0;
        foreach (List<Triangle> group in groups)
        {
            for (int k = 0; k < group.Count; k++)
            {
                group[k] = group[k].Map(frame.FromData);
            }

            below += group.RemoveAll(element => element.Corners.All(corner => corner[axes - 1] < -0.5 * spacing));
            Closures.Remove(group, geometry, spacing);
        }

        // A group that lies flat on the wall is a base too, or a table that is drawn under the drop.
        double thin = Math.Min(
            spacing,
            OutlinePieces.Probes(groups[0]).Select(point => point[axes - 1]).DefaultIfEmpty().Max() / 20
        );
        List<List<Triangle>> flat =
        [
            .. groups
                .Skip(1)
                .Where(group => group.Count > 0 && group.TrueForAll(element => element.Centroid[axes - 1] < thin)),
        ];
        if (flat.Count > 0)
        {
            remarks.Note(
                $"points that lie on the wall apart from the drop left out, as at {string.Join(", ", flat.Take(4).Select(group => frame.Place(group[0].A)))}"
            );
            flat.ForEach(group => group.Clear());
        }

        groups.RemoveAll(group => group.Count == 0);
        List<Triangle> left = groups.Count > 0 ? groups[0] : [];
        RequireEnough(left, axes);
        leftOut = below > 0 ? "on or below" : "on";
        return new Finding(geometry, frame, remarks)
        {
            Pieces = pieces.Classify(groups),
            SideIsGuessed = options.Wall is null,
            WallUncertainty = uncertainty,
        };
    }

    private static void RemoveRepeats(List<Triangle> elements)
    {
        var seen = new HashSet<int>(
            EqualityComparer<int>.Create(
                (one, other) => elements[one] == elements[other],
                index => elements[index].GetHashCode()
            )
        );
        int kept = 0;
        for (int k = 0; k < elements.Count; k++)
        {
            elements[kept] = elements[k];
            kept += seen.Add(kept) ? 1 : 0;
        }

        elements.RemoveRange(kept, elements.Count - kept);
    }

    private static void RequireEnough(List<Triangle> elements, int axes) =>
        InputException.Unless(
            elements.Count >= (axes == 2 && elements.Exists(element => !element.IsPoint) ? 2 : 3),
            $"It holds no interface: it has {elements.Count} distinct points or facets off the wall. Check the file, and the options for its format and its wall."
        );

    // A caller who knows the box has the wall as its floor, and is told nothing that it knows already.
    private static (WallFrame Frame, double Uncertainty) Wall(
        List<Triangle> drop,
        int[] fileAxes,
        double spacing,
        ReadingOptions options,
        CaseFacts? facts,
        Remarks remarks
    )
    {
        int axes = fileAxes.Length;
        Side? named = options.WallSide(fileAxes);
        if (facts is not null)
        {
            return (facts.Frame(fileAxes, options), 0);
        }

        // The sample is for the fits. The extreme points say where the interface ends.
        IEnumerable<Point3> corners = drop.SelectMany(element => element.Corners);
        Point3[] points =
        [
            .. OutlinePieces.Probes(drop),
            .. Side.All(axes).Select(side => corners.MinBy(corner => side.Inward * corner[side.Axis])),
        ];
        Side side = named ?? OutlineWall.SideOf(points, axes, spacing);
        var (at, uncertainty, reason) = options.WallAt is { } stated
            ? (stated, 0, "as given")
            : OutlineWall.Place(points, side, axes, spacing);
        var frame = new WallFrame(fileAxes, side, at);
        remarks.Note(
            $"wall at {frame.Words}, {reason}{(uncertainty > 0 ? Invariant($", give or take {uncertainty:G2}") : "")} (--wall, --wall-at)"
        );
        return (frame, uncertainty);
    }
}
