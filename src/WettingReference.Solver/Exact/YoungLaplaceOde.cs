namespace WettingReference.Exact;

/// <summary>The equation of a drop's profile at rest, followed from its apex.</summary>
/// <remarks>
/// It is the Young–Laplace law: the sum of the curvatures equals the hydrostatic pressure. The exact drop under gravity
/// is found from it, and so is the shape that is fitted to a heavy drop when it is measured.
///
/// With s the arc length, r the distance from the axis, z the depth below the apex and ψ the slope,
/// <code>
///   dψ/ds = b + gravity · z − (sin ψ / r about an axis),    dr/ds = cos ψ,    dz/ds = sin ψ.
/// </code>
/// The volume above depth z is carried along: its rate is the section, 2r or πr², times dz/ds.
/// </remarks>
/// <param name="IsRound">Whether the drop is a body of revolution, and not planar.</param>
/// <param name="ApexPressure">b: the sum of the curvatures at the apex.</param>
/// <param name="Gravity">ρg/γ, which is negative for a pendant drop.</param>
internal readonly record struct YoungLaplaceOde(bool IsRound, double ApexPressure, double Gravity)
{
    /// <summary>In the plane, the part of gravity along r, if the wall is tilted. It adds pull · r to the pressure.</summary>
    public double Pull { get; init; }

    /// <summary>One step of the classical Runge–Kutta method.</summary>
    public OutlineState Step(OutlineState from, double ds)
    {
        OutlineState k1 = Rate(from);
        OutlineState k2 = Rate(from.Plus(ds / 2, k1));
        OutlineState k3 = Rate(from.Plus(ds / 2, k2));
        OutlineState k4 = Rate(from.Plus(ds, k3));
        return from.Plus(ds / 6, k1.Plus(2, k2).Plus(2, k3).Plus(1, k4));
    }

    private OutlineState Rate(OutlineState at)
    {
        var (sine, cosine) = Math.SinCos(at.Psi);
        double pressure = ApexPressure + (Gravity * at.Z) + (Pull * at.R);
        if (!IsRound)
        {
            return new OutlineState(cosine, sine, pressure, sine * at.R * 2);
        }

        // On the axis the two curvatures are equal, so each is half the pressure.
        double bend = at.R == 0 ? pressure / 2 : pressure - (sine / at.R);
        return new OutlineState(cosine, sine, bend, sine * at.R * (Math.PI * at.R));
    }
}

/// <summary>The unknowns of <see cref="YoungLaplaceOde"/> at one point of the profile.</summary>
internal readonly record struct OutlineState(double R, double Z, double Psi, double Volume)
{
    public OutlineState Plus(double factor, OutlineState rate) =>
        new(R + (factor * rate.R), Z + (factor * rate.Z), Psi + (factor * rate.Psi), Volume + (factor * rate.Volume));
}
