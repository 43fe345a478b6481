using WettingReference.Method.Equilibrium;

namespace WettingReference.Method.Running;

/// <summary>Step 1 with δt chosen by its error, for a run to rest whose outcome depends on the way there.</summary>
/// <remarks>
/// A patterned wall holds many states at rest, and a long step can carry a contact line over a barrier that would have
/// stopped it. So each step is taken twice: whole, and as two halves. The scheme is first order, so
/// <code>
///   error ≈ halves − whole,      and      halves + (halves − whole)      is second order (Richardson).
/// </code>
/// A step whose error is too large is taken again, shorter. As the motion dies the steps lengthen by themselves.
/// </remarks>
internal sealed class StepControl(Case problem, Stages stages, IRedistancer redistancer, double longest, double volume)
{
    // The error allowed in one step, before it is extrapolated away.
    private const double ToleranceInCells = 0.05;

    // Whole and halves can hop over a thin stripe alike, and so agree. In a step this short they cannot.
    private const double LongestMoveInCells = 1;

    // Far out in the wedge, a small turn of the interface changes the field by more than its value, and extrapolating
    // would make liquid there. So a difference counts up to this many times the largest on the interface,
    // or the tolerance if even the shortest step misses that.
    private const double FarDifferences = 4;

    // Each holds two fields. Three serve a step, its halves, and the next longer or shorter one.
    private const int StepsKept = 3;

    private readonly List<(double Dt, IHeatStep Step)> kept = [];
    private readonly Field halves = new(problem.Domain.ToGrid());
    private readonly Field midway = new(problem.Domain.ToGrid());

    /// <summary>The next step is the longest one, halved this many times.</summary>
    public int Halvings { get; set; }

    /// <summary>A multiple of its own error that each step takes on, on purpose. See <see cref="CloseCall"/>.</summary>
    public double Bias { get; init; }

    /// <summary>Whether the latest step was the longest, and needed no correction. Only such steps may be mixed.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>Whether a case is a run to rest that depends on its way.</summary>
    public static bool Suits(Case problem) =>
        problem.Solver is { Scheme: Scheme.Corrected, EndTime: null } && !problem.IsUniform;

    /// <summary>The grid cannot follow a layer thinner than √δt ≈ h, so a step shorter than h²/2 gains nothing.</summary>
    public static double Shortest(Case problem) => problem.Domain.Spacing * problem.Domain.Spacing / 2;

    /// <summary>Writes the next φ to the spare field, and returns the δt that it took.</summary>
    public double Step(FieldRing fields, Interface shape)
    {
        double h = shape.Grid.Spacing;
        double tolerance = ToleranceInCells * h;
        Field whole = fields.Spare;
        while (true)
        {
            double dt = Math.ScaleB(longest, -Halvings);
            HeatStep(dt).Apply(fields.Distance, whole);
            double move = shape.LargestGap(fields.Distance, whole);

            // A step errs by less than it moves, so a small one needs no halves. (NaN leaves here too.)
            bool isSmall = !(move > tolerance);
            double error = isSmall ? 0 : TakeHalves(fields.Distance, dt / 2, whole);

            // Doubling δt doubles the move, and multiplies the error by four.
            double excess = Math.Max(Math.Sqrt(error / tolerance), move / (LongestMoveInCells * h));
            int halvingsLeft = (int)Math.Floor(Math.Log2(dt / Shortest(problem)));
            if (excess > 1 && halvingsLeft > 0)
            {
                Halvings += (int)Math.Min(Math.Ceiling(Math.Log2(excess)), halvingsLeft);

                // The heat step reads each node's nearest point from the redistancer, which the halves have moved on.
                redistancer.Apply(fields.Diffused, midway);
                continue;
            }

            bool couldDouble = excess < 0.5;
            IsSettled = Halvings == 0 && error < tolerance / 4;
            if (!isSmall && !IsSettled)
            {
                Extrapolate(whole, limit: FarDifferences * Math.Min(error, tolerance));
            }

            Halvings -= couldDouble && Halvings > 0 ? 1 : 0;
            return dt;
        }
    }

    // Returns how far the two half steps end from the whole one.
    private double TakeHalves(Field distance, double half, Field whole)
    {
        HeatStep(half).Apply(distance, halves);
        redistancer.Apply(halves, midway);
        Interface shape = problem.Liquid.HoldsVolume
            ? stages.CorrectVolume(midway, volume, redistancer.Traced)
            : redistancer.Traced!;
        if (shape.IsEmpty)
        {
            return double.MaxValue;
        }

        HeatStep(half).Apply(midway, halves);
        return shape.LargestGap(halves, whole);
    }

    // whole ← halves + (1 + bias) (halves − whole)
    private void Extrapolate(Field whole, double limit)
    {
        Span<double> result = whole.Values;
        Span<double> better = halves.Values;
        for (int node = 0; node < result.Length; node++)
        {
            result[node] = better[node] + ((1 + Bias) * Math.Clamp(better[node] - result[node], -limit, limit));
        }
    }

    private IHeatStep HeatStep(double dt)
    {
        int index = kept.FindIndex(entry => entry.Dt == dt);
        IHeatStep step = index >= 0 ? kept[index].Step : stages.HeatStep(problem, halves.Grid, dt, redistancer);

        // The list runs from the latest used to the longest unused.
        kept.RemoveAll(entry => entry.Dt == dt);
        kept.Insert(0, (dt, step));
        if (kept.Count > StepsKept)
        {
            kept.RemoveAt(StepsKept);
        }

        return step;
    }
}
