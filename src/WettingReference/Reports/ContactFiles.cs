using WettingReference.Measuring.Contacts;

namespace WettingReference.Reports;

/// <summary>The local angles of a frame, as a table and as points for ParaView.</summary>
internal static class ContactFiles
{
    public static string Csv(MeasuredContacts contacts) =>
        "x,y,z,angle,uncertainty,drop\n"
        + string.Concat(
            contacts.Points.Select(row =>
                Invariant($"{row.At.X},{row.At.Y},{row.At.Z},{row.Angle},{row.Uncertainty},{row.Drop}\n")
            )
        );

    /// <summary>Legacy VTK, with a vertex for each contact. It is an unstructured grid, since meshio reads no polydata.</summary>
    public static string Vtk(MeasuredContacts contacts)
    {
        IReadOnlyList<ContactRow> rows = contacts.Points;
        IEnumerable<string> Scalars(string name, Func<ContactRow, double> value) =>
            [$"SCALARS {name} double 1", "LOOKUP_TABLE default", .. rows.Select(row => Invariant($"{value(row)}"))];
        IEnumerable<string> lines =
        [
            "# vtk DataFile Version 3.0",
            "Local contact angles, in degrees",
            "ASCII",
            "DATASET UNSTRUCTURED_GRID",
            Invariant($"POINTS {rows.Count} double"),
            .. rows.Select(row => Invariant($"{row.At.X} {row.At.Y} {row.At.Z}")),
            Invariant($"CELLS {rows.Count} {2 * rows.Count}"),
            .. rows.Select((_, k) => Invariant($"1 {k}")),
            Invariant($"CELL_TYPES {rows.Count}"),
            .. rows.Select(_ => "1"),
            Invariant($"POINT_DATA {rows.Count}"),
            .. Scalars("angle", row => row.Angle),
            .. Scalars("uncertainty", row => row.Uncertainty),
            .. Scalars("drop", row => row.Drop),
            "",
        ];
        return string.Join('\n', lines);
    }
}
