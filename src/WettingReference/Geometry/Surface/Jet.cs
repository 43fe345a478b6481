namespace WettingReference;

/// <summary>
/// The value and the first and second derivatives of a 3D field at a point, from the polynomial through the nearest
/// n × n × n nodes. They are good to O(hⁿ), O(hⁿ⁻¹) and O(hⁿ⁻²). Lengths are in cells.
/// </summary>
/// <remarks>
/// In 3D, redistancing finds the nearest point of the interface with them, and they give its curvature and angles.
/// </remarks>
/// <param name="Value">The value.</param>
/// <param name="Gradient">The first derivatives.</param>
/// <param name="Pure">The derivatives xx, yy and zz.</param>
/// <param name="Mixed">The derivatives yz, zx and xy.</param>
internal readonly record struct Jet(double Value, Point3 Gradient, Point3 Pure, Point3 Mixed)
{
    // On a sphere five cells in radius, the second derivatives of the cubic and the quintic differ by about this.
    private const double Smooth = 0.02;

    public double Laplacian => Pure.X + Pure.Y + Pure.Z;

    /// <summary>From the cubic, n = 4.</summary>
    public static Jet Cubic(Field field, Point3 at) => Polynomial(field, at, width: 4);

    /// <summary>From the quintic where the field is smooth, and from the cubic where the two disagree.</summary>
    /// <remarks>
    /// The cubic's curvature errs by O(h²) with a large constant. The quintic's is some thirty times better on a
    /// resolved drop, but it rings beside a ridge or a sharp neck, and most of all on the wall, where it is one-sided.
    /// </remarks>
    public static Jet Best(Field field, Point3 at)
    {
        var cubic = Cubic(field, at);

        // The quintic needs six nodes along each axis.
        if (Math.Min(field.Grid.CellsX, Math.Min(field.Grid.CellsY, field.Grid.CellsZ)) < 5)
        {
            return cubic;
        }

        var quintic = Polynomial(field, at, width: 6);
        Point3 gap = quintic.Pure - cubic.Pure;
        double disagreement = gap.Dot(gap) / Math.Max(1e-300, Smooth * Smooth * cubic.Gradient.Dot(cubic.Gradient));

        // Under the first layer the cubic extrapolates φ_zz, and would count a lip at the wall twice: enough to hold
        // the lip in place against the contact angle. So where it is relied on, φ_zz is held at its value one layer up.
        if (at.Z < 1)
        {
            cubic = cubic with { Pure = cubic.Pure with { Z = Cubic(field, at with { Z = 1 }).Pure.Z } };
        }

        return Blend(cubic, quintic, 1 / (1 + (disagreement * disagreement)));
    }

    private static Jet Blend(Jet a, Jet b, double share) =>
        new(
            a.Value + (share * (b.Value - a.Value)),
            a.Gradient + (share * (b.Gradient - a.Gradient)),
            a.Pure + (share * (b.Pure - a.Pure)),
            a.Mixed + (share * (b.Mixed - a.Mixed))
        );

    private static Jet Polynomial(Field field, Point3 at, int width)
    {
        var grid = field.Grid;
        int i = First(at.X, grid.CellsX, width);
        int j = First(at.Y, grid.CellsY, width);
        int k = First(at.Z, grid.CellsZ, width);
        Span<Point3> wx = stackalloc Point3[width];
        Span<Point3> wy = stackalloc Point3[width];
        Span<Point3> wz = stackalloc Point3[width];
        Weights(at.X - i, wx);
        Weights(at.Y - j, wy);
        Weights(at.Z - k, wz);

        // Each Point3 here holds a value with its first and second derivatives along x.
        Point3 value = default;
        Point3 dy = default;
        Point3 dz = default;
        double yy = 0;
        double yz = 0;
        double zz = 0;
        for (int c = 0; c < width; c++)
        {
            Point3 plane = default;
            Point3 planeDy = default;
            double planeYy = 0;
            for (int b = 0; b < width; b++)
            {
                var v = field.Values.Slice(((k + c) * grid.LayerSize) + ((j + b) * grid.Columns) + i, width);
                Point3 line = default;
                for (int a = 0; a < v.Length; a++)
                {
                    line += v[a] * wx[a];
                }

                plane += wy[b].X * line;
                planeDy += wy[b].Y * line;
                planeYy += wy[b].Z * line.X;
            }

            value += wz[c].X * plane;
            dy += wz[c].X * planeDy;
            dz += wz[c].Y * plane;
            yy += wz[c].X * planeYy;
            yz += wz[c].Y * planeDy.X;
            zz += wz[c].Z * plane.X;
        }

        var gradient = new Point3(value.Y, dy.X, dz.X);
        var pure = new Point3(value.Z, yy, zz);
        var mixed = new Point3(yz, dz.Y, dy.Y);
        return new Jet(value.X, gradient, pure, mixed);
    }

    /// <summary>On a grid line the polynomials to either side differ in slope. This is their mean, which keeps symmetry.</summary>
    public static Jet OnGridLine(Field field, Point3 at)
    {
        var nudge = new Point3(1e-9, 1e-9, 0);
        return Blend(Best(field, at - nudge), Best(field, at + nudge), 0.5);
    }

    /// <summary>The second derivative along a unit vector.</summary>
    public double SecondAlong(Point3 v) =>
        Pure.Dot(new(v.X * v.X, v.Y * v.Y, v.Z * v.Z)) + (2 * Mixed.Dot(new(v.Y * v.Z, v.Z * v.X, v.X * v.Y)));

    /// <summary>The sum of the level surface's principal curvatures, −(Δφ − φₙₙ) / |∇φ|, positive where convex.</summary>
    /// <remarks>
    /// φₙₙ is zero for a distance, except on the ridge between two drops about to touch, where the normal means
    /// nothing. There it is left in, as in the paper's scheme, and draws the drops together.
    /// </remarks>
    public double Curvature()
    {
        double slope = Math.Max(Gradient.Length, 1e-300);
        double normal = SecondAlong(Gradient.Unit()) / slope;

        // 2 is the curvature of a sphere one cell in radius. The grid can show nothing sharper.
        return Math.Clamp((normal / (1 + Crossing.Roughness(normal))) - (Laplacian / slope), -2, 2);
    }

    // The first node of the stencil: centred on the position, but kept inside the grid.
    private static int First(double position, int cells, int width) =>
        Math.Clamp((int)position + 1 - (width / 2), 0, cells + 1 - width);

    // Lagrange's weight Π (t − other) / (node − other) for each node, with two derivatives by the product rule.
    private static void Weights(double t, Span<Point3> weights)
    {
        for (int node = 0; node < weights.Length; node++)
        {
            var product = new Point3(1, 0, 0);
            int denominator = 1;
            for (int other = 0; other < weights.Length; other++)
            {
                if (other != node)
                {
                    product = ((t - other) * product) + new Point3(0, product.X, 2 * product.Y);
                    denominator *= node - other;
                }
            }

            weights[node] = 1.0 / denominator * product;
        }
    }
}
