using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Problem.Solids;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>Part of step 4: a planar drop on one flat face that gravity pulls harder than its contact line can hold.</summary>
/// <remarks>
/// Along the face, gravity pulls with g A sin t, where t is the face's tilt and A the drop's area. The two contact points
/// hold with cos θ_rear − cos θ_front, which is at most cos θ_receding − cos θ_advancing. The run is stopped once both are
/// seen to have come loose, since the drop would only run on to the side of the box.
/// </remarks>
internal static class Sliding
{
    /// <summary>The reason, if the drop has slid this far from where the run began; otherwise null.</summary>
    public static string? Judge(Case problem, Interface began, Interface shape)
    {
        if (shape is SpaceInterface inSpace)
        {
            return SpaceSliding.Judge(problem, began, inSpace);
        }

        bool seeksRest = problem.Solver.EndTime is null && problem.Domain.Geometry == Geometry.Planar;
        if (
            !seeksRest
            || shape is not SolidInterface { Ends: [var front, var rear], Curves.Count: 1 }
            || began.Contacts.Count != 2
        )
        {
            return null;
        }

        // The pull is toward greater s, or less.
        Point along = front.TangentAfter(0);
        double pull = -problem.Liquid.Gravity * shape.Volume * along.Dot(problem.Liquid.Up);
        int way = Math.Sign(pull);
        double receding = front.Chain.AngleInMotion(front.S, advancing: false);
        double advancing = front.Chain.AngleInMotion(front.S, advancing: true);
        double hold = double.CosPi(receding / 180) - double.CosPi(advancing / 180);
        if (Math.Abs(pull) <= hold || !HasAClearRun(problem, front, rear, way))
        {
            return null;
        }

        foreach (var (before, now) in began.Contacts.Zip(shape.Contacts))
        {
            if (way * along.Dot(new Point(now.X - before.X, now.Y - before.Y)) < shape.Grid.Spacing)
            {
                return null;
            }
        }

        if (hold == 0)
        {
            return "The drop slides: on a wall with one angle it does so at any tilt. Give wall.advancing and wall.receding, or set solver.end_time.";
        }

        double limit = 180 * double.AsinPi(hold / Math.Abs(problem.Liquid.Gravity * shape.Volume));
        return Invariant(
            $"The drop slides: gravity pulls it along the wall with {Math.Abs(pull):G4}, and its contact line holds {hold:G4} at most. It starts to slide at a tilt of {limit:F2}° from the level. Lower the tilt or liquid.gravity, or set solver.end_time."
        );
    }

    // Both contact points are on one flat face with no pattern, which runs on to the floor or out of the box.
    private static bool HasAClearRun(Case problem, SolidContact one, SolidContact other, int way)
    {
        Face face = one.Chain.FaceAt(one.S);
        bool isUniform = face.IsStraight && (face.Solid is not null || problem.Wall.IsUniform);
        bool endsOnTheFloor = (way > 0 ? face.End : face.Start).Y < 1e-9 * problem.Domain.Width;
        bool leavesTheBox = double.IsInfinity(one.Chain.NextBreak(one.S, way));
        return isUniform && face == other.Chain.FaceAt(other.S) && !one.Chain.IsClosed && (endsOnTheFloor || leavesTheBox);
    }
}
