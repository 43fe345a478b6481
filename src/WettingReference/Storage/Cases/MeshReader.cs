using WettingReference.Import;
using WettingReference.Problem.Solids.Sampled;

namespace WettingReference.Storage.Cases;

/// <summary>The surface of a mesh solid: from the file that its table names, or from the arrays that it holds.</summary>
internal static class MeshReader
{
    public static Mesh Read(CaseTable table, string folder)
    {
        if (table["vertices"] is null && table["triangles"] is null)
        {
            string path = Path.Combine(folder, table.Text("file") ?? throw table.Missing("file"));
            return Importer.Guarded(path, () => ReadFile(path));
        }

        InputException.Unless(
            table["file"] is null,
            $"Give either {table.Name("file")}, or vertices and triangles, but not both."
        );
        double[] corners = Triples(table, "triangles");
        InputException.Unless(
            Array.TrueForAll(corners, CaseTable.IsWhole),
            $"{table.Name("triangles")} must hold whole numbers: the indices of vertices, from 0."
        );
        return new Mesh(Dataset.PointsOf(Triples(table, "vertices"), 3), CellList.Indices(corners));
    }

    private static Mesh ReadFile(string path)
    {
        Dataset surface = Importer.Open(path, new ReadingOptions(), out _)[^1].Load();
        surface.Cells.Validate(surface.Points.Length);
        InputException.Unless(
            surface.Cells.Dimension == 2,
            $"It holds no surface of triangles. Give a closed STL or OBJ file."
        );

        // A polygon is a fan of triangles. Where it is not convex some of them cancel, as their winding is opposite.
        var corners = new List<Point3>();
        for (int cell = 0; cell < surface.Cells.Count; cell++)
        {
            ReadOnlySpan<int> polygon = surface.Cells.DimensionOf(cell) == 2 ? surface.Cells[cell] : [];
            for (int k = 2; k < polygon.Length; k++)
            {
                corners.AddRange(
                    surface.Points[polygon[0]],
                    surface.Points[polygon[k - 1]],
                    surface.Points[polygon[k]]
                );
            }

            if (corners.Count > 3 * MeshChecks.MostTriangles)
            {
                throw InputException.Because(
                    $"It has over {MeshChecks.MostTriangles} triangles, which is the limit. Thin it."
                );
            }
        }

        return MeshChecks.Welded(corners);
    }

    // A list of rows of three numbers, or an array of that shape as a stored case holds it.
    private static double[] Triples(CaseTable table, string key)
    {
        string wanted = $"{table.Name(key)} must have rows of three numbers.";
        if ((table[key] ?? throw table.Missing(key)) is not List<object> rows)
        {
            var (values, shape) = InlineArray.Read(table[key]!, table.Name(key));
            return shape is [var count, 3] && values.Length == 3L * count ? values : throw new InputException(wanted);
        }

        return
        [
            .. rows.SelectMany(row =>
                row is List<object> and [double a, double b, double c]
                    ? new[] { a, b, c }
                    : throw new InputException(wanted)
            ),
        ];
    }
}
