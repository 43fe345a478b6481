namespace WettingReference.Method.Distance;

/// <summary>Removes the jumps from a field that is elsewhere a distance, and leaves its zero set as it is.</summary>
/// <remarks>
/// A distance has |d(x)| ≤ |d(y)| + |x − y|. Each node is lowered until that holds toward all its neighbours, diagonal
/// ones too. One pass forward and one back carry the bound over the whole grid, as in a chamfer distance transform.
/// </remarks>
internal static class LipschitzEnvelope
{
    // A computed distance may be this much steeper than 1 by its own error. Where it is no more, it is left untouched.
    private const double SteepestSlope = 1.02;

    public static void InPlace(Field field)
    {
        Pass(field, way: 1);
        Pass(field, way: -1);
    }

    private static void Pass(Field field, int way)
    {
        // The neighbours that the pass has already visited: 4 in the plane, and 13 in 3D.
        Grid grid = field.Grid;
        var visited = new List<(int I, int J, int K, double Rise)>();
        for (int count = grid.Is3D ? 0 : 9; count < 13; count++)
        {
            var step = new Point3((count % 3) - 1, (count / 3 % 3) - 1, (count / 9) - 1);
            double rise = SteepestSlope * grid.Spacing * step.Length;
            visited.Add((way * (int)step.X, way * (int)step.Y, way * (int)step.Z, rise));
        }

        for (int count = 0; count < grid.Rows; count++)
        {
            var (k, j) = Math.DivRem(way > 0 ? count : grid.Rows - 1 - count, grid.CellsY + 1);
            foreach (var (di, dj, dk, rise) in visited)
            {
                if (j + dj >= 0 && j + dj <= grid.CellsY && k + dk >= 0 && k + dk <= grid.CellsZ)
                {
                    Span<double> row = field.Row((k * (grid.CellsY + 1)) + j);
                    Lower(row, field.Row(((k + dk) * (grid.CellsY + 1)) + j + dj), di, rise, way);
                }
            }
        }
    }

    private static void Lower(Span<double> row, Span<double> neighbours, int offset, double rise, int way)
    {
        int first = Math.Max(0, -offset);
        int last = row.Length - 1 - Math.Max(0, offset);
        for (int i = way > 0 ? first : last; i >= first && i <= last; i += way)
        {
            double bound = Math.Abs(neighbours[i + offset]) + rise;
            if (Math.Abs(row[i]) > bound)
            {
                row[i] = Math.CopySign(bound, row[i]);
            }
        }
    }
}
