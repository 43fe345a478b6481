using WettingReference.Method.Paper;
using WettingReference.Method.Paper.Diffusion;
using WettingReference.Problem;
using WettingReference.Shapes;

namespace WettingReference;

/// <summary>
/// Step 1 of the paper's algorithm: one backward-Euler step of ∂ₜφ = Δφ from φ = d, with ξ ∂ₜφ + ∂ₙφ = cos θ_Y on the
/// wall. It is the five-point scheme (seven in 3D), second order in h and first order in δt.
/// Use one instance on one thread at a time.
/// </summary>
/// <remarks>
/// The Laplacian of a signed distance is minus the curvature, so the zero set moves by δt times its curvature.
/// Gravity adds the hydrostatic pressure, as a source −gravity · height.
/// </remarks>
public sealed class HeatStep
{
    private readonly Grid grid;
    private readonly ImplicitDiffusion diffusion;
    private readonly double[] wallCosines;
    private readonly double dt;
    private readonly double gravity;

    /// <summary>Prepares the step. Applying it then costs O(n log n) for n nodes, for any number of cells.</summary>
    /// <param name="grid">The grid of the fields that it will be applied to.</param>
    /// <param name="wall">Young's angle and the friction ξ.</param>
    /// <param name="dt">The time step δt.</param>
    /// <param name="farBoundary">The condition on the sides and the top.</param>
    /// <param name="gravity">ρg/γ, positive toward the wall.</param>
    /// <param name="threads">The most threads to use; 0 means one for each core.</param>
    public HeatStep(
        Grid grid,
        Wall wall,
        double dt,
        FarBoundary farBoundary = FarBoundary.Dirichlet,
        double gravity = 0,
        int threads = 0
    )
    {
        wall.Validate(grid.ToDomain());
        InputException.UnlessPositive(dt, "dt");
        InputException.UnlessFinite(gravity, "gravity");
        this.grid = grid;
        this.dt = dt;
        this.gravity = gravity;
        diffusion = new ImplicitDiffusion(grid, dt, wall.Friction, farBoundary, threads);
        wallCosines = YoungCosines.AtNodes(wall, grid);
    }

    /// <summary>Returns φ after one step from <paramref name="field"/>.</summary>
    /// <param name="field">The field d at the start of the step.</param>
    /// <param name="source">A further source f in ∂ₜφ = Δφ + f, as manufactured solutions need.</param>
    public Field Apply(Field field, Field? source = null)
    {
        InputException.Unless(
            field.Grid == grid && (source is null || source.Grid == grid),
            $"The heat step was prepared for another grid. Make one for the field's own."
        );
        field.RequireFinite("The field");
        source?.RequireFinite("The source");
        var result = new Field(grid);
        Apply(field, source, result);
        return result;
    }

    // For u = φ − d the paper's equations read
    //
    //     u − δt Δₕu = δt (Δₕd − gravity · y + f),
    //
    // with ξ u/δt in the wall row. ImplicitDiffusion holds the left side, and asks for the right a layer at a time.
    // Solving for u makes both far conditions homogeneous.
    internal void Apply(Field d, Field? source, Field result) =>
        diffusion.Solve((j, layer) => RightHandSide(d, source, j, layer), result, addTo: d);

    private void RightHandSide(Field d, Field? source, int j, Span<double> layer)
    {
        double h = grid.Spacing;
        Laplacian(d, j, layer, factor: dt / (h * h), constant: -dt * gravity * j * h);

        // The node below the wall is the mirror image of the one above, plus 2h cos θ_Y. The Laplacian has taken the
        // image, which leaves the flux 2 cos θ_Y / h. This is the only place where Young's angle enters the step.
        if (j == 0)
        {
            VectorLoops.AddScaled(layer, 2 * dt / h, wallCosines);
        }

        if (source is not null)
        {
            VectorLoops.AddScaled(layer, dt, source.Layer(j));
        }
    }

    // factor · h² Δₕd + constant on one layer, with the field reflected in every boundary.
    private void Laplacian(Field d, int height, Span<double> layer, double factor, double constant)
    {
        Span<double> here = d.Layer(height);
        Span<double> below = d.Layer(Math.Abs(height - 1));
        Span<double> above = d.Layer(Reflected(height + 1, grid.Top));
        if (grid.Is3D)
        {
            // Five points within the layer, and the second difference in height.
            for (int j = 0, n = grid.Columns; j <= grid.CellsY; j++)
            {
                var row = layer.Slice(j * n, n);
                Span<double> south = here.Slice(Math.Abs(j - 1) * n, n);
                Span<double> north = here.Slice(Reflected(j + 1, grid.CellsY) * n, n);
                VectorLoops.FivePoint(row, factor, south, here.Slice(j * n, n), north, constant);
                VectorLoops.AddScaled(row, factor, below[(j * n)..]);
                VectorLoops.AddScaled(row, factor, above[(j * n)..]);
                VectorLoops.AddScaled(row, -2 * factor, here[(j * n)..]);
            }

            return;
        }

        VectorLoops.FivePoint(layer, factor, below, here, above, constant);
        if (grid.Geometry == Geometry.Axisymmetric)
        {
            // About an axis there is also ∂ᵣd / r, which on the axis is ∂ᵣᵣd once more.
            layer[0] += factor * (2 * (here[1] - here[0]));
            for (int i = 1; i < grid.CellsX; i++)
            {
                layer[i] += factor * ((here[i + 1] - here[i - 1]) / (2 * i));
            }
        }

        static int Reflected(int index, int last) => last - Math.Abs(last - index);
    }
}
