using System.Runtime.InteropServices;
using WettingReference.Shapes;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The heat equation on a surface of triangles, solved by preconditioned conjugate gradients.</summary>
/// <remarks>
/// It only smooths sources that at rest are as small as the curvature's error. So its own error, which is large on
/// such uneven triangles, hardly reaches the state at rest.
/// </remarks>
internal sealed class SurfaceHeat : InterfaceHeat
{
    // Marching cubes makes triangles of no area, whose stiffness would be infinite. No area counts less than this share of h².
    private const double LeastAreaInCells = 1e-3;

    // The square of the residual falls by this factor from that of a constant u. The step is then linear enough to be mixed.
    private const double Reduction = 1e-9;

    private readonly Mesh mesh;
    private readonly double[] masses;
    private readonly double leastMass;
    private readonly (int One, int Other, double Weight)[] edges;
    private readonly MultilevelPreconditioner preconditioner;

    public SurfaceHeat(Mesh mesh, double[] masses, Grid grid)
    {
        double spacing = grid.Spacing;
        this.mesh = mesh;
        this.masses = masses;
        leastMass = 1e-12 * spacing * spacing;

        // ∫ |∇u|² = Σ (cot α / 2) (uᵢ − uⱼ)², over the edges ij of each triangle, with α the angle opposite.
        Point3[] places = [.. mesh.Vertices];
        int[] corners = [.. mesh.Triangles];
        var weights = new Dictionary<(int, int), double>(2 * corners.Length / 3);
        for (int t = 0; t < corners.Length; t += 3)
        {
            var facet = new Triangle(places[corners[t]], places[corners[t + 1]], places[corners[t + 2]]);
            double area = Math.Max(facet.VectorArea.Length, LeastAreaInCells * spacing * spacing);
            for (int corner = 0; corner < 3; corner++)
            {
                Point3 apex = places[corners[t + corner]];
                int one = corners[t + ((corner + 1) % 3)];
                int other = corners[t + ((corner + 2) % 3)];
                var edge = (Math.Min(one, other), Math.Max(one, other));
                double weight = (places[one] - apex).Dot(places[other] - apex) / (4 * area);
                CollectionsMarshal.GetValueRefOrAddDefault(weights, edge, out _) += weight;
            }
        }

        edges = [.. weights.Select(edge => (edge.Key.Item1, edge.Key.Item2, edge.Value))];
        preconditioner = new MultilevelPreconditioner(places, edges, grid);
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

    // On failure u is NaN, which the loop reports.
    protected override void SolveSystem(double[] diagonal, double dt, double[] loads, bool keepsIntegral, double[] u)
    {
        int count = u.Length;
        VectorLoops.Add(diagonal, leastMass);
        Action<double[], double[]> precondition = preconditioner.For(diagonal, dt);
        var scaledMasses = new double[count];
        precondition(masses, scaledMasses);
        double massNorm = VectorLoops.Dot(masses, scaledMasses);
        var residual = new double[count];
        var product = new double[count];
        var direction = new double[count];

        // Leaves the preconditioned residual in the product, and returns the square of the residual's size. The
        // constant c is the one that leaves the next direction no integral.
        double Precondition()
        {
            if (keepsIntegral)
            {
                VectorLoops.AddScaled(residual, -VectorLoops.Dot(residual, scaledMasses) / massNorm, masses);
            }

            precondition(residual, product);
            return VectorLoops.Dot(residual, product);
        }

        double StartFrom(double[] guess)
        {
            Multiply(diagonal, dt, guess, product);
            loads.CopyTo(residual, 0);
            VectorLoops.AddScaled(residual, -1, product);
            return Precondition();
        }

        // The goal does not depend on the first guess, so a good one saves turns.
        double mean = VectorLoops.Dot(masses, u) / masses.Sum();
        double ofAConstant = StartFrom(Array.ConvertAll(u, _ => mean));
        double size = StartFrom(u);
        double goal = Reduction * Math.Max(ofAConstant, size);

        // In exact arithmetic the method ends after as many turns as there are unknowns. Rounding delays it.
        for (int turn = 0; turn < (10 * count) + 100 && !double.IsNaN(size); turn++)
        {
            if (size <= goal)
            {
                return;
            }

            VectorLoops.AddScaled(direction, 1, product);
            Multiply(diagonal, dt, direction, product);
            double length = size / VectorLoops.Dot(direction, product);
            VectorLoops.AddScaled(u, length, direction);
            VectorLoops.AddScaled(residual, -length, product);
            double previous = size;
            size = Precondition();
            VectorLoops.Scale(direction, size / previous);
        }

        Array.Fill(u, double.NaN);
    }

    // product = (diagonal + δt K) vector. Along each edge flows its weight times the difference.
    private void Multiply(double[] diagonal, double dt, double[] vector, double[] product)
    {
        vector.CopyTo(product, 0);
        VectorLoops.Multiply(product, diagonal);
        foreach (var (one, other, weight) in edges)
        {
            double flux = dt * weight * (vector[one] - vector[other]);
            product[one] += flux;
            product[other] -= flux;
        }
    }
}
