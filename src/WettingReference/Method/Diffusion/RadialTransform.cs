using MathNet.Numerics.LinearAlgebra;

namespace WettingReference;

/// <summary>The transform along the radius of an axisymmetric wall, whose modes are discrete Bessel functions.</summary>
/// <remarks>
/// h² (u″ + u′/r) is (1 − 1/2i) uᵢ₋₁ − 2uᵢ + (1 + 1/2i) uᵢ₊₁, and on the axis, where u′/r → u″, it is 4 (u₁ − u₀).
/// No fast transform diagonalises that, so the modes are computed once and applied as a matrix, in O(N²) for a row.
/// </remarks>
internal sealed class RadialTransform : WallTransform
{
    /// <summary>Finding the modes takes O(N³): some seconds at this size.</summary>
    public const int MaxCells = 1024;

    // A sweep, and each of its threads, asks for the same modes again and again.
    private static Modes? latest;

    private readonly Modes modes;
    private readonly double[] scratch;

    public RadialTransform(int cells, FarBoundary sides)
    {
        InputException.Unless(
            cells <= MaxCells,
            $"An axisymmetric grid may have at most {MaxCells} cells along the radius. Lower domain.cells."
        );
        modes =
            latest is { } known && (known.Cells, known.Sides) == (cells, sides)
                ? known
                : latest = FindModes(cells, sides);
        scratch = new double[TrigonometricTransform.Batch * (cells + 1)];
    }

    public override double[] Eigenvalues => modes.Eigenvalues;

    public override double Scale => 1;

    public override void Forward(Span<double> layers) => Multiply(modes.Analysis, layers);

    public override void Backward(Span<double> layers) => Multiply(modes.Synthesis, layers);

    // The operator is S⁻¹ A S with A symmetric, for the diagonal S with sᵢ₊₁/sᵢ = √(aboveᵢ / belowᵢ₊₁). A Dirichlet
    // side drops the last node, and a Neumann side counts its one neighbour twice.
    private static Modes FindModes(int cells, FarBoundary sides)
    {
        int count = sides == FarBoundary.Neumann ? cells + 1 : cells;
        var symmetric = Matrix<double>.Build.Dense(count, count);
        var scales = new double[count];
        (symmetric[0, 0], scales[0]) = (4, 1);
        for (int i = 1; i < count; i++)
        {
            double above = i == 1 ? 4 : 1 + (0.5 / (i - 1)),
                below = i == cells ? 2 : 1 - (0.5 / i);
            symmetric[i, i] = 2;
            symmetric[i, i - 1] = symmetric[i - 1, i] = -Math.Sqrt(above * below);
            scales[i] = scales[i - 1] * Math.Sqrt(above / below);
        }

        var eigen = symmetric.Evd(Symmetricity.Symmetric);
        double[] Line(Func<int, double> value) =>
            [.. Enumerable.Range(0, cells + 1).Select(index => index < count ? value(index) : 0)];
        return new Modes(
            cells,
            sides,
            Line(k => Math.Max(0, eigen.EigenValues[k].Real)),
            [.. Enumerable.Range(0, count).Select(i => Line(k => eigen.EigenVectors[i, k] * scales[i]))],
            [.. Enumerable.Range(0, count).Select(k => Line(i => eigen.EigenVectors[i, k] / scales[i]))]
        );
    }

    // All the rows take each column in turn, while it is in the cache.
    private void Multiply(double[][] columns, Span<double> rows)
    {
        int length = modes.Cells + 1;
        rows.CopyTo(scratch);
        rows.Clear();
        for (int index = 0; index < columns.Length; index++)
        {
            for (int start = 0; start < rows.Length; start += length)
            {
                VectorLoops.AddScaled(rows.Slice(start, length), scratch[start + index], columns[index]);
            }
        }
    }

    private sealed record Modes(
        int Cells,
        FarBoundary Sides,
        double[] Eigenvalues,
        double[][] Analysis,
        double[][] Synthesis
    );
}
