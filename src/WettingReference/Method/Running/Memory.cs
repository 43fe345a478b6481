namespace WettingReference;

/// <summary>What a run needs, so that a grid that cannot fit is refused before any of it is allocated.</summary>
internal static class Memory
{
    public static int BytesPerNode(Case problem)
    {
        // Every run has φ, d, a spare, the pivots, and the result's copy. The corrected scheme adds the response to
        // a unit source and the feet (two fields in 3D), and mixing keeps two fields for each turn that it remembers,
        // and one for a checkpoint.
        bool is3D = problem.Domain.Geometry == Geometry.ThreeD;
        int corrected = problem.Solver.Scheme == Scheme.Corrected ? (is3D ? 3 : 2) : 0;
        int mixing = AndersonMixer.Suits(problem) ? (2 * (AndersonMixer.Depth + 1)) + 1 : 0;
        return ((5 + corrected + mixing) * sizeof(double)) + (is3D ? sizeof(int) : 0);
    }

    public static void Require(Case problem, Grid grid)
    {
        double needed = (double)BytesPerNode(problem) * grid.Nodes,
            available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        InputException.Unless(
            needed < 0.9 * available,
            $"This grid needs {needed / 1e9:G3} GB ({BytesPerNode(problem)} bytes for each of {grid.Nodes} nodes), and {available / 1e9:G3} GB are available. Lower domain.cells{(AndersonMixer.Suits(problem) ? ", or set solver.mixing = false" : "")}."
        );
    }
}
