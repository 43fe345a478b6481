using OxyPlot;

namespace WettingReference.Reports.Pictures;

/// <summary>The one scale that colours a wall by its angle, in our own pictures and in Matplotlib's.</summary>
/// <remarks>
/// It runs from dark violet, where the wall likes the liquid, through grey at 90° to pale yellow. It grows lighter all the
/// way, so it keeps its order for every kind of colour blindness, and in black and white.
/// </remarks>
internal static class WallScale
{
    // A wall with more angles than this is taken to vary smoothly, and its legend samples the range.
    private const int MostKeys = 8;
    private const int SamplesOfARange = 5;

    /// <summary>The colours of 0°, 45°, 90°, 135° and 180°. Those between are interpolated.</summary>
    public static IReadOnlyList<string> Anchors { get; } = ["#1d1147", "#5b4699", "#aaa4a8", "#edcb4c", "#fff7b8"];

    public static OxyColor ColorOf(double angle)
    {
        double place = angle / 180 * (Anchors.Count - 1);
        int below = Math.Clamp((int)place, 0, Anchors.Count - 2);
        return OxyColor.Interpolate(OxyColor.Parse(Anchors[below]), OxyColor.Parse(Anchors[below + 1]), place - below);
    }

    /// <summary>The angles that a legend names: each that is shown, or if they are many, even steps from the least to the greatest.</summary>
    public static List<double> Keys(IEnumerable<double> shown)
    {
        List<double> angles = [.. shown.Select(angle => Math.Round(angle, 1)).Distinct().Order()];
        if (angles.Count <= MostKeys)
        {
            return angles;
        }

        double step = (angles[^1] - angles[0]) / (SamplesOfARange - 1);
        return [.. Enumerable.Range(0, SamplesOfARange).Select(k => angles[0] + (k * step))];
    }

    /// <summary>A wall with advancing and receding angles has the colour of their mean, and is named by them both.</summary>
    public static string Title(double angle, Wall wall) =>
        wall.Advancing is not null && angle == Math.Round(wall.Angle, 1)
            ? Invariant($"wall {wall.Receding:0.#}° to {wall.Advancing:0.#}°")
            : Invariant($"wall {angle:0.#}°");
}
