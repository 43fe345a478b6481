namespace WettingReference;

/// <summary>
/// A manufactured solution of the heat step on the unit square or cube: ∂ₜφ = Δφ + <see cref="Source"/>, with
/// ξ ∂ₜφ + ∂ₙφ = <see cref="WallFlux"/> on the wall. Any code can be run against it. Points are (x, y, height); y is
/// ignored unless the geometry is 3D.
/// </summary>
/// <remarks>
/// It verifies the heat step alone, with no redistancing and no volume correction.
///
/// φ = T(t) X(x) Y(y) Z(height) + A. The factors vanish on the far boundary (Dirichlet) or have zero slope there (Neumann).
/// The steady A makes Dirichlet values other than zero. The flux stays within (−1, 1) for ξ ≤ 0.2 and t ≤ 1, so it is
/// the cosine of an angle.
/// </remarks>
/// <param name="Geometry">Planar, axisymmetric or 3D.</param>
/// <param name="FarBoundary">The condition that it meets on the sides and the top.</param>
/// <param name="Friction">ξ.</param>
/// <param name="LinearInTime">True makes backward Euler exact, which leaves the error in h alone. False has T = exp(−8t).</param>
public sealed record ManufacturedHeat(Geometry Geometry, FarBoundary FarBoundary, double Friction, bool LinearInTime)
{
    private const double Amplitude = 0.2;
    private const double Decay = 8;
    private const double Wavenumber = 2;

    private bool Fixed => FarBoundary == FarBoundary.Dirichlet;

    // The steady part is A = Bowl · x² (1 + height).
    private double Bowl => Fixed ? 0.1 : 0;

    /// <summary>φ at a point and a time.</summary>
    public double Value(Point3 at, double time) =>
        (Time(time).Value * Along(at).Value * Up(at.Z).Value) + (Bowl * at.X * at.X * (1 + at.Z));

    /// <summary>∂ₜφ − Δφ.</summary>
    public double Source(Point3 at, double time)
    {
        var t = Time(time);
        var along = Along(at);
        double up = Up(at.Z).Value;
        double steady = Bowl * (Geometry == Geometry.Axisymmetric ? 4 : 2) * (1 + at.Z);
        return (t.Rate * along.Value * up)
            - (t.Value * up * (along.Laplacian - (Wavenumber * Wavenumber * along.Value)))
            - steady;
    }

    /// <summary>ξ ∂ₜφ + ∂ₙφ at (x, y) on the wall, where the outward normal points down. It stands for cos θ_Y.</summary>
    public double WallFlux(Point at, double time)
    {
        var t = Time(time);
        var up = Up(0);
        return (Along(new Point3(at.X, at.Y, 0)).Value * ((Friction * t.Rate * up.Value) - (t.Value * up.Slope)))
            - (Bowl * at.X * at.X);
    }

    // T and its derivative.
    private (double Value, double Rate) Time(double time)
    {
        if (LinearInTime)
        {
            return (Amplitude * (1 - (2 * time)), -2 * Amplitude);
        }

        double decayed = Math.Exp(-Decay * time);
        return (Amplitude * decayed, -Decay * Amplitude * decayed);
    }

    // Z and its derivative.
    private (double Value, double Slope) Up(double height)
    {
        var (sine, cosine) = Math.SinCos(Wavenumber * (1 - height));
        return Fixed ? (sine, -Wavenumber * cosine) : (cosine, Wavenumber * sine);
    }

    // X Y and its Laplacian along the wall.
    private (double Value, double Laplacian) Along(Point3 at)
    {
        if (Geometry == Geometry.Axisymmetric)
        {
            // X = cos kr is even in r, and X″ + X′/r = −k² (cos kr + sin kr / kr).
            double k = Fixed ? Math.PI / 2 : Math.PI;
            double phase = k * at.X;
            return (Math.Cos(phase), -k * k * (Math.Cos(phase) + (phase == 0 ? 1 : Math.Sin(phase) / phase)));
        }

        double Wave(double x) => Fixed ? double.SinPi(x) : double.CosPi(x);
        double value = Wave(at.X) * (Geometry == Geometry.ThreeD ? Wave(at.Y) : 1);
        return (value, -(Geometry == Geometry.ThreeD ? 2 : 1) * Math.PI * Math.PI * value);
    }
}
