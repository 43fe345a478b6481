using WettingReference.Shapes;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The heat equation on a surface of triangles, solved by conjugate gradients.</summary>
/// <remarks>
/// It only smooths sources that at rest are as small as the curvature's error. So its own error, which is large on
/// such uneven triangles, hardly reaches the state at rest.
/// </remarks>
internal sealed class SurfaceHeat : InterfaceHeat
{
    // Marching cubes makes triangles of no area, whose stiffness would be infinite. No area counts less than this share of h².
    private const double LeastAreaInCells = 1e-3;

    // The square of the residual falls by this factor. The step is then linear enough to be mixed.
    private const double Reduction = 1e-12;

    private readonly Mesh mesh;
    private readonly double[] masses;
    private readonly double leastMass;
    private readonly (int One, int Other, double Weight)[] edges;

    public SurfaceHeat(Mesh mesh, double[] masses, double spacing)
    {
        this.mesh = mesh;
        this.masses = masses;
        leastMass = 1e-12 * spacing * spacing;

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
                double area = Math.Max(a.Cross(b).Length / 2, LeastAreaInCells * spacing * spacing);
                long key = ((long)Math.Min(one, other) * masses.Length) + Math.Max(one, other);
                weights[key] = weights.GetValueOrDefault(key) + (a.Dot(b) / (4 * area));
            }
        }

        edges =
        [
            .. weights.Select(edge => ((int)(edge.Key / masses.Length), (int)(edge.Key % masses.Length), edge.Value)),
        ];
    }

    public override double[] Masses => masses;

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

    // The preconditioner is the diagonal. On failure u is NaN, which the loop reports.
    protected override void SolveSystem(double[] diagonal, double dt, double[] loads, bool keepsIntegral, double[] u)
    {
        int count = u.Length;
        VectorLoops.Add(diagonal, leastMass);
        foreach (var (one, other, weight) in edges)
        {
            diagonal[one] += dt * weight;
            diagonal[other] += dt * weight;
        }

        double[] scaledMasses = [.. masses.Select((mass, vertex) => mass / diagonal[vertex])];
        double massNorm = VectorLoops.Dot(masses, scaledMasses);
        var product = new double[count];
        var direction = new double[count];
        double[] residual = [.. loads];
        Multiply(diagonal, dt, u, product);
        VectorLoops.AddScaled(residual, -1, product);

        // In exact arithmetic the method ends after as many turns as there are unknowns. Rounding delays it.
        double previous = double.PositiveInfinity;
        double first = 0;
        for (int turn = 0; turn < (10 * count) + 100; turn++)
        {
            // The constant c is the one that leaves the next direction no integral.
            if (keepsIntegral)
            {
                VectorLoops.AddScaled(residual, -VectorLoops.Dot(residual, scaledMasses) / massNorm, masses);
            }

            double size = 0;
            for (int vertex = 0; vertex < count; vertex++)
            {
                product[vertex] = residual[vertex] / diagonal[vertex];
                size += residual[vertex] * product[vertex];
            }

            first = Math.Max(first, size);
            if (size <= Reduction * first)
            {
                return;
            }

            double memory = size / previous;
            for (int vertex = 0; vertex < count; vertex++)
            {
                direction[vertex] = product[vertex] + (memory * direction[vertex]);
            }

            Multiply(diagonal, dt, direction, product);
            double length = size / VectorLoops.Dot(direction, product);
            VectorLoops.AddScaled(u, length, direction);
            VectorLoops.AddScaled(residual, -length, product);
            previous = size;
        }

        Array.Fill(u, double.NaN);
    }

    private void Multiply(double[] diagonal, double dt, double[] vector, double[] product)
    {
        for (int vertex = 0; vertex < vector.Length; vertex++)
        {
            product[vertex] = diagonal[vertex] * vector[vertex];
        }

        foreach (var (one, other, weight) in edges)
        {
            product[one] -= dt * weight * vector[other];
            product[other] -= dt * weight * vector[one];
        }
    }
}
