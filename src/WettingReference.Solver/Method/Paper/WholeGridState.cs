using WettingReference.Method.Corrected;

namespace WettingReference.Method.Paper;

/// <summary>A state of the paper's scheme, in either solver. Its heat step needs the field at every node.</summary>
internal abstract class WholeGridState(Case problem, Stages stages, SolidGeometry solids, double volume)
    : State(problem, stages, solids, volume)
{
    private Field diffused = new(solids.Grid);

    public override Field Diffused => diffused;

    public override Field Distance { get; } = new(solids.Grid);

    public override Field SignedDistance() => Distance;

    // The trial is left with the array of the old φ, so that a step allocates nothing the size of the grid.
    protected sealed override void TakeOver(TrialStep trial) => (diffused, trial.Field) = ((Field)trial.Field, diffused);

    protected override Interface WithoutCorrection() => Interface.At(Distance, level: 0);
}
