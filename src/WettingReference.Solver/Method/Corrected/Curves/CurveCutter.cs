using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>Keeps of a field's zero set the parts that lie in the fluid. Their ends on the solid are the contact points.</summary>
/// <remarks>
/// Past each contact point the band holds the interface's continuation for a few cells, and then ends. So the last
/// few cells of a curve that ends with the band are a continuation, whether they lie in the solid or have come out of
/// it again beyond a corner. On a corner the curve may only graze the solid before it goes on, and is cut there.
/// </remarks>
internal sealed class CurveCutter(CurveSolids solid)
{
    // One step leaves a pinned curve well within this many cells of its corner.
    private const double GrazeInCells = 1;

    // A continuation is as long as the band is there, and a cell or two for the nodes that it covers.
    private const double ContinuationInCells = CurveSolids.SmoothCells + 1;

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
        int firstBuried = samples.FindIndex(IsBuried);
        if (firstBuried < 0 && curve.StartsAt != Boundary.EdgeOfTheBand && curve.EndsAt != Boundary.EdgeOfTheBand)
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
            int count = samples.Skip(first).TakeWhile(sample => !IsBuried(sample)).Count();
            List<Sample> run = samples.GetRange(first, count);
            if (run.Exists(sample => !sample.IsContinued))
            {
                Sample? before = first > 0 ? samples[first - 1] : null;
                Sample? after = first + count < samples.Count ? samples[first + count] : null;
                var (from, startsAt) = EndOf(curve, run, before, curve.StartsAt);
                var (to, endsAt) = EndOf(curve, Enumerable.Reverse(run), after, curve.EndsAt);
                if (from < to && curve.Part(from, to, startsAt, endsAt) is Curve piece)
                {
                    yield return piece;
                }
            }

            first += count;
        }
    }

    // The vertices, and each place at which the curve passes a corner: it may clip one between two vertices.
    private List<Sample> SamplesOf(Curve curve)
    {
        // The middle of a curve is true interface if the curve is longer than one continuation.
        double length = curve.Length;
        double continuation = Math.Clamp(length / 2 - h / 2, ContinuationInCells * h / 2, ContinuationInCells * h);
        double from = curve.StartsAt == Boundary.EdgeOfTheBand ? continuation : double.NegativeInfinity;
        double to = curve.EndsAt == Boundary.EdgeOfTheBand ? length - continuation : double.PositiveInfinity;
        var samples = new List<Sample>(curve.Vertices.Length + 2);
        double depth = 0;
        double along = 0;
        for (int k = 0; k < curve.Vertices.Length; k++)
        {
            // The depth changes by no more than the way along the curve, so far from the solid that bound will do.
            // An arc is at most a cell and a half long.
            double step = k == 0 ? 0 : curve.Arcs[k - 1].Chord;
            double bound = Math.Abs(depth) - step;
            depth = bound > 3 * h ? Math.CopySign(bound, depth) : solid.Boundary.Depth(curve.Vertices[k]);
            along += step;
            var sample = new Sample(k, depth, IsContinued: along < from || along > to, IsGraze: false);
            samples.Add(sample);
            if (Math.Abs(depth) < 3 * h && k < curve.Arcs.Length && solid.Corners.Count > 0)
            {
                samples.AddRange(AtCorners(curve, sample).OrderBy(corner => corner.Place));
            }
        }

        return samples;
    }

    // Where the arc after a vertex crosses the line that halves a corner's angle.
    private IEnumerable<Sample> AtCorners(Curve curve, Sample vertex)
    {
        int arc = (int)vertex.Place;
        foreach (var (corner, bisector) in solid.Corners)
        {
            double Side(double place) => bisector.Cross(curve.At(place) - corner);
            if ((curve.Arcs[arc].Middle - corner).Length < 2 * h && (Side(arc) > 0) != (Side(arc + 1) > 0))
            {
                double place = Roots.Between(Side, arc, arc + 1);
                bool isGraze = (curve.At(place) - corner).Length < GrazeInCells * h;
                yield return new Sample(place, solid.Boundary.Depth(curve.At(place)), vertex.IsContinued, isGraze);
            }
        }
    }

    // A curve that ends on a side of the box may end on the solid too, to rounding.
    private bool IsBuried(Sample sample) => sample.Depth > -Rounding.Relative * h;

    // Where and on what a run of samples in the fluid ends, given the buried one beside it, or else the curve's own end.
    private (double Place, Boundary On) EndOf(Curve curve, IEnumerable<Sample> inward, Sample? buried, Boundary own)
    {
        Sample beside = inward.First();
        List<Sample> continued = [.. inward.TakeWhile(sample => sample.IsContinued)];
        List<Sample> grazes = continued.FindAll(sample => sample.IsGraze);
        if (buried is not Sample inside)
        {
            // The true interface ends on a corner that it grazes, or else where it comes nearest to the solid.
            IEnumerable<Sample> candidates = (grazes.Count > 0 ? grazes : continued).DefaultIfEmpty(beside);
            return own == Boundary.EdgeOfTheBand
                ? (candidates.MaxBy(sample => sample.Depth).Place, Boundary.Solid)
                : (beside.Place, own);
        }

        double end = inside.Place;
        if (inside.Depth > Rounding.Relative * h)
        {
            end = Roots.Between(place => solid.Boundary.Depth(curve.At(place)), inside.Place, beside.Place);
        }

        bool IsOnTheCorner(Sample graze) =>
            -graze.Depth < FlattestSlope * (curve.At(graze.Place) - curve.At(end)).Length;
        return (grazes.Where(IsOnTheCorner).Select(graze => graze.Place).FirstOrDefault(end), Boundary.Solid);
    }

    /// <summary>A place on a curve, as <see cref="Curve.At"/> counts it, and what is there.</summary>
    private readonly record struct Sample(double Place, double Depth, bool IsContinued, bool IsGraze);
}
