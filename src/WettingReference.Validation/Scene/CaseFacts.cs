using WettingReference.Shapes;

namespace WettingReference.Scene;

/// <summary>What a case says of the box. It says nothing of the drop's shape or angle.</summary>
/// <param name="WallAt">The wall's coordinate, were it on a given side.</param>
/// <param name="IsStated">Whether the user stated that. Otherwise it yields to what the file shows.</param>
internal sealed record CaseFacts(Func<Side, double> WallAt, bool IsStated)
{
    /// <summary>If there are solids besides the wall: the depth in them of a point in the wall's coordinates.</summary>
    public Func<WallFrame, Point3, double>? Depth { get; init; }

    /// <summary>Whether the liquid is a layer, so that neither phase is enclosed.</summary>
    public bool HasLayer { get; init; }

    /// <summary>Whether that layer lies above its surface.</summary>
    public bool LiquidIsAbove { get; init; }

    /// <summary>A case has the wall as its floor, unless the user names another side.</summary>
    public WallFrame Frame(int[] fileAxes, ReadingOptions options)
    {
        Side floor = options.WallSide(fileAxes) ?? Side.All(fileAxes.Length).First();
        return new WallFrame(fileAxes, floor, options.WallAt ?? WallAt(floor));
    }
}
