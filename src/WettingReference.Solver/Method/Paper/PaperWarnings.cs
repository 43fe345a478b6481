using WettingReference.Method.Running;

namespace WettingReference.Method.Paper;

/// <summary>The warnings of errors that only the paper's heat step makes.</summary>
internal static class PaperWarnings
{
    private const double LargestBiasInDegrees = 4;

    // The far condition's effect on the interface decays as exp(−gap/√δt).
    private const double SafeGapInDiffusionLengths = 4;

    // The cubic that places a crossing takes two nodes on each side of it.
    private const double SafeGapInCells = 2;

    public static string?[] Of(Result result) =>
        [Clearance(result), FrictionBias(result.Case), HalfOrderBias(result), NarrowStripes(result.Case, result.Dt)];

    // Step 1 moves the contact point against friction, and step 3 moves it back without.
    private static string? FrictionBias(Case problem) =>
        problem.Wall.Friction > 0 && problem.Liquid.ConserveVolume
            ? "With friction, the paper's scheme tends to cos θ = cos θ_Y + ξκ, and not to Young's angle. Set wall.friction = 0, or use scheme = \"corrected\"."
            : null;

    /// <summary>The paper's scheme errs in cos θ by about κ √δt cos²θ, and gravity adds a term of the same order.</summary>
    private static string? HalfOrderBias(Result result)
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
        if (result.Converged && degrees > LargestBiasInDegrees)
        {
            return Invariant(
                $"At this angle and time step the paper's scheme may bias the drop by some {degrees:F0}°, which falls only as √dt. Lower solver.dt, or use scheme = \"corrected\"."
            );
        }

        return null;
    }

    // Each edge is blurred over √δt to either side, so narrower stripes lose their contrast.
    private static string? NarrowStripes(Case problem, double dt)
    {
        double narrowest = problem.Wall.NarrowestStripe(problem.Domain.Width);
        if (narrowest < 4 * Math.Sqrt(dt))
        {
            return Invariant(
                $"A stripe is {narrowest:G3} wide, but the paper's scheme blurs each edge over about 2√dt = {2 * Math.Sqrt(dt):G3}, so the drop will slip early. Lower solver.dt to {narrowest * narrowest / 16:G2}, or use scheme = \"corrected\"."
            );
        }

        return null;
    }

    private static string? Clearance(Result result)
    {
        Grid grid = result.Grid;
        double gap = GapToFarBoundary(result.Interface, grid);
        double needed = Math.Max(SafeGapInCells * grid.Spacing, SafeGapInDiffusionLengths * Math.Sqrt(result.Dt));
        if (gap < needed)
        {
            return Invariant(
                $"The interface is {gap:G3} from the far boundary, which disturbs it within {needed:G3}. Enlarge domain.size, or lower solver.dt."
            );
        }

        return null;
    }

    private static double GapToFarBoundary(Interface shape, Grid grid)
    {
        int[] cells = grid.Cells;
        double gap = double.PositiveInfinity;
        foreach (var box in shape.Pieces)
        {
            for (int axis = 0; axis < box.Length; axis++)
            {
                gap = Math.Min(gap, (cells[axis] * grid.Spacing) - box[axis].Max);

                // The height starts at the wall, and a radius at the axis. Neither is a far boundary.
                bool isHeight = axis == cells.Length - 1;
                if (!isHeight && grid.Geometry != Geometry.Axisymmetric)
                {
                    gap = Math.Min(gap, box[axis].Min);
                }
            }
        }

        return gap;
    }
}
