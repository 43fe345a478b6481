namespace WettingReference;

/// <summary>The corrected scheme's wall flux, cos θ_Y − cos θ, with θ_Y taken where the contact point will land.</summary>
/// <remarks>
/// A flux a raises the field on the wall by about G a, with G = δt / (√δt + ξ), and so moves the contact point outward
/// by m = a / k, for a stiffness k near sin θ / G. Asking that a be the imbalance at the landing place gives
/// <code>
///   k m = cos θ_Y(x + m) − cos θ
/// </code>
/// At the edge of a stripe the right side jumps. If it jumps past the left side, the root is the edge itself. At rest
/// a = 0 and so m = 0: the contact point is pinned exactly on the edge, wherever that lies on the grid and whatever
/// the error in k. The same keeps any steep profile stable.
/// </remarks>
internal sealed class ContactLaw(Wall wall, Grid grid, double dt)
{
    // The wedge supplies only this much of the missing turn. All of it overshoots on a wide drop near 165°.
    private const double WedgeShare = 0.75;

    // The share of the motion that friction leaves: G / √δt.
    private readonly double mobility = Math.Sqrt(dt) / (Math.Sqrt(dt) + wall.Friction);

    /// <summary>The flux for a planar or an axisymmetric contact point.</summary>
    public double Flux(Contact contact)
    {
        // Look on both sides of each edge, so that no thin stripe is missed, and every half cell where the angle varies.
        double nudge = 1e-12 * grid.Width;
        return Flux(
            contact.Angle,
            moved => wall.CosineAt(Math.Clamp(contact.X + (contact.Outward * moved), 0, grid.Width)),
            reach =>
                wall.EdgesBetween(contact.X - reach, contact.X + reach)
                    .SelectMany(edge =>
                        new[] { Math.Max(0, Math.Abs(edge - contact.X) - nudge), Math.Abs(edge - contact.X) + nudge }
                    )
                    .Concat(wall.IsPiecewiseConstant ? [] : Steps(grid.Spacing / 2, reach))
                    .Order()
        );
    }

    /// <summary>The flux for a point of a contact line in 3D, which moves along its normal in the wall.</summary>
    public double Flux(Point at, Point outward, double angle)
    {
        var map = wall.IsUniform ? null : CosineTable.Of(wall, grid);
        return Flux(
            angle,
            moved => map?.CosineAt(at + (moved * outward)) ?? wall.CosineAt(0),
            reach => Steps(map!.Resolution, reach)
        );
    }

    /// <summary>A further normal speed for the wedge, which helps to turn the interface to its new angle.</summary>
    /// <remarks>
    /// The flux tilts the field upright, and only the part sin²θ of that turns the interface: 7% at 15°. Raising the
    /// wedge at the speed S tilts it along the interface by S √δt / 2, and supplies the missing cos²θ. With friction
    /// the flux is not small in motion, so this fades as mobility², which keeps the law of friction first order.
    /// </remarks>
    public double WedgeSpeed(double angle, double flux)
    {
        double radians = double.DegreesToRadians(angle),
            cosine = Math.Cos(radians);
        double turn = radians - Math.Acos(Math.Clamp(cosine + flux, -1, 1));
        return 2 * WedgeShare * cosine * cosine * turn * mobility * mobility / Math.Sqrt(dt);
    }

    private static IEnumerable<double> Steps(double step, double reach) =>
        Enumerable.Range(1, (int)(reach / step)).Select(k => k * step);

    private double Flux(
        double angle,
        Func<double, double> youngCosineAfter,
        Func<double, IEnumerable<double>> probesWithin
    )
    {
        var (sine, cosine) = double.SinCosPi(angle / 180);
        double here = youngCosineAfter(0) - cosine;
        if (wall.IsUniform || here == 0)
        {
            return here;
        }

        // The flux a raises the field by G a, and the wedge's speed by a further G a · share · mobility² cos²θ / sin θ.
        // The contact point moves by their sum over sin θ, and k is a over that. Under 6° or so, sin θ is held at 0.1.
        sine = Math.Max(sine, 0.1);
        double stiffness =
            sine / (Math.Sqrt(dt) * mobility * (1 + (WedgeShare * mobility * mobility * cosine * cosine / sine)));

        // Walk the way that the imbalance pushes, and stop at the first root: a barrier may not be jumped.
        int push = Math.Sign(here);
        bool PushedOn(double moved) => push * (youngCosineAfter(push * moved) - cosine) > stiffness * moved;
        double low = 0,
            high = Math.Min(2 / stiffness, grid.Width);
        foreach (double moved in probesWithin(high))
        {
            if (!PushedOn(moved))
            {
                high = moved;
                break;
            }

            low = moved;
        }

        for (int halvings = 0; halvings < 50; halvings++)
        {
            double middle = (low + high) / 2;
            (low, high) = PushedOn(middle) ? (middle, high) : (low, middle);
        }

        return push * stiffness * high;
    }
}
