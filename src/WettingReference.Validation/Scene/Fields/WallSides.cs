using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Lists the sides of a field's box on which its largest drop may stand. It does not choose among them.</summary>
internal sealed class WallSides
{
    /// <summary>The layers on a wall in which codes bend their interface, or deplete the liquid.</summary>
    public const int DisturbedLayers = 3;

    // A drop is cut by a plane if its sphere reaches so many cells beyond. The grid alone cuts off up to half a cell.
    private const double LeastCutInCells = 0.75;

    private readonly Lattice lattice;
    private readonly int[][] layerCounts;
    private readonly Lazy<Ball?> ball;

    public WallSides(FieldContour contour)
    {
        lattice = contour.Lattice;
        int largest = contour.Regions.EnclosedSizes.MaxBy(region => region.Value).Key;
        layerCounts =
        [
            .. Enumerable.Range(0, lattice.Axes).Select(axis => contour.Regions.CountsByLayer(axis, largest)),
        ];
        Points =
        [
            .. Statistics
                .Sample(contour.Points, 3000)
                .Where(point => contour.RegionsAt(point).Enclosed == largest)
                .Select(point => point.At),
        ];
        ball = new(FitBall);
    }

    /// <summary>Some points of the drop's interface.</summary>
    public Point3[] Points { get; }

    /// <summary>The number of layers between a side and the drop.</summary>
    public int Gap(Side side) =>
        side.IsHigh
            ? layerCounts[side.Axis].Length - 1 - Array.FindLastIndex(layerCounts[side.Axis], count => count > 0)
            : Array.FindIndex(layerCounts[side.Axis], count => count > 0);

    /// <summary>Whether the drop is cut flat short of a side, with nothing but one value beyond: a solid that holds the outer phase's value.</summary>
    public bool StandsOnHiddenSolid(Side side) =>
        Gap(side) > 0 && IsAbrupt(side) && SolidLayers.ConstantLayers(lattice, side) == Gap(side) && IsCut(side);

    /// <summary>The sides that the facts and the drop leave, the floor first.</summary>
    /// <param name="walls">The sides that are known to be solid.</param>
    /// <param name="others">Those that are known to be periodic, or planes of symmetry.</param>
    public List<Side> Candidates(IReadOnlyCollection<Side> walls, IReadOnlyCollection<Side> others)
    {
        // A layer of liquid touches five sides, and lies on the one that it fills.
        bool IsFilled(Side side) =>
            layerCounts[side.Axis][lattice.Layer(side, 0)] == lattice.Values.Length / lattice.Count(side.Axis);
        if (Side.All(lattice.Axes).Where(IsFilled).ToList() is [var filled])
        {
            return [filled];
        }

        List<Side> touched =
        [
            .. Side.All(lattice.Axes)
                .Except(others)
                .Where(side =>
                    Gap(side) == 0 || (Gap(side) <= DisturbedLayers && IsCut(side)) || StandsOnHiddenSolid(side)
                ),
        ];
        if (touched.Exists(walls.Contains))
        {
            return touched.FindAll(walls.Contains);
        }

        return touched.Count > 0 ? touched : [walls.Count > 0 ? walls.MinBy(Gap) : Side.All(lattice.Axes).First()];
    }

    // A flat base or a film would spoil the fit, so the points near the planes on which the drop ends are left out.
    private Ball? FitBall()
    {
        (Side Side, double At)[] ends =
        [
            .. Side.All(lattice.Axes)
                .Select(side => (side, lattice.Face(side, Math.Min(Gap(side) + 1, lattice.Count(side.Axis))))),
        ];
        Point3[] inner = Array.FindAll(Points, point =>
            ends.All(end => end.Side.Inward * (point[end.Side.Axis] - end.At) > 0)
        );
        return Ball.Fit(inner, lattice.Axes);
    }

    private bool IsCut(Side side) =>
        ball.Value is { } sphere
        && sphere.Radius - (side.Inward * (sphere.Center[side.Axis] - lattice.Face(side, Gap(side))))
            > LeastCutInCells * lattice.Step(side);

    // The rim of a flat drop ends short of its sphere too, but it tapers, where a base starts at nearly its full width.
    private bool IsAbrupt(Side side) =>
        Gap(side) + 3 < lattice.Count(side.Axis)
        && layerCounts[side.Axis][lattice.Layer(side, Gap(side))]
            > 0.5 * layerCounts[side.Axis][lattice.Layer(side, Gap(side) + 2)]
        && layerCounts[side.Axis][lattice.Layer(side, Gap(side))] > 0.2 * layerCounts[side.Axis].Max();
}
