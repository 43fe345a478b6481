using WettingReference.Common;

namespace WettingReference.Import;

/// <summary>Picks frames by their times, for the forms T and A:B of the option for the time.</summary>
internal static class FrameChoice
{
    // Files state their times to six or seven digits.
    private const double Rounding = 1e-6;

    /// <summary>The range that a word names, or null if it names none. Either end of A:B may be left out.</summary>
    public static Interval? Range(string word)
    {
        static double? End(string text, double ifAbsent) =>
            text.Length == 0 ? ifAbsent
            : NumberText.TryFraction(text, out double time) ? time
            : null;
        string[] ends = word.Split(':', StringSplitOptions.TrimEntries);
        double? from = End(ends[0], double.NegativeInfinity);
        double? to = End(ends[^1], double.PositiveInfinity);
        return ends is [not ""] or [_, _] && from <= to ? new Interval(from.Value, to.Value) : null;
    }

    /// <summary>The frames in the range that a word names. A single time gives a single frame.</summary>
    public static List<Frame> Of(string path, List<Frame> frames, string word)
    {
        var (from, to) = Range(word)!.Value;
        List<Frame> found = frames.FindAll(frame =>
            frame.Time is double time
            && time + (Rounding * Math.Abs(time)) >= from
            && time - (Rounding * Math.Abs(time)) <= to
        );
        string times = frames[0].Time is null
            ? "It states no times"
            : Invariant($"Its {frames.Count} frames run from {frames[0].Time:G7} to {frames[^1].Time:G7}");
        InputException.Unless(
            found.Count > 0,
            $"{path} has no frame at time {InputException.Excerpt(word)}. {times}; give one of those, a range A:B, last or all."
        );
        return from == to ? found[..1] : found;
    }
}
