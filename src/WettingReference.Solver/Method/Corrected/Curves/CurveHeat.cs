using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>The heat equation along the curves of a planar or axisymmetric interface. The system is tridiagonal.</summary>
/// <remarks>
/// With w = 1, or 2πx about an axis, vertex k has the mass ∫ w ds under its hat, and the arc from k to k + 1 the
/// conductance cₖ = δt w / length. The curves follow one another, with no conductance between them. The rows are
/// <code>
///   diagonalₖ uₖ + cₖ₋₁ (uₖ − uₖ₋₁) + cₖ (uₖ − uₖ₊₁) = loadₖ.
/// </code>
/// </remarks>
internal sealed class CurveHeat : InterfaceHeat
{
    // The conductances for δt = 1.
    private readonly double[] stiffnesses;

    // The first and the last vertex of each closed curve. They are the same point.
    private readonly List<(int First, int Last)> loops = [];

    public CurveHeat(PlaneInterface shape)
    {
        Masses = new double[shape.Crossings.Length];
        stiffnesses = new double[Masses.Length];
        int first = 0;
        foreach (Curve curve in shape.Curves)
        {
            for (int k = 0; k < curve.Arcs.Length; k++)
            {
                double length = curve.Arcs[k].Length;
                double here = shape.Grid.Girth(curve.Vertices[k].X);
                double next = shape.Grid.Girth(curve.Vertices[k + 1].X);
                Masses[first + k] += length * ((2 * here) + next) / 6;
                Masses[first + k + 1] += length * (here + (2 * next)) / 6;
                stiffnesses[first + k] = (here + next) / 2 / length;
            }

            if (curve.IsClosed)
            {
                loops.Add((first, first + curve.Arcs.Length));
            }

            first += curve.Vertices.Length;
        }
    }

    public override double[] Masses { get; }

    protected override void SolveSystem(double[] diagonal, double dt, double[] loads, bool keepsIntegral, double[] u)
    {
        double[] conductances = Array.ConvertAll(stiffnesses, stiffness => dt * stiffness);
        double integral = VectorLoops.Dot(Masses, u);
        WithLoopsClosed(diagonal, conductances, loads).CopyTo(u, 0);
        if (keepsIntegral)
        {
            // The problem is linear, so add the multiple of the response to c = 1 that restores ∫ u.
            double[] response = WithLoopsClosed(diagonal, conductances, Masses);
            double constant = (integral - VectorLoops.Dot(Masses, u)) / VectorLoops.Dot(Masses, response);
            VectorLoops.AddScaled(u, constant, response);
        }
    }

    // Thomas's algorithm. An arc may be a millionth of a cell long, so the pivots are written without a difference:
    // pivotₖ = eₖ + cₖ, where eₖ = diagonalₖ + eₖ₋₁ cₖ₋₁ / pivotₖ₋₁.
    private static double[] Tridiagonal(double[] diagonal, double[] conductances, double[] loads)
    {
        double[] u = [.. loads];
        var pivots = new double[u.Length];
        double excess = 0;
        for (int k = 0; k < u.Length; k++)
        {
            double passedOn = k == 0 ? 0 : conductances[k - 1] / pivots[k - 1];
            excess = diagonal[k] + (passedOn * excess);
            pivots[k] = excess + conductances[k];
            u[k] += k == 0 ? 0 : passedOn * u[k - 1];
        }

        u[^1] /= pivots[^1];
        for (int k = u.Length - 2; k >= 0; k--)
        {
            u[k] = (u[k] + (conductances[k] * u[k + 1])) / pivots[k];
        }

        return u;
    }

    // On each loop, heat flows from the last vertex to the first until they agree (the Sherman–Morrison formula).
    private double[] WithLoopsClosed(double[] diagonal, double[] conductances, double[] loads)
    {
        double[] u = Tridiagonal(diagonal, conductances, loads);
        if (loops.Count == 0)
        {
            return u;
        }

        var dipoles = new double[u.Length];
        foreach (var (first, last) in loops)
        {
            dipoles[first] = 1;
            dipoles[last] = -1;
        }

        double[] response = Tridiagonal(diagonal, conductances, dipoles);
        foreach (var (first, last) in loops)
        {
            double flow = (u[last] - u[first]) / (response[first] - response[last]);
            VectorLoops.AddScaled(u.AsSpan(first..(last + 1)), flow, response.AsSpan(first));
        }

        return u;
    }
}
