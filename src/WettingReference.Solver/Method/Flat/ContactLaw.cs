using WettingReference.Problem;

namespace WettingReference.Method.Flat;

/// <summary>
/// The wall's flux in step 1 of the corrected scheme: cos θ_Y − cos θ, with θ_Y taken where the contact point will land.
/// </summary>
/// <remarks>
/// A flux a raises the field on the wall by about G a, with G = δt / (√δt + ξ), and so moves the contact point outward
/// by m = a / k, for a stiffness k near sin θ / G. Asking that a be the imbalance at the landing place gives
/// <code>
///   k m = cos θ_Y(x + m) − cos θ
/// </code>
/// At the edge of a stripe the right side jumps. If it jumps past the left side, the root is the edge itself. At rest
/// a = 0 and so m = 0: the contact point is pinned exactly on the edge, wherever that lies on the grid and whatever
/// the error in k. The same keeps stable any wall whose angle varies steeply.
/// </remarks>
internal sealed class ContactLaw(Wall wall, Grid grid, double dt)
{
    // The wedge supplies only this much of the missing turn. All of it overshoots on a wide drop near 165°.
    private const double WedgeShare = 0.75;

    // The stiffness vanishes with sin θ. Under 6° or so, and over 174°, sin θ is held at this.
    private const double LeastSine = 0.1;

    // A cell holds a vertex or two, so stretches this long leave no part of the line unfelt.
    private const double StretchInCells = 1;

    // An edge is probed this share of the domain's width to either side: clear of rounding, and far inside any stripe.
    private const double NudgeInWidths = 1e-12;

    // These narrow the root's bracket to 1e-15 of its length, which is rounding error.
    private const int Halvings = 50;

    // The share of the motion that friction leaves: G / √δt.
    private readonly double mobility = Math.Sqrt(dt) / (Math.Sqrt(dt) + wall.Friction);

    /// <summary>The flux for a planar or an axisymmetric contact point.</summary>
    public double Flux(Contact contact)
    {
        double YoungCosineAfter(double moved) =>
            wall.CosineAt(Math.Clamp(contact.X + (contact.Outward * moved), 0, grid.Width));
        return Flux(contact.Angle, YoungCosineAfter, reach => Probes(contact.X, reach));
    }

    /// <summary>The flux for a point of a contact line in 3D, which moves along its normal in the wall.</summary>
    /// <remarks>
    /// A contact line crosses edges as well as running along them, and a point that hopped from one material to the
    /// other would never settle. So it feels the mean over a short stretch of the line about it, which it carries along.
    /// </remarks>
    public double Flux(Point at, Point outward, double curvature, double angle)
    {
        if (wall.IsUniform)
        {
            return wall.CosineAt(0) - double.CosPi(angle / 180);
        }

        // Over a stretch of length L the line lies κL²/24 inside its tangent, in the mean.
        var table = CosineTable.Of(wall, grid);
        double length = StretchInCells * grid.Spacing;
        Point middle = at - (curvature * length * length / 24 * outward);
        Point half = length / 2 * outward.Left;
        double YoungCosineAfter(double moved) =>
            table.MeanAlong(middle + (moved * outward) - half, middle + (moved * outward) + half);
        return Flux(angle, YoungCosineAfter, reach => Steps(grid.Spacing / 4, reach));
    }

    /// <summary>A further normal speed for the wedge, which helps to turn the interface to its new angle.</summary>
    /// <remarks>
    /// The flux tilts the field upright, and only the part sin²θ of that turns the interface: 7% at 15°. Raising the
    /// wedge at the speed S tilts it along the interface by S √δt / 2, and supplies the missing cos²θ. With friction
    /// the flux is not small in motion, so this fades as mobility², which keeps the law of friction first order.
    /// </remarks>
    public double WedgeSpeed(double angle, double flux)
    {
        double radians = double.DegreesToRadians(angle);
        double cosine = Math.Cos(radians);
        double turn = radians - Math.Acos(Math.Clamp(cosine + flux, -1, 1));
        return 2 * WedgeShare * cosine * cosine * turn * mobility * mobility / Math.Sqrt(dt);
    }

    private static IEnumerable<double> Steps(double step, double reach) =>
        Enumerable.Range(1, (int)(reach / step)).Select(k => k * step);

    // The distances from x at which to look for the root, nearest first: both sides of each edge, so that no thin
    // stripe is missed, and every half cell where the angle varies.
    private List<double> Probes(double x, double reach)
    {
        double nudge = NudgeInWidths * grid.Width;
        var probes = new List<double>();
        foreach (double edge in wall.EdgesBetween(x - reach, x + reach))
        {
            double distance = Math.Abs(edge - x);
            probes.Add(Math.Max(0, distance - nudge));
            probes.Add(distance + nudge);
        }

        if (!wall.IsPiecewiseConstant)
        {
            probes.AddRange(Steps(grid.Spacing / 2, reach));
        }

        probes.Sort();
        return probes;
    }

    // Solves k m = cos θ_Y(x + m) − cos θ for the move m, and returns the flux k m.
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
        // The contact point moves by their sum over sin θ, and k is a over that.
        sine = Math.Max(sine, LeastSine);
        double wedgeGain = WedgeShare * mobility * mobility * cosine * cosine / sine;
        double stiffness = sine / (Math.Sqrt(dt) * mobility * (1 + wedgeGain));

        // Walk the way that the imbalance pushes, and stop at the first root: a barrier may not be jumped.
        // Two cosines differ by at most 2, so the root lies within 2/k.
        int push = Math.Sign(here);
        bool PushedOn(double moved) => push * (youngCosineAfter(push * moved) - cosine) > stiffness * moved;
        double low = 0;
        double high = Math.Min(2 / stiffness, grid.Width);
        foreach (double moved in probesWithin(high))
        {
            if (!PushedOn(moved))
            {
                high = moved;
                break;
            }

            low = moved;
        }

        for (int halvings = 0; halvings < Halvings; halvings++)
        {
            double middle = (low + high) / 2;
            if (PushedOn(middle))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return push * stiffness * high;
    }
}
