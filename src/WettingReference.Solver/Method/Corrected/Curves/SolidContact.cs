using WettingReference.Problem.Solids;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>An end of a curve that lies on the solid, at the arc length S along one of its chains.</summary>
internal sealed record SolidContact(Curve Curve, bool AtStart, SolidChain Chain, double S)
{
    /// <summary>+1 if the dry solid lies toward greater S, and −1 if toward less.</summary>
    public int Outward => AtStart ? 1 : -1;

    /// <summary>The curve's last point. Beside a corner it may miss the solid a little; the next step closes that gap.</summary>
    public Point End => Curve.Vertices[AtStart ? 0 : ^1];

    /// <summary>The unit tangent of the curve, pointing on past its end.</summary>
    public Point Heading => AtStart ? -1 * Curve.StartTangent : Curve.EndTangent;

    /// <summary>The unit normal of the curve at its end, toward the liquid.</summary>
    public Point Inward => (AtStart ? Curve.StartTangent : Curve.EndTangent).Left;

    /// <summary>The angle through the liquid, in radians. On a corner it is from the wet face, and may pass 180°.</summary>
    public double Angle => AngleTo(TangentAfter(0));

    /// <summary>The solid's point this far toward the dry side.</summary>
    public Point PointAfter(double move) => Chain.At(S + (Outward * move));

    /// <summary>The solid's tangent there. On a corner it is that of the wet face.</summary>
    public Point TangentAfter(double move) => Chain.Tangent(S + (Outward * move), behind: AtStart);

    /// <summary>The angle through the liquid to a face with this tangent.</summary>
    public double AngleTo(Point tangent)
    {
        // The curve leaves along −heading, and the wet solid along −outward · tangent. An angle that is measured a
        // little below zero stays there.
        double angle = Math.Atan2(-Heading.Dot(tangent.Left), Outward * Heading.Dot(tangent));
        return angle < -0.25 ? angle + (2 * Math.PI) : angle;
    }
}
