using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Outlines;

/// <summary>How finely and how cleanly an outline samples its interface.</summary>
/// <param name="Spacing">The distance between neighbouring points, or the size of its elements.</param>
/// <param name="Scatter">The standard deviation of its points about a smooth curve.</param>
/// <param name="IsInPixels">Whether all its coordinates are whole numbers.</param>
internal sealed record OutlineSampling(double Spacing, double Scatter, bool IsInPixels)
{
    public static OutlineSampling Of(List<Triangle> elements, int axes)
    {
        double spacing = OutlinePieces.SpacingOf(elements, axes);
        Point3[] points = OutlinePieces.Probes(elements);
        bool isInPixels = points.All(point =>
            double.IsInteger(point.X) && double.IsInteger(point.Y) && double.IsInteger(point.Z)
        );
        double rounding = isInPixels ? Finding.RoundingInCells : 0;
        return new OutlineSampling(spacing, Math.Max(rounding, ScatterOf(points, axes)), isInPixels);
    }

    // The median misfit of local fits, each to a tenth of the points or to a few times as many as it has coefficients.
    private static double ScatterOf(Point3[] points, int axes)
    {
        int fewest = 2 * SurfacePatch.TermCount(axes, degree: 3);
        if (points.Length < 2 * fewest)
        {
            return 0;
        }

        var tree = new PointTree(points);
        double Misfit(Point3 point)
        {
            Neighbour[] near = tree.Nearest(point, Math.Clamp(points.Length / 10, fewest, 60));
            Point3[] window = Array.ConvertAll(near, other => points[other.Index]);
            var frame = Basis.Upright(point, Basis.PrincipalAxes(window, axes)[0], axes);
            return new SurfacePatch(frame, near[^1].Distance, 3, [.. window.Select(at => (at, 1.0, 0.0))], null).Rms;
        }

        return Statistics.Median(Statistics.Sample(points, 30).Select(Misfit).Where(double.IsFinite));
    }
}
