namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The vertices of a mesh, with the edges that join them.</summary>
internal sealed class MeshGraph
{
    private readonly IReadOnlyList<Point3> places;

    // The corners of the triangles at each vertex, as a linked list of indices into the mesh's own list. It ends with −1.
    private readonly IReadOnlyList<int> corners;
    private readonly int[] firstCorner;
    private readonly int[] nextCorner;

    public MeshGraph(Mesh mesh)
    {
        places = mesh.Vertices;
        corners = mesh.Triangles;
        firstCorner = new int[places.Count];
        nextCorner = new int[corners.Count];
        Array.Fill(firstCorner, -1);
        for (int corner = 0; corner < corners.Count; corner++)
        {
            nextCorner[corner] = firstCorner[corners[corner]];
            firstCorner[corners[corner]] = corner;
        }
    }

    /// <summary>The vertices that can be reached from one without leaving a ball about it, by breadth-first search.</summary>
    public List<int> JoinedTo(int start, double within)
    {
        List<int> reached = [start];
        var isSeen = new bool[places.Count];
        isSeen[start] = true;
        for (int k = 0; k < reached.Count; k++)
        {
            for (int corner = firstCorner[reached[k]]; corner >= 0; corner = nextCorner[corner])
            {
                for (int other = 3 * (corner / 3), end = other + 3; other < end; other++)
                {
                    int vertex = corners[other];
                    if (!isSeen[vertex] && (places[vertex] - places[start]).Length < within)
                    {
                        reached.Add(vertex);
                    }

                    isSeen[vertex] = true;
                }
            }
        }

        return reached;
    }
}
