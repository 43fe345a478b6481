using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Outlines;

/// <summary>A plane on which an outline may stand.</summary>
/// <param name="Frame">Its side and place.</param>
/// <param name="Uncertainty">How far it may be off.</param>
/// <param name="Reason">Why it is there, in words.</param>
/// <param name="Penalty">What speaks against it before any fit, on the scale of −2 ln(probability).</param>
internal sealed record OutlineWall(WallFrame Frame, double Uncertainty, string Reason, double Penalty = 0)
{
    // The less likely of two sides, or of two places, is about half as probable.
    private const double LessLikely = 1.5;

    // Codes and cameras lose the foot of a drop. An outline that ends within the first share of its height from 0 has
    // most likely lost it, and one that ends within the second may have.
    private const double UsualLoss = 0.08;
    private const double LargestLoss = 0.25;

    // A contour of cell centres ends half a cell above its wall: surely within the first of these, in its own spacings,
    // and hardly beyond the second.
    private const double UsualGap = 0.75;
    private const double LargestGap = 1.5;

    // An outline that is within this share of its radius from a circle is one.
    private const double RoundWithin = 0.005;

    // The neighbours of a point on an edge lie to one side of it, so their centroid is off by 0.4 of their reach or more.
    private const double EdgeOffset = 0.25;

    /// <summary>The walls that the options and the points of one drop leave. It does not choose among them.</summary>
    /// <param name="points">Some of the points, among them the extreme ones.</param>
    /// <param name="fileAxes">The file's axes that they extend along.</param>
    /// <param name="sampling">How they were sampled.</param>
    /// <param name="options">What the user has said.</param>
    public static IEnumerable<OutlineWall> Candidates(
        Point3[] points,
        int[] fileAxes,
        OutlineSampling sampling,
        ReadingOptions options
    )
    {
        var tree = new PointTree(points);
        Side floor = Side.All(fileAxes.Length).First();
        IEnumerable<Side> sides = options.WallSide(fileAxes) is { } named
            ? [named]
            : Side.All(fileAxes.Length).Where(side => side == floor || EndsOn(side, points, tree, fileAxes.Length));
        foreach (Side side in sides)
        {
            var frame = new WallFrame(fileAxes, side, options.WallAt ?? 0);
            OutlineWall[] places = options.WallAt is null
                ? Places(points, tree, frame, sampling)
                : [new(frame, 0, "as given")];
            foreach (OutlineWall wall in places)
            {
                yield return wall with
                {
                    Penalty = wall.Penalty + (side == floor ? 0 : LessLikely),
                };
            }
        }
    }

    // Whether the outline has an edge or a flat base at its extreme toward a side, and does not merely turn back there.
    private static bool EndsOn(Side side, Point3[] points, PointTree tree, int axes)
    {
        Point3 extreme = points.MinBy(point => side.Inward * point[side.Axis]);
        Neighbour[] near = tree.Nearest(extreme, axes == 2 ? 5 : 20);
        Point3 centroid = Statistics.Mean(Array.ConvertAll(near, other => points[other.Index]));
        return (centroid - extreme).Length > EdgeOffset * near[^1].Distance
            || points.Count(point => point[side.Axis] == extreme[side.Axis]) > 2 * axes;
    }

    // A whole plane outline that ends on its wall does so at one height on both sides. One that is cut short need not.
    private static bool HasUnevenEnds(Point3[] points, WallFrame frame, double tolerance)
    {
        Point3[] upright = Array.ConvertAll(points, frame.FromData);
        Point3 apex = upright.MaxBy(point => point.Y);
        double End(int sign) => upright.Where(point => sign * (point.X - apex.X) >= 0).Min(point => point.Y);
        double difference = Math.Abs(End(-1) - End(1));
        return frame.Axes == 2 && difference > tolerance && difference < LargestLoss * apex.Y;
    }

    // The wall is at 0 or where the outline ends. If both are plausible, both are given.
    private static OutlineWall[] Places(Point3[] points, PointTree tree, WallFrame atZero, OutlineSampling sampling)
    {
        Side side = atZero.Wall;
        double spacing = sampling.Spacing;
        Interval extent = Interval.Box(points)[side.Axis];
        double gap = side.Inward * side.Of(extent);

        // The lowest of some noisy points lies up to three standard deviations beyond the true end, and a pixel half of one.
        double noise = sampling.IsInPixels ? 0.5 : 3 * sampling.Scatter;
        if (Math.Abs(gap) <= (1e-4 * spacing) + noise)
        {
            return [new(atZero, 0, "where the interface ends")];
        }

        // A photograph shows the drop's image in the wall.
        Point3[] below = Array.FindAll(points, point => side.Inward * point[side.Axis] < -spacing);
        bool HasImage(Point3 point) => tree.Nearest(point.With(side.Axis, -point[side.Axis]), 1)[0].Distance < spacing;
        Ball? ball = Ball.Fit(points, atZero.Axes);
        bool isRound = !(ball?.Rms(points) > RoundWithin * ball?.Radius);
        if (below.Length >= 3 && below.Length < 0.6 * points.Length && below.All(HasImage) && !isRound)
        {
            return [new(atZero, 0, "since what lies below it is a mirror image")];
        }

        if (
            ball is not null
            && gap > 0
            && side.Inward * (ball.Center[side.Axis] - side.Of(extent)) > (1 - RoundWithin) * ball.Radius
            && !EndsOn(side, points, tree, atZero.Axes)
        )
        {
            return [new(atZero, 0, "for want of any sign of it")];
        }

        // An image's 0 is only its edge.
        var atEnd = new OutlineWall(
            atZero with
            {
                At = side.Of(extent),
            },
            sampling.IsInPixels ? sampling.Scatter : Math.Max(spacing / 2, noise),
            "where the interface ends"
        );
        var nearZero = new OutlineWall(atZero, 0, "near which the interface ends");
        double lost = gap > 0 ? gap / extent.Length * (sampling.IsInPixels ? LargestLoss / UsualLoss : 1) : 1;
        if (lost < LargestLoss && !sampling.IsInPixels && HasUnevenEnds(points, atZero, noise + (1e-3 * spacing)))
        {
            return [nearZero];
        }

        if (Math.Abs(gap) < UsualGap * spacing || lost < UsualLoss)
        {
            return [nearZero, atEnd with { Penalty = LessLikely }];
        }

        bool mayBeZero = Math.Abs(gap) < LargestGap * spacing || lost < LargestLoss;
        return mayBeZero ? [atEnd, nearZero with { Penalty = LessLikely }] : [atEnd];
    }
}
