using System.Numerics;
using System.Runtime.InteropServices;

namespace WettingReference;

/// <summary>
/// The transform along a flat wall, on each of its axes in turn. The second difference has the eigenvectors
/// cos(πki/N) between Neumann sides and sin(πki/N) between Dirichlet sides. Each transform is its own inverse, but for 2N.
/// </summary>
internal sealed class TrigonometricTransform(Grid grid, FarBoundary sides) : WallTransform
{
    private readonly Fourier alongX = new(2 * grid.CellsX);
    private readonly Fourier? alongY = grid.Is3D ? new(2 * grid.CellsY) : null;

    /// <summary>The number of lines that one Fourier transform takes: two in each lane.</summary>
    public static int Batch => 2 * Vector<double>.Count;

    public override double[] Eigenvalues =>
        [
            .. Enumerable
                .Range(0, grid.LayerSize)
                .Select(mode =>
                    Eigenvalue(mode % grid.Columns, grid.CellsX) + Eigenvalue(mode / grid.Columns, grid.CellsY)
                ),
        ];

    public override double Scale => 2.0 * grid.CellsX * (grid.Is3D ? 2 * grid.CellsY : 1);

    public override void Forward(Span<double> layers)
    {
        Transform(alongX, layers, lines: layers.Length / grid.Columns, lineStride: grid.Columns, stride: 1);
        for (int start = 0; alongY is not null && start < layers.Length; start += grid.LayerSize)
        {
            Transform(alongY, layers[start..], lines: grid.Columns, lineStride: 1, stride: grid.Columns);
        }
    }

    public override void Backward(Span<double> layers) => Forward(layers);

    private static double Eigenvalue(int mode, int cells) => 4 * Math.Pow(double.SinPi(mode / (2.0 * cells)), 2);

    // Reflected evenly, a real line has a real Fourier transform, which is its cosine transform. Reflected oddly, it
    // has −i times its sine transform. So one complex transform does two neighbouring lines, as its two parts.
    private void Transform(Fourier fourier, Span<double> values, int lines, int lineStride, int stride)
    {
        bool even = sides == FarBoundary.Neumann;
        int cells = fourier.Values.Length / 2,
            batch = Batch;
        int Slot(int line) => (line / 2) + (line % 2 * Vector<double>.Count);
        for (int first = 0; first < lines; first += batch)
        {
            int count = Math.Min(batch, lines - first);
            var extended = fourier.Values;
            extended[..(count < batch ? cells + 1 : 0)].Clear();
            var slots = MemoryMarshal.Cast<Lanes, double>(extended[..(cells + 1)]);
            for (int line = 0; line < count; line++)
            {
                for (
                    int slot = Slot(line), node = (first + line) * lineStride;
                    slot < slots.Length;
                    slot += batch, node += stride
                )
                {
                    slots[slot] = values[node];
                }
            }

            (extended[0], extended[cells]) = even ? (extended[0], extended[cells]) : default;
            for (int i = 1; i < cells; i++)
            {
                extended[(2 * cells) - i] = even ? extended[i] : default(Lanes) - extended[i];
            }

            fourier.Forward();
            var spectrum = fourier.Values[..(cells + 1)];
            for (int k = 0; !even && k <= cells; k++)
            {
                spectrum[k] = k == 0 || k == cells ? default : default(Lanes) - spectrum[k].TimesMinusI;
            }

            slots = MemoryMarshal.Cast<Lanes, double>(spectrum);
            for (int line = 0; line < count; line++)
            {
                for (
                    int slot = Slot(line), node = (first + line) * lineStride;
                    slot < slots.Length;
                    slot += batch, node += stride
                )
                {
                    values[node] = slots[slot];
                }
            }
        }
    }
}
