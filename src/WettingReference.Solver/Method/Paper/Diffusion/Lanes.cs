using System.Numerics;
using System.Runtime.CompilerServices;

namespace WettingReference.Method.Paper.Diffusion;

/// <summary>One complex number in each lane of a SIMD vector. The lanes never mix.</summary>
/// <remarks>Step 1's transforms compute with these, and so take several rows of the grid for the price of one.</remarks>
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
