namespace WettingReference;

/// <summary>The time step and the tolerance of a run. The defaults scale with the problem, so units do not matter.</summary>
internal static class Defaults
{
    /// <summary>The radius of the half disc or the hemisphere of this volume.</summary>
    public static double Radius(Geometry geometry, double volume) =>
        geometry == Geometry.Planar ? Math.Sqrt(2 * volume / Math.PI) : Math.Cbrt(1.5 * volume / Math.PI);

    public static double Dt(Case problem, double volume)
    {
        // Where δt sets the error, it is Rh/4, as in the paper's tables. Where it does not, in the corrected scheme
        // at rest, it is as large as the drop's shape can follow. Gravity is explicit, so δt |gravity| stays below 1.
        var settings = problem.Solver;
        double radius = Radius(problem.Domain.Geometry, volume);
        bool onlyTheEndMatters = settings.Scheme == Scheme.Corrected && settings.EndTime is null;
        double dt = settings.Dt ?? Math.Min(
            onlyTheEndMatters ? radius * radius / 8 : radius * problem.Domain.Spacing / 4,
            0.25 / Math.Abs(problem.Liquid.Gravity));

        // Shortened, if need be, so that a whole number of steps ends exactly at the end time.
        return settings.EndTime is { } end ? end / Math.Ceiling(end / dt * (1 - 1e-9)) : dt;
    }

    // The paper's 1e-10, for its radius of 0.25. A tiny δt makes every change small, so the bound then shrinks with
    // it: at rest the interface moves at under a millionth of the natural speed 1/R. In 3D the step has jumps
    // of about 1e-7 R, where far nodes change their nearest seed, so the bound is 1e-6 R, still far below the grid's error.
    public static double Tolerance(Case problem, double volume, double dt)
    {
        double radius = Radius(problem.Domain.Geometry, volume);
        double looser = problem.Domain.Geometry == Geometry.ThreeD ? 2500 : 1;
        return problem.Solver.Tolerance ?? (looser * Math.Min(4e-10 * radius, 1e-6 * dt / radius));
    }
}
