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

    private readonly ILevelSet field;
    private readonly Grid grid;
    private readonly double level;
    private readonly bool quintic;
    private readonly Dictionary<long, int> vertexOnEdge;

    /// <param name="field">The field.</param>
    /// <param name="level">Its value on the surface.</param>
    /// <param name="quintic">Whether to place the crossings by six nodes, and not four.</param>
    public SurfaceTracer(ILevelSet field, double level, bool quintic = false)
    {
        this.quintic = quintic;
        this.field = field;
        this.level = level;
        grid = field.Grid;

        // A surface has about one vertex and two triangles for each cell that it crosses.
        List<int> cells = field.CrossedCells(level);
        int room = cells.Count * 5 / 4;
        (vertexOnEdge, Crossings, Vertices, Normals, Triangles) = (new(room), new(room), new(room), new(room), new(6 * room));
        cells.ForEach(cell => TraceCell(grid.NodeAt(cell)));
    }

    public List<Crossing> Crossings { get; }

    public List<Point3> Vertices { get; }

    /// <summary>The outward unit normal at each vertex, to second order.</summary>
    public List<Point3> Normals { get; }

    public List<int> Triangles { get; }

    private void TraceCell(Node origin)
    {
        Span<double> corner = stackalloc double[8];
        for (int c = 0; c < 8; c++)
        {
            var (i, j, k) = NodeAt(origin, c);
            corner[c] = field.At(i, j, k) - level;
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

    private void FillLoop(Node origin, int edge, Span<int> next)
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
                Triangles.Add(hub);
                Triangles.Add(vertex);
                Triangles.Add(previous);
            }

            previous = vertex;

            // Strike this edge off, so that the loop is filled only once.
            int following = next[edge];
            next[edge] = -1;
            edge = following;
        }
    }

    private static Node NodeAt(Node origin, int corner) =>
        new(origin.I + (corner & 1), origin.J + ((corner >> 1) & 1), origin.K + (corner >> 2));

    private int VertexOn(Node node, int axis)
    {
        long edge = (3L * grid.IndexOf(node)) + axis;
        if (vertexOnEdge.TryGetValue(edge, out int vertex))
        {
            return vertex;
        }

        Point3 along = Point3.Along(axis);
        Point3 first = Gradient(node);
        Point3 second = Gradient(node.Moved(axis, 1));
        double across = (0.5 * (first + second)).Cross(along).Length;
        var crossing = Crossing.Locate(field, level, node, axis, across, quintic);
        Crossings.Add(crossing);
        Vertices.Add(grid.Spacing * (node.InCells + (crossing.Fraction * along)));
        Normals.Add((-1 * (first + (crossing.Fraction * (second - first)))).Unit());
        return vertexOnEdge[edge] = Vertices.Count - 1;
    }

    private Point3 Gradient(Node node) => new(Slope(node, 0), Slope(node, 1), Slope(node, 2));

    // Second-order differences: central, and one-sided at the edge of the grid or of a band.
    private double Slope(Node node, int axis)
    {
        double At(int steps) => field.Along(node, axis, steps);
        double ahead = At(1);
        double central = (ahead - At(-1)) / 2;
        if (double.IsFinite(central))
        {
            return central;
        }

        // The node is the corner of a cell that is valid, so it has at least one valid neighbour.
        int inward = double.IsFinite(ahead) ? 1 : -1;
        double oneSided = ((4 * At(inward)) - (3 * At(0)) - At(2 * inward)) / 2;
        return inward * (double.IsFinite(oneSided) ? oneSided : At(inward) - At(0));
    }
}
