using System.Text.RegularExpressions;

namespace WettingReference.Import.Text;

/// <summary>Wavefront OBJ: a line "v x y z" for each vertex, "f" for each face and "l" for each line.</summary>
internal static partial class Obj
{
    public static bool Recognises(string start) => Vertex().Count(start) >= 3;

    public static Dataset Read(string text)
    {
        var points = new List<Point3>();
        var cells = new CellList();
        var lines = new TextLines(text);
        while (lines.Next() is { } words)
        {
            if (words is ["v", ..])
            {
                Limits.Cells(points.Count);
                points.Add(
                    new Point3(
                        lines.Number(words, 1),
                        lines.Number(words, 2),
                        words.Length > 3 ? lines.Number(words, 3) : 0
                    )
                );
            }
            else if (words is ["f" or "l", ..])
            {
                // A corner is "vertex/texture/normal". Vertices count from 1, and negative ones back from the latest.
                string[] vertices =
                [
                    .. words.Skip(1).TakeWhile(word => word[0] != '#').Select(word => word.Split('/')[0]),
                ];
                var indices = vertices.Select((_, k) => (int)lines.Number(vertices, k));
                cells.Add(
                    words[0] == "f" ? 2 : 1,
                    [.. indices.Select(index => index < 0 ? points.Count + index : index - 1)]
                );
            }
        }

        return new Dataset("OBJ") { Points = [.. points], Cells = cells };
    }

    [GeneratedRegex(@"^v[ \t]+[-+.\d]", RegexOptions.Multiline)]
    private static partial Regex Vertex();
}
