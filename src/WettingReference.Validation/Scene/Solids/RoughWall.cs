using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>A wall along a side of the box, with pillars, grooves or waves that are low beside the drop.</summary>
/// <remarks>
/// The apparent angle is that of the drop's fitted shape on a reference plane. By convention that is the plane of the tops
/// for pillars and grooves, and the mean level for any other roughness.
/// </remarks>
/// <param name="Side">The side.</param>
/// <param name="Tops">The coordinate of its highest points.</param>
/// <param name="Mean">That of its mean level.</param>
/// <param name="Relief">Its height from trough to top.</param>
/// <param name="HasFlatTops">Whether it is nearly everywhere at its tops or in its troughs.</param>
internal sealed record RoughWall(Side Side, double Tops, double Mean, double Relief, bool HasFlatTops)
{
    // One bump crosses its middle level twice, and two do so four times. Those are obstacles, and no texture.
    private const int FewestCrossings = 5;

    // This share of the highest and of the lowest points is left out: vapour, and stray atoms.
    private const double Outliers = 0.04;

    // A sine spends a third of its length in the middle half of its range. Pillars with a rounded edge spend far less.
    private const double MostBetweenLevels = 0.15;

    /// <summary>The coordinate of the reference plane.</summary>
    public double Reference => HasFlatTops ? Tops : Mean;

    /// <summary>The rough wall under a drop, or null if the solid is none.</summary>
    /// <param name="solid">For a side, the points of the solid's surface that face away from it, or the solid's atoms.</param>
    /// <param name="drop">Points of the drop.</param>
    /// <param name="sides">The sides that it may lie along.</param>
    /// <param name="spacing">The distance between the solid's points.</param>
    public static RoughWall? Of(Func<Side, Point3[]> solid, Point3[] drop, IEnumerable<Side> sides, double spacing) =>
        sides.Select(side => Along(side, solid(side), drop, spacing)).FirstOrDefault(wall => wall is not null);

    /// <summary>What the reader must know of the plane that the angle is taken on.</summary>
    public void Explain(WallFrame frame, ReadingOptions options, Remarks remarks)
    {
        char letter = WallFrame.Letter(frame.FileAxes, Side.Axis);
        string other = HasFlatTops ? Invariant($"mean level is at {Mean:G4}") : Invariant($"tops are at {Tops:G4}");
        string own = HasFlatTops ? "at its tops" : "at its mean level";
        string remedy = options.NamesASolid ? "" : "; --wall-at picks another plane";
        remarks.Warn(
            $"The wall is rough, by {Relief:G3} from trough to top. The drop's angle is the apparent one, on the reference plane {letter} = {frame.At:G4}{(Math.Abs(frame.At - Reference) < Relief / 2 ? $", {own}" : "")}. Its {other}{remedy}."
        );
    }

    private static RoughWall? Along(Side side, Point3[] solid, Point3[] drop, double spacing)
    {
        // The height of the solid in each column, leaving out any ceiling over the drop.
        double Height(Point3 point) => side.Inward * point[side.Axis];
        double apex = Statistics.Quantile(drop.Select(Height), 1 - Outliers);
        int[] lateral = Flattening.Without(side.Axis);
        var columns = new Dictionary<(int, int), double>();
        foreach (Point3 point in solid.Where(point => Height(point) < apex))
        {
            var column = ((int)Math.Floor(point[lateral[0]] / spacing), (int)Math.Floor(point[lateral[1]] / spacing));
            columns[column] = Math.Max(Height(point), columns.GetValueOrDefault(column, double.NegativeInfinity));
        }

        var range = new Interval(
            Statistics.Quantile(columns.Values, Outliers),
            Statistics.Quantile(columns.Values, 1 - Outliers)
        );
        int Crossings(IEnumerable<KeyValuePair<(int, int), double>> row)
        {
            bool[] isHigh = [.. row.OrderBy(column => column.Key).Select(column => column.Value > range.Middle)];
            return isHigh.Zip(isHigh.Skip(1)).Count(pair => pair.First != pair.Second);
        }

        var rows = columns.GroupBy(column => column.Key.Item1).Concat(columns.GroupBy(column => column.Key.Item2));
        bool standsClear = apex - range.Max > range.Length / 2 && Statistics.Median(drop.Select(Height)) > range.Max;
        if (!(range.Length > spacing) || !standsClear || rows.Max(Crossings) < FewestCrossings)
        {
            return null;
        }

        double between = columns.Values.Average(height => Math.Abs(height - range.Middle) < range.Length / 4 ? 1.0 : 0);
        return new RoughWall(
            side,
            side.Inward * range.Max,
            side.Inward * columns.Values.Average(),
            range.Length,
            HasFlatTops: between < MostBetweenLevels
        );
    }
}
