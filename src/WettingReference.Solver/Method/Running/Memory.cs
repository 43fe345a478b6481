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

        // In 3D each node holds the index of its nearest seed.
        bool is3D = problem.Domain.Geometry == Geometry.ThreeD;
        int indices = is3D ? 1 : 0;

        // The test of stability has a state of its own, with a drift and a disturbance.
        bool mayMeetABarrier = !problem.IsUniform || problem.Drops.Count > 1;
        int probes = mayMeetABarrier || problem.Liquid.Gravity < 0 ? 1 : 0;
        fields += 5 * probes;
        if (problem.Solver.Scheme == Scheme.Corrected)
        {
            // Step control has another state, and the halves. Each state notes its nodes' nearest points.
            probes += mayMeetABarrier ? 1 : 0;
            fields += (mayMeetABarrier ? 3 : 0) + ((1 + probes) * (is3D ? 4 : 1));
            indices += is3D ? 2 * (1 + probes) : 0;

            // The solid as each node sees it, and the signed distance that is handed out.
            fields += is3D ? 1 : 4;
        }

        // Mixing keeps two fields for each turn that it remembers, and one for a checkpoint.
        if (AndersonMixer.Suits(problem))
        {
            fields += (2 * (AndersonMixer.Depth + 1)) + 1;
        }

        return (fields * sizeof(double)) + (indices * sizeof(int));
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
