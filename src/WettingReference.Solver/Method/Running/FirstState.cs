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
    public static TrialStep Begin(State state, ILevelSet? given, RestartState? past)
    {
        Case problem = state.Case;
        bool hasRange = problem.Wall.Advancing is not null;
        // A volume that the case names is given to the initial state, even if the steps will not keep it. The corrected
        // step works from φ, so there φ itself must have it. A shift would move contact lines that should stick.
        bool isGivenAVolume = problem.Liquid.Volume is not null && (past is null || past.History.Count == 1);
        bool inflates = hasRange || given is not null;
        ILevelSet start = given ?? Drops(state, withTheVolume: isGivenAVolume && !inflates);
        var trial = new TrialStep(start) { Anchors = hasRange ? past?.Anchors : null };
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
            Check(state);
        }

        return trial;
    }

    private static ILevelSet Drops(State state, bool withTheVolume)
    {
        if (state is not CorrectedState)
        {
            return InitialLiquid.ToField(state.Case);
        }

        return withTheVolume ? InitialBand.WithTheVolume(state) : InitialBand.Of(state.Case);
    }

    private static void Check(State state)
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

        ILevelSet symmetric = state.Diffused.Copy();
        symmetric.Symmetrize();
        foreach (Crossing crossing in shape.Crossings)
        {
            double asymmetry = Math.Abs(crossing.Sample(symmetric) - crossing.Sample(state.Diffused));
            InputException.Unless(
                asymmetry < AsymmetryInCells * problem.Domain.Spacing,
                $"domain.mirror needs drops that are symmetric about x = {problem.Domain.Width / 2}. Centre them, or set mirror = false."
            );
        }
    }
}
