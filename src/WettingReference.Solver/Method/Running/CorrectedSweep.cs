using WettingReference.Method.Corrected.Curves;
using WettingReference.Problem.Solids;
using WettingReference.Shapes.Bands;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Running;

/// <summary>What a <see cref="Sweep"/> by the corrected scheme needs of the solid: where each path starts, and where it slips.</summary>
internal static class CorrectedSweep
{
    public const string BreakUp =
        "The drop has touched the solid away from its contact line and broken up, so the path ends. A drop does so wherever it recedes over a face that is steeper than Young's angle. Make such faces less steep, or keep sweep.half_widths clear of them.";

    // On a rough solid about half of the caps in balance are unstable. This share of the volume tips one the right way.
    private const double Tip = 0.005;

    /// <summary>The cap in the middle that is in balance at a half-width, with the solid wet all the way beneath it.</summary>
    /// <remarks>It has the angle that the other path leaves, so that it first sticks.</remarks>
    public static (Band Start, double Volume) FirstCap(
        Case problem,
        CurveSolids solid,
        double halfWidth,
        bool isAdvancing
    )
    {
        double center = problem.Domain.MiddleOfTheWall[0];
        var (chain, s) = solid.Boundary.Topmost(center + halfWidth);
        double angle = double.DegreesToRadians(AngleToTheLevel(chain, s, !isAdvancing));
        double radius = halfWidth / Math.Sin(angle);
        var middle = new Point(center, chain.At(s).Y - (radius * Math.Cos(angle)));
        var circle = Band.Of(solid.Grid, place => radius - (place.InPlane - middle).Length);

        // Lower down, the circle may come out of the solid again. Only its top is the drop.
        Curve? top = solid.Trace(circle, problem.Liquid).Shape.Curves.MaxBy(curve => curve.Reach(new Point(0, 1)));
        InputException.Unless(
            radius > 0 && top is { StartsAt: Boundary.Solid, EndsAt: Boundary.Solid or Boundary.Axis },
            $"No cap of half-width {halfWidth:G4} in the middle of the solid has Young's angle and fits in the box. Change sweep.half_widths, or enlarge domain.size."
        );
        var shape = new CutCurves(solid, circle, level: 0, [top!], load: null);
        Band start = new CutCurveRedistancer(shape, circle).AsTheOnlyLiquid();
        double tip = chain.FaceAt(s).Solid is null ? 0 : Tip;
        return (start, shape.Volume * (isAdvancing ? 1 + tip : 1 - tip));
    }

    /// <summary>By how many degrees the contact line was out of balance, at the least, on its way between two states.</summary>
    /// <remarks>A drop that runs down a step has the same angle after it as before, so the states alone show no slip.</remarks>
    public static double Imbalance(SolidBoundary solid, SweepPoint before, SweepPoint after, bool advancing)
    {
        // Without a slip, the angle on the way is between those of the two states.
        var passed = Interval.Around([before.Angle, after.Angle]);
        double from = before.Center + before.HalfWidth;
        double to = after.Center + after.HalfWidth;
        double most = 0;
        bool hasMoved = Math.Abs(to - from) > 1e-3 * before.HalfWidth && after.Outcome == Outcome.AtRest;
        for (int k = 1; k < 32 && hasMoved; k++)
        {
            var (chain, s) = solid.Topmost(double.Lerp(from, to, k / 32.0));
            double balanced = AngleToTheLevel(chain, s, advancing);
            most = Math.Max(most, advancing ? passed.Min - balanced : balanced - passed.Max);
        }

        return most;
    }

    // Where the solid rises at the angle α, an interface in balance meets the level at θ_Y − α. This is in degrees.
    private static double AngleToTheLevel(SolidChain chain, double s, bool advancing) =>
        chain.AngleInMotion(s, advancing) - double.RadiansToDegrees(Math.Atan2(chain.Tangent(s).Y, chain.Tangent(s).X));
}
