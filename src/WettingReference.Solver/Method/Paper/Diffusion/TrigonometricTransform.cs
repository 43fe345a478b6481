using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WettingReference.Method.Paper.Diffusion;

/// <summary>
/// Step 1's transform along a flat wall, on each of its axes in turn. The second difference has the eigenvectors
/// cos(πki/N) between Neumann sides and sin(πki/N) between Dirichlet sides. Each transform is its own inverse, but for 2N.
/// </summary>
internal sealed class TrigonometricTransform(Grid grid, FarBoundary sides) : WallTransform
{
    private readonly LineTransform alongX = new(grid.CellsX, sides);
    private readonly LineTransform? alongY = grid.Is3D ? new(grid.CellsY, sides) : null;

    /// <summary>The number of lines that one Fourier transform takes: two in each lane.</summary>
    public static int Batch => 2 * Vector<double>.Count;

    public override double[] Eigenvalues
    {
        get
        {
            var eigenvalues = new double[grid.LayerSize];
            for (int mode = 0; mode < eigenvalues.Length; mode++)
            {
                double inX = Eigenvalue(mode % grid.Columns, grid.CellsX);
                double inY = Eigenvalue(mode / grid.Columns, grid.CellsY);
                eigenvalues[mode] = inX + inY;
            }

            return eigenvalues;
        }
    }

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

    // The transform is real and linear, so the two parts of a complex number can carry two neighbouring lines.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transform(LineTransform transform, Span<double> values, int lines, int lineStride, int stride)
    {
        var slots = MemoryMarshal.Cast<Lanes, double>(transform.Values);
        static int Slot(int line) => (line / 2) + (line % 2 * Vector<double>.Count);
        for (int first = 0; first < lines; first += Batch)
        {
            int count = Math.Min(Batch, lines - first);
            if (count < Batch)
            {
                slots.Clear();
            }

            for (int line = 0; line < count; line++)
            {
                Copy(
                    values[((first + line) * lineStride)..],
                    stride,
                    slots[Slot(line)..],
                    Batch,
                    transform.Values.Length
                );
            }

            transform.Apply();
            for (int line = 0; line < count; line++)
            {
                Copy(
                    slots[Slot(line)..],
                    Batch,
                    values[((first + line) * lineStride)..],
                    stride,
                    transform.Values.Length
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Copy(ReadOnlySpan<double> from, int fromStride, Span<double> to, int toStride, int count)
    {
        for (int source = 0, target = 0; count > 0; count--, source += fromStride, target += toStride)
        {
            to[target] = from[source];
        }
    }
}
