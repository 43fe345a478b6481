using WettingReference.Method.Corrected;
using WettingReference.Method.Equilibrium;
using WettingReference.Method.Running;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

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

    /// <summary>Gravity pulls the drop along its solid harder than its contact line can hold it.</summary>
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
    internal const string OnlyTheBand =
        "The result keeps only the narrow band round its interface. Use the interface, or lower domain.cells.";

    /// <summary>A result with the level-set function that its scheme had. The corrected scheme's is cut down to its band.</summary>
    internal Result(
        Case problem,
        ILevelSet levelSet,
        Outcome outcome,
        IReadOnlyList<StepRecord> history,
        double dt,
        double seconds,
        SolidGeometry? solids = null
    )
    {
        Case = problem;
        Outcome = outcome;
        History = history;
        Dt = dt;
        Seconds = seconds;
        Solids = solids ?? SolidGeometry.Of(problem);
        LevelSet = problem.Solver.HasPapersHeatStep ? levelSet : StoredBand.Trimmed(levelSet);
        WholeField = LevelSet as Field;
        Interface = WholeField is null ? Cut!.Shape : Interface.At(WholeField, level: 0);
    }

    /// <summary>The case that was run.</summary>
    public Case Case { get; }

    /// <summary>The signed distance to the interface, positive in the liquid.</summary>
    /// <remarks>The corrected scheme keeps only a narrow band, and makes the whole field when it is first asked for.</remarks>
    /// <exception cref="InputException">The grid has over 4096² cells, so that only the band fits.</exception>
    public Field Field
    {
        get
        {
            Grid.RequireRoomForAField(OnlyTheBand);
            return WholeField ??= Solids.Redistancer(Cut, (Band)LevelSet).WholeField();
        }
    }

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

    /// <summary>The liquid's pressure at height 0 over the vapour's, divided by the surface tension. NaN if there is no liquid.</summary>
    /// <remarks>It is the mean of κ + gravity · height over the interface of the largest body.</remarks>
    public double Pressure => Bodies.Count > 0 ? Bodies[0].Pressure : double.NaN;

    /// <summary>The liquid's force on the flat wall and on each solid.</summary>
    public Forces Forces => field ??= Balance?.Forces ?? NoForces();

    /// <summary>Each connected part of the liquid, the largest first.</summary>
    public IReadOnlyList<LiquidBody> Bodies =>
        field ??= Balance is null ? [] : new LiquidBodies(Cut.Shape, LevelSet, Solids).Measure(Cut, Balance, Case.Liquid);

    /// <summary>How far the state is from equilibrium. They are NaN if there is no liquid.</summary>
    public Residuals Residuals => Balance?.Residuals ?? new Residuals(double.NaN, double.NaN, double.NaN);

    /// <summary>For each solid, the radius to which the solver has rounded its edges in 3D. It is null if there are none.</summary>
    public IReadOnlyList<double?> Roundings =>
        [.. Case.Solids.Select(solid => Grid.Is3D ? solid.RoundingOn(Case.Domain) : null)];

    /// <summary>Each change of topology on the way to this state, in order.</summary>
    public IReadOnlyList<TopologyEvent> Events { get; internal init; } = [];

    /// <summary>Reasons not to trust this result, each with its remedy. It is empty if none is known.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => field ??= [.. RunWarnings.Of(this)];
        internal init;
    }

    /// <summary>Why it is not quite at rest, where only the run itself could tell.</summary>
    internal string? Reason { get; init; }

    internal Grid Grid => Solids.Grid;

    /// <summary><see cref="Field"/>, if it has been made or was stored.</summary>
    internal Field? WholeField { get; set; }

    /// <summary>Why there can be no <see cref="Field"/>, or null.</summary>
    internal string? WhyNoField => Grid.WhyNoWholeField is string why ? $"{why} {OnlyTheBand}" : null;

    /// <summary>The field as the scheme itself had it, smooth past each contact point.</summary>
    internal ILevelSet LevelSet { get; }

    internal SolidGeometry Solids { get; }

    /// <summary>The interface as the corrected scheme measures it, whichever scheme has made it.</summary>
    internal ICutInterface Cut => field ??= Solids.Trace(LevelSet, Case.Liquid);

    /// <summary>It is null if there is no interface.</summary>
    internal Balance? Balance =>
        Cut.Shape.IsEmpty
            ? null
            : field ??= new Balance(Case, Cut, LevelSet) { IsAtRest = Outcome == Outcome.AtRest && LevelSet is Band };

    private PointTree Vertices => field ??= new PointTree([.. Interface.Samples]);

    /// <summary>The same result with what has since been learnt of it. A warning goes first.</summary>
    internal Result With(double? uncertainty = null, string? warning = null, double? seconds = null) =>
        new(Case, LevelSet, Outcome, History, Dt, seconds ?? Seconds, Solids)
        {
            Uncertainty = uncertainty ?? Uncertainty,
            Events = Events,
            Warnings = warning is null ? Warnings : [warning, .. Warnings],
        };

    /// <summary>The signed distance of a point, from the scheme's own field. Outside its band that is only a rough one.</summary>
    internal double DistanceAt(Point3 point)
    {
        double value = LevelSet.ValueAt(point);
        return double.IsFinite(value) ? value : Math.CopySign(Vertices.Nearest(point, 1)[0].Distance, value);
    }

    private Forces NoForces() => new(Grid.Listed(default), [.. Case.Solids.Select(_ => Grid.Listed(default))]);
}
