using WettingReference.Shapes.Bands;
using WettingReference.Shapes.Surface;

namespace WettingReference.Shapes;

/// <summary>Reading a level-set function between its nodes, whether it is a whole field or a band.</summary>
internal static class LevelSets
{
    /// <summary>A value, with the band's half-width in place of ±∞. So a node outside is at least that far away.</summary>
    public static double Bounded(double value, Grid grid) =>
        double.IsInfinity(value) ? Math.CopySign(Band.WidthInCells * grid.Spacing, value) : value;

    public static double BoundedAt(this ILevelSet field, int node) => Bounded(field[node], field.Grid);

    /// <summary>A distance's value, by a quintic in the plane and a cubic in 3D; past the grid, that on the grid plus the way there.</summary>
    /// <remarks>A point of the plane is (x, height, 0). Outside a band the value is ±∞.</remarks>
    public static double ValueAt(this ILevelSet field, Point3 point)
    {
        Grid grid = field.Grid;
        double nearest = field[grid.IndexOf(grid.NodeNearest(point))];
        if (double.IsInfinity(nearest))
        {
            return nearest;
        }

        Point3 cells = 1 / grid.Spacing * point;
        var inside = new Point3(
            Math.Clamp(cells.X, -1, grid.CellsX),
            Math.Clamp(cells.Y, -1, grid.CellsY),
            Math.Clamp(cells.Z, -1, grid.CellsZ)
        );
        double value = grid.Is3D ? Jet.Cubic(field, inside).Value : Biquintic(field, inside.X, inside.Y);
        return value + Math.CopySign(grid.Spacing * (cells - inside).Length, value);
    }

    // Lagrange interpolation on the nearest 6 by 6 nodes, at a place in cells. The corrected scheme is more accurate than a cubic.
    private static double Biquintic(ILevelSet field, double x, double y)
    {
        Grid grid = field.Grid;
        int width = Math.Min(6, Math.Min(grid.CellsX, grid.CellsY) + 1);
        int i = Math.Clamp((int)x - 2, 0, grid.CellsX + 1 - width);
        int j = Math.Clamp((int)y - 2, 0, grid.CellsY + 1 - width);
        NodeCube nodes = field.Cube(new Node(i, j, 0), width);
        Span<double> column = stackalloc double[width];
        for (int k = 0; k < width; k++)
        {
            column[k] = Neville(nodes.Values.Slice(k * nodes.Columns, width), x - i);
        }

        return Neville(column, y - j);

        // The polynomial through the values at t = 0, 1, 2 and so on, by Neville's algorithm.
        double Neville(ReadOnlySpan<double> values, double t)
        {
            Span<double> p = stackalloc double[values.Length];
            for (int k = 0; k < p.Length; k++)
            {
                p[k] = Bounded(values[k], grid);
            }

            for (int degree = 1; degree < p.Length; degree++)
            {
                for (int k = 0; k + degree < p.Length; k++)
                {
                    p[k] += (t - k) * (p[k + 1] - p[k]) / degree;
                }
            }

            return p[0];
        }
    }
}
