using WettingReference.Shapes;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Distance;

/// <summary>The nodes at the ends of crossed edges, with their feet. In 3D, step 2 spreads out from them.</summary>
/// <remarks>
/// Each looks for its foot from its nearest crossing, and where the field is too rough for that, settles for the
/// crossing's tangent plane.
/// </remarks>
internal sealed class Seeds
{
    /// <param name="field">The field that was traced.</param>
    /// <param name="crossings">Its crossings, which are the first vertices of the mesh.</param>
    /// <param name="mesh">Its surface.</param>
    /// <param name="normalAt">The outward normal at a vertex.</param>
    /// <param name="workers">They share the search for the feet.</param>
    /// <param name="nearest">It is given each seed node's index, and −1 elsewhere.</param>
    public Seeds(
        ILevelSet field,
        Crossing[] crossings,
        Mesh mesh,
        Func<int, Point3> normalAt,
        Workers workers,
        int[] nearest
    )
    {
        Array.Fill(nearest, -1);
        var found = new List<(int Node, int Vertex, double Distance)>();
        foreach (var (vertex, crossing) in crossings.Index())
        {
            Offer(crossing.First, vertex, crossing.Fraction);
            Offer(crossing.Second, vertex, 1 - crossing.Fraction);
        }

        Grid grid = field.Grid;
        Nodes = [.. found.Select(seed => grid.IndicesOf(seed.Node))];
        Vertices = [.. found.Select(seed => seed.Vertex)];
        Feet = new Foot[found.Count];
        workers.For(found.Count, (_, from, to) =>
        {
            for (int seed = from; seed < to; seed++)
            {
                Point3 crossing = 1 / grid.Spacing * mesh.Vertices[Vertices[seed]];
                var rough = new Foot(crossing, -1 * normalAt(Vertices[seed]), 0);
                Feet[seed] = Foot.Find(field, Nodes[seed], rough)
                    ?? rough with
                    {
                        Curvature = Jet.Cubic(field, crossing).Curvature(),
                    };
            }
        });

        void Offer(int node, int vertex, double distance)
        {
            if (nearest[node] < 0)
            {
                nearest[node] = found.Count;
                found.Add((node, vertex, distance));
            }
            else if (distance < found[nearest[node]].Distance)
            {
                found[nearest[node]] = (node, vertex, distance);
            }
        }
    }

    /// <summary>Their positions, in cells.</summary>
    public Point3[] Nodes { get; }

    /// <summary>The vertex that is nearest to each.</summary>
    public int[] Vertices { get; }

    public Foot[] Feet { get; }
}
