using OxyPlot;

namespace WettingReference;

/// <summary>A 3D drop on its coloured wall, seen from above and to one side. Far triangles are painted first.</summary>
internal static class SurfacePicture
{
    private const double Width = 720;

    public static string Draw(Case problem, Mesh mesh)
    {
        // The view's axes: to the right, up, and toward the eye. The light comes from the upper left.
        Point3 toEye = new Point3(0.55, -0.85, 0.6).Unit(),
            right = new Point3(0, 0, 1).Cross(toEye).Unit(),
            up = toEye.Cross(right);
        Point3 light = (toEye + up - (0.6 * right)).Unit();
        var polygons = new List<(Point3[] Corners, OxyColor Color)>();
        foreach (
            var (tile, angle) in DropPictures.Tiles(
                problem,
                new(0, problem.Domain.Width),
                new(0, problem.Domain.Size[1])
            )
        )
        {
            polygons.Add((Array.ConvertAll(tile, corner => corner.InSpace), Chart.OfWall(angle)));
        }

        // Only faces that look toward the eye are painted, so the near side of a tube does not hide what is in it.
        var facets = mesh
            .Facets.Select(facet => (Facet: facet, Dark: "#0d3a66", Bright: "#a9d4f7"))
            .Concat(SolidFacets(problem).Select(facet => (Facet: facet, Dark: "#8d887c", Bright: "#f1eee7")))
            .Where(each => each.Facet.VectorArea.Dot(toEye) > 0);
        foreach (var (facet, dark, bright) in facets.OrderBy(each => each.Facet.Centroid.Dot(toEye)))
        {
            double lit = Math.Pow(Math.Max(0, facet.VectorArea.Unit().Dot(light)), 2);
            polygons.Add(
                ([facet.A, facet.B, facet.C], OxyColor.Interpolate(OxyColor.Parse(dark), OxyColor.Parse(bright), lit))
            );
        }

        var corners = polygons.SelectMany(polygon => polygon.Corners).ToList();
        Interval across = Interval.Around(corners.Select(right.Dot)),
            upward = Interval.Around(corners.Select(up.Dot));
        double scale = (Width - 20) / across.Length,
            height = Math.Ceiling(20 + (scale * upward.Length));
        string Place(Point3 corner) =>
            Invariant(
                $"{10 + (scale * (right.Dot(corner) - across.Min)):F1},{10 + (scale * (upward.Max - up.Dot(corner))):F1}"
            );

        // Each polygon is outlined in its own colour, which hides the seams between neighbours.
        return Invariant(
                $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Width}\" height=\"{height}\" viewBox=\"0 0 {Width} {height}\">\n"
            )
            + "<rect width=\"100%\" height=\"100%\" fill=\"white\"/><g stroke-width=\"0.7\" stroke-linejoin=\"round\">\n"
            + string.Concat(
                polygons.Select(polygon =>
                    Invariant($"#{polygon.Color.ToUint() & 0xFFFFFF:x6}") is var color
                        ? $"<polygon points=\"{string.Join(' ', polygon.Corners.Select(Place))}\" fill=\"{color}\" stroke=\"{color}\"/>\n"
                        : ""
                )
            )
            + "</g></svg>\n";
    }

    // The solids' surface, but for the flat wall, as a coarse grid finds it.
    private static IEnumerable<Triangle> SolidFacets(Case problem)
    {
        if (problem.Solids.Count == 0)
        {
            return [];
        }

        // The floor's nodes take the depths of those above, or the flat wall would be a contour too.
        Field depth = new SolidBoundary(problem).ToField(
            (problem.Domain with { Cells = 48 }).WithSquareCells().ToGrid()
        );
        int layer = depth.Grid.LayerSize;
        depth.Values.Slice(layer, layer).CopyTo(depth.Values);
        return Interface.Of(depth).Mesh!.Facets;
    }
}
