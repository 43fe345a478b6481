namespace WettingReference.Method.Paper.Diffusion;

/// <summary>
/// Expands layers of a field in the eigenvectors of the Laplacian along the wall, and sums them again, several
/// layers at a time. That splits the system of step 1 into one for each mode. Each thread needs its own.
/// </summary>
internal abstract class WallTransform
{
    /// <summary>For each mode, the eigenvalue of −h² times the Laplacian along the wall.</summary>
    public abstract double[] Eigenvalues { get; }

    /// <summary>The factor by which <see cref="Forward"/> and then <see cref="Backward"/> multiply a layer.</summary>
    public abstract double Scale { get; }

    public static WallTransform For(Grid grid, FarBoundary sides) =>
        grid.Geometry == Geometry.Axisymmetric
            ? new RadialTransform(grid.CellsX, sides)
            : new TrigonometricTransform(grid, sides);

    public abstract void Forward(Span<double> layers);

    public abstract void Backward(Span<double> layers);
}
