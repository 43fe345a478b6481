namespace WettingReference.Problem.Solids.Sampled;

/// <summary>The signed distance, in cells, from each node of a lattice to the surface that its lines cross.</summary>
/// <remarks>
/// Only crossings between solid and fluid count, so the faces between touching or overlapping shells vanish. Each
/// stands for a small disc of its tangent plane. The distance is then too large by nearly the same amount on both
/// sides of the surface, and smoothing cancels that.
/// </remarks>
internal static class LatticeDistance
{
    // Crossings are about a cell apart, so discs of this radius just cover the surface.
    private const double DiscRadius = 0.5;

    public static Field Of(SolidLattice lattice, bool[] inside, List<SurfacePoint> crossings)
    {
        Grid grid = lattice.Grid;
        int[] nearest = Nearest(grid, [.. crossings.Select(crossing => crossing.At)]);
        var distance = new Field(grid);
        for (int node = 0; node < nearest.Length; node++)
        {
            // With no surface on the lattice, none is nearer than its own size.
            double length =
                nearest[node] < 0 ? grid.CellsX : To(crossings[nearest[node]], grid.IndicesOf(node), lattice);
            distance.Values[node] = inside[node] ? length : -length;
        }

        return distance;
    }

    private static double To(SurfacePoint crossing, Point3 node, SolidLattice lattice)
    {
        var (at, normal) = crossing;
        double across = normal.Dot(node - at);
        Point3 along = node - at - (across * normal);

        // A surface that ends on the floor or the top goes on through it along its tangent plane.
        bool passesFloor = at.Z < 1 && along.Z < 0 && lattice.IsCut(2, isUpper: false);
        bool passesTop = at.Z > lattice.Grid.CellsZ - 1 && along.Z > 0 && lattice.IsCut(2, isUpper: true);
        if (passesFloor || passesTop)
        {
            Point3 steepest = (Point3.Along(2) - (normal.Z * normal)).Unit();
            along -= along.Dot(steepest) * steepest;
        }

        return double.Hypot(across, Math.Max(0, along.Length - DiscRadius));
    }

    // Danielsson's vector propagation: each node takes the nearest of its neighbours' nearest points. One sweep runs
    // forward through the nodes, and one back. Two such rounds leave errors of a small part of a cell, far from the surface.
    private static int[] Nearest(Grid grid, Point3[] points)
    {
        var nearest = new int[grid.Nodes];
        Array.Fill(nearest, -1);
        int[] cells = grid.Cells;
        int[] strides = grid.Strides;
        void Offer(int node, Point3 place, int candidate)
        {
            int held = nearest[node];
            if (candidate >= 0 && candidate != held)
            {
                Point3 offered = points[candidate] - place;
                Point3 own = points[Math.Max(held, 0)] - place;
                nearest[node] = held < 0 || offered.Dot(offered) < own.Dot(own) ? candidate : held;
            }
        }

        foreach (var (index, point) in points.Index())
        {
            for (int corner = 0; corner < 8; corner++)
            {
                int Index(int axis) => Math.Clamp((int)point[axis] + ((corner >> axis) & 1), 0, cells[axis]);
                int node = Index(0) + (Index(1) * strides[1]) + (Index(2) * strides[2]);
                Offer(node, grid.IndicesOf(node), index);
            }
        }

        foreach (int way in new[] { 1, -1, 1, -1 })
        {
            for (int node = way > 0 ? 0 : nearest.Length - 1; node >= 0 && node < nearest.Length; node += way)
            {
                Point3 place = grid.IndicesOf(node);
                for (int axis = 0; axis < 3; axis++)
                {
                    if (place[axis] != (way > 0 ? 0 : cells[axis]))
                    {
                        Offer(node, place, nearest[node - (way * strides[axis])]);
                    }
                }
            }
        }

        return nearest;
    }
}
