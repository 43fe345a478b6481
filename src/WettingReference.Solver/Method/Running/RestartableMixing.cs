using WettingReference.Method.Corrected;
using WettingReference.Method.Equilibrium;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Running;

/// <summary>Anderson mixing, and the latest state from which a checkpoint can repeat it exactly.</summary>
/// <remarks>
/// A mixed step depends on up to eight earlier ones, which a checkpoint does not store. It stores the state at which
/// the mixer last had no past, and the resumed run takes the same steps again from there.
/// </remarks>
internal sealed class RestartableMixing(Case problem, double dt)
{
    // The past is dropped this often, which bounds the steps that a resumed run must take again.
    private const int StepsBetweenFreshStarts = 128;

    private readonly AndersonMixer mixer = new(problem, dt);
    private Band? freshStart;
    private int recordsAtFreshStart;

    /// <summary>Improves the φ of the step with this number, in place.</summary>
    public void Mix(CorrectedState state, Band next, NeutralModes neutral, int step)
    {
        if (mixer.IsFresh)
        {
            freshStart = state.Diffused;
            recordsAtFreshStart = step;
        }

        mixer.Mix(state.Diffused, next, state.Cut, neutral);
        state.LimitToTheLandings(next);
        if (step % StepsBetweenFreshStarts == 0)
        {
            mixer.Forget();
        }
    }

    /// <summary>Drops the past, since a step was taken that is not of its kind.</summary>
    public void Interrupt() => mixer.Forget();

    /// <summary>The state to store in place of the present one.</summary>
    public RestartState Rewind(RestartState present)
    {
        if (mixer.IsFresh)
        {
            return present;
        }

        // Only the longest steps are mixed.
        return present with
        {
            Halvings = 0,
            Diffused = freshStart!,
            History = [.. present.History.Take(recordsAtFreshStart)],
            Events = [.. present.Events.Where(change => change.Time <= present.History[recordsAtFreshStart - 1].Time)],
        };
    }
}

/// <summary>All that a checkpoint must hold of a run.</summary>
internal sealed record RestartState(
    ILevelSet Diffused,
    IReadOnlyList<StepRecord> History,
    double Seconds,
    int Halvings,
    double[]? Anchors,
    IReadOnlyList<TopologyEvent> Events
);
