namespace WettingReference.Problem.Solids;

/// <summary>A bounding volume hierarchy in the plane: it finds which of many items lie near a point, in about O(log n).</summary>
internal sealed class BoxHierarchy
{
    private readonly int[] order;

    // Node n has the children 2n and 2n + 1, which take the halves of its items. Node 1 has them all.
    private readonly PlaneBox[] nodes;

    /// <param name="boxes">A box around each item.</param>
    public BoxHierarchy(PlaneBox[] boxes)
    {
        order = new int[boxes.Length];
        for (int k = 0; k < order.Length; k++)
        {
            order[k] = k;
        }

        nodes = new PlaneBox[(4 * boxes.Length) + 2];
        if (boxes.Length > 0)
        {
            Build(1, 0, boxes.Length, boxes, new double[boxes.Length]);
        }
    }

    /// <summary>Visits each item whose box is within a reach of a point, roughly the nearest first.</summary>
    /// <param name="point">The point.</param>
    /// <param name="reach">The reach at the start.</param>
    /// <param name="visit">It takes an item's index, and returns the reach from then on.</param>
    public void Search(Point point, double reach, Func<int, double> visit)
    {
        if (order.Length > 0)
        {
            Search(1, 0, order.Length, point, reach, visit);
        }
    }

    private double Search(int node, int from, int to, Point point, double reach, Func<int, double> visit)
    {
        if (!(nodes[node].DistanceTo(point) <= reach))
        {
            return reach;
        }

        if (to - from == 1)
        {
            return visit(order[from]);
        }

        int middle = (from + to) / 2;
        if (nodes[2 * node].DistanceTo(point) <= nodes[(2 * node) + 1].DistanceTo(point))
        {
            reach = Search(2 * node, from, middle, point, reach, visit);
            return Search((2 * node) + 1, middle, to, point, reach, visit);
        }

        reach = Search((2 * node) + 1, middle, to, point, reach, visit);
        return Search(2 * node, from, middle, point, reach, visit);
    }

    // The items are halved along the longer side of their box.
    private void Build(int node, int from, int to, PlaneBox[] boxes, double[] keys)
    {
        PlaneBox all = boxes[order[from]];
        for (int k = from + 1; k < to; k++)
        {
            all = all.With(boxes[order[k]]);
        }

        nodes[node] = all;
        if (to - from > 1)
        {
            Point size = all.Max - all.Min;
            for (int k = from; k < to; k++)
            {
                keys[k] = size.X >= size.Y ? boxes[order[k]].Middle.X : boxes[order[k]].Middle.Y;
            }

            Array.Sort(keys, order, from, to - from);
            Build(2 * node, from, (from + to) / 2, boxes, keys);
            Build((2 * node) + 1, (from + to) / 2, to, boxes, keys);
        }
    }
}

/// <summary>A rectangle along the axes, by two opposite corners.</summary>
internal readonly record struct PlaneBox(Point Min, Point Max)
{
    public Point Middle => 0.5 * (Min + Max);

    /// <summary>A box that holds some faces.</summary>
    public static PlaneBox Around(IEnumerable<Face> faces)
    {
        var far = new Point(double.PositiveInfinity, double.PositiveInfinity);
        var box = new PlaneBox(far, -1 * far);
        foreach (Face face in faces)
        {
            var half = new Point(face.Length / 2, face.Length / 2);
            box = box.With(new PlaneBox(face.ChordMiddle - half, face.ChordMiddle + half));
        }

        return box;
    }

    /// <summary>The least box that holds this one and another.</summary>
    public PlaneBox With(PlaneBox other) =>
        new(
            new Point(Math.Min(Min.X, other.Min.X), Math.Min(Min.Y, other.Min.Y)),
            new Point(Math.Max(Max.X, other.Max.X), Math.Max(Max.Y, other.Max.Y))
        );

    /// <summary>The distance to another box, which is 0 if they meet.</summary>
    public double GapTo(PlaneBox other)
    {
        double x = Math.Max(Min.X - other.Max.X, other.Min.X - Max.X);
        double y = Math.Max(Min.Y - other.Max.Y, other.Min.Y - Max.Y);
        return new Point(Math.Max(0, x), Math.Max(0, y)).Length;
    }

    public double DistanceTo(Point point) => GapTo(new PlaneBox(point, point));
}
