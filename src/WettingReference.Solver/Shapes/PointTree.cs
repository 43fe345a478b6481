namespace WettingReference.Shapes;

/// <summary>Finds the k nearest of many points, in about O(log n): a k-d tree.</summary>
/// <remarks>
/// It serves the measuring of other codes' particles and scattered points, and is no stage of the method.
///
/// The points are reordered so that the middle one of each range parts the rest along one axis. No nodes are stored.
/// </remarks>
internal sealed class PointTree
{
    private const int LeafSize = 8;

    private readonly Point3[] points;
    private readonly int[] order;
    private readonly byte[] partingAxis;

    public PointTree(Point3[] points)
    {
        this.points = points;
        order = [.. Enumerable.Range(0, points.Length)];
        partingAxis = new byte[points.Length];
        Build(0, points.Length, Interval.Box(points), new double[points.Length]);
    }

    /// <summary>The nearest points, the nearest first. A point of the tree is its own nearest.</summary>
    public Neighbour[] Nearest(Point3 point, int count)
    {
        var best = new Neighbour[Math.Min(count, points.Length)];
        Array.Fill(best, new Neighbour(0, double.PositiveInfinity));
        Search(0, points.Length, point, best);
        return best;
    }

    private void Build(int from, int to, Interval[] box, double[] keys)
    {
        if (to - from <= LeafSize)
        {
            return;
        }

        int axis = box[0].Length >= box[1].Length ? 0 : 1;
        axis = box[2].Length > box[axis].Length ? 2 : axis;
        for (int k = from; k < to; k++)
        {
            keys[k] = points[order[k]][axis];
        }

        Array.Sort(keys, order, from, to - from);
        int middle = (from + to) / 2;
        partingAxis[middle] = (byte)axis;
        Interval[] lower = [.. box];
        Interval[] upper = [.. box];
        lower[axis] = new Interval(keys[from], keys[middle]);
        upper[axis] = new Interval(keys[middle], keys[to - 1]);
        Build(from, middle, lower, keys);
        Build(middle + 1, to, upper, keys);
    }

    private void Search(int from, int to, Point3 point, Neighbour[] best)
    {
        if (to - from <= LeafSize)
        {
            for (int k = from; k < to; k++)
            {
                Offer(order[k], point, best);
            }

            return;
        }

        // Search the point's own side first. The other matters only if the parting plane is nearer than the worst find.
        int middle = (from + to) / 2;
        double beyond = point[partingAxis[middle]] - points[order[middle]][partingAxis[middle]];
        Offer(order[middle], point, best);
        if (beyond < 0)
        {
            Search(from, middle, point, best);
            if (Math.Abs(beyond) < best[^1].Distance)
            {
                Search(middle + 1, to, point, best);
            }
        }
        else
        {
            Search(middle + 1, to, point, best);
            if (Math.Abs(beyond) < best[^1].Distance)
            {
                Search(from, middle, point, best);
            }
        }
    }

    private void Offer(int index, Point3 point, Neighbour[] best)
    {
        double distance = (points[index] - point).Length;
        int place = best.Length;
        while (place > 0 && distance < best[place - 1].Distance)
        {
            place--;
        }

        if (place < best.Length)
        {
            Array.Copy(best, place, best, place + 1, best.Length - place - 1);
            best[place] = new Neighbour(index, distance);
        }
    }
}

/// <summary>A point that a search has found, and how far away it is.</summary>
internal readonly record struct Neighbour(int Index, double Distance);
