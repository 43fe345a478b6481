using System.Runtime.InteropServices;

namespace WettingReference.Problem.Solids.Sampled;

/// <summary>Refuses a mesh that does not bound a solid.</summary>
internal static class MeshChecks
{
    // A stored case holds the mesh, and its search trees take some 500 bytes for each triangle.
    public const int MostTriangles = 1_000_000;

    public static void Validate(Mesh mesh, string name)
    {
        var (vertices, corners) = mesh;
        InputException.Unless(
            corners.Count % 3 == 0 && corners.Count / 3 is >= 4 and <= MostTriangles,
            $"The mesh of the {name} has {corners.Count / 3.0:G7} triangles; give from 4 to {MostTriangles}, with three indices for each."
        );
        InputException.Unless(
            corners.All(index => index >= 0 && index < vertices.Count),
            $"The triangles of the {name} name vertices from {corners.Min()} to {corners.Max()}, but there are {vertices.Count}. Count them from 0."
        );
        InputException.Unless(
            vertices.All(vertex => double.IsFinite(vertex.Length)),
            $"The mesh of the {name} holds a vertex that is not finite. Remove it."
        );
        RequireClosed(Welded([.. corners.Select(index => vertices[index])]), name);
        Point3 size = MeshShape.Of(mesh).Bounds.Size;
        InputException.Unless(
            size.X * size.Y * size.Z > 0,
            $"The mesh of the {name} is flat, and encloses nothing. Give the closed surface of a solid."
        );
    }

    /// <summary>Triangles that each list their own three corners, as an STL file does, with corners at one place made one.</summary>
    public static Mesh Welded(List<Point3> corners)
    {
        // Exporters leave the two sides of a seam a rounding error apart, as with sin 2π and sin 0. A corner joins any
        // vertex in its own cube of this size, which is far below single precision.
        double cube = corners.Count == 0 ? 1 : Math.Max(1e-10 * Extent.Around(corners).Size.Length, double.Epsilon);
        var indexAt = new Dictionary<Point3, int>();
        var vertices = new List<Point3>();
        var triangles = new List<int>();
        foreach (Point3 corner in corners)
        {
            var key = new Point3(Math.Round(corner.X / cube), Math.Round(corner.Y / cube), Math.Round(corner.Z / cube));
            if (indexAt.TryAdd(key, vertices.Count))
            {
                vertices.Add(corner);
            }

            triangles.Add(indexAt[key]);
        }

        return new Mesh(vertices, triangles);
    }

    // On a closed surface, each edge is run through as often one way as the other.
    private static void RequireClosed(Mesh mesh, string name)
    {
        var surplus = new Dictionary<(int Low, int High), int>();
        for (int corner = 0; corner < mesh.Triangles.Count; corner++)
        {
            int from = mesh.Triangles[corner];
            int to = mesh.Triangles[corner % 3 == 2 ? corner - 2 : corner + 1];
            var edge = (Math.Min(from, to), Math.Max(from, to));
            CollectionsMarshal.GetValueRefOrAddDefault(surplus, edge, out _) += Math.Sign(to - from);
        }

        string Place((int Low, int High) edge)
        {
            var (x, y, z) = 0.5 * (mesh.Vertices[edge.Low] + mesh.Vertices[edge.High]);
            return Invariant($"({x:G4}, {y:G4}, {z:G4})");
        }

        var open = surplus.Where(edge => edge.Value % 2 != 0).ToList();
        if (open.Count > 0)
        {
            throw InputException.Because(
                $"The mesh of the {name} is not closed: it has {open.Count} open edges, one of them at {Place(open[0].Key)}. Fill its holes, and merge vertices that nearly coincide."
            );
        }

        var opposed = surplus.Where(edge => edge.Value != 0).ToList();
        if (opposed.Count > 0)
        {
            throw InputException.Because(
                $"The triangles of the {name} are not all wound the same way: they disagree across {opposed.Count} edges, one of them at {Place(opposed[0].Key)}. Make the mesh's normals consistent."
            );
        }
    }
}
