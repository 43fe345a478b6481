using WettingReference.Method.Corrected;
using WettingReference.Method.Running;

namespace WettingReference.Method.Equilibrium;

/// <summary>The last part of step 4: a state that has stopped moving is at rest only if it is in balance, and stable.</summary>
/// <remarks>
/// A weak force can be held by the grid, and a flow that starts symmetric can end on a saddle. So the state itself is
/// tested, in the same way for every scheme, geometry and solid:
///
/// 1. The Young–Laplace equation and Young's law must hold. <see cref="Imbalance"/> warns if they do not.
/// 2. The net force along each rigid-body mode must vanish or change its sign nearby, and then push back.
/// 3. Any other small disturbance must not grow, which <see cref="Stability"/> tests.
/// </remarks>
internal static class EquilibriumTest
{
    private const double LargestAngleResidualInDegrees = 5;

    // The residual of the pressure is a speed. Above this share of the natural speed 1/R, an interface is not at rest.
    private const double LargestPressureResidual = 0.01;

    // The net force is taken at so many shifts to either side.
    private const int Shifts = 4;

    /// <summary>The outcome of a run that has stopped moving, with its reason if that is not rest.</summary>
    public static (Outcome Outcome, string? Reason) Judge(State state, double dt)
    {
        Case problem = state.Case;
        ICutInterface cut = state is CorrectedState corrected
            ? corrected.Cut
            : state.Solids.Trace(state.Distance, problem.Liquid);
        if (cut.Shape.IsEmpty)
        {
            return (Outcome.AtRest, null);
        }

        // The corrected scheme pins on an edge exactly, and in 3D nearly. The paper's stops within its blur of the edge.
        double step = (problem.Solver.HasPapersHeatStep ? Blur(problem, dt) : state.Grid.Spacing / 2) / Shifts;
        bool isPushedAway = false;
        foreach (var (mode, force) in new Balance(problem, cut, state.Distance).NetForces())
        {
            foreach (int way in new[] { 1, -1 })
            {
                if (Enumerable.Range(-Shifts, (2 * Shifts) + 1).All(k => force.Drive(k * step, way) > 0))
                {
                    return Driven(state, mode.Times(way), force, way);
                }
            }

            isPushedAway |= force.Drive(step, way: 1) > 0 && force.Drive(-step, way: -1) > 0;
        }

        // On a footprint of a few cells it is the grid that would be tested. Such a drop has its own warning.
        bool isSeveral = cut.Shape.Pieces.Count > 1;
        bool canBeTested = isSeveral || Resolution.Warning(problem, state.Interface) is null;
        if (!canBeTested || !((isPushedAway && !problem.Solver.HasPapersHeatStep) || Stability.Grows(state, cut, dt)))
        {
            return (Outcome.AtRest, null);
        }

        string how = isSeveral
            ? "the drops share one volume, and the least difference would move it from one to another"
            : "the least disturbance would grow";
        return (
            Outcome.Unstable,
            $"The liquid is in an exact balance, which is unstable: {how}. Start it off that balance, or set solver.end_time."
        );
    }

    /// <summary>A warning if a result at rest does not meet Young's law or the Young–Laplace equation.</summary>
    public static string? Imbalance(Result result)
    {
        Case problem = result.Case;
        bool isPapers = problem.Solver.HasPapersHeatStep;
        if (result.Outcome != Outcome.AtRest || result.Balance is not Balance balance)
        {
            return null;
        }

        var (residual, angle, offered) = balance.WorstAngle(
            isPapers ? Blur(problem, result.Dt) : 2 * problem.Domain.Spacing
        );
        if (residual > LargestAngleResidualInDegrees && !(isPapers && problem.Wall.Friction > 0))
        {
            string more = isPapers ? " and lower solver.dt, or use scheme = \"corrected\"" : "";
            return Invariant(
                $"The drop rests at {angle:F1}° where the wall asks for {offered:F1}°. Raise domain.cells{more}."
            );
        }

        // The step is δt times the residual as the scheme itself measures it, with the jitter of the grid averaged out.
        double speed = result.History[^1].Change / result.Dt;
        double radius = Defaults.Radius(problem.Domain.Geometry, result.History[0].Volume);
        if (problem.Solver.Tolerance is not null && speed > LargestPressureResidual / radius)
        {
            return Invariant(
                $"The tolerance was met while the interface still moved at a speed of {speed:G2}. Lower solver.tolerance."
            );
        }

        return null;
    }

    // The paper's scheme blurs the wall's pattern over a few √δt.
    private static double Blur(Case problem, double dt) => Math.Max(2 * problem.Domain.Spacing, 3 * Math.Sqrt(dt));

    private static (Outcome, string) Driven(State state, RigidMode mode, NetForce force, int way)
    {
        double weight = way * force.Weight(shift: 0);
        if (weight > Math.Max(0, way * force.Traction(shift: 0, way)))
        {
            return (Outcome.Slides, Sliding.Reason(state, weight, hold: -way * force.Traction(shift: 0, way)));
        }

        Point3 velocity = mode.At(mode.Origin);
        int axis = Enumerable.Range(0, 3).MaxBy(index => Math.Abs(velocity[index]));
        string orCorrect = state.Case.Solver.HasPapersHeatStep ? ", or use scheme = \"corrected\"" : "";
        return (
            Outcome.Stalled,
            $"The drop has stopped, but is not at rest: the wall still pulls it toward {Endings.Direction(axis, velocity[axis])}, too weakly to move it over this grid. Start it further that way, or raise domain.cells{orCorrect}."
        );
    }
}
