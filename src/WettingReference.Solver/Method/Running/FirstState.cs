using WettingReference.Method.Corrected;
using WettingReference.Problem;
using WettingReference.Shapes;

namespace WettingReference.Method.Running;

/// <summary>Step 0: a signed distance that encloses V₀. Faults that show only on the grid are refused here.</summary>
internal static class FirstState
{
    // Drops that are meant to be symmetric differ from their image by rounding. A hundredth of a cell is a real offset.
    private const double AsymmetryInCells = 0.01;

    /// <summary>Gives a state its first φ: that of a checkpoint, or the one that is given, or else that of the case's drops.</summary>
    /// <returns>A trial for the steps to use.</returns>
    public static TrialStep Begin(State state, Field? given, RestartState? past)
    {
        Case problem = state.Case;
        bool hasRange = problem.Wall.Advancing is not null;
        var trial = new TrialStep(given ?? InitialLiquid.ToField(problem))
        {
            Anchors = hasRange ? past?.Anchors : null,
        };

        // A volume that the case names is given to the initial state, even if the steps will not keep it. The corrected
        // step works from φ, so there φ itself must have it. A shift would move contact lines that should stick.
        bool isGivenAVolume = problem.Liquid.Volume is not null && (past is null || past.History.Count == 1);
        bool inflates = hasRange || given is not null;
        if (state is CorrectedState && past is null && isGivenAVolume && !inflates)
        {
            trial.Field = Shifted(state, trial.Field);
        }

        state.Accept(trial, correctsVolume: false);
        if (state is CorrectedState corrected && state.Anchors is null)
        {
            corrected.DropAnchors();
            if (past is null && isGivenAVolume && inflates)
            {
                corrected.Inflate(trial);
            }
        }

        if (problem.Liquid.HoldsVolume || isGivenAVolume)
        {
            state.CorrectVolume();
        }

        if (given is null)
        {
            Check(state, scratch: trial.Field);
        }

        return trial;
    }

    // The distance to the drops' whole outlines is smooth through the solids, so one shift gives it any volume.
    private static Field Shifted(State state, Field drops)
    {
        var distance = new Field(state.Grid);
        state.Stages.Redistancer(state.Grid, state.Case.Solver).Apply(drops, distance);
        state.Stages.CorrectVolume(distance, state.Volume, state.Solids.Trace(distance, state.Case.Liquid).Shape);
        return distance;
    }

    private static void Check(State state, Field scratch)
    {
        Case problem = state.Case;
        Interface shape = state.Interface;
        InputException.Unless(
            !shape.IsEmpty,
            $"The liquid is smaller than a cell, and the grid does not see it. Raise domain.cells."
        );
        InputException.Unless(
            !shape.TouchesFarBoundary,
            $"With a volume of {state.Volume:G6} the drop does not fit in the domain. Lower liquid.volume, or enlarge domain.size."
        );
        if (!problem.Domain.Mirror)
        {
            return;
        }

        Field symmetric = scratch;
        state.Diffused.Values.CopyTo(symmetric.Values);
        symmetric.Symmetrize();
        foreach (Crossing crossing in shape.Crossings)
        {
            double asymmetry = Math.Abs(crossing.Sample(symmetric.Values) - crossing.Sample(state.Diffused.Values));
            InputException.Unless(
                asymmetry < AsymmetryInCells * problem.Domain.Spacing,
                $"domain.mirror needs drops that are symmetric about x = {problem.Domain.Width / 2}. Centre them, or set mirror = false."
            );
        }
    }
}
