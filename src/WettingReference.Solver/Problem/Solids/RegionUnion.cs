using WettingReference.Shapes;

namespace WettingReference.Problem.Solids;

/// <summary>The outline of a union of plane regions, exact to rounding. A region is what lies right of its chains.</summary>
/// <remarks>
/// Cut each face where it meets another region's. Keep the parts that have no region on their left. Join those end to
/// end. The fluid is what the solids and the outside of the box leave; the initial liquid, what those and the vapour leave.
/// </remarks>
/// <param name="size">The size of the box, which sets the tolerances.</param>
internal sealed class RegionUnion(double size)
{
    // A face is searched for crossings in this many parts. It turns by 45° at most, so each part holds at most one
    // turning point of another track's level.
    private const int Parts = 8;

    /// <summary>Points nearer than this are one. It forgives coordinates that were typed to ten digits.</summary>
    public double Tolerance { get; } = 1e-10 * size;

    /// <summary>The faces that bound the union. Where two regions share a face, it goes to the earlier.</summary>
    public List<Face> Outline(IReadOnlyList<Chain[]> regions)
    {
        // Bounded regions that follow one another are united first. One that reaches to infinity, as a half-plane
        // does, stays alone: its chains end somewhere outside the box, and so would those of a union with it.
        var groups = new List<Chain[]>();
        var run = new List<Chain[]>();
        foreach (Chain[] region in regions)
        {
            if (IsBounded(region))
            {
                run.Add(region);
                continue;
            }

            groups.AddRange([United(run), region]);
            run.Clear();
        }

        groups.Add(United(run));
        return Exposed(groups.FindAll(group => group.Length > 0));
    }

    /// <summary>Faces joined into chains, as far as each end meets a start.</summary>
    public List<Chain> Join(IEnumerable<Face> faces)
    {
        Face[] sorted = [.. faces.OrderBy(face => face.Start.X)];
        double[] keys = Array.ConvertAll(sorted, face => face.Start.X);
        int[] next = Array.ConvertAll(sorted, face => Successor(face, sorted, keys));
        var followers = new HashSet<int>(next);
        var used = new bool[sorted.Length];
        var chains = new List<Chain>();

        // Open chains come first, each from the face that follows none. What is left over is closed.
        foreach (int first in Enumerable.Range(0, sorted.Length).OrderBy(followers.Contains))
        {
            var run = new List<Face>();
            int index = first;
            for (; index >= 0 && !used[index]; index = next[index])
            {
                used[index] = true;
                run.Add(sorted[index]);
            }

            if (run.Count > 0)
            {
                chains.Add(new Chain(run, isClosed: index == first));
            }
        }

        return chains;
    }

    private static IEnumerable<Face> FacesOf(Chain[] region) => region.SelectMany(chain => chain.Faces);

    // Where several faces start at one point, the fluid on the left is bounded by the one that turns most to the left.
    // Short chords stand for the tangents, which cannot tell the two sides of a cusp apart.
    private int Successor(Face face, Face[] sorted, double[] keys)
    {
        // Parts shorter than the tolerance were dropped, so a gap may be a few times as wide.
        double gap = 4 * Tolerance;
        Point arriving = face.End - face.Track.At(double.Lerp(face.To, face.From, 1e-3));
        int found = Array.BinarySearch(keys, face.End.X - gap);
        int best = -1;
        double bestTurn = double.NegativeInfinity;
        for (int k = found >= 0 ? found : ~found; k < keys.Length && keys[k] <= face.End.X + gap; k++)
        {
            Face other = sorted[k];
            if ((other.Start - face.End).Length <= gap && !ReferenceEquals(other, face))
            {
                Point leaving = other.Track.At(double.Lerp(other.From, other.To, 1e-3)) - other.Start;
                double turn = Math.Atan2(arriving.Cross(leaving), arriving.Dot(leaving));
                if (turn > bestTurn)
                {
                    best = k;
                    bestTurn = turn;
                }
            }
        }

        return best;
    }

    // A corner of its box is outside it.
    private static bool IsBounded(Chain[] region) =>
        Array.TrueForAll(region, chain => chain.IsClosed)
        && Chain.Depth(region, PlaneBox.Around(FacesOf(region)).Max) < 0;

    // Divide and conquer. What each half hides is dropped early, so n regions take O(n log n) searches even if all overlap.
    private Chain[] United(List<Chain[]> regions)
    {
        if (regions.Count < 2)
        {
            return regions.FirstOrDefault([]);
        }

        Chain[] first = United(regions[..(regions.Count / 2)]);
        Chain[] second = United(regions[(regions.Count / 2)..]);
        bool areApart = PlaneBox.Around(FacesOf(first)).GapTo(PlaneBox.Around(FacesOf(second))) > Tolerance;
        return areApart ? [.. first, .. second] : [.. Join(Exposed([first, second]))];
    }

    // What each of a few regions has left once all the others have covered it.
    private List<Face> Exposed(List<Chain[]> regions)
    {
        List<ChainSet> sets = regions.ConvertAll(region => new ChainSet(region));
        var kept = new List<Face>();
        for (int own = 0; own < regions.Count; own++)
        {
            List<Face> parts = [.. FacesOf(regions[own])];
            for (int other = 0; other < regions.Count; other++)
            {
                parts = other == own ? parts : Uncovered(parts, sets[other], isEarlier: other < own);
            }

            kept.AddRange(parts);
        }

        return kept;
    }

    // What one region leaves of some faces.
    private List<Face> Uncovered(List<Face> faces, ChainSet region, bool isEarlier)
    {
        var kept = new List<Face>();
        foreach (Face face in faces)
        {
            // A chain's faces may lie a few tolerances apart, which the margin allows for.
            List<Face> near = region.FacesNear(face.ChordMiddle, (face.Length / 2) + (100 * Tolerance));
            kept.AddRange(Cut(face, near).Where(part => !IsCovered(part, region, isEarlier)));
        }

        return kept;
    }

    private bool IsCovered(Face part, ChainSet region, bool isEarlier)
    {
        // A part is shared if it lies on the other's outline not only at its middle, as a short one near a crossing may.
        double depth = region.Depth(part.Middle);
        bool IsOn(Point point) => Math.Abs(region.Depth(point)) < Tolerance;
        if (Math.Abs(depth) < Tolerance && IsOn(part.Start) && IsOn(part.End))
        {
            Point aside = Tolerance * part.Tangent((part.From + part.To) / 2).Left;
            return isEarlier || region.Depth(part.Middle + aside) > 0;
        }

        return depth > 0;
    }

    private IEnumerable<Face> Cut(Face face, List<Face> others)
    {
        var cuts = new List<double>();
        foreach (Face other in others)
        {
            cuts.AddRange(
                Meetings(face, other).Where(point => Holds(face, point) && Holds(other, point)).Select(face.Foot)
            );
        }

        double from = face.From;
        foreach (double cut in cuts.OrderBy(t => Math.Abs(t - face.From)))
        {
            Point at = face.Track.At(cut);
            if ((at - face.Track.At(from)).Length > Tolerance && (at - face.End).Length > Tolerance)
            {
                yield return face.Part(from, cut);
                from = cut;
            }
        }

        yield return from == face.From ? face : face.Part(from, face.To);
    }

    private bool Holds(Face face, Point point) => face.DistanceTo(point) <= Tolerance;

    // The points at which two faces may meet: their ends, and the zeros of the longer one's level along the shorter.
    private List<Point> Meetings(Face one, Face other)
    {
        Face walked = one.Length <= other.Length ? one : other;
        Face longer = one.Length <= other.Length ? other : one;

        // No point of a face is farther from its middle than the face is long, so most pairs need no search.
        if (longer.DistanceTo(walked.Middle) > walked.Length + Tolerance)
        {
            return [];
        }

        Track track = longer.Track;
        List<Point> points = [other.Start, other.End];
        double Level(double t) => track.Level(walked.Track.At(t));

        // The level's derivative, by a central difference at the step that balances rounding and truncation.
        double step = 1e-5 * (walked.To - walked.From);
        double Slope(double t) => Level(t + step) - Level(t - step);
        for (int part = 0; part < Parts; part++)
        {
            double from = double.Lerp(walked.From, walked.To, (double)part / Parts);
            double to = double.Lerp(walked.From, walked.To, (part + 1.0) / Parts);
            double turn = Slope(from) * Slope(to) < 0 ? Roots.Between(Slope, from, to) : from;
            double[] marks = [from, turn, to];
            for (int k = 0; k < 2; k++)
            {
                double first = Level(marks[k]);
                double second = Level(marks[k + 1]);

                // A level within rounding of zero is a touch, whose two roots would be noise. Faces that run together
                // are cut only at their ends.
                double noise = 1e-4 * Tolerance;
                if (Math.Abs(first) <= noise && Math.Abs(second) > noise)
                {
                    points.Add(walked.Track.At(marks[k]));
                }
                else if (first * second < 0 && Math.Abs(second) > noise)
                {
                    points.Add(walked.Track.At(Roots.Between(Level, marks[k], marks[k + 1])));
                }
            }
        }

        return points;
    }
}
