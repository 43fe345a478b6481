using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using WettingReference.Shapes.Plane;

namespace WettingReference.Shapes;

/// <summary>
/// Every loop that is written with SIMD vectors. Each does what its summary's scalar formula does, to the bit:
/// none sums across elements or fuses a multiply and an add, so results do not depend on the vector's width.
/// </summary>
/// <remarks>
/// System.Numerics.Tensors does those that it has. Each of the others joins several operations in one pass over its
/// arrays, for which that library would need several passes and an array for what lies between.
/// </remarks>
internal static class VectorLoops
{
    private static int Width => Vector<double>.Count;

    /// <summary>y[i] += factor · x[i]</summary>
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x) =>
        TensorPrimitives.MultiplyAdd(x[..y.Length], factor, y, y);

    /// <summary>Σ a[i] · b[i]. It is a plain loop, since a sum of vectors would round by their width.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>y[i] += constant</summary>
    public static void Add(Span<double> y, double constant) => TensorPrimitives.Add(y, constant, y);

    /// <summary>y[i] += factor · (weight[i] · x[i]): one row of the elimination in many tridiagonal systems.</summary>
    public static void AddProduct(Span<double> y, double factor, ReadOnlySpan<double> weight, ReadOnlySpan<double> x)
    {
        var ys = Vectors(y);
        ReadOnlySpan<Vector<double>> weights = Vectors(weight),
            xs = Vectors(x);
        for (int k = 0; k < ys.Length; k++)
        {
            ys[k] += factor * (weights[k] * xs[k]);
        }

        for (int i = ys.Length * Width; i < y.Length; i++)
        {
            y[i] += factor * (weight[i] * x[i]);
        }
    }

    /// <summary>y[i] = weight[i] · (y[i] + factor · x[i]): one row of the back substitution.</summary>
    public static void AddScaledThenMultiply(
        Span<double> y,
        double factor,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> weight
    )
    {
        var ys = Vectors(y);
        ReadOnlySpan<Vector<double>> weights = Vectors(weight),
            xs = Vectors(x);
        for (int k = 0; k < ys.Length; k++)
        {
            ys[k] = weights[k] * (ys[k] + (factor * xs[k]));
        }

        for (int i = ys.Length * Width; i < y.Length; i++)
        {
            y[i] = weight[i] * (y[i] + (factor * x[i]));
        }
    }

    /// <summary>
    /// y[i] = factor · ((row[i−1] + row[i+1]) + (below[i] + above[i]) − 4 row[i]) + constant, with the row
    /// reflected at both ends.
    /// </summary>
    public static void FivePoint(
        Span<double> y,
        double factor,
        ReadOnlySpan<double> below,
        ReadOnlySpan<double> row,
        ReadOnlySpan<double> above,
        double constant
    )
    {
        int last = row.Length - 1;
        var ys = Vectors(y[1..last]);
        ReadOnlySpan<Vector<double>> west = Vectors(row),
            centre = Vectors(row[1..]),
            east = Vectors(row[2..]);
        ReadOnlySpan<Vector<double>> south = Vectors(below[1..]),
            north = Vectors(above[1..]);
        for (int k = 0; k < ys.Length; k++)
        {
            ys[k] =
                (factor * (west[k] + east[k] + (south[k] + north[k]) - (4 * centre[k]))) + new Vector<double>(constant);
        }

        for (int i = 0; i <= last; i += i == 0 ? 1 + (ys.Length * Width) : 1)
        {
            double beside = row[i == 0 ? 1 : i - 1] + row[i == last ? last - 1 : i + 1];
            y[i] = (factor * (beside + (below[i] + above[i]) - (4 * row[i]))) + constant;
        }
    }

    /// <summary>y[i] = |<see cref="Arc.DistanceToCircle"/>(a[i], b[i], curvature[i])|, made negative unless signs[i] &gt; 0.</summary>
    public static void DistanceToCircles(
        Span<double> y,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> curvature,
        ReadOnlySpan<double> signs
    )
    {
        var ys = Vectors(y);
        ReadOnlySpan<Vector<double>> aa = Vectors(a),
            bb = Vectors(b),
            curvatures = Vectors(curvature),
            sides = Vectors(signs);
        var one = Vector<double>.One;
        for (int k = 0; k < ys.Length; k++)
        {
            Vector<double> along = curvatures[k] * aa[k],
                inward = one - (curvatures[k] * bb[k]);
            var distance = Vector.Abs(
                ((bb[k] * (one + inward)) - (along * aa[k]))
                    / (one + Vector.SquareRoot((along * along) + (inward * inward)))
            );
            ys[k] = Vector.ConditionalSelect(Vector.GreaterThan(sides[k], Vector<double>.Zero), distance, -distance);
        }

        for (int i = ys.Length * Width; i < y.Length; i++)
        {
            y[i] = (signs[i] > 0 ? 1 : -1) * Math.Abs(Arc.DistanceToCircle(a[i], b[i], curvature[i]));
        }
    }

    /// <summary>The first i ≥ start with (x[i] &gt; level) ≠ (x[start] &gt; level), or the length if there is none.</summary>
    public static int NextChangeOfSide(ReadOnlySpan<double> x, double level, int start)
    {
        bool above = x[start] > level;
        var same = above ? Vector<long>.AllBitsSet : Vector<long>.Zero;
        int i = start;
        foreach (var vector in Vectors(x[start..]))
        {
            if (Vector.GreaterThan(vector, new Vector<double>(level)) != same)
            {
                break;
            }

            i += Width;
        }

        while (i < x.Length && x[i] > level == above)
        {
            i++;
        }

        return i;
    }

    /// <summary>Whether no x[i] is NaN or infinite.</summary>
    public static bool AllFinite(ReadOnlySpan<double> x) => x.IsEmpty || TensorPrimitives.IsFiniteAll(x);

    private static Span<Vector<double>> Vectors(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>The least and the greatest value, without any NaN.</summary>
    public static Interval Range(ReadOnlySpan<double> x)
    {
        var least = new Vector<double>(double.PositiveInfinity);
        var most = new Vector<double>(double.NegativeInfinity);
        foreach (var some in MemoryMarshal.Cast<double, Vector<double>>(x))
        {
            least = Vector.ConditionalSelect(Vector.LessThan(some, least), some, least);
            most = Vector.ConditionalSelect(Vector.GreaterThan(some, most), some, most);
        }

        var range = new Interval(double.PositiveInfinity, double.NegativeInfinity);
        for (int k = 0; k < Vector<double>.Count; k++)
        {
            double last = k < x.Length ? x[^(k + 1)] : double.NaN;
            range = new Interval(
                double.MinNumber(range.Min, double.MinNumber(least[k], last)),
                double.MaxNumber(range.Max, double.MaxNumber(most[k], last))
            );
        }

        return range;
    }
}
