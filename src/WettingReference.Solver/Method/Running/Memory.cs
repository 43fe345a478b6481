namespace WettingReference.Method.Running;

/// <summary>What a run of the paper's scheme needs, so that a grid that cannot fit is refused before any of it is allocated.</summary>
/// <remarks>The corrected scheme keeps only narrow bands, which have a limit of their own.</remarks>
internal static class Memory
{
    // The rest is left for the interface and the runtime.
    private const double UsableShare = 0.9;

    public static int BytesPerNode(Case problem)
    {
        // Every run has φ, d, a spare, the pivots, and the result's copy.
        int fields = 5;

        // The test of stability has a state of its own, with a drift and a disturbance.
        fields += !problem.IsUniform || problem.Drops.Count > 1 || problem.Liquid.Gravity < 0 ? 5 : 0;

        // In 3D each node holds the index of its nearest seed.
        return (fields * sizeof(double)) + (problem.Domain.Geometry == Geometry.ThreeD ? sizeof(int) : 0);
    }

    public static void Require(Case problem, Grid grid)
    {
        if (!problem.Solver.HasPapersHeatStep)
        {
            return;
        }

        double needed = (double)BytesPerNode(problem) * grid.Nodes;
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        InputException.Unless(
            needed < UsableShare * available,
            $"This grid needs {needed / 1e9:G3} GB ({BytesPerNode(problem)} bytes for each of {grid.Nodes} nodes), and {available / 1e9:G3} GB are available. Lower domain.cells."
        );
    }
}
