using WettingReference.Problem;

namespace WettingReference.Exact.Shooting;

/// <summary>Follows the flow from the initial liquid, to learn where each contact point last turns back.</summary>
/// <remarks>
/// With advancing and receding angles there is a continuum of states at rest, and the flow's path selects one. Nothing in
/// the initial state tells which: a point that starts within its range may advance as the drop sags, and then stick. So
/// the interface is followed as a polygon, by forward Euler, with
/// <code>
///   normal speed = p − κ − gravity · height,      ξ sin θ · (contact point's speed) = cos θ_Y − cos θ,
/// </code>
/// where p keeps the volume, and θ_Y is the advancing or the receding angle. Between the two the point stays.
///
/// This is only good to about <see cref="Accuracy"/>. But if each point ends where it began, on a corner, or at the limit
/// of its range, that is enough to select the state, and shooting then finds it to 1e-10.
/// </remarks>
internal sealed class FrontTracker
{
    // The sides of the longest span. The error falls as its square, and the work grows as its cube.
    private const int Sides = 48;

    // A contact point's error with that many sides, as a share of the size, is below this.
    private const double Accuracy = 2e-3;

    // Forward Euler is stable for δt < side² / 2 in the plane, and about side² / 4 on an axis.
    private const double Courant = 0.2;

    // Nothing moves by more than this share of a side in a step. It binds while an angle is far from its range.
    private const double LongestMove = 0.05;

    // The flow is at rest once speed · size is below this. It is far below the next, so that it does not blur it.
    private const double Resting = 1e-5;

    // A point is stuck if cos θ is this far inside its range. Less than that may be the polygon's own error.
    private const double Margin = 1e-4;

    // One drop rests after some 20,000 steps. This many, shared among the spans, bound the work on one that never does.
    private const int MostSteps = 400_000;

    private readonly LiquidLayout layout;
    private readonly List<TrackedSpan> spans;
    private readonly double[] places;

    // For each contact point: the way it last moved (+1, −1, or 0 if never), and the force that would move it on.
    private readonly int[] ways;
    private readonly double[] onward;
    private readonly bool rests;

    public FrontTracker(LiquidLayout layout, double volume)
    {
        this.layout = layout;
        spans = layout.Spans.ConvertAll(span => new TrackedSpan(
            layout,
            span,
            sides: Math.Max(4, (int)Math.Round(Sides * span.Guide.Length / layout.Size))
        ));
        places = [.. layout.Sites.Select(site => site.Start)];
        ways = new int[places.Length];
        onward = new double[places.Length];
        Turns = new double?[places.Length];

        // The polygon holds a little less than the curve, and keeps that share.
        double held = Measure();
        if (layout.Case.Liquid.Volume is null)
        {
            NoteTheFirstMoves();
        }
        else
        {
            held *= volume / InitialLiquid.Volume(layout.Case);
            Inflate(held);
        }

        rests = Flow(held);
        for (int k = 0; k < places.Length; k++)
        {
            Turns[k] = ways[k] != 0 && onward[k] < -Margin ? places[k] : Turns[k];
        }
    }

    /// <summary>The s at which each contact point last turned back, or stuck after moving. It is null if it did neither.</summary>
    public double?[] Turns { get; }

    /// <summary>Whether the flow ends in a state, given by its contact points, that owes nothing to the polygon's error.</summary>
    public bool Confirms(double[] state)
    {
        double tolerance = Accuracy * layout.Size;
        for (int k = 0; k < state.Length; k++)
        {
            // A corner is known exactly, unlike any other place to stick.
            bool isOnACorner = layout.Sites[k].Chain.NextBreak(state[k] - tolerance, 1) == state[k];
            bool restsWhereItTurned = Turns[k] is double turn && Math.Abs(state[k] - turn) < tolerance;
            if (!(Math.Abs(state[k] - places[k]) < tolerance) || (restsWhereItTurned && !isOnACorner))
            {
                return false;
            }
        }

        return rests;
    }

    // A point that starts outside its range moves at once, though perhaps too little for the polygon to show it.
    private void NoteTheFirstMoves()
    {
        // This forgives an angle or radii that were typed to ten digits.
        const double Rounding = 1e-8;
        foreach (var (guide, first, last, _) in layout.Spans)
        {
            (SpanEnd, Point)[] ends = [(first, guide.Tangent(0)), (last, -1 * guide.Tangent(guide.Length))];
            foreach (var (end, conormal) in ends)
            {
                if (end.Site is int k)
                {
                    ways[k] = Array.Find([1, -1], way => Drive(k, conormal, way) > Rounding);
                }
            }
        }
    }

    // Setting the volume moves no contact point. It is done in parts that each move the interface by a little.
    private void Inflate(double volume)
    {
        for (int step = 0; step < MostSteps / spans.Count; step++)
        {
            double lacking = volume - Measure();
            double area = spans.Sum(span => span.Area);
            double most = LongestMove * spans.Min(span => span.Side) * area;
            spans.ForEach(span => span.Inflate(Math.Clamp(lacking, -most, most) * span.Area / area));
            if (!(Math.Abs(lacking) > most))
            {
                return;
            }
        }
    }

    // Returns whether the liquid came to rest.
    private bool Flow(double volume)
    {
        var obstacles = new Obstacles(layout);
        double size = layout.Size;
        var velocities = new double[places.Length];
        for (int step = 0; step < MostSteps / spans.Count; step++)
        {
            // The pressure makes up within a step for whatever volume is lacking, unless a reservoir sets it.
            double lacking = volume - Measure();
            double side = spans.Min(span => span.Side);
            double dt = Courant * side * side;
            double pressure = layout.Case.Liquid.Level is double level
                ? layout.Case.Liquid.Gravity * level
                : (spans.Sum(span => span.PressureIntegral) + (lacking / dt)) / spans.Sum(span => span.Area);

            double speed = 0;
            for (int index = 0; index < spans.Count; index++)
            {
                speed = Math.Max(speed, spans[index].Speed(pressure));
                foreach (bool atFirst in (ReadOnlySpan<bool>)[true, false])
                {
                    if ((atFirst ? layout.Spans[index].First : layout.Spans[index].Last).Site is int k)
                    {
                        velocities[k] = Velocity(k, spans[index].Conormal(atFirst, pressure), spans[index].Side);
                        speed = Math.Max(speed, Math.Abs(velocities[k]));
                    }
                }
            }

            if (!(speed * size > Resting))
            {
                return !double.IsNaN(speed);
            }

            dt = Math.Min(dt, LongestMove * side / speed);
            for (int k = 0; k < places.Length; k++)
            {
                Slide(k, dt * velocities[k]);
            }

            if (obstacles.AgainstContacts(places) is not null)
            {
                return false;
            }

            spans.ForEach(span => span.Flow(pressure, dt, places));
        }

        return false;
    }

    // Measures every span, and returns the liquid's volume.
    private double Measure()
    {
        spans.ForEach(span => span.Measure());
        return layout.WetIntegrals(places).Volume + spans.Sum(span => span.Volume);
    }

    // The force that would move a contact point toward greater s (+1) or lesser (−1). It moves only if that is positive.
    private double Drive(int k, Point conormal, int way)
    {
        ContactSite site = layout.Sites[k];
        double angle = site.Chain.AngleInMotion(places[k], advancing: way == site.Outward, behind: way < 0);
        return way * ContactForces.Young(site, places[k], conormal, angle, behind: way < 0);
    }

    // At the speed U, the interface beside the point moves at U sin θ along its normal. So its half of a side adds the
    // drag U sin²θ · side / 2 to the friction.
    private double Velocity(int k, Point conormal, double side)
    {
        // Within 3° of tangency the drag is taken as no less, so that the speed stays finite.
        const double LeastSine = 0.05;
        double forward = Drive(k, conormal, 1);
        double backward = Drive(k, conormal, -1);
        onward[k] = ways[k] > 0 ? forward : backward;
        int way = forward >= backward ? 1 : -1;
        double sine = Math.Max(LeastSine, layout.Sites[k].Chain.Tangent(places[k], behind: way < 0).Cross(conormal));
        double drag = sine * (layout.Case.Wall.Friction + (sine * side / 2));
        return way * Math.Max(0, Math.Max(forward, backward)) / drag;
    }

    // A point stops on any corner that it meets, and the next step decides whether it goes on.
    private void Slide(int k, double length)
    {
        int way = Math.Sign(length);
        if (way != 0)
        {
            Turns[k] = way == -ways[k] ? places[k] : Turns[k];
            ways[k] = way;
            double corner = layout.Sites[k].Chain.NextBreak(places[k], way);
            places[k] = way > 0 ? Math.Min(places[k] + length, corner) : Math.Max(places[k] + length, corner);
        }
    }
}
