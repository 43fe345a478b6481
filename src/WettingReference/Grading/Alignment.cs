namespace WettingReference;

/// <summary>Finds how far a specimen lies from its reference, as a whole.</summary>
internal static class Alignment
{
    /// <summary>The shift along some axes that brings the reference closest to a specimen, by Gauss and Newton's method.</summary>
    public static Point3 FitShift(Specimen specimen, Reference reference, int[] axes)
    {
        Point3[] points = [.. specimen.Thinned(2000).Probes];
        Point3 Unit(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
        Interval Extent(Point3[] some, int axis) => Interval.Around(some.Select(point => point[axis]));
        Point3 shift = axes.Aggregate(default(Point3), (sum, axis) =>
            sum + ((Extent(points, axis).Middle - Extent(reference.Samples, axis).Middle) * Unit(axis))
        );
        double size = Extent(reference.Samples, 0).Length;

        // A drop is nearly symmetric, so the axes hardly couple, and each can take its own step.
        for (int iteration = 0; iteration < 12 && axes.Length > 0; iteration++)
        {
            var fits = Array.ConvertAll(points, point =>
                (Depth: reference.Distance(point - shift), Normal: reference.Normal(point - shift, 1e-5 * size))
            );
            Point3 step = axes.Aggregate(default(Point3), (sum, axis) =>
                sum
                - (
                    fits.Sum(fit => fit.Depth * fit.Normal[axis])
                    / (1e-9 + fits.Sum(fit => fit.Normal[axis] * fit.Normal[axis]))
                    * Unit(axis)
                )
            );

            // Where the shapes are unlike, the normals may all miss an axis, and the step along it is then unbounded.
            shift += Math.Min(1, 0.1 * size / step.Length) * step;
            if (step.Length < 1e-13 * size)
            {
                break;
            }
        }

        return shift;
    }
}
