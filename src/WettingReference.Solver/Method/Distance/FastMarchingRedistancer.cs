namespace WettingReference.Method.Distance;

/// <summary>
/// Step 2 as the paper names it: Sethian's first-order fast marching. It is here to be compared with. It moves the
/// interface by O(h²) each time, and knows nothing of the wall, which biases the contact angle by some degrees.
/// </summary>
internal sealed class FastMarchingRedistancer(Grid grid) : IRedistancer
{
    private readonly bool[] known = !grid.Is3D
        ? new bool[grid.Nodes]
        : throw new InputException(
            "Fast marching is offered for planar and axisymmetric grids only. Remove solver.redistancing."
        );

    private readonly PriorityQueue<int, double> front = new();
    private readonly List<int> seeds = [];

    public Interface? Traced => null;

    public void Apply(Field field, Field result)
    {
        Span<double> phi = field.Values;
        Span<double> distance = result.Values;
        seeds.Clear();
        for (int node = 0; node < phi.Length; node++)
        {
            distance[node] = DistanceToCrossings(phi, node);
            known[node] = double.IsFinite(distance[node]);
            if (known[node])
            {
                seeds.Add(node);
            }
        }

        if (seeds.Count == 0)
        {
            Redistance.WithoutInterface(field, result);
            return;
        }

        foreach (int node in seeds)
        {
            UpdateNeighbours(distance, node);
        }

        while (front.TryDequeue(out int node, out _))
        {
            if (!known[node])
            {
                known[node] = true;
                UpdateNeighbours(distance, node);
            }
        }

        for (int node = 0; node < phi.Length; node++)
        {
            distance[node] *= phi[node] > 0 ? grid.Spacing : -grid.Spacing;
        }
    }

    // Directions 0 and 1 run along x, and 2 and 3 along y. Past the boundary, the neighbour is the node itself.
    private int Neighbour(int node, int direction) =>
        direction switch
        {
            0 => node % grid.Columns > 0 ? node - 1 : node,
            1 => node % grid.Columns < grid.CellsX ? node + 1 : node,
            2 => node >= grid.Columns ? node - grid.Columns : node,
            _ => node + grid.Columns < grid.Nodes ? node + grid.Columns : node,
        };

    // Next to the interface, 1/d² = 1/dₓ² + 1/d_y², from the nearest linear crossing on each axis, in cells.
    private double DistanceToCrossings(Span<double> phi, int node)
    {
        Span<double> nearest = [double.PositiveInfinity, double.PositiveInfinity];
        for (int direction = 0; direction < 4; direction++)
        {
            double other = phi[Neighbour(node, direction)];
            if ((other > 0) != (phi[node] > 0))
            {
                nearest[direction / 2] = Math.Min(nearest[direction / 2], Math.Abs(phi[node] / (phi[node] - other)));
            }
        }

        return 1 / Math.Sqrt((1 / (nearest[0] * nearest[0])) + (1 / (nearest[1] * nearest[1])));
    }

    // The upwind form of |∇d| = 1 is (d − a)² + (d − b)² = 1, with a and b the least known neighbours on each axis.
    private void UpdateNeighbours(Span<double> distance, int accepted)
    {
        for (int direction = 0; direction < 4; direction++)
        {
            int node = Neighbour(accepted, direction);
            if (known[node])
            {
                continue;
            }

            double a = Math.Min(Known(distance, node, 0), Known(distance, node, 1));
            double b = Math.Min(Known(distance, node, 2), Known(distance, node, 3));
            distance[node] =
                Math.Abs(a - b) < 1 ? (a + b + Math.Sqrt(2 - ((a - b) * (a - b)))) / 2 : Math.Min(a, b) + 1;
            front.Enqueue(node, distance[node]);
        }
    }

    private double Known(Span<double> distance, int node, int direction) =>
        known[Neighbour(node, direction)] ? distance[Neighbour(node, direction)] : double.PositiveInfinity;
}
