using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using WettingReference.Problem.Solids;

namespace WettingReference.Exact.Shooting;

/// <summary>The forces on the held contact points of one state, and how they change as the points slide.</summary>
/// <remarks>
/// Let the interface leave the solid at the angle β to its tangent. It pulls the contact point toward greater s with
/// cos β, and the solid pulls it toward the dry side with cos θ_Y. So
/// <code>
///   force = −∂(energy)/∂s = w (cos β ± cos θ_Y),    w = 1, or r about an axis,
/// </code>
/// which vanishes at Young's angle. On a corner or a stripe's edge there is a force for each side. The point is pinned
/// while both push it back there, which is Gibbs's condition.
/// </remarks>
internal sealed class ContactForces
{
    private readonly LiquidLayout layout;
    private readonly HeldInterface held;
    private readonly HeldState state;

    // The largest r of a contact point, so that the forces are of order 1.
    private readonly double unitRadius;

    public ContactForces(LiquidLayout layout, HeldInterface held, HeldState state)
    {
        this.layout = layout;
        this.held = held;
        this.state = state;
        int count = state.Places.Length;
        unitRadius = layout.Sites.Select((site, k) => site.Chain.At(state.Places[k]).X).DefaultIfEmpty().Max();
        Force = new double[count];
        OnBreak = new bool[count];
        Point[] directions = held.Directions(state);
        for (int k = 0; k < count; k++)
        {
            double ahead = ForceOn(k, state.Places[k], directions[k], behind: false);
            double behind = ForceOn(k, state.Places[k], directions[k], behind: true);
            OnBreak[k] = Math.Abs(ahead - behind) > 1e-9;
            if (!OnBreak[k] || ahead > 0 || behind < 0)
            {
                Force[k] = ahead >= -behind ? ahead : behind;
                Free.Add(k);
            }
        }
    }

    /// <summary>The force toward greater s on each contact point. It is 0 on one that is pinned.</summary>
    public double[] Force { get; }

    /// <summary>Whether each stands on a corner or an edge.</summary>
    public bool[] OnBreak { get; }

    /// <summary>The contact points that are not pinned.</summary>
    public List<int> Free { get; } = [];

    /// <summary>β, from the solid's tangent to the interface. On the way to rest it may leave the range from 0 to π.</summary>
    public static double Leaning(SolidChain chain, double s, Point direction, bool behind)
    {
        // It is counted from the middle of the fluid's side, so that at a corner it goes the right way round.
        static double Turn(Point from, Point to) => Math.Atan2(from.Cross(to), from.Dot(to));
        Point mean = chain.Tangent(s) + chain.Tangent(s, behind: true);
        return (Math.PI / 2) + Turn(mean.Left, direction) - Turn(mean, chain.Tangent(s, behind));
    }

    /// <summary>cos β ± cos θ_Y: the force toward greater s on a unit length of contact line, for an angle θ_Y in degrees.</summary>
    public static double Young(ContactSite site, double s, Point direction, double angle, bool behind) =>
        Falling(Leaning(site.Chain, s, direction, behind)) + (site.Outward * double.CosPi(angle / 180));

    /// <summary>The ways in which some contact points can slide together, each with its stiffness. Null if they cannot be moved.</summary>
    public List<SlidingMode>? Modes(List<int> sites)
    {
        if (sites.Count == 0)
        {
            return [];
        }

        // Column j is −∂force/∂sⱼ, in units of the layout's size. It is the energy's Hessian, and so is symmetric.
        Matrix<double> stiffness = Matrix<double>.Build.Dense(sites.Count, sites.Count);
        for (int j = 0; j < sites.Count; j++)
        {
            var (ahead, greater) = Nudged(sites[j], 1);
            var (back, lesser) = Nudged(sites[j], -1);
            for (int i = 0; i < sites.Count; i++)
            {
                stiffness[i, j] = -(greater[sites[i]] - lesser[sites[i]]) * layout.Size / (ahead + back);
            }
        }

        if (!double.IsFinite(stiffness.FrobeniusNorm()))
        {
            return null;
        }

        Evd<double> parts = ((stiffness + stiffness.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        var modes = new List<SlidingMode>();
        for (int j = 0; j < sites.Count; j++)
        {
            var shape = new double[Force.Length];
            for (int i = 0; i < sites.Count; i++)
            {
                shape[sites[i]] = parts.EigenVectors[i, j];
            }

            modes.Add(new SlidingMode(shape, parts.EigenValues[j].Real, Along(shape)));
        }

        return modes;
    }

    /// <summary>The work of the forces over some slides.</summary>
    public double Along(double[] slides) => slides.Zip(Force, (slide, force) => slide * force).Sum();

    // The cosine, continued so that it keeps falling. An interface that leans into the solid is then still pulled back.
    private static double Falling(double angle)
    {
        if (angle < 0)
        {
            return 2 - Math.Cos(angle);
        }

        return angle > Math.PI ? -2 - Math.Cos(angle) : Math.Cos(angle);
    }

    // One side of a central difference: a slight slide of one contact point, and the forces after it. Rounding and
    // truncation balance at 1e-5. It is no slide at all where it would cross a corner, or the interface would give way.
    private (double Length, double[] Forces) Nudged(int site, int direction)
    {
        double[] places = [.. state.Places];
        double room = Math.Abs(layout.Sites[site].NextBreak(places[site], direction) - places[site]);
        double length = Math.Min(1e-5 * layout.Size, room / 2);
        places[site] += direction * length;
        bool isBarred = OnBreak[site] && direction * Force[site] < 0;
        if (isBarred || held.Solve(state with { Places = places }, isClose: true) is not { } nudged)
        {
            return (0, Force);
        }

        return (
            length,
            [.. held.Directions(nudged).Select((way, k) => ForceOn(k, places[k], way, behind: Force[k] < 0))]
        );
    }

    private double ForceOn(int index, double s, Point direction, bool behind)
    {
        ContactSite site = layout.Sites[index];
        double w = layout.IsRound ? site.Chain.At(s).X / unitRadius : 1;
        return w * Young(site, s, direction, site.Angle(s, behind), behind);
    }
}

/// <summary>A way for the contact points to slide together: an eigenvector of the energy's Hessian.</summary>
/// <param name="Shape">How far each slides. It is a unit vector.</param>
/// <param name="Stiffness">How fast the force against it grows, over a slide of the layout's size.</param>
/// <param name="Force">The force along it.</param>
internal sealed record SlidingMode(double[] Shape, double Stiffness, double Force)
{
    // The differences that give a stiffness are good to 1e-5 at worst, beside a corner. Below this, it is taken for none.
    private const double Soft = 1e-4;

    /// <summary>Whether sliding changes no force, as along a plane or round a cylinder.</summary>
    public bool IsNeutral => Math.Abs(Stiffness) <= Soft;

    public bool IsUnstable => Stiffness < -Soft;

    /// <summary>Whether its force is no more than the error of the first, coarse shots.</summary>
    public bool IsBalanced => Math.Abs(Force) < 1e-6;
}
