using System.Text.RegularExpressions;

namespace WettingReference.Measuring;

/// <summary>Tells the files of one history from separate inputs, each of which must be judged.</summary>
internal static partial class Grouping
{
    // An adaptive mesh, or an outline's elements, may change in size by this share within one run.
    private const double SameGridWithin = 0.15;

    /// <summary>Why the frames of several files are not plainly one history, or null if they are.</summary>
    public static string? WhySeparate(List<MeasuredFrame> frames)
    {
        if (frames.Exists(frame => frame.Time is null))
        {
            return "they do not all state a time";
        }

        if (frames.DistinctBy(frame => frame.Time).Count() < frames.Count)
        {
            return "their times overlap";
        }

        if (frames.Exists(frame => Directory.Exists(frame.File)))
        {
            return "a case holds a run of its own";
        }

        if (frames.DistinctBy(frame => Number().Replace(frame.File, "#")).Count() > 1)
        {
            return "their names differ by more than a number";
        }

        List<double> spacings = [.. frames.Where(frame => frame.Drops.Count > 0).Select(frame => frame.Spacing)];
        return spacings.Exists(spacing => Math.Abs((spacing / spacings[0]) - 1) > SameGridWithin) ? "their grids differ" : null;
    }

    [GeneratedRegex(@"\d+(\.\d+)?([eE][-+]?\d+)?")]
    private static partial Regex Number();
}
