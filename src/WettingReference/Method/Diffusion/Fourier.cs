using System.Numerics;
using System.Runtime.CompilerServices;

namespace WettingReference;

/// <summary>One complex number in each lane of a SIMD vector. The lanes never mix.</summary>
internal readonly record struct Lanes(Vector<double> Real, Vector<double> Imaginary)
{
    public Lanes TimesMinusI => new(Imaginary, -Real);

    public Lanes Conjugate => new(Real, -Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(double factor, Lanes a) => new(factor * a.Real, factor * a.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, Complex b) =>
        new((a.Real * b.Real) - (a.Imaginary * b.Imaginary), (a.Real * b.Imaginary) + (a.Imaginary * b.Real));
}

/// <summary>
/// The discrete Fourier transform of any length, of as many sequences at once as a vector has lanes. It takes
/// O(n log n) and allocates nothing. Each thread needs its own.
/// </summary>
/// <remarks>
/// The heat step transforms hundreds of short rows, and a library that takes one at a time was most of its cost.
/// Powers of two use Stockham's form of the FFT. Other lengths use Bluestein's identity jk = (j² + k² − (k − j)²) / 2,
/// which makes the transform a convolution with the chirp exp(iπ j²/n), and that may be padded to a power of two.
/// </remarks>
internal sealed class Fourier
{
    private readonly int length;
    private readonly Complex[] twiddles,
        chirp = [],
        chirpSpectrum = [];
    private Lanes[] data,
        spare;

    public Fourier(int length)
    {
        this.length = length;
        int size = int.IsPow2(length) ? length : (int)BitOperations.RoundUpToPowerOf2((uint)((2 * length) - 1));
        (data, spare) = (new Lanes[size], new Lanes[size]);
        twiddles = [.. Enumerable.Range(0, size).Select(k => Turn(2.0 * k / size))];
        if (size != length)
        {
            // j² is reduced in integers first, or the angle would lose digits.
            chirp = [.. Enumerable.Range(0, length).Select(j => Turn((double)((long)j * j % (2 * length)) / length))];
            for (int j = 0; j < length; j++)
            {
                data[j] = data[(size - j) % size] =
                    new Lanes(Vector<double>.One, default) * (Complex.Conjugate(chirp[j]) / size);
            }

            PowerOfTwo();
            chirpSpectrum = Array.ConvertAll(data, value => new Complex(value.Real[0], value.Imaginary[0]));
        }
    }

    /// <summary>The sequences: fill them, call <see cref="Forward"/>, and then ask for them again.</summary>
    public Span<Lanes> Values => data.AsSpan(0, length);

    /// <summary>Xₖ = Σ xⱼ exp(−2πi jk/n).</summary>
    public void Forward()
    {
        for (int j = 0; j < chirp.Length; j++)
        {
            data[j] *= chirp[j];
        }

        data.AsSpan(length).Clear();
        PowerOfTwo();
        if (chirp.Length > 0)
        {
            // The inverse transform is the forward one between two conjugations.
            for (int k = 0; k < data.Length; k++)
            {
                data[k] = (data[k] * chirpSpectrum[k]).Conjugate;
            }

            PowerOfTwo();
            for (int k = 0; k < length; k++)
            {
                data[k] = data[k].Conjugate * chirp[k];
            }
        }
    }

    private static Complex Turn(double halfTurns) => new(double.CosPi(halfTurns), -double.SinPi(halfTurns));

    // Each pass splits every transform of length n into four of length n/4, which lie interleaved at four times the
    // stride. Writing to a second array puts them in order, so no bit reversal is needed. A factor 2 may be left.
    private void PowerOfTwo()
    {
        int quarter = data.Length / 4,
            stride = 1;
        for (; stride <= quarter; stride *= 4, (data, spare) = (spare, data))
        {
            Span<Lanes> from = data,
                to = spare;
            for (int start = 0; start < quarter; start += stride)
            {
                Complex w1 = twiddles[start],
                    w2 = twiddles[2 * start],
                    w3 = twiddles[3 * start];
                for (int k = start, target = 4 * start; k < start + stride; k++, target++)
                {
                    Lanes a = from[k],
                        b = from[k + quarter],
                        c = from[k + (2 * quarter)],
                        d = from[k + (3 * quarter)];
                    Lanes evenSum = a + c,
                        oddSum = b + d,
                        evenDifference = a - c,
                        oddDifference = (b - d).TimesMinusI;
                    to[target] = evenSum + oddSum;
                    to[target + stride] = (evenDifference + oddDifference) * w1;
                    to[target + (2 * stride)] = (evenSum - oddSum) * w2;
                    to[target + (3 * stride)] = (evenDifference - oddDifference) * w3;
                }
            }
        }

        for (int k = 0; stride < data.Length && k < stride; k++)
        {
            (data[k], data[k + stride]) = (data[k] + data[k + stride], data[k] - data[k + stride]);
        }
    }
}
