using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
// A value with its first and second derivatives along one axis. The processor adds or scales all three at once.
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace WettingReference.Shapes.Surface;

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
    /// <summary>The curvature of a sphere one cell in radius. The grid can show nothing sharper.</summary>
    public const double LargestCurvature = 2;

    // On a sphere five cells in radius, the second derivatives of the cubic and the quintic differ by about this.
    private const double Smooth = 0.02;

    private static readonly Triple[][] CubicWeights = WeightsByPower(4);
    private static readonly Triple[][] QuinticWeights = WeightsByPower(6);

    public double Laplacian => Pure.X + Pure.Y + Pure.Z;

    /// <summary>From the cubic, n = 4.</summary>
    public static Jet Cubic(ILevelSet field, Point3 at)
    {
        Node corner = Corner(field.Grid, at, width: 4);
        return CubicIn(field.Cube(corner, width: 4), at - corner.InCells, field.Grid);
    }

    /// <summary>From the quintic where the field is smooth, and from the cubic where the two disagree.</summary>
    /// <remarks>
    /// The cubic's curvature errs by O(h²) with a large constant. The quintic's is some thirty times better on a
    /// resolved drop, but it rings beside a ridge or a sharp neck, and most of all on the wall, where it is one-sided.
    /// </remarks>
    public static Jet Best(ILevelSet field, Point3 at)
    {
        // The quintic needs six nodes along each axis.
        Grid grid = field.Grid;
        if (Math.Min(grid.CellsX, Math.Min(grid.CellsY, grid.CellsZ)) < 5)
        {
            return Cubic(field, at);
        }

        Node corner = Corner(grid, at, width: 6);
        Node inner = Corner(grid, at, width: 4);
        NodeCube nodes = field.Cube(corner, width: 6);
        NodeCube innerNodes = nodes.From(inner.I - corner.I, inner.J - corner.J, inner.K - corner.K);
        var cubic = CubicIn(innerNodes, at - inner.InCells, grid);
        var quintic = QuinticIn(nodes, at - corner.InCells, grid);
        Point3 gap = quintic.Pure - cubic.Pure;
        double disagreement = gap.Dot(gap) / Math.Max(1e-300, Smooth * Smooth * cubic.Gradient.Dot(cubic.Gradient));

        // Under the first layer the cubic extrapolates φ_zz, and would count a lip at the wall twice: enough to hold
        // the lip in place against the contact angle. So where it is relied on, φ_zz is held at its value one layer up.
        if (at.Z < 1)
        {
            Jet above = CubicIn(innerNodes, (at with { Z = 1 }) - inner.InCells, grid);
            cubic = cubic with { Pure = cubic.Pure with { Z = above.Pure.Z } };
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Jet CubicIn(NodeCube nodes, Point3 at, Grid grid)
    {
        Jet jet = Polynomial(nodes, at, width: 4, stackalloc Triple[3 * 4]);
        return !double.IsFinite(jet.Value) && Bound(nodes, width: 4, grid) ? CubicIn(nodes, at, grid) : jet;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Jet QuinticIn(NodeCube nodes, Point3 at, Grid grid)
    {
        Jet jet = Polynomial(nodes, at, width: 6, stackalloc Triple[3 * 6]);
        return !double.IsFinite(jet.Value) && Bound(nodes, width: 6, grid) ? QuinticIn(nodes, at, grid) : jet;
    }

    // Gives a finite value to each node of a stencil that lies outside a band. Returns whether there was any.
    private static bool Bound(NodeCube nodes, int width, Grid grid)
    {
        bool isAnyOutside = false;
        for (int row = 0; row < width * width; row++)
        {
            foreach (ref double value in nodes.From(0, row % width, row / width).Values[..width])
            {
                isAnyOutside |= double.IsInfinity(value);
                value = LevelSets.Bounded(value, grid);
            }
        }

        return isAnyOutside;
    }

    // The place is counted from the stencil's lowest node. This is copied into its two callers, so that the compiler
    // knows the length of each loop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Jet Polynomial(NodeCube nodes, Point3 at, int width, Span<Triple> weights)
    {
        Span<Triple> wx = weights.Slice(0, width);
        Span<Triple> wy = weights.Slice(width, width);
        Span<Triple> wz = weights.Slice(2 * width, width);
        Weights(at.X, wx);
        Weights(at.Y, wy);
        Weights(at.Z, wz);

        // The sums run along x, then y, then z. Each of them carries its derivatives in x with it.
        Span<double> values = nodes.Values;
        int columns = nodes.Columns;
        int layerSize = nodes.LayerSize;
        Triple value = default;
        Triple dy = default;
        Triple dz = default;
        Triple yy = default;
        Triple yz = default;
        Triple zz = default;
        for (int c = 0; c < wz.Length; c++)
        {
            Triple plane = default;
            Triple planeDy = default;
            Triple planeYy = default;
            for (int b = 0; b < wy.Length; b++)
            {
                var v = values.Slice((c * layerSize) + (b * columns), width);
                Triple line = (v[0] * wx[0]) + (v[1] * wx[1]) + ((v[2] * wx[2]) + (v[3] * wx[3]));
                if (width == 6)
                {
                    line += (v[4] * wx[4]) + (v[5] * wx[5]);
                }

                plane += wy[b][0] * line;
                planeDy += wy[b][1] * line;
                planeYy += wy[b][2] * line;
            }

            value += wz[c][0] * plane;
            dy += wz[c][0] * planeDy;
            dz += wz[c][1] * plane;
            yy += wz[c][0] * planeYy;
            yz += wz[c][1] * planeDy;
            zz += wz[c][2] * plane;
        }

        var gradient = new Point3(value[1], dy[0], dz[0]);
        var pure = new Point3(value[2], yy[0], zz[0]);
        var mixed = new Point3(yz[0], dz[1], dy[1]);
        return new Jet(value[0], gradient, pure, mixed);
    }

    /// <summary>On a grid line the polynomials to either side differ in slope. This is their mean, which keeps symmetry.</summary>
    public static Jet OnGridLine(ILevelSet field, Point3 at)
    {
        var nudge = new Point3(1e-9, 1e-9, 0);
        return Blend(Best(field, at - nudge), Best(field, at + nudge), 0.5);
    }

    /// <summary>The change of the gradient over a step: the matrix of second derivatives times it.</summary>
    public Point3 HessianTimes(Point3 v) =>
        new(
            (Pure.X * v.X) + (Mixed.Z * v.Y) + (Mixed.Y * v.Z),
            (Mixed.Z * v.X) + (Pure.Y * v.Y) + (Mixed.X * v.Z),
            (Mixed.Y * v.X) + (Mixed.X * v.Y) + (Pure.Z * v.Z)
        );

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
        return Math.Clamp((normal / (1 + Crossing.Roughness(normal))) - (Laplacian / slope), -LargestCurvature, LargestCurvature);
    }

    private static Node Corner(Grid grid, Point3 at, int width) =>
        new(First(at.X, grid.CellsX, width), First(at.Y, grid.CellsY, width), First(at.Z, grid.CellsZ, width));

    // The first node of the stencil: centred on the position, but kept inside the grid. A vertex lies on two grid planes,
    // and rounding must not choose its stencil.
    private static int First(double position, int cells, int width) =>
        Math.Clamp((int)(position + 1e-12) + 1 - (width / 2), 0, cells + 1 - width);

    // Each node's weight at a distance t from the first node, by Horner's rule about the stencil's middle.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Weights(double t, Span<Triple> weights)
    {
        Triple[][] table = weights.Length == 4 ? CubicWeights : QuinticWeights;
        double s = t - ((weights.Length - 1) / 2.0);
        for (int node = 0; node < weights.Length; node++)
        {
            Triple[] c = table[node];
            Triple highest = weights.Length == 4 ? c[3] : c[3] + (s * (c[4] + (s * c[5])));
            weights[node] = c[0] + (s * (c[1] + (s * (c[2] + (s * highest)))));
        }
    }

    // Lagrange's weight Π (t − other) / (node − other) of each node, multiplied out in powers of s = t − middle.
    private static Triple[][] WeightsByPower(int width)
    {
        double middle = (width - 1) / 2.0;
        var table = new Triple[width][];
        for (int node = 0; node < width; node++)
        {
            // Two spare zeros stand for the powers that the derivatives look up.
            var c = new double[width + 2];
            c[0] = 1;
            for (int other = 0; other < width; other++)
            {
                for (int p = width - 1; p >= 0 && other != node; p--)
                {
                    double lower = p > 0 ? c[p - 1] : 0;
                    c[p] = (lower + ((middle - other) * c[p])) / (node - other);
                }
            }

            table[node] = new Triple[width];
            for (int p = 0; p < width; p++)
            {
                table[node][p] = Vector256.Create(c[p], (p + 1) * c[p + 1], (p + 2) * (p + 1) * c[p + 2], 0);
            }
        }

        return table;
    }
}
