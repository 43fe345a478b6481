namespace WettingReference.Shapes;

/// <summary>Finds the points within a fixed radius of a place, by sorting them into cubes of that side (cell lists).</summary>
internal sealed class CellLists
{
    private readonly Point3[] points;
    private readonly double radius;
    private readonly Dictionary<(int, int, int), List<int>> cubes = [];

    public CellLists(IEnumerable<Point3> points, double radius)
    {
        this.points = points as Point3[] ?? [.. points];
        this.radius = radius;
        foreach (var (index, point) in this.points.Index())
        {
            if (!cubes.TryGetValue(CubeOf(point), out List<int>? members))
            {
                members = cubes[CubeOf(point)] = [];
            }

            members.Add(index);
        }
    }

    /// <summary>The indices of the points within the radius. They lie in the place's own cube or the 26 around it.</summary>
    public List<int> Near(Point3 place)
    {
        var near = new List<int>();
        var (i, j, k) = CubeOf(place);
        for (int count = 0; count < 27; count++)
        {
            var cube = (i + (count % 3) - 1, j + (count / 3 % 3) - 1, k + (count / 9) - 1);
            foreach (int index in cubes.GetValueOrDefault(cube) ?? [])
            {
                Point3 offset = points[index] - place;
                if (offset.Dot(offset) < radius * radius)
                {
                    near.Add(index);
                }
            }
        }

        return near;
    }

    private (int, int, int) CubeOf(Point3 point) =>
        ((int)(point.X / radius), (int)(point.Y / radius), (int)(point.Z / radius));
}
