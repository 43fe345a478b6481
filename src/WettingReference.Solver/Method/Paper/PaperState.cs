using WettingReference.Method.Corrected;

namespace WettingReference.Method.Paper;

/// <summary>The paper's scheme: the heat step on the whole grid, and the distance to the interface and its tangents.</summary>
internal sealed class PaperState(Case problem, Stages stages, SolidGeometry solids, double volume)
    : WholeGridState(problem, stages, solids, volume)
{
    private readonly IRedistancer redistancer = stages.Redistancer(solids.Grid, problem.Solver);

    // The scheme keeps one δt throughout, so its linear solver is prepared once.
    private HeatStep? heatStep;

    protected override void HeatStep(double dt, TrialStep result)
    {
        // (I − δt Δ) φ = d, with ξ ∂ₜφ + ∂ₙφ = cos θ_Y on the wall.
        heatStep ??= Stages.PapersHeatStep(Grid, Case.Wall, dt, Case.Solver, Case.Liquid.Gravity);
        heatStep.Apply(Distance, source: null, (Field)result.Field);
    }

    protected override Interface? MeasureDistance()
    {
        redistancer.Apply(Diffused, Distance);
        return redistancer.Traced;
    }

    protected override Interface ShiftToTheVolume(Interface? traced) => Stages.CorrectVolume(Distance, Volume, traced);
}
