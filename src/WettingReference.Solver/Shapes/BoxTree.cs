namespace WettingReference.Shapes;

/// <summary>
/// Finds the nearest of many triangles, in about O(log n). A segment is a triangle with a corner given twice, and a
/// point one with a corner given three times. The solver does not use it; known answers and grading do.
/// </summary>
internal sealed class BoxTree
{
    private const int LeafSize = 4;

    private readonly Triangle[] triangles;
    private readonly int[] order;
    private readonly (Point3 Min, Point3 Max)[] boxes;

    public BoxTree(Triangle[] triangles)
    {
        this.triangles = triangles;
        order = [.. Enumerable.Range(0, triangles.Length)];
        boxes = new (Point3, Point3)[triangles.Length + 2];
        Build(1, 0, order.Length, new double[order.Length]);
    }

    /// <summary>The nearest triangle's index, and the distance to it.</summary>
    /// <param name="point">The point to measure from.</param>
    /// <param name="skip">A triangle to leave out, as when looking for a point's neighbour.</param>
    public (int Index, double Distance) Nearest(Point3 point, int skip = -1)
    {
        var best = (Index: -1, Distance: double.PositiveInfinity);
        Search(1, 0, order.Length, point, skip, ref best);
        return best;
    }

    // Node n has the children 2n and 2n + 1, which take the halves of its triangles along its box's longest side.
    private void Build(int node, int from, int to, double[] keys)
    {
        Point3 min = double.PositiveInfinity * new Point3(1, 1, 1);
        Point3 max = -1 * min;
        foreach (int index in order.AsSpan(from..to))
        {
            foreach (var corner in (ReadOnlySpan<Point3>)[triangles[index].A, triangles[index].B, triangles[index].C])
            {
                min = new(Math.Min(min.X, corner.X), Math.Min(min.Y, corner.Y), Math.Min(min.Z, corner.Z));
                max = new(Math.Max(max.X, corner.X), Math.Max(max.Y, corner.Y), Math.Max(max.Z, corner.Z));
            }
        }

        boxes[node] = (min, max);
        if (to - from > LeafSize)
        {
            Point3 size = max - min;
            int axis = LongestAxis(size);
            for (int k = from; k < to; k++)
            {
                keys[k] = triangles[order[k]].A[axis] + triangles[order[k]].B[axis] + triangles[order[k]].C[axis];
            }

            Array.Sort(keys, order, from, to - from);
            Build(2 * node, from, (from + to) / 2, keys);
            Build((2 * node) + 1, (from + to) / 2, to, keys);
        }
    }

    private static int LongestAxis(Point3 size)
    {
        if (size.X >= Math.Max(size.Y, size.Z))
        {
            return 0;
        }

        return size.Y >= size.Z ? 1 : 2;
    }

    private void Search(int node, int from, int to, Point3 point, int skip, ref (int Index, double Distance) best)
    {
        if (to - from <= LeafSize)
        {
            foreach (int index in order.AsSpan(from..to))
            {
                double distance = index == skip ? double.PositiveInfinity : triangles[index].DistanceTo(point);
                if (distance < best.Distance)
                {
                    best = (index, distance);
                }
            }

            return;
        }

        // Search the nearer half first. What is found there often rules out the other half's whole box.
        int middle = (from + to) / 2;
        var lower = new Branch(2 * node, from, middle, SquareDistance(2 * node, point));
        var upper = new Branch((2 * node) + 1, middle, to, SquareDistance((2 * node) + 1, point));
        bool lowerIsNearer = lower.SquareDistance <= upper.SquareDistance;
        Branch near = lowerIsNearer ? lower : upper;
        Branch far = lowerIsNearer ? upper : lower;
        if (near.SquareDistance < best.Distance * best.Distance)
        {
            Search(near.Node, near.From, near.To, point, skip, ref best);
        }

        if (far.SquareDistance < best.Distance * best.Distance)
        {
            Search(far.Node, far.From, far.To, point, skip, ref best);
        }
    }

    private double SquareDistance(int node, Point3 point)
    {
        var (min, max) = boxes[node];
        var gap = new Point3(Gap(min.X, point.X, max.X), Gap(min.Y, point.Y, max.Y), Gap(min.Z, point.Z, max.Z));
        return gap.Dot(gap);

        static double Gap(double low, double value, double high)
        {
            if (value < low)
            {
                return low - value;
            }

            return value > high ? value - high : 0;
        }
    }

    // A node, its range of triangles, and the square of the distance from the point to its box.
    private readonly record struct Branch(int Node, int From, int To, double SquareDistance);
}
