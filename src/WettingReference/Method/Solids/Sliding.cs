namespace WettingReference;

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

        // Nothing may lie ahead that could stop it.
        Point along = front.TangentAfter(0);
        double pull = -problem.Liquid.Gravity * shape.Volume * along.Dot(problem.Liquid.Up);
        int way = Math.Sign(pull);
        SolidContact last = way > 0 ? rear : front;
        Face face = last.Chain.FaceAt(last.S);
        bool isUniform = face.IsStraight && (face.Solid is not null || problem.Wall.IsUniform);
        Point faceEnd = way > 0 ? face.End : face.Start;
        bool bothAreOnIt = face == front.Chain.FaceAt(front.S) && face == rear.Chain.FaceAt(rear.S);
        bool endsInPlainView =
            !last.Chain.IsClosed
            && (
                faceEnd.Y < 1e-9 * shape.Grid.Width
                || double.IsInfinity(last.Chain.NextBreak(last.S, way == 0 ? 1 : way))
            );
        if (way == 0 || !isUniform || !bothAreOnIt || !endsInPlainView)
        {
            return null;
        }

        double hold =
            double.CosPi(last.Chain.AngleInMotion(last.S, advancing: false) / 180)
            - double.CosPi(last.Chain.AngleInMotion(last.S, advancing: true) / 180);
        double Moved(int index) =>
            way
            * along.Dot(
                new Point(
                    shape.Contacts[index].X - began.Contacts[index].X,
                    shape.Contacts[index].Y - began.Contacts[index].Y
                )
            );
        if (Math.Abs(pull) <= hold || Math.Min(Moved(0), Moved(1)) < shape.Grid.Spacing)
        {
            return null;
        }

        if (hold == 0)
        {
            return "The drop slides: on a wall with one angle it does so at any tilt. Give wall.advancing and wall.receding, or set solver.end_time.";
        }

        double limit = 180 * double.AsinPi(hold / Math.Abs(problem.Liquid.Gravity * shape.Volume));
        return Invariant(
            $"The drop slides: gravity pulls it along the wall with {Math.Abs(pull):G4}, and its contact line holds {hold:G4} at most. It starts to slide at a tilt of {limit:F2}°. Lower the tilt or liquid.gravity, or set solver.end_time."
        );
    }
}
