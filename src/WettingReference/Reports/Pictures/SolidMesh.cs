using WettingReference.Problem.Solids;
using WettingReference.Shapes.Surface;

namespace WettingReference.Reports.Pictures;

/// <summary>The surface of a 3D case's solids as triangles, for pictures. Its cost does not depend on the case's grid.</summary>
internal static class SolidMesh
{
    // The lattice has at most about this many nodes, and this many cells along a side.
    private const double MostNodes = 80 * 80 * 80;
    private const double MostCellsOnASide = 160;

    // Half of them face the eye, and each of those takes some 90 bytes of SVG.
    private const int MostTriangles = 16_000;

    public static Mesh Of(Case problem)
    {
        Domain domain = problem.Domain;
        Extent box = Extent.Of(domain);
        List<SmoothSolid> copies = [.. problem.Solids.SelectMany(solid => solid.AsGiven(domain))];
        if (copies.Count == 0)
        {
            return new Mesh([], []);
        }

        // Where the box's sides cut a solid it is closed off. One that reaches the top stays open, as a tube does,
        // since its near side would hide the liquid.
        var isTall = copies.ToLookup(copy => copy.Max.Z >= box.Max.Z);
        var tall = new SolidCopies(isTall[true]);
        var low = new SolidCopies(isTall[false]);
        double Depth(Point3 at)
        {
            double withinSides = Math.Min(Math.Min(at.X, box.Max.X - at.X), Math.Min(at.Y, box.Max.Y - at.Y));
            return tall.Depth(at, known: Math.Min(withinSides, low.Depth(at, known: -box.Size.Length)));
        }

        Extent region = Extent.Around([
            .. copies.SelectMany(copy => new[] { box.Clamp(copy.Min), box.Clamp(copy.Max) }),
        ]);
        var (x, y, z) = region.Size;
        double spacing = Math.Max(Math.Cbrt(x * y * z / MostNodes), Math.Max(x, Math.Max(y, z)) / MostCellsOnASide);
        spacing = Math.Max(spacing, Extent.Tolerance(domain));
        Mesh mesh = Traced(Depth, region, spacing);
        while (mesh.Triangles.Count > 3 * MostTriangles)
        {
            // The count goes as the inverse square of the spacing. A twentieth more saves a third attempt.
            spacing *= 1.05 * Math.Sqrt(mesh.Triangles.Count / (3.0 * MostTriangles));
            mesh = Traced(Depth, region, spacing);
        }

        return mesh with
        {
            Vertices = [.. mesh.Vertices.Select(box.Clamp)],
        };
    }

    // The lattice starts on the region's floor, and reaches a little past its other faces.
    private static Mesh Traced(Func<Point3, double> depth, Extent region, double spacing)
    {
        int Cells(int axis) => Math.Max(4, (int)Math.Ceiling(region.Size[axis] / spacing) + 1);
        var grid = new Grid(Cells(0), Cells(1), Cells(2), spacing);
        Point3 origin = region.Middle - (spacing / 2 * new Point3(grid.CellsX, grid.CellsY, grid.CellsZ));
        origin = origin with { Z = Math.Max(origin.Z, spacing / 100) };

        // A depth changes by at most the distance moved. So while the last one less that distance keeps three cells
        // from 0, it will do for the next node too.
        var field = new Field(grid);
        for (int node = 0; node < grid.Nodes; node++)
        {
            double before = node % grid.Columns == 0 ? 0 : field.Values[node - 1];
            field.Values[node] =
                Math.Abs(before) > 4 * spacing
                    ? before - Math.CopySign(spacing, before)
                    : depth(origin + grid.PlaceOf(node));
        }

        var traced = new SurfaceTracer(field, level: 0);
        return new Mesh(traced.Vertices.ConvertAll(vertex => origin + vertex), traced.Triangles);
    }
}
