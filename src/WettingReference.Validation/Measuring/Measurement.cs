using WettingReference.Measuring;
using WettingReference.Scene;

namespace WettingReference;

/// <summary>How to measure another code's output, and what its angle should be.</summary>
public sealed record MeasureOptions
{
    /// <summary>How to read the files.</summary>
    public ReadingOptions Reading { get; init; } = new();

    /// <summary>The angle in degrees that the verdict holds the drop to. It has no effect on what is measured.</summary>
    public double? Expect { get; init; }

    /// <summary>How many degrees the drop may be from that.</summary>
    public double? Within { get; init; }

    internal void Validate()
    {
        Reading.Validate();
        InputException.Unless(
            Expect is null == Within is null,
            $"--expect and --within go together, as in --expect 60 --within 1."
        );
        InputException.UnlessAngle(Expect ?? 90, "The expected angle");
        InputException.UnlessPositive(Within ?? 1, "The bound on the angle");
    }
}

/// <summary>The contact angles in another code's output. No case is needed.</summary>
public sealed class Measurement
{
    private Measurement(List<List<MeasuredFrame>> files, MeasureOptions options)
    {
        List<MeasuredFrame> frames = [.. files.SelectMany(file => file)];
        List<MeasuredFrame> judged = files.ConvertAll(file => file[^1]);

        // Of a history only the end is judged, since only that is at rest.
        WhySeparate = files.Count > 1 ? Grouping.WhySeparate(frames) : null;
        IsHistory = frames.Count > 1 && WhySeparate is null;
        FileCount = files.Count;
        if (IsHistory)
        {
            frames = [.. frames.OrderBy(frame => frame.Time ?? 0)];
            judged = [frames[^1]];
        }

        Frames = frames;
        Options = options;
        (Order, ExtrapolatedAngle) = Extrapolate(judged);
        var angles = frames
            .Where(frame => frame.Drops is [{ Angle: not null }, ..])
            .Select(frame => (frame.Time, frame.Drops[0].Angle!.Value));
        History =
            IsHistory ? AngleHistory.Of([.. angles])
            : frames is [var only] ? only.History
            : null;
        var failures = options.Expect is null
            ? []
            : judged.ConvertAll(Failure).FindAll(failure => failure.Reason is not null);
        Failures = [.. failures.Select(failure => Invariant(failure.Reason!))];
        Inconclusive = failures.Count > 0 && failures.TrueForAll(failure => failure.IsInconclusive);
    }

    /// <summary>Each file's frames, in the order given, or for a history in the order of time.</summary>
    public IReadOnlyList<MeasuredFrame> Frames { get; }

    /// <summary>The verdict, or null if no angle was expected. It is on the largest drop of each file's last frame.</summary>
    public bool? Passed => Options.Expect is null ? null : Failures.Count == 0;

    /// <summary>Each reason why the verdict is a fail.</summary>
    public IReadOnlyList<string> Failures { get; }

    /// <summary>Whether the verdict is a fail only because the uncertainty is too large to decide.</summary>
    public bool Inconclusive { get; }

    /// <summary>For three or more frames of one run, whether the angle has settled, and its mean. Otherwise null.</summary>
    public AngleHistory? History { get; }

    /// <summary>The order at which the angle converges on the three finest grids, or null if they show none.</summary>
    public double? Order { get; }

    /// <summary>The angle that those grids tend to, by Richardson's extrapolation.</summary>
    public double? ExtrapolatedAngle { get; }

    internal MeasureOptions Options { get; }

    internal bool IsHistory { get; }

    internal int FileCount { get; }

    /// <summary>Why several files are each judged, or null if they are one history.</summary>
    internal string? WhySeparate { get; }

    /// <summary>Whether the files are three or more different grids.</summary>
    internal bool IsGridSeries { get; private set; }

    /// <summary>Whether the angle changes between two of the three finest grids by less than its uncertainty.</summary>
    internal bool ChangesAreUncertain { get; private set; }

    /// <summary>Measures some files, OpenFOAM cases or collections.</summary>
    /// <exception cref="InputException">A file cannot be read, or an angle is expected of what may be a bubble.</exception>
    public static Measurement Of(
        IEnumerable<string> paths,
        MeasureOptions? options = null,
        CancellationToken cancellation = default
    ) => Of([.. paths.Select(path => new Source(path))], options ?? new(), cancellation);

    internal static Measurement Of(
        IReadOnlyList<Source> sources,
        MeasureOptions options,
        CancellationToken cancellation
    )
    {
        options.Validate();
        InputException.Unless(sources.Count > 0, $"There is nothing to measure. Give one or more files.");
        var files = new List<List<MeasuredFrame>>();
        foreach (Source source in sources)
        {
            files.Add([]);
            foreach (
                var (time, finding) in source.Findings(
                    options.Reading,
                    (data, reading) => Finder.Find(data, reading, null),
                    null
                )
            )
            {
                cancellation.ThrowIfCancellationRequested();
                files[^1].Add(FrameMeasuring.Measure(source.Name, time, finding));
            }
        }

        return new Measurement(files, options);
    }

    private (double? Order, double? Angle) Extrapolate(List<MeasuredFrame> judged)
    {
        MeasuredFrame[] grids =
        [
            .. judged.Where(frame => frame.Drops is [{ Angle: not null }, ..]).OrderBy(frame => frame.Coarseness),
        ];
        IsGridSeries =
            grids.Length >= 3
            && grids.Zip(grids.Skip(1)).All(pair => pair.Second.Coarseness > 1.1 * pair.First.Coarseness);
        if (!IsGridSeries)
        {
            return (null, null);
        }

        // A change that is within the uncertainty has no size, and the ratio of two such changes is no order.
        MeasuredDrop Drop(int k) => grids[k].Drops[0];
        bool Shows(int k) =>
            Math.Abs(Drop(k).Angle!.Value - Drop(k + 1).Angle!.Value)
            > Math.Max(Drop(k).Uncertainty!.Value, Drop(k + 1).Uncertainty!.Value);
        ChangesAreUncertain = !(Shows(0) && Shows(1));
        if (ChangesAreUncertain)
        {
            return (null, null);
        }

        (double, double) Level(int k) => (grids[k].Coarseness, Drop(k).Angle!.Value);
        return GridConvergence.FromThree(Level(0), Level(1), Level(2)) is { Oscillating: false } estimate
            ? (estimate.Order, estimate.Extrapolated)
            : (null, null);
    }

    private (FormattableString? Reason, bool IsInconclusive) Failure(MeasuredFrame frame)
    {
        if (frame.Drops is not [{ Angle: { } angle } drop, ..])
        {
            return ($"{frame.File} holds no drop on a wall.", false);
        }

        InputException.Unless(
            !frame.MayBeBubble,
            $"{frame.File}: the enclosed phase has the lower value, so it may be a bubble, and a verdict needs --liquid. Give --liquid low if it is the liquid ({angle:F2}°), or --liquid high if it is a bubble ({180 - angle:F2}°)."
        );
        double miss = Math.Abs(angle - Options.Expect!.Value);
        bool isTooUncertain = !(drop.Uncertainty <= Options.Within);
        if (miss > Options.Within + (isTooUncertain ? drop.Uncertainty : 0))
        {
            return (
                $"The angle of {frame.File} is {angle:F2}° ± {drop.Uncertainty:F2}°, which is not within {Options.Within}° of {Options.Expect}°.",
                false
            );
        }

        if (!frame.FitsItsShape)
        {
            return (
                $"The drop of {frame.File} does not fit a cap, so its angle of {angle:F2}° confirms nothing.",
                false
            );
        }

        // The mean of a tilted or moving drop's two angles is neither of them.
        bool IsOff(double? side, double? uncertainty) =>
            Math.Abs(side - Options.Expect ?? 0) > Options.Within + uncertainty;
        if (
            drop.Left - drop.Right is double gap
            && Math.Abs(gap) > 2 * Options.Within
            && (IsOff(drop.Left, drop.LeftUncertainty) || IsOff(drop.Right, drop.RightUncertainty))
        )
        {
            return (
                $"The drop of {frame.File} has two angles, {drop.Left:F2}° and {drop.Right:F2}°, and not both are near {Options.Expect}°.",
                false
            );
        }

        if (isTooUncertain)
        {
            return (
                $"The angle of {frame.File} is {angle:F2}° ± {drop.Uncertainty:F2}°, which is too uncertain for a tolerance of {Options.Within}°. Give what you know, such as --wall-at or --gravity, use a finer grid, or raise --within.",
                true
            );
        }

        return (null, false);
    }
}
