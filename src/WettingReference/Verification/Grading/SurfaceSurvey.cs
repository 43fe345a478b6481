namespace WettingReference;

/// <summary>Measures a 3D specimen, and finds how much of the reference it leaves uncovered.</summary>
internal static class SurfaceSurvey
{
    public static Survey Of(Specimen specimen, Reference reference, Case problem, double error)
    {
        var elements = specimen.Elements;
        var tree = new BoxTree(elements);
        double size = Defaults.Radius(Geometry.ThreeD, reference.Measures.Volume);
        bool bare = specimen.IsPoints;

        // Bare points cover as much as their neighbours are apart. The sphere's area stands in for the surface's.
        double spacing = Math.Sqrt(
            (bare ? 2 * Math.PI * size * size : elements.Sum(element => element.VectorArea.Length)) / elements.Length
        );
        double covered = !bare
            ? 0
            : Math.Min(
                0.5 * size,
                2.5
                    * Math.Max(
                        spacing,
                        Survey.Typical(
                            Enumerable
                                .Range(0, elements.Length)
                                .Where(k => k % ((elements.Length / 2000) + 1) == 0)
                                .Select(k => tree.Nearest(elements[k].A, skip: k).Distance)
                        )
                    )
            );

        // The surface of cell centres stops short of the wall, and the strip under it is not held against it.
        double lowest = specimen.Probes.Min(point => point.Z),
            strip = lowest <= (specimen.Spacing ?? 0) * 1.5 ? lowest : double.NegativeInfinity;
        double gap = reference
            .Samples.Where(sample => sample.Z >= strip - (1e-9 * size))
            .Select(sample => tree.Nearest(sample).Distance)
            .DefaultIfEmpty(size)
            .Max();
        bool partial = gap > (2 * error) + (bare ? covered : spacing);
        return new Survey(
            bare ? new Measures(double.NaN, double.NaN, [], double.NaN) : Measure(elements, reference, problem, size),
            spacing,
            bare && !partial ? 0 : gap,
            partial
        );
    }

    // By the divergence theorem, each measure is a sum over the triangles' shadows on the wall, counted with the sign
    // of the normal. That needs no connectivity. The rule of the three midpoints is exact for quadratics.
    private static Measures Measure(Triangle[] triangles, Reference reference, Case problem, double size)
    {
        double volume = 0,
            energy = 0,
            wetted = 0;
        var domain = problem.Domain;
        foreach (var triangle in triangles)
        {
            Point3 area = triangle.VectorArea;
            double shadow = area.Z * Math.Sign(area.Dot(reference.Normal(triangle.Centroid, 1e-4 * size)));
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

        var onWall = triangles
            .SelectMany(triangle => new[] { triangle.A, triangle.B, triangle.C })
            .Where(corner => Math.Abs(corner.Z) < 1e-6 * size)
            .ToList();
        bool reachesWall = onWall.Count > 0 || reference.Measures.Footprint.Count == 0;
        return new Measures(
            volume,
            reachesWall ? energy : double.NaN,
            onWall.Count > 0
                ?
                [
                    Interval.Around(onWall.Select(corner => corner.X)),
                    Interval.Around(onWall.Select(corner => corner.Y)),
                ]
                : [],
            onWall.Count > 0 ? Math.Sqrt(wetted / Math.PI) : double.NaN
        );
    }
}
