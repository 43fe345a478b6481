using WettingReference.Shapes;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>An approximate inverse of A = diagonal + δt K on a surface mesh, by multilevel diagonal scaling.</summary>
/// <remarks>
/// The vertices are gathered in aggregates: first by their nearest node of the grid, and then by cubes of 2, 4, 8 and
/// more cells. With P the matrix that gives each vertex the value of its aggregate on some level,
/// <code>
///   A⁻¹ ≈ Σ P diag(Pᵀ A P)⁻¹ Pᵀ,      over the levels, of which the finest is the vertices themselves.
/// </code>
/// Each level damps the errors of its own length. The diagonal alone would need about √δt / h turns of conjugate
/// gradients, and many more for the slivers that marching cubes makes round a node, which the first level gathers.
/// </remarks>
internal sealed class MultilevelPreconditioner
{
    // For each level but the coarsest, the aggregate on the next level to which each of its own belongs.
    private readonly List<int[]> parents = [];

    // For each level, diag(Pᵀ K P): the weight of the edges that leave each aggregate.
    private readonly List<double[]> stiffnesses = [];
    private readonly double spacing;

    public MultilevelPreconditioner(IReadOnlyList<Point3> places, (int One, int Other, double Weight)[] edges, Grid grid)
    {
        spacing = grid.Spacing;
        List<Node> cubes = [.. places.Select(grid.NodeNearest)];
        stiffnesses.Add(new double[places.Count]);
        while (cubes.Count > 1)
        {
            var numbers = new OrderedDictionary<Node, int>();
            cubes.ForEach(cube => numbers.TryAdd(cube, numbers.Count));
            parents.Add([.. cubes.Select(cube => numbers[cube])]);
            stiffnesses.Add(new double[numbers.Count]);
            cubes = [.. numbers.Keys.Select(cube => new Node(cube.I / 2, cube.J / 2, cube.K / 2))];
        }

        foreach (var edge in edges)
        {
            var (one, other, weight) = edge;
            for (int level = 0; one != other; level++)
            {
                stiffnesses[level][one] += weight;
                stiffnesses[level][other] += weight;
                (one, other) = (parents[level][one], parents[level][other]);
            }
        }
    }

    /// <summary>The function that writes the approximate inverse times its first array into its second.</summary>
    public Action<double[], double[]> For(double[] diagonal, double dt)
    {
        // Heat spreads over √δt, so aggregates that are much larger than that have nothing to add.
        int levels = Math.Clamp(2 + (int)Math.Log2(Math.Sqrt(dt) / spacing), 1, parents.Count + 1);
        var inverses = new double[levels][];
        var sums = new double[levels][];
        for (int level = 0; level < levels; level++)
        {
            sums[level] = new double[stiffnesses[level].Length];
            inverses[level] = [.. diagonal.Zip(stiffnesses[level], (own, stiffness) => 1 / (own + (dt * stiffness)))];
            diagonal = level + 1 < levels ? Restricted(level, diagonal, new double[stiffnesses[level + 1].Length]) : [];
        }

        return (residual, result) =>
        {
            residual.CopyTo(result, 0);
            sums[0] = result;
            for (int level = 0; level + 1 < levels; level++)
            {
                Restricted(level, sums[level], sums[level + 1]);
            }

            VectorLoops.Multiply(sums[^1], inverses[^1]);
            for (int level = levels - 2; level >= 0; level--)
            {
                var (own, inverse, parent, coarser) = (sums[level], inverses[level], parents[level], sums[level + 1]);
                for (int k = 0; k < own.Length; k++)
                {
                    own[k] = (own[k] * inverse[k]) + coarser[parent[k]];
                }
            }
        };
    }

    // The sums of one level's values over the aggregates of the next.
    private double[] Restricted(int level, double[] values, double[] sums)
    {
        int[] parent = parents[level];
        Array.Clear(sums);
        for (int k = 0; k < values.Length; k++)
        {
            sums[parent[k]] += values[k];
        }

        return sums;
    }
}
