namespace WettingReference;

/// <summary>Keeps of a field's zero set the parts that lie in the fluid. Their ends on the solid are the contact points.</summary>
/// <remarks>
/// Past each contact point the field holds the interface's continuation, for a few cells. Mostly that lies in the solid.
/// But beyond a corner or a sharp crest it can come out again, and enclose a scrap of liquid that is not there: a
/// ghost. On a corner it may not even enter the solid, and only graze it. So a curve is cut there too, and ghosts are dropped.
/// </remarks>
internal sealed class CurveCutter(SolidGrid solid)
{
    // A depth that is mere rounding, in cells. A curve that ends on a side of the box may end on the solid too.
    private const double Rounding = 1e-10;

    // One step leaves a pinned curve well within this many cells of its corner.
    private const double GrazeInCells = 0.5;

    // A ghost ends where the smooth field does, give or take the nodes that it covers and a step's move.
    private const double ShortestGhost = SolidGrid.SmoothCells - 1.5;
    private const double LongestGhost = SolidGrid.SmoothCells + 3;

    // A bubble or a droplet on the solid that is shorter than this has no shape on the grid.
    private const double ShortestPieceInCells = 1.5;

    private readonly double h = solid.Grid.Spacing;

    public List<Curve> Cut(List<Curve> traced)
    {
        var pieces = new List<Curve>();
        foreach (Curve curve in traced)
        {
            pieces.AddRange(PiecesOf(curve));
        }

        return pieces.FindAll(piece => !IsTooShort(piece) && !pieces.Exists(other => IsGhostOf(piece, other)));
    }

    // A place on a curve is the index of an arc plus the fraction along it. On a loop it may count a second turn.
    private IEnumerable<Curve> PiecesOf(Curve curve)
    {
        List<Sample> samples = SamplesOf(curve);
        int firstBuried = samples.FindIndex(IsBuried);
        if (firstBuried < 0)
        {
            yield return curve;
            yield break;
        }

        if (curve.IsClosed)
        {
            // Go once round from a place in the solid.
            var again = samples[1..(firstBuried + 1)].Select(at => at with { Place = at.Place + curve.Arcs.Length });
            samples = [.. samples[firstBuried..], .. again];
        }

        for (int first = 0; first < samples.Count; first++)
        {
            if (IsBuried(samples[first]))
            {
                continue;
            }

            int last = first;
            while (last + 1 < samples.Count && !IsBuried(samples[last + 1]))
            {
                last++;
            }

            bool startsOnSolid = first > 0;
            bool endsOnSolid = last < samples.Count - 1;
            double from = startsOnSolid ? Surface(curve, samples[first - 1], samples[first]) : 0;
            double to = endsOnSolid ? Surface(curve, samples[last + 1], samples[last]) : curve.Arcs.Length;
            foreach (Sample graze in samples[first..(last + 1)].Where(sample => sample.IsGraze))
            {
                // The ghost is the shorter side.
                bool startIsNearer = graze.Place - from < to - graze.Place;
                if (startIsNearer && startsOnSolid && IsGhostsLength(curve, graze.Place, from))
                {
                    from = graze.Place;
                }
                else if (!startIsNearer && endsOnSolid && IsGhostsLength(curve, graze.Place, to))
                {
                    to = graze.Place;
                }
            }

            Boundary startsAt = startsOnSolid ? Boundary.Solid : curve.StartsAt;
            Boundary endsAt = endsOnSolid ? Boundary.Solid : curve.EndsAt;
            if (curve.Part(from, to, startsAt, endsAt) is Curve piece)
            {
                yield return piece;
            }

            first = last;
        }
    }

    // The vertices, and each place at which the curve passes a corner: it may clip one between two vertices.
    private List<Sample> SamplesOf(Curve curve)
    {
        var samples = new List<Sample>(curve.Vertices.Length + 2);
        for (int k = 0; k < curve.Vertices.Length; k++)
        {
            // A vertex is within a cell of its node, and its arc within two and a half.
            double depth = solid.Depths[curve.Crossings[k].First];
            bool isNear = Math.Abs(depth) < 3 * h;
            samples.Add(new Sample(k, isNear ? solid.Boundary.Depth(curve.Vertices[k]) : depth, IsGraze: false));
            for (int index = 0; isNear && k < curve.Arcs.Length && index < solid.Corners.Count; index++)
            {
                var (_, _, corner, bisector) = solid.Corners[index];
                double Side(double place) => bisector.Cross(curve.At(place) - corner);
                if ((curve.Arcs[k].Middle - corner).Length < 1.5 * h && (Side(k) > 0) != (Side(k + 1) > 0))
                {
                    double place = Roots.Between(Side, k, k + 1);
                    bool isGraze = (curve.At(place) - corner).Length < GrazeInCells * h;
                    samples.Add(new Sample(place, solid.Boundary.Depth(curve.At(place)), isGraze));
                }
            }
        }

        return [.. samples.OrderBy(sample => sample.Place)];
    }

    private bool IsBuried(Sample sample) => sample.Depth > -Rounding * h;

    private double Surface(Curve curve, Sample buried, Sample free)
    {
        if (buried.Depth < Rounding * h)
        {
            return buried.Place;
        }

        return Roots.Between(place => solid.Boundary.Depth(curve.At(place)), buried.Place, free.Place);
    }

    // Whether the stretch from a corner to an end strays as far from the corner as a ghost does.
    private bool IsGhostsLength(Curve curve, double corner, double end)
    {
        double farthest = (curve.At(end) - curve.At(corner)).Length;
        for (double k = Math.Ceiling(Math.Min(corner, end)); k < Math.Max(corner, end); k++)
        {
            farthest = Math.Max(farthest, (curve.At(k) - curve.At(corner)).Length);
        }

        return farthest > ShortestGhost * h && farthest < LongestGhost * h;
    }

    private bool IsTooShort(Curve piece) =>
        (piece.StartsAt == Boundary.Solid || piece.EndsAt == Boundary.Solid) && piece.Length < ShortestPieceInCells * h;

    // A ghost lies wholly near an end of a larger piece, and beyond that end.
    private bool IsGhostOf(Curve piece, Curve other)
    {
        bool IsBeyond(Point end, Point heading) =>
            Array.TrueForAll(piece.Vertices, point => (point - end).Length < LongestGhost * h)
            && Array.Exists(piece.Vertices, point => (point - end).Dot(heading) > 0)
            && !Array.TrueForAll(other.Vertices, point => (point - end).Length < LongestGhost * h);
        return (other.StartsAt == Boundary.Solid && IsBeyond(other.Vertices[0], -1 * other.StartTangent))
            || (other.EndsAt == Boundary.Solid && IsBeyond(other.Vertices[^1], other.EndTangent));
    }

    private readonly record struct Sample(double Place, double Depth, bool IsGraze);
}
