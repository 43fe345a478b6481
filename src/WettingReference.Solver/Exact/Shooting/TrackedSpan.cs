namespace WettingReference.Exact.Shooting;

/// <summary>One span of interface as a polygon of equal sides, for <see cref="FrontTracker"/>.</summary>
/// <remarks>Its curvatures and conormals are exact for a circle or a sphere, and otherwise of second order.</remarks>
internal sealed class TrackedSpan
{
    private readonly LiquidLayout layout;
    private readonly InterfaceSpan span;
    private readonly Point[] vertices;

    // At each vertex: the unit tangent, the arc length from the start, and the pressure that would hold it at rest.
    private readonly Point[] tangents;
    private readonly double[] lengths;
    private readonly double[] pressures;

    public TrackedSpan(LiquidLayout layout, InterfaceSpan span, int sides)
    {
        this.layout = layout;
        this.span = span;
        vertices = new Point[sides + 1];
        tangents = new Point[sides + 1];
        lengths = new double[sides + 1];
        pressures = new double[sides + 1];
        for (int k = 0; k <= sides; k++)
        {
            vertices[k] = span.Guide.At(span.Guide.Length * k / sides);
        }
    }

    /// <summary>The length of a side. This and the next three are as of the last <see cref="Measure"/>.</summary>
    public double Side => lengths[^1] / Sides;

    /// <summary>What it adds to the liquid's volume: ∫ y w dx, where w is 1, or 2πx about an axis.</summary>
    public double Volume { get; private set; }

    /// <summary>∫ w ds.</summary>
    public double Area { get; private set; }

    /// <summary>∫ (κ + gravity · height) w ds.</summary>
    public double PressureIntegral { get; private set; }

    private int Sides => vertices.Length - 1;

    // The vertices that move along their normals are all but the contact points.
    private int FirstFree => span.First.Site is null ? 0 : 1;

    private int LastFree => span.Last.Site is null ? Sides : Sides - 1;

    public void Measure()
    {
        Volume = 0;
        for (int k = 0; k < Sides; k++)
        {
            // Simpson's rule is exact on a straight side.
            var (a, b) = (vertices[k], vertices[k + 1]);
            Point middle = 0.5 * (a + b);
            double mean = ((a.Y * Girth(a)) + (4 * middle.Y * Girth(middle)) + (b.Y * Girth(b))) / 6;
            Volume += span.Sense * mean * (b.X - a.X);
            lengths[k + 1] = lengths[k] + (b - a).Length;
        }

        Area = 0;
        PressureIntegral = 0;
        Point weight = layout.Case.Liquid.Gravity * layout.Case.Liquid.Up;
        for (int k = FirstFree; k <= LastFree; k++)
        {
            // At the axis or a side of the box the span is level, so its mirror image continues it.
            Point at = vertices[k];
            Point before = at - (k > 0 ? vertices[k - 1] : Mirrored(vertices[1], at.X));
            Point after = (k < Sides ? vertices[k + 1] : Mirrored(vertices[^2], at.X)) - at;
            tangents[k] = (before + after).Unit();

            // κ is that of the circle through three vertices. On the axis the two curvatures are equal.
            double chord = (before + after).Length;
            double curvature = -2 * span.Sense * before.Cross(after) / (before.Length * after.Length * chord);
            bool isOnAxis = layout.IsRound && k == 0 && span.First.X == 0;
            pressures[k] = curvature + (isOnAxis ? curvature : RoundTheAxis(at, tangents[k])) + weight.Dot(at);

            double share = (k == 0 || k == Sides ? 0.5 : 1) * Side * Girth(at);
            Area += share;
            PressureIntegral += share * pressures[k];
        }
    }

    /// <summary>The direction in which it would leave one of its contact points, if that stood still.</summary>
    public Point Conormal(bool atFirst, double pressure)
    {
        // There the curvature balances the pressure, and turns the tangent from the side by κ · side / 2.
        var (end, next) = atFirst ? (vertices[0], vertices[1]) : (vertices[^1], vertices[^2]);
        int forward = atFirst ? 1 : -1;
        Point middle = 0.5 * (end + next);
        Point direction = (next - end).Unit();
        Liquid liquid = layout.Case.Liquid;
        double hydrostatic = liquid.Gravity * liquid.Up.Dot(middle);
        double curvature = pressure - hydrostatic - RoundTheAxis(middle, forward * direction);
        return direction.Rotated(forward * span.Sense * curvature * (next - end).Length / 2);
    }

    /// <summary>The greatest normal speed under a pressure.</summary>
    public double Speed(double pressure)
    {
        double speed = 0;
        for (int k = FirstFree; k <= LastFree; k++)
        {
            speed = Math.Max(speed, Math.Abs(pressure - pressures[k]));
        }

        return speed;
    }

    /// <summary>One step of forward Euler, after which the contact points are at the given places.</summary>
    public void Flow(double pressure, double dt, double[] places)
    {
        for (int k = FirstFree; k <= LastFree; k++)
        {
            Move(k, dt * (pressure - pressures[k]));
        }

        if (span.First.Site is int first)
        {
            vertices[0] = layout.Sites[first].Chain.At(places[first]);
        }

        if (span.Last.Site is int last)
        {
            vertices[^1] = layout.Sites[last].Chain.At(places[last]);
        }
    }

    /// <summary>Adds a small volume, and leaves the contact points where they are.</summary>
    public void Inflate(double volume)
    {
        // A normal move in proportion to |x − a| |x − b| takes one circular arc through a and b to another. An end
        // that is no contact point counts as the mirror image of the other, and with none the span is simply lifted.
        Point a = span.First.Site is null ? Mirrored(vertices[^1], vertices[0].X) : vertices[0];
        Point b = span.Last.Site is null ? Mirrored(vertices[0], vertices[^1].X) : vertices[^1];
        bool isHeld = (span.First.Site ?? span.Last.Site) is not null;
        double[] moves = Array.ConvertAll(vertices, at => isHeld ? (at - a).Length * (at - b).Length : 1);
        double added = Side * vertices.Select((at, k) => moves[k] * Girth(at)).Sum();
        for (int k = FirstFree; k <= LastFree; k++)
        {
            Move(k, moves[k] * volume / added);
        }
    }

    private static Point Mirrored(Point point, double x) => point with { X = (2 * x) - point.X };

    // Besides its outward move, a vertex slides along the span to where the sides are equal again.
    private void Move(int k, double outward) =>
        vertices[k] += (outward * span.Sense * tangents[k].Left) + (((k * Side) - lengths[k]) * tangents[k]);

    private double Girth(Point at) => layout.IsRound ? 2 * Math.PI * at.X : 1;

    // The second principal curvature, n_r / r.
    private double RoundTheAxis(Point at, Point tangent) => layout.IsRound ? span.Sense * tangent.Left.X / at.X : 0;
}
