using WettingReference.Problem;

namespace WettingReference.Method.Paper;

/// <summary>cos θ_Y at each node of the wall, for the wall row of step 1 in the paper's scheme.</summary>
internal static class YoungCosines
{
    public static double[] AtNodes(Wall wall, Grid grid)
    {
        if (grid.Is3D)
        {
            var table = new CosineTable(wall, grid);
            return Field.FromFunction(grid.Slice, table.CosineAround).ToArray();
        }

        var cosines = new double[grid.Columns];
        for (int i = 0; i < cosines.Length; i++)
        {
            cosines[i] = AtNode(wall, grid, i);
        }

        return cosines;
    }

    // A wall node stands for the stretch x ± h/2. Where that holds the edge of a stripe, each material counts by its
    // share, so that an edge need not lie on the grid. Elsewhere this is the value at the node.
    private static double AtNode(Wall wall, Grid grid, int i)
    {
        double h = grid.Spacing;
        double x = i * h;
        if (!wall.EdgesBetween(x - (h / 2), x + (h / 2)).Any())
        {
            return wall.CosineAt(x);
        }

        var stretch = new Interval(Math.Max(0, x - (h / 2)), Math.Min(grid.Width, x + (h / 2)));
        double integral = 0;
        double length = 0;
        foreach (Interval part in wall.Parts(stretch))
        {
            integral += part.Length * wall.CosineAt(part.Middle);
            length += part.Length;
        }

        return integral / length;
    }
}
