using WettingReference.Method.Equilibrium;

namespace WettingReference.Method.Running;

/// <summary>What a run needs, so that a grid that cannot fit is refused before any of it is allocated.</summary>
internal static class Memory
{
    // The rest is left for the interface and the runtime.
    private const double UsableShare = 0.9;

    public static int BytesPerNode(Case problem)
    {
        // Every run has φ, d, a spare, the pivots, and the result's copy.
        int fields = 5;

        // The corrected scheme adds the response to a unit source, and the feet, which in 3D take two fields.
        bool is3D = problem.Domain.Geometry == Geometry.ThreeD;
        if (problem.Solver.Scheme == Scheme.Corrected)
        {
            fields += is3D ? 3 : 2;
        }

        // Among solids each node knows its depth and its nearest point.
        if (!problem.IsPapersModel)
        {
            fields += 3;
        }

        // Mixing keeps two fields for each turn that it remembers, and one for a checkpoint.
        if (AndersonMixer.Suits(problem))
        {
            fields += (2 * (AndersonMixer.Depth + 1)) + 1;
        }

        // Step control keeps two fields for the halves, and two for each of three heat steps.
        if (StepControl.Suits(problem))
        {
            fields += 8;
        }

        // The test of stability has a distance, a drift, a disturbance, and a heat step and feet of its own.
        if (Stability.IsInDoubt(problem, problem.Drops.Count))
        {
            fields += is3D ? 7 : 6;
        }

        // In 3D each node also holds the index of its nearest seed.
        return (fields * sizeof(double)) + (is3D ? sizeof(int) : 0);
    }

    public static void Require(Case problem, Grid grid)
    {
        double needed = (double)BytesPerNode(problem) * grid.Nodes;
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        string orUnmix = AndersonMixer.Suits(problem) ? ", or set solver.mixing = false" : "";
        InputException.Unless(
            needed < UsableShare * available,
            $"This grid needs {needed / 1e9:G3} GB ({BytesPerNode(problem)} bytes for each of {grid.Nodes} nodes), and {available / 1e9:G3} GB are available. Lower domain.cells{orUnmix}."
        );
    }
}
