using System.Runtime.CompilerServices;
using WettingReference.Shapes;

namespace WettingReference.Problem.Solids.Sampled;

/// <summary>The solid of a <see cref="MeshSolid"/>: the points about which its surface has a winding number other than 0.</summary>
/// <remarks>So a mesh may be wound inside out, overlapping shells are united, and a shell wound against another is a cavity.</remarks>
internal sealed class MeshShape : SampledShape
{
    // A case asks for its solid many times, and the search trees of a large mesh take seconds to build.
    private static readonly ConditionalWeakTable<Mesh, MeshShape> Known = [];

    private readonly Lazy<BoxTree> surface;
    private readonly Lazy<MeshRays>[] rays;

    private MeshShape(Mesh mesh)
    {
        Mesh welded = MeshChecks.Welded([.. mesh.Triangles.Select(index => mesh.Vertices[index])]);
        Triangle[] triangles = [.. welded.Facets];
        Bounds = Extent.Around(welded.Vertices);
        surface = new(() => new BoxTree(triangles));

        // Faces nearer than this touch. It forgives the single precision of an STL file.
        double gap = 1e-6 * Bounds.Size.Length;
        rays = [.. Enumerable.Range(0, 3).Select(axis => new Lazy<MeshRays>(() => new MeshRays(triangles, axis, gap)))];
    }

    public override Extent Bounds { get; }

    public static MeshShape Of(Mesh mesh) => Known.GetValue(mesh, given => new MeshShape(given));

    /// <summary>The signed distance to the nearest triangle. Beside a face between two shells it is too small.</summary>
    public override double Depth(Point3 point)
    {
        bool isInside = rays[2].Value.Through(point).Count(crossing => crossing.At.Z < point.Z) % 2 == 1;
        return (isInside ? 1 : -1) * surface.Value.Nearest(point).Distance;
    }

    public override (bool[] Inside, List<SurfacePoint> Crossings) Sample(SolidLattice lattice)
    {
        Grid grid = lattice.Grid;
        var inside = new bool[grid.Nodes];
        var crossings = new List<SurfacePoint>();
        foreach (var (axis, stride) in grid.Strides.Index())
        {
            int last = grid.Cells[axis];
            for (int line = 0; line < grid.Nodes / (last + 1); line++)
            {
                int first = (line / stride * stride * (last + 1)) + (line % stride);
                List<SurfacePoint> met = rays[axis]
                    .Value.Through(lattice.PlaceOf(grid.IndicesOf(first)))
                    .ConvertAll(crossing => crossing with { At = lattice.IndicesOf(crossing.At) });

                // A face on or past a face of the box, half a cell beyond the last node, is no surface.
                const double Reach = 0.499;
                crossings.AddRange(
                    met.Where(crossing => crossing.At[axis] > -Reach && crossing.At[axis] < last + Reach)
                );
                for (int k = 0, passed = 0; axis == 2 && k <= last; k++)
                {
                    while (passed < met.Count && met[passed].At.Z < k)
                    {
                        passed++;
                    }

                    inside[first + (k * stride)] = passed % 2 == 1;
                }
            }
        }

        return (inside, crossings);
    }
}
