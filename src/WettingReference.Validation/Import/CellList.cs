using System.Runtime.InteropServices;

namespace WettingReference.Import;

/// <summary>Cells as lists of point indices: a point, a line through its corners, a polygon, or a solid of any shape.</summary>
internal sealed class CellList
{
    private readonly List<int> starts = [0];
    private readonly List<int> corners = [];
    private readonly List<byte> dimensions = [];

    public int Count => dimensions.Count;

    /// <summary>The highest dimension of any cell: 0 for none or for points, 1 for lines, 2 for polygons, 3 for solids.</summary>
    public int Dimension { get; private set; }

    public ReadOnlySpan<int> this[int cell] => CollectionsMarshal.AsSpan(corners)[starts[cell]..starts[cell + 1]];

    /// <summary>The cells between the points of a block of nx × ny × nz.</summary>
    public static CellList OfBlock(int[] counts)
    {
        int[] strides = [1, counts[0], counts[0] * counts[1]];
        int[] steps = [.. Enumerable.Range(0, 3).Where(axis => counts[axis] > 1).Select(axis => strides[axis])];
        int[] offsets = steps switch
        {
            [var a, var b, var c] => [0, a, a + b, b, c, a + c, a + b + c, b + c],
            [var a, var b] => [0, a, a + b, b],
            _ => [0, .. steps],
        };
        var cells = new CellList();
        for (int k = 0; k < Math.Max(1, counts[2] - 1); k++)
        {
            for (int j = 0; j < Math.Max(1, counts[1] - 1); j++)
            {
                for (int i = 0; i < Math.Max(1, counts[0] - 1); i++)
                {
                    cells.Add(steps.Length, offsets, shift: i + (j * strides[1]) + (k * strides[2]));
                }
            }
        }

        return cells;
    }

    /// <summary>Indices from numbers that were read as doubles.</summary>
    public static int[] Indices(double[] values) => Array.ConvertAll(values, value => (int)value);

    public int DimensionOf(int cell) => dimensions[cell];

    public void Add(int dimension, ReadOnlySpan<int> indices, int shift = 0)
    {
        Limits.Cells(Math.Max(Count + 1, corners.Count / 12));
        if (indices.IsEmpty)
        {
            throw new InputException("A cell has no corners. The file is damaged; write it again.");
        }

        foreach (int index in indices)
        {
            corners.Add(index + shift);
        }

        starts.Add(corners.Count);
        dimensions.Add((byte)dimension);
        Dimension = Math.Max(Dimension, dimension);
    }

    /// <summary>Adds a cell of one of VTK's numbered types, which other formats use too.</summary>
    public void AddVtk(int type, ReadOnlySpan<int> indices)
    {
        switch (type)
        {
            // A vertex, or several.
            case 1 or 2:
                Add(0, indices);
                break;

            // A line or a polyline. A quadratic edge lists its middle last.
            case 3
            or 4:
                Add(1, indices);
                break;
            case 21 when indices.Length == 3:
                Add(1, [indices[0], indices[2], indices[1]]);
                break;

            // A triangle, a polygon, a quadrilateral. Those of higher order list their corners first.
            case 5
            or 7
            or 9:
                Add(2, indices);
                break;
            case 22 or 34 or 69 when indices.Length >= 3:
                Add(2, indices[..3]);
                break;
            case 23 or 28 or 70 when indices.Length >= 4:
                Add(2, indices[..4]);
                break;

            // A strip of triangles, and a pixel, whose corners go row by row and not round.
            case 6:
                for (int k = 0; k + 2 < indices.Length; k++)
                {
                    Add(2, indices.Slice(k, 3));
                }

                break;
            case 8 when indices.Length == 4:
                Add(2, [indices[0], indices[1], indices[3], indices[2]]);
                break;
            default:
                Add(3, indices);
                break;
        }
    }

    /// <summary>Refuses cells that refer to points which do not exist.</summary>
    public void Validate(int pointCount)
    {
        int bad = corners.FindIndex(index => index < 0 || index >= pointCount);
        if (bad >= 0)
        {
            throw InputException.Because(
                $"A cell refers to point {corners[bad]}, and there are {pointCount}. The file is damaged; write it again."
            );
        }
    }
}
