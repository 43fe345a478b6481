using WettingReference.Shapes;

namespace WettingReference.Import;

/// <summary>What one file, or one frame of it, holds: places, and named values on them. Every reader gives this.</summary>
/// <remarks>
/// The places are either a grid (<see cref="Lines"/>), or <see cref="Points"/> with any <see cref="Cells"/> between them.
/// A reader does not say what the data mean. It only passes on what the file itself knows.
/// </remarks>
/// <param name="Source">The format, in words.</param>
internal sealed record Dataset(string Source)
{
    /// <summary>For a grid, the coordinates of its nodes along x, y and z. Values run fastest along x.</summary>
    public double[][]? Lines { get; init; }

    /// <summary>Whether the grid is a bare matrix, whose lines are only its indices.</summary>
    public bool IsMatrix { get; init; }

    public Point3[] Points { get; init; } = [];

    public CellList Cells { get; init; } = new();

    public IReadOnlyList<DataArray> Arrays { get; init; } = [];

    public double? Time { get; init; }

    /// <summary>The vector ρg/γ of the phase with the higher values, if the file states it.</summary>
    public Point3? Weight { get; init; }

    /// <summary>Whether the format has a place for gravity, and the file leaves that out.</summary>
    public bool OmitsGravity { get; init; }

    /// <summary>The flat parts of the boundary whose purpose the file states.</summary>
    public IReadOnlyList<KnownPlane> Planes { get; init; } = [];

    /// <summary>The facets of the walls that the file states, but for those in the sides of its box.</summary>
    public IReadOnlyList<Triangle> InnerWalls { get; init; } = [];

    /// <summary>The box that particles move in.</summary>
    public Interval[]? Box { get; init; }

    public bool AreParticles { get; init; }

    /// <summary>Whether the reader has already applied the columns that the user chose.</summary>
    public bool ColumnsAreChosen { get; init; }

    /// <summary>Whether the first coordinate is named as a radius.</summary>
    public bool HasRadius { get; init; }

    public int PointCount => Lines is null ? Points.Length : Lines[0].Length * Lines[1].Length * Lines[2].Length;

    public int CellCount =>
        Lines is null ? Cells.Count : Lines.Aggregate(1, (count, line) => count * Math.Max(1, line.Length - 1));

    /// <summary>Evenly spaced lines.</summary>
    public static double[] Line(double first, double step, int count) =>
        [.. Enumerable.Range(0, count).Select(k => first + (k * step))];

    /// <summary>Points in a block of nx × ny × nz, as a grid if they lie on straight lines along the axes.</summary>
    public static Dataset Structured(string source, int[] counts, Point3[] points)
    {
        InputException.Unless(
            Limits.Count(counts) == points.Length,
            $"It has {points.Length} points for a block of {string.Join(" × ", counts)}. Write it again."
        );
        int[] strides = [1, counts[0], counts[0] * counts[1]];
        double[][] lines = new double[3][];
        for (int axis = 0; axis < 3; axis++)
        {
            lines[axis] = [.. Enumerable.Range(0, counts[axis]).Select(k => points[k * strides[axis]][axis])];
        }

        var grid = new Dataset(source) { Lines = lines };
        double tolerance = 1e-6 * (points[^1] - points[0]).Length;
        bool straight = Enumerable.Range(0, points.Length).All(k => (points[k] - grid.PointAt(k)).Length <= tolerance);
        return straight ? grid : new Dataset(source) { Points = points, Cells = CellList.OfBlock(counts) };
    }

    /// <summary>Points from a list of coordinates, two or three for each.</summary>
    public static Point3[] PointsOf(double[] values, int width)
    {
        var points = new Point3[values.Length / width];
        for (int k = 0; k < points.Length; k++)
        {
            points[k] = new Point3(values[k * width], values[(k * width) + 1], width > 2 ? values[(k * width) + 2] : 0);
        }

        return points;
    }

    /// <summary>Loose points, segments or facets, which share no corners.</summary>
    public static Dataset OfElements(string source, IEnumerable<Triangle> elements)
    {
        var points = new List<Point3>();
        var cells = new CellList();
        foreach (Triangle element in elements)
        {
            Point3[] corners = element.Corners;
            cells.Add(corners.Length - 1, [.. Enumerable.Range(points.Count, corners.Length)]);
            points.AddRange(corners);
        }

        return new Dataset(source) { Points = [.. points], Cells = cells };
    }

    public Point3 PointAt(int index)
    {
        if (Lines is null)
        {
            return Points[index];
        }

        int row = Math.DivRem(index, Lines[0].Length, out int i);
        int k = Math.DivRem(row, Lines[1].Length, out int j);
        return new Point3(Lines[0][i], Lines[1][j], Lines[2][k]);
    }

    /// <summary>The same data with a grid spelled out as points and cells.</summary>
    public Dataset AsMesh() =>
        Lines is null
            ? this
            : this with
            {
                Lines = null,
                Points = [.. Enumerable.Range(0, PointCount).Select(PointAt)],
                Cells = CellList.OfBlock([.. Lines.Select(line => line.Length)]),
            };

    /// <summary>One component of an array, checked to have a value for each point or cell.</summary>
    public double[] Read(DataArray array, int component = 0)
    {
        double[] values = array.Read();
        int count = array.OnCells ? CellCount : PointCount;
        InputException.Unless(
            values.Length == (long)count * array.Components,
            $"The array '{InputException.Excerpt(array.Name)}' has {values.Length} values for {count} {(array.OnCells ? "cells" : "points")}. The file is cut short or damaged; write it again."
        );
        if (array.Components == 1)
        {
            return values;
        }

        var one = new double[count];
        for (int k = 0; k < count; k++)
        {
            one[k] = values[(k * array.Components) + component];
        }

        return one;
    }
}

/// <summary>Named values on the points or on the cells. They are decoded only when asked for, since most are never needed.</summary>
internal sealed record DataArray(string Name, bool OnCells, Func<double[]> Read)
{
    /// <summary>The name under which VTK marks copies of another block's data, and hidden data.</summary>
    public const string GhostMarks = "vtkGhostType";

    public int Components { get; init; } = 1;

    /// <summary>For a column of text, its words. Each value is then an index into these.</summary>
    public IReadOnlyList<string>? Words { get; init; }
}

internal enum PlaneKind
{
    Wall,
    Symmetry,
    Periodic,
}

/// <summary>A plane across an axis that the file calls a wall, a plane of symmetry or a periodic side.</summary>
internal readonly record struct KnownPlane(PlaneKind Kind, int Axis, double At, string Name);

/// <summary>One moment of a file or a folder, which is read only if it is wanted.</summary>
internal sealed record Frame(double? Time, Func<Dataset> Load);
