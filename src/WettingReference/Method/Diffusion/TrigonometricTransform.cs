using System.Numerics;

namespace WettingReference;

/// <summary>
/// The transform along a flat wall, on each of its axes in turn. The second difference has the eigenvectors
/// cos(πki/N) between Neumann sides and sin(πki/N) between Dirichlet sides. Each transform is its own inverse, but for 2N.
/// </summary>
internal sealed class TrigonometricTransform(Grid grid, FarBoundary sides) : WallTransform
{
    private readonly Line alongX = new(grid.CellsX, sides);
    private readonly Line? alongY = grid.Is3D ? new(grid.CellsY, sides) : null;

    public override double[] Eigenvalues =>
        [.. Enumerable.Range(0, grid.LayerSize).Select(mode => Eigenvalue(mode % grid.Columns, grid.CellsX) + Eigenvalue(mode / grid.Columns, grid.CellsY))];

    public override double Scale => 2.0 * grid.CellsX * (grid.Is3D ? 2 * grid.CellsY : 1);

    public override void Forward(Span<double> first, Span<double> second)
    {
        for (int start = 0; start < first.Length; start += grid.Columns)
        {
            alongX.Apply(first[start..], second[start..], stride: 1);
        }

        for (int start = 0; alongY is not null && start < grid.Columns; start++)
        {
            alongY.Apply(first[start..], second[start..], stride: grid.Columns);
        }
    }

    public override void Backward(Span<double> first, Span<double> second) => Forward(first, second);

    private static double Eigenvalue(int mode, int cells) => 4 * Math.Pow(double.SinPi(mode / (2.0 * cells)), 2);

    // Reflected evenly, a real line has a real Fourier transform, which is its cosine transform. Reflected oddly, it
    // has −i times its sine transform. So one complex transform does two lines, as its real and imaginary parts.
    private sealed class Line(int cells, FarBoundary sides)
    {
        private readonly Fourier fourier = new(2 * cells);
        private readonly Complex[] extended = new Complex[2 * cells];

        public void Apply(Span<double> first, Span<double> second, int stride)
        {
            bool even = sides == FarBoundary.Neumann;
            int end = cells * stride;
            extended[0] = even ? new Complex(first[0], second[0]) : 0;
            extended[cells] = even ? new Complex(first[end], second[end]) : 0;
            for (int i = 1; i < cells; i++)
            {
                var value = new Complex(first[i * stride], second[i * stride]);
                (extended[i], extended[(2 * cells) - i]) = (value, even ? value : -value);
            }

            fourier.Forward(extended);
            for (int k = 0; k <= cells; k++)
            {
                var value = extended[k];
                (second[k * stride], first[k * stride]) = even ? (value.Imaginary, value.Real) : (value.Real, -value.Imaginary);
            }

            if (!even)
            {
                first[0] = first[end] = second[0] = second[end] = 0;
            }
        }
    }
}
