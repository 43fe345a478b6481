using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>Measures a 3D specimen, and finds how much of the reference it leaves uncovered.</summary>
internal static class SurfaceSurvey
{
    public static Survey Of(Specimen specimen, Reference reference, Case problem, double error)
    {
        var elements = specimen.Elements;
        var tree = new BoxTree(elements);
        double radius = reference.Radius(problem);

        // A contour of cell centres stops half a cell short of the wall, and the strip under it is not held against it.
        double Above(Point3 point) => reference.Clearance(point);
        double lowest = elements.Min(element =>
            Math.Min(Above(element.A), Math.Min(Above(element.B), Above(element.C)))
        );
        double strip = lowest <= 0.75 * specimen.Traits.Spacing ? lowest : double.NegativeInfinity;
        double[] gaps =
        [
            .. reference
                .Samples.Where(sample => Above(sample) >= strip - (1e-9 * radius))
                .Select(sample => tree.Nearest(sample).Distance)
                .DefaultIfEmpty(radius),
        ];
        if (specimen.IsPoints)
        {
            return OfPoints(elements, tree, gaps, radius, error);
        }

        double spacing = Math.Sqrt(elements.Average(element => element.VectorArea.Length));
        return new Survey(
            Measure(elements, reference, problem, radius),
            spacing,
            gaps.Max(),
            gaps.Max() > (2 * error) + spacing
        );
    }

    // Bare points say nothing of the surface between them, so only a gap that stands out is held against them.
    private static Survey OfPoints(Triangle[] points, BoxTree tree, double[] gaps, double radius, double error)
    {
        // The hemisphere's area stands in for the surface's.
        double spacing = radius * Math.Sqrt(2 * Math.PI / points.Length);
        double apart = Survey.Typical(
            Enumerable
                .Range(0, points.Length)
                .Where(k => k % ((points.Length / 2000) + 1) == 0)
                .Select(k => tree.Nearest(points[k].A, skip: k).Distance)
        );

        // No random scatter leaves a gap of two and a half times the points' distance: that is a missing piece. A smaller
        // one that is still far above the median gap counts as a flat lid would, which lies g²/2R under the drop.
        double gap = gaps.Max();
        bool partial = gap > (2 * error) + Math.Min(0.5 * radius, 2.5 * Math.Max(spacing, apart));
        double reverse =
            partial ? gap
            : gap > (2 * error) + (3.5 * gaps.Order().ElementAt(gaps.Length / 2)) ? gap * gap / (2 * radius)
            : 0;
        return new Survey(new Measures(double.NaN, double.NaN, double.NaN), spacing, reverse, partial);
    }

    // By the divergence theorem, each measure is a sum over the triangles' shadows on the wall, counted with the sign
    // of the normal. That needs no connectivity. The rule of the three midpoints is exact for quadratics.
    private static Measures Measure(Triangle[] triangles, Reference reference, Case problem, double radius)
    {
        double volume = 0,
            energy = 0,
            wetted = 0;
        var domain = problem.Domain;
        foreach (var triangle in triangles)
        {
            Point3 area = triangle.VectorArea;
            double shadow = area.Z * Math.Sign(area.Dot(reference.Normal(triangle.Centroid, 1e-4 * radius)));
            foreach (
                var (x, y, z) in (ReadOnlySpan<Point3>)
                    [0.5 * (triangle.A + triangle.B), 0.5 * (triangle.B + triangle.C), 0.5 * (triangle.C + triangle.A)]
            )
            {
                volume += shadow / 3 * z;
                energy +=
                    shadow
                    / 3
                    * (
                        (problem.Liquid.Gravity * z * z / 2)
                        - problem.Wall.CosineAt(Math.Clamp(x, 0, domain.Width), Math.Clamp(y, 0, domain.Size[1]))
                    );
            }

            (energy, wetted) = (energy + area.Length, wetted + shadow);
        }

        bool touchesWall = triangles.Any(triangle =>
            Math.Min(Math.Abs(triangle.A.Z), Math.Min(Math.Abs(triangle.B.Z), Math.Abs(triangle.C.Z))) < 1e-6 * radius
        );
        return new Measures(
            volume,
            touchesWall || reference.Footprint.Count == 0 ? energy : double.NaN,
            touchesWall ? Math.Sqrt(wetted / Math.PI) : double.NaN
        );
    }
}
