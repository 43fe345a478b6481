namespace WettingReference.Shapes;

/// <summary>Shares a pass over a long array among the cores. Most of its time goes to the first touch of new memory, which they can overlap.</summary>
/// <remarks>
/// It serves the reading of other codes' large files, and is no stage of the method.
/// </remarks>
internal static class Chunks
{
    private const int Length = 1 << 20;

    /// <summary>Calls <paramref name="work"/> with ranges [from, to) that together cover 0 to <paramref name="count"/>.</summary>
    public static void InParallel(int count, Action<int, int> work)
    {
        if (count <= Length)
        {
            work(0, count);
            return;
        }

        Parallel.For(0, ((count - 1) / Length) + 1, chunk =>
            work(chunk * Length, Math.Min(count, (chunk + 1) * Length))
        );
    }
}
