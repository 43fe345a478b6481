namespace WettingReference;

/// <summary>
/// The value and the first and second derivatives of a 3D field at a point, from the tricubic through the nearest
/// 4 × 4 × 4 nodes. They are good to O(h⁴), O(h³) and O(h²). Lengths are in cells.
/// </summary>
/// <param name="Value">The value.</param>
/// <param name="Gradient">The first derivatives.</param>
/// <param name="Pure">The derivatives xx, yy and zz.</param>
/// <param name="Mixed">The derivatives yz, zx and xy.</param>
internal readonly record struct Jet(double Value, Point3 Gradient, Point3 Pure, Point3 Mixed)
{
    public double Laplacian => Pure.X + Pure.Y + Pure.Z;

    public static Jet At(Field field, Point3 at)
    {
        var grid = field.Grid;
        int i = First(at.X, grid.CellsX), j = First(at.Y, grid.CellsY), k = First(at.Z, grid.CellsZ);
        Span<Point3> wx = stackalloc Point3[4], wy = stackalloc Point3[4], wz = stackalloc Point3[4];
        Weights(at.X - i, wx);
        Weights(at.Y - j, wy);
        Weights(at.Z - k, wz);

        // Each Point3 here holds a value with its first and second derivatives along x.
        Point3 value = default, dy = default, dz = default;
        double yy = 0, yz = 0, zz = 0;
        for (int c = 0; c < 4; c++)
        {
            Point3 plane = default, planeDy = default;
            double planeYy = 0;
            for (int b = 0; b < 4; b++)
            {
                var v = field.Values.Slice(((k + c) * grid.LayerSize) + ((j + b) * grid.Columns) + i, 4);
                Point3 line = (v[0] * wx[0]) + (v[1] * wx[1]) + (v[2] * wx[2]) + (v[3] * wx[3]);
                (plane, planeDy, planeYy) = (plane + (wy[b].X * line), planeDy + (wy[b].Y * line), planeYy + (wy[b].Z * line.X));
            }

            (value, dy, dz) = (value + (wz[c].X * plane), dy + (wz[c].X * planeDy), dz + (wz[c].Y * plane));
            (yy, yz, zz) = (yy + (wz[c].X * planeYy), yz + (wz[c].Y * planeDy.X), zz + (wz[c].Z * plane.X));
        }

        return new Jet(value.X, new(value.Y, dy.X, dz.X), new(value.Z, yy, zz), new(yz, dz.Y, dy.Y));
    }

    /// <summary>On a grid line the cubics to either side differ in slope. This is their mean, which keeps symmetry.</summary>
    public static Jet OnGridLine(Field field, Point3 at)
    {
        var nudge = new Point3(1e-9, 1e-9, 0);
        Jet a = At(field, at - nudge), b = At(field, at + nudge);
        return new Jet((a.Value + b.Value) / 2, 0.5 * (a.Gradient + b.Gradient), 0.5 * (a.Pure + b.Pure), 0.5 * (a.Mixed + b.Mixed));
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
        double slope = Math.Max(Gradient.Length, 1e-300), normal = SecondAlong(Gradient.Unit()) / slope;
        return Math.Clamp((normal / (1 + Crossing.Roughness(normal))) - (Laplacian / slope), -2, 2);
    }

    private static int First(double position, int cells) => Math.Clamp((int)position - 1, 0, cells - 3);

    // Lagrange's weights for the nodes 0 to 3, each with its first and second derivative.
    private static void Weights(double t, Span<Point3> weights)
    {
        double a = t, b = t - 1, c = t - 2, d = t - 3;
        weights[0] = -1.0 / 6 * Product(b, c, d);
        weights[1] = 0.5 * Product(a, c, d);
        weights[2] = -0.5 * Product(a, b, d);
        weights[3] = 1.0 / 6 * Product(a, b, c);

        static Point3 Product(double p, double q, double r) => new(p * q * r, (p * q) + (q * r) + (r * p), 2 * (p + q + r));
    }
}
