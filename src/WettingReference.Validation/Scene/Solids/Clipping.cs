using WettingReference.Scene.Fitting;
using WettingReference.Scene.Outlines;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>Takes off what a code has left of its interface inside the solid, or along its surface.</summary>
internal static class Clipping
{
    /// <summary>The parts of some elements that lie in the fluid. A facet that crosses the surface is cut there.</summary>
    /// <param name="elements">Points, segments or triangles.</param>
    /// <param name="depth">The depth in the solid.</param>
    /// <param name="spacing">The elements' size.</param>
    /// <param name="buried">Those that lie wholly in the solid or on it.</param>
    public static List<Triangle> Outside(
        List<Triangle> elements,
        Func<Point3, double> depth,
        double spacing,
        out List<Triangle> buried
    )
    {
        // Files are often written with six digits, so a point this near to the surface is on it.
        double rounding = 1e-3 * spacing;
        var kept = new List<Triangle>();
        buried = [];
        foreach (Triangle element in elements)
        {
            Point3[] corners = element.Corners;
            double[] depths = Array.ConvertAll(corners, corner => depth(corner));
            if (depths.Min() > (element.IsPoint ? rounding : -rounding))
            {
                buried.Add(element);
            }
            else if (depths.Max() <= rounding)
            {
                kept.Add(element);
            }
            else if (!element.IsFacet)
            {
                // A segment is judged at its ends and its middle, so it is kept up to the last of those in the fluid.
                Point3 outer = depths[0] < 0 ? element.A : element.B;
                Point3 middle = 0.5 * (element.A + element.B);
                kept.Add(depth(middle) < 0 ? new Triangle(outer, middle, middle) : Triangle.At(outer));
            }
            else
            {
                kept.AddRange(Cut(corners, depths, depth));
            }
        }

        return kept;
    }

    /// <summary>Removes the side of a closed outline that runs along the solid under the drop, within a spacing of it.</summary>
    /// <remarks>It is told from the drop's foot by lying far further inside the sphere of the upper part than above the solid.</remarks>
    /// <returns>What was removed.</returns>
    public static List<Triangle> RemoveBase(
        List<Triangle> all,
        List<Triangle> drop,
        Func<Point3, double> depth,
        int axes,
        double spacing
    )
    {
        Point3[] upper = Array.FindAll(OutlinePieces.Probes(drop), point => depth(point) < -spacing);
        if (upper.Length < 3 * axes || Ball.Fit(upper, axes) is not { } ball)
        {
            return [];
        }

        double margin = (5 * ball.Rms(upper)) + (0.1 * spacing);
        double Excess(Triangle element) =>
            depth(element.Centroid) is var own && own > -spacing ? ball.Distance(element.Centroid) - Math.Abs(own) : 0;

        // A true base reaches in under the apex, where it is as deep in the sphere as the drop is thick.
        if (!(all.Max(Excess) > margin - (0.5 * upper.Min(depth))))
        {
            return [];
        }

        List<Triangle> removed = all.FindAll(element => Excess(element) > margin);
        all.RemoveAll(element => Excess(element) > margin);
        return removed;
    }

    // Walk round the facet, keep the corners in the fluid, and add the point at which each side crosses the surface.
    private static IEnumerable<Triangle> Cut(Point3[] corners, double[] depths, Func<Point3, double> depth)
    {
        var left = new List<Point3>();
        for (int k = 0; k < corners.Length; k++)
        {
            int next = (k + 1) % corners.Length;
            if (depths[k] < 0)
            {
                left.Add(corners[k]);
            }

            if (depths[k] < 0 != depths[next] < 0)
            {
                Point3 from = corners[k];
                Point3 side = corners[next] - from;
                left.Add(from + (Roots.Between(share => depth(from + (share * side)), 0, 1) * side));
            }
        }

        return Enumerable.Range(2, left.Count - 2).Select(k => new Triangle(left[0], left[k - 1], left[k]));
    }
}
