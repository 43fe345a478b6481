namespace WettingReference.Import;

/// <summary>How much of another code's data is read. Each limit is checked before the memory is taken.</summary>
internal static class Limits
{
    /// <summary>The values of one array: those of 256³ or 4096² cells, with room for nodes and ghost layers.</summary>
    public const int Values = Grid.MaxCells / 10 * 11;

    /// <summary>The values of an 8-bit volume, as tomography gives it.</summary>
    public const int Voxels = 512 * 512 * 512;

    /// <summary>The cells of a mesh, and the particles, points or facets of a drop.</summary>
    public const int MeshCells = 4_000_000;

    /// <summary>The number of values in an array of this shape, if that is within the limit.</summary>
    public static int Count(IEnumerable<int> shape, int bytesEach = 8)
    {
        InputException.Unless(shape.All(length => length > 0), $"An array or a grid is empty. Write it again.");
        return Count(shape.Aggregate(1.0, (product, length) => product * length), bytesEach);
    }

    public static void Cells(double count)
    {
        if (count > MeshCells)
        {
            throw InputException.Because(
                $"It has over {MeshCells} cells, facets or particles, which is the limit. Give the part round the drop, or a thinned interface."
            );
        }
    }

    public static int Count(double values, int bytesEach = 8)
    {
        int most = bytesEach == 1 ? Voxels : Values;
        InputException.Unless(
            values >= 0 && values <= most,
            $"It has {values} values in one array, past the limit of {most} (512³ for 8-bit values, and a little over 256³ for others). Give a coarser field, the part round the drop, or its interface."
        );
        return (int)values;
    }
}
