using WettingReference.Shapes;

namespace WettingReference.Scene.Fitting;

/// <summary>A circle or a sphere.</summary>
internal sealed record Ball(Point3 Center, double Radius)
{
    /// <summary>The one nearest to some points, or null if they are too few or lie flat.</summary>
    /// <remarks>
    /// |p − c|² = R² is linear in c and R² − |c|², which gives a first guess. That algebraic fit is biased toward small
    /// radii on a short noisy arc, so it is polished by least squares on the true distances.
    /// </remarks>
    public static Ball? Fit(Point3[] points, int axes)
    {
        if (points.Length <= axes)
        {
            return null;
        }

        Point3 mean = Statistics.Mean(points);
        double size = points.Max(point => (point - mean).Length);
        Point3[] unit = Array.ConvertAll(points, point => 1 / size * (point - mean));
        double[][] columns =
        [
            Array.ConvertAll(unit, _ => 1.0),
            .. Enumerable.Range(0, axes).Select(axis => Array.ConvertAll(unit, point => 2 * point[axis])),
        ];
        double[] linear = LeastSquares.Linear(columns, Array.ConvertAll(unit, point => point.Dot(point)));
        static Point3 CentreIn(double[] unknowns) =>
            new(unknowns[1], unknowns[2], unknowns.Length > 3 ? unknowns[3] : 0);
        double radius = Math.Sqrt(linear[0] + CentreIn(linear).Dot(CentreIn(linear)));
        if (!(radius < 1e4))
        {
            return null;
        }

        double[] Distances(double[] unknowns) =>
            Array.ConvertAll(unit, new Ball(CentreIn(unknowns), unknowns[0]).Distance);
        double[] best = LeastSquares.Minimise(Distances, [radius, .. linear[1..]], [.. linear.Select(_ => radius)]);
        return new Ball(mean + (size * CentreIn(best)), size * best[0]);
    }

    /// <summary>The distance from its surface, positive inside.</summary>
    public double Distance(Point3 point) => Radius - (point - Center).Length;

    public double Rms(Point3[] points) => Math.Sqrt(points.Average(point => Math.Pow(Distance(point), 2)));
}
