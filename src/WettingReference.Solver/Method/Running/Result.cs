using WettingReference.Method;
using WettingReference.Method.Equilibrium;

namespace WettingReference;

// What a run gives back: how step 4 ended it, a record of each step, and its last state.

/// <summary>How a run stands, or how it ended.</summary>
public enum Outcome
{
    /// <summary>It has not ended.</summary>
    Running,

    /// <summary>The shape changes by less than the tolerance in a step.</summary>
    AtRest,

    /// <summary>It has reached the case's end time.</summary>
    ReachedEndTime,

    /// <summary>It took the most steps allowed without ending.</summary>
    OutOfSteps,

    /// <summary>It gets no nearer to rest: it moves to and fro, or the grid holds it against the wall's pull.</summary>
    Stalled,

    /// <summary>No liquid is left on the grid.</summary>
    Vanished,

    /// <summary>The interface touches a side or the top of the domain, where the model does not hold.</summary>
    ReachedFarBoundary,

    /// <summary>A step gave NaN or infinity. The state is the one before it.</summary>
    NotFinite,

    /// <summary>In a sweep, the drop came to rest in the air, which ends its path.</summary>
    LeftTheWall,

    /// <summary>It has stopped in a balance that the least disturbance would upset.</summary>
    Unstable,

    /// <summary>Gravity pulls the drop along the wall harder than its contact line can hold it.</summary>
    Slides,

    /// <summary>In a sweep: the solid has cut the drop into several, so it has no one half-width.</summary>
    BrokeUp,
}

/// <summary>The measures of one step.</summary>
/// <param name="Step">The number of steps taken; 0 is the initial state.</param>
/// <param name="Time">The sum of the steps' δt. With Anderson mixing it is not the flow's time.</param>
/// <param name="Energy">The energy after the step.</param>
/// <param name="Volume">The volume after the step.</param>
/// <param name="Change">How much the step changed the shape: the length that is compared with the tolerance.</param>
public readonly record struct StepRecord(int Step, double Time, double Energy, double Volume, double Change);

/// <summary>The state of a run. It keeps its own copy of everything.</summary>
public sealed class Result
{
    internal Result(
        Case problem,
        Field field,
        Outcome outcome,
        IReadOnlyList<StepRecord> history,
        double dt,
        double seconds
    )
    {
        Case = problem;
        Field = field;
        Outcome = outcome;
        History = history;
        Dt = dt;
        Seconds = seconds;
        Interface = Stages.Standard.For(problem).Trace(problem, field);
    }

    /// <summary>The case that was run.</summary>
    public Case Case { get; }

    /// <summary>The signed distance to the interface, positive in the liquid.</summary>
    public Field Field { get; }

    /// <summary>The interface, with its volume, height, footprint and contact points.</summary>
    public Interface Interface { get; }

    /// <summary>How the run ended.</summary>
    public Outcome Outcome { get; }

    /// <summary>Whether the run reached what the case asks for: rest, or its end time.</summary>
    public bool Converged => Outcome is Outcome.AtRest or Outcome.ReachedEndTime;

    /// <summary>One record for the initial state, and one for each step.</summary>
    public IReadOnlyList<StepRecord> History { get; }

    /// <summary>The number of steps taken.</summary>
    public int Steps => History[^1].Step;

    /// <summary>The time reached.</summary>
    public double Time => History[^1].Time;

    /// <summary>The energy of the last state.</summary>
    public double Energy => History[^1].Energy;

    /// <summary>The time step. Where its error chooses it, this is the longest that was allowed.</summary>
    public double Dt { get; }

    /// <summary>The time spent solving, in seconds.</summary>
    public double Seconds { get; }

    /// <summary>
    /// With <see cref="SolverSettings.Accuracy"/>, the estimated largest distance from the true interface, and otherwise
    /// null. <see cref="Case"/> then has the cells of the finest grid.
    /// </summary>
    public double? Uncertainty { get; internal init; }

    /// <summary>Reasons not to trust this result, each with its remedy. It is empty if none is known.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => field ??= [.. Trust.Warnings(this)];
        internal init;
    }

    /// <summary>Why it is not at rest, where only the run itself could tell.</summary>
    internal string? Reason { get; init; }

    /// <summary>The same result with what has since been learnt of it. A warning goes first.</summary>
    internal Result With(double? uncertainty = null, string? warning = null, double? seconds = null) =>
        new(Case, Field, Outcome, History, Dt, seconds ?? Seconds)
        {
            Uncertainty = uncertainty ?? Uncertainty,
            Warnings = warning is null ? Warnings : [warning, .. Warnings],
        };
}
