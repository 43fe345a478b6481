using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Exact.Shooting;

/// <summary>The known answer of any planar or axisymmetric liquid among solids, stripes or rings. Start reading here.</summary>
/// <remarks>
/// An interface at rest obeys one equation, <see cref="YoungLaplaceOde"/>, whatever the solid. So one method serves:
/// <code>
///   LiquidLayout     reads the spans of interface and their contact points off the initial liquid;
///   FrontTracker     with advancing and receding angles, finds where the flow turns each contact point back;
///   HeldInterface    shoots each span from one held contact point to the next, with the right volume;
///   Descent          slides the contact points downhill, to Young's angle or to a corner that pins them.
/// </code>
/// </remarks>
internal sealed class RestOnSolids
{
    private readonly LiquidLayout layout;
    private readonly HeldInterface held;
    private readonly Descent descent;
    private readonly FrontTracker? flow;

    private RestOnSolids(Case plane, double volume)
    {
        layout = new LiquidLayout(plane);
        held = new HeldInterface(layout, volume);
        descent = new Descent(layout, held);
        if (plane.Wall.Advancing is not null)
        {
            flow = new FrontTracker(layout, volume);
            foreach (var (k, site) in layout.Sites.Index())
            {
                site.Anchor = flow.Turns[k] ?? site.Start;
            }
        }
    }

    public static KnownAnswer Find(Case problem, CaseSection section) =>
        new RestOnSolids(section.Plane, problem.Volume() / section.Breadth).Answer(problem, section);

    private KnownAnswer Answer(Case problem, CaseSection section)
    {
        HeldState state = descent.ToRest();
        ExactShape shape = ShapeOf(state, section.Frame);
        var forces = new ContactForces(layout, held, state);
        List<SlidingMode> modes = forces.Modes(forces.Free) ?? [];
        NoKnownAnswerException.Unless(
            forces.Force.All(force => Math.Abs(force) < 1e-9),
            $"the liquid is on the point of sliding, and cannot be found to 1e-10."
        );

        // In the plane, symmetry can keep a drop in an unstable balance. About an axis no symmetry is left to do so.
        bool isUnstable = modes.Exists(mode => mode.IsUnstable);
        NoKnownAnswerException.Unless(!(isUnstable && layout.IsRound), $"{new Obstacles(layout).Collapse}");

        NoKnownAnswerException.Unless(
            section.IsClear(shape.Curves.SelectMany(curve => curve.Points(64))),
            $"the liquid reaches a side of the box or another solid, and is then no body of revolution."
        );
        double InLiquid(Point point) =>
            Math.Min(shape.SignedDistance(section.Frame.ToSpace(point)), -layout.Solid.Depth(point));
        NoKnownAnswerException.Unless(
            !section.Engulfs(InLiquid, problem.Domain),
            $"the liquid spreads over another solid, and is then no body of revolution."
        );
        bool isOnABreak = forces.Free.Count < layout.Sites.Count;
        bool slidesOff = forces.OnBreak.Contains(true) && (SlidesFreely(state, 1) || SlidesFreely(state, -1));
        bool isPinned = isOnABreak && !slidesOff;
        bool isNeutral = slidesOff || modes.Exists(mode => mode.IsNeutral);
        BoundaryIntegrals sum = IntegralsOf(state, shape);
        ExactMechanics mechanics = new SectionMechanics(layout, held, state, section).Of(problem, shape);
        return new KnownAnswer(NameOf(isPinned), problem, shape, mechanics)
        {
            Volume = section.Breadth * sum.Volume,
            Energy = section.Breadth * EnergyOf(sum),
            Pressure = held.Pressure(state),
            IsUnstable = (isUnstable && !problem.Domain.Mirror) || RollsOff(problem, state, sum),
            DependsOnThePath = flow is not null && !flow.Confirms(state.Places),
            FreeMotions = isPinned ? [] : FreeMotion.Of(problem, section.Frame, FacesUnder(state), isNeutral),
            OtherStates = new(() => MayHaveOtherStates(state, EnergyOf(sum), isNeutral)),
        };
    }

    // A drop that has just run onto a stripe ends with its rear on the edge, but is not held there: it also rests a
    // thousandth of its size further on.
    private bool SlidesFreely(HeldState state, int direction)
    {
        double[] slides = Array.ConvertAll(state.Places, _ => direction * 1e-3 * layout.Size);
        if (descent.Moved(state, slides, out _) is not { } slid)
        {
            return false;
        }

        var forces = new ContactForces(layout, held, slid);
        return !forces.OnBreak.Contains(true) && forces.Force.All(force => Math.Abs(force) < 1e-9);
    }

    // In 3D a drop on a ball alone can turn round it as a whole, which lowers the drop if it sits above the centre.
    private bool RollsOff(Case problem, HeldState state, BoundaryIntegrals sum)
    {
        bool isFree = problem.Domain.Geometry == Geometry.ThreeD && !layout.IsLayer;
        if (!isFree || FacesUnder(state) is not [{ Solid: BallSolid ball }])
        {
            return false;
        }

        return problem.Liquid.Gravity * ((sum.HeightMoment / sum.Volume) - ball.Center[^1]) > 0;
    }

    private List<Face> FacesUnder(HeldState state) =>
        [.. layout.Sites.Select((site, k) => site.Chain.FaceAt(state.Places[k]))];

    private ExactShape ShapeOf(HeldState state, SectionFrame frame)
    {
        List<HalfOutline> curves = held.Curves(state);
        List<Chain> wetted = layout.Stretches.ConvertAll(wet => new Chain(
            [.. wet.Chain.Between(wet.From(state.Places), wet.To(state.Places))],
            isClosed: false
        ));
        string? obstacle = new Obstacles(layout).AgainstInterface(curves, wetted);
        NoKnownAnswerException.Unless(obstacle is null, $"{obstacle}");
        NoKnownAnswerException.Unless(
            !FacesUnder(state).Concat(wetted.SelectMany(chain => chain.Faces)).Any(face => face.Solid is FieldSolid),
            $"the liquid wets a solid that is a field, whose surface is known only to the accuracy of its grid."
        );

        // On a corner, the angle is taken against the wetted face.
        Point[] directions = held.Directions(state);
        var contacts = new List<Contact>();
        for (int k = 0; k < directions.Length; k++)
        {
            var (chain, _, outward) = layout.Sites[k];
            double leaning = ContactForces.Leaning(chain, state.Places[k], directions[k], behind: outward > 0);
            Point at = chain.At(state.Places[k]);
            contacts.Add(
                new Contact(at.X, double.RadiansToDegrees(outward > 0 ? Math.PI - leaning : leaning)) { Y = at.Y }
            );
        }

        return new ExactShape(curves, wetted, contacts, frame) { Solid = layout.Solid };
    }

    private BoundaryIntegrals IntegralsOf(HeldState state, ExactShape shape)
    {
        BoundaryIntegrals sum = layout.WetIntegrals(state.Places) with { Area = 0 };
        foreach (HalfOutline curve in shape.Curves)
        {
            sum += curve.Integrals(layout.IsRound);
        }

        return sum;
    }

    private double EnergyOf(BoundaryIntegrals sum)
    {
        Liquid liquid = layout.Case.Liquid;
        return sum.Area - sum.Cosine + (liquid.Gravity * liquid.Up.Dot(new Point(sum.RunMoment, sum.HeightMoment)));
    }

    private string NameOf(bool isPinned)
    {
        string name = "drop on a solid";
        if (layout.IsLayer)
        {
            name = "meniscus";
        }
        else if (layout.Case.Solids.Count == 0)
        {
            name = "drop on the wall";
        }
        else if (layout.IsBridge)
        {
            name = layout.Stretches.Count > 2 ? "drop with vapour beneath" : "bridge";
        }
        else if (layout.IsRound && layout.Spans.Count == 1 && layout.Sites.Count == 2)
        {
            name = "barrel";
        }

        return (isPinned ? "pinned " : "") + name + (layout.Case.Liquid.Gravity != 0 ? " under gravity" : "");
    }

    // A search that runs out of work has ruled nothing out.
    private bool MayHaveOtherStates(HeldState rest, double energy, bool isNeutral)
    {
        try
        {
            return HasOtherStates(rest, energy, isNeutral);
        }
        catch (NoKnownAnswerException) when (held.IsSpent)
        {
            return true;
        }
    }

    // Drag the contact points apart, together, and to either side. Where the forces stop pulling them back, they have
    // crossed a ridge, and are let go. This finds the neighbouring states, and does not prove that there are no others.
    private bool HasOtherStates(HeldState rest, double energy, bool isNeutral)
    {
        double[] apart = [.. layout.Sites.Select(site => (double)site.Outward)];
        double[] aside = [.. layout.Sites.Select(_ => 1.0)];
        if (apart.Length == 0 || held.Solve(rest with { Steps = held.Start.Steps }) is not { } start)
        {
            return false;
        }

        // A drop that slides at no cost would only be dragged to wherever the box ends its solid.
        double[][] ways = isNeutral ? [apart] : [apart, aside];
        foreach (double[] way in ways)
        {
            foreach (int sign in new[] { 1, -1 })
            {
                if (PastTheRidge(start, Array.ConvertAll(way, entry => sign * entry)) is not { } other)
                {
                    continue;
                }

                // A state that has only slid along a plane, or gone once round a cylinder, is the same state.
                double Shift(ContactSite site, int k) =>
                    (site.Chain.At(other.State.Places[k]) - site.Chain.At(rest.Places[k])).Length;
                bool hasMoved = layout.Sites.Select(Shift).Max() > 1e-4 * layout.Size;
                if (hasMoved && (!isNeutral || Math.Abs(other.Energy - energy) > 1e-6 * Math.Abs(energy)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private (HeldState State, double Energy)? PastTheRidge(HeldState state, double[] way)
    {
        // That is twice as far as the span is long, or two waves. A force above 1e-4 is no error of the coarse shots.
        for (int step = 0; step < 128; step++)
        {
            double reach = Math.Min(descent.SafeReach(state), layout.Size / 64);
            if (descent.Moved(state, Array.ConvertAll(way, entry => reach * entry), out _) is not { } moved)
            {
                return null;
            }

            state = moved;
            if (new ContactForces(layout, held, state).Along(way) > 1e-4)
            {
                try
                {
                    HeldState other = descent.Slide(state, steps: 500, out _);
                    return (other, EnergyOf(IntegralsOf(other, ShapeOf(other, default))));
                }
                catch (NoKnownAnswerException) when (!held.IsSpent)
                {
                    return null;
                }
            }
        }

        return null;
    }
}
