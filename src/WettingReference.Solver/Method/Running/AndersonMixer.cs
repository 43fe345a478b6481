using MathNet.Numerics.LinearAlgebra;
using WettingReference.Method.Corrected;
using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Equilibrium;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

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
    /// <summary>How many earlier turns are combined. Each costs two bands of memory.</summary>
    public const int Depth = 8;

    // Guard 1. Near rest, a step moves the interface by under this share of the drop's thickness, and at under this
    // share of the natural speed 1/R as friction slows it.
    private const double NearRestInThicknesses = 0.05;
    private const double NearRestSpeedShare = 0.25;

    // A residual this many times the least so far means that the drop has slipped, or that the past has gone stale.
    private const double StaleGrowth = 4;

    // Guard 3. A longer leap outruns the linear model, and could carry a contact line out of its basin.
    private const double LongestLeapInCells = 0.25;

    // Guard 4. A leap takes a contact point at most this share of the way to the next edge, and the flow does the rest.
    private const double ShareOfTheWay = 0.5;

    // A contact point that has landed within this many cells of an edge is on it.
    private const double OnTheEdgeInCells = 1e-6;

    // Successive residuals are nearly parallel, so the normal equations are nearly singular without this on their diagonal.
    private const double Ridge = 1e-12;

    private readonly List<(Band Input, Band Output)> history = [];
    private double leastResidual = double.PositiveInfinity;

    // The step is a smooth map only while the same modes are neutral and the same contact points are pinned.
    private (int Neutral, int Pinned) regime;

    /// <summary>Whether the next turn depends on no earlier one.</summary>
    public bool IsFresh => history.Count == 0;

    /// <summary>Mixed steps do not follow the flow, so only a run to rest may be mixed.</summary>
    /// <remarks>Nor may one with advancing and receding angles: its contact line sticks wherever the flow turns back.</remarks>
    public static bool Suits(Case problem)
    {
        SolverSettings settings = problem.Solver;
        bool seeksRest = settings.EndTime is null && problem.Liquid.ConserveVolume;
        return settings.Mixing && settings.Scheme == Scheme.Corrected && seeksRest && problem.Wall.Advancing is null;
    }

    public void Forget()
    {
        history.Clear();
        leastResidual = double.PositiveInfinity;
    }

    /// <summary>Records a turn from <paramref name="input"/> to <paramref name="output"/>, and improves the output.</summary>
    public void Mix(Band input, Band output, ICutInterface cut, NeutralModes neutral)
    {
        double[] residual = neutral.Deformation(input, output);
        double size = residual.Max(Math.Abs);
        if (!IsWorthMixing(cut.Shape, size))
        {
            Forget();
            return;
        }

        var present = (neutral.Count, cut.ContactSamples.Count(IsPinned));
        if (size > StaleGrowth * leastResidual || present != regime)
        {
            Forget();
        }

        // A turn is of no use once the interface has left its bands.
        bool IsLeftBehind((Band Input, Band Output) turn) =>
            !Array.TrueForAll(cut.Shape.Crossings, at => at.IsValidIn(turn.Input) && at.IsValidIn(turn.Output));
        while (history.Count > 0 && IsLeftBehind(history[0]))
        {
            history.RemoveAt(0);
        }

        regime = present;
        leastResidual = Math.Min(leastResidual, size);
        double[] weights = history.Count > 0 ? Weights(residual, neutral) : [];

        // On the interface, leap = Σ αₖ (gₖ − g).
        double[] leap = new double[residual.Length];
        for (int k = 0; k < weights.Length; k++)
        {
            VectorLoops.AddScaled(leap, weights[k], neutral.Displacement(output, history[k].Output));
        }

        double fraction = SafeFraction(leap, residual, cut.ContactSamples);

        // On the whole band, g ← g + fraction · Σ αₖ (gₖ − g). The history keeps the turn as it was, unmixed.
        Band unmixed = output.Copy();
        history.Add((input, unmixed));
        for (int k = 0; k < weights.Length; k++)
        {
            output.AddDifference(fraction * weights[k], from: unmixed, to: history[k].Output);
        }

        // At the edge of the band a node lacks some of the terms. It must not leap far more than the interface.
        double most = 2 * Math.Abs(fraction) * leap.Max(Math.Abs);
        output.Combine(unmixed, (mixed, own) => Math.Clamp(mixed, own - most, own + most));
        if (history.Count > Depth)
        {
            history.RemoveAt(0);
        }
    }

    private static double Thickness(Interface shape) => shape.Volume / shape.Area;

    private bool IsPinned(ContactSample contact)
    {
        double margin = OnTheEdgeInCells * problem.Domain.Spacing;
        return contact.NextEdge(contact.Landing - margin, way: 1) < contact.Landing + margin;
    }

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

    // The multiple of the leap that guards 2 to 4 allow, from −1 to 1.
    private double SafeFraction(double[] leap, double[] residual, IReadOnlyList<ContactSample> samples)
    {
        double h = problem.Domain.Spacing;
        double longest = leap.Max(Math.Abs);
        if (!(longest > 0))
        {
            return 0;
        }

        // Guard 2. A step toward an unstable state runs against the flow: the mixed step f + leap has (f + leap) · f < 0.
        // The flow creeps away from that state, so then leap the other way.
        int sign = VectorLoops.Dot(leap, residual) > -VectorLoops.Dot(residual, residual) ? 1 : -1;

        // Guard 3.
        double fraction = Math.Min(1, LongestLeapInCells * h / longest);

        // Guard 4. The past knows nothing of what lies beyond an edge. A rise moves a contact point by rise / sin θ.
        foreach (ContactPoint contact in samples.OfType<ContactPoint>())
        {
            double move = sign * leap[contact.Vertex] / Math.Abs(Math.Sin(contact.Angle));
            int way = move > 0 ? 1 : -1;
            double edge = contact.NextEdge(contact.Landing + (way * OnTheEdgeInCells * h), way);
            fraction = Math.Min(fraction, ShareOfTheWay * Math.Abs((edge - contact.Landing) / move));
        }

        return sign * fraction;
    }

    // Minimise |f + Σ αₖ (fₖ − f)| by the normal equations, with the columns fₖ − f scaled to unit length.
    private double[] Weights(double[] residual, NeutralModes neutral)
    {
        int count = history.Count;
        var columns = new double[count][];
        var norms = new double[count];
        for (int k = 0; k < count; k++)
        {
            columns[k] = neutral.Deformation(history[k].Input, history[k].Output);
            VectorLoops.AddScaled(columns[k], -1, residual);

            // Epsilon is the least positive double. It keeps a column of zeros from giving 0/0.
            norms[k] = Math.Sqrt(VectorLoops.Dot(columns[k], columns[k])) + double.Epsilon;
        }

        var gram = Matrix<double>.Build.Dense(count, count);
        var right = Vector<double>.Build.Dense(count);
        for (int a = 0; a < count; a++)
        {
            right[a] = -VectorLoops.Dot(columns[a], residual) / norms[a];
            for (int b = 0; b < count; b++)
            {
                gram[a, b] = a == b ? 1 + Ridge : VectorLoops.Dot(columns[a], columns[b]) / norms[a] / norms[b];
            }
        }

        double[] weights = gram.LU().Solve(right).ToArray();
        for (int k = 0; k < count; k++)
        {
            weights[k] /= norms[k];
        }

        return weights;
    }
}
