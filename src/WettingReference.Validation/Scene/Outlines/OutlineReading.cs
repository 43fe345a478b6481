using WettingReference.Import;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Outlines;

/// <summary>From points, segments or facets to an interface: its pieces, its wall, and without what is no interface.</summary>
internal sealed class OutlineReading
{
    private readonly ReadingOptions options;
    private readonly CaseFacts? facts;
    private readonly Remarks remarks;
    private readonly List<Triangle> all;
    private readonly int[] fileAxes;
    private readonly int given;
    private readonly OutlineSampling sampling;
    private readonly OutlinePieces pieces;
    private readonly Geometry geometry;
    private readonly bool geometryIsGuessed;

    public OutlineReading(Dataset data, ReadingOptions options, CaseFacts? facts, Remarks remarks)
    {
        this.options = options;
        this.facts = facts;
        this.remarks = remarks;
        (all, fileAxes) = OutlineElements.Of(data, options, remarks);
        given = all.Count;
        RemoveRepeats(all);
        RequireEnough(all, Axes);
        sampling = OutlineSampling.Of(all, Axes);
        pieces = new OutlinePieces(Axes, Spacing);
        Geometry plane = options.Geometry ?? (data.HasRadius ? Geometry.Axisymmetric : Geometry.Planar);
        geometry = Axes == 3 ? Geometry.ThreeD : plane;
        geometryIsGuessed = Axes == 2 && options.Geometry is null && !data.HasRadius;
    }

    private int Axes => fileAxes.Length;

    private double Spacing => sampling.Spacing;

    /// <summary>The ways to read it that the facts allow.</summary>
    public List<WallCandidate> Find()
    {
        if (facts?.Depth is not null || (facts is null && options.NamesASolid))
        {
            return [new(OnASolid)];
        }

        List<List<Triangle>> groups = pieces.Groups(all, mayWrap: true, out HashSet<int> joined);
        foreach (int axis in joined)
        {
            remarks.Note(
                $"periodic along {WallFrame.Letter(fileAxes, axis)}: the drop lies across that boundary, and was joined"
            );
        }

        // A case has the wall as its floor, and its user is told nothing that they know already.
        if (facts is not null)
        {
            return [new(() => OnAWall(groups, facts.Frame(fileAxes, options)))];
        }

        // The sample is for the fits. The extreme points say where the interface ends.
        IEnumerable<Point3> corners = groups[0].SelectMany(element => element.Corners);
        Point3[] extremes =
        [
            .. Side.All(Axes).Select(side => corners.MinBy(corner => side.Inward * corner[side.Axis])),
        ];
        Point3[] points = [.. OutlinePieces.Probes(groups[0]).Union(extremes)];
        List<OutlineWall> walls = [.. OutlineWall.Candidates(points, fileAxes, sampling, options)];
        WallCandidate CandidateOf(OutlineWall wall) =>
            new(() => OnAGuessedWall(groups, wall))
            {
                Trial = () =>
                    Trial(
                        [.. Statistics.Sample(groups[0], WallCandidate.TrialPoints), .. extremes.Select(Triangle.At)],
                        wall
                    ),
                Penalty = wall.Penalty,
                Option = Invariant($"--wall {WallFrame.Name(fileAxes, wall.Frame.Wall)} --wall-at {wall.Frame.At:G6}"),
            };
        return walls.ConvertAll(CandidateOf);
    }

    private Finding OnASolid()
    {
        Finding finding = new OutlineOnSolid(fileAxes, Spacing, options, remarks).Find(all, geometry, facts);
        if (finding.Solid is not SampledSolid { Roughness: { } rough })
        {
            return Counted(WithTraits(finding), leftOut: null);
        }

        var frame = new WallFrame(fileAxes, rough.Side, rough.Reference);
        rough.Explain(frame, options, remarks);
        bool IsAbove(Triangle element) => rough.Side.Inward * (element.Centroid[rough.Side.Axis] - rough.Tops) > 0;
        List<List<Triangle>> groups = pieces.Groups(all.FindAll(IsAbove), mayWrap: false, out _);

        // The mean level is taken over the wall near the drop, which is no whole number of waves.
        return OnAWall(groups, frame) with
        {
            OnTheRoughness = WithTraits(finding),
            WallUncertainty = rough.HasFlatTops ? 0 : rough.Relief / 10,
        };
    }

    private Finding OnAGuessedWall(List<List<Triangle>> groups, OutlineWall wall)
    {
        string give = wall.Uncertainty > 0 ? Invariant($", give or take {wall.Uncertainty:G2}") : "";
        remarks.Note($"wall at {wall.Frame.Words}, {wall.Reason}{give} (--wall, --wall-at)");
        return OnAWall(groups, wall.Frame) with { WallUncertainty = wall.Uncertainty };
    }

    private Finding? Trial(List<Triangle> sample, OutlineWall wall)
    {
        ClipToTheWall(sample, wall.Frame);
        return sample.Count == 0
            ? null
            : WithTraits(
                new Finding(geometry, wall.Frame, new Remarks(""))
                {
                    Pieces = [new Piece(PieceKind.Drop, [.. sample]) { Borders = [.. CutPlanes(sample)] }],
                    WallUncertainty = wall.Uncertainty,
                }
            );
    }

    // A mesh that was cut has a whole rim of corners in the plane of the cut.
    private IEnumerable<Mirror> CutPlanes(List<Triangle> elements)
    {
        Point3[] corners =
        [
            .. elements.Where(element => element.IsFacet).SelectMany(element => element.Corners).Distinct(),
        ];
        Interval[] box = Interval.Box(corners);
        return Enumerable
            .Range(0, Axes - 1)
            .SelectMany(axis => new Mirror[] { new(axis, box[axis].Min), new(axis, box[axis].Max) })
            .Where(plane => corners.Count(corner => corner[plane.Axis] == plane.At) > 2 * Axes);
    }

    private Finding OnAWall(List<List<Triangle>> groups, WallFrame frame)
    {
        int up = Axes - 1;
        int below = groups.Sum(group => ClipToTheWall(group, frame));

        // A group that lies flat on the wall is a base too, or a table that is drawn under the drop.
        double height = OutlinePieces.Probes(groups[0]).Select(point => point[up]).DefaultIfEmpty().Max();
        double thin = Math.Min(Spacing, height / 20);
        List<List<Triangle>> flat =
        [
            .. groups
                .Skip(1)
                .Where(group => group.Count > 0 && group.TrueForAll(element => element.Centroid[up] < thin)),
        ];
        if (flat.Count > 0)
        {
            remarks.Note(
                $"points that lie on the wall apart from the drop left out, as at {string.Join(", ", flat.Take(4).Select(group => frame.Place(group[0].A)))}"
            );
            flat.ForEach(group => group.Clear());
        }

        groups.RemoveAll(group => group.Count == 0);
        RequireEnough(groups.Count > 0 ? groups[0] : [], Axes);
        var finding = new Finding(geometry, frame, remarks) { Pieces = pieces.Classify(groups) };
        return Counted(WithTraits(finding), below > 0 ? "on or below" : "on");
    }

    // Takes elements into the wall's coordinates, without those below it or along it. Returns how many lay below.
    private int ClipToTheWall(List<Triangle> elements, WallFrame frame)
    {
        for (int k = 0; k < elements.Count; k++)
        {
            elements[k] = elements[k].Map(frame.FromData);
        }

        int below = elements.RemoveAll(element => element.Corners.All(corner => corner[Axes - 1] < -0.5 * Spacing));
        Closures.Remove(elements, geometry, Spacing);
        return below;
    }

    private Finding Counted(Finding finding, string? leftOut)
    {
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

        return finding;
    }

    private Finding WithTraits(Finding finding)
    {
        // Corners may lie on the true curve or on either side of it, by up to the sag of a chord: h² / 8R.
        Triangle[] main = finding.Pieces[0].Elements;
        double size = OutlinePieces.Width([.. Statistics.Sample(main, 3000)]);
        double sag = main.All(element => element.IsPoint) ? 0 : Spacing * Spacing / (4 * size);
        return finding with
        {
            Spacing = Spacing,
            GeometryIsGuessed = geometryIsGuessed,

            // An outline does not tell how large its code's cells were, so as much is left out as a fit can spare.
            WallLayer = double.PositiveInfinity,
            LevelUncertainty = sag + (sampling.IsInPixels ? Finding.RoundingInCells : 1e-7 * size),
            Noise = sag + sampling.Scatter,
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
}
