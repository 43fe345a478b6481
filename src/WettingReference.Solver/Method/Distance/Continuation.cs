using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Distance;

/// <summary>
/// What step 2 measures to past the end of a curve: an arc, which may have no length, and then a straight line.
/// </summary>
/// <remarks>
/// Beside a contact point lies a wedge of nodes whose nearest interface point is the contact point itself. The plain
/// distance there is a cone, whose slope at the wall is not cos θ, and the method would settle some degrees from
/// Young's angle however small δt is. The distance to the continuation has the right slope.
/// </remarks>
internal readonly struct Continuation
{
    // The continuation lies under the stencils that measure the end, so the two could keep up a lip less than a cell
    // high between them. What shapes it is therefore measured over several cells.
    private const double WindowInCells = 2;

    private readonly Point origin;
    private readonly Point heading;
    private readonly Point arcEnd;
    private readonly Point finalHeading;
    private readonly double curvature;
    private readonly double curvatureRate;
    private readonly double length;

    /// <param name="origin">The end of the curve.</param>
    /// <param name="heading">The unit tangent, pointing on past the end.</param>
    /// <param name="curvature">The curvature, positive if the continuation turns left.</param>
    /// <param name="arcLength">How far to follow the osculating circle before going straight.</param>
    /// <param name="curvatureRate">dκ/ds, which bends the arc away from that circle by κ′s³/6.</param>
    private Continuation(Point origin, Point heading, double curvature, double arcLength, double curvatureRate)
    {
        this.curvatureRate = curvatureRate;
        this.origin = origin;
        this.heading = heading;
        this.curvature = curvature;

        // The arc turns by a quarter at most, so that every node of the wedge has one foot on it.
        length = Math.Min(arcLength, Math.PI / 2 / Math.Abs(curvature));

        // An arc that turns through 2β has a chord of its length times sin β / β, at the angle β to its first heading.
        double half = curvature * length / 2;
        double chord = length * (half == 0 ? 1 : Math.Sin(half) / half);
        arcEnd = origin + (chord * heading.Rotated(half));
        finalHeading = heading.Rotated(2 * half);
    }

    /// <summary>The continuation of an open curve along its tangent, as the paper's scheme has it.</summary>
    public static Continuation AlongTheTangent(Curve curve, bool atStart)
    {
        // On the wall nothing else holds the tangent to Young's angle, so there it is measured as widely as κ is.
        Point tangent = atStart ? curve.StartTangent : curve.EndTangent;
        if ((atStart ? curve.StartsAt : curve.EndsAt) == Boundary.Wall)
        {
            tangent = curve.TurningOver(WindowInCells).EndTangent(curve.Arcs, atStart);
        }

        return new(curve.Vertices[atStart ? 0 : ^1], (atStart ? -1 : 1) * tangent, 0, 0, 0);
    }

    /// <summary>The continuation along the osculating circle. The corrected scheme would feel a jump in curvature.</summary>
    public static Continuation AlongTheCircle(Curve curve, bool atStart, double length)
    {
        Point end = curve.Vertices[atStart ? 0 : ^1];
        Point tangent = atStart ? curve.StartTangent : curve.EndTangent;
        double sign = atStart ? -1 : 1;
        double curvature = CurvatureAt(curve, atStart);

        // At rest p is constant, so dκ/ds = −dq/ds; the measured dp/ds would only add noise.
        double rate = -(curve.Load?.RateAt(end, tangent, curvature) ?? 0);
        return new(end, sign * tangent, sign * curvature, length, rate);
    }

    /// <summary>κ = p − q at an end, positive where the liquid is convex.</summary>
    public static double CurvatureAt(Curve curve, bool atStart)
    {
        Point tangent = atStart ? curve.StartTangent : curve.EndTangent;
        double load = curve.Load?.At(curve.Vertices[atStart ? 0 : ^1], tangent, curve.Curvatures[atStart ? 0 : ^1])
            ?? 0;
        return curve.TurningOver(WindowInCells).NearEnd(atStart).Curvature - load;
    }

    /// <summary>How far a point lies past the end, along the tangent. It is positive in the wedge.</summary>
    public double Past(Point point) => (point - origin).Dot(heading);

    /// <summary>The plain distance, positive on the left of the heading.</summary>
    public double SignedDistanceTo(Point point)
    {
        double offTangent = heading.Cross(point - origin);
        double offCurve =
            (point - arcEnd).Dot(finalHeading) >= 0
                ? finalHeading.Cross(point - arcEnd)
                : Arc.DistanceToCircle(Past(point), offTangent, curvature);

        // s is the way along the arc to the point's foot. Past the arc, the offset stays as it is.
        double s = Math.Clamp(Past(point) / Math.Max(0.5, 1 - (curvature * offTangent)), 0, length);
        return offCurve - (curvatureRate * s * s * s / 6);
    }
}
