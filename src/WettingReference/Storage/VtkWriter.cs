using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace WettingReference.Storage;

/// <summary>Legacy VTK files for ParaView. The interface is an unstructured grid, since meshio reads no polydata.</summary>
internal static class VtkWriter
{
    public static void WriteField(Stream stream, Field field)
    {
        var grid = field.Grid;
        stream.Write(
            Encoding.ASCII.GetBytes(
                Invariant(
                    $"""
                    # vtk DataFile Version 3.0
                    Signed distance, positive in the liquid
                    BINARY
                    DATASET STRUCTURED_POINTS
                    DIMENSIONS {grid.Columns} {grid.CellsY + 1} {grid.CellsZ + 1}
                    ORIGIN 0 0 0
                    SPACING {grid.Spacing} {grid.Spacing} {grid.Spacing}
                    POINT_DATA {grid.Nodes}
                    SCALARS distance double 1
                    LOOKUP_TABLE default

                    """
                )
            )
        );

        // The format is big-endian.
        var swapped = new long[grid.Columns];
        for (int row = 0; row < grid.Rows; row++)
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<double, long>(field.Row(row)), swapped);
            stream.Write(MemoryMarshal.AsBytes(swapped.AsSpan()));
        }

        stream.Write("\n"u8);
    }

    /// <summary>Cells of two points are lines, and cells of three are triangles.</summary>
    public static string Interface(IReadOnlyList<Point3> points, IReadOnlyList<int[]> cells) =>
        string.Join(
            '\n',
            (IEnumerable<string>)
                [
                    "# vtk DataFile Version 3.0",
                    "The interface",
                    "ASCII",
                    "DATASET UNSTRUCTURED_GRID",
                    Invariant($"POINTS {points.Count} double"),
                    .. points.Select(point => Invariant($"{point.X} {point.Y} {point.Z}")),
                    Invariant($"CELLS {cells.Count} {cells.Sum(cell => cell.Length + 1)}"),
                    .. cells.Select(cell => Invariant($"{cell.Length} {string.Join(' ', cell)}")),
                    Invariant($"CELL_TYPES {cells.Count}"),
                    .. cells.Select(cell => cell.Length == 2 ? "3" : "5"),
                    "",
                ]
        );
}
