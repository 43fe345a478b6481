namespace WettingReference;

/// <summary>Keeps of a field's zero set the parts that lie in the fluid. Their ends on the solid are the contact points.</summary>
/// <remarks>
/// Past each contact point the field holds the interface's continuation, for a few cells, and then jumps to its true sign.
/// Mostly all that lies in the solid. But beyond a corner or a sharp crest the continuation can come out again, and
/// enclose a scrap of liquid that is not there: a ghost. A ghost's outline runs through the jump, which no true interface
/// does, and is dropped. On a corner the curve may only graze the solid before it goes on as a ghost, and is cut there.
/// </remarks>
internal sealed class CurveCutter(SolidGrid solid, Field field)
{
    // A depth that is mere rounding, in cells. A curve that ends on a side of the box may end on the solid too.
    private const double Rounding = 1e-10;

    // From one node to the next a distance changes by a cell, and by two or so after a violent step. The jump is five.
    private const double JumpInCells = 3.5;

    // One step leaves a pinned curve well within this many cells of its corner.
    private const double GrazeInCells = 1;

    // A ghost reaches as far as the smooth field does, and a cell or two for the nodes that it covers.
    private const double GhostInCells = SolidGrid.SmoothCells + 2;

    // A curve that passes a corner by less than this share of the way to its end is on the corner: no contact angle
    // that the grid can hold is so flat.
    private const double FlattestSlope = 0.15;

    // A bubble or a droplet that is shorter than this has no shape on the grid.
    private const double ShortestPieceInCells = 1.5;

    private readonly double h = solid.Grid.Spacing;

    public List<Curve> Cut(List<Curve> traced) =>
        [.. traced.SelectMany(PiecesOf).Where(piece => piece.Length > ShortestPieceInCells * h)];

    private IEnumerable<Curve> PiecesOf(Curve curve)
    {
        List<Sample> samples = SamplesOf(curve);
        int firstLost = samples.FindIndex(IsLost);
        if (firstLost < 0)
        {
            yield return curve;
            yield break;
        }

        if (curve.IsClosed)
        {
            // Go once round from a place that is no part of the interface.
            var again = samples[1..(firstLost + 1)].Select(at => at with { Place = at.Place + curve.Arcs.Length });
            samples = [.. samples[firstLost..], .. again];
        }

        for (int first = 0; first < samples.Count; first++)
        {
            if (IsLost(samples[first]))
            {
                continue;
            }

            int last = first;
            while (last + 1 < samples.Count && !IsLost(samples[last + 1]))
            {
                last++;
            }

            List<Sample> run = samples[first..(last + 1)];
            bool startsOnSolid = first > 0;
            bool endsOnSolid = last < samples.Count - 1;
            double? from = startsOnSolid ? EndOf(curve, run, beyond: samples.Take(first).Reverse()) : 0;
            double? to = endsOnSolid ? EndOf(curve, run, beyond: samples.Skip(last + 1)) : curve.Arcs.Length;
            Boundary startsAt = startsOnSolid ? Boundary.Solid : curve.StartsAt;
            Boundary endsAt = endsOnSolid ? Boundary.Solid : curve.EndsAt;
            if (from < to && curve.Part(from.Value, to.Value, startsAt, endsAt) is Curve piece)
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
            var (first, second, _) = curve.Crossings[k];
            bool isNear = Math.Abs(solid.Depths[first]) < 3 * h;
            double depth = isNear ? solid.Boundary.Depth(curve.Vertices[k]) : solid.Depths[first];
            bool isJump = Math.Abs(field.Values[first] - field.Values[second]) > JumpInCells * h;
            samples.Add(new Sample(k, depth, isJump, IsGraze: false));
            if (isNear && k < curve.Arcs.Length)
            {
                samples.AddRange(AtCorners(curve, k).OrderBy(sample => sample.Place));
            }
        }

        return samples;
    }

    // Where an arc crosses the line that halves a corner's angle.
    private IEnumerable<Sample> AtCorners(Curve curve, int arc)
    {
        foreach (var (corner, bisector) in solid.Corners)
        {
            double Side(double place) => bisector.Cross(curve.At(place) - corner);
            if ((curve.Arcs[arc].Middle - corner).Length < 2 * h && (Side(arc) > 0) != (Side(arc + 1) > 0))
            {
                double place = Roots.Between(Side, arc, arc + 1);
                bool isGraze = (curve.At(place) - corner).Length < GrazeInCells * h;
                yield return new Sample(place, solid.Boundary.Depth(curve.At(place)), IsJump: false, isGraze);
            }
        }
    }

    private bool IsLost(Sample sample) => sample.IsJump || sample.Depth > -Rounding * h;

    // Where a run of samples in the fluid ends, given those that follow it on one side. Null if it is all a ghost.
    private double? EndOf(Curve curve, List<Sample> run, IEnumerable<Sample> beyond)
    {
        // A continuation that has curved back into the solid has its jump in there.
        Sample lost = beyond.First();
        IEnumerable<Sample> inward = lost.Place <= run[0].Place ? run : Enumerable.Reverse(run);
        Sample beside = inward.First();
        List<Sample> suspects = [];
        foreach (Sample jump in beyond.TakeWhile(IsLost).Where(sample => sample.IsJump).Take(1))
        {
            suspects = WithinAGhostsReach(curve, inward, curve.At(jump.Place));
        }

        if (suspects.Count == run.Count)
        {
            return null;
        }

        List<Sample> grazes = suspects.FindAll(sample => sample.IsGraze);
        if (lost.IsJump)
        {
            // The true interface ends on a corner that it grazes, or else where it comes nearest to the solid.
            return (grazes.Count > 0 ? grazes : suspects).DefaultIfEmpty(beside).MaxBy(sample => sample.Depth).Place;
        }

        double end = lost.Place;
        if (lost.Depth > Rounding * h)
        {
            end = Roots.Between(place => solid.Boundary.Depth(curve.At(place)), lost.Place, beside.Place);
        }

        bool IsOnTheCorner(Sample graze) => -graze.Depth < FlattestSlope * (curve.At(graze.Place) - curve.At(end)).Length;
        return grazes.Where(IsOnTheCorner).Select(graze => graze.Place).FirstOrDefault(end);
    }

    // A ghost is short, and near its jump. All of a small drop may be as near, but it is longer.
    private List<Sample> WithinAGhostsReach(Curve curve, IEnumerable<Sample> inward, Point jump)
    {
        var near = new List<Sample>();
        double length = 0;
        foreach (Sample sample in inward)
        {
            Point point = curve.At(sample.Place);
            length += near.Count > 0 ? (point - curve.At(near[^1].Place)).Length : 0;
            if (Math.Max(length, (point - jump).Length) >= GhostInCells * h)
            {
                break;
            }

            near.Add(sample);
        }

        return near;
    }

    /// <summary>A place on a curve, as <see cref="Curve.At"/> counts it, and what is there.</summary>
    private readonly record struct Sample(double Place, double Depth, bool IsJump, bool IsGraze);
}
