using MathNet.Numerics.LinearAlgebra;

namespace WettingReference;

/// <summary>Hastens a run to rest by Anderson mixing (Walker and Ni, SIAM J. Numer. Anal. 49, 2011).</summary>
/// <remarks>
/// One turn of the loop maps a diffused field x to the next, g, and at rest the residual f = g − x is zero on the
/// interface. Of the last few turns, take the combination Σ αₖ gₖ, with Σ αₖ = 1, whose residual Σ αₖ fₖ is least.
/// That finds any fixed point, stable or not, so there are guards that keep it to the one that the flow would reach.
/// </remarks>
internal sealed class AndersonMixer(Case problem, double dt)
{
    public const int Depth = 8;

    private readonly List<(Field Input, Field Output)> history = [];
    private readonly Stack<Field> spare = [];
    private double leastResidual = double.PositiveInfinity;

    /// <summary>Whether the next turn depends on no earlier one.</summary>
    public bool IsFresh => history.Count == 0;

    public static bool Suits(Case problem) =>
        problem is { Solver: { Scheme: Scheme.Corrected, EndTime: null, Mixing: true }, Liquid.ConserveVolume: true };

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
        double size = residual.Max(Math.Abs),
            dropSize = shape.Volume / shape.Area;
        double slowSpeed =
            0.25
            / Defaults.Radius(problem.Domain.Geometry, shape.Volume)
            / (1 + (problem.Wall.Friction / Math.Sqrt(dt)));

        // Guard 1. Several drops that share a volume balance only unstably, and drops in the air are still falling.
        // Leave those to the flow, and any drop that is far from rest. A residual that grows means that the drop has
        // slipped or the past has gone stale, so start again. Near rest means that a step moves the interface by under
        // a twentieth of the drop's thickness, and at under a quarter of the natural speed 1/R as friction slows it.
        bool worthMixing = shape.IsOneDropOnTheWall && size < Math.Min(0.05 * dropSize, slowSpeed * dt);
        if (!worthMixing || size > 4 * leastResidual)
        {
            Forget();
        }

        if (!worthMixing)
        {
            return;
        }

        leastResidual = Math.Min(leastResidual, size);
        double[] weights = history.Count > 0 ? Weights(residual, change) : [];
        double[] leap = new double[residual.Length];
        for (int k = 0; k < weights.Length; k++)
        {
            VectorLoops.AddScaled(leap, weights[k], change.Between(output, history[k].Output).Displacement);
        }

        // Guard 2. A step toward an unstable state runs against the flow. Guard 3. A long leap outruns the linear model.
        bool withTheFlow = ShapeChange.Dot(leap, residual) > -ShapeChange.Dot(residual, residual);
        double longest = leap.Max(Math.Abs);
        double fraction =
            !withTheFlow || !(longest > 0)
                ? 0
                : Math.Min(
                    Math.Min(0.1 * dropSize / longest, RoomOnTheWall(output, weights, longest)),
                    shape.Curves is [var curve] ? RoomToEdges(curve, output, weights) : 1
                );

        history.Add((CopyOf(input), CopyOf(output)));
        VectorLoops.AddScaled(output.Values, -fraction * weights.Sum(), history[^1].Output.Values);
        for (int k = 0; k < weights.Length; k++)
        {
            VectorLoops.AddScaled(output.Values, fraction * weights[k], history[k].Output.Values);
        }

        if (history.Count > Depth)
        {
            DropOldest();
        }
    }

    // Minimise |f + Σ αₖ (fₖ − f)| by the normal equations. The columns are scaled to unit length and the diagonal is
    // raised a little, since successive residuals are nearly parallel.
    private double[] Weights(double[] residual, ShapeChange change)
    {
        double[][] columns = [.. history.Select(turn => change.Between(turn.Input, turn.Output).Displacement)];
        Array.ForEach(columns, column => VectorLoops.AddScaled(column, -1, residual));
        double[] norms = [.. columns.Select(column => Math.Sqrt(ShapeChange.Dot(column, column)) + double.Epsilon)];
        var gram = Matrix<double>.Build.Dense(columns.Length, columns.Length, (a, b) =>
            a == b ? 1 + 1e-12 : ShapeChange.Dot(columns[a], columns[b]) / norms[a] / norms[b]
        );
        var right = Vector<double>.Build.Dense(columns.Length, a => -ShapeChange.Dot(columns[a], residual) / norms[a]);
        return [.. gram.LU().Solve(right).Select((weight, a) => weight / norms[a])];
    }

    // Guard 4. The past knows nothing of the stripe ahead, so a leap may carry a contact point up to its edge but not
    // over it. Returns the fraction of the leap that does so.
    private double RoomToEdges(Curve curve, Field output, double[] weights)
    {
        double fraction = 1,
            slack = 0.05 * problem.Domain.Spacing;
        foreach (var contact in curve.Contacts)
        {
            var crossing = curve.Crossings[contact.Outward > 0 ? 0 : ^1];
            double plain = crossing.Sample(output.Values),
                toX = contact.Outward / double.SinPi(contact.Angle / 180);
            double from = contact.X + (toX * plain);
            double move =
                toX * weights.Select((weight, k) => weight * (crossing.Sample(history[k].Output.Values) - plain)).Sum();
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
            fraction = excess > longest / 4 ? Math.Min(fraction, Math.Abs(wall[node]) / 2 / excess) : fraction;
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
