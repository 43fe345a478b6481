using WettingReference.Method.Corrected;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Running;

/// <summary>Step 1 of the corrected scheme, with its δt chosen by the physics.</summary>
/// <remarks>
/// Where a contact line can meet a barrier there are many states at rest, and a long step could carry it over one that
/// would have stopped it. So there each step is taken twice: whole, and as two halves. The scheme is first order, so
/// <code>
///   error ≈ halves − whole,      and      halves + (halves − whole)      is second order (Richardson).
/// </code>
/// A step whose error is too large is taken again, shorter. As the motion dies the steps lengthen by themselves.
/// </remarks>
/// <param name="state">The state of the run.</param>
/// <param name="longest">The case's δt.</param>
internal sealed class StepControl(CorrectedState state, double longest)
{
    /// <summary>The error allowed in one step, before it is extrapolated away.</summary>
    public const double ToleranceInCells = 0.05;

    // Whole and halves can hop over a thin stripe alike, and so agree. In a step this short they cannot.
    private const double LongestMoveInCells = 1;

    // Far out in the wedge, a small turn of the interface changes the field by more than its value, and extrapolating
    // would make liquid there. So a difference counts up to this many times the largest on the interface,
    // or the tolerance if even the shortest step misses that.
    private const double FarDifferences = 4;

    /// <summary>The next step is the longest one, halved this many times.</summary>
    public int Halvings { get; set; }

    /// <summary>A multiple of its own error that each step takes on, on purpose. See <see cref="CloseCall"/>.</summary>
    public double Bias { get; init; }

    /// <summary>Whether the latest step was the longest, and needed no correction. Only such steps may be mixed.</summary>
    public bool IsSettled { get; private set; } = true;

    // The grid cannot follow a layer thinner than √δt ≈ h, so a step shorter than h²/2 gains nothing.
    private double Shortest => state.Grid.Spacing * state.Grid.Spacing / 2;

    // The state between the two halves, and the second half. They are made when they are first needed.
    private CorrectedState Midway =>
        field ??= (CorrectedState)State.For(state.Case, state.Stages, state.Solids, state.Volume);

    private TrialStep Halves => field ??= new TrialStep(state.Diffused);

    /// <summary>Writes the next φ, and returns the δt that it took.</summary>
    public double Diffuse(TrialStep next)
    {
        if (state.Case.Solver.EndTime is not null)
        {
            Subdivided(longest, next);
            return longest;
        }

        // Steps that have been shortened lengthen again only as their error allows.
        if (Halvings > 0 || state.Solids.HasBarrierNear(state.Traced))
        {
            return Controlled(next);
        }

        // The step is linear in the move, which must so be small beside the footprint. It is not as a neck pinches off.
        // In 3D the move must also stay within the fits of the contact line, or their extrapolation tears the surface.
        state.Diffuse(longest, next);
        double halfWidth = state.Interface.HalfWidth;
        bool isFar = halfWidth > 0 && state.Cut.ContactSamples.Any(sample => Math.Abs(sample.Landing) > halfWidth / 2);
        if (isFar || next.OutrunsTheBand || (state.Grid.Is3D && next.IsCutShort))
        {
            return Controlled(next);
        }

        IsSettled = true;
        return longest;
    }

    // A run to an end time keeps the case's δt. But a step cannot carry a contact line beyond its reach, nor the
    // interface out of the band, so one that would is taken as two.
    private void Subdivided(double dt, TrialStep next)
    {
        state.Diffuse(dt, next);
        if ((next.IsCutShort || next.OutrunsTheBand) && dt > 2 * Shortest && !state.Traced.TouchesFarBoundary)
        {
            Subdivided(dt / 2, next);
            if (next.Field.IsFinite())
            {
                state.Accept(next, correctsVolume: false);
                Subdivided(dt / 2, next);
            }
        }
    }

    private double Controlled(TrialStep whole)
    {
        double h = state.Grid.Spacing;
        double tolerance = ToleranceInCells * h;
        while (true)
        {
            double dt = Math.ScaleB(longest, -Halvings);
            state.Diffuse(dt, whole);
            double move = state.Traced.LargestGap(state.Distance, whole.Field);

            // A step errs by less than it moves, so a small one needs no halves. (NaN leaves here too.)
            bool isSmall = !(move > tolerance);
            double error = isSmall ? 0 : TakeHalves(dt / 2, whole.Field);

            // Doubling δt doubles the move, and multiplies the error by four.
            double excess = Math.Max(Math.Sqrt(error / tolerance), move / (LongestMoveInCells * h));
            int halvingsLeft = (int)Math.Floor(Math.Log2(dt / Shortest));
            if (excess > 1 && halvingsLeft > 0)
            {
                Halvings += (int)Math.Min(Math.Ceiling(Math.Log2(excess)), halvingsLeft);
                continue;
            }

            IsSettled = Halvings == 0 && error < tolerance / 4;
            if (!isSmall && !IsSettled)
            {
                Band better = Extrapolated((Band)whole.Field, limit: FarDifferences * Math.Min(error, tolerance));
                Midway.LimitToTheLandings(better);
                whole.Field = better;

                // The anchors follow the steps that were taken, and never the extrapolation.
                whole.Anchors = Halves.Anchors;
            }

            bool couldDouble = excess < 0.5;
            Halvings -= couldDouble && Halvings > 0 ? 1 : 0;
            return dt;
        }
    }

    // Returns how far the two half steps end from the whole one.
    private double TakeHalves(double half, ILevelSet whole)
    {
        state.Diffuse(half, Halves);
        Midway.Accept(Halves, correctsVolume: false);
        Midway.Diffuse(half, Halves);
        return Midway.Traced.IsEmpty ? double.MaxValue : Midway.Traced.LargestGap(Halves.Field, whole);
    }

    // halves + (1 + bias) (halves − whole), on the band of the halves.
    private Band Extrapolated(Band whole, double limit)
    {
        Band result = ((Band)Halves.Field).Copy();
        result.Combine(whole, (better, rough) =>
            double.IsFinite(rough) ? better + ((1 + Bias) * Math.Clamp(better - rough, -limit, limit)) : better
        );
        return result;
    }
}
