using WettingReference.Shapes;

namespace WettingReference.Scene.Fitting;

/// <summary>A point of an interface or of a solid's surface.</summary>
/// <param name="At">The point.</param>
/// <param name="Inward">
/// A vector of half a cell that leads into the enclosed phase or the solid, though not always along the normal. In a
/// segmented image the point is the midpoint of a grid edge, and this leads to the edge's inner node.
/// </param>
internal readonly record struct SurfaceSample(Point3 At, Point3 Inward)
{
    /// <summary>Samples from bare points. Each normal is the direction in which the nearest points spread least.</summary>
    /// <param name="points">The points.</param>
    /// <param name="axes">Two or three.</param>
    /// <param name="spacing">The distance between neighbours.</param>
    /// <param name="inside">For a point, any direction that leads to the inner side.</param>
    public static SurfaceSample[] Oriented(Point3[] points, int axes, double spacing, Func<Point3, Point3> inside)
    {
        var tree = new PointTree(points);
        return Array.ConvertAll(points, point =>
        {
            Point3[] near = Array.ConvertAll(tree.Nearest(point, 4 * axes), other => points[other.Index]);
            Point3 normal = Basis.PrincipalAxes(near, axes)[0];
            return new SurfaceSample(point, Math.CopySign(spacing / 2, normal.Dot(inside(point))) * normal);
        });
    }
}
