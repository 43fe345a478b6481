using OxyPlot;
using WettingReference.Shapes;

namespace WettingReference.Reports.Pictures;

/// <summary>A 3D drop on its coloured wall, seen from above and to one side. Far triangles are painted first.</summary>
internal static class SurfacePicture
{
    public static string Draw(Case problem, Mesh mesh)
    {
        var alongX = new Point3(problem.Domain.Width, 0, 0);
        var alongY = new Point3(0, problem.Domain.Size[1], 0);
        var tiles = DropPictures.Tiles(problem, new(0, alongX.X), new(0, alongY.Y)).ToList();

        // Only faces that look toward the eye are painted, so the near side of a tube does not hide what is in it.
        // An interface that the box's sides cut open may be seen from within the liquid too.
        IEnumerable<Triangle> backs = problem.SidesAreWalls
            ? mesh.Facets.Select(facet => facet with { A = facet.B, B = facet.A })
            : [];
        var facets = mesh
            .Facets.Concat(backs)
            .Select(facet => (Facet: facet, Dark: "#0d3a66", Bright: "#a9d4f7"))
            .Concat(SolidMesh.Of(problem).Facets.Select(facet => (Facet: facet, Dark: "#8d887c", Bright: "#f1eee7")))
            .Where(each => each.Facet.VectorArea.Dot(SpaceDrawing.ToEye) > 0)
            .OrderBy(each => each.Facet.Centroid.Dot(SpaceDrawing.ToEye))
            .ToList();
        List<Point3> points = [.. facets.SelectMany(each => new[] { each.Facet.A, each.Facet.B, each.Facet.C })];
        var upward = new Point3(0, 0, points.Select(point => point.Z).Append(alongX.X / 4).Max());
        var drawing = new SpaceDrawing(
            [default, alongX, alongY, alongX + alongY, upward, .. points],
            WallScale
                .Keys(tiles.Select(tile => tile.Angle))
                .ConvertAll(angle => (WallScale.Title(angle, problem.Wall), WallScale.ColorOf(angle)))
        );
        foreach (var (corners, angle) in tiles)
        {
            drawing.Polygon(Array.ConvertAll(corners, corner => corner.InSpace), WallScale.ColorOf(angle));
        }

        // The light comes from the upper left.
        Point3 light = (SpaceDrawing.ToEye + SpaceDrawing.Up - (0.6 * SpaceDrawing.Right)).Unit();
        foreach (var (facet, dark, bright) in facets)
        {
            double lit = Math.Pow(Math.Max(0, facet.VectorArea.Unit().Dot(light)), 2);
            drawing.Polygon(
                [facet.A, facet.B, facet.C],
                OxyColor.Interpolate(OxyColor.Parse(dark), OxyColor.Parse(bright), lit)
            );
        }

        drawing.Ruler(default, alongX, "x", outward: new Point(-0.6, 0.8));
        drawing.Ruler(alongX, alongY, "y", outward: new Point(0.9, 0.44));
        drawing.Ruler(default, upward, "height", outward: new Point(-1, 0));
        if (problem.Liquid.Down is Point down)
        {
            drawing.ShowDown(new Point3(down.X, 0, down.Y));
        }

        return drawing.ToSvg();
    }
}
