using WettingReference.Problem.Solids;

namespace WettingReference.Exact.Shooting;

/// <summary>What may keep the liquid from resting as it is laid out, each in words for the user.</summary>
internal sealed class Obstacles(LiquidLayout layout)
{
    private const string StartNearer = "Start it as it should end.";

    /// <summary>Why there is no state, where the interface has no stable shape between its contact points.</summary>
    public string Collapse
    {
        get
        {
            if (layout.Case.Liquid.Level is not null)
            {
                return "no such state exists. The interface cannot hold the reservoir's pressure, so the liquid floods or drains.";
            }

            if (layout.IsBridge)
            {
                return "no such state exists: the bridge breaks, or its parts drain into one another. Give it more liquid, or a narrower gap.";
            }

            if (layout.Spans.Count > 1)
            {
                return Invariant(
                    $"the interface starts in {layout.Spans.Count} pieces, and one of them gives way or vanishes on the way to rest. {StartNearer}"
                );
            }

            if (layout.IsLayer && layout.Case.Liquid.Gravity < 0)
            {
                return "no such state exists: the meniscus cannot bear the liquid that hangs on it, which falls. Weaken the gravity, or narrow the tube.";
            }

            return layout.Case.Liquid.Gravity != 0
                ? "no such state exists: the drop falls, or spills off the solid. Lower its volume or the gravity."
                : "no such state exists: the interface gives way, and the liquid breaks up or leaves the solid.";
        }
    }

    /// <summary>Why there is no state, where a steady force drives the contact points along the solid.</summary>
    public string EndlessSlide
    {
        get
        {
            if (layout.Case.Liquid.Level is not null)
            {
                return Collapse;
            }

            if (layout.Case.Wall.Advancing is not null)
            {
                return "no such state exists: the pull on the liquid exceeds what the advancing and receding angles can hold, so it slides.";
            }

            return layout.Case.Liquid.Gravity != 0
                ? "no such state exists: nothing holds the liquid against gravity, so it slides down the solid."
                : "no such state exists: the solid pulls harder at one end of the liquid, so it slides along.";
        }
    }

    /// <summary>What keeps the contact points from some places, or null.</summary>
    public string? AgainstContacts(double[] places)
    {
        for (int k = 0; k < places.Length; k++)
        {
            SolidChain chain = layout.Sites[k].Chain;
            if (!chain.IsClosed && !(places[k] > 0 && places[k] < chain.Length))
            {
                Point end = chain.At(Math.Clamp(places[k], 0, chain.Length));
                bool recedes = (places[k] > 0 ? 1 : -1) != layout.Sites[k].Outward;
                return layout.IsRound && end.X < layout.Solid.Union.Tolerance
                    ? Meeting(recedes)
                    : Invariant(
                        $"a contact point runs out of the box at ({end.X:G4}, {end.Y:G4}). Enlarge domain.size."
                    );
            }

            if (HasDrained(layout.Sites[k], places[k]))
            {
                return "the meniscus sinks to the floor of the box, so the liquid drains. Raise liquid.level.";
            }

            // Two points on one chain keep their order, and on a closed one stay within a turn of each other.
            for (int j = 0; j < k; j++)
            {
                double before = layout.Sites[k].Start - layout.Sites[j].Start;
                double now = places[k] - places[j];
                if (
                    layout.Sites[j].Chain == chain
                    && Math.Floor(before / chain.Length) != Math.Floor(now / chain.Length)
                )
                {
                    return Meeting(recedes: layout.Stretches.Exists(wet => wet.To(places) <= wet.From(places)));
                }
            }
        }

        return null;
    }

    /// <summary>What an interface runs into between its contact points, or null.</summary>
    /// <param name="curves">The interface.</param>
    /// <param name="wetted">The wetted surface, in the order of the layout's stretches.</param>
    public string? AgainstInterface(List<HalfOutline> curves, List<Chain> wetted)
    {
        // With this many segments, a touch that is missed is less deep than 2e-5 of the size.
        const int Segments = 512;
        List<Point[]> lines = curves.ConvertAll(curve => curve.Points(Segments));
        foreach (Point point in lines.SelectMany(line => line))
        {
            if (layout.Solid.Depth(point) > 1e-8 * layout.Size)
            {
                return Invariant(
                    $"the interface meets the solid near ({point.X:G4}, {point.Y:G4}), where it splits or gains a contact point. {StartNearer}"
                );
            }
        }

        double margin = 1e-8 * layout.Size;
        bool IsPastASide(Point point) => point.X < -margin || point.X > layout.Case.Domain.Width + margin;
        if (layout.Case.Domain.Sides == Sides.Symmetric && lines.Exists(line => Array.Exists(line, IsPastASide)))
        {
            return $"the interface bulges through a symmetric side, where it merges with its image. {StartNearer}";
        }

        if (Crossing(lines) is Point crossing)
        {
            return Invariant(
                $"no such state exists: the interface meets itself near ({crossing.X:G4}, {crossing.Y:G4}), where a bridge breaks or drops merge."
            );
        }

        // A solid with no contact point is wholly wet or wholly dry, and must still be so.
        for (int k = 0; k < wetted.Count; k++)
        {
            if (layout.Stretches[k] is not { First: null, Last: null, Chain.IsClosed: true })
            {
                lines.Add(wetted[k].Points(8));
            }
        }

        foreach (SolidChain chain in layout.Solid.Chains.Where(chain => chain.IsClosed))
        {
            bool isApart = !layout.Sites.Exists(site => site.Chain == chain);
            if (isApart && Encloses(lines, chain.Faces[0].Middle) != layout.Stretches.Exists(wet => wet.Chain == chain))
            {
                return $"the interface passes over a solid on its way to rest. {StartNearer}";
            }
        }

        return null;
    }

    // A point is in the liquid if an upward ray from it crosses the liquid's outline an odd number of times.
    private static bool Encloses(List<Point[]> lines, Point point)
    {
        bool inside = false;
        foreach (var (a, b) in lines.SelectMany(line => line.Zip(line.Skip(1))))
        {
            bool passesOver = a.X > point.X != b.X > point.X;
            inside ^= passesOver && double.Lerp(a.Y, b.Y, (point.X - a.X) / (b.X - a.X)) > point.Y;
        }

        return inside;
    }

    private static Point? Crossing(List<Point[]> lines)
    {
        // Sides in line with each other give only rounding here, which the margin leaves out.
        static bool Separates(Point a, Point b, Point c, Point d) =>
            (b - a).Cross(c - a) * (b - a).Cross(d - a) < -1e-16 * Math.Pow((b - a).Length, 4);
        (Point From, Point To)[] sides = [.. lines.SelectMany(line => line.Zip(line.Skip(1)))];
        Array.Sort(Array.ConvertAll(sides, side => Math.Min(side.From.X, side.To.X)), sides);
        for (int first = 0; first < sides.Length; first++)
        {
            var (a, b) = sides[first];
            foreach (var (c, d) in sides.AsSpan(first + 1))
            {
                if (Math.Min(c.X, d.X) > Math.Max(a.X, b.X))
                {
                    break;
                }

                if (Separates(a, b, c, d) && Separates(c, d, a, b))
                {
                    return a;
                }
            }
        }

        return null;
    }

    // The floor of a tube stands for the way to its reservoir, so a contact point that comes down to it finds no rest.
    private bool HasDrained(ContactSite site, double place)
    {
        bool IsOnTheFloor(double s) => site.Chain.At(s).Y <= layout.Solid.Union.Tolerance;
        return layout.IsLayer
            && layout.Case.Liquid.Level is not null
            && IsOnTheFloor(place)
            && !IsOnTheFloor(site.Start);
    }

    private string Meeting(bool recedes)
    {
        if (!recedes)
        {
            return $"the contact points meet, so the liquid closes over the solid or merges. {StartNearer}";
        }

        bool isOneFreeDrop =
            !layout.IsBridge && layout.Spans.Count == 1 && layout.Case.Liquid.Gravity == 0;
        return isOneFreeDrop
            ? "no such state exists: the wetted part shrinks to nothing, so the liquid leaves the solid."
            : Collapse;
    }
}
