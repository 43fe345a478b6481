using WettingReference.Problem.Solids;

namespace WettingReference.Exact.Shooting;

/// <summary>Lets the contact points slide downhill in energy, with the interface at rest between them, until they stop.</summary>
/// <remarks>
/// They stop at Young's angle, or on a corner or an edge that pins them. Where several states exist, this decides which
/// the initial drop leads to. Where the way ends before any state, it tells why there is none.
///
/// A step is one of backward Euler for ds/dt = force. Along each mode it is force / (stiffness + |force| / reach).
/// That never exceeds the reach, and turns into Newton's method as the forces vanish.
/// </remarks>
internal sealed class Descent(LiquidLayout layout, HeldInterface held)
{
    // A descent takes tens of steps, and about a hundred more for each wave that it crosses.
    private const int MostSteps = 2000;

    // This many steps in a segment resolve a fibre that is a hundred times thinner than its drop.
    private const int MostShotSteps = 2048;

    // A reach that has dwindled to this share of the size, or a load's stride to this, has met the end of the way.
    private const double Dwindled = 1e-6;

    private readonly Obstacles obstacles = new(layout);

    // Whether its weight has driven the liquid as a whole. A refusal then says so.
    private bool hasSlid;

    /// <summary>The state at rest that the initial shape leads to, good to 1e-10.</summary>
    public HeldState ToRest()
    {
        HeldState state = Recentred(Slide(Loaded(), MostSteps, out _));

        // Runge–Kutta's error falls 16-fold with twice the steps. So once that changes less than 3e-10, 2e-11 is left.
        for (double change = 1; change > 3e-10;)
        {
            HeldState? finer =
                state.Steps <= 4 * MostShotSteps ? held.Solve(state with { Steps = 2 * state.Steps }) : null;
            NoKnownAnswerException.Unless(finer is not null, $"the interface bends too sharply to be found to 1e-10.");
            finer = Slide(finer!, MostSteps, out _);
            change = state.Unknowns.Zip(finer.Unknowns, (a, b) => Math.Abs(a - b)).Max();
            state = finer;
        }

        return state;
    }

    /// <summary>Takes steps downhill until the contact points rest. Under the full load they must, or there is no answer.</summary>
    public HeldState Slide(HeldState state, int steps, out bool rests)
    {
        double reach = double.PositiveInfinity;
        var forces = new ContactForces(layout, held, state);
        for (int step = 0; step < steps;)
        {
            reach = Math.Min(reach, SafeReach(state));
            double[] slides = Downhill(state, forces, reach);
            double longest = slides.Select(Math.Abs).DefaultIfEmpty().Max();

            // This is a hundred times the rounding in a step, and a hundredth of the error that is promised.
            if (longest < 1e-12 * layout.Size)
            {
                rests = true;
                return state;
            }

            HeldState? next = Moved(state, slides, out string? obstacle);
            if (next is null)
            {
                reach = longest / 4;
                string before = hasSlid ? "the liquid slides down the solid. Where that ends, " : "";
                NoKnownAnswerException.Unless(reach > Dwindled * layout.Size, $"{before}{obstacle}");
                continue;
            }

            // A step that meets as strong a force from the other side has jumped across the state, and might for ever.
            var after = new ContactForces(layout, held, next);
            bool overshot = after.Along(slides) < -0.5 * forces.Along(slides) && longest > Dwindled * layout.Size;
            reach = overshot ? longest / 2 : 1.5 * reach;
            state = next;
            forces = after;
            step++;
        }

        NoKnownAnswerException.Unless(state.Load < 1, $"the contact points do not come to rest in {steps} steps.");
        rests = false;
        return state;
    }

    /// <summary>The longest slide that cannot skip a state: a small part of a span, and of any curved face under a contact.</summary>
    public double SafeReach(HeldState state)
    {
        double reach = held.ShortestSpan(state) / 20;
        for (int k = 0; k < state.Places.Length; k++)
        {
            Face face = layout.Sites[k].Chain.FaceAt(state.Places[k]);
            reach = face.IsStraight ? reach : Math.Min(reach, face.Length / 4);
        }

        return reach;
    }

    /// <summary>The state after some slides, cut short where one meets a corner or an edge. If there is none, says why.</summary>
    public HeldState? Moved(HeldState state, double[] slides, out string? obstacle)
    {
        double[] places = [.. state.Places];
        double[] breaks = [.. layout.Sites.Select((site, k) => site.NextBreak(places[k], slides[k] < 0 ? -1 : 1))];
        double share = 1;
        for (int k = 0; k < places.Length; k++)
        {
            share = Math.Min(share, Math.Abs((breaks[k] - places[k]) / slides[k]));
        }

        for (int k = 0; k < places.Length; k++)
        {
            // The two sides of a symmetric drop reach their corners together, though rounding may favour one.
            places[k] += share * slides[k];
            bool arrives = share < 1 && Math.Abs(breaks[k] - places[k]) <= 1e-6 * Math.Abs(slides[k]);
            places[k] = arrives ? breaks[k] : places[k];
        }

        obstacle = obstacles.AgainstContacts(places);
        if (obstacle is not null)
        {
            return null;
        }

        // A span that drains away would take ever shorter steps, so it is given up at a thousandth of its length.
        HeldState? moved = Stable(state with { Places = places });
        if (moved is null || held.ShortestSpan(moved) < 1e-3 * held.ShortestSpan(held.Start))
        {
            obstacle = obstacles.Collapse;
            return null;
        }

        return moved;
    }

    // On the way a drop may have drifted along a plane, by no force of its own. Put it back where it started.
    private HeldState Recentred(HeldState state)
    {
        var forces = new ContactForces(layout, held, state);
        double[] back = [.. layout.Sites.Select((site, k) => site.Start - state.Places[k])];
        foreach (SlidingMode mode in forces.Modes(forces.Free)?.FindAll(mode => mode.IsNeutral) ?? [])
        {
            double length = mode.Shape.Zip(back, (part, slide) => part * slide).Sum();
            if (Math.Abs(length) < SafeReach(state))
            {
                state = Moved(state, Array.ConvertAll(mode.Shape, part => length * part), out _) ?? state;
            }
        }

        return state;
    }

    // Raises the load to 1. The contact points stay where they began, unless the interface cannot bear the load there.
    private HeldState Loaded()
    {
        HeldState state = held.Start;
        double bond = Math.Abs(layout.Case.Liquid.Gravity) * layout.Size * layout.Size;

        // The first stride is to a weight that hardly bends the initial shape. Each success doubles it.
        double stride = Math.Min(1, 4 / bond);
        for (int attempt = 0; state.Load < 1; attempt++)
        {
            NoKnownAnswerException.Unless(attempt < MostSteps, $"{obstacles.Collapse}");
            stride = Math.Min(stride, 1 - state.Load);
            if (Stable(state with { Load = stride == 1 - state.Load ? 1 : state.Load + stride }) is { } heavier)
            {
                state = heavier;
                stride *= 2;
                continue;
            }

            // Where even a short stride fails, the contact points must give way first. They take only a few steps,
            // since the state at rest under a part of the load may lie far off, as a column's does in a tube.
            bool rests = true;
            if (stride < state.Load / 16)
            {
                state = Slide(state, steps: 4, out rests);
            }

            stride = rests ? stride / 2 : stride;
            NoKnownAnswerException.Unless(stride > Dwindled / (1 + bond), $"{obstacles.Collapse}");
        }

        return state;
    }

    private HeldState? Stable(HeldState guess)
    {
        if (held.Solve(guess) is not { } found)
        {
            return null;
        }

        if (found.Load < 1)
        {
            return found;
        }

        List<OutlineSample[]> spans = held.Trace(found);
        if (!spans.TrueForAll(IsResolved))
        {
            return found.Steps < MostShotSteps ? Stable(found with { Steps = 2 * found.Steps }) : null;
        }

        return HeldStability.IsStable(layout, spans) ? found : null;
    }

    // A step that turns by 0.03, or spans that share of a thin fibre's radius, leaves an error of 1e-8. A greater one
    // would pass for a force.
    private bool IsResolved(OutlineSample[] samples)
    {
        double ds = samples[0].Speed / (samples.Length - 1);
        for (int k = 1; k < samples.Length; k++)
        {
            double r = (samples[k - 1].Position.X + samples[k].Position.X) / 2;
            double round = layout.IsRound ? ds * Math.Abs(Math.Sin(samples[k].Slope)) / r : 0;
            if (Math.Max(round, Math.Abs(samples[k].Slope - samples[k - 1].Slope)) > 0.03)
            {
                return false;
            }
        }

        return true;
    }

    private double[] Downhill(HeldState state, ContactForces forces, double reach)
    {
        List<int> sliding = [.. forces.Free];
        while (true)
        {
            List<SlidingMode>? modes = forces.Modes(sliding);
            NoKnownAnswerException.Unless(modes is not null, $"{obstacles.Collapse}");

            // Along a neutral mode any place is as good as another, so the liquid stays where it is. Only on a curved
            // face, or toward a corner or an edge, can such a mode be driven for a while, and then stop.
            bool isStraight = sliding.TrueForAll(k => layout.Sites[k].Chain.FaceAt(state.Places[k]).IsStraight);
            bool IsEndless(SlidingMode mode) => isStraight && !sliding.Exists(k => HasABreakAhead(state, mode, k));
            List<SlidingMode> idle = modes!.FindAll(mode => mode.IsNeutral && (mode.IsBalanced || IsEndless(mode)));
            List<SlidingMode> active = [.. modes.Except(idle)];
            double[] slides = StepAlong(active, reach, state.Places.Length);

            // On a corner a point's force holds for one side only. If the others drag it the other way, it waits.
            if (sliding.RemoveAll(k => forces.OnBreak[k] && slides[k] * forces.Force[k] < 0) > 0)
            {
                continue;
            }

            // If all that is left is a force that sliding does not lessen, the liquid slides on.
            bool slidesOn = active.TrueForAll(mode => mode.IsBalanced) && !idle.TrueForAll(mode => mode.IsBalanced);
            NoKnownAnswerException.Unless(state.Load < 1 || !slidesOn, $"{obstacles.EndlessSlide}");
            hasSlid |= state.Load == 1 && layout.Case.Liquid.Gravity != 0 && active.Exists(mode => mode.IsNeutral);
            return slides;
        }
    }

    // Any corner or edge may stop a slide, or change its force.
    private bool HasABreakAhead(HeldState state, SlidingMode mode, int site) =>
        double.IsFinite(layout.Sites[site].NextBreak(state.Places[site], mode.Force * mode.Shape[site] < 0 ? -1 : 1));

    private double[] StepAlong(List<SlidingMode> modes, double reach, int count)
    {
        double damping = Math.Sqrt(modes.Sum(mode => mode.Force * mode.Force)) * layout.Size / reach;
        var slides = new double[count];
        foreach (SlidingMode mode in modes)
        {
            double length = mode.Force / (Math.Max(0, mode.Stiffness) + damping);
            if (mode.IsBalanced && mode.IsUnstable)
            {
                // A drop that starts on the very top of a cylinder stays there. Only rounding would push it off.
                length = mode.Force / mode.Stiffness;
            }

            for (int k = 0; k < count; k++)
            {
                slides[k] += layout.Size * length * mode.Shape[k];
            }
        }

        return slides;
    }
}
