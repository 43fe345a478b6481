using System.Diagnostics;
using WettingReference.Method;
using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Equilibrium;
using WettingReference.Method.Running;

namespace WettingReference;

/// <summary>
/// One run of Algorithm 1 of Lu and Xu, "An efficient diffusion generated motion method for wetting dynamics".
/// Call <see cref="Run"/>, or <see cref="Step"/> in a loop. Use one instance on one thread at a time.
/// </summary>
public sealed class Simulation
{
    private readonly Stages stages;
    private readonly IHeatStep heatStep;
    private readonly IRedistancer redistancer;
    private readonly StoppingRule stoppingRule;
    private readonly StepControl? control;
    private readonly RestartableMixing? mixing;
    private readonly FieldRing fields;
    private readonly List<StepRecord> history = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double volume;
    private readonly double earlierSeconds;
    private readonly Interface first;
    private readonly bool startsCoarse;
    private string? reason;
    private Result? concluded;

    /// <summary>Checks the case, and sets up its initial state.</summary>
    /// <exception cref="InputException">The case is not valid.</exception>
    public Simulation(Case problem)
        : this(problem, Stages.Standard) { }

    internal Simulation(Case problem, Stages stages, Field? start = null, RestartState? past = null, double bias = 0)
    {
        problem.Validate();
        problem.RefuseWhatTheSolverLacks();
        var grid = problem.Domain.ToGrid();
        Memory.Require(problem, grid);
        Case = problem;
        earlierSeconds = past?.Seconds ?? 0;
        this.stages = stages.For(problem);
        volume = problem.Volume();
        Dt = Defaults.Dt(problem, volume);
        fields = new FieldRing(start ?? this.stages.Start(problem));
        redistancer = this.stages.Redistancer(grid, problem.Solver, Stages.LoadOf(problem, grid));
        heatStep = this.stages.HeatStep(problem, grid, Dt, redistancer);
        stoppingRule = new StoppingRule(problem, Dt, Defaults.Tolerance(problem, volume, Dt));
        if (StepControl.Suits(problem))
        {
            control = new StepControl(problem, this.stages, redistancer, Dt, volume)
            {
                Bias = bias,
                Halvings = past?.Halvings ?? 0,
            };
        }

        mixing = AndersonMixer.Suits(problem) ? new RestartableMixing(problem, grid, Dt) : null;

        // Step 0: a signed distance that encloses V₀. A volume that the case names is given to the initial state, even
        // if the steps will not keep it.
        bool isInitial = past is null || past.History.Count == 1;
        redistancer.Apply(fields.Diffused, fields.Distance);
        Interface = CorrectVolumeIf(problem.Liquid.HoldsVolume || (isInitial && problem.Liquid.Volume is not null));
        if (start is null)
        {
            FirstState.Check(problem, volume, Interface, fields);
        }

        first = Interface;

        // A start that is given is near rest already, unless it is a checkpoint's.
        startsCoarse = (start is null || past is not null) && CoarseStart.Suits(problem, volume);
        this.stages.Anchors?.Begin(Interface, past?.Anchors);
        history.AddRange(past?.History ?? [Record(step: 0, time: 0, change: 0)]);
        Outcome = Judge();
        clock.Stop();
    }

    /// <summary>The case that is being run.</summary>
    public Case Case { get; }

    /// <summary>The time step. Where its error chooses it, this is the longest that is allowed.</summary>
    public double Dt { get; }

    /// <summary>The present signed distance. Later steps overwrite it, so copy it to keep it.</summary>
    public Field Field => fields.Distance;

    /// <summary>The present interface, with its contact points and their angles.</summary>
    public Interface Interface { get; private set; }

    /// <summary>The number, time, energy, volume and change of the latest step.</summary>
    public StepRecord Latest => history[^1];

    /// <summary>Whether the run has ended, and how.</summary>
    public Outcome Outcome { get; private set; }

    /// <summary>All that a checkpoint must hold. While mixing, it is the state from which the mixing started.</summary>
    internal RestartState State
    {
        get
        {
            var present = new RestartState(
                fields.Diffused,
                history,
                Seconds,
                control?.Halvings ?? 0,
                stages.Anchors?.Stored
            );
            return mixing is null ? present : mixing.Rewind(present);
        }
    }

    /// <summary>Whether the motion is slow enough for the longest steps.</summary>
    internal bool IsSettled => control?.IsSettled ?? true;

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
        // Step 1: (I − δt Δ) φ = d, with ξ ∂ₜφ + ∂ₙφ = cos θ_Y on the wall.
        double time = (Latest.Step + 1) * Dt;
        Field? coarseRest = startsCoarse && Latest.Step == 0 ? CoarseStart.Rest(Case, volume, stages) : null;
        if (coarseRest is not null)
        {
            // Not in the algorithm: in 3D the first step may be a leap to the state at rest on a coarser grid.
            coarseRest.Values.CopyTo(fields.Spare.Values);
        }
        else if (control is null)
        {
            heatStep.Apply(fields.Distance, result: fields.Spare);
        }
        else
        {
            time = Latest.Time + control.Step(fields, Interface);
        }

        if (!fields.Spare.IsFinite())
        {
            return Outcome.NotFinite;
        }

        // Two options that the algorithm does not have: keep the drop symmetric, and hasten it to rest.
        if (Case.Domain.Mirror)
        {
            fields.Spare.Symmetrize();
        }

        var shapeChange = new ShapeChange(Interface, Case);
        double? unmixedChange = null;
        if (IsSettled && coarseRest is null)
        {
            unmixedChange = mixing?.Mix(fields, Interface, shapeChange, history);
        }
        else
        {
            mixing?.Interrupt();
        }

        fields.Turn();

        // Step 2: the field with the same zero set, and |∇d| = 1.
        redistancer.Apply(fields.Diffused, result: fields.Distance);

        // Step 3: d − δ*, which encloses V₀ again.
        Interface = CorrectVolumeIf(Case.Liquid.HoldsVolume);
        if (control?.IsSettled != true)
        {
            stages.Anchors?.Follow(Interface);
        }

        // Step 4: stop if ‖dₖ₊₁ − dₖ‖ < TOL.
        double change = unmixedChange ?? shapeChange.Size(before: fields.Spare, after: fields.Distance);
        history.Add(Record(Latest.Step + 1, time, change));
        return Judge();
    }

    private Outcome Judge()
    {
        Outcome outcome = stoppingRule.Judge(Interface, history);
        if (outcome == Outcome.AtRest)
        {
            (outcome, reason) = Stability.Judge(Case, stages, fields.Diffused, Interface, Dt);
        }
        else if (outcome == Outcome.Running && Sliding.Judge(Case, first, Interface) is string why)
        {
            outcome = Outcome.Slides;
            reason = why;
        }

        return outcome;
    }

    private Result Snapshot() =>
        new(Case, fields.Distance.Copy(), Outcome, [.. history], Dt, Seconds) { Reason = reason };

    private Result Conclude(Action<Simulation>? watch, CancellationToken cancellation) =>
        concluded ??= Conclusion.Of(Snapshot(), stages, watch, cancellation);

    private Interface CorrectVolumeIf(bool wanted)
    {
        if (wanted)
        {
            return stages.CorrectVolume(fields.Distance, volume, redistancer.Traced);
        }

        return stages.Trace(Case, fields.Distance);
    }

    private StepRecord Record(int step, double time, double change) =>
        new(step, time, Interface.EnergyIn(Case), Interface.Volume, change);
}
