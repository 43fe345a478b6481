namespace WettingReference.Method.Distance;

/// <summary>Gives every node of a 3D grid its nearest seed node, exactly, in time proportional to the grid.</summary>
/// <remarks>
/// Step 2 uses it to tell each far node which part of the interface to measure to.
/// The squared distance is a sum over the axes, so it can be minimised along x, then y, then z (Felzenszwalb and
/// Huttenlocher). On each line every node offers the best seed that it knows, and takes the best on offer.
/// </remarks>
internal sealed class NearestSeeds
{
    private readonly Grid grid;
    private readonly Workers workers;
    private readonly (NearestSites Finder, Point[] Offers, int[] Seeds, int[] Taken)[] scratch;

    public NearestSeeds(Grid grid, Workers workers)
    {
        this.grid = grid;
        this.workers = workers;
        int longest = grid.Cells.Max() + 1;
        scratch = workers.Each(() => (new NearestSites(), new Point[longest], new int[longest], new int[longest]));
    }

    /// <param name="seeds">The seeds' positions, in cells.</param>
    /// <param name="nearest">On entry, each seed node's index in <paramref name="seeds"/> and −1 elsewhere.</param>
    public void Spread(Point3[] seeds, int[] nearest)
    {
        int[] strides = [1, grid.Columns, grid.LayerSize];
        int[] cells = grid.Cells;
        for (int pass = 0; pass < 3; pass++)
        {
            int axis = pass;
            int stride = strides[axis];
            int length = cells[axis] + 1;
            workers.For(grid.Nodes / length, (worker, from, to) =>
            {
                var (finder, offers, offered, taken) = scratch[worker];
                for (int line = from; line < to; line++)
                {
                    int start = (line / stride * stride * length) + (line % stride);
                    int count = 0;
                    Point3 origin = grid.IndicesOf(start);
                    for (int position = 0; position < length; position++)
                    {
                        int seed = nearest[start + (position * stride)];
                        if (seed >= 0)
                        {
                            // The seed is abreast of this node along the line, at this distance from the line.
                            Point3 offset = seeds[seed] - origin;
                            double aside = Math.Sqrt(offset.Dot(offset) - (position * position));
                            offers[count] = new Point(position, aside);
                            offered[count] = seed;
                            count++;
                        }
                    }

                    if (count > 0)
                    {
                        finder.Find(offers.AsSpan(0, count), y: 0, spacing: 1, taken.AsSpan(0, length));
                        for (int position = 0; position < length; position++)
                        {
                            nearest[start + (position * stride)] = offered[taken[position]];
                        }
                    }
                }
            });
        }
    }
}
