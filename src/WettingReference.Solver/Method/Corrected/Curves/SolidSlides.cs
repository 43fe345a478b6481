using WettingReference.Method.Equilibrium;
using WettingReference.Method.Running;
using WettingReference.Problem.Solids;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>The <see cref="FreeSlides"/> among solids: a slide along a plane, or a turn round a cylinder.</summary>
internal static class SolidSlides
{
    // Enough to tell a curve from rounding, and so little that a drop that creeps off a corner is soon clear of it.
    private const double NudgeInCells = 1e-4;

    public static IEnumerable<double[]> Of(SolidInterface shape, Case problem)
    {
        // Each curve may move by itself, as drops do. Failing that they may move together, as the sides of a bridge do.
        bool anyIsFree = false;
        foreach (Curve curve in shape.Curves)
        {
            foreach (Motion motion in FreeMotions(shape, problem, [curve]))
            {
                anyIsFree = true;
                yield return Mode(shape, motion, [curve]);
            }
        }

        if (!anyIsFree && shape.Curves.Count > 1)
        {
            foreach (Motion motion in FreeMotions(shape, problem, shape.Curves))
            {
                yield return Mode(shape, motion, shape.Curves);
            }
        }
    }

    private static IEnumerable<Motion> FreeMotions(SolidInterface shape, Case problem, IReadOnlyList<Curve> curves)
    {
        List<SolidContact> contacts = shape.Ends.FindAll(contact => curves.Contains(contact.Curve));
        Motion[] candidates = [];
        if (contacts.Count == 0)
        {
            candidates = [new(default, new Point(1, 0), 0), new(default, new Point(0, 1), 0)];
        }
        else if (contacts[0].Chain.FaceAt(contacts[0].S) is { Track: CircleTrack track } face)
        {
            double spin = track.Curvature * Math.Sign(face.To - face.From);
            candidates = [new(contacts[0].PointAfter(0), contacts[0].TangentAfter(0), spin)];
        }

        // Gravity must do no work. About an axis, only a slide along it leaves the shape as it is.
        bool isRound = shape.Grid.Geometry == Geometry.Axisymmetric;
        bool IsLevel(Motion motion) => motion.Spin == 0 && Math.Abs(motion.Velocity.Dot(problem.Liquid.Up)) < 1e-12;
        bool IsAlongTheAxis(Motion motion) => motion.Spin == 0 && Math.Abs(motion.Velocity.X) < 1e-12;
        return candidates.Where(motion =>
            (problem.Liquid.Gravity == 0 || IsLevel(motion))
            && (!isRound || IsAlongTheAxis(motion))
            && contacts.TrueForAll(contact => LeavesAsItIs(motion, contact, NudgeInCells * shape.Grid.Spacing))
            && KeepsTheVolume(shape, motion, curves)
        );
    }

    // To both sides of the contact point the solid moves along itself, and has one Young's angle.
    private static bool LeavesAsItIs(Motion motion, SolidContact contact, double nudge)
    {
        bool IsAlong(double move) =>
            Math.Abs(motion.At(contact.PointAfter(move)).Cross(contact.TangentAfter(move))) < 1e-11;
        return IsAlong(-nudge)
            && IsAlong(nudge)
            && contact.Chain.Angle(contact.S - nudge) == contact.Chain.Angle(contact.S + nudge);
    }

    // One meniscus in a slit moves along the walls too, but takes liquid with it.
    private static bool KeepsTheVolume(SolidInterface shape, Motion motion, IReadOnlyList<Curve> curves)
    {
        double[] mode = Mode(shape, motion, curves);
        double gross = ShapeChange.Dot(Array.ConvertAll(mode, Math.Abs), shape.Shares);
        return Math.Abs(ShapeChange.Dot(mode, shape.Shares)) < 0.1 * gross;
    }

    // The outward normal is the tangent turned a quarter clockwise. An end is sampled at the crossing beside it.
    private static double[] Mode(SolidInterface shape, Motion motion, IReadOnlyList<Curve> moved) =>
        shape.AtVertices(
            (curve, k) =>
            {
                int sampled = k;
                if (k == 0 || k == curve.Arcs.Length)
                {
                    int beside = k == 0 ? 1 : k - 1;
                    sampled = curve.Crossings[beside] == curve.Crossings[k] ? beside : k;
                }

                return moved.Contains(curve) ? motion.At(curve.Vertices[sampled]).Cross(curve.TangentAt(sampled)) : 0;
            }
        );

    /// <summary>A rigid motion of the plane: its velocity at one point, and its rate of turning.</summary>
    private readonly record struct Motion(Point Origin, Point Velocity, double Spin)
    {
        public Point At(Point point) => Velocity + (Spin * (point - Origin).Left);
    }
}
