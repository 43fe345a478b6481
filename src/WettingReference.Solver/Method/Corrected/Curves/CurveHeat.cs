using WettingReference.Shapes;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>Solves u − δt Δu = b along one curve, with no flux through its ends.</summary>
/// <remarks>
/// Linear elements with lumped masses. With w = 1, or 2πx about an axis, vertex k has the mass mₖ = ∫ w ds under its
/// hat, and the arc from k to k + 1 the conductance cₖ = δt w / length. The rows are
/// <code>
///   mₖ uₖ + cₖ₋₁ (uₖ − uₖ₋₁) + cₖ (uₖ − uₖ₊₁) = loadₖ,      where loadₖ = mₖ bₖ.
/// </code>
/// </remarks>
internal sealed class CurveHeat
{
    private readonly double[] conductances;
    private readonly double[] pivots;
    private readonly double[]? acrossTheSeam;

    public CurveHeat(Curve curve, Grid grid, double dt)
    {
        int count = curve.Vertices.Length;
        Masses = new double[count];
        conductances = new double[count];
        for (int k = 0; k + 1 < count; k++)
        {
            double length = curve.Arcs[k].Length;
            double here = grid.Girth(curve.Vertices[k].X);
            double next = grid.Girth(curve.Vertices[k + 1].X);
            Masses[k] += length * ((2 * here) + next) / 6;
            Masses[k + 1] += length * (here + (2 * next)) / 6;
            conductances[k] = dt * (here + next) / 2 / length;
        }

        // Thomas's algorithm. An arc may be a millionth of a cell long, so the pivots are written without a difference:
        // pivotₖ = eₖ + cₖ, where eₖ = mₖ + eₖ₋₁ cₖ₋₁ / pivotₖ₋₁.
        pivots = new double[count];
        double passedOn = 0;
        for (int k = 0; k < count; k++)
        {
            double excess = Masses[k] + passedOn;
            pivots[k] = excess + conductances[k];
            passedOn = excess * conductances[k] / pivots[k];
        }

        if (curve.IsClosed)
        {
            var dipole = new double[count];
            dipole[0] = 1;
            dipole[^1] = -1;
            acrossTheSeam = Solve(dipole);
        }
    }

    public double[] Masses { get; }

    /// <summary>Turns the loads into u, in place, and returns them.</summary>
    public double[] Solve(double[] loads)
    {
        for (int k = 1; k < loads.Length; k++)
        {
            loads[k] += conductances[k - 1] / pivots[k - 1] * loads[k - 1];
        }

        loads[^1] /= pivots[^1];
        for (int k = loads.Length - 2; k >= 0; k--)
        {
            loads[k] = (loads[k] + (conductances[k] * loads[k + 1])) / pivots[k];
        }

        // A loop's first vertex is also its last, so heat flows from the one to the other until they agree.
        if (acrossTheSeam is not null)
        {
            VectorLoops.AddScaled(
                loads,
                (loads[^1] - loads[0]) / (acrossTheSeam[0] - acrossTheSeam[^1]),
                acrossTheSeam
            );
        }

        return loads;
    }
}
