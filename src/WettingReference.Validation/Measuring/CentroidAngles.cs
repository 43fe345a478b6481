namespace WettingReference.Measuring;

/// <summary>The angle in each frame of particles, from the height of their centroid.</summary>
/// <remarks>
/// One frame is often too noisy to fit, but its centroid is sharp. At a fixed volume a cap's centroid rises with its angle
/// (Hautman and Klein, Phys. Rev. Lett. 67, 1991). That gives each frame's departure from the angle of the mean density:
/// <code>
///   θₖ = θ + (yₖ / mean y − 1) / (d ln y / dθ).
/// </code>
/// </remarks>
internal static class CentroidAngles
{
    /// <param name="frames">Each frame's time, and the height of its centroid.</param>
    /// <param name="angle">The angle of their mean density, in degrees.</param>
    /// <param name="geometry">The drop's.</param>
    public static List<(double? Time, double Angle)> Of(
        IReadOnlyList<(double? Time, double Height)> frames,
        double angle,
        Geometry geometry
    )
    {
        // A central difference over one degree.
        double rate = Math.Log(OfACap(angle + 0.5, geometry) / OfACap(angle - 0.5, geometry));
        double mean = frames.Average(frame => frame.Height);
        return [.. frames.Select(frame => (frame.Time, angle + (((frame.Height / mean) - 1) / rate)))];
    }

    // The centroid's height, for a cap of unit radius, over the square or the cube root of its volume.
    private static double OfACap(double angle, Geometry geometry)
    {
        var (sine, cosine) = double.SinCosPi(angle / 180);
        if (geometry == Geometry.Planar)
        {
            double area = double.DegreesToRadians(angle) - (sine * cosine);
            return ((2 * Math.Pow(sine, 3) / (3 * area)) - cosine) / Math.Sqrt(area);
        }

        double height = 1 - cosine;
        return height * (4 - height) / (4 * (3 - height)) / Math.Cbrt(height * height * (3 - height));
    }
}
