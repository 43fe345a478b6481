using System.Runtime.CompilerServices;

namespace WettingReference.Method.Paper.Diffusion;

/// <summary>The sine or cosine transform of the N + 1 nodes of some lines, by one Fourier transform of length N.</summary>
/// <remarks>
/// Step 1 applies it along a flat wall, through <see cref="TrigonometricTransform"/>.
/// <code>
///   Dirichlet sides:   Fₖ = 2 Σ fⱼ sin(πjk/N)
///   Neumann sides:     Fₖ = 2 Σ fⱼ cos(πjk/N),   with the first and the last term halved
/// </code>
/// Reflecting the line would give these from a transform of length 2N. Cooley, Lewis and Welch (1970) fold it instead.
/// The modes of even k see only the part of f that has their symmetry about the middle, and those of odd k only the
/// other part. Times 2 sin(πj/N), that other part gives the difference of two neighbouring odd modes, since
/// 2 sin(πj/N) cos(2πjm/N) = sin(πj(2m + 1)/N) − sin(πj(2m − 1)/N), and likewise for cosines. One part is symmetric
/// and the other antisymmetric, so their sum can be transformed, and the two told apart afterwards.
/// </remarks>
internal sealed class LineTransform(int cells, FarBoundary sides)
{
    private readonly Fourier fourier = new(cells);
    private readonly Lanes[] values = new Lanes[cells + 1];
    private readonly (double Sin, double Cos)[] angles =
    [
        .. Enumerable.Range(0, cells).Select(j => double.SinCosPi((double)j / cells)),
    ];

    /// <summary>The lines f, which <see cref="Apply"/> replaces by F.</summary>
    public Span<Lanes> Values => values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply()
    {
        bool cosine = sides == FarBoundary.Neumann;
        Span<Lanes> f = values;
        Span<Lanes> y = fourier.Values;
        if (!cosine)
        {
            f[0] = default;
            f[^1] = default;
        }

        // yⱼ = (the part for even modes) / 2 + sin(πj/N) (the part for odd modes)
        Lanes odd = default;
        for (int j = 0; j < y.Length; j++)
        {
            Lanes sum = f[j] + f[cells - j];
            Lanes difference = f[j] - f[cells - j];
            if (cosine)
            {
                y[j] = (0.5 * sum) + (angles[j].Sin * difference);
                odd += angles[j].Cos * difference;
            }
            else
            {
                y[j] = (0.5 * difference) + (angles[j].Sin * sum);
            }
        }

        fourier.Forward();
        y = fourier.Values;

        // Yₘ + Y₋ₘ = 2 Σ yⱼ cos(2πjm/N), and −i (Y₋ₘ − Yₘ) = 2 Σ yⱼ sin(2πjm/N). One is F₂ₘ, and the other the step
        // from F₂ₘ₋₁ to F₂ₘ₊₁. The steps start from F₁, which for sines is Y₀ and for cosines was summed above.
        f[0] = cosine ? 2 * y[0] : default;
        odd = cosine ? odd : y[0];
        f[1] = odd;
        for (int m = 1; 2 * m < f.Length; m++)
        {
            Lanes cosines = y[m] + y[cells - m];
            Lanes sines = (y[cells - m] - y[m]).TimesMinusI;
            f[2 * m] = cosine ? cosines : sines;
            if ((2 * m) + 1 < f.Length)
            {
                odd = cosine ? odd - sines : odd + cosines;
                f[(2 * m) + 1] = odd;
            }
        }

        if (!cosine)
        {
            f[^1] = default;
        }
    }
}
