using WettingReference.Common;
using WettingReference.Exact;
using WettingReference.Import;
using WettingReference.Import.Arrays;
using WettingReference.Problem.Solids;
using WettingReference.Reports.Pictures;

namespace WettingReference.Storage;

/// <summary>The files that show a drop to other programs: its field, its interface, and pictures.</summary>
internal static class ShapeFiles
{
    /// <summary>The interface of a run, and its pictures.</summary>
    public static OutputFolder Add(OutputFolder output, Case problem, Interface shape, KnownAnswer? answer)
    {
        if (shape.Mesh is { } mesh)
        {
            return AddSurface(output, problem, mesh, shape.ContactLines);
        }

        return AddCurves(output, problem, [.. shape.Curves.Select(curve => curve.FinePoints.ToArray())], answer);
    }

    /// <summary>The files of a known answer. Besides a run's, it has what another code needs to start from it.</summary>
    /// <param name="output">Where they go.</param>
    /// <param name="problem">The case, whose grid is used.</param>
    /// <param name="answer">Its answer.</param>
    /// <param name="thickness">ε in the phase field tanh(d / (√2 ε)).</param>
    public static OutputFolder Add(OutputFolder output, Case problem, KnownAnswer answer, double thickness)
    {
        Grid grid = problem.Domain.ToGrid();
        int[] cells = [.. Enumerable.Reverse(grid.Cells)];

        // The interface is continued into the solid, as a code's own field is.
        double PhaseField(Point3 at) => Math.Tanh(answer.SmoothDistance(at) / (Math.Sqrt(2) * thickness));
        AddField(output, answer.ToField(grid))
            .Add("fractions.npy", stream => Npy.Write(stream, CellFractions.Of(answer, grid), cells))
            .Add("tanh.npy", stream => Npy.Write(stream, AtTheCells(grid, PhaseField), cells));
        if (problem.Solids.Count > 0)
        {
            var solid = new SolidBoundary(problem);
            output.Add("solid.npy", stream => Npy.Write(stream, AtTheCells(grid, solid.Depth), cells));
        }

        if (grid.Is3D)
        {
            return AddSurface(output, problem, answer.Surface(), answer.Shape.ContactLines());
        }

        return AddCurves(output, problem, answer.Outlines(), answer: null);
    }

    private static double[] AtTheCells(Grid grid, Func<Point3, double> value)
    {
        var values = new double[grid.CellsX * grid.CellsY * Math.Max(1, grid.CellsZ)];
        for (int index = 0; index < values.Length; index++)
        {
            var cell = new Point3(
                index % grid.CellsX,
                index / grid.CellsX % grid.CellsY,
                index / (grid.CellsX * grid.CellsY)
            );
            values[index] = value(grid.Spacing * (cell + new Point3(0.5, 0.5, grid.Is3D ? 0.5 : 0)));
        }

        return values;
    }

    public static OutputFolder AddField(OutputFolder output, Field field) =>
        output
            .Add(ResultFiles.FieldFile, stream => Npy.Write(stream, field))
            .Add("field.vtk", stream => VtkWriter.WriteField(stream, field));

    private static OutputFolder AddSurface(
        OutputFolder output,
        Case problem,
        Mesh mesh,
        IReadOnlyList<ContactLine> lines
    )
    {
        var rims = new List<double[]>();
        foreach (var (index, line) in lines.Index())
        {
            rims.AddRange(line.InSpace.Zip(line.Angles, (at, angle) => new[] { at.X, at.Y, angle, index, at.Z }));
        }

        return output
            .Add(
                "interface.csv",
                OutputFolder.Csv("x,y,z", mesh.Vertices.Select(point => new[] { point.X, point.Y, point.Z }))
            )
            .Add("contact-line.csv", OutputFolder.Csv("x,y,angle,line,z", rims))
            .Add("interface.vtk", VtkWriter.Interface(mesh.Vertices, [.. mesh.Triangles.Chunk(3)]))
            .Add("interface.stl", stream => Stl.Write(stream, mesh))
            .Add("drop.svg", SurfacePicture.Draw(problem, mesh))
            .Add("footprint.svg", DropPictures.Footprint(problem, lines));
    }

    private static OutputFolder AddCurves(OutputFolder output, Case problem, List<Point[]> curves, KnownAnswer? answer)
    {
        var rows = new List<double[]>();
        var sides = new List<int[]>();
        foreach (var (index, curve) in curves.Index())
        {
            sides.AddRange(Enumerable.Range(rows.Count + 1, curve.Length - 1).Select(k => new[] { k - 1, k }));
            rows.AddRange(curve.Select(point => new[] { point.X, point.Y, index }));
        }

        return output
            .Add("interface.csv", OutputFolder.Csv("x,y,curve", rows))
            .Add("interface.vtk", VtkWriter.Interface(rows.ConvertAll(row => new Point3(row[0], row[1], 0)), sides))
            .Add("drop.svg", DropPictures.SideView(problem, curves, answer));
    }
}
