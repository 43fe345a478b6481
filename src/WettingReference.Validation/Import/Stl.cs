using WettingReference.Shapes;

namespace WettingReference.Import;

/// <summary>STL. The binary form is 80 bytes of title, a count, and 50 bytes for each triangle.</summary>
internal static class Stl
{
    /// <summary>Its length tells, since a binary file's title too may start with "solid". Some writers add a line end.</summary>
    public static bool IsBinary(byte[] bytes) =>
        bytes.Length >= 134 && bytes.Length - 84 - (50L * BitConverter.ToUInt32(bytes, 80)) is >= 0 and < 50;

    public static List<Triangle> ReadBinary(byte[] bytes)
    {
        Limits.Cells((bytes.Length - 84) / 50);
        Point3 At(int offset) =>
            new(
                BitConverter.ToSingle(bytes, offset),
                BitConverter.ToSingle(bytes, offset + 4),
                BitConverter.ToSingle(bytes, offset + 8)
            );
        return
        [
            .. Enumerable
                .Range(0, (bytes.Length - 84) / 50)
                .Select(k => 84 + (50 * k))
                .Select(start => new Triangle(At(start + 12), At(start + 24), At(start + 36))),
        ];
    }

    public static List<Triangle> ReadText(string text, string name)
    {
        var corners = new List<Point3>();
        foreach (var (index, line) in text.Split('\n').Index())
        {
            if (
                line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [var keyword, .. var words]
                && keyword.Equals("vertex", StringComparison.OrdinalIgnoreCase)
            )
            {
                corners.Add(
                    words is [var a, var b, var c]
                    && NumberText.TryNumber(a, out double x)
                    && NumberText.TryNumber(b, out double y)
                    && NumberText.TryNumber(c, out double z)
                        ? new Point3(x, y, z)
                        : throw InputException.Because($"{name}, line {index + 1}: a vertex needs three numbers.")
                );
            }
        }

        InputException.Unless(corners.Count % 3 == 0, $"{name} ends inside a facet. Write it again.");
        return [.. corners.Chunk(3).Select(facet => new Triangle(facet[0], facet[1], facet[2]))];
    }

    public static void Write(Stream stream, Mesh mesh)
    {
        using var writer = new BinaryWriter(stream, System.Text.Encoding.ASCII, leaveOpen: true);
        writer.Write("WettingReference interface".PadRight(80).ToCharArray());
        writer.Write(mesh.Triangles.Count / 3);
        foreach (var facet in mesh.Facets)
        {
            foreach (var (x, y, z) in (ReadOnlySpan<Point3>)[facet.VectorArea.Unit(), facet.A, facet.B, facet.C])
            {
                writer.Write((float)x);
                writer.Write((float)y);
                writer.Write((float)z);
            }

            writer.Write((ushort)0);
        }
    }
}
