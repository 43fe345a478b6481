namespace WettingReference.Tests.Problem;

/// <summary>Closed surfaces whose solids are known.</summary>
internal static class TestMeshes
{
    private static readonly int[] CubeCorners =
    [
        0,
        2,
        3,
        0,
        3,
        1,
        4,
        5,
        7,
        4,
        7,
        6,
        0,
        1,
        5,
        0,
        5,
        4,
        2,
        6,
        7,
        2,
        7,
        3,
        0,
        4,
        6,
        0,
        6,
        2,
        1,
        3,
        7,
        1,
        7,
        5,
    ];

    public static Mesh Box(Point3 from, Point3 to)
    {
        Point3 Corner(int c) => new((c & 1) == 0 ? from.X : to.X, (c & 2) == 0 ? from.Y : to.Y, c < 4 ? from.Z : to.Z);
        return new Mesh([.. Enumerable.Range(0, 8).Select(Corner)], CubeCorners);
    }

    public static Mesh Together(Mesh one, Mesh other) =>
        new(
            [.. one.Vertices, .. other.Vertices],
            [.. one.Triangles, .. other.Triangles.Select(k => k + one.Vertices.Count)]
        );

    /// <summary>By latitude and longitude. The poles and the seam repeat their vertices.</summary>
    public static Mesh Sphere(Point3 center, double radius, int bands)
    {
        var vertices = new List<Point3>();
        var triangles = new List<int>();
        int row = (2 * bands) + 1;
        for (int k = 0; k < (bands + 1) * row; k++)
        {
            var (sine, cosine) = Math.SinCos(Math.PI * (k / row) / bands);
            var (y, x) = Math.SinCos(Math.PI * (k % row) / bands);
            vertices.Add(center + (radius * new Point3(sine * x, sine * y, cosine)));
            if (k / row < bands && k % row < row - 1)
            {
                triangles.AddRange(k, k + row, k + row + 1, k, k + row + 1, k + 1);
            }
        }

        return new Mesh(vertices, triangles);
    }
}
