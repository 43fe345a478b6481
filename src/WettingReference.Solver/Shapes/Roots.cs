using MathNet.Numerics.RootFinding;

namespace WettingReference.Shapes;

/// <summary>The root of a function between two points at which its signs differ, to rounding, in any units.</summary>
internal static class Roots
{
    public static double Between(Func<double, double> function, double from, double to)
    {
        // MathNet's accuracy is absolute, in the argument and in the value. So both are scaled to about 1. It says
        // "failed" if rounding keeps the value from getting that small, and its root is then as good as can be had.
        double size = Math.Max(Math.Abs(function(from)), Math.Abs(function(to)));
        Brent.TryFindRoot(share => function(double.Lerp(from, to, share)) / size, 0, 1, 1e-15, 60, out double root);
        return double.Lerp(from, to, root);
    }
}
