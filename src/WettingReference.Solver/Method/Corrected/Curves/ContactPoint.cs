using WettingReference.Method.Distance;
using WettingReference.Problem.Solids;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>An end of a curve that lies on a solid, at the arc length s along one of the solid's chains.</summary>
internal sealed class ContactPoint(Curve curve, bool atStart, SolidChain chain, double s) : ContactSample
{
    // An angle that is measured a little below zero stays there, and does not wrap round to 360°.
    private const double LeastAngle = -0.25;

    private double? curvature;

    public Curve Curve => curve;

    public bool AtStart => atStart;

    public SolidChain Chain => chain;

    public double S => s;

    /// <summary>+1 if the dry solid lies toward greater s, and −1 if toward less.</summary>
    public int Sense => atStart ? 1 : -1;

    /// <summary>The curve's last point. Beside a corner it may miss the solid a little; the next step closes that gap.</summary>
    public Point End => curve.Vertices[atStart ? 0 : ^1];

    /// <summary>The unit tangent of the curve, pointing on past its end.</summary>
    public Point Heading => atStart ? -1 * curve.StartTangent : curve.EndTangent;

    public override Point3 Place => End.InSpace;

    public override Point3 Conormal => -1 * Heading.InSpace;

    public override Point3 Outward => Sense * TangentAfter(0).InSpace;

    private double Curvature => curvature ??= Continuation.CurvatureAt(curve, atStart);

    public Point PointAfter(double move) => chain.At(s + (Sense * move));

    /// <summary>The solid's tangent after a move. On a corner it is that of the wet face.</summary>
    public Point TangentAfter(double move) => chain.Tangent(s + (Sense * move), behind: atStart);

    /// <summary>The angle through the liquid to a face with this tangent. On a corner it may pass 180°.</summary>
    public double AngleTo(Point tangent)
    {
        // The curve leaves along −heading, and the wet solid along −sense · tangent.
        double angle = Math.Atan2(-Heading.Dot(tangent.Left), Sense * Heading.Dot(tangent));
        return angle < LeastAngle ? angle + (2 * Math.PI) : angle;
    }

    public override (Point3 Place, Point3 Normal) SolidAfter(double move) =>
        (PointAfter(move).InSpace, TangentAfter(move).Left.InSpace);

    // The curve goes on as its osculating circle.
    public override double NormalMove(double move)
    {
        var (a, b) = InFrame(move);
        return -Arc.DistanceToCircle(a, b, Curvature);
    }

    // On the way there the curve turns, and so does the solid.
    public override double AngleAfter(double move)
    {
        var (a, b) = InFrame(move);
        Point here = TangentAfter(0);
        Point there = TangentAfter(move);
        double curvesTurn = Math.Atan2(Curvature * a, 1 - (Curvature * b));
        double solidsTurn = Sense * Math.Atan2(here.Cross(there), here.Dot(there));
        return AngleTo(here) + curvesTurn + solidsTurn;
    }

    public override double YoungsCosine(double move, bool advancing, Point3 shift = default) =>
        double.CosPi(chain.AngleInMotion(s + (Sense * (move + shift.Dot(Outward))), advancing, behind: atStart) / 180);

    public override double NextEdge(double move, int way) =>
        Sense * (chain.NextBreak(s + (Sense * move), Sense * way) - s);

    // The solid's point in the frame of the end: a along the curve's heading, and b toward the liquid.
    private (double A, double B) InFrame(double move)
    {
        Point offset = PointAfter(move) - End;
        return (offset.Dot(Heading), offset.Dot(-Sense * Heading.Left));
    }
}
