namespace WettingReference.Method;

/// <summary>
/// Shares a loop of step 1 or 2 among threads. Every item is computed by the same arithmetic whichever thread takes it,
/// and no sum runs across items, so the result has the same bits for any number of threads.
/// </summary>
internal sealed class Workers
{
    // Below this many nodes for each thread, waking it costs more than it saves.
    private const int NodesWorthAThread = 25_000;

    public Workers(Grid grid, int threads) =>
        Count = Math.Clamp(grid.Nodes / NodesWorthAThread, 1, threads > 0 ? threads : Environment.ProcessorCount);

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

    /// <summary>Scratch space, one for each worker.</summary>
    public T[] Each<T>(Func<T> create) => [.. Enumerable.Range(0, Count).Select(_ => create())];
}
