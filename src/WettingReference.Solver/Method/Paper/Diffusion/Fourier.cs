using System.Numerics;

namespace WettingReference.Method.Paper.Diffusion;

/// <summary>
/// The discrete Fourier transform of any length, of as many sequences at once as a vector has lanes. It takes
/// O(n log n) and allocates nothing. Each thread needs its own.
/// </summary>
/// <remarks>
/// Step 1 transforms hundreds of short rows, and libraries take one at a time. With FftFlat, the fastest that we know,
/// in place of the passes below, a whole step at 256² takes over a quarter longer, and it has powers of two only.
/// Powers of two use Stockham's form of the FFT. Other lengths use Bluestein's identity jk = (j² + k² − (k − j)²) / 2,
/// which makes the transform a convolution with the chirp exp(iπ j²/n), and that may be padded to a power of two.
/// </remarks>
internal sealed class Fourier
{
    private readonly int length;
    private readonly Complex[] twiddles;
    private readonly Complex[] chirp = [];
    private readonly Complex[] chirpSpectrum = [];
    private Lanes[] data;
    private Lanes[] spare;

    public Fourier(int length)
    {
        this.length = length;
        int size = int.IsPow2(length) ? length : (int)BitOperations.RoundUpToPowerOf2((uint)((2 * length) - 1));
        data = new Lanes[size];
        spare = new Lanes[size];
        twiddles = [.. Enumerable.Range(0, size).Select(k => Turn(2.0 * k / size))];
        if (size != length)
        {
            // j² is reduced in integers first, or the angle would lose digits.
            chirp = new Complex[length];
            for (int j = 0; j < length; j++)
            {
                long square = (long)j * j % (2 * length);
                chirp[j] = Turn((double)square / length);

                // The convolution's kernel is even in j. It carries the inverse transform's factor 1/size.
                data[j] = new Lanes(Vector<double>.One, default) * (Complex.Conjugate(chirp[j]) / size);
                data[(size - j) % size] = data[j];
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
        int quarter = data.Length / 4;
        int stride = 1;
        for (; stride <= quarter; stride *= 4)
        {
            Span<Lanes> from = data;
            Span<Lanes> to = spare;
            for (int start = 0; start < quarter; start += stride)
            {
                Complex w1 = twiddles[start];
                Complex w2 = twiddles[2 * start];
                Complex w3 = twiddles[3 * start];
                for (int k = start, target = 4 * start; k < start + stride; k++, target++)
                {
                    Lanes a = from[k];
                    Lanes b = from[k + quarter];
                    Lanes c = from[k + (2 * quarter)];
                    Lanes d = from[k + (3 * quarter)];
                    Lanes evenSum = a + c;
                    Lanes oddSum = b + d;
                    Lanes evenDifference = a - c;
                    Lanes oddDifference = (b - d).TimesMinusI;
                    to[target] = evenSum + oddSum;
                    to[target + stride] = (evenDifference + oddDifference) * w1;
                    to[target + (2 * stride)] = (evenSum - oddSum) * w2;
                    to[target + (3 * stride)] = (evenDifference - oddDifference) * w3;
                }
            }

            Lanes[] written = spare;
            spare = data;
            data = written;
        }

        for (int k = 0; stride < data.Length && k < stride; k++)
        {
            Lanes a = data[k];
            Lanes b = data[k + stride];
            data[k] = a + b;
            data[k + stride] = a - b;
        }
    }
}
