using WettingReference.Method.Running;

namespace WettingReference.Method.Equilibrium;

/// <summary>The tests of <see cref="Trust"/> that compare δt with the drop, the grid and the wall's pattern.</summary>
internal static class TimeStepWarnings
{
    // A δt that equals its bound but for rounding passes.
    private const double RoundingMargin = 1 + 1e-9;

    // Above this share of the natural speed 1/R, an interface is not at rest, whatever the user's tolerance.
    private const double MovingShare = 0.01;

    private const double LargestBiasInDegrees = 4;

    /// <summary>δt must lie between h²/100 and R²/8, and must not be so short that a moving drop meets the tolerance.</summary>
    public static string? OutOfScale(Result result)
    {
        SolverSettings settings = result.Case.Solver;
        double h = result.Field.Grid.Spacing;
        double radius = Defaults.Radius(result.Case.Domain.Geometry, result.History[0].Volume);
        bool errorFollowsDt = settings.HasPapersHeatStep || settings.EndTime is not null;
        if (errorFollowsDt && result.Dt > radius * radius / 8 * RoundingMargin)
        {
            return Invariant(
                $"One step diffuses over √dt = {Math.Sqrt(result.Dt):G3}, which is not small beside the drop's radius of {radius:G3}. Lower solver.dt."
            );
        }

        if (result.Dt < h * h / 100)
        {
            return Invariant(
                $"solver.dt is under h²/100 = {h * h / 100:G3}, so the small shifts of redistancing may outweigh the motion. Raise solver.dt."
            );
        }

        bool metUsersTolerance = result.Outcome == Outcome.AtRest && settings.Tolerance is not null;
        if (metUsersTolerance && result.History[^1].Change > MovingShare * result.Dt / radius)
        {
            return Invariant(
                $"The tolerance was met while the interface still moved at a speed of {result.History[^1].Change / result.Dt:G2}. Lower solver.tolerance."
            );
        }

        return null;
    }

    /// <summary>The paper's scheme errs in cos θ by about κ √δt cos²θ, and gravity adds a term of the same order.</summary>
    public static string? HalfOrderBias(Result result)
    {
        Case problem = result.Case;
        double radius = Defaults.Radius(problem.Domain.Geometry, result.Interface.Volume);
        double curvature = (problem.Domain.Geometry == Geometry.Planar ? 1 : 2) / radius;
        var (sine, cosine) = double.SinCosPi((result.Interface.CapAngle ?? 90) / 180);

        // An error in cos θ is one in θ times sin θ. A flat cap's curvature falls with sin θ too, so only a steep
        // one's angle is the more sensitive for it.
        double fromCurvature = curvature * cosine * cosine / (cosine > 0 ? 1 : sine);
        double fromGravity = Math.Abs(problem.Liquid.Gravity) * radius / 4;
        double degrees = double.RadiansToDegrees(Math.Sqrt(result.Dt) * (fromCurvature + fromGravity));
        if (problem.Solver.HasPapersHeatStep && result.Converged && degrees > LargestBiasInDegrees)
        {
            return Invariant(
                $"At this angle and time step the paper's scheme may bias the drop by some {degrees:F0}°, which falls only as √dt. Lower solver.dt, or use scheme = \"corrected\"."
            );
        }

        return null;
    }

    public static string? NarrowStripes(Case problem, double dt)
    {
        // The paper's scheme blurs each edge over √δt to either side, so narrower stripes lose their contrast.
        double narrowest = problem.Wall.NarrowestStripe(problem.Domain.Width);
        if (problem.Solver.HasPapersHeatStep && narrowest < 4 * Math.Sqrt(dt))
        {
            return Invariant(
                $"A stripe is {narrowest:G3} wide, but the paper's scheme blurs each edge over about 2√dt = {2 * Math.Sqrt(dt):G3}, so the drop will slip early. Lower solver.dt to {narrowest * narrowest / 16:G2}, or use scheme = \"corrected\"."
            );
        }

        // The corrected one sees every edge, but one step can carry a contact point a little past where it aims.
        // It stops on a stripe that is at least √δt / 3 wide.
        double shortestStep = StepControl.Suits(problem) ? Math.Min(dt, StepControl.Shortest(problem)) : dt;
        if (narrowest < Math.Sqrt(shortestStep) / 3)
        {
            return Invariant(
                $"A stripe is only {narrowest:G3} wide, and a contact point may have hopped over it. Lower solver.dt to {8 * narrowest * narrowest:G2}, or raise domain.cells."
            );
        }

        return null;
    }
}
