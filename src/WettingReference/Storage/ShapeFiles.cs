namespace WettingReference;

/// <summary>The files that show a drop to other programs: its field, its interface, and pictures.</summary>
internal static class ShapeFiles
{
    public static OutputFolder Add(
        OutputFolder output,
        Case problem,
        Field field,
        Interface shape,
        KnownAnswer? answer,
        bool exactPoints = false
    )
    {
        output
            .Add("field.npy", stream => Npy.Write(stream, field))
            .Add("field.vtk", stream => VtkWriter.WriteField(stream, field));
        if (shape.Mesh is { } mesh)
        {
            var points = exactPoints ? Reference.Exact(answer!).Samples.Distinct() : mesh.Vertices;
            return output
                .Add(
                    "interface.csv",
                    OutputFolder.Csv("x,y,z", points.Select(point => new[] { point.X, point.Y, point.Z }))
                )
                .Add(
                    "contact-line.csv",
                    OutputFolder.Csv(
                        "x,y,angle,line",
                        shape.ContactLines.SelectMany(
                            (line, k) =>
                                line.Points.Zip(line.Angles, (point, angle) => new[] { point.X, point.Y, angle, k })
                        )
                    )
                )
                .Add("interface.vtk", VtkWriter.Interface(mesh.Vertices, [.. mesh.Triangles.Chunk(3)]))
                .Add("interface.stl", stream => Stl.Write(stream, mesh))
                .Add("drop.svg", SurfacePicture.Draw(problem, shape))
                .Add("footprint.svg", DropPictures.Footprint(problem, shape));
        }

        List<Point[]> curves = exactPoints
            ?
            [
                [.. answer!.Outline()],
            ]
            : [.. shape.Curves.Select(curve => curve.FinePoints.ToArray())];
        var rows = curves.SelectMany((curve, k) => curve.Select(point => (Point: point, Curve: k))).ToList();
        return output
            .Add(
                "interface.csv",
                OutputFolder.Csv("x,y,curve", rows.Select(row => new[] { row.Point.X, row.Point.Y, row.Curve }))
            )
            .Add(
                "interface.vtk",
                VtkWriter.Interface(
                    rows.ConvertAll(row => row.Point.InSpace),
                    [
                        .. Enumerable
                            .Range(1, Math.Max(0, rows.Count - 1))
                            .Where(k => rows[k].Curve == rows[k - 1].Curve)
                            .Select(k => new[] { k - 1, k }),
                    ]
                )
            )
            .Add("drop.svg", DropPictures.SideView(problem, curves, exactPoints ? null : answer));
    }
}
