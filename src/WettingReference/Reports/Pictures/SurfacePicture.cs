using OxyPlot;

namespace WettingReference;

/// <summary>A 3D drop on its coloured wall, seen from above and to one side. Far triangles are painted first.</summary>
internal static class SurfacePicture
{
    private const double Width = 720;

    public static string Draw(Case problem, Interface shape)
    {
        // The view's axes: to the right, up, and toward the eye. The light comes from the upper left.
        Point3 toEye = new Point3(0.55, -0.85, 0.6).Unit(),
            right = new Point3(0, 0, 1).Cross(toEye).Unit(),
            up = toEye.Cross(right);
        Point3 light = (toEye + up - (0.6 * right)).Unit();
        var mesh = shape.Mesh!;
        var polygons = DropPictures
            .Tiles(problem, new Interval(0, problem.Domain.Width), new Interval(0, problem.Domain.Size[1]))
            .Select(tile =>
                (Corners: Array.ConvertAll(tile.Corners, corner => corner.InSpace), Color: Chart.OfWall(tile.Angle))
            )
            .Concat(
                mesh.Facets.Where(facet => facet.VectorArea.Dot(toEye) > 0)
                    .OrderBy(facet => facet.Centroid.Dot(toEye))
                    .Select(facet =>
                        (
                            Corners: new[] { facet.A, facet.B, facet.C },
                            Color: OxyColor.Interpolate(
                                OxyColor.Parse("#0d3a66"),
                                OxyColor.Parse("#a9d4f7"),
                                Math.Pow(Math.Max(0, facet.VectorArea.Unit().Dot(light)), 2)
                            )
                        )
                    )
            )
            .ToList();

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
}
