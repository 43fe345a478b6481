using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Fitting;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Measuring.Contacts;

/// <summary>The part of a plane interface that runs up to one contact point.</summary>
/// <remarks>
/// Every interface at rest has a mean curvature that is linear in position, whatever solids it ends on: a meniscus on a wall, a
/// bridge, a collar on a fibre. Where such a curve describes the arc, it is the base shape of the local fits.
/// </remarks>
/// <param name="Samples">Its points, in order from the contact.</param>
/// <param name="AtRest">The signed distance to that curve, or null if none lies on the points to half their noise.</param>
internal sealed record PlaneArc(SurfaceSample[] Samples, Func<Point3, double>? AtRest)
{
    // Points within so many cells of each other are on one arc. Height functions leave gaps of up to two.
    private const double LinkInCells = 3;

    // The curve has five parameters.
    private const int FewestPoints = 15;

    /// <param name="seed">A point near the contact.</param>
    /// <param name="samples">The points of the piece.</param>
    /// <param name="finding">Its scene.</param>
    public static PlaneArc From(Point3 seed, SurfaceSample[] samples, Finding finding)
    {
        SurfaceSample[] arc = Walk(seed, samples, finding.Spacing);

        // Far from its wall a meniscus under gravity is flat, and says nothing. So the arc is halved until a curve is found.
        for (int count = arc.Length; count >= FewestPoints && !finding.IsSegmented; count /= 2)
        {
            if (CurveThrough(arc[..count], finding.Geometry == Geometry.Axisymmetric, finding) is { } distance)
            {
                return new PlaneArc(arc[..count], distance);
            }
        }

        return new PlaneArc(arc, null);
    }

    /// <summary>For a bridge between two plates in 3D, the signed distance to such a curve revolved. Otherwise null.</summary>
    public static Func<Point3, double>? Revolved(SurfaceSample[] samples, Finding finding)
    {
        if (finding.Solid is not ImplicitSolid { Across: int across })
        {
            return null;
        }

        // Its axis passes through the centre of each layer of points along the plates.
        int[] along = Flattening.Without(across);
        SurfaceSample[] layer =
        [
            .. samples.GroupBy(sample => sample.At[across]).MaxBy(same => same.Count())
                ?? Enumerable.Empty<SurfaceSample>(),
        ];
        if (Ball.Fit(Array.ConvertAll(layer, sample => WallFrame.Kept(sample.At, along)), 2) is not { } circle)
        {
            return null;
        }

        Point3 InSection(Point3 point) => new((WallFrame.Kept(point, along) - circle.Center).Length, point[across], 0);
        SurfaceSample[] meridian =
        [
            .. samples
                .OrderBy(sample => sample.At[across])
                .Select(sample => new SurfaceSample(
                    InSection(sample.At),
                    InSection(sample.At + sample.Inward) - InSection(sample.At)
                )),
        ];
        return CurveThrough(meridian, isRound: true, finding) is { } distance
            ? point => distance(InSection(point))
            : null;
    }

    // The points by their distance from the first along the interface, by Dijkstra's method.
    private static SurfaceSample[] Walk(Point3 seed, SurfaceSample[] samples, double spacing)
    {
        double longest = SampledSurface.WidestWindow(2, spacing);
        SurfaceSample[] near =
        [
            .. samples
                .Where(sample => (sample.At - seed).Length < longest)
                .OrderBy(sample => (sample.At - seed).Length),
        ];
        var cells = new CellLists(near.Select(sample => sample.At), LinkInCells * spacing);
        var isTaken = new bool[near.Length];
        var arc = new List<SurfaceSample>();
        var queue = new PriorityQueue<int, double>(near.Length > 0 ? [(0, 0)] : []);
        while (queue.TryDequeue(out int next, out double length))
        {
            if (!isTaken[next])
            {
                isTaken[next] = true;
                arc.Add(near[next]);
                foreach (int other in cells.Near(near[next].At).Where(other => !isTaken[other]))
                {
                    queue.Enqueue(other, length + (near[other].At - near[next].At).Length);
                }
            }
        }

        return [.. arc];
    }

    private static Func<Point3, double>? CurveThrough(SurfaceSample[] arc, bool isRound, Finding finding)
    {
        // The curve has the liquid on its right.
        double onTheRight = arc.Zip(arc.Skip(1))
            .Sum(pair => pair.First.Inward.InPlane.Cross((pair.Second.At - pair.First.At).InPlane));
        Point[] points = [.. Statistics.Sample(arc, 300).Select(sample => sample.At.InPlane)];
        points = onTheRight > 0 ? points : [.. Enumerable.Reverse(points)];

        // A segmented image cannot bear the two parameters of gravity.
        double? gravity = finding.IsSegmented ? 0 : null;
        Func<Point, double> distance = RestCurve.Fit(points, isRound, gravity, fromAxis: false).Distance();
        double rms = Math.Sqrt(points.Average(point => Math.Pow(distance(point), 2)));
        return
            rms
            < Math.Max(
                finding.IsSegmented ? finding.Noise : finding.Noise / 2,
                Finding.ContouringInCells * finding.Spacing
            )
            ? point => distance(point.InPlane)
            : null;
    }
}
