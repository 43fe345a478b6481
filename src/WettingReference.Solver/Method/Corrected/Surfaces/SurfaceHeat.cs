using WettingReference.Method.Running;
using WettingReference.Shapes;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The operator of u − τ Δu on a surface of triangles, by linear finite elements, and its solver.</summary>
/// <remarks>
/// It is M + τ K, with the lumped masses M and the stiffness K. It only smooths sources that at rest are as small
/// as the curvature's error. So its own error, which is large on such uneven triangles, hardly reaches the state at rest.
/// </remarks>
internal sealed class SurfaceHeat
{
    // Marching cubes makes triangles of no area, whose stiffness would be infinite. Each area counts this share of h² more.
    private const double LeastAreaInCells = 1e-3;

    // A ripple is damped only if K is at least half as stiff for it as the measured curvature is. Beside a node that the
    // surface nearly passes through, it is just under that. The factor changes the step by only O(τ δt).
    private const double Stiffening = 1.5;

    // The square of the residual falls by this factor. The step is then linear enough in its sources to be mixed.
    private const double Reduction = 1e-12;

    private readonly Mesh mesh;
    private readonly double[] masses;
    private readonly double[] diagonal;
    private readonly (int One, int Other, double Weight)[] edges;
    private double firstResidual;

    public SurfaceHeat(Mesh mesh, double[] masses, double spacing, double tau)
    {
        this.mesh = mesh;
        this.masses = masses;

        // ∫ |∇u|² = Σ (cot α / 2) (uᵢ − uⱼ)², over the edges ij of each triangle, with α the angle opposite.
        var weights = new Dictionary<long, double>();
        for (int t = 0; t < mesh.Triangles.Count; t += 3)
        {
            for (int corner = 0; corner < 3; corner++)
            {
                Point3 apex = mesh.Vertices[mesh.Triangles[t + corner]];
                int one = mesh.Triangles[t + ((corner + 1) % 3)];
                int other = mesh.Triangles[t + ((corner + 2) % 3)];
                Point3 a = mesh.Vertices[one] - apex;
                Point3 b = mesh.Vertices[other] - apex;
                double area = (a.Cross(b).Length / 2) + (LeastAreaInCells * spacing * spacing);
                long key = ((long)Math.Min(one, other) * masses.Length) + Math.Max(one, other);
                weights[key] = weights.GetValueOrDefault(key) + (Stiffening * tau * a.Dot(b) / (4 * area));
            }
        }

        edges =
        [
            .. weights.Select(edge => ((int)(edge.Key / masses.Length), (int)(edge.Key % masses.Length), edge.Value)),
        ];
        diagonal = Array.ConvertAll(masses, mass => mass + (1e-12 * spacing * spacing));
        foreach (var (one, other, weight) in edges)
        {
            diagonal[one] += weight;
            diagonal[other] += weight;
        }
    }

    /// <summary>Solves (M + τ K + springs) u = loads by conjugate gradients, from the u that is given.</summary>
    /// <param name="u">The first guess, and then the solution. It is NaN if the iteration fails.</param>
    /// <param name="loads">The right side.</param>
    /// <param name="springs">A further diagonal, which is not negative.</param>
    /// <param name="keepsVolume">Adds the multiple of M 1 to the loads for which ∫ u stays that of the first guess.</param>
    public void Solve(double[] u, double[] loads, double[] springs, bool keepsVolume)
    {
        int count = u.Length;
        double[] full = [.. diagonal];
        VectorLoops.AddScaled(full, 1, springs);
        double[] scaledMasses = [.. masses.Select((mass, vertex) => mass / full[vertex])];
        double massNorm = ShapeChange.Dot(masses, scaledMasses);
        var product = new double[count];
        var direction = new double[count];
        double[] residual = [.. loads];
        Multiply(full, u, product);
        VectorLoops.AddScaled(residual, -1, product);

        // In exact arithmetic the method ends after as many turns as there are unknowns. Rounding delays it.
        double previous = double.PositiveInfinity;
        for (int turn = 0; turn < (10 * count) + 100; turn++)
        {
            // The preconditioner is the diagonal. The multiple of M 1 is the one that leaves the next direction no volume.
            if (keepsVolume)
            {
                VectorLoops.AddScaled(residual, -ShapeChange.Dot(residual, scaledMasses) / massNorm, masses);
            }

            double size = 0;
            for (int vertex = 0; vertex < count; vertex++)
            {
                product[vertex] = residual[vertex] / full[vertex];
                size += residual[vertex] * product[vertex];
            }

            firstResidual = Math.Max(firstResidual, size);
            if (size <= Reduction * firstResidual)
            {
                return;
            }

            double memory = size / previous;
            for (int vertex = 0; vertex < count; vertex++)
            {
                direction[vertex] = product[vertex] + (memory * direction[vertex]);
            }

            Multiply(full, direction, product);
            double length = size / ShapeChange.Dot(direction, product);
            VectorLoops.AddScaled(u, length, direction);
            VectorLoops.AddScaled(residual, -length, product);
            previous = size;
        }

        Array.Fill(u, double.NaN);
    }

    /// <summary>The gradient of u at each vertex: the mean over its triangles and their neighbours, by area.</summary>
    /// <remarks>A vertex's own triangles may all be slivers, whose gradients mean nothing.</remarks>
    public Point3[] Gradients(double[] u)
    {
        // On a triangle, area · ∇u = Σ uᵢ n × eᵢ / 2, where eᵢ is the edge opposite corner i.
        var sums = new Point3[u.Length];
        IReadOnlyList<int> corners = mesh.Triangles;
        for (int t = 0; t < corners.Count; t += 3)
        {
            Point3 p = mesh.Vertices[corners[t]];
            Point3 q = mesh.Vertices[corners[t + 1]] - p;
            Point3 r = mesh.Vertices[corners[t + 2]] - p;
            Point3 rises = ((u[corners[t + 2]] - u[corners[t]]) * q) - ((u[corners[t + 1]] - u[corners[t]]) * r);
            Point3 third = 1.0 / 6 * q.Cross(r).Unit().Cross(rises);
            for (int corner = 0; corner < 3; corner++)
            {
                sums[corners[t + corner]] += third;
            }
        }

        Point3[] gradients = [.. sums];
        double[] areas = [.. masses];
        foreach (var (one, other, _) in edges)
        {
            gradients[one] += sums[other];
            gradients[other] += sums[one];
            areas[one] += masses[other];
            areas[other] += masses[one];
        }

        return [.. gradients.Select((sum, vertex) => areas[vertex] > 0 ? 1 / areas[vertex] * sum : default)];
    }

    private void Multiply(double[] full, double[] vector, double[] product)
    {
        for (int vertex = 0; vertex < vector.Length; vertex++)
        {
            product[vertex] = full[vertex] * vector[vertex];
        }

        foreach (var (one, other, weight) in edges)
        {
            product[one] -= weight * vector[other];
            product[other] -= weight * vector[one];
        }
    }
}
