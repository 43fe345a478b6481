using System.Diagnostics;

namespace WettingReference;

/// <summary>
/// One run of Algorithm 1 of Lu and Xu, "An efficient diffusion generated motion method for wetting dynamics".
/// Call <see cref="Run"/>, or <see cref="Step"/> in a loop. Use one instance on one thread at a time.
/// </summary>
public sealed class Simulation
{
    // Mixing starts afresh this often, which gives a long run places where a checkpoint needs no past.
    private const int StepsBetweenFreshStarts = 128;

    private readonly Stages stages;
    private readonly IHeatStep heatStep;
    private readonly IRedistancer redistancer;
    private readonly AndersonMixer? mixer;
    private readonly List<StepRecord> history = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double volume,
        tolerance,
        earlierSeconds;

    // The state is the diffused field φ. The distance d and the interface follow from it by steps 2 and 3.
    private Field diffused,
        distance,
        spare;

    private (Field? Diffused, int Records) freshStart;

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
        (Case, this.stages, this.earlierSeconds, volume) = (problem, stages, earlierSeconds, problem.Volume());
        Dt = Defaults.Dt(problem, volume);
        tolerance = Defaults.Tolerance(problem, volume, Dt);
        (diffused, distance, spare) = (start ?? InitialLiquid.ToField(problem), new Field(grid), new Field(grid));
        redistancer = stages.Redistancer(grid, problem.Solver);
        heatStep = stages.HeatStep(problem, grid, Dt, redistancer);
        mixer = AndersonMixer.Suits(problem) ? new AndersonMixer(problem, Dt) : null;

        // A volume that the case names is given to the initial state, even if the steps will not keep it.
        Interface = RedistanceAndCorrect(
            correctVolume: problem.Liquid.ConserveVolume || (past is null or [_] && problem.Liquid.Volume is not null)
        );
        if (start is null)
        {
            CheckInitialState();
        }

        history.AddRange(past ?? [Measure(step: 0, change: 0)]);
        Outcome = Judge();
        clock.Stop();
    }

    /// <summary>The case that is being run.</summary>
    public Case Case { get; }

    /// <summary>The time step.</summary>
    public double Dt { get; }

    /// <summary>The present signed distance. Later steps overwrite it, so copy it to keep it.</summary>
    public Field Field => distance;

    /// <summary>The present interface, with its contact points and their angles.</summary>
    public Interface Interface { get; private set; }

    /// <summary>The number, time, energy, volume and change of the latest step.</summary>
    public StepRecord Latest => history[^1];

    /// <summary>Whether the run has ended, and how.</summary>
    public Outcome Outcome { get; private set; }

    /// <summary>All that a checkpoint must hold. While mixing, it is the state from which the mixing started.</summary>
    internal (Field Diffused, IReadOnlyList<StepRecord> History, double Seconds) State =>
        mixer is null or { IsFresh: true }
            ? (diffused, history, Seconds)
            : (freshStart.Diffused!, history[..freshStart.Records], Seconds);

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
        KeepFreshStart();
        Outcome = Advance();
        if (Latest.Step % StepsBetweenFreshStarts == 0)
        {
            mixer?.Forget();
        }

        clock.Stop();
        return true;
    }

    /// <summary>A copy of the present state, which later steps leave alone.</summary>
    public Result ToResult() => new(Case, distance.Copy(), Outcome, [.. history], Dt, Seconds);

    // Algorithm 1. Three arrays take turns, so that a step allocates none.
    private Outcome Advance()
    {
        var change = new ShapeChange(Interface, Case);
        var (lastDiffused, lastDistance, next) = (diffused, distance, spare);

        // Step 1: (I − δt Δ) φ = d, with ξ ∂ₜφ + ∂ₙφ = cos θ_Y on the wall.
        heatStep.Apply(lastDistance, next);
        if (!next.IsFinite())
        {
            return Outcome.NotFinite;
        }

        double? unmixedChange = MirrorAndMix(next, change);

        // Steps 2 and 3: the same zero set with |∇d| = 1, then d − δ*, which encloses V₀ again.
        (diffused, distance, spare) = (next, lastDiffused, lastDistance);
        Interface = RedistanceAndCorrect(Case.Liquid.ConserveVolume);

        // Step 4: ‖dₖ₊₁ − dₖ‖ < TOL.
        history.Add(Measure(Latest.Step + 1, unmixedChange ?? change.Size(lastDistance, distance)));
        return Judge();
    }

    // A mixed step can be small by chance, so rest is judged by the step that the flow itself would take. That is
    // returned, or null if the run does not mix.
    private double? MirrorAndMix(Field next, ShapeChange change)
    {
        if (Case.Domain.Mirror)
        {
            next.Symmetrize();
        }

        double? unmixedChange = mixer is null ? null : change.Size(diffused, next);
        mixer?.Mix(diffused, next, Interface, change);
        return unmixedChange;
    }

    private void KeepFreshStart()
    {
        if (mixer is { IsFresh: true })
        {
            freshStart = (freshStart.Diffused ?? new Field(diffused.Grid), history.Count);
            diffused.Values.CopyTo(freshStart.Diffused.Values);
        }
    }

    private Interface RedistanceAndCorrect(bool correctVolume)
    {
        redistancer.Apply(diffused, distance);
        return correctVolume
            ? stages.CorrectVolume(distance, volume, redistancer.Traced)
            : Interface.At(distance, level: 0);
    }

    private StepRecord Measure(int step, double change) =>
        new(step, step * Dt, Interface.Energy(Case.Wall, Case.Liquid.Gravity), Interface.Volume, change);

    private Outcome Judge() =>
        !double.IsFinite(Latest.Energy + Latest.Change) ? Outcome.NotFinite
        : Interface.IsEmpty ? Outcome.Vanished
        : Interface.TouchesFarBoundary ? Outcome.ReachedFarBoundary
        : Latest.Time > Case.Solver.EndTime - (Dt / 2) ? Outcome.ReachedEndTime
        : Case.Solver.EndTime is null && Latest.Step > 0 && Latest.Change < tolerance ? Outcome.AtRest
        : Stall.Judge(Case, history) ?? (Latest.Step >= Case.Solver.MaxSteps ? Outcome.OutOfSteps : Outcome.Running);

    private void CheckInitialState()
    {
        InputException.Unless(
            !Interface.IsEmpty,
            $"The liquid is smaller than a cell, and the grid does not see it. Raise domain.cells."
        );
        InputException.Unless(
            !Interface.TouchesFarBoundary,
            $"With a volume of {volume:G6} the drop does not fit in the domain. Lower liquid.volume, or enlarge domain.size."
        );
        if (Case.Domain.Mirror)
        {
            diffused.Values.CopyTo(spare.Values);
            spare.Symmetrize();
            InputException.Unless(
                Interface.Crossings.All(at =>
                    Math.Abs(at.Sample(spare.Values) - at.Sample(diffused.Values)) < 0.01 * Case.Domain.Spacing
                ),
                $"domain.mirror needs drops that are symmetric about x = {Case.Domain.Width / 2}. Centre them, or set mirror = false."
            );
        }
    }
}
