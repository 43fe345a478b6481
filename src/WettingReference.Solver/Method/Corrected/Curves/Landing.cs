using WettingReference.Method.Distance;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>The contact law on a solid: where a contact point lands in one step, and by how much its end must turn.</summary>
/// <remarks>
/// Suppose that it lands a distance m toward the dry side. The end must then move along its normal by U(m), the distance
/// of that point from the present curve. The heat step moves it by free + gain · turn, so the turn is (U − free) / gain.
/// The present curve would meet the solid there at the angle θ(m), and the law asks for θ_Y(m). So m solves
/// <code>
///   (U(m) − free) / gain = θ(m) − θ_Y(m).
/// </code>
/// A slope of the solid acts in θ(m) as a change of Young's angle would. At a corner, at the edge of a stripe and at an
/// anchor the right side jumps. If it jumps past the left side, the root is that very point, which so pins exactly.
/// </remarks>
/// <param name="contact">The contact point.</param>
/// <param name="wall">It gives the friction, and tells whether there are advancing and receding angles.</param>
/// <param name="spacing">The cell size h.</param>
/// <param name="dt">The step δt.</param>
/// <param name="anchor">The m beyond which the advancing angle holds, and short of which the receding one.</param>
internal sealed class Landing(SolidContact contact, Wall wall, double spacing, double dt, double anchor)
{
    // No step takes a contact point further, so that the field is still smooth round the place where it lands.
    private const double ReachInCells = SolidGrid.SmoothCells - 2;

    // A slope of u turns the end by that angle only while it is small. A larger turn takes several steps.
    private const double LargestTurn = 0.5;

    // A jump is probed this many cells to either side: clear of rounding, and far inside any face.
    private const double NudgeInCells = 1e-9;

    private readonly double curvature = Continuation.CurvatureAt(contact.Curve, contact.AtStart);
    private readonly double angle = contact.Angle;
    private readonly Point tangent = contact.TangentAfter(0);

    /// <summary>The turn that the law asks for.</summary>
    public double Turn(double free, double gain)
    {
        double Push(double move) =>
            Math.Clamp(Mismatch(move), -LargestTurn, LargestTurn) - ((NormalMove(move) - free) / gain);

        // Walk the way that the imbalance pushes, and stop at the first root: a barrier may not be jumped.
        int way = Push(0) > 0 ? 1 : -1;
        double landing = 0;
        foreach (var (move, jump) in Probes(way))
        {
            if (way * Push(move) <= 0)
            {
                landing = jump ?? Roots.Between(Push, landing, move);
                break;
            }

            landing = move;
        }

        return (NormalMove(landing) - free) / gain;
    }

    /// <summary>The turn that keeps the contact point on its anchor.</summary>
    public double TurnToStay(double free, double gain) => (NormalMove(anchor) - free) / gain;

    // Every half cell, and both sides of each jump. A probe that is just past a jump names it.
    private IEnumerable<(double Move, double? Jump)> Probes(int way)
    {
        double nudge = NudgeInCells * spacing;
        double reached = -nudge;
        while (reached < ReachInCells * spacing)
        {
            int along = way * contact.Outward;
            double jump = along * (contact.Chain.NextBreak(contact.S + (along * reached), along) - contact.S);
            if (wall.Advancing is not null && way * anchor > reached)
            {
                jump = Math.Min(jump, way * anchor);
            }

            if (jump < reached + (spacing / 2))
            {
                if (jump > nudge)
                {
                    yield return (way * (jump - nudge), null);
                }

                reached = jump + nudge;
                yield return (way * reached, way * jump);
            }
            else
            {
                reached += spacing / 2;
                yield return (way * Math.Min(reached, jump - nudge), null);
            }
        }
    }

    // The landing point in the frame of the end: a along the curve's heading, and b toward the liquid.
    private (double A, double B) InFrame(double move)
    {
        Point offset = contact.PointAfter(move) - contact.End;
        return (offset.Dot(contact.Heading), offset.Dot(contact.Inward));
    }

    // U(m), from the osculating circle.
    private double NormalMove(double move)
    {
        var (a, b) = InFrame(move);
        return -Arc.DistanceToCircle(a, b, curvature);
    }

    /// <summary>θ(m) − θ_Y(m).</summary>
    public double Mismatch(double move)
    {
        // On the way there the curve turns, and so does the solid.
        var (a, b) = InFrame(move);
        Point there = contact.TangentAfter(move);
        double curvesTurn = Math.Atan2(curvature * a, 1 - (curvature * b));
        double solidsTurn = contact.Outward * Math.Atan2(tangent.Cross(there), tangent.Dot(there));

        // With friction the law is ξ U / δt = cos θ_Y − cos θ.
        double s = contact.S + (contact.Outward * move);
        double wanted = double.DegreesToRadians(contact.Chain.AngleInMotion(s, move > anchor, behind: contact.AtStart));
        if (wall.Friction > 0)
        {
            wanted = Math.Acos(Math.Clamp(Math.Cos(wanted) - (wall.Friction * NormalMove(move) / dt), -1, 1));
        }

        return angle + curvesTurn + solidsTurn - wanted;
    }
}
