namespace WettingReference.Method;

/// <summary>
/// Shares a loop of step 1 or 2 among threads. Every item is computed by the same arithmetic whichever thread takes it,
/// and no sum runs across items, so the result has the same bits for any number of threads.
/// </summary>
internal sealed class Workers
{
    // Below this many nodes for each thread, waking it costs more than it saves.
    private const int NodesWorthAThread = 25_000;

    // A node of the corrected scheme's band costs some ten times as much in 3D.
    private const int NodesWorthAThreadIn3DBands = 2_500;

    private readonly bool is3D;

    public Workers(Grid grid, int threads)
    {
        is3D = grid.Is3D;
        int most = threads > 0 ? threads : Environment.ProcessorCount;
        Count = Math.Clamp(grid.Nodes / (is3D ? NodesWorthAThreadIn3DBands : NodesWorthAThread), 1, most);
    }

    /// <summary>The work on the items from <paramref name="from"/> up to, but not including, <paramref name="to"/>.</summary>
    public delegate void Block(int worker, int from, int to);

    public int Count { get; }

    /// <summary>Each worker takes the next block when it is free, since rows through a drop cost more than others.</summary>
    public void For(int items, Block block, int blocksEach = 8)
    {
        if (Count == 1)
        {
            block(0, 0, items);
            return;
        }

        int blocks = Count * blocksEach;
        int taken = -1;
        Parallel.For(0, Count, worker =>
        {
            // Each increment hands out a block that no other thread gets.
            int next = Interlocked.Increment(ref taken);
            while (next < blocks)
            {
                int from = (int)((long)items * next / blocks);
                int to = (int)((long)items * (next + 1) / blocks);
                block(worker, from, to);
                next = Interlocked.Increment(ref taken);
            }
        });
    }

    /// <summary>The same for items of a band, each of which is as much work as so many nodes. A few are not worth sharing.</summary>
    public void ForNodes(int items, int nodesInAnItem, Action<int> work)
    {
        void Some(int _, int from, int to)
        {
            for (int item = from; item < to; item++)
            {
                work(item);
            }
        }

        if ((long)items * nodesInAnItem < 2 * (is3D ? NodesWorthAThreadIn3DBands : NodesWorthAThread))
        {
            Some(0, 0, items);
        }
        else
        {
            For(items, Some);
        }
    }

    /// <summary>Scratch space, one for each worker.</summary>
    public T[] Each<T>(Func<T> create) => [.. Enumerable.Range(0, Count).Select(_ => create())];
}
