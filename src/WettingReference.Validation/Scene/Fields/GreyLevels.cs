using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>The three grey levels of a noisy image of gas, liquid and solid, as tomography gives it.</summary>
/// <param name="Levels">The levels, rising.</param>
/// <param name="Noise">The larger standard deviation about the outer two.</param>
internal sealed record GreyLevels(double[] Levels, double Noise)
{
    // Levels are told apart if they lie this many standard deviations from each other.
    private const double LeastContrastToNoise = 8;

    // A computed field has less scatter on its plateaus than this share of its range, and an image more.
    private const double LeastNoise = 0.004;

    // An image's blur reaches so many cells to either side of a surface.
    private const int BlurInCells = 2;

    // A value within so many standard deviations of a level is that of a pure cell.
    private const double PureWithin = 3;

    /// <summary>The levels, by k-medians, or null if the values do not cluster round three.</summary>
    public static GreyLevels? Of(double[] values)
    {
        double[] sample = Array.FindAll(Statistics.Sample(values, 5000), double.IsFinite);
        Array.Sort(sample);

        // A field that holds its extreme value in half of its cells has no noise.
        if (sample.Length == 0 || sample[sample.Length / 2] == sample[0] || sample[sample.Length / 2] == sample[^1])
        {
            return null;
        }

        // The middle level may lie near either of the others.
        double[] starts = [0.5, 0.25, 0.75];
        return starts.Select(share => From(sample, share)).FirstOrDefault(levels => levels is not null);
    }

    private static GreyLevels? From(double[] sample, double share)
    {
        double[] levels = [sample[0], double.Lerp(sample[0], sample[^1], share), sample[^1]];
        double[][] clusters = [];
        for (int round = 0; round < 4; round++)
        {
            clusters =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(k => Array.FindAll(sample, value => Statistics.NearestIndex(levels, value) == k)),
            ];
            if (clusters.Any(cluster => cluster.Length < 20))
            {
                return null;
            }

            levels = Array.ConvertAll(clusters, cluster => cluster[cluster.Length / 2]);
        }

        // The quartiles of a normal distribution lie 1.35 standard deviations apart.
        double[] spreads = Array.ConvertAll(clusters, some =>
            (some[3 * some.Length / 4] - some[some.Length / 4]) / 1.35
        );
        double noise = Math.Max(spreads[0], spreads[2]);
        bool areApart = Math.Min(levels[1] - levels[0], levels[2] - levels[1]) > LeastContrastToNoise * noise;

        // Noise scatters to both sides of a level, where the tail of a smooth interface stays between the two.
        double beyond = Math.Max(levels[0] - sample[0], sample[^1] - levels[2]);
        bool areNoisy = spreads.Min() > LeastNoise * (levels[2] - levels[0]) && beyond > 2 * noise;

        // Between two phases the values across their interface are spread evenly. A third phase is a peak twice as dense.
        double nearItsLevel = clusters[1].Average(value => Math.Abs(value - levels[1]) < noise ? 1.0 : 0);
        bool isAPeak = nearItsLevel > 2 * (2 * noise) / ((levels[2] - levels[0]) / 2);
        return areApart && areNoisy && isAPeak ? new GreyLevels(levels, noise) : null;
    }

    /// <summary>The share of each cell that is solid.</summary>
    /// <remarks>
    /// A cell that the solid's surface cuts has a grey between the solid's and that of the fluid beside it (the
    /// partial-volume effect), which may equal the other fluid's. Its share is (grey − fluid) / (solid − fluid).
    /// </remarks>
    /// <param name="image">The image.</param>
    /// <param name="solid">The index of the solid's level.</param>
    public Lattice SolidFractions(Lattice image, int solid)
    {
        byte[] phases = Array.ConvertAll(image.Values, value => (byte)Statistics.NearestIndex(Levels, value));
        byte[] isSolid = Array.ConvertAll(phases, phase => phase == solid ? (byte)1 : (byte)0);
        double[] shares = Array.ConvertAll(isSolid, _ => double.NaN);
        for (int axis = 0; axis < image.Axes; axis++)
        {
            int stride = image.Stride(axis);
            foreach (int node in Regions.Changes(image, isSolid, axis))
            {
                // Walk from the last solid cell out to the first that the blur does not reach, which shows the fluid.
                int outward = isSolid[node] == 1 ? 1 : -1;
                int last = outward > 0 ? node : node + stride;
                int index = image.IndexOf(last, axis) + (outward * (BlurInCells + 1));
                int beyond = last + (outward * (BlurInCells + 1) * stride);
                if (index < 0 || index >= image.Count(axis) || isSolid[beyond] == 1)
                {
                    continue;
                }

                double fluid = Levels[phases[beyond]];
                double pure = PureWithin * Noise / Math.Abs(Levels[solid] - fluid);
                for (int cell = last; cell != beyond; cell += outward * stride)
                {
                    double share = (image.Values[cell] - fluid) / (Levels[solid] - fluid);
                    share = share < pure ? 0 : share;
                    shares[cell] = double.MaxNumber(shares[cell], share > 1 - pure ? 1 : share);
                }
            }
        }

        return image with
        {
            Values = [.. shares.Select((share, node) => double.IsNaN(share) ? isSolid[node] : share)],
        };
    }
}
