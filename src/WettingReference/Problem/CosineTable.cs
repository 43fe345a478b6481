using System.Runtime.CompilerServices;

namespace WettingReference;

/// <summary>cos θ_Y over a 3D wall, as a table on a finer grid with bilinear interpolation.</summary>
/// <remarks>
/// A contact line in 3D crosses edges as well as running along them, and a vertex that hopped from one material to
/// the other would never settle. So here each edge is a continuous ramp, a fraction of a cell wide.
/// </remarks>
internal sealed class CosineTable
{
    private const int Refinement = 4;
    private static readonly ConditionalWeakTable<Wall, CosineTable> Latest = [];

    private readonly Grid grid;
    private readonly bool hasEdges;
    private readonly Field cosines,
        integrals;

    private CosineTable(Wall wall, Grid grid)
    {
        (this.grid, hasEdges) = (grid, wall.HasEdges);
        int refinement = !wall.IsUniform
            ? Math.Clamp((int)Math.Sqrt((double)Grid.MaxCells / grid.CellsX / grid.CellsY), 1, Refinement)
            : 1;
        var fine = new Grid(refinement * grid.CellsX, refinement * grid.CellsY, grid.Spacing / refinement);
        cosines = Field.FromFunction(fine, (x, y) =>
            MeanAround(x, y, fine.Spacing, wall.HasEdges ? 4 : 1, wall.CosineAt)
        );
        integrals = new Field(fine);
        for (int j = 0; j <= fine.CellsY; j++)
        {
            for (int i = 1; i <= fine.CellsX; i++)
            {
                integrals[j, i] = integrals[j, i - 1] + (fine.Spacing * (cosines[j, i - 1] + cosines[j, i]) / 2);
            }
        }
    }

    /// <summary>The distance over which the table can change from one material to another.</summary>
    public double Resolution => cosines.Grid.Spacing;

    /// <summary>The wall's table for this grid. It is kept with the wall, since every step needs it.</summary>
    public static CosineTable Of(Wall wall, Grid grid)
    {
        if (!Latest.TryGetValue(wall, out var map) || map.grid != grid)
        {
            Latest.AddOrUpdate(wall, map = new CosineTable(wall, grid));
        }

        return map;
    }

    public double CosineAt(Point at) => cosines.Bilinear(at);

    /// <summary>For a node of the solver's grid: its value, or where there are edges, the mean over its cell.</summary>
    public double CosineAround(double x, double y) =>
        MeanAround(x, y, grid.Spacing, hasEdges ? (int)Math.Round(grid.Spacing / Resolution) : 1, (u, v) =>
            CosineAt(new Point(u, v))
        );

    /// <summary>The integral of cos θ_Y from x = 0 to a point.</summary>
    public double IntegralAlongX(Point to) => integrals.Bilinear(to);

    private double MeanAround(double x, double y, double side, int samples, Func<double, double, double> value)
    {
        double sum = 0;
        for (int sample = 0; sample < samples * samples; sample++)
        {
            var (row, column) = Math.DivRem(sample, samples);
            sum += value(
                Math.Clamp(x + (side * (((column + 0.5) / samples) - 0.5)), 0, grid.Width),
                Math.Clamp(y + (side * (((row + 0.5) / samples) - 0.5)), 0, grid.CellsY * grid.Spacing)
            );
        }

        return sum / (samples * samples);
    }
}
