namespace WettingReference.Shapes;

/// <summary>A level-set function on the nodes of a grid, positive in the liquid: a whole field, or a narrow band.</summary>
/// <remarks>
/// The paper's scheme needs a value at every node, and the corrected one only near the interface. Whatever serves both,
/// such as tracing the interface or testing its stability, is written against this. A node outside a band has no value
/// but only a phase, and reads as +∞ in the liquid and −∞ in the vapour. A node that has a value is called valid.
/// </remarks>
internal interface ILevelSet
{
    Grid Grid { get; }

    /// <summary>The value at a node. Only a valid node may be given a new one.</summary>
    double this[int node] { get; set; }

    /// <summary>The value at a node, by its indices along x, y and z.</summary>
    double At(int i, int j, int k);

    /// <summary>The value so many steps from a node along an axis. It is NaN outside the grid.</summary>
    double Along(Node node, int axis, int steps);

    /// <summary>The cells whose corners are all valid and lie on both sides of a level, by their lowest nodes, in order.</summary>
    List<int> CrossedCells(double level);

    /// <summary>The valid nodes whose indices lie between those of two corners.</summary>
    IEnumerable<int> ValidNodes(Node first, Node last);

    /// <summary>The values of the cube of nodes with this lowest corner and this many on a side, for interpolation.</summary>
    NodeCube Cube(Node corner, int width);

    ILevelSet Copy();

    /// <summary>φ ← φ + factor · other, where the other is of the same kind. A node stays valid only if it is so in both.</summary>
    void AddScaled(double factor, ILevelSet other);

    /// <summary>Replaces φ by the mean of itself and its mirror image in the middle of the wall.</summary>
    void Symmetrize();

    /// <summary>Whether no step has broken down into NaN, or into a value without bound.</summary>
    bool IsFinite();
}

/// <summary>The indices of a node along x, y and z. In the plane K is 0.</summary>
internal readonly record struct Node(int I, int J, int K)
{
    /// <summary>Its position, in cells.</summary>
    public Point3 InCells => new(I, J, K);

    /// <summary>The node so many steps along an axis: 0 for x, 1 for y, 2 for z.</summary>
    public Node Moved(int axis, int steps) =>
        new(I + (axis == 0 ? steps : 0), J + (axis == 1 ? steps : 0), K + (axis == 2 ? steps : 0));
}

/// <summary>Some nodes' values, of which [k, j, i] stands at k · LayerSize + j · Columns + i.</summary>
internal readonly ref struct NodeCube(Span<double> values, int columns, int layerSize)
{
    public Span<double> Values { get; } = values;

    public int Columns { get; } = columns;

    public int LayerSize { get; } = layerSize;

    /// <summary>The same values, counted from another corner.</summary>
    public NodeCube From(int i, int j, int k) => new(Values[((k * LayerSize) + (j * Columns) + i)..], Columns, LayerSize);
}
