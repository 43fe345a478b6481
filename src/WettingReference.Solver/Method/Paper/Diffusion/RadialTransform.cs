using MathNet.Numerics.LinearAlgebra;
using WettingReference.Shapes;

namespace WettingReference.Method.Paper.Diffusion;

/// <summary>Step 1's transform along the radius of an axisymmetric wall, whose modes are discrete Bessel functions.</summary>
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

        // Read once, since another thread may replace it.
        Modes? known = latest;
        if (known is null || known.Cells != cells || known.Sides != sides)
        {
            known = FindModes(cells, sides);
            latest = known;
        }

        modes = known;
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
        symmetric[0, 0] = 4;
        scales[0] = 1;
        for (int i = 1; i < count; i++)
        {
            double above = i == 1 ? 4 : 1 + (0.5 / (i - 1));
            double below = i == cells ? 2 : 1 - (0.5 / i);
            symmetric[i, i] = 2;
            symmetric[i, i - 1] = -Math.Sqrt(above * below);
            symmetric[i - 1, i] = symmetric[i, i - 1];
            scales[i] = scales[i - 1] * Math.Sqrt(above / below);
        }

        // With A = Q Λ Qᵀ, analysis is Qᵀ S and synthesis is S⁻¹ Q. Each is stored by columns as long as a row of the
        // grid, so a dropped node keeps a zero.
        var eigen = symmetric.Evd(Symmetricity.Symmetric);
        var eigenvalues = new double[cells + 1];
        var analysis = new double[count][];
        var synthesis = new double[count][];
        for (int column = 0; column < count; column++)
        {
            eigenvalues[column] = Math.Max(0, eigen.EigenValues[column].Real);
            analysis[column] = new double[cells + 1];
            synthesis[column] = new double[cells + 1];
            for (int row = 0; row < count; row++)
            {
                analysis[column][row] = eigen.EigenVectors[column, row] * scales[column];
                synthesis[column][row] = eigen.EigenVectors[row, column] / scales[row];
            }
        }

        return new Modes(cells, sides, eigenvalues, analysis, synthesis);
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
