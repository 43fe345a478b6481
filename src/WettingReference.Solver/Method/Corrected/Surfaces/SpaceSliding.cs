using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Running;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary><see cref="Sliding"/> in 3D: a drop on the tilted flat wall that gravity pulls harder than its line can hold.</summary>
/// <remarks>
/// Gravity pulls along x with g V sin t. The contact line holds with −∮ cos θ nₓ ds, which for a footprint of width W
/// across the slope is at most W (cos θ_receding − cos θ_advancing) (Furmidge's bound). The width depends on the way, so
/// the bound alone decides nothing: the run is stopped only once the rear too has come loose, and followed the front.
/// </remarks>
internal static class SpaceSliding
{
    // A drop that only changes its shape may draw in its rear. One whose rear has gone this share of its radius has left.
    private const double GoneInRadii = 0.25;

    /// <summary>The reason, if the drop has slid this far from where the run began; otherwise null.</summary>
    public static string? Judge(Case problem, Interface began, SpaceInterface shape)
    {
        bool nothingLiesAhead = problem.IsDropsOnTheWall && problem.Wall.IsUniform;
        double pull = -problem.Liquid.Gravity * shape.Volume * problem.Liquid.Up.X;
        if (problem.Solver.EndTime is not null || !nothingLiesAhead || pull == 0)
        {
            return null;
        }

        if (!began.IsOneDropOnTheWall || !shape.IsOneDropOnTheWall)
        {
            return null;
        }

        Wall wall = problem.Wall;
        double range =
            double.CosPi((wall.Receding ?? wall.Angle) / 180) - double.CosPi((wall.Advancing ?? wall.Angle) / 180);
        double hold = shape.Footprint[1].Length * range;
        double movedAtMin = Math.Sign(pull) * (shape.Footprint[0].Min - began.Footprint[0].Min);
        double movedAtMax = Math.Sign(pull) * (shape.Footprint[0].Max - began.Footprint[0].Max);
        double radius = Defaults.Radius(Geometry.ThreeD, shape.Volume);
        if (Math.Abs(pull) <= hold || Math.Min(movedAtMin, movedAtMax) < GoneInRadii * radius)
        {
            return null;
        }

        double limit = 180 * double.AsinPi(hold / Math.Abs(problem.Liquid.Gravity * shape.Volume));
        string remedy =
            hold > 0 ? "Lower the tilt or liquid.gravity" : "Give wall.advancing and wall.receding to hold it";
        return Invariant(
            $"The drop slides: gravity pulls it along the wall with {Math.Abs(pull):G4}, and its contact line holds {hold:G4} at most. A drop of this width slides at any tilt over {limit:F1}°. {remedy}, or set solver.end_time."
        );
    }
}
