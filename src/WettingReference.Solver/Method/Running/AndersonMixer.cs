using MathNet.Numerics.LinearAlgebra;
using WettingReference.Shapes;

namespace WettingReference.Method.Running;

/// <summary>Hastens a run to rest by Anderson mixing (Walker and Ni, SIAM J. Numer. Anal. 49, 2011).</summary>
/// <remarks>
/// One turn of the loop maps a diffused field x to the next, g, and at rest the residual f = g − x is zero on the
/// interface. Of the last few turns, take the combination Σ αₖ gₖ, with Σ αₖ = 1, whose residual Σ αₖ fₖ is least.
/// That finds any fixed point, stable or not, so there are guards that keep it to the one that the flow would reach.
/// The leap is the way from the latest g to that combination. It is taken between steps 1 and 2, and is not in the paper.
/// </remarks>
internal sealed class AndersonMixer(Case problem, double dt)
{
    /// <summary>How many earlier turns are combined. Each costs two fields of memory.</summary>
    public const int Depth = 8;

    // Guard 1. Near rest, a step moves the interface by under this share of the drop's thickness, and at under this
    // share of the natural speed 1/R as friction slows it.
    private const double NearRestInThicknesses = 0.05;
    private const double NearRestSpeedShare = 0.25;

    // A residual this many times the least so far means that the drop has slipped, or that the past has gone stale.
    private const double StaleGrowth = 4;

    // Guard 3. A longer leap outruns the linear model.
    private const double LongestLeapInThicknesses = 0.1;

    // Where the way matters, a longer leap could carry a contact point out of its basin.
    private const double LongestLeapOnPatternsInCells = 0.25;

    // Guard 4. A leap that is cut short ends this far past the edge of a stripe.
    private const double EdgeSlackInCells = 0.05;

    // Successive residuals are nearly parallel, so the normal equations are nearly singular without this on their diagonal.
    private const double Ridge = 1e-12;

    private readonly List<(Field Input, Field Output)> history = [];
    private readonly Stack<Field> spare = [];
    private double leastResidual = double.PositiveInfinity;

    /// <summary>Whether the next turn depends on no earlier one.</summary>
    public bool IsFresh => history.Count == 0;

    /// <summary>Mixed steps do not follow the flow's time, so only a run to rest may be mixed.</summary>
    public static bool Suits(Case problem)
    {
        SolverSettings settings = problem.Solver;
        bool seeksRest = settings.EndTime is null && problem.Liquid.ConserveVolume;
        return settings.Mixing && settings.Scheme == Scheme.Corrected && seeksRest;
    }

    public void Forget()
    {
        while (history.Count > 0)
        {
            DropOldest();
        }

        leastResidual = double.PositiveInfinity;
    }

    /// <summary>Records a turn from <paramref name="input"/> to <paramref name="output"/>, and improves the output.</summary>
    public void Mix(Field input, Field output, Interface shape, ShapeChange change)
    {
        double[] residual = change.Between(input, output).Displacement;
        double size = residual.Max(Math.Abs);
        if (!IsWorthMixing(shape, size))
        {
            Forget();
            return;
        }

        if (size > StaleGrowth * leastResidual)
        {
            Forget();
        }

        leastResidual = Math.Min(leastResidual, size);
        double[] weights = history.Count > 0 ? Weights(residual, change) : [];

        // On the interface, leap = Σ αₖ (gₖ − g).
        double[] leap = new double[residual.Length];
        for (int k = 0; k < weights.Length; k++)
        {
            VectorLoops.AddScaled(leap, weights[k], change.Between(output, history[k].Output).Displacement);
        }

        double fraction = SafeFraction(leap, residual, weights, output, shape);

        // On the whole grid, g ← g + fraction · Σ αₖ (gₖ − g). The history keeps the turn as it was, unmixed.
        history.Add((CopyOf(input), CopyOf(output)));
        VectorLoops.AddScaled(output.Values, -fraction * weights.Sum(), history[^1].Output.Values);
        for (int k = 0; k < weights.Length; k++)
        {
            VectorLoops.AddScaled(output.Values, fraction * weights[k], history[k].Output.Values);
        }

        // Among solids, a node at the rim of the smooth field changes its sign from turn to turn, and must not leap.
        if (!problem.IsPapersModel)
        {
            Span<double> unmixed = history[^1].Output.Values;
            double h = problem.Domain.Spacing;
            for (int node = 0; node < unmixed.Length; node++)
            {
                output.Values[node] = Math.Clamp(output.Values[node], unmixed[node] - h, unmixed[node] + h);
            }
        }

        if (history.Count > Depth)
        {
            DropOldest();
        }
    }

    private static double Thickness(Interface shape) => shape.Volume / shape.Area;

    // Guard 1. Several drops that share a volume balance only unstably, and drops in the air are still falling.
    // Leave those to the flow, and any drop that is far from rest.
    private bool IsWorthMixing(Interface shape, double residualSize)
    {
        double radius = Defaults.Radius(problem.Domain.Geometry, shape.Volume);
        double slowingByFriction = 1 + (problem.Wall.Friction / Math.Sqrt(dt));
        double slowSpeed = NearRestSpeedShare / radius / slowingByFriction;
        double smallStep = Math.Min(NearRestInThicknesses * Thickness(shape), slowSpeed * dt);
        return shape.IsOneDropOnTheWall && residualSize < smallStep;
    }

    // The share of the leap that guards 2 to 5 allow, at most 1.
    private double SafeFraction(double[] leap, double[] residual, double[] weights, Field output, Interface shape)
    {
        // Guard 2. A step toward an unstable state runs against the flow. The mixed step is f + leap, so ask that
        // (f + leap) · f > 0.
        bool withTheFlow = ShapeChange.Dot(leap, residual) > -ShapeChange.Dot(residual, residual);
        double longest = leap.Max(Math.Abs);
        if (!(longest > 0))
        {
            return 0;
        }

        bool wayMatters = StepControl.Suits(problem);
        double patternsLimit = LongestLeapOnPatternsInCells * problem.Domain.Spacing / longest;
        if (!withTheFlow)
        {
            // The flow creeps away from a barrier's top, which is where this leap points. So leap the other way.
            return wayMatters ? -Math.Min(1, patternsLimit) : 0;
        }

        // Guard 3. Keep the leap short beside the drop.
        double fraction = Math.Min(1, LongestLeapInThicknesses * Thickness(shape) / longest);
        if (wayMatters)
        {
            fraction = Math.Min(fraction, patternsLimit);
        }

        // Guards 4 and 5 are those of the flat wall.
        if (!problem.IsPapersModel)
        {
            return fraction;
        }

        fraction = Math.Min(fraction, RoomOnTheWall(output, weights, longest));
        if (shape.Curves.Count == 1)
        {
            fraction = Math.Min(fraction, RoomToEdges(shape.Curves[0], output, weights));
        }

        return fraction;
    }

    // Minimise |f + Σ αₖ (fₖ − f)| by the normal equations, with the columns fₖ − f scaled to unit length.
    private double[] Weights(double[] residual, ShapeChange change)
    {
        int count = history.Count;
        var columns = new double[count][];
        var norms = new double[count];
        for (int k = 0; k < count; k++)
        {
            columns[k] = change.Between(history[k].Input, history[k].Output).Displacement;
            VectorLoops.AddScaled(columns[k], -1, residual);

            // Epsilon is the least positive double. It keeps a column of zeros from giving 0/0.
            norms[k] = Math.Sqrt(ShapeChange.Dot(columns[k], columns[k])) + double.Epsilon;
        }

        var gram = Matrix<double>.Build.Dense(count, count);
        var right = Vector<double>.Build.Dense(count);
        for (int a = 0; a < count; a++)
        {
            right[a] = -ShapeChange.Dot(columns[a], residual) / norms[a];
            for (int b = 0; b < count; b++)
            {
                gram[a, b] = a == b ? 1 + Ridge : ShapeChange.Dot(columns[a], columns[b]) / norms[a] / norms[b];
            }
        }

        double[] weights = gram.LU().Solve(right).ToArray();
        for (int k = 0; k < count; k++)
        {
            weights[k] /= norms[k];
        }

        return weights;
    }

    // Guard 4. The past knows nothing of the stripe ahead, so a leap may carry a contact point up to its edge but not
    // over it. Returns the fraction of the leap that does so.
    private double RoomToEdges(Curve curve, Field output, double[] weights)
    {
        double fraction = 1;
        double slack = EdgeSlackInCells * problem.Domain.Spacing;
        foreach (var contact in curve.Contacts)
        {
            // How far the unmixed step raises the field at the contact point, and how much the leap adds.
            var crossing = curve.Crossings[contact.Outward > 0 ? 0 : ^1];
            double unmixedRise = crossing.Sample(output.Values);
            double leapRise = 0;
            for (int k = 0; k < weights.Length; k++)
            {
                leapRise += weights[k] * (crossing.Sample(history[k].Output.Values) - unmixedRise);
            }

            // A rise moves the contact point outward by rise / sin θ.
            double movePerRise = contact.Outward / double.SinPi(contact.Angle / 180);
            double from = contact.X + (movePerRise * unmixedRise);
            double move = movePerRise * leapRise;
            foreach (double edge in problem.Wall.EdgesBetween(from + Math.Min(0, move), from + Math.Max(0, move)))
            {
                fraction = Math.Min(fraction, (Math.Abs(edge - from) + slack) / Math.Abs(move));
            }
        }

        return fraction;
    }

    // Guard 5. Beside a flat contact angle the field on the wall is shallow for a long way. A leap may not take more
    // than half of it, or a stray droplet or hole would appear there.
    private double RoomOnTheWall(Field output, double[] weights, double longest)
    {
        double fraction = 1;
        var wall = output.Layer(0);
        for (int node = 0; node < wall.Length; node++)
        {
            double leap = 0;
            for (int k = 0; k < weights.Length; k++)
            {
                leap += weights[k] * (history[k].Output.Values[node] - wall[node]);
            }

            // The contact point's own advance does not count.
            double excess = (-Math.Sign(wall[node]) * leap) - longest;
            if (excess > longest / 4)
            {
                fraction = Math.Min(fraction, Math.Abs(wall[node]) / 2 / excess);
            }
        }

        return fraction;
    }

    private Field CopyOf(Field field)
    {
        var copy = spare.Count > 0 ? spare.Pop() : new Field(field.Grid);
        field.Values.CopyTo(copy.Values);
        return copy;
    }

    private void DropOldest()
    {
        spare.Push(history[0].Input);
        spare.Push(history[0].Output);
        history.RemoveAt(0);
    }
}
