using MathNet.Numerics.Integration;

namespace WettingReference.Shapes;

/// <summary>The integral of a function with kinks and square-root ends, by Gauss's rule on panels that are halved as needed.</summary>
internal static class Quadrature
{
    /// <summary>Integrates from the least level to the greatest, and starts anew at each one between.</summary>
    public static double Adaptive(Func<double, double> function, IEnumerable<double> levels, double tolerance)
    {
        double[] ends = [.. levels.Distinct().Order()];
        return ends.Zip(ends.Skip(1), (from, to) => Integrate(from, to, Gauss(from, to), depth: 0)).Sum();

        double Gauss(double from, double to) => GaussLegendreRule.Integrate(function, from, to, 8);

        // The first halvings are forced, since two rules on a wide panel may agree by missing the same feature.
        double Integrate(double from, double to, double whole, int depth)
        {
            double middle = (from + to) / 2;
            double lower = Gauss(from, middle);
            double upper = Gauss(middle, to);
            if (depth > 40 || (depth > 2 && Math.Abs(lower + upper - whole) <= tolerance))
            {
                return lower + upper;
            }

            return Integrate(from, middle, lower, depth + 1) + Integrate(middle, to, upper, depth + 1);
        }
    }
}
