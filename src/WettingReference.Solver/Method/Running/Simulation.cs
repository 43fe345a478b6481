using System.Diagnostics;
using WettingReference.Method;
using WettingReference.Method.Corrected;
using WettingReference.Method.Equilibrium;
using WettingReference.Method.Paper;
using WettingReference.Method.Running;
using WettingReference.Shapes;

namespace WettingReference;

/// <summary>
/// One run of Algorithm 1 of Lu and Xu, "An efficient diffusion generated motion method for wetting dynamics".
/// Call <see cref="Run"/>, or <see cref="Step"/> in a loop. Use one instance on one thread at a time.
/// </summary>
public sealed class Simulation
{
    private readonly TrialStep next;
    private readonly StoppingRule stoppingRule;
    private readonly Relaxation? relaxation;
    private readonly Sliding? sliding;
    private readonly TopologyLog topology;
    private readonly List<StepRecord> history = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double earlierSeconds;
    private Field? signedDistance;
    private string? reason;
    private Result? concluded;

    /// <summary>Checks the case, and sets up its initial state.</summary>
    /// <exception cref="InputException">The case is not valid.</exception>
    public Simulation(Case problem)
        : this(problem, Stages.Standard) { }

    /// <param name="problem">The case.</param>
    /// <param name="stages">The stages of a step.</param>
    /// <param name="start">The first φ, in place of the case's drops. The run takes it over.</param>
    /// <param name="past">The rest of a checkpoint.</param>
    /// <param name="bias">See <see cref="StepControl.Bias"/>.</param>
    /// <param name="solids">The case's geometry, if another run has built it already.</param>
    internal Simulation(
        Case problem,
        Stages stages,
        ILevelSet? start = null,
        RestartState? past = null,
        double bias = 0,
        SolidGeometry? solids = null
    )
    {
        problem.Validate();
        problem.RefuseWhatTheSolverLacks();
        Memory.Require(problem, problem.Domain.ToGrid());

        Case = problem;
        earlierSeconds = past?.Seconds ?? 0;
        solids ??= SolidGeometry.Of(problem);
        State = State.For(problem, stages, solids, InitialBand.Volume(problem, solids));
        Dt = Defaults.Dt(problem, State.Volume);
        stoppingRule = new StoppingRule(problem, Dt, Defaults.Tolerance(problem, State.Volume, Dt));
        next = FirstState.Begin(State, start, past);
        history.AddRange(past?.History ?? [Record(step: 0, time: 0, change: 0)]);
        topology = new TopologyLog(State, past?.Events ?? []);
        if (State is CorrectedState corrected)
        {
            var control = new StepControl(corrected, Dt) { Bias = bias, Halvings = past?.Halvings ?? 0 };
            relaxation = new Relaxation(
                corrected,
                Dt,
                control,
                isFromTheStart: start is null || past?.History.Count == 1
            );
            sliding = new Sliding(corrected);
        }

        Outcome = Judge();
        clock.Stop();
    }

    /// <summary>The case that is being run.</summary>
    public Case Case { get; }

    /// <summary>The time step. Where its error chooses it, this is the longest that is allowed.</summary>
    public double Dt { get; }

    /// <summary>The present signed distance. Later steps may overwrite it, so copy it to keep it.</summary>
    /// <exception cref="InputException">The grid has over 4096² cells, so that only a narrow band fits.</exception>
    public Field Field => signedDistance ??= State.SignedDistance();

    /// <summary>The present interface, with its contact points and their angles.</summary>
    public Interface Interface => State.Interface;

    /// <summary>The number, time, energy, volume and change of the latest step.</summary>
    public StepRecord Latest => history[^1];

    /// <summary>Whether the run has ended, and how.</summary>
    public Outcome Outcome { get; private set; }

    internal State State { get; }

    /// <summary>All that a checkpoint must hold. While mixing, it is the state from which the mixing started.</summary>
    internal RestartState Restart
    {
        get
        {
            var present = new RestartState(
                State.Diffused,
                history,
                Seconds,
                Halvings: 0,
                State.Anchors,
                topology.Events
            );
            return relaxation is null ? present : relaxation.Rewind(present);
        }
    }

    /// <summary>Whether the motion is slow enough for the longest steps.</summary>
    internal bool IsSettled => relaxation?.IsSettled ?? true;

    private double Seconds => earlierSeconds + clock.Elapsed.TotalSeconds;

    /// <summary>Steps until the run ends. Look at <see cref="Result.Converged"/> to see whether it ended well.</summary>
    /// <param name="watch">Called after each step.</param>
    /// <param name="cancellation">Stops the run between two steps. It can be run on afterwards.</param>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Result Run(Action<Simulation>? watch = null, CancellationToken cancellation = default)
    {
        StepToTheEnd(watch, cancellation);
        return Conclude(watch, cancellation);
    }

    /// <summary>Takes one step. Returns false, and does nothing, if the run had already ended.</summary>
    public bool Step()
    {
        if (Outcome != Outcome.Running)
        {
            return false;
        }

        clock.Start();
        Outcome = Advance();
        clock.Stop();
        return true;
    }

    /// <summary>A copy of the present state, which later steps leave alone.</summary>
    /// <remarks>
    /// Once the run has ended, the further runs that its result needs are made here: those that test a close outcome,
    /// and the finer grids of <see cref="SolverSettings.Accuracy"/>.
    /// </remarks>
    public Result ToResult() => Outcome == Outcome.Running ? Snapshot() : Conclude(null, CancellationToken.None);

    /// <summary>Steps until the run ends, and makes no further runs.</summary>
    internal Result RunOnItsOwnGrid(Action<Simulation>? watch, CancellationToken cancellation)
    {
        StepToTheEnd(watch, cancellation);
        return Snapshot();
    }

    private void StepToTheEnd(Action<Simulation>? watch, CancellationToken cancellation)
    {
        while (Outcome == Outcome.Running)
        {
            cancellation.ThrowIfCancellationRequested();
            Step();
            watch?.Invoke(this);
        }
    }

    // One turn of Algorithm 1.
    private Outcome Advance()
    {
        // Step 1: the heat step. The corrected scheme may choose its own δt, and knows at once how far the shape moves.
        int step = Latest.Step + 1;
        double time = step * Dt;
        double change = 0;
        PaperChange? papersChange = null;
        if (relaxation is null)
        {
            papersChange = new PaperChange(State);
            State.Diffuse(Dt, next);
        }
        else
        {
            (double dt, change) = relaxation.Propose(next, step);
            time = Case.Solver.EndTime is null ? Latest.Time + dt : time;
        }

        if (!next.Field.IsFinite())
        {
            return Outcome.NotFinite;
        }

        // Steps 2 and 3: the signed distance to the same zero set, shifted so that it encloses V₀ again.
        State.Accept(next, correctsVolume: Case.Liquid.HoldsVolume);
        signedDistance = null;
        topology.Observe(State, time);

        // Step 4: stop if ‖dₖ₊₁ − dₖ‖ < TOL.
        history.Add(Record(step, time, papersChange?.To(State.Distance) ?? change));
        return Judge();
    }

    private Outcome Judge()
    {
        double gridsError = State is CorrectedState corrected ? corrected.RedistancingError : 0;
        (Outcome outcome, reason) = stoppingRule.Judge(Interface, history, gridsError);
        if (outcome == Outcome.AtRest)
        {
            (outcome, string? fault) = EquilibriumTest.Judge(State, Dt);
            reason = fault ?? reason;
        }
        else if (outcome == Outcome.Running && sliding?.Judge((CorrectedState)State) is string why)
        {
            outcome = Outcome.Slides;
            reason = why;
        }

        return outcome;
    }

    private Result Snapshot() =>
        new(Case, State.Distance.Copy(), Outcome, [.. history], Dt, Seconds, State.Solids)
        {
            Reason = reason,
            Events = [.. topology.Events],
        };

    private Result Conclude(Action<Simulation>? watch, CancellationToken cancellation) =>
        concluded ??= Conclusion.Of(Snapshot(), State.Stages, watch, cancellation);

    private StepRecord Record(int step, double time, double change) =>
        new(step, time, Interface.EnergyOf(Case.Liquid, State.Solids.Wall), Interface.Volume, change);
}
