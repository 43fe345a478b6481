using WettingReference.Shapes;

namespace WettingReference.Import.Foam;

/// <summary>OpenFOAM's polyMesh. It lists faces and not cells: each face names its owner, and an inner face its neighbour too.</summary>
internal static class FoamMesh
{
    public static Dataset Read(Func<string, FoamFile> open)
    {
        Point3[] points = open("points").Points();
        var (starts, corners) = open("faces").Faces();
        int[] owners = open("owner").Labels();
        int[] neighbours = open("neighbour").Labels();
        int faces = starts.Length - 1;
        InputException.Unless(
            faces > 0
                && owners.Length == faces
                && neighbours.Length <= faces
                && starts[0] == 0
                && starts[^1] == corners.Length
                && Enumerable.Range(0, faces).All(face => starts[face] < starts[face + 1])
                && Array.TrueForAll(corners, corner => corner >= 0 && corner < points.Length)
                && owners.Concat(neighbours).All(cell => cell >= 0 && cell < faces),
            $"The files of its mesh do not fit together. Run checkMesh on the case."
        );

        // Sort the faces by the cells that they bound. A cell's corners are then those of a run of faces.
        int[] cellOfEntry = [.. owners, .. neighbours];
        int[] faceOfEntry = [.. Enumerable.Range(0, faces), .. Enumerable.Range(0, neighbours.Length)];
        Array.Sort(cellOfEntry, faceOfEntry);
        var cells = new CellList();
        var own = new HashSet<int>();
        for (int entry = 0; entry < cellOfEntry.Length; entry++)
        {
            int face = faceOfEntry[entry];
            for (int k = starts[face]; k < starts[face + 1]; k++)
            {
                own.Add(corners[k]);
            }

            if (entry == cellOfEntry.Length - 1 || cellOfEntry[entry + 1] != cellOfEntry[entry])
            {
                cells.Add(3, [.. own]);
                own.Clear();
            }
        }

        var planes = new List<KnownPlane>();
        var walls = new List<Triangle>();
        Interval[] box = Interval.Box(points);
        foreach (var (name, type, start, count) in open("boundary").Patches())
        {
            if (KindOf(type) is { } kind && start >= 0 && count >= 0 && count <= faces - start)
            {
                IEnumerable<Point3[]> polygons = Enumerable
                    .Range(start, count)
                    .Select(face =>
                        Array.ConvertAll(corners[starts[face]..starts[face + 1]], corner => points[corner])
                    );
                planes.AddRange(polygons.SelectMany(polygon => PlanesOf(polygon, kind, name)).Distinct().Take(100));
                walls.AddRange(
                    polygons.Where(polygon => kind == PlaneKind.Wall && !LiesInASide(polygon, box)).SelectMany(Fan)
                );
            }
        }

        return new Dataset("")
        {
            Points = points,
            Cells = cells,
            Planes = planes,
            InnerWalls = walls,
        };
    }

    private static bool LiesInASide(Point3[] polygon, Interval[] box) =>
        Side.All(3)
            .Any(side =>
                polygon.All(corner =>
                    Math.Abs(corner[side.Axis] - side.Of(box[side.Axis])) <= 1e-6 * box[side.Axis].Length
                )
            );

    private static IEnumerable<Triangle> Fan(Point3[] polygon) =>
        Enumerable
            .Range(2, Math.Max(0, polygon.Length - 2))
            .Select(k => new Triangle(polygon[0], polygon[k - 1], polygon[k]));

    private static PlaneKind? KindOf(string patchType) =>
        patchType switch
        {
            "wall" or "mappedWall" => PlaneKind.Wall,
            "symmetry" or "symmetryPlane" => PlaneKind.Symmetry,
            "cyclic" or "cyclicAMI" or "processorCyclic" => PlaneKind.Periodic,
            _ => null,
        };

    // The plane across an axis that a face lies in, if there is one.
    private static IEnumerable<KnownPlane> PlanesOf(Point3[] polygon, PlaneKind kind, string name)
    {
        Interval[] box = Interval.Box(polygon);
        double size = box.Max(range => range.Length);
        return Enumerable
            .Range(0, 3)
            .Where(axis => box[axis].Length < 1e-6 * size)
            .Select(axis => new KnownPlane(kind, axis, (float)box[axis].Min, name));
    }
}
