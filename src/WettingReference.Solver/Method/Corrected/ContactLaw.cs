using WettingReference.Shapes;

namespace WettingReference.Method.Corrected;

/// <summary>Young's law at one sample of a contact line, taken implicitly: at the place where the line will land.</summary>
/// <remarks>
/// Suppose that the sample lands a move m toward the dry side. The interface must then be displaced there by u = U(m).
/// A slope ∂u/∂s turns it by that angle, and the turn that gives it the right contact angle is
/// <code>
///   turn(m) = θ(m) − θ_d(m),      cos θ_d = cos θ_Y(m) − ξ U(m) / δt,
/// </code>
/// where θ_d is the dynamic angle that the friction ξ asks for. So the law is a curve in the plane of u and turn.
///
/// At a corner θ(m) jumps, and at the edge of a stripe θ_Y does. There the curve is upright, and a sample that lands on
/// the upright part is pinned, exactly and wherever the edge lies on the grid. That is Gibbs's condition. Advancing and
/// receding angles are one more edge, at the anchor: the place where the line landed last.
/// </remarks>
/// <param name="contact">The sample.</param>
/// <param name="friction">ξ.</param>
/// <param name="spacing">The cell size h.</param>
/// <param name="dt">The step δt.</param>
/// <param name="anchor">With a range of angles, the move beyond which the advancing one holds.</param>
internal sealed class ContactLaw(ContactSample contact, double friction, double spacing, double dt, double? anchor)
{
    /// <summary>No step takes a contact line further, so that the field is still smooth round the place where it lands.</summary>
    public const double ReachInCells = 3;

    /// <summary>A root is looked for in strides of this many cells, and at every edge that the sample knows of.</summary>
    public const double StrideInCells = 0.25;

    /// <summary>A slope of u turns the interface by that angle only while it is small. A larger turn takes several steps.</summary>
    public const double LargestTurn = 0.5;

    // The law's slope is taken over this many cells to either side. An edge so becomes a spring that hardly gives.
    private const double DifferenceInCells = 1e-4;

    // An edge is probed this many cells to either side: clear of rounding, and far inside any stripe.
    private const double NudgeInCells = 1e-8;

    private const double ReachInDiffusionLengths = 1.5;

    // A ripple along a contact line is about this many cells long.
    private const double RippleInCells = 2;

    // A line that is held stays on its anchor at any angle that the grid can show: from 10° to 170°.
    private static readonly double HoldingCosine = double.CosPi(10.0 / 180);

    /// <summary>Holds the line on its anchor, whatever the solid's own angles.</summary>
    public bool IsHeld { get; init; }

    /// <summary>Whether the sample is one of many along a line, as in 3D.</summary>
    public bool IsOnALine { get; init; }

    /// <summary>How far this step may carry the sample.</summary>
    /// <remarks>
    /// A line moves by about √δt for each radian. Along one, a sample that would go much further than that has an angle
    /// which the grid has not resolved, and must not spread a film.
    /// </remarks>
    public double Reach =>
        IsOnALine ? Math.Clamp(ReachInDiffusionLengths * Math.Sqrt(dt), spacing, ReachInCells * spacing) : ReachInCells * spacing;

    // The displacement that a radian of turn brings is about √δt. But on a line each sample is held by its neighbours,
    // and so large a guess would overshoot further in each iteration.
    private double Compliance => IsOnALine ? Math.Min(Math.Sqrt(dt), RippleInCells * spacing) : Math.Sqrt(dt);

    /// <summary>The point of the law that a trial leads to, and the law's tangent there, as a condition on u.</summary>
    /// <remarks>
    /// More turn brings more displacement, by the compliance for each radian. So the point is sought on the line through the
    /// trial that has this slope. A trial that obeys the law leads to itself, whatever the slope.
    /// </remarks>
    public (double Landing, double Displacement, RobinCondition Tangent) Nearest(double displacement, double turn)
    {
        // Two pinned samples that nearly coincide can load each other with any turn. It must not fling them apart.
        turn = IsOnALine ? Math.Clamp(turn, -LargestTurn, LargestTurn) : turn;
        double OnTheLine(double move) => turn + ((contact.NormalMove(move) - displacement) / Compliance);
        double landing = FirstRoot(move => Turn(move) - OnTheLine(move));

        // stiffness = −d turn / du. Where the law gives way it is negative, and that part is left to the next trial.
        double step = DifferenceInCells * spacing;
        double rise = contact.NormalMove(landing + step) - contact.NormalMove(landing - step);
        double stiffness = (Turn(landing - step) - Turn(landing + step)) / rise;
        stiffness = stiffness > 0 && double.IsFinite(stiffness) ? stiffness : 0;

        double u = contact.NormalMove(landing);
        double slope = OnTheLine(landing) + (stiffness * u);
        return (landing, u, new RobinCondition(contact.Vertex, contact.Length, slope, stiffness));
    }

    private double Turn(double move)
    {
        // The end of the reach pins as an edge does: no angle is enough to pass it.
        if (Math.Abs(move) > Reach)
        {
            return -Math.CopySign(2 * Math.PI, move);
        }

        bool advancing = move > anchor;
        double cosine = IsHeld ? (advancing ? -HoldingCosine : HoldingCosine) : contact.YoungsCosine(move, advancing);
        if (friction > 0)
        {
            cosine -= friction * contact.NormalMove(move) / dt;
        }

        double wanted = Math.Acos(Math.Clamp(cosine, -1, 1));
        return Math.Clamp(contact.AngleAfter(move) - wanted, -LargestTurn, LargestTurn);
    }

    // Walks the way that the imbalance pushes, and stops at the first change of sign: a barrier may not be jumped.
    private double FirstRoot(Func<double, double> imbalance)
    {
        int way = imbalance(0) > 0 ? 1 : -1;
        bool PushesOn(double distance) => way * imbalance(way * distance) > 0;

        double nudge = NudgeInCells * spacing;
        double reached = 0;
        double edge = NextEdge(-nudge, way);
        while (true)
        {
            double next = Math.Min(reached + (StrideInCells * spacing), edge - nudge);
            if (next > reached && !PushesOn(next))
            {
                return Roots.Between(imbalance, way * reached, way * next);
            }

            reached = next;
            if (reached == edge - nudge)
            {
                reached = edge + nudge;
                if (!PushesOn(reached) || edge >= Reach)
                {
                    return way * edge;
                }

                edge = NextEdge(reached, way);
            }
        }
    }

    // The next place at which the law may jump, as a distance in the direction of the walk.
    private double NextEdge(double reached, int way)
    {
        double edge = Math.Min(way * contact.NextEdge(way * reached, way), Reach);
        return way * anchor > reached ? Math.Min(edge, way * anchor!.Value) : edge;
    }
}
