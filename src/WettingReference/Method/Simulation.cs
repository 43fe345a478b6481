using System.Diagnostics;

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
    private readonly RestartableMixing? mixing;
    private readonly FieldRing fields;
    private readonly List<StepRecord> history = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double volume;
    private readonly double earlierSeconds;

    /// <summary>Checks the case, and sets up its initial state.</summary>
    /// <exception cref="InputException">The case is not valid.</exception>
    public Simulation(Case problem)
        : this(problem, Stages.Standard) { }

    internal Simulation(
        Case problem,
        Stages stages,
        Field? start = null,
        IReadOnlyList<StepRecord>? past = null,
        double earlierSeconds = 0
    )
    {
        problem.Validate();
        var grid = problem.Domain.ToGrid();
        Memory.Require(problem, grid);
        Case = problem;
        this.earlierSeconds = earlierSeconds;
        this.stages = stages.For(problem.Solver.Scheme);
        volume = problem.Volume();
        Dt = Defaults.Dt(problem, volume);
        fields = new FieldRing(start ?? InitialLiquid.ToField(problem));
        redistancer = this.stages.Redistancer(grid, problem.Solver);
        heatStep = this.stages.HeatStep(problem, grid, Dt, redistancer);
        stoppingRule = new StoppingRule(problem, Dt, Defaults.Tolerance(problem, volume, Dt));
        mixing = AndersonMixer.Suits(problem) ? new RestartableMixing(problem, grid, Dt) : null;

        // Step 0: a signed distance that encloses V₀. A volume that the case names is given to the initial state, even
        // if the steps will not keep it.
        bool isInitial = past is null || past.Count == 1;
        redistancer.Apply(fields.Diffused, fields.Distance);
        Interface = CorrectVolumeIf(problem.Liquid.ConserveVolume || (isInitial && problem.Liquid.Volume is not null));
        if (start is null)
        {
            FirstState.Check(problem, volume, Interface, fields);
        }

        history.AddRange(past ?? [Record(step: 0, change: 0)]);
        Outcome = stoppingRule.Judge(Interface, history);
        clock.Stop();
    }

    /// <summary>The case that is being run.</summary>
    public Case Case { get; }

    /// <summary>The time step.</summary>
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
            var present = new RestartState(fields.Diffused, history, Seconds);
            return mixing is null ? present : mixing.Rewind(present);
        }
    }

    private double Seconds => earlierSeconds + clock.Elapsed.TotalSeconds;

    /// <summary>Steps until the run ends. Look at <see cref="Result.Converged"/> to see whether it ended well.</summary>
    /// <param name="watch">Called after each step.</param>
    /// <param name="cancellation">Stops the run between two steps. It can be run on afterwards.</param>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Result Run(Action<Simulation>? watch = null, CancellationToken cancellation = default)
    {
        while (Outcome == Outcome.Running)
        {
            cancellation.ThrowIfCancellationRequested();
            Step();
            watch?.Invoke(this);
        }

        return ToResult();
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
    public Result ToResult() => new(Case, fields.Distance.Copy(), Outcome, [.. history], Dt, Seconds);

    // One turn of Algorithm 1.
    private Outcome Advance()
    {
        // Step 1: (I − δt Δ) φ = d, with ξ ∂ₜφ + ∂ₙφ = cos θ_Y on the wall.
        heatStep.Apply(fields.Distance, result: fields.Spare);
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
        double? unmixedChange = mixing?.Mix(fields, Interface, shapeChange, history);
        fields.Turn();

        // Step 2: the field with the same zero set, and |∇d| = 1.
        redistancer.Apply(fields.Diffused, result: fields.Distance);

        // Step 3: d − δ*, which encloses V₀ again.
        Interface = CorrectVolumeIf(Case.Liquid.ConserveVolume);

        // Step 4: stop if ‖dₖ₊₁ − dₖ‖ < TOL.
        double change = unmixedChange ?? shapeChange.Size(before: fields.Spare, after: fields.Distance);
        history.Add(Record(Latest.Step + 1, change));
        return stoppingRule.Judge(Interface, history);
    }

    private Interface CorrectVolumeIf(bool wanted)
    {
        if (wanted)
        {
            return stages.CorrectVolume(fields.Distance, volume, redistancer.Traced);
        }

        return Interface.At(fields.Distance, level: 0);
    }

    private StepRecord Record(int step, double change) =>
        new(step, step * Dt, Interface.Energy(Case.Wall, Case.Liquid.Gravity), Interface.Volume, change);
}
