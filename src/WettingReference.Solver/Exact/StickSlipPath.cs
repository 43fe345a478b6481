using MathNet.Numerics.Optimization;
using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Exact;

/// <summary>One path of a <see cref="StickSlipLoop"/>.</summary>
/// <remarks>
/// Let V(s) be the volume at which the contact line is in balance at s. A growing drop stands at the first s past its
/// start at which V(s) is no less than its volume. Where V jumps up, it is pinned. Past a peak of V it slips on, to where
/// V is as large again. A shrinking drop does the same with −V, going the other way.
/// </remarks>
internal sealed class StickSlipPath
{
    // Stations stand at least this densely, along the whole surface and along each face. A peak of V is then no narrower
    // than their spacing.
    private const int StationsOnTheSurface = 500;
    private const int StationsOnAFace = 4;

    // Both sides of a corner or an edge have a station, this share of the surface's length away.
    private const double Nudge = 1e-12;

    private readonly RestingArcs arcs;
    private readonly int way;
    private readonly List<(double S, double Level)> stations = [];

    public StickSlipPath(RestingArcs arcs, IReadOnlyList<double> halfWidths, bool advancing)
    {
        this.arcs = arcs;
        way = advancing ? 1 : -1;

        // On an edge, a path starts on the side that it comes from. It has come there by moving the other way.
        Start = arcs.PlaceOf(halfWidths[advancing ? 0 : 1] * (1 - (way * 1e-9)));
        End = arcs.PlaceOf(halfWidths[advancing ? 1 : 0] * (1 + (way * 1e-9)));
        NoKnownAnswerException.Unless(
            !double.IsNaN(Start + End),
            $"the sweep's half-widths reach over several solids."
        );
        FirstVolume = arcs.Volume(Start, !advancing);
        SolidChain chain = arcs.Chain;
        double last = chain.IsClosed ? arcs.Middle + (chain.Length / 2) : chain.Length;
        last = advancing ? last : arcs.Middle;
        double nudge = way * Nudge * chain.Length;
        for (double s = Start; way * (last - s) > 0;)
        {
            Add(s);
            double stride = Math.Min(chain.Length / StationsOnTheSurface, chain.FaceAt(s).Length / StationsOnAFace);
            double jump = chain.NextBreak(s, way);
            s += way * stride;
            if (way * (s - jump) > -2 * Math.Abs(nudge))
            {
                Add(jump - nudge);
                s = jump + nudge;
            }
        }

        Add(last);
    }

    public double Start { get; }

    public double End { get; }

    public double FirstVolume { get; }

    /// <summary>The volume at which the path arrives at its end.</summary>
    public double LastVolume => way * Math.Max(Level(End), stations.Where(IsOnThePath).Max(station => station.Level));

    /// <summary>The s at which the contact line stands at a volume.</summary>
    public double PlaceAt(double volume)
    {
        double level = way * volume;
        int next = stations.FindIndex(station => station.Level >= level);
        if (next == 0 || (next < 0 && way < 0))
        {
            return stations[next == 0 ? 0 : ^1].S;
        }

        // A drop too large for the box stands on the solid's continuation.
        double from = stations[next > 0 ? next - 1 : ^1].S;
        double to = next > 0 ? stations[next].S : 2 * from;
        while (Level(to) < level)
        {
            to *= 2;
        }

        return Roots.Between(s => Level(s) - level, from, to);
    }

    /// <summary>The jumps, in the order in which they happen.</summary>
    public IEnumerable<Slip> Slips()
    {
        // A start that is unstable is left at once, and that is no slip of the path.
        double highest = stations[0].Level;
        for (int k = 1; k + 1 < stations.Count && IsOnThePath(stations[k]); k++)
        {
            var (s, level) = stations[k];
            if (level > highest && stations[k + 1].Level < level - (1e-8 * Math.Abs(level)))
            {
                double landing = PlaceAt(way * (level + (1e-10 * Math.Abs(level))));
                yield return new Slip(way > 0, way * level, arcs.HalfWidth(s), arcs.HalfWidth(landing));
            }

            highest = Math.Max(highest, level);
        }
    }

    /// <summary>Whether the drop runs into the solid somewhere on this path, at rest or while it slips.</summary>
    public bool Collides()
    {
        double highest = way * FirstVolume;
        foreach (var station in stations.Where(IsOnThePath))
        {
            highest = Math.Max(highest, station.Level);
            if (arcs.Collides(station.S, way * highest))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsOnThePath((double S, double Level) station) => way * (End - station.S) >= 0;

    private double Level(double s) => way * arcs.Volume(s, advancing: way > 0);

    // A smooth peak between stations gets the station that is nearest to it.
    private void Add(double s)
    {
        double level = Level(s);
        if (stations is [.., var before, var peak] && before.Level < peak.Level && peak.Level > level)
        {
            bool isSmooth = Math.Min(Math.Abs(peak.S - before.S), Math.Abs(s - peak.S)) > 3 * Nudge * arcs.Chain.Length;
            if (isSmooth)
            {
                var objective = ObjectiveFunction.ScalarValue(share => -Level(double.Lerp(before.S, s, share)));
                double top = double.Lerp(
                    before.S,
                    s,
                    GoldenSectionMinimizer.Minimum(objective, 0, 1, 1e-7).MinimizingPoint
                );
                stations[^1] = (top, Level(top));
            }
        }

        stations.Add((s, level));
    }
}
