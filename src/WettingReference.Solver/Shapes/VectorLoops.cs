using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WettingReference.Shapes.Plane;

namespace WettingReference.Shapes;

/// <summary>
/// Every loop that is written with SIMD vectors. Each does what its summary's scalar formula does, to the bit:
/// none sums across lanes of a varying width or fuses a multiply and an add, so results do not depend on the vector's width.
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

    /// <summary>Σ a[i] · b[i]. It keeps four partial sums on every processor, so its rounding is the same on all.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector256<double>> left = MemoryMarshal.Cast<double, Vector256<double>>(a);
        ReadOnlySpan<Vector256<double>> right = MemoryMarshal.Cast<double, Vector256<double>>(b[..a.Length]);
        Vector256<double> sums = default;
        for (int k = 0; k < left.Length; k++)
        {
            sums += left[k] * right[k];
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (int i = 4 * left.Length; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>y[i] += factor · x[i], for a short row whose length is a multiple of four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaledRow(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        Span<Vector256<double>> ys = MemoryMarshal.Cast<double, Vector256<double>>(y);
        ReadOnlySpan<Vector256<double>> xs = MemoryMarshal.Cast<double, Vector256<double>>(x);
        for (int k = 0; k < ys.Length; k++)
        {
            ys[k] += factor * xs[k];
        }
    }

    /// <summary>rows[r, i] += (factor · x[r]) · x[i], for rows as long as x, which is a multiple of four.</summary>
    public static void AddOuterProduct(Span<double> rows, double factor, ReadOnlySpan<double> x)
    {
        for (int row = 0; row * x.Length < rows.Length; row++)
        {
            AddScaledRow(rows.Slice(row * x.Length, x.Length), factor * x[row], x);
        }
    }

    /// <summary>y[i] *= x[i]</summary>
    public static void Multiply(Span<double> y, ReadOnlySpan<double> x) => TensorPrimitives.Multiply(y, x, y);

    /// <summary>y[i] *= factor</summary>
    public static void Scale(Span<double> y, double factor) => TensorPrimitives.Multiply(y, factor, y);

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

    /// <summary>y[i] += factor · (to[i] − from[i]), where that difference is finite.</summary>
    /// <remarks>The length must be a multiple of eight.</remarks>
    public static void AddFiniteDifference(Span<double> y, double factor, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        var ys = Vectors(y);
        ReadOnlySpan<Vector<double>> froms = Vectors(from);
        ReadOnlySpan<Vector<double>> tos = Vectors(to);
        for (int k = 0; k < ys.Length; k++)
        {
            Vector<double> difference = tos[k] - froms[k];
            ys[k] += factor * Vector.ConditionalSelect(Vector.IsFinite(difference), difference, Vector<double>.Zero);
        }
    }

    /// <summary>y[i] = x[i], for eight values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyEight(ReadOnlySpan<double> x, Span<double> y)
    {
        Vector256.Create(x).CopyTo(y);
        Vector256.Create(x[4..]).CopyTo(y[4..]);
    }

    /// <summary>For eight values, bit i of the first number says that x[i] &gt; level, and of the second that it is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Above, int Finite) BitsOfEight(ReadOnlySpan<double> x, double level)
    {
        var low = Vector256.Create(x);
        var high = Vector256.Create(x[4..]);
        var levels = Vector256.Create(level);
        return (
            Bits(Vector256.GreaterThan(low, levels), Vector256.GreaterThan(high, levels)),
            Bits(Vector256.IsFinite(low), Vector256.IsFinite(high))
        );

        static int Bits(Vector256<double> low, Vector256<double> high) =>
            (int)(low.ExtractMostSignificantBits() | (high.ExtractMostSignificantBits() << 4));
    }

    /// <summary>For eight slots: if squares[i] + offset &lt; least[i], then that becomes least[i], and index becomes nearest[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void KeepTheLeast(Span<float> least, Span<int> nearest, Vector256<float> squares, float offset, int index)
    {
        Vector256<float> offered = squares + Vector256.Create(offset);
        Vector256<float> isLess = Vector256.LessThan(offered, Vector256.Create<float>(least));
        Vector256.ConditionalSelect(isLess, offered, Vector256.Create<float>(least)).CopyTo(least);
        Vector256.ConditionalSelect(isLess.AsInt32(), Vector256.Create(index), Vector256.Create<int>(nearest)).CopyTo(nearest);
    }

    public static bool AnyNaN(ReadOnlySpan<double> x) => TensorPrimitives.IsNaNAny(x);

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
