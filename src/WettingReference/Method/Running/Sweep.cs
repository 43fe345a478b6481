using System.Diagnostics;

namespace WettingReference;

/// <summary>
/// Traces contact angle hysteresis, as in section 6.2 of the paper: change the volume a little, relax, and repeat,
/// first growing and then shrinking. Each path starts from the cap that is at rest at its first half-width.
/// </summary>
public sealed class Sweep
{
    private const int ProfilePoints = 96;

    private readonly Stages stages;
    private readonly List<SweepPoint> advancing,
        receding;
    private readonly List<string> warnings;
    private Field? distance;
    private double seconds;

    /// <summary>Checks the case. Its drops, if it has any, are not used.</summary>
    /// <exception cref="InputException">The case is not valid, or has no <see cref="Case.Sweep"/>.</exception>
    public Sweep(Case problem)
        : this(problem, Stages.Standard) { }

    internal Sweep(Case problem, Stages stages, SweepResult? past = null, Field? distance = null)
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
            problem is { Solver.EndTime: null, Liquid: { ConserveVolume: true, Volume: null } },
            $"A sweep sets the volume and relaxes to rest. Remove solver.end_time, liquid.volume and liquid.conserve_volume."
        );
        (Case, this.stages, this.distance, seconds) = (problem, stages, distance, past?.Seconds ?? 0);
        (advancing, receding, warnings) = (
            [.. past?.Advancing ?? []],
            [.. past?.Receding ?? []],
            [.. past?.Warnings ?? []]
        );
        foreach (bool isAdvancing in new[] { true, false })
        {
            var start = Start(isAdvancing);
            start.Drops[0].Validate(problem.Domain, "cap that starts a path of the sweep");
            InputException.Unless(
                ((Cap)start.Drops[0]).HalfWidth >= problem.Domain.Spacing,
                $"sweep.half_widths starts below one cell, {problem.Domain.Spacing:G4}. Raise it, or raise domain.cells."
            );
        }
    }

    /// <summary>The case that is being swept.</summary>
    public Case Case { get; }

    /// <summary>The state found last, or null before the first.</summary>
    public SweepPoint? Latest => receding.LastOrDefault() ?? advancing.LastOrDefault();

    /// <summary>The signed distance of the latest state. With the loop so far, it is all that a checkpoint needs.</summary>
    internal Field? Distance => distance;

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
        var result = (path.Count == 0 ? new Simulation(Start(isAdvancing), stages) : Next(path[^1], isAdvancing)).Run(
            null,
            cancellation
        );
        var shape = result.Interface;
        var points = shape.Curves.SelectMany(curve => curve.Points).ToList();

        // The plain solver holds its polygon's area, which is a little less than that of the arcs measured here. Were
        // the next volume reckoned from the arcs, a sweep in small steps would never recede.
        double volume = Case.Solver.Scheme == Scheme.Plain ? result.Case.Volume() : shape.Volume;
        path.Add(
            new SweepPoint(
                volume,
                shape.HalfWidth,
                Case.Domain.Geometry == Geometry.Axisymmetric ? 0
                    : shape.Footprint is [var extent] ? extent.Middle
                    : double.NaN,
                shape.Contacts.Select(contact => contact.Angle).DefaultIfEmpty(double.NaN).Average(),
                shape.CapAngle ?? double.NaN,
                result.Energy,
                result.Steps,
                result.Converged && shape.Footprint.Count == 0 ? Outcome.LeftTheWall : result.Outcome,
                [.. points.Where((_, k) => k % (1 + (points.Count / ProfilePoints)) == 0 || k == points.Count - 1)]
            )
        );

        // One warning of each kind is enough, and the kinds differ in more than their numbers.
        static string Kind(string warning) =>
            string.Concat(warning[warning.IndexOf(':', StringComparison.Ordinal)..].Where(char.IsAsciiLetterLower));
        warnings.AddRange(
            result
                .Warnings.Select(warning =>
                    Invariant($"From volume {shape.Volume:G4}, {(isAdvancing ? "advancing" : "receding")}: {warning}")
                )
                .Where(warning => !warnings.Exists(earlier => Kind(earlier) == Kind(warning)))
        );
        (distance, seconds) = (result.Field, seconds + clock.Elapsed.TotalSeconds);
        return true;
    }

    /// <summary>The loop so far.</summary>
    public SweepResult ToResult() => new(Case, [.. advancing], [.. receding], [.. warnings], seconds);

    internal static bool HasArrived(Case problem, IReadOnlyList<SweepPoint> path, bool advancing) =>
        path is [.., var last]
        && (
            advancing ? last.HalfWidth >= problem.Sweep!.HalfWidths[1] : last.HalfWidth <= problem.Sweep!.HalfWidths[0]
        );

    // A state that is merely not at rest is marked, and the path goes on. One that is no longer a drop on the wall ends it.
    private bool HasEnded(List<SweepPoint> path, bool isAdvancing) =>
        HasArrived(Case, path, isAdvancing)
        || (
            path is [.., var last]
            && (last.Outcome is not (Outcome.AtRest or Outcome.OutOfSteps or Outcome.Stalled) || last.HalfWidth == 0)
        );

    // On an edge either angle would be at rest. Take the one on the side that the path comes from.
    private Case Start(bool isAdvancing)
    {
        double halfWidth = Case.Sweep!.HalfWidths[isAdvancing ? 0 : 1];
        double center = Case.Domain.Geometry == Geometry.Axisymmetric ? 0 : Case.Domain.Width / 2;
        double angle = Case.Wall.AngleAt(center + (halfWidth * (isAdvancing ? 1 - 1e-9 : 1 + 1e-9)));
        return Case with
        {
            Drops =
            [
                new Cap
                {
                    Center = [center],
                    HalfWidth = halfWidth,
                    Angle = angle,
                },
            ],
        };
    }

    private Simulation Next(SweepPoint last, bool isAdvancing)
    {
        double change =
            Case.Sweep!.VolumeStep * Math.Pow(last.HalfWidth, Case.Domain.Geometry == Geometry.Planar ? 2 : 3);
        double volume = isAdvancing
            ? Math.Min(last.Volume + change, 0.99 * Case.Domain.Capacity)
            : Math.Max(last.Volume - change, last.Volume / 2);
        var start = distance!.Copy();

        // The paper shifts the level set, as step 3 will. That also throws the contact points outward, perhaps over a
        // stripe. For the corrected scheme add μ · height instead, which leaves them alone and turns a cap into a cap.
        if (Case.Solver.Scheme == Scheme.Corrected)
        {
            var height = Field.FromFunction(start.Grid, (_, y) => y);
            var shape = Interface.At(start, level: 0);
            for (int iteration = 0; iteration < 3 && !shape.IsEmpty; iteration++, shape = Interface.At(start, level: 0))
            {
                double mu = (volume - shape.Volume) / shape.Integral(height);
                VectorLoops.AddScaled(start.Values, Math.Clamp(mu, -0.25, 0.25), height.Values);
            }
        }

        return new Simulation(Case with { Drops = [], Liquid = Case.Liquid with { Volume = volume } }, stages, start);
    }
}
