// MEASURING THE CURVE: its curvature, its contact angles and its area, from the markers alone.
//
// Everything is measured with circles, so everything but the area is exact if the markers lie on one, however they are
// spaced. On any other smooth curve κ and θ are of second order, but for κ at the two ends.
//
// THE CURVATURE at a marker is that of the circle through it and its two neighbours. If the two sides there differ in
// direction by the angle α, and the neighbours are a distance c apart, the law of sines gives
//
//     κ = 2 sin α / c.
//
// The liquid is on the left, so a convex drop turns left, and has κ > 0. An end takes its neighbour's κ. That is only
// of first order, but does no harm: half a side times κ is added to the contact angle below, and is taken away again in
// the end's row of Displacement, as mₖ pₖ.
//
// BETWEEN TWO MARKERS the curve is an arc, with the mean of their curvatures. An arc on a chord of the length l leaves
// the chord, and meets it again, at the angle β with
//
//     sin β = κ l / 2.
//
// THE CONTACT ANGLES are those of the first and the last arc. The chords would be off by β, which is of first order.
//
// THE AREA is the polygon's, and κ l³ / 12 for the sliver between each chord and its arc. That leaves O(h⁴).
namespace WettingReference.Plain.Corrected;

/// <summary>A circle or a straight line, by a point, its direction there in radians from +x, and its κ.</summary>
internal readonly record struct Arc(Position At, double Heading, double Curvature)
{
    /// <summary>The same circle, a length s further on.</summary>
    public Arc After(double s)
    {
        // It turns by κ s. The chord has the mean direction, and the length 2 sin(κ s / 2) / κ.
        double half = Curvature * s / 2;
        double chord = half == 0 ? s : s * Math.Sin(half) / half;
        return new Arc(Curve.Moved(At, Heading + half, chord), Heading + (2 * half), Curvature);
    }

    /// <summary>How far a node lies from At, along the tangent there.</summary>
    public double Ahead(Position node)
    {
        return ((node.X - At.X) * Math.Cos(Heading)) + ((node.Y - At.Y) * Math.Sin(Heading));
    }

    // Let the node lie a ahead of At, and b to the left. The centre lies R = 1/κ to the left, so the distance is
    // R − √(a² + (R − b)²). That is a difference of two huge numbers where the curve is nearly straight. Multiply above
    // and below by their sum, and it becomes a form that holds for κ = 0 and κ < 0 too:
    //
    //     d = (2b − κ (a² + b²)) / (1 + √((κa)² + (1 − κb)²)).
    public double SignedDistance(Position node)
    {
        double a = Ahead(node);
        double b = ((node.Y - At.Y) * Math.Cos(Heading)) - ((node.X - At.X) * Math.Sin(Heading));
        return ((2 * b) - (Curvature * ((a * a) + (b * b)))) / (1 + double.Hypot(Curvature * a, 1 - (Curvature * b)));
    }
}

/// <summary>The interface, from the right contact point to the left. Side k runs from marker k to k + 1.</summary>
internal sealed class Curve
{
    public Curve(List<Position> markers)
    {
        Markers = markers;
        int last = markers.Count - 1;
        for (int k = 0; k < last; k++)
        {
            Sides.Add(new Segment(markers[k], markers[k + 1]));
        }

        Curvatures = new double[last + 1];
        for (int k = 1; k < last; k++)
        {
            double alpha = Heading(Sides[k]) - Heading(Sides[k - 1]);
            Curvatures[k] = 2 * Math.Sin(alpha) / Length(new Segment(markers[k - 1], markers[k + 1]));
        }

        Curvatures[0] = Curvatures[1];
        Curvatures[last] = Curvatures[last - 1];

        for (int k = 0; k < last; k++)
        {
            double kappa = (Curvatures[k] + Curvatures[k + 1]) / 2;
            Arcs.Add(new Arc(markers[k], Heading(Sides[k]) - Beta(Sides[k], kappa), kappa));
        }
    }

    public List<Position> Markers { get; }

    public double[] Curvatures { get; }

    public List<Segment> Sides { get; } = [];

    public List<Arc> Arcs { get; } = [];

    public static double Length(Segment side)
    {
        return double.Hypot(side.To.X - side.From.X, side.To.Y - side.From.Y);
    }

    /// <summary>A side's direction, from −π to π.</summary>
    public static double Heading(Segment side)
    {
        return Math.Atan2(side.To.Y - side.From.Y, side.To.X - side.From.X);
    }

    public static Position Moved(Position from, double heading, double distance)
    {
        return new Position(from.X + (distance * Math.Cos(heading)), from.Y + (distance * Math.Sin(heading)));
    }

    /// <summary>The last arc, given by the left contact point.</summary>
    public Arc ArcAtEnd()
    {
        return new Arc(Markers[^1], Heading(Sides[^1]) + Beta(Sides[^1], Curvatures[^1]), Curvatures[^1]);
    }

    // The curve leaves the wall in the direction π − θ, and comes down to it in the direction θ − π.
    public double AngleOnRight()
    {
        return Math.PI - Arcs[0].Heading;
    }

    public double AngleOnLeft()
    {
        return Math.PI + ArcAtEnd().Heading;
    }

    // The polygon encloses ∮ x dy, as in Polygon. The wall closes it, and adds nothing, since dy = 0 there.
    public double Area()
    {
        double area = 0;
        for (int k = 0; k < Sides.Count; k++)
        {
            Segment side = Sides[k];
            area += (side.From.X + side.To.X) / 2 * (side.To.Y - side.From.Y);
            area += Arcs[k].Curvature * Math.Pow(Length(side), 3) / 12;
        }

        return area;
    }

    private static double Beta(Segment side, double kappa)
    {
        return Math.Asin(kappa * Length(side) / 2);
    }
}
