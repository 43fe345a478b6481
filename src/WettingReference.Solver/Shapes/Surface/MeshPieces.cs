namespace WettingReference.Shapes.Surface;

/// <summary>The connected components of a surface of triangles.</summary>
internal static class MeshPieces
{
    /// <summary>For each vertex, the index of its component. Components are numbered as their first vertices come.</summary>
    public static int[] Of(Mesh surface)
    {
        // The corners of a triangle belong to one component.
        var joined = new DisjointSets(surface.Vertices.Count);
        for (int t = 0; t < surface.Triangles.Count; t += 3)
        {
            joined.Join(surface.Triangles[t + 1], surface.Triangles[t]);
            joined.Join(surface.Triangles[t + 2], surface.Triangles[t]);
        }

        return joined.Labels();
    }

    /// <summary>The bounding box of each component.</summary>
    public static List<Interval[]> Boxes(Mesh surface, int[] pieceOfVertex)
    {
        var pieces = Enumerable.Range(0, pieceOfVertex.Length).GroupBy(vertex => pieceOfVertex[vertex]);
        return [.. pieces.Select(piece => Interval.Box([.. piece.Select(vertex => surface.Vertices[vertex])]))];
    }
}
