using WettingReference.Shapes;

namespace WettingReference.Method.Paper.Diffusion;

/// <summary>Solves the linear system of step 1 directly, in either scheme: backward Euler for the increment u = φ − d.</summary>
/// <remarks>
/// With r = δt/h², and L for h² times the Laplacian along the wall, the rows are
/// <code>
///   inside:     u − r (L u + u_below − 2u + u_above)       = b
///   the wall:   (1 + 2ξ/h) u − r (L u − 2u + 2 u_above)    = b
/// </code>
/// and on the far boundary u = 0, or the missing neighbour is the mirror image of the opposite one. Expanding each
/// layer in the eigenvectors of L leaves one tridiagonal system in height for each mode.
/// </remarks>
internal sealed class ImplicitDiffusion
{
    private readonly Grid grid;
    private readonly Workers workers;
    private readonly WallTransform[] transforms;
    private readonly Field inversePivots;
    private readonly double coupling;
    private readonly bool fixedTop;

    public ImplicitDiffusion(Grid grid, double dt, double friction, FarBoundary farBoundary, int threads)
    {
        this.grid = grid;
        workers = new Workers(grid, threads);
        transforms = workers.Each(() => WallTransform.For(grid, farBoundary));
        fixedTop = farBoundary == FarBoundary.Dirichlet;

        // The two transforms multiply by a constant between them. Multiplying the matrix by it too undoes that.
        double scale = transforms[0].Scale;
        double r = dt / (grid.Spacing * grid.Spacing);
        double[] diagonal = Array.ConvertAll(transforms[0].Eigenvalues, eigenvalue =>
            scale * (1 + (r * (2 + eigenvalue)))
        );
        coupling = scale * r;

        // Thomas's algorithm: pivotⱼ = diagonal − belowⱼ aboveⱼ₋₁ / pivotⱼ₋₁. The matrix is diagonally dominant, so
        // no rows are exchanged. A fixed top keeps an inverse pivot of zero, which sets u = 0 there.
        inversePivots = new Field(grid);
        int lastUnknown = fixedTop ? grid.Top - 1 : grid.Top;
        double wallFriction = scale * 2 * friction / grid.Spacing;
        for (int j = 0; j <= lastUnknown; j++)
        {
            Span<double> layer = inversePivots.Layer(j);
            Span<double> before = inversePivots.Layer(Math.Max(0, j - 1));
            for (int k = 0; k < layer.Length; k++)
            {
                double added = j == 0 ? wallFriction : -Below(j) * Above(j - 1) * before[k];
                layer[k] = 1 / (diagonal[k] + added);
            }
        }
    }

    /// <summary>Fills one layer of the right-hand side b. It is called from several threads at once.</summary>
    public delegate void Source(int j, Span<double> layer);

    /// <summary>Writes u, plus <paramref name="addTo"/> if that is given, to <paramref name="result"/>.</summary>
    public void Solve(Source source, Field result, Field? addTo)
    {
        // Each pass does all that it can with a few layers while they are in the cache.
        ForEachBatch(
            (transform, from, to) =>
            {
                for (int j = from; j < to; j++)
                {
                    source(j, result.Layer(j));
                }

                transform.Forward(Layers(result, from, to));
            }
        );
        workers.For(grid.LayerSize, (_, from, to) => SolveModes(result, from..to), blocksEach: 1);
        ForEachBatch(
            (transform, from, to) =>
            {
                transform.Backward(Layers(result, from, to));
                if (fixedTop && to > grid.Top)
                {
                    // The transform leaks rounding error from a row to its neighbour.
                    result.Layer(grid.Top).Clear();
                }

                if (addTo is not null)
                {
                    VectorLoops.AddScaled(Layers(result, from, to), 1, Layers(addTo, from, to));
                }
            }
        );
    }

    private Span<double> Layers(Field field, int from, int to) =>
        field.Values[(from * grid.LayerSize)..(to * grid.LayerSize)];

    // The wall and a Neumann top count their one neighbour twice.
    private double Above(int j)
    {
        if (j == 0)
        {
            return 2 * coupling;
        }

        return j == grid.Top ? 0 : coupling;
    }

    private double Below(int j) => j == grid.Top ? 2 * coupling : coupling;

    private void ForEachBatch(Action<WallTransform, int, int> work)
    {
        int size = grid.Is3D ? 1 : TrigonometricTransform.Batch;
        workers.For((grid.Top / size) + 1, (worker, from, to) =>
        {
            for (int batch = from; batch < to; batch++)
            {
                work(transforms[worker], batch * size, Math.Min((batch + 1) * size, grid.Top + 1));
            }
        });
    }

    // All modes advance together, layer by layer, so that the inner loops run along memory.
    private void SolveModes(Field u, Range modes)
    {
        for (int j = 1; j <= grid.Top; j++)
        {
            // bⱼ += belowⱼ bⱼ₋₁ / pivotⱼ₋₁
            VectorLoops.AddProduct(
                u.Layer(j)[modes],
                Below(j),
                inversePivots.Layer(j - 1)[modes],
                u.Layer(j - 1)[modes]
            );
        }

        for (int j = grid.Top; j >= 0; j--)
        {
            // uⱼ = (bⱼ + aboveⱼ uⱼ₊₁) / pivotⱼ
            var next = u.Layer(Math.Min(j + 1, grid.Top))[modes];
            VectorLoops.AddScaledThenMultiply(u.Layer(j)[modes], Above(j), next, inversePivots.Layer(j)[modes]);
        }
    }
}
