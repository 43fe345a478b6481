using WettingReference.Shapes.Plane;

namespace WettingReference.Shapes.Surface;

/// <summary>Triangulates a level surface of a 3D field (marching cubes, without a table of cases).</summary>
/// <remarks>
/// It is the first half of redistancing in 3D: it finds the surface to which distances are then measured.
///
/// On each face of a cell the crossings are joined as in the plane. The joins close up into loops round the cell, and
/// each loop is filled with a fan of triangles. Neighbours agree on their common face, so the surface has no holes.
/// </remarks>
internal sealed class SurfaceTracer
{
    // Corner c of a cell is at (c & 1, c >> 1 & 1, c >> 2). Each face lists its corners anticlockwise from outside.
    private static readonly int[][] Faces =
    [
        [0, 2, 3, 1],
        [4, 5, 7, 6],
        [0, 1, 5, 4],
        [2, 6, 7, 3],
        [0, 4, 6, 2],
        [1, 3, 7, 5],
    ];

    private readonly Field field;
    private readonly Grid grid;
    private readonly double level;
    private readonly bool quintic;
    private readonly int[] strides;
    private readonly int[] cells;
    private readonly Dictionary<int, int> vertexOnEdge = [];

    /// <param name="field">The field.</param>
    /// <param name="level">Its value on the surface.</param>
    /// <param name="quintic">Whether to place the crossings by six nodes, and not four.</param>
    public SurfaceTracer(Field field, double level, bool quintic = false)
    {
        this.quintic = quintic;
        this.field = field;
        this.level = level;
        grid = field.Grid;
        strides = [1, grid.Columns, grid.LayerSize];
        cells = grid.Cells;

        // Only cells that touch liquid are looked at: those between each row's first and last liquid node.
        var spans = new (int From, int To)[grid.Rows];
        for (int row = 0; row < spans.Length; row++)
        {
            spans[row] = LiquidSpan(field.Row(row));
        }

        for (int k = 0; k < grid.CellsZ; k++)
        {
            for (int j = 0; j < grid.CellsY; j++)
            {
                // Four grid lines bound this row of cells.
                int row = (k * (grid.CellsY + 1)) + j;
                var a = spans[row];
                var b = spans[row + 1];
                var c = spans[row + grid.CellsY + 1];
                var d = spans[row + grid.CellsY + 2];
                int from = Math.Min(Math.Min(a.From, b.From), Math.Min(c.From, d.From));
                int to = Math.Max(Math.Max(a.To, b.To), Math.Max(c.To, d.To));
                for (int i = Math.Max(0, from - 1); i < Math.Min(to, grid.CellsX); i++)
                {
                    TraceCell((row * grid.Columns) + i);
                }
            }
        }
    }

    public List<Crossing> Crossings { get; } = [];

    public List<Point3> Vertices { get; } = [];

    /// <summary>The outward unit normal at each vertex, to second order.</summary>
    public List<Point3> Normals { get; } = [];

    public List<int> Triangles { get; } = [];

    private (int From, int To) LiquidSpan(Span<double> row)
    {
        int from = row.Length;
        int to = 0;
        int start = 0;
        while (start < row.Length)
        {
            int end = VectorLoops.NextChangeOfSide(row, level, start);
            if (row[start] > level)
            {
                from = Math.Min(from, start);
                to = end;
            }

            start = end;
        }

        return (from, to);
    }

    private void TraceCell(int origin)
    {
        Span<double> corner = stackalloc double[8];
        int liquid = 0;
        for (int c = 0; c < 8; c++)
        {
            corner[c] = field.Values[NodeAt(origin, c)] - level;
            liquid += corner[c] > 0 ? 1 : 0;
        }

        if (liquid is 0 or 8)
        {
            return;
        }

        // An edge is named 3 · (its lower corner) + its axis. Each crossed edge is entered on exactly one face.
        Span<int> next = stackalloc int[24];
        next.Fill(-1);
        foreach (int[] face in Faces)
        {
            for (int side = 0; side < 4; side++)
            {
                if (corner[face[side]] > 0 && !(corner[face[(side + 1) & 3]] > 0))
                {
                    int exit =
                        side
                        + ContourTracer.SidesToExit(
                            corner[face[side]],
                            corner[face[(side + 1) & 3]],
                            corner[face[(side + 2) & 3]],
                            corner[face[(side + 3) & 3]]
                        );
                    next[Edge(face, side)] = Edge(face, exit);
                }
            }
        }

        for (int start = 0; start < next.Length; start++)
        {
            if (next[start] >= 0)
            {
                FillLoop(origin, start, next);
            }
        }

        // The two corners differ in one bit, which tells the axis. The lower corner has that bit clear.
        static int Edge(int[] face, int side) =>
            (3 * (face[side & 3] & face[(side + 1) & 3])) + ((face[side & 3] ^ face[(side + 1) & 3]) >> 1);
    }

    private void FillLoop(int origin, int edge, Span<int> next)
    {
        int hub = 0;
        int previous = 0;
        for (int count = 0; next[edge] >= 0; count++)
        {
            int vertex = VertexOn(NodeAt(origin, edge / 3), axis: edge % 3);
            if (count == 0)
            {
                hub = vertex;
            }
            else if (count >= 2)
            {
                // The loop runs clockwise as seen from the vapour.
                Triangles.AddRange([hub, vertex, previous]);
            }

            previous = vertex;

            // Strike this edge off, so that the loop is filled only once.
            int following = next[edge];
            next[edge] = -1;
            edge = following;
        }
    }

    private int NodeAt(int origin, int corner) =>
        origin + (corner & 1) + (((corner >> 1) & 1) * strides[1]) + ((corner >> 2) * strides[2]);

    private int VertexOn(int node, int axis)
    {
        if (vertexOnEdge.TryAdd((3 * node) + axis, Vertices.Count))
        {
            Point3 at = grid.IndicesOf(node);
            Point3 along = Point3.Along(axis);
            Point3 first = Gradient(node, at);
            Point3 second = Gradient(node + strides[axis], at + along);
            double across = (0.5 * (first + second)).Cross(along).Length;
            var crossing = Crossing.Locate(
                field.Values,
                level,
                node,
                strides[axis],
                (int)at[axis],
                cells[axis],
                across,
                quintic
            );
            Crossings.Add(crossing);
            Vertices.Add(grid.Spacing * (at + (crossing.Fraction * along)));
            Normals.Add((-1 * (first + (crossing.Fraction * (second - first)))).Unit());
            return Vertices.Count - 1;
        }

        return vertexOnEdge[(3 * node) + axis];
    }

    private Point3 Gradient(int node, Point3 at) =>
        new(Slope(node, 0, (int)at.X), Slope(node, 1, (int)at.Y), Slope(node, 2, (int)at.Z));

    // Second-order differences: central, and one-sided on the boundary.
    private double Slope(int node, int axis, int position)
    {
        var v = field.Values;
        int stride = strides[axis];
        if (position > 0 && position < cells[axis])
        {
            return (v[node + stride] - v[node - stride]) / 2;
        }

        int inward = position == 0 ? 1 : -1;
        return inward * ((4 * v[node + (inward * stride)]) - (3 * v[node]) - v[node + (2 * inward * stride)]) / 2;
    }
}
