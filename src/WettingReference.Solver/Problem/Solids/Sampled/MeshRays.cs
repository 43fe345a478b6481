using WettingReference.Shapes;

namespace WettingReference.Problem.Solids.Sampled;

/// <summary>Finds where lines along one axis enter and leave the solid that a closed mesh bounds.</summary>
/// <remarks>
/// The winding number changes by ±1 at each triangle. A line through an edge or a vertex must count exactly one of
/// the triangles there. So the tests are exact, and a tie is broken as if the line were moved by (ε, ε²): the
/// "simulation of simplicity" of Edelsbrunner and Mücke.
/// </remarks>
internal sealed class MeshRays
{
    private readonly Triangle[] triangles;
    private readonly int axis;
    private readonly double gap;
    private readonly BoxHierarchy shadows;

    /// <param name="triangles">The mesh.</param>
    /// <param name="axis">The direction of the lines.</param>
    /// <param name="gap">Two shells that are nearer than this touch.</param>
    public MeshRays(Triangle[] triangles, int axis, double gap)
    {
        this.triangles = triangles;
        this.axis = axis;
        this.gap = gap;
        PlaneBox At(Point3 corner) => new(Shadow(corner), Shadow(corner));
        shadows = new BoxHierarchy(Array.ConvertAll(triangles, each => At(each.A).With(At(each.B)).With(At(each.C))));
    }

    /// <summary>Where the line through a point enters the solid and leaves it, by turns, in the order of the axis.</summary>
    public List<SurfacePoint> Through(Point3 point)
    {
        var hits = new List<(double Along, int Sense, int Triangle)>();
        Point line = Shadow(point);
        shadows.Search(line, 0, index =>
        {
            var (a, b, c) = triangles[index];
            Point p = Shadow(a) - line;
            Point q = Shadow(b) - line;
            Point r = Shadow(c) - line;
            int sense = Orientation(p, q);
            if (sense != 0 && sense == Orientation(q, r) && sense == Orientation(r, p))
            {
                // The areas that the line cuts the shadow into are its barycentric coordinates.
                var areas = new Point3(Math.Abs(Cross(q, r)), Math.Abs(Cross(r, p)), Math.Abs(Cross(p, q)));
                double along = areas.Dot(new Point3(a[axis], b[axis], c[axis])) / (areas.X + areas.Y + areas.Z);
                hits.Add((along, sense, index));
            }

            return 0;
        });
        hits.Sort();

        var crossings = new List<SurfacePoint>();
        int winding = 0;
        foreach (var (index, hit) in hits.Index())
        {
            winding += hit.Sense;
            bool touchesNext = index + 1 < hits.Count && hits[index + 1].Along - hit.Along < gap;
            bool wasInside = crossings.Count % 2 == 1;
            if (!touchesNext && wasInside != (winding != 0))
            {
                crossings.Add(new SurfacePoint(point.With(axis, hit.Along), triangles[hit.Triangle].VectorArea.Unit()));
            }
        }

        return crossings;
    }

    // The side of the edge from a to b on which the origin lies. Moving the origin by (ε, ε²) adds
    // ε (a.y − b.y) + ε² (b.x − a.x) to a × b.
    private static int Orientation(Point a, Point b)
    {
        double cross = Cross(a, b);
        if (cross != 0)
        {
            return Math.Sign(cross);
        }

        return Math.Sign(a.Y != b.Y ? a.Y - b.Y : b.X - a.X);
    }

    // a × b with the right sign. If the two products round alike, their rounding errors decide.
    private static double Cross(Point a, Point b)
    {
        double first = a.X * b.Y;
        double second = a.Y * b.X;
        return first != second
            ? first - second
            : Math.FusedMultiplyAdd(a.X, b.Y, -first) - Math.FusedMultiplyAdd(a.Y, b.X, -second);
    }

    private Point Shadow(Point3 point) => new(point[(axis + 1) % 3], point[(axis + 2) % 3]);
}
