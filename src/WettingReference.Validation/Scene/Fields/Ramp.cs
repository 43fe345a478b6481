using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>How a field passes from one bulk value to the other, as a function s(d) of the distance, with −1 ≤ s ≤ 1.</summary>
/// <remarks>
/// A ramp a few cells wide is no cubic, and interpolating it is only first order. Its inverse is a multiple of the
/// distance again. Each inverse is monotone, so a wrong one still leaves the contour where it is, to first order.
/// </remarks>
internal sealed class Ramp(Func<double, double> inverse)
{
    // The slope of a true distance varies by under a percent between nodes. That of a wrong inverse varies by tens.
    private const double EvenSlope = 0.02;

    /// <summary>s = tanh d: the equilibrium of a phase field. It is assumed unless the field shows another.</summary>
    public static Ramp Tanh { get; } = new(s => Math.Atanh(Math.Clamp(s, -1 + 1e-9, 1 - 1e-9)));

    /// <summary>s = d: a level set that is kept only in a band.</summary>
    public static Ramp Straight { get; } = new(s => s);

    /// <summary>s = sin d: a phase field with a double-obstacle potential.</summary>
    private static Ramp Sine { get; } = new(s => Math.Asin(Math.Clamp(s, -1, 1)));

    /// <summary>s = d + sin(π d)/π: the smoothed step of level-set codes.</summary>
    private static Ramp SmoothedStep { get; } = new(InverseOfSmoothedStep);

    /// <summary>The ramp whose inverse gives the field one slope everywhere, among those that end on the bulk values, or null.</summary>
    public static Ramp? Ending(Lattice lattice, Interval bulk)
    {
        List<int> nodes = NodesWithinTheRamp(lattice, bulk);
        if (nodes.Count < 8)
        {
            return null;
        }

        double Unevenness(Ramp ramp)
        {
            double[] slopes = [.. nodes.Select(node => ramp.Slope(lattice, bulk, node))];
            return (Statistics.Quantile(slopes, 0.9) - Statistics.Quantile(slopes, 0.1)) / Statistics.Median(slopes);
        }

        Ramp best = new[] { Straight, Sine, SmoothedStep }.MinBy(Unevenness)!;
        return Unevenness(best) < Math.Min(EvenSlope, Unevenness(Tanh) / 3) ? best : null;
    }

    /// <summary>Whether a value has reached a bulk value or is solid, and so no longer tells the distance.</summary>
    public static bool IsSpent(double value, Interval bulk) => !(Math.Abs(Scaled(value, bulk)) <= 1 - 1e-6);

    public double Distance(double value, Interval bulk) => inverse(Scaled(value, bulk));

    private static double Scaled(double value, Interval bulk) => 2 * (value - bulk.Middle) / bulk.Length;

    // The function is odd, and concave for d > 0, so Newton's method closes in on the root from the side of 0.
    private static double InverseOfSmoothedStep(double s)
    {
        if (Math.Abs(s) >= 1)
        {
            return Math.Sign(s);
        }

        double d = 0;
        for (int turn = 0; turn < 25; turn++)
        {
            d += (s - d - (double.SinPi(d) / Math.PI)) / (1 + double.CosPi(d));
        }

        return d;
    }

    // A sample of the nodes that are well within the ramp, and whose neighbours are all within it too. If few
    // have such neighbours there are none: volume fractions have them only where the interface runs diagonally.
    private static List<int> NodesWithinTheRamp(Lattice lattice, Interval bulk)
    {
        double[] values = lattice.Values;
        bool HasNeighbours(int node, int axis) =>
            lattice.IndexOf(node, axis) > 0
            && lattice.IndexOf(node, axis) < lattice.Count(axis) - 1
            && !IsSpent(values[node - lattice.Stride(axis)], bulk)
            && !IsSpent(values[node + lattice.Stride(axis)], bulk);
        int[] axes = [.. Enumerable.Range(0, lattice.Axes)];
        var nodes = new List<int>();
        int wellWithin = 0;
        foreach (int row in lattice.SomeRows(200_000))
        {
            for (int node = row; node < row + lattice.Count(0); node++)
            {
                if (Math.Abs(Scaled(values[node], bulk)) < 0.8)
                {
                    int here = node;
                    wellWithin++;
                    if (Array.TrueForAll(axes, axis => HasNeighbours(here, axis)))
                    {
                        nodes.Add(node);
                    }
                }
            }
        }

        return nodes.Count < wellWithin / 2 ? [] : [.. Statistics.Sample(nodes, 200)];
    }

    // |∇d|, by centred differences.
    private double Slope(Lattice lattice, Interval bulk, int node)
    {
        double square = 0;
        for (int axis = 0; axis < lattice.Axes; axis++)
        {
            int index = lattice.IndexOf(node, axis);
            int stride = lattice.Stride(axis);
            double rise = Distance(lattice.Values[node + stride], bulk) - Distance(lattice.Values[node - stride], bulk);
            square += Math.Pow(rise / (lattice.Places[axis][index + 1] - lattice.Places[axis][index - 1]), 2);
        }

        return Math.Sqrt(square);
    }
}
