using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fitting;

/// <summary>An interface or a solid's surface that is known by samples. It gives local fits in ever wider windows.</summary>
internal sealed class SampledSurface
{
    // Each window is this much wider than the last, which about halves the variance of a slope.
    private const double Growth = 1.35;

    // A window is this many cells wide at least. A narrower one sees single steps of the grid.
    private const double NarrowestInCells = 3;

    // More points than this hardly improve a fit of ten coefficients.
    private const int MostPoints = 500;

    // A point further than this many cells from a patch lies on another sheet, such as a neighbouring grain's.
    private const double OutlierInCells = 1.2;

    // A window whose misfit is this many times the least so far has outgrown what a patch can describe.
    private const double MisfitGrowth = 1.5;

    // A patch takes up most of an error that is smooth over a few cells, and shows only a third of it.
    private const double HiddenError = 3;

    // A least-squares fit to the true surface leaves nodes of a segmented image on its wrong side by up to this many cells (rms).
    private const double UsualViolationInCells = 0.08;

    private readonly SurfaceSample[] samples;
    private readonly double[] offsets;
    private readonly CellLists cells;
    private readonly int axes;
    private readonly double widest;
    private readonly Func<Point3, double>? baseShape;

    /// <param name="samples">The samples.</param>
    /// <param name="axes">Two or three.</param>
    /// <param name="widest">The radius of the widest window.</param>
    /// <param name="baseShape">The signed distance to a shape that has been fitted to all of them, if there is one.</param>
    public SampledSurface(SurfaceSample[] samples, int axes, double widest, Func<Point3, double>? baseShape = null)
    {
        this.samples = samples;
        this.axes = axes;
        this.widest = widest;
        this.baseShape = baseShape;
        cells = new CellLists(samples.Select(sample => sample.At), widest);
        offsets = baseShape is null ? [] : Array.ConvertAll(samples, sample => baseShape(sample.At));
    }

    /// <summary>The size of a cell, or the distance between neighbouring samples.</summary>
    public required double Spacing { get; init; }

    /// <summary>The least error that is credited to a sample, however well a patch fits.</summary>
    public required double Scatter { get; init; }

    /// <summary>For a code's field, the most that its grid may have distorted the samples by.</summary>
    public double LargestSmoothError { get; init; }

    public bool IsSegmented { get; init; }

    /// <summary>The degrees of patch that its samples can bear.</summary>
    public int[] Degrees => IsSegmented || baseShape is not null ? [2, 3] : [2, 3, 4];

    /// <summary>The radius of the widest window without a base shape. In 3D it holds some 800 samples.</summary>
    public static double WidestWindow(int axes, double spacing) => (axes == 2 ? 64 : 16) * spacing;

    /// <summary>The error of one sample, as a patch shows it.</summary>
    public double ScatterAbout(SurfacePatch patch) =>
        Math.Max(Math.Max(patch.Rms, Scatter), Math.Min(HiddenError * patch.Rms, LargestSmoothError));

    /// <summary>The fits of one degree round a point, from the narrowest window to the widest that such a patch describes.</summary>
    public IEnumerable<SurfacePatch> Patches(Point3 center, int degree)
    {
        int[] near = [.. cells.Near(center)];
        double[] distances = Array.ConvertAll(near, k => (samples[k].At - center).Length);
        Array.Sort(distances, near);
        int fewest = 2 * SurfacePatch.TermCount(axes, degree);
        if (near.Length < fewest)
        {
            yield break;
        }

        double narrowest = Math.Max(distances[fewest - 1], distances[0] + (NarrowestInCells * Spacing));
        Func<Point3, double> previous = baseShape ?? TangentPlane(near[0], near.AsSpan(0, fewest));
        double leastMisfit = double.PositiveInfinity;
        for (int level = (int)Math.Max(0, Math.Log(widest / narrowest, Growth)); level >= 0; level--)
        {
            double radius = widest / Math.Pow(Growth, level);
            int count = Array.FindLastIndex(distances, distance => distance < radius) + 1;
            int[] window = Statistics.Sample(near[..count], MostPoints);

            // The last patch picks the points for a first fit, with room for its extrapolation. That picks them again.
            int[] kept = OnTheSheet(window, previous, 2 * OutlierInCells);
            SurfacePatch? patch = kept.Length < fewest ? null : Fit(kept, center, radius, degree, previous);
            if (patch is not null && baseShape is null)
            {
                kept = OnTheSheet(window, patch.Depth, OutlierInCells);
                patch = kept.Length < fewest ? null : Fit(kept, center, radius, degree, patch.Depth);
            }

            if (patch is null || !double.IsFinite(patch.Rms))
            {
                continue;
            }

            if (baseShape is null)
            {
                double misfit = Misfit(patch, kept);
                if (misfit > MisfitGrowth * leastMisfit)
                {
                    yield break;
                }

                leastMisfit = Math.Min(leastMisfit, misfit);
                previous = patch.Depth;
            }

            yield return patch;
            if (radius > Growth * distances[^1])
            {
                yield break;
            }
        }
    }

    // The sum of the grid faces' normals is the mean normal of the surface that they approximate.
    private Func<Point3, double> TangentPlane(int nearest, ReadOnlySpan<int> around)
    {
        SurfaceSample own = samples[nearest];
        Point3 sum = default;
        foreach (int k in around)
        {
            sum += samples[k].Inward.Dot(own.Inward) >= 0 ? samples[k].Inward : default;
        }

        Point3 inward = sum.Unit();
        return point => (point - own.At).Dot(inward);
    }

    // The samples that lie near a surface and do not face the other way. All of a drop with a base shape is one sheet.
    private int[] OnTheSheet(int[] window, Func<Point3, double> depth, double cellsAway)
    {
        bool Belongs(int k)
        {
            double inner = depth(samples[k].At + samples[k].Inward);
            double outer = depth(samples[k].At - samples[k].Inward);

            // A grid edge may run nearly along the surface, so "the other way" starts a little beyond a right angle.
            return Math.Abs(inner + outer) / 2 < cellsAway * Spacing && inner - outer > -Spacing / 4;
        }

        return baseShape is null ? Array.FindAll(window, Belongs) : window;
    }

    // Epanechnikov's weights, 1 − (r / radius)². The frame stands on the sample in the middle of the window.
    private SurfacePatch Fit(int[] window, Point3 center, double radius, int degree, Func<Point3, double> roughly)
    {
        var points = new List<(Point3 At, double Weight, double Offset)>(window.Length);
        Point3 sum = default;
        double weights = 0;
        foreach (int k in window)
        {
            Point3 way = samples[k].At - center;
            double weight = 1 - (way.Dot(way) / (radius * radius));
            points.Add((samples[k].At, weight, baseShape is null ? 0 : offsets[k]));
            sum += weight * samples[k].At;
            weights += weight;
        }

        Point3 middle = 1 / weights * sum;
        Point3 origin = points.MinBy(point => (point.At - middle).Length).At;
        var frame = Basis.Upright(origin, SolidDistance.Normal(roughly, origin, 1e-5 * radius), axes);
        return new SurfacePatch(axes == 3 ? Principal(frame, roughly) : frame, radius, degree, points, baseShape);
    }

    // The frame turned about its normal, so that its first direction is that of a surface's greatest curvature.
    // The second derivative in the direction φ is mean + a cos 2φ + b sin 2φ, which three directions determine.
    private Basis Principal(Basis frame, Func<Point3, double> depth)
    {
        Point3 Way(double turn) => (Math.Cos(turn) * frame.Directions[0]) + (Math.Sin(turn) * frame.Directions[1]);
        double Bend(double turn) =>
            depth(frame.Origin + (Spacing * Way(turn)))
            + depth(frame.Origin - (Spacing * Way(turn)))
            - (2 * depth(frame.Origin));
        double along = Bend(0);
        double across = Bend(Math.PI / 2);
        double mean = (along + across) / 2;
        double sign = Math.CopySign(1, mean);
        double best = Math.Atan2(sign * (Bend(Math.PI / 4) - mean), sign * (along - mean)) / 2;
        return frame with { Directions = [Way(best), Way(best + (Math.PI / 2)), frame.Directions[2]] };
    }

    // The rounding in a segmented image swamps any smooth misfit. But the true surface passes between the two nodes of
    // every edge, so there the misfit is how far nodes lie on the wrong side.
    private double Misfit(SurfacePatch patch, int[] window)
    {
        if (!IsSegmented)
        {
            return ScatterAbout(patch);
        }

        double squares = 0;
        foreach (int k in window)
        {
            double inner = patch.Depth(samples[k].At + samples[k].Inward);
            double outer = patch.Depth(samples[k].At - samples[k].Inward);
            squares += Math.Pow(Math.Max(0, Math.Max(-inner, outer)), 2);
        }

        return Math.Max(Math.Sqrt(squares / window.Length), UsualViolationInCells * Spacing);
    }
}
