namespace WettingReference.Method.Corrected;

/// <summary>One backward Euler step of the heat equation along an interface.</summary>
internal interface IInterfaceHeat
{
    /// <summary>The part of the area that each vertex stands for: the lumped mass matrix M.</summary>
    double[] Masses { get; }

    /// <summary>Solves u − δt Δu = b + c, with Robin conditions on the boundary.</summary>
    /// <param name="dt">δt.</param>
    /// <param name="rightSide">b at each vertex.</param>
    /// <param name="boundary">The conditions. Where there is none, there is no flux.</param>
    /// <param name="keepsIntegral">Whether the constant c is that for which ∫ u stays as in the first guess, or else 0.</param>
    /// <param name="u">The first guess, and then the solution.</param>
    void Solve(double dt, double[] rightSide, IEnumerable<RobinCondition> boundary, bool keepsIntegral, double[] u);
}

/// <summary>∂u/∂s = slope − stiffness · u at a vertex of the boundary, with s the arc length toward the boundary.</summary>
/// <param name="Vertex">The vertex.</param>
/// <param name="Length">The length of boundary that it stands for.</param>
/// <param name="Slope">The slope where u = 0.</param>
/// <param name="Stiffness">It is not negative.</param>
internal readonly record struct RobinCondition(int Vertex, double Length, double Slope, double Stiffness);

/// <summary>The heat step by linear finite elements with lumped masses, which is second order.</summary>
/// <remarks>
/// Multiply the equation by a vertex's hat function and integrate by parts. With K the stiffness matrix of −Δ,
/// <code>
///   (M + δt K + δt L stiffness) u = M (b + c) + δt L slope,      where L holds the boundary's lengths.
/// </code>
/// </remarks>
internal abstract class InterfaceHeat : IInterfaceHeat
{
    public abstract double[] Masses { get; }

    public void Solve(
        double dt,
        double[] rightSide,
        IEnumerable<RobinCondition> boundary,
        bool keepsIntegral,
        double[] u
    )
    {
        double[] diagonal = [.. Masses];
        double[] loads = [.. Masses.Select((mass, vertex) => mass * rightSide[vertex])];
        foreach (var (vertex, length, slope, stiffness) in boundary)
        {
            diagonal[vertex] += dt * length * stiffness;
            loads[vertex] += dt * length * slope;
        }

        SolveSystem(diagonal, dt, loads, keepsIntegral, u);
    }

    /// <summary>Solves (diagonal + δt K) u = loads + c M 1.</summary>
    protected abstract void SolveSystem(double[] diagonal, double dt, double[] loads, bool keepsIntegral, double[] u);
}
