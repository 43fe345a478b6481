namespace WettingReference;

/// <summary>How a cap's volume, half-width and angle are related.</summary>
internal static class CapGeometry
{
    /// <summary>The angle in degrees of the cap with this volume and half-width, by bisection.</summary>
    public static double Angle(Geometry geometry, double volume, double halfWidth)
    {
        double low = 0,
            high = 180;
        while (high - low > 1e-13)
        {
            double middle = (low + high) / 2;
            (low, high) = Volume(geometry, halfWidth, middle) < volume ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    /// <summary>a² (θ − sin θ cos θ) / sin²θ in the plane, and π a³ t (3 + t²) / 6 with t = tan(θ/2) in space.</summary>
    public static double Volume(Geometry geometry, double halfWidth, double degrees)
    {
        var (sine, cosine) = double.SinCosPi(degrees / 180);
        double tangent = double.TanPi(degrees / 360);
        return halfWidth
            * halfWidth
            * (
                geometry == Geometry.Planar
                    ? (double.DegreesToRadians(degrees) - (sine * cosine)) / (sine * sine)
                    : Math.PI * halfWidth * tangent * (3 + (tangent * tangent)) / 6
            );
    }
}
