namespace WettingReference.Shapes;

/// <summary>How a cap's volume, half-width and angle are related.</summary>
/// <remarks>
/// A cap is the shape of a weightless drop at rest. These give a computed drop's apparent angle, and the angles of the
/// exact stick–slip loop.
/// </remarks>
internal static class CapGeometry
{
    /// <summary>The angle in degrees of the cap with this volume and half-width, by bisection.</summary>
    public static double Angle(Geometry geometry, double volume, double halfWidth)
    {
        double low = 0;
        double high = 180;

        // At a fixed half-width the volume rises with the angle. Doubles near 180 are 3e-14 apart, so the bracket can
        // always be made this narrow.
        while (high - low > 1e-13)
        {
            double middle = (low + high) / 2;
            if (Volume(geometry, halfWidth, middle) < volume)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return (low + high) / 2;
    }

    /// <summary>a² (θ − sin θ cos θ) / sin²θ in the plane, and π a³ t (3 + t²) / 6 with t = tan(θ/2) in space.</summary>
    public static double Volume(Geometry geometry, double halfWidth, double degrees)
    {
        if (geometry == Geometry.Planar)
        {
            var (sine, cosine) = double.SinCosPi(degrees / 180);
            return halfWidth * halfWidth * ((double.DegreesToRadians(degrees) - (sine * cosine)) / (sine * sine));
        }

        double tangent = double.TanPi(degrees / 360);
        return halfWidth * halfWidth * (Math.PI * halfWidth * tangent * (3 + (tangent * tangent)) / 6);
    }
}
