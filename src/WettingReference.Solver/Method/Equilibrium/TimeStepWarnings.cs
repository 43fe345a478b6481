using WettingReference.Method.Corrected;
using WettingReference.Method.Running;

namespace WettingReference.Method.Equilibrium;

/// <summary>The tests of <see cref="RunWarnings"/> that compare δt with the drop, the grid and the wall's pattern.</summary>
internal static class TimeStepWarnings
{
    /// <summary>δt must lie between h²/100 and R²/8.</summary>
    public static string? OutOfScale(Result result)
    {
        SolverSettings settings = result.Case.Solver;
        double h = result.Grid.Spacing;
        double radius = Defaults.Radius(result.Case.Domain.Geometry, result.History[0].Volume);
        bool errorFollowsDt = settings.HasPapersHeatStep || settings.EndTime is not null;
        if (errorFollowsDt && result.Dt > radius * radius / 8 * (1 + Rounding.Relative))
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

        return null;
    }

    /// <summary>The corrected scheme finds every edge, but the error of a step can carry a contact line over a thin stripe.</summary>
    public static string? NarrowStripes(Case problem)
    {
        // In 3D the contact law knows no edges, and looks for them in strides.
        double cells =
            problem.Domain.Geometry == Geometry.ThreeD ? ContactLaw.StrideInCells : StepControl.ToleranceInCells;
        double narrowest = problem.Wall.NarrowestStripe(problem.Domain.Width);
        if (narrowest < cells * problem.Domain.Spacing)
        {
            return Invariant(
                $"A stripe is only {narrowest:G3} wide, and a contact point may have hopped over it. Raise domain.cells."
            );
        }

        return null;
    }
}
