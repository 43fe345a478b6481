using WettingReference.Shapes;

namespace WettingReference;

/// <summary>
/// A grid of square or cubic cells. Node [j, i] lies at (i h, j h), and in 3D node [k, j, i] at (i h, j h, k h).
/// N cells give N + 1 nodes. The first index is always the height.
/// </summary>
/// <remarks>
/// All three stages of a step work on this one grid: heat step, redistancing and volume correction. Its lowest layer
/// of nodes lies on the wall.
/// </remarks>
public sealed record Grid
{
    /// <summary>The most cells that a whole field may span: those of 4096², or of 256³.</summary>
    internal const int MaxCells = 4096 * 4096;

    // A narrow band may lie in a larger grid. It keeps one entry for each block, and numbers nodes by 32-bit integers.
    private const int MostCellsRoundAPlaneBand = 16384 * 16384;
    private const int MostCellsRoundA3DBand = 1024 * 1024 * 1024;

    // The cubic that locates the interface needs four nodes on each grid line.
    private const int MinCellsOnASide = 4;

    /// <summary>Creates a planar or an axisymmetric grid.</summary>
    /// <exception cref="InputException">A side has under 4 cells, or there are over 4096².</exception>
    public Grid(int cellsX, int cellsY, double spacing, Geometry geometry = Geometry.Planar)
        : this([cellsX, cellsY], spacing, geometry) => RequireRoomForAField();

    /// <summary>Creates a 3D grid.</summary>
    /// <exception cref="InputException">A side has under 4 cells, or there are over 4096².</exception>
    public Grid(int cellsX, int cellsY, int cellsZ, double spacing)
        : this([cellsX, cellsY, cellsZ], spacing, Geometry.ThreeD) => RequireRoomForAField();

    internal Grid(int[] cells, double spacing, Geometry geometry)
    {
        InputException.Unless(
            cells.Length == (geometry == Geometry.ThreeD ? 3 : 2),
            $"The grid or array has {cells.Length} axes; a 3D one needs three, and any other two."
        );
        CheckSize([.. cells.Select(count => (double)count)]);
        InputException.UnlessPositive(spacing, "The grid's spacing");
        CellsX = cells[0];
        CellsY = cells[1];
        CellsZ = cells.Length == 3 ? cells[2] : 0;
        Spacing = spacing;
        Geometry = geometry;
    }

    /// <summary>The number of cells along x.</summary>
    public int CellsX { get; }

    /// <summary>The number of cells along y, which is the height unless the grid is 3D.</summary>
    public int CellsY { get; }

    /// <summary>The number of cells along z, the height of a 3D grid. It is 0 for any other.</summary>
    public int CellsZ { get; }

    /// <summary>The side h of a cell.</summary>
    public double Spacing { get; }

    /// <summary>What the grid stands for.</summary>
    public Geometry Geometry { get; }

    /// <summary>The number of nodes, and so of the values in a field.</summary>
    public int Nodes => Columns * Rows;

    internal bool Is3D => Geometry == Geometry.ThreeD;

    /// <summary>The cells along each axis, x first.</summary>
    internal int[] Cells => Is3D ? [CellsX, CellsY, CellsZ] : [CellsX, CellsY];

    /// <summary>Why no whole field fits on this grid, or null if one does.</summary>
    internal string? WhyNoWholeField =>
        (long)CellsX * CellsY * Math.Max(1, CellsZ) <= MaxCells
            ? null
            : $"A grid of {string.Join(" by ", Cells)} cells is past the limit of {MaxCells} cells (4096², or 256³) for a whole field.";

    internal int Columns => CellsX + 1;

    /// <summary>The number of grid lines along x.</summary>
    internal int Rows => (CellsY + 1) * (CellsZ + 1);

    /// <summary>The index of the top layer. A layer holds the nodes at one height: a row, or in 3D a plane.</summary>
    internal int Top => Is3D ? CellsZ : CellsY;

    internal int LayerSize => Is3D ? Columns * (CellsY + 1) : Columns;

    internal double Width => CellsX * Spacing;

    internal double Height => Top * Spacing;

    /// <summary>The plane grid of one layer of a 3D grid.</summary>
    internal Grid Slice => new(CellsX, CellsY, Spacing);

    /// <summary>The grid whose nodes hold an array of this shape, which has the height first.</summary>
    internal static Grid OfArray(IReadOnlyList<int> shape, double spacing, Geometry geometry) =>
        new([.. shape.Reverse().Select(length => length - 1)], spacing, geometry);

    /// <summary>The measure of a unit of x at <paramref name="x"/>: 2πx about an axis, and otherwise 1.</summary>
    internal double Girth(double x) => Geometry == Geometry.Axisymmetric ? 2 * Math.PI * x : 1;

    /// <summary>The integral of <see cref="Girth"/> from 0 to <paramref name="x"/>.</summary>
    internal double Swept(double x) => Geometry == Geometry.Axisymmetric ? Math.PI * x * x : x;

    /// <summary>A node's indices, from its place in a field's values.</summary>
    internal Node NodeAt(int node)
    {
        var (row, i) = Math.DivRem(node, Columns);
        var (k, j) = Math.DivRem(row, CellsY + 1);
        return new Node(i, j, k);
    }

    /// <summary>A node's place in a field's values.</summary>
    internal int IndexOf(Node node) => (((node.K * (CellsY + 1)) + node.J) * Columns) + node.I;

    /// <summary>Whether a node is one of the grid's. As an unsigned number, a negative index is a huge one.</summary>
    internal bool Holds(Node node) => (uint)node.I <= CellsX && (uint)node.J <= CellsY && (uint)node.K <= CellsZ;

    /// <summary>The node of the grid that is nearest to some indices.</summary>
    internal Node Within(Node node) =>
        new(Math.Clamp(node.I, 0, CellsX), Math.Clamp(node.J, 0, CellsY), Math.Clamp(node.K, 0, CellsZ));

    /// <summary>The node that is nearest to a place, which may lie outside the grid.</summary>
    internal Node NodeNearest(Point3 place)
    {
        var (x, y, z) = 1 / Spacing * place;
        return Within(new Node((int)(x + 0.5), (int)(y + 0.5), (int)(z + 0.5)));
    }

    /// <summary>A node's indices [k, j, i], as a point in units of cells.</summary>
    internal Point3 IndicesOf(int node) => NodeAt(node).InCells;

    /// <summary>A node's position. In the plane it is (x, height, 0).</summary>
    internal Point3 PlaceOf(int node) => Spacing * IndicesOf(node);

    /// <summary>The step in a node's index along each axis, x first.</summary>
    internal int[] Strides => Is3D ? [1, Columns, LayerSize] : [1, Columns];

    /// <summary>A vector of the plane, (x, height), as the fields of this grid have it.</summary>
    internal Point3 Upright(Point vector) => Is3D ? new Point3(vector.X, 0, vector.Y) : vector.InSpace;

    /// <summary>A vector as a case or a result has it: two numbers, or in 3D three, with the height last.</summary>
    internal double[] Listed(Point3 vector) => Is3D ? [vector.X, vector.Y, vector.Z] : [vector.X, vector.Y];

    /// <summary>Refuses to go on if no whole field fits on this grid.</summary>
    internal void RequireRoomForAField(string remedy = "Lower domain.cells.")
    {
        if (WhyNoWholeField is string why)
        {
            throw new InputException($"{why} {remedy}");
        }
    }

    internal static void CheckSize(double[] cells)
    {
        if (!cells.All(count => count >= MinCellsOnASide))
        {
            throw InputException.Because(
                $"A grid of {Shape()} cells is too small: each side needs at least {MinCellsOnASide}. Raise domain.cells."
            );
        }

        int most = cells.Length == 3 ? MostCellsRoundA3DBand : MostCellsRoundAPlaneBand;
        if (cells.Aggregate((product, count) => product * count) > most)
        {
            throw InputException.Because(
                $"A grid of {Shape()} cells is past the limit of 16384² or 1024³ cells for the corrected scheme, and of 4096² or 256³ for any other. Lower domain.cells."
            );
        }

        string Shape() => string.Join(" by ", cells.Select(count => Invariant($"{count}")));
    }
}
