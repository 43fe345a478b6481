using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Outlines;

/// <summary>An outline or a solid is often closed along the wall, and a profile along the axis. Those parts are no interface.</summary>
internal static class Closures
{
    /// <summary>Takes them out of one drop's elements, which are in the wall's coordinates.</summary>
    public static void Remove(List<Triangle> elements, Geometry geometry, double spacing)
    {
        int up = geometry == Geometry.ThreeD ? 2 : 1;
        double tolerance = 1e-6 * Interval.Box(OutlinePieces.Probes(elements)).Max(range => range.Length);
        if (geometry == Geometry.Axisymmetric)
        {
            RemoveInPlane(elements, across: 0, tolerance, keepsRim: false);
        }

        RemoveInPlane(elements, across: up, tolerance, keepsRim: up == 2);
        if (geometry == Geometry.Axisymmetric)
        {
            elements.RemoveAll(element => element.IsPoint && element.A.Length < tolerance);
        }


        // A base may lie a little above the wall, as that of a traced photograph or of a padded contour does.
        double height = OutlinePieces.Probes(elements).Select(point => point[up]).DefaultIfEmpty().Max();
        Clipping.RemoveBase(elements, elements, point => -point[up], up + 1, Math.Min(spacing, height / 8));
    }

    // Leaves out what lies in the plane where one coordinate is 0. Of bare points there, the two outermost are the ends
    // of the curve, and stay. In 3D they are the contact line.
    private static void RemoveInPlane(List<Triangle> elements, int across, double tolerance, bool keepsRim)
    {
        bool InPlane(Triangle element) =>
            Math.Max(Math.Abs(element.A[across]), Math.Max(Math.Abs(element.B[across]), Math.Abs(element.C[across])))
            < tolerance;
        List<Triangle> points = elements.FindAll(element => element.IsPoint && InPlane(element));
        if (!keepsRim && points.Count > 4)
        {
            points = [points.MinBy(point => point.A[1 - across]), points.MaxBy(point => point.A[1 - across])];
        }

        elements.RemoveAll(InPlane);
        elements.AddRange(points);
    }
}
