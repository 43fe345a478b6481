using WettingReference.Shapes;

namespace WettingReference.Scene;

/// <summary>Coordinates along the wall and then the height above it: (x, height, 0) in the plane, and (x, y, height) in space.</summary>
/// <param name="FileAxes">Which of the file's x, y and z the data extend along. A slab has two.</param>
/// <param name="Wall">The wall's side, among those axes.</param>
/// <param name="At">The wall's coordinate.</param>
internal sealed record WallFrame(int[] FileAxes, Side Wall, double At)
{
    /// <summary>For a drop on a solid that is no side, the coordinates in which it stands upright.</summary>
    public Basis? Turn { get; init; }

    public int Axes => FileAxes.Length;

    /// <summary>The wall, as in "y = 0.5 (side y-)".</summary>
    public string Words => Invariant($"{Letter(FileAxes, Wall.Axis)} = {At:G6} (side {Name(FileAxes, Wall)})");

    /// <summary>The frame that leaves the data's coordinates as they are.</summary>
    public static WallFrame AsTheFile(int[] fileAxes) => new(fileAxes, Side.All(fileAxes.Length).First(), 0);

    public static char Letter(int[] fileAxes, int axis) => "xyz"[fileAxes[axis]];

    public static string Name(int[] fileAxes, Side side) => $"{Letter(fileAxes, side.Axis)}{(side.IsHigh ? '+' : '-')}";

    /// <summary>A point of the file with only the axes that the data extend along.</summary>
    public static Point3 Kept(Point3 point, int[] fileAxes) =>
        new(point[fileAxes[0]], point[fileAxes[1]], fileAxes.Length > 2 ? point.Z : 0);

    /// <summary>The data's axis that the first or the second lateral coordinate runs along.</summary>
    public int DataAxis(int lateral) => lateral < Wall.Axis ? lateral : lateral + 1;

    public Point3 FromData(Point3 point)
    {
        if (Turn is not null)
        {
            return Turn.ToLocal(point);
        }

        double height = Wall.Inward * (point[Wall.Axis] - At);
        return Axes == 2
            ? new Point3(point[DataAxis(0)], height, 0)
            : new Point3(point[DataAxis(0)], point[DataAxis(1)], height);
    }

    public Point3 ToData(Point3 point)
    {
        if (Turn is not null)
        {
            return Turn.FromLocal(point);
        }

        Point3 data = default(Point3).With(Wall.Axis, At + (Wall.Inward * point[Axes - 1])).With(DataAxis(0), point.X);
        return Axes == 2 ? data : data.With(DataAxis(1), point.Y);
    }

    /// <summary>A place as the file has it, for a message.</summary>
    public string Place(Point3 point) =>
        $"({string.Join(", ", Enumerable.Range(0, Axes).Select(axis => Invariant($"{ToData(point)[axis]:G4}")))})";
}
