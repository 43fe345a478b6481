namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The vertices of a mesh, with the edges that join them.</summary>
internal sealed class MeshGraph
{
    private readonly Point3[] places;

    // The neighbours of vertex v stand from starts[v] up to starts[v + 1], as in compressed sparse row storage.
    private readonly int[] starts;
    private readonly int[] neighbours;

    public MeshGraph(Mesh mesh)
    {
        places = [.. mesh.Vertices];
        int[] corners = [.. mesh.Triangles];

        // Each corner of a triangle lists the other two, so a neighbour is listed once for each triangle on that edge.
        starts = new int[places.Length + 1];
        Array.ForEach(corners, vertex => starts[vertex + 1] += 2);
        for (int vertex = 0; vertex < places.Length; vertex++)
        {
            starts[vertex + 1] += starts[vertex];
        }

        neighbours = new int[2 * corners.Length];
        int[] next = [.. starts];
        for (int corner = 0; corner < corners.Length; corner++)
        {
            int first = corner - (corner % 3);
            neighbours[next[corners[corner]]++] = corners[first + ((corner + 1) % 3)];
            neighbours[next[corners[corner]]++] = corners[first + ((corner + 2) % 3)];
        }
    }

    /// <summary>The vertices that can be reached from one without leaving a ball about it, by breadth-first search.</summary>
    /// <param name="start">The vertex.</param>
    /// <param name="within">The ball's radius.</param>
    /// <param name="search">A number above 0 that no other search with the same marks has.</param>
    /// <param name="marks">For each vertex, the last search that saw it. So they need never be cleared.</param>
    public List<int> JoinedTo(int start, double within, int search, int[] marks)
    {
        List<int> reached = [start];
        marks[start] = search;
        for (int k = 0; k < reached.Count; k++)
        {
            foreach (int vertex in neighbours.AsSpan(starts[reached[k]]..starts[reached[k] + 1]))
            {
                if (marks[vertex] != search && (places[vertex] - places[start]).Length < within)
                {
                    reached.Add(vertex);
                }

                marks[vertex] = search;
            }
        }

        return reached;
    }
}
