using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>Keeps of a field's zero set the parts that lie in the fluid. Their ends on the solid are the contact points.</summary>
/// <remarks>
/// Past each contact point the field holds the interface's continuation, for a few cells, and then jumps to its true sign.
/// Mostly all that lies in the solid. But beyond a corner or a sharp crest the continuation can come out again, and
/// enclose liquid that is not there. Such a spurious contour runs through the jump, which no true interface
/// does, and is dropped. On a corner the curve may only graze the solid before it goes on as a spurious one, and is cut there.
/// </remarks>
internal sealed class CurveCutter(CurveSolids solid, Field field)
{
    // From one node to the next a distance changes by a cell, and by two or so after a violent step. The jump is five.
    private const double JumpInCells = 3.5;

    // One step leaves a pinned curve well within this many cells of its corner.
    private const double GrazeInCells = 1;

    // A spurious contour reaches as far as the smooth field does, and a cell or two for the nodes that it covers.
    private const double SpuriousInCells = CurveSolids.SmoothCells + 2;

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
            // Go once round from a place that is no part of the interface, and from a jump if there is one.
            int seam = Math.Max(firstLost, samples.FindIndex(sample => sample.IsJump));
            var again = samples[1..(seam + 1)].Select(at => at with { Place = at.Place + curve.Arcs.Length });
            samples = [.. samples[seam..], .. again];
        }

        MarkSuspects(curve, samples);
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
            double from = startsOnSolid ? EndOf(curve, run, samples[first - 1]) : 0;
            double to = endsOnSolid ? EndOf(curve, Enumerable.Reverse(run), samples[last + 1]) : curve.Arcs.Length;
            Boundary startsAt = startsOnSolid ? Boundary.Solid : curve.StartsAt;
            Boundary endsAt = endsOnSolid ? Boundary.Solid : curve.EndsAt;
            bool isSpurious = run.TrueForAll(sample => sample.IsSuspect);
            if (!isSpurious && from < to && curve.Part(from, to, startsAt, endsAt) is Curve piece)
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
        double depth = 0;
        for (int k = 0; k < curve.Vertices.Length; k++)
        {
            // The depth changes by no more than the way along the curve, so far from the solid that bound will do.
            // An arc is at most a cell and a half long.
            double bound = k == 0 ? 0 : Math.Abs(depth) - curve.Arcs[k - 1].Chord;
            depth = bound > 3 * h ? Math.CopySign(bound, depth) : solid.Boundary.Depth(curve.Vertices[k]);
            bool isNear = Math.Abs(depth) < 3 * h;
            var (first, second, _) = curve.Crossings[k];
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

    // A curve that ends on a side of the box may end on the solid too, to rounding.
    private bool IsLost(Sample sample) => sample.IsJump || sample.Depth > -Rounding.Relative * h;

    // Between two jumps lie a continuation, the true interface, and another continuation. So a sample may be spurious
    // if it is near a jump along the curve, unless it is the very middle of a stretch that is longer than any spurious one.
    private void MarkSuspects(Curve curve, List<Sample> samples)
    {
        double[] fromAJump = [.. samples.Select(sample => sample.IsJump ? 0 : double.PositiveInfinity)];
        double Between(int k) => (curve.At(samples[k].Place) - curve.At(samples[k - 1].Place)).Length / h;
        for (int k = 1; k < samples.Count; k++)
        {
            fromAJump[k] = Math.Min(fromAJump[k], fromAJump[k - 1] + Between(k));
        }

        for (int k = samples.Count - 1; k > 0; k--)
        {
            fromAJump[k - 1] = Math.Min(fromAJump[k - 1], fromAJump[k] + Between(k));
        }

        for (int k = 0; k < samples.Count; k++)
        {
            bool isTheMiddle =
                fromAJump[k] >= fromAJump.ElementAtOrDefault(k - 1)
                && fromAJump[k] >= fromAJump.ElementAtOrDefault(k + 1);
            samples[k] = samples[k] with
            {
                IsSuspect = fromAJump[k] < (isTheMiddle ? SpuriousInCells / 2 : SpuriousInCells),
            };
        }
    }

    // Where a run of samples in the fluid ends, given the lost one beside it.
    private double EndOf(Curve curve, IEnumerable<Sample> inward, Sample lost)
    {
        Sample beside = inward.First();
        List<Sample> suspects = [.. inward.TakeWhile(sample => sample.IsSuspect)];
        List<Sample> grazes = suspects.FindAll(sample => sample.IsGraze);
        if (lost.IsJump)
        {
            // The true interface ends on a corner that it grazes, or else where it comes nearest to the solid.
            return (grazes.Count > 0 ? grazes : suspects).DefaultIfEmpty(beside).MaxBy(sample => sample.Depth).Place;
        }

        double end = lost.Place;
        if (lost.Depth > Rounding.Relative * h)
        {
            end = Roots.Between(place => solid.Boundary.Depth(curve.At(place)), lost.Place, beside.Place);
        }

        bool IsOnTheCorner(Sample graze) =>
            -graze.Depth < FlattestSlope * (curve.At(graze.Place) - curve.At(end)).Length;
        return grazes.Where(IsOnTheCorner).Select(graze => graze.Place).FirstOrDefault(end);
    }

    /// <summary>A place on a curve, as <see cref="Curve.At"/> counts it, and what is there.</summary>
    private readonly record struct Sample(
        double Place,
        double Depth,
        bool IsJump,
        bool IsGraze,
        bool IsSuspect = false
    );
}
