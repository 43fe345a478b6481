using WettingReference.Method.Corrected.Curves;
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
    // The arc must not come back up through the wall, so it may use only this share of the angle that is left to it.
    private const double ShareOfTurn = 0.8;

    // As far as any stencil reaches.
    private const double ArcInCells = 4;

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
    /// <param name="isOnASolid">Whether it may turn a quarter, wherever that leads.</param>
    public Continuation(
        Point origin,
        Point heading,
        double curvature,
        double arcLength,
        double curvatureRate = 0,
        bool isOnASolid = false
    )
    {
        this.curvatureRate = curvatureRate;
        this.origin = origin;
        this.heading = heading;
        this.curvature = curvature;

        // The angle through which a downward heading can turn before it runs along the wall.
        double room = heading.Y < 0 ? ShareOfTurn * Math.Atan2(-heading.Y, Math.CopySign(1, curvature) * heading.X) : 0;
        room = isOnASolid ? Math.PI / 2 : room;
        length = room > 0 ? Math.Min(arcLength, room / Math.Abs(curvature)) : 0;

        // An arc that turns through 2β has a chord of its length times sin β / β, at the angle β to its first heading.
        double half = curvature * length / 2;
        double chord = length * (half == 0 ? 1 : Math.Sin(half) / half);
        arcEnd = origin + (chord * heading.Rotated(half));
        finalHeading = heading.Rotated(2 * half);
    }

    /// <summary>
    /// The paper's scheme continues along the tangent. The corrected one is accurate enough to feel the jump in
    /// curvature, and follows the osculating circle as far as any stencil reaches.
    /// </summary>
    public static double ArcLength(Scheme scheme, Grid grid) =>
        scheme == Scheme.Corrected ? ArcInCells * grid.Spacing : 0;

    /// <summary>The continuations before the start and past the end of an open curve.</summary>
    public static Continuation[] Of(Curve curve, Scheme scheme, Grid grid)
    {
        Continuation At(Boundary boundary, bool atStart)
        {
            // In the paper's scheme nothing else holds the tangent to Young's angle, so it is measured as widely as κ is.
            bool onWall = boundary == Boundary.Wall;
            Point tangent = atStart ? curve.StartTangent : curve.EndTangent;
            if (onWall && scheme == Scheme.Paper)
            {
                tangent = curve.TurningOver(WindowInCells).EndTangent(curve.Arcs, atStart);
            }

            return Along(curve, atStart, tangent, onWall ? ArcLength(scheme, grid) : 0, isOnASolid: false);
        }

        return [At(curve.StartsAt, atStart: true), At(curve.EndsAt, atStart: false)];
    }

    /// <summary>The continuation past an end of a curve that lies on a solid.</summary>
    public static Continuation OnASolid(SolidContact contact, double length) =>
        Along(contact.Curve, contact.AtStart, -contact.Outward * contact.Heading, length, isOnASolid: true);

    /// <summary>κ = p − q at an end, positive where the liquid is convex.</summary>
    public static double CurvatureAt(Curve curve, bool atStart)
    {
        Point tangent = atStart ? curve.StartTangent : curve.EndTangent;
        double load = curve.Load?.At(curve.Vertices[atStart ? 0 : ^1], tangent, curve.Curvatures[atStart ? 0 : ^1])
            ?? 0;
        return curve.TurningOver(WindowInCells).NearEnd(atStart).Curvature - load;
    }

    private static Continuation Along(Curve curve, bool atStart, Point tangent, double length, bool isOnASolid)
    {
        // At rest p is constant, so dκ/ds = −dq/ds; the measured dp/ds would only add noise.
        Point end = curve.Vertices[atStart ? 0 : ^1];
        double sign = atStart ? -1 : 1;
        double curvature = length > 0 ? CurvatureAt(curve, atStart) : 0;
        double rate = -(curve.Load?.RateAt(end, tangent, curvature) ?? 0);
        return new(end, sign * tangent, sign * curvature, length, rate, isOnASolid);
    }

    /// <summary>How far a point lies past the end, along the tangent. It is positive in the wedge.</summary>
    public double Past(Point point) => (point - origin).Dot(heading);

    /// <remarks>
    /// A continuation that ran on just under the wall would leave the field there so near zero that a step could tip
    /// it over. So the distance is at least half that to the tangent, which no cap's own circle falls below.
    /// </remarks>
    public double DistanceTo(Point point) =>
        Math.Max(Math.Abs(SignedDistanceTo(point)), Math.Abs(heading.Cross(point - origin)) / 2);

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
