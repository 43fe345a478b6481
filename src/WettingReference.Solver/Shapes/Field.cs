using WettingReference.Shapes;

namespace WettingReference;

/// <summary>Values on the nodes of a grid, positive in the liquid. Indexed [y, x] or [z, y, x], wall first.</summary>
/// <remarks>
/// This is the unknown φ. The heat step diffuses it, redistancing makes it the signed distance to its own zero set
/// again, and the volume correction adds a constant to it.
/// </remarks>
public sealed class Field : ILevelSet
{
    private readonly double[] values;

    /// <summary>Creates a field of zeros.</summary>
    /// <exception cref="InputException">The grid has over 4096² cells.</exception>
    public Field(Grid grid)
    {
        grid.RequireRoomForAField();
        Grid = grid;
        values = new double[grid.Nodes];
    }

    /// <summary>Wraps an array, without copying it. It holds the rows one after another, from the wall up.</summary>
    public Field(Grid grid, double[] values)
    {
        InputException.Unless(
            values.Length == grid.Nodes,
            $"The grid has {grid.Nodes} nodes, but {values.Length} values were given."
        );
        Grid = grid;
        this.values = values;
    }

    /// <summary>The grid that the values live on.</summary>
    public Grid Grid { get; }

    /// <summary>All values, row after row.</summary>
    public Span<double> Values => values;

    /// <summary>The value at (i h, j h).</summary>
    public ref double this[int j, int i] => ref Row(j)[i];

    /// <summary>The value at (i h, j h, k h) of a 3D field.</summary>
    public ref double this[int k, int j, int i] => ref Row((k * (Grid.CellsY + 1)) + j)[i];

    double ILevelSet.this[int node]
    {
        get => values[node];
        set => values[node] = value;
    }

    /// <summary>Samples a function of x and y on the nodes.</summary>
    public static Field FromFunction(Grid grid, Func<double, double, double> function) =>
        FromFunction(grid, (x, y, _) => function(x, y));

    /// <summary>Samples a function of x, y and z on the nodes of a 3D grid.</summary>
    public static Field FromFunction(Grid grid, Func<double, double, double, double> function)
    {
        var field = new Field(grid);
        for (int row = 0; row < grid.Rows; row++)
        {
            var (k, j) = Math.DivRem(row, grid.CellsY + 1);
            var line = field.Row(row);
            for (int i = 0; i < line.Length; i++)
            {
                line[i] = function(i * grid.Spacing, j * grid.Spacing, k * grid.Spacing);
            }
        }

        return field;
    }

    /// <summary>A copy that shares nothing with this field.</summary>
    public Field Copy() => new(Grid, ToArray());

    /// <summary>A copy of the values, row after row.</summary>
    public double[] ToArray() => [.. values];

    internal Span<double> Row(int j) => values.AsSpan(j * Grid.Columns, Grid.Columns);

    /// <summary>The nodes at one height.</summary>
    internal Span<double> Layer(int height) => values.AsSpan(height * Grid.LayerSize, Grid.LayerSize);

    /// <summary>A copy of one layer of a 3D field, as a plane field.</summary>
    internal Field Slice(int height) => new(Grid.Slice, Layer(height).ToArray());

    internal bool IsFinite() => VectorLoops.AllFinite(values);

    internal void RequireFinite(string name) =>
        InputException.Unless(IsFinite(), $"{name} holds NaN or infinity. Every node needs a finite value.");

    bool ILevelSet.IsFinite() => IsFinite();

    ILevelSet ILevelSet.Copy() => Copy();

    double ILevelSet.At(int i, int j, int k) => values[Grid.IndexOf(new Node(i, j, k))];

    double ILevelSet.Along(Node node, int axis, int steps) =>
        node.Moved(axis, steps) is var other && Grid.Holds(other) ? values[Grid.IndexOf(other)] : double.NaN;

    void ILevelSet.AddScaled(double factor, ILevelSet other) =>
        VectorLoops.AddScaled(values, factor, ((Field)other).values);

    NodeCube ILevelSet.Cube(Node corner, int width) =>
        new(values.AsSpan(Grid.IndexOf(corner)), Grid.Columns, Grid.Columns * (Grid.CellsY + 1));

    IEnumerable<int> ILevelSet.ValidNodes(Node first, Node last) =>
        from k in Enumerable.Range(first.K, last.K - first.K + 1)
        from j in Enumerable.Range(first.J, last.J - first.J + 1)
        from node in Enumerable.Range(Grid.IndexOf(new Node(first.I, j, k)), last.I - first.I + 1)
        select node;

    // Two grid lines bound a row of cells, or in 3D four. A stretch on which they all keep to one side is passed over.
    List<int> ILevelSet.CrossedCells(double level)
    {
        int layer = Grid.LayerSize;
        int[] lines = Grid.Is3D ? [0, Grid.Columns, layer, layer + Grid.Columns] : [0, Grid.Columns];
        var cells = new List<int>();
        for (int row = 0; row < Grid.CellsY * Math.Max(1, Grid.CellsZ); row++)
        {
            int first = Grid.IndexOf(new Node(0, row % Grid.CellsY, row / Grid.CellsY));
            for (int cell = first; cell < first + Grid.CellsX; cell++)
            {
                int alike = first + Grid.Columns - cell;
                foreach (int line in lines)
                {
                    bool isAcross = values[cell + line] > level != values[cell] > level;
                    alike = isAcross ? 1 : VectorLoops.NextChangeOfSide(values.AsSpan(cell + line, alike), level, 0);
                }

                cell += alike - 1;
                if (cell < first + Grid.CellsX)
                {
                    cells.Add(cell);
                }
            }
        }

        return cells;
    }

    void ILevelSet.Symmetrize()
    {
        for (int j = 0; j < Grid.Rows; j++)
        {
            var row = Row(j);
            for (int left = 0, right = row.Length - 1; left < right; left++, right--)
            {
                double mean = (row[left] + row[right]) / 2;
                row[left] = mean;
                row[right] = mean;
            }
        }
    }

    /// <summary>Bilinear interpolation of a plane field. Outside the grid it takes the value on the nearest side.</summary>
    internal double Bilinear(Point at)
    {
        double x = Math.Clamp(at.X / Grid.Spacing, 0, Grid.CellsX);
        double y = Math.Clamp(at.Y / Grid.Spacing, 0, Grid.CellsY);
        int i = Math.Min((int)x, Grid.CellsX - 1);
        int j = Math.Min((int)y, Grid.CellsY - 1);
        double below = double.Lerp(this[j, i], this[j, i + 1], x - i);
        double above = double.Lerp(this[j + 1, i], this[j + 1, i + 1], x - i);
        return double.Lerp(below, above, y - j);
    }

    /// <inheritdoc cref="LevelSets.ValueAt"/>
    internal double ValueAt(Point3 point) => LevelSets.ValueAt(this, point);

    /// <summary>Bicubic Lagrange interpolation on the nearest 4 by 4 nodes. It is exact on a node.</summary>
    internal double Interpolate(Point at)
    {
        double x = at.X / Grid.Spacing;
        double y = at.Y / Grid.Spacing;
        int i = Math.Clamp((int)x - 1, 0, Grid.CellsX - 3);
        int j = Math.Clamp((int)y - 1, 0, Grid.CellsY - 3);
        Span<double> column = stackalloc double[4];
        for (int k = 0; k < 4; k++)
        {
            column[k] = Cubic(Row(j + k).Slice(i, 4), x - i);
        }

        return Cubic(column, y - j);

        // Lagrange's cubic through the values v at t = 0, 1, 2 and 3.
        static double Cubic(ReadOnlySpan<double> v, double t) =>
            (t * (t - 1) * ((v[3] * (t - 2) / 6) - (v[2] * (t - 3) / 2)))
            + ((t - 2) * (t - 3) * ((v[1] * t / 2) - (v[0] * (t - 1) / 6)));
    }
}
