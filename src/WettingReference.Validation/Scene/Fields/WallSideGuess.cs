using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Finds the side on which a field's largest drop stands.</summary>
/// <remarks>
/// A drop is cut flat by its wall, and by any plane of symmetry. A sphere fitted to it tells them apart: a plane of
/// symmetry passes through its centre. At 90° the wall does too, and then it does not matter which is which.
/// </remarks>
internal sealed class WallSideGuess
{
    private readonly Lattice lattice;
    private readonly int[][] layerCounts;
    private readonly Ball? ball;
    private readonly double scatter;

    public WallSideGuess(FieldContour contour)
    {
        lattice = contour.Lattice;
        int largest = contour.Regions.EnclosedSizes.MaxBy(region => region.Value).Key;
        layerCounts =
        [
            .. Enumerable.Range(0, lattice.Axes).Select(axis => contour.Regions.CountsByLayer(axis, largest)),
        ];
        Dictionary<Side, int> gaps = Side.All(lattice.Axes).ToDictionary(side => side, Gap);

        // A flat base would spoil the fit, and so would a film, which lies within three cells of a side.
        int Depth(GridPoint point, Side side) =>
            Math.Abs(
                lattice.IndexOf(
                    point.Node + (side.IsHigh && side.Axis == point.Axis ? lattice.Stride(side.Axis) : 0),
                    side.Axis
                ) - lattice.Layer(side, 0)
            );
        GridPoint[] own =
        [
            .. Statistics
                .Sample(contour.Points, 3000)
                .Where(point =>
                    contour.RegionsAt(point).Enclosed == largest && gaps.All(gap => Depth(point, gap.Key) >= gap.Value)
                ),
        ];
        GridPoint[] inner = [.. own.Where(point => gaps.Keys.All(side => Depth(point, side) >= 3))];
        Point3[] points = [.. (inner.Length > own.Length / 4 ? inner : own).Select(point => point.At)];
        ball = Ball.Fit(points, lattice.Axes);
        scatter = ball?.Rms(points) / Math.Sqrt(points.Length) ?? 0;
    }

    /// <summary>The number of layers between a side and the drop.</summary>
    public int Gap(Side side) =>
        side.IsHigh
            ? layerCounts[side.Axis].Length - 1 - Array.FindLastIndex(layerCounts[side.Axis], count => count > 0)
            : Array.FindIndex(layerCounts[side.Axis], count => count > 0);

    /// <summary>Whether the drop is cut flat short of a side, with nothing but one value beyond: a solid that holds the outer phase's value.</summary>
    public bool StandsOnHiddenSolid(Side side) =>
        Gap(side) > 0 && Dip(side) > 0.75 && IsAbrupt(side) && SolidLayers.ConstantLayers(lattice, side) == Gap(side);

    /// <param name="known">The sides that are known to be solid.</param>
    public Side Choose(IReadOnlyCollection<Side> known)
    {
        // A layer of liquid touches five sides, and lies on the one that it fills.
        bool IsFilled(Side side) =>
            layerCounts[side.Axis][lattice.Layer(side, 0)] == lattice.Values.Length / lattice.Count(side.Axis);
        if (Side.All(lattice.Axes).Where(IsFilled).ToList() is [var filled])
        {
            return filled;
        }

        // A depleted layer of up to three cells may lie under the drop.
        List<Side> touched =
        [
            .. Side.All(lattice.Axes)
                .Where(side => Gap(side) == 0 || (Gap(side) <= 3 && Dip(side) > 0.75) || StandsOnHiddenSolid(side)),
        ];
        if (touched.Exists(known.Contains))
        {
            touched.RemoveAll(side => !known.Contains(side));
        }

        if (touched.Count == 0)
        {
            return known.Count > 0 ? known.MinBy(Gap) : Side.All(lattice.Axes).First();
        }

        // A flat drop also comes near to the sides that its rim points at, but touches them with few cells.
        int Contact(Side side) => layerCounts[side.Axis][lattice.Layer(side, Gap(side))];
        int widest = touched.Max(Contact);

        double OffCentre(Side side) => Math.Abs(CentreHeight(side)) / lattice.Step(side);
        double furthestOff = touched.Where(side => Gap(side) == 0).Select(OffCentre).DefaultIfEmpty().Max();
        List<Side> walls = touched.FindAll(side => OffCentre(side) > Math.Max(1, Math.Min(3, 0.35 * furthestOff)));
        if (walls.Count > 0)
        {
            // The sphere of a heavy drop is off centre on every side. But the drop still meets a plane of symmetry at a
            // right angle, so that its section hardly changes over the first few layers, where at its wall it does.
            int Flare(Side side) =>
                Gap(side) > 0 ? 0 : Math.Abs(Contact(side) - layerCounts[side.Axis][lattice.Layer(side, 3)]);
            Side broadest = walls.MaxBy(Contact);
            Side flared = walls.Where(side => Contact(side) > 0.5 * Contact(broadest)).MaxBy(Flare);
            return Gap(broadest) == 0 && Flare(flared) > Math.Max(1, 3 * Flare(broadest)) ? flared : broadest;
        }

        touched.RemoveAll(side => Contact(side) < 0.15 * widest);
        Side furthest = touched.MaxBy(OffCentre);
        return OffCentre(furthest) > OffCentre(touched[0]) + 0.05 + (10 * scatter / lattice.Step(furthest))
            ? furthest
            : touched[0];
    }

    // The height of the sphere's centre over the plane on which the drop ends toward a side.
    private double CentreHeight(Side side) =>
        ball is null ? double.PositiveInfinity : side.Inward * (ball.Center[side.Axis] - lattice.Face(side, Gap(side)));

    // How many cells the sphere reaches beyond that plane.
    private double Dip(Side side) => ball is null ? 0 : (ball.Radius - CentreHeight(side)) / lattice.Step(side);

    // The rim of a flat drop ends short of its sphere too, but it tapers, where a base starts at nearly its full width.
    private bool IsAbrupt(Side side) =>
        Gap(side) + 3 < lattice.Count(side.Axis)
        && layerCounts[side.Axis][lattice.Layer(side, Gap(side))]
            > 0.5 * layerCounts[side.Axis][lattice.Layer(side, Gap(side) + 2)]
        && layerCounts[side.Axis][lattice.Layer(side, Gap(side))] > 0.2 * layerCounts[side.Axis].Max();
}
