namespace WettingReference.Method.Running;

/// <summary>Before the first step, chooses δt for step 1 and TOL for step 4, where the case does not give them.</summary>
/// <remarks>Both scale with the problem, so units do not matter. R is the drop's <see cref="Radius"/>, and h a cell.</remarks>
internal static class Defaults
{
    // Gravity is explicit, so δt |gravity| must stay well below 1.
    private const double LargestGravityStep = 0.25;

    // The paper's TOL of 1e-10, for its radius of 0.25.
    private const double ToleranceInRadii = 4e-10;

    // At rest the interface moves at under this share of the natural speed 1/R.
    private const double RestingShare = 1e-6;

    // For one drop errors reach 1e-11, and with mixing a further digit costs two steps, so the bound is this much lower.
    private const double TighterWithMixing = 200;

    // In 3D a step has small jumps, where far nodes change their nearest seed. This bound lies above the jumps.
    private const double LooserIn3D = 2500;

    // The corrected scheme's error in 3D, and its jumps, fall as R (h/R)⁴. The bound stays under this share of that.
    private const double ShareOfTheErrorIn3D = 0.02;

    /// <summary>The radius of the half disc or the hemisphere of this volume.</summary>
    public static double Radius(Geometry geometry, double volume) =>
        geometry == Geometry.Planar ? Math.Sqrt(2 * volume / Math.PI) : Math.Cbrt(1.5 * volume / Math.PI);

    public static double Dt(Case problem, double volume)
    {
        double dt = problem.Solver.Dt ?? DefaultDt(problem, volume);
        if (problem.Solver.EndTime is not double endTime)
        {
            return dt;
        }

        // Shortened, if need be, so that a whole number of steps ends exactly at the end time. Rounding must not add one.
        double steps = Math.Ceiling(endTime / dt * (1 - Rounding.Relative));
        return endTime / steps;
    }

    public static double Tolerance(Case problem, double volume, double dt)
    {
        if (problem.Solver.Tolerance is double given)
        {
            return given;
        }

        // A tiny δt makes every change small, so the bound then shrinks with it.
        double radius = Radius(problem.Domain.Geometry, volume);
        double tolerance = Math.Min(ToleranceInRadii * radius, RestingShare * dt / radius);
        if (problem.Domain.Geometry != Geometry.ThreeD)
        {
            return AndersonMixer.Suits(problem) && problem.Drops.Count == 1 ? tolerance / TighterWithMixing : tolerance;
        }

        double belowTheError = ShareOfTheErrorIn3D * radius * Math.Pow(problem.Domain.Spacing / radius, 4);
        return Math.Min(
            LooserIn3D * tolerance,
            problem.Solver.HasPapersHeatStep ? double.PositiveInfinity : belowTheError
        );
    }

    private static double DefaultDt(Case problem, double volume)
    {
        // Where δt sets the error, it is Rh/4, as in the paper's tables.
        double radius = Radius(problem.Domain.Geometry, volume);
        double dt = radius * problem.Domain.Spacing / 4;

        // The corrected scheme's state at rest does not depend on δt, so a run to rest takes longer steps.
        if (problem.Solver.Scheme == Scheme.Corrected && problem.Solver.EndTime is null)
        {
            dt = Math.Max(dt, LongestStepToRest(problem, radius));
        }

        return Math.Min(dt, LargestGravityStep / Math.Abs(problem.Liquid.Gravity));
    }

    // As long as the smallest drop's shape can follow, R²/8. Near a barrier, StepControl shortens it.
    private static double LongestStepToRest(Case problem, double radius)
    {
        double smallestRadius = radius;
        if (problem.Drops.Count > 1)
        {
            double smallestVolume = problem.Drops.Min(drop => drop.Volume(problem.Domain));
            smallestRadius = Math.Min(radius, Radius(problem.Domain.Geometry, smallestVolume));
        }

        return Math.Pow(smallestRadius, 2) / 8;
    }
}
