using WettingReference.Method.Corrected;
using WettingReference.Method.Equilibrium;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Running;

/// <summary>Step 1 of the corrected scheme as the loop takes it: under step control, and on the way to rest hastened.</summary>
internal sealed class Relaxation
{
    // In the true flow a drop moves along a neutral mode no faster than it deforms. This many times faster is creep.
    private const double CreepRatio = 2;

    private readonly CorrectedState state;
    private readonly StepControl control;
    private readonly RestartableMixing? mixing;
    private readonly double dt;
    private bool startsCoarse;

    /// <param name="state">The state of the run.</param>
    /// <param name="dt">The case's δt.</param>
    /// <param name="control">Its step control.</param>
    /// <param name="isFromTheStart">Whether the state is the case's own initial one.</param>
    public Relaxation(CorrectedState state, double dt, StepControl control, bool isFromTheStart)
    {
        this.state = state;
        this.dt = dt;
        this.control = control;
        mixing = AndersonMixer.Suits(state.Case) ? new RestartableMixing(state.Case, dt) : null;
        startsCoarse = isFromTheStart && CoarseStart.Suits(state);
    }

    /// <summary>Whether the motion is slow enough for the longest steps.</summary>
    public bool IsSettled => control.IsSettled;

    /// <summary>Writes the next φ. Returns the δt that it took, and how far the flow itself changed the shape in it.</summary>
    public (double Dt, double Change) Propose(TrialStep next, int step)
    {
        Band? coarseRest = startsCoarse ? CoarseStart.Rest(state, dt) : null;
        startsCoarse = false;
        if (coarseRest is not null)
        {
            next.Field = coarseRest;
            return (dt, state.Traced.LargestGap(state.Diffused, coarseRest));
        }

        double taken = control.Diffuse(next);
        if (state.Case.Solver.EndTime is not null || !next.Field.IsFinite())
        {
            return (taken, state.Traced.LargestGap(state.Diffused, next.Field));
        }

        // A mixed step can be small by chance, so rest is judged by the step that the flow itself takes.
        var neutral = new NeutralModes(state.Cut, state.Distance, state.Case);
        double change = WithoutCreep(neutral, next.Field);
        if (control.IsSettled)
        {
            mixing?.Mix(state, (Band)next.Field, neutral, step);
        }
        else
        {
            mixing?.Interrupt();
        }

        return (taken, change);
    }

    /// <summary>The state to store in a checkpoint in place of the present one.</summary>
    public RestartState Rewind(RestartState present)
    {
        present = present with { Halvings = control.Halvings };
        return mixing is null ? present : mixing.Rewind(present);
    }

    // Returns the largest deformation.
    private double WithoutCreep(NeutralModes neutral, ILevelSet next)
    {
        double[] displacement = neutral.Displacement(state.Diffused, next);
        double[] deformation = [.. displacement];
        double[] amounts = neutral.ProjectOut(deformation);
        double change = deformation.Max(Math.Abs);
        if (displacement.Zip(deformation, (whole, part) => Math.Abs(whole - part)).Max() > CreepRatio * change)
        {
            neutral.MoveBack(next, amounts);
        }

        return change;
    }
}
