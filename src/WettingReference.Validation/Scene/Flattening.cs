using WettingReference.Shapes;

namespace WettingReference.Scene;

/// <summary>Recognises a drop of two dimensions that is stored in three: in a plane, in a slab one cell thick, or in a wedge.</summary>
internal static class Flattening
{
    /// <summary>The axes left without one along which the points take at most two values.</summary>
    public static int[] ThickAxes(Point3[] points)
    {
        Point3[] sample = Statistics.Sample(points, 5000);
        double size = Interval.Box(sample).Max(range => range.Length);
        int Variety(int axis) =>
            sample
                .Select(point => Math.Round((point[axis] - sample[0][axis]) / (1e-6 * size)))
                .Distinct()
                .Take(3)
                .Count();
        int thinnest = Enumerable.Range(0, 3).Reverse().MinBy(Variety);
        return Variety(thinnest) <= 2 ? Without(thinnest) : [0, 1, 2];
    }

    public static int[] Without(int axis) => [.. Enumerable.Range(0, 3).Where(other => other != axis)];

    public static bool IsPlane(Point3[] points) =>
        Interval.Box(points) is var box && box.Min(range => range.Length) <= 1e-6 * box.Max(range => range.Length);

    /// <summary>
    /// If the points are the corners of a thin wedge, as OpenFOAM meshes a body of revolution: the same points turned
    /// into one plane. The wedge's thickness t is then in proportion to the radial coordinate r, or one face has t = 0.
    /// </summary>
    public static Point3[]? Unwedged(Point3[] points, out int radial)
    {
        Point3[] sample = Statistics.Sample(points, 5000);
        for (int thin = 2; thin >= 0; thin--)
        {
            Point3 widest = sample.MaxBy(point => Math.Abs(point[thin]));
            foreach (int axis in Without(thin))
            {
                double slope = Math.Abs(widest[thin] / widest[axis]);
                double tolerance = 1e-3 * Math.Abs(widest[thin]);
                bool OnAFace(Point3 point) =>
                    Math.Abs(point[thin]) < tolerance
                    || Math.Abs(Math.Abs(point[thin]) - (slope * Math.Abs(point[axis]))) < tolerance;
                if (
                    slope is > 1e-4 and < 0.3
                    && Array.TrueForAll(sample, OnAFace)
                    && sample.Any(point => Math.Abs(point[thin]) is var t && t > tolerance && t < 900 * tolerance)
                )
                {
                    radial = axis;
                    return Array.ConvertAll(points, point =>
                        point
                            .With(axis, Math.CopySign(double.Hypot(point[axis], point[thin]), point[axis]))
                            .With(thin, 0)
                    );
                }
            }
        }

        radial = -1;
        return null;
    }
}
