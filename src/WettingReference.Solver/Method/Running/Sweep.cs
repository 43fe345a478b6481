using System.Diagnostics;
using WettingReference.Method;
using WettingReference.Method.Corrected;
using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Running;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference;

/// <summary>
/// Traces contact angle hysteresis, as in section 6.2 of the paper: change the volume a little, relax, and repeat,
/// first growing and then shrinking. Each path starts from the cap that is at rest at its first half-width.
/// </summary>
public sealed class Sweep
{
    // A state keeps about this many points of its interface at most, for drawing.
    private const int DrawnPoints = 96;

    // Step 3 cannot enclose a volume that fills the domain.
    private const double LargestShareOfDomain = 0.99;

    private readonly Stages stages;
    private readonly SolidGeometry solids;
    private readonly List<SweepPoint> advancing;
    private readonly List<SweepPoint> receding;
    private readonly List<string> warnings;
    private ILevelSet? distance;
    private double seconds;

    /// <summary>Checks the case. Its drops, if it has any, are not used.</summary>
    /// <exception cref="InputException">The case is not valid, or has no <see cref="Case.Sweep"/>.</exception>
    public Sweep(Case problem)
        : this(problem, Stages.Standard) { }

    internal Sweep(Case problem, Stages stages, SweepResult? past = null, ILevelSet? distance = null)
    {
        problem.Validate();
        InputException.Unless(
            problem.Sweep is not null,
            $"The case has no [sweep] table. Add one, such as: half_widths = [0.05, 0.35]."
        );
        InputException.Unless(
            problem.Domain.Geometry != Geometry.ThreeD,
            $"A sweep must be planar or axisymmetric, since it follows one half-width."
        );
        InputException.Unless(
            problem.Solver.EndTime is null && problem.Liquid.ConserveVolume && problem.Liquid.Volume is null,
            $"A sweep sets the volume and relaxes to rest. Remove solver.end_time, liquid.volume and liquid.conserve_volume."
        );
        InputException.Unless(
            problem.Solver.Accuracy is null,
            $"A sweep keeps to one grid. Remove solver.accuracy, and compare sweeps at two values of domain.cells."
        );
        InputException.Unless(
            problem.Liquid.Level is null && !problem.SidesAreWalls,
            $"A sweep changes the volume of one drop. Remove liquid.level, domain.sides and any layer."
        );
        problem.RefuseWhatTheSolverLacks();
        Case = problem;
        this.stages = stages;
        solids = SolidGeometry.Of(problem);
        this.distance = distance;

        // A sweep that is resumed starts with copies of what it had found.
        seconds = past?.Seconds ?? 0;
        advancing = [.. past?.Advancing ?? []];
        receding = [.. past?.Receding ?? []];
        warnings = [.. past?.Warnings ?? []];
        foreach (bool isAdvancing in new[] { true, false })
        {
            InputException.Unless(
                problem.Sweep!.HalfWidths[0] >= problem.Domain.Spacing,
                $"sweep.half_widths starts below one cell, {problem.Domain.Spacing:G4}. Raise it, or raise domain.cells."
            );

            // A start that cannot be made is refused now, and not after the first path.
            _ = First(isAdvancing);
        }
    }

    /// <summary>The case that is being swept.</summary>
    public Case Case { get; }

    /// <summary>The state found last, or null before the first.</summary>
    public SweepPoint? Latest => receding.LastOrDefault() ?? advancing.LastOrDefault();

    /// <summary>The signed distance of the latest state. With the loop so far, it is all that a checkpoint needs.</summary>
    internal ILevelSet? Distance => distance;

    /// <summary>Traces the rest of the loop.</summary>
    /// <param name="watch">Called after each volume.</param>
    /// <param name="cancellation">Abandons the volume in hand. The sweep can be run on afterwards.</param>
    /// <exception cref="OperationCanceledException">The sweep was cancelled.</exception>
    public SweepResult Run(Action<Sweep>? watch = null, CancellationToken cancellation = default)
    {
        while (Step(cancellation))
        {
            watch?.Invoke(this);
        }

        return ToResult();
    }

    /// <summary>Relaxes the next volume. Returns false, and does nothing, if the loop is complete.</summary>
    public bool Step(CancellationToken cancellation = default)
    {
        bool isAdvancing = !HasEnded(advancing, isAdvancing: true);
        var path = isAdvancing ? advancing : receding;
        if (HasEnded(path, isAdvancing))
        {
            return false;
        }

        var clock = Stopwatch.StartNew();
        Simulation relaxation = path.Count == 0 ? First(isAdvancing) : Next(path[^1], isAdvancing);
        Result result = relaxation.RunOnItsOwnGrid(watch: null, cancellation);
        path.Add(Measure(result));
        AddNewWarnings(result, isAdvancing);
        distance = result.LevelSet;
        seconds += clock.Elapsed.TotalSeconds;
        return true;
    }

    /// <summary>The loop so far.</summary>
    public SweepResult ToResult() => new(Case, [.. advancing], [.. receding], [.. warnings], seconds);

    internal static bool HasArrived(Case problem, IReadOnlyList<SweepPoint> path, bool advancing)
    {
        if (path.Count == 0)
        {
            return false;
        }

        double reached = path[^1].HalfWidth;
        var limits = problem.Sweep!.HalfWidths;
        return advancing ? reached >= limits[1] : reached <= limits[0];
    }

    // A state that is merely not at rest is marked, and the path goes on. One that is no longer a drop on the wall ends it.
    private bool HasEnded(List<SweepPoint> path, bool isAdvancing)
    {
        if (path.Count == 0)
        {
            return false;
        }

        SweepPoint last = path[^1];
        bool canGoOn = last.Outcome is Outcome.AtRest or Outcome.OutOfSteps or Outcome.Stalled or Outcome.Unstable;
        return HasArrived(Case, path, isAdvancing) || !canGoOn || last.HalfWidth == 0;
    }

    private SweepPoint Measure(Result result)
    {
        // The plain solver holds its polygon's area, which is a little less than that of the arcs measured here. Were
        // the next volume reckoned from the arcs, a sweep in small steps would never recede.
        Interface shape = result.Interface;
        double volume = Case.Solver.Scheme == Scheme.Plain ? result.Case.Volume() : shape.Volume;
        double meanAngle = shape.Contacts.Count > 0 ? shape.Contacts.Average(contact => contact.Angle) : double.NaN;

        // Against a rough solid's own tangent the angle is Young's. The one that shows hysteresis is the apparent one.
        if (Case.Solids.Count > 0 && shape.Curves.MaxBy(curve => curve.Length) is Curve outer)
        {
            double atStart = Contact.AngleOf(outer.StartTangent.X, outer.StartTangent.Y);
            double atEnd =
                outer.EndsAt == Boundary.Axis ? atStart : Contact.AngleOf(outer.EndTangent.X, -outer.EndTangent.Y);
            meanAngle = (atStart + atEnd) / 2;
        }

        Outcome outcome = result.Outcome;
        if (result.Converged && shape.Footprint.Count == 0)
        {
            outcome = Outcome.LeftTheWall;
        }
        else if (shape is CutCurves { IsSeveralDrops: true })
        {
            outcome = Outcome.BrokeUp;
        }

        return new SweepPoint(
            volume,
            shape.HalfWidth,
            CenterOf(shape),
            meanAngle,
            shape.CapAngle ?? double.NaN,
            result.Energy,
            result.Steps,
            outcome,
            ThinnedOutline(shape)
        );
    }

    private double CenterOf(Interface shape)
    {
        if (Case.Domain.Geometry == Geometry.Axisymmetric)
        {
            return 0;
        }

        return shape.Footprint.Count == 1 ? shape.Footprint[0].Middle : double.NaN;
    }

    // Points of the interface at an even stride, and the last.
    private static IReadOnlyList<Point> ThinnedOutline(Interface shape)
    {
        List<Point> points = [.. shape.Curves.SelectMany(curve => curve.Points)];
        int stride = 1 + (points.Count / DrawnPoints);
        return [.. points.Where((_, k) => k % stride == 0 || k == points.Count - 1)];
    }

    // One warning of each kind is enough.
    private void AddNewWarnings(Result result, bool isAdvancing)
    {
        string direction = isAdvancing ? "advancing" : "receding";
        string[] own = Latest!.Outcome == Outcome.BrokeUp ? [CorrectedSweep.BreakUp] : [];
        foreach (string warning in own.Concat(result.Warnings))
        {
            string placed = Invariant($"From volume {result.Interface.Volume:G4}, {direction}: {warning}");
            if (!warnings.Exists(earlier => KindOf(earlier) == KindOf(placed)))
            {
                warnings.Add(placed);
            }
        }
    }

    // Kinds differ in more than their numbers, so the small letters after the first colon tell them apart.
    private static string KindOf(string warning)
    {
        string message = warning[warning.IndexOf(':', StringComparison.Ordinal)..];
        return string.Concat(message.Where(char.IsAsciiLetterLower));
    }

    // On an edge either angle would be at rest. Take the one on the side that the path comes from.
    private Simulation First(bool isAdvancing)
    {
        double halfWidth = Case.Sweep!.HalfWidths[isAdvancing ? 0 : 1];
        double clearOfAnEdge = halfWidth * (isAdvancing ? 1 - Rounding.Relative : 1 + Rounding.Relative);
        if (Case.Solver.Scheme == Scheme.Corrected)
        {
            var (start, volume) = CorrectedSweep.FirstCap(Case, (CurveSolids)solids, clearOfAnEdge, isAdvancing);
            return From(start, volume);
        }

        double center = Case.Domain.MiddleOfTheWall[0];
        var cap = new Cap
        {
            Center = [center],
            HalfWidth = halfWidth,
            Angle = Case.Wall.AngleAt(center + clearOfAnEdge),
        };
        cap.Validate(Case.Domain, "cap that starts a path of the sweep");
        return new Simulation(Case with { Drops = [cap] }, stages);
    }

    private Simulation Next(SweepPoint last, bool isAdvancing)
    {
        // The step in volume scales with the drop. A shrinking drop keeps at least half of what it has.
        int dimension = Case.Domain.Geometry == Geometry.Planar ? 2 : 3;
        double change = Case.Sweep!.VolumeStep * Math.Pow(last.HalfWidth, dimension);
        double volume = isAdvancing
            ? Math.Min(last.Volume + change, LargestShareOfDomain * Case.Domain.Capacity)
            : Math.Max(last.Volume - change, last.Volume / 2);
        return From(distance!.Copy(), volume);
    }

    // The paper's scheme brings a state to its new volume by step 3, and the corrected one with its contact points held.
    private Simulation From(ILevelSet start, double volume) =>
        new(Case with { Drops = [], Liquid = Case.Liquid with { Volume = volume } }, stages, start, solids: solids);
}
