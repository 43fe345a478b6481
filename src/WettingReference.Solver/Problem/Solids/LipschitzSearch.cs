namespace WettingReference.Problem.Solids;

/// <summary>Looks for a point at which a function with a slope of at most 1 is positive, at a cost that no grid affects.</summary>
/// <remarks>
/// Branch and bound: in a box, f ≤ f(middle) + half the diagonal. The box with the highest bound is halved first.
/// </remarks>
internal static class LipschitzSearch
{
    // A region that this many samples miss is far too thin to solve in.
    private const int MostSamples = 50_000;

    public static bool FindsPositive(Func<Point3, double> function, Extent within)
    {
        // Less than this is rounding.
        double least = 1e-12 * within.Size.Length;
        var boxes = new PriorityQueue<Extent, double>([(within, 0)]);
        for (int samples = 0; samples < MostSamples && boxes.TryDequeue(out Extent box, out _); samples += 2)
        {
            int axis = Enumerable.Range(0, 3).MaxBy(k => box.Size[k]);
            double middle = box.Middle[axis];
            foreach (
                Extent half in new[] { box.With(axis, box.Min[axis], middle), box.With(axis, middle, box.Max[axis]) }
            )
            {
                double value = function(half.Middle);
                if (value > least)
                {
                    return true;
                }

                double bound = value + (half.Size.Length / 2);
                if (bound > least)
                {
                    boxes.Enqueue(half, -bound);
                }
            }
        }

        return false;
    }
}
