namespace WettingReference.Shapes;

/// <summary>Quantiles and samples, for judging data that may hold outliers and may be very long.</summary>
/// <remarks>
/// They serve the reading and measuring of other codes' data, and are no stage of the method.
/// </remarks>
internal static class Statistics
{
    /// <summary>The value that this share of the values does not exceed. It is 0 if there are none.</summary>
    public static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[Math.Min(sorted.Length - 1, (int)(share * sorted.Length))];
    }

    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    public static Point3 Mean(Point3[] points) => 1.0 / points.Length * points.Aggregate((sum, point) => sum + point);

    /// <summary>At most <paramref name="count"/> of the items, in their order and from all over the list.</summary>
    public static T[] Sample<T>(IReadOnlyList<T> items, int count)
    {
        if (items.Count <= count)
        {
            return [.. items];
        }

        // One item from each stretch. A fixed place in the stretch could fall in step with the rows of a grid,
        // so the place moves on by the golden ratio, which never repeats.
        var sample = new T[count];
        for (int k = 0; k < count; k++)
        {
            long start = (long)k * items.Count / count;
            long end = (long)(k + 1) * items.Count / count;
            double place = k * 0.6180339887498949 % 1;
            sample[k] = items[(int)(start + (long)(place * (end - start)))];
        }

        return sample;
    }

    /// <summary>The distinct values of a coordinate, rising. Those that differ only in their last printed digits count as one.</summary>
    public static double[] Places(IEnumerable<double> values)
    {
        double[] sorted = [.. new HashSet<double>(values)];
        Array.Sort(sorted);
        var places = new List<double>();
        foreach (double value in sorted)
        {
            if (places.Count == 0 || value - places[^1] > 2e-5 * (sorted[^1] - sorted[0]))
            {
                places.Add(value);
            }
        }

        return [.. places];
    }

    /// <summary>The index of the entry of a rising list that is nearest to a value.</summary>
    public static int NearestIndex(double[] rising, double value)
    {
        int found = Array.BinarySearch(rising, value);
        int above = Math.Min(found >= 0 ? found : ~found, rising.Length - 1);
        bool belowIsNearer = above > 0 && value - rising[above - 1] < rising[above] - value;
        return belowIsNearer ? above - 1 : above;
    }
}
