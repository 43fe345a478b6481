namespace WettingReference;

/// <summary>The time step and the tolerance of a run. The defaults scale with the problem, so units do not matter.</summary>
internal static class Defaults
{
    /// <summary>The radius of the half disc or the hemisphere of this volume.</summary>
    public static double Radius(Geometry geometry, double volume) =>
        geometry == Geometry.Planar ? Math.Sqrt(2 * volume / Math.PI) : Math.Cbrt(1.5 * volume / Math.PI);

    /// <summary>The δt up to which the corrected scheme stops a contact point on a stripe of this width.</summary>
    public static double LongestStepOver(double stripe) => 9 * stripe * stripe;

    public static double Dt(Case problem, double volume)
    {
        // Where δt sets the error, it is Rh/4, as in the paper's tables. Where it does not, in the corrected scheme
        // at rest, it is as large as the drop's shape can follow. Gravity is explicit, so δt |gravity| stays below 1.
        var settings = problem.Solver;
        double radius = Radius(problem.Domain.Geometry, volume);
        double dt = radius * problem.Domain.Spacing / 4;
        if (settings is { Scheme: Scheme.Corrected, EndTime: null })
        {
            // With several drops, the smallest has to be followed.
            double smallest =
                problem.Drops.Count > 1
                    ? Radius(problem.Domain.Geometry, problem.Drops.Min(drop => drop.Volume(problem.Domain)))
                    : radius;
            dt = Math.Max(
                dt,
                Math.Min(
                    Math.Pow(Math.Min(radius, smallest), 2) / 8,
                    LongestStepOver(problem.Wall.NarrowestStripe(problem.Domain.Width))
                )
            );
        }

        dt = settings.Dt ?? Math.Min(dt, 0.25 / Math.Abs(problem.Liquid.Gravity));

        // Shortened, if need be, so that a whole number of steps ends exactly at the end time.
        return settings.EndTime is { } end ? end / Math.Ceiling(end / dt * (1 - 1e-9)) : dt;
    }

    public static double Tolerance(Case problem, double volume, double dt)
    {
        // The paper's 1e-10, for its radius of 0.25. A tiny δt makes every change small, so the bound then shrinks with
        // it: at rest the interface moves at under a millionth of the natural speed 1/R. With mixing, errors reach 1e-9
        // and a further digit costs two steps, so the bound is lower.
        double radius = Radius(problem.Domain.Geometry, volume),
            tolerance = Math.Min(4e-10 * radius, 1e-6 * dt / radius);

        // In 3D a step has small jumps, where far nodes change their nearest seed. They are far larger where a contact
        // line turns sharply at an edge of the pattern. Both bounds lie above the jumps and well below the grid's error.
        return problem.Solver.Tolerance
            ?? (
                problem.Domain.Geometry != Geometry.ThreeD ? tolerance / (AndersonMixer.Suits(problem) ? 20 : 1)
                : problem.Wall.HasEdges ? 0.04 * problem.Domain.Spacing * Math.Min(0.125, dt / (radius * radius))
                : 2500 * tolerance
            );
    }
}
