using WettingReference.Shapes;

namespace WettingReference.Problem.Solids.Sampled;

/// <summary>Smooths a field with the kernel 2G − G∗G, where G is a Gaussian of deviation σ (Tukey's twicing).</summary>
/// <remarks>
/// G alone adds (σ²/2) Δφ, and so moves a surface by its curvature: a sphere shrinks. Twicing adds the smoothed
/// residual back. Its error is −(σ⁴/4) Δ²φ, which is zero for the distance to a sphere.
/// </remarks>
internal static class Twicing
{
    // The Gaussian is cut off at this many deviations, where it has fallen to 3e-4 of its peak.
    private const double Deviations = 4;

    /// <summary>How the values go on past an end of a grid line.</summary>
    public enum End
    {
        /// <summary>Reflected through the last value, so that a linear function stays as it is.</summary>
        Straight,

        /// <summary>Mirrored in the last node.</summary>
        MirrorOnNode,

        /// <summary>Mirrored in a plane half a cell past the last node.</summary>
        MirrorPastNode,
    }

    /// <param name="field">The field, which is left as it is.</param>
    /// <param name="sigma">σ, in cells.</param>
    /// <param name="endAt">The condition at the lower (false) or the upper (true) end of an axis.</param>
    /// <param name="weight">The weight of G against G∗G. It is 2 for a smooth field.</param>
    public static Field Smooth(Field field, double sigma, Func<int, bool, End> endAt, double weight = 2)
    {
        Field once = Blur(field.Copy(), sigma, endAt);
        Field twice = Blur(once.Copy(), sigma, endAt);
        for (int node = 0; node < once.Values.Length; node++)
        {
            once.Values[node] = (weight * once.Values[node]) - twice.Values[node];
        }

        return once;
    }

    // A Gaussian is the product of one along each axis. The field is changed in place.
    private static Field Blur(Field field, double sigma, Func<int, bool, End> endAt)
    {
        int reach = (int)Math.Ceiling(Deviations * sigma);
        double[] weights =
        [
            .. Enumerable.Range(-reach, (2 * reach) + 1).Select(k => Math.Exp(-k * k / (2 * sigma * sigma))),
        ];
        double total = weights.Sum();
        Span<double> values = field.Values;
        foreach (var (axis, stride) in field.Grid.Strides.Index())
        {
            int count = field.Grid.Cells[axis] + 1;
            var padded = new double[count + (2 * reach)];
            var sums = new double[count];
            for (int line = 0; line < values.Length / count; line++)
            {
                int first = (line / stride * stride * count) + (line % stride);
                for (int k = 0; k < count; k++)
                {
                    padded[reach + k] = values[first + (k * stride)];
                }

                // Each new value comes from one nearer the middle, so a line shorter than the reach is reflected again.
                for (int k = 1; k <= reach; k++)
                {
                    padded[reach - k] = Beyond(padded, reach, -1, k, endAt(axis, false));
                    padded[reach + count - 1 + k] = Beyond(padded, reach + count - 1, 1, k, endAt(axis, true));
                }

                Array.Clear(sums);
                for (int k = 0; k < weights.Length; k++)
                {
                    VectorLoops.AddScaled(sums, weights[k] / total, padded.AsSpan(k, count));
                }

                for (int k = 0; k < count; k++)
                {
                    values[first + (k * stride)] = sums[k];
                }
            }
        }

        return field;
    }

    private static double Beyond(double[] line, int last, int outward, int steps, End end) =>
        end switch
        {
            End.Straight => (2 * line[last]) - line[last - (outward * steps)],
            End.MirrorOnNode => line[last - (outward * steps)],
            _ => line[last - (outward * (steps - 1))],
        };
}
