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
    // On a sphere five cells in radius, the second derivatives of the cubic and the quintic differ by about this.
    private const double Smooth = 0.02;

    private static readonly Triple[][] CubicWeights = WeightsByPower(4);
    private static readonly Triple[][] QuinticWeights = WeightsByPower(6);

    public double Laplacian => Pure.X + Pure.Y + Pure.Z;

    /// <summary>From the cubic, n = 4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Jet Cubic(Field field, Point3 at) => Polynomial(field, at, width: 4, stackalloc Triple[3 * 4]);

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

        var quintic = Quintic(field, at);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Jet Quintic(Field field, Point3 at) => Polynomial(field, at, width: 6, stackalloc Triple[3 * 6]);

    // This is copied into its two callers, so that the compiler knows the length of each loop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Jet Polynomial(Field field, Point3 at, int width, Span<Triple> weights)
    {
        var grid = field.Grid;
        int i = First(at.X, grid.CellsX, width);
        int j = First(at.Y, grid.CellsY, width);
        int k = First(at.Z, grid.CellsZ, width);
        Span<Triple> wx = weights.Slice(0, width);
        Span<Triple> wy = weights.Slice(width, width);
        Span<Triple> wz = weights.Slice(2 * width, width);
        Weights(at.X - i, wx);
        Weights(at.Y - j, wy);
        Weights(at.Z - k, wz);

        // The sums run along x, then y, then z. Each of them carries its derivatives in x with it.
        Span<double> values = field.Values;
        int columns = grid.Columns;
        int layerSize = grid.LayerSize;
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
                var v = values.Slice(((k + c) * layerSize) + ((j + b) * columns) + i, width);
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
