using System.Numerics;
using FftFlat;

namespace WettingReference;

/// <summary>The discrete Fourier transform of any length, in O(n log n) and without allocating. One for each thread.</summary>
/// <remarks>
/// FftFlat takes powers of two only. Other lengths use Bluestein's identity jk = (j² + k² − (k − j)²) / 2, which
/// turns the transform into a convolution with the chirp exp(iπ j²/n), and that may be padded to a power of two.
/// </remarks>
internal sealed class Fourier
{
    private readonly FastFourierTransform fft;
    private readonly Complex[] chirp = [], chirpSpectrum = [], padded = [];

    public Fourier(int length)
    {
        if (int.IsPow2(length))
        {
            fft = new FastFourierTransform(length);
            return;
        }

        int size = (int)BitOperations.RoundUpToPowerOf2((uint)((2 * length) - 1));
        fft = new FastFourierTransform(size);
        (chirp, chirpSpectrum, padded) = (new Complex[length], new Complex[size], new Complex[size]);
        for (int j = 0; j < length; j++)
        {
            // j² is reduced in integers first, or the angle would lose digits.
            var (sine, cosine) = double.SinCosPi((double)((long)j * j % (2 * length)) / length);
            chirp[j] = new Complex(cosine, -sine);
            chirpSpectrum[j] = chirpSpectrum[(size - j) % size] = new Complex(cosine, sine);
        }

        fft.Forward(chirpSpectrum);
    }

    /// <summary>Xₖ = Σ xⱼ exp(−2πi jk/n), in place.</summary>
    public void Forward(Span<Complex> values)
    {
        if (chirp.Length == 0)
        {
            fft.Forward(values);
            return;
        }

        padded.AsSpan(values.Length).Clear();
        for (int j = 0; j < values.Length; j++)
        {
            padded[j] = values[j] * chirp[j];
        }

        fft.Forward(padded);
        for (int k = 0; k < padded.Length; k++)
        {
            padded[k] *= chirpSpectrum[k];
        }

        fft.Inverse(padded);
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = padded[k] * chirp[k];
        }
    }
}
