namespace WettingReference.Problem.Solids;

/// <summary>Rounds a polygon's corners, convex and concave, with circular arcs that are tangent to its sides.</summary>
/// <remarks>A corner on or outside the box's edge stays sharp, so that a pillar meets the floor at its own angle.</remarks>
internal static class Fillets
{
    // A corner that turns by less than this, in radians, is none.
    private const double Straight = 1e-9;

    /// <summary>The outline of a polygon in (x, height). Where its sides are too short for the radius, an arc is smaller.</summary>
    public static Chain Around(IReadOnlyList<Point> corners, double radius, Domain domain)
    {
        Chain polygon = Chain.Around(corners, 1e-10 * domain.Width);
        if (radius == 0)
        {
            return polygon;
        }

        Face[] sides = polygon.Faces;
        double[] turns = Turns(sides, domain);
        double[] radii = Array.ConvertAll(LargestRadii(sides, turns), largest => Math.Min(radius, largest));
        var faces = new List<Face>();
        for (int k = 0; k < sides.Length; k++)
        {
            int next = (k + 1) % sides.Length;
            double from = radii[k] * Setback(turns[k]);
            double to = sides[k].Length - (radii[next] * Setback(turns[next]));
            Point heading = sides[k].Tangent(0);
            if (to - from > 1e-10 * domain.Width)
            {
                faces.Add(Face.Segment(sides[k].Start + (from * heading), sides[k].Start + (to * heading)));
            }

            if (turns[next] != 0)
            {
                // No face may turn by more than 45°.
                var arc = new CircleTrack(
                    sides[k].Start + (to * heading),
                    heading,
                    Math.Sign(turns[next]) / radii[next]
                );
                double angle = Math.Abs(turns[next]);
                faces.AddRange(Face.Along(arc, 0, radii[next] * angle, (int)Math.Ceiling(angle / (Math.PI / 4))));
            }
        }

        return new Chain(faces, isClosed: true);
    }

    /// <summary>The largest radius that any corner has room for. It is 0 if no corner lies inside the box.</summary>
    public static double Largest(IReadOnlyList<Point> corners, Domain domain)
    {
        Face[] sides = Chain.Around(corners, 1e-10 * domain.Width).Faces;
        return LargestRadii(sides, Turns(sides, domain)).Max();
    }

    // An arc of radius r that turns by α takes the length r tan(α/2) from each of its two sides.
    private static double Setback(double turn) => Math.Tan(Math.Abs(turn) / 2);

    // The turn to the left at the start of each side, or 0 where the corner is not to be rounded.
    private static double[] Turns(Face[] sides, Domain domain)
    {
        double margin = Extent.Tolerance(domain);
        var turns = new double[sides.Length];
        for (int k = 0; k < sides.Length; k++)
        {
            Point before = sides[(k + sides.Length - 1) % sides.Length].Tangent(0);
            Point after = sides[k].Tangent(0);
            var (x, y) = sides[k].Start;
            bool isInside = Math.Min(x, y) > margin && x < domain.Width - margin && y < domain.Height - margin;
            double turn = Math.Atan2(before.Cross(after), before.Dot(after));
            turns[k] = isInside && Math.Abs(turn) > Straight ? turn : 0;
        }

        return turns;
    }

    // The two arcs at the ends of a side may use it up, and no more.
    private static double[] LargestRadii(Face[] sides, double[] turns)
    {
        int count = sides.Length;
        double Room(int k) => sides[k].Length / (Setback(turns[k]) + Setback(turns[(k + 1) % count]));
        return [.. turns.Select((turn, k) => turn == 0 ? 0 : Math.Min(Room(k), Room((k + count - 1) % count)))];
    }
}
