namespace WettingReference.Import.Text;

/// <summary>A text dump of LAMMPS: for each frame the step, the number of atoms, the box, and a row for each atom.</summary>
internal static class LammpsDump
{
    public static List<Frame> Frames(string text)
    {
        var frames = new List<Frame>();
        var lines = new TextLines(text);
        double? step = null;
        int count = 0;
        var box = new Interval[3];
        var planes = new List<KnownPlane>();
        while (lines.Next() is { } words)
        {
            switch (words)
            {
                case ["ITEM:", "TIMESTEP"]:
                    step = lines.Number(lines.Required(), 0);
                    break;
                case ["ITEM:", "NUMBER", ..]:
                    count = lines.Count(lines.Required());
                    break;
                case ["ITEM:", "BOX", "BOUNDS", .. var flags]:
                    box = ReadBox(lines);

                    // The last three flags say how each axis ends; "pp" is periodic.
                    planes =
                    [
                        .. Enumerable
                            .Range(0, 3)
                            .Where(axis => flags.Length >= 3 && flags[^(3 - axis)] == "pp")
                            .Select(axis => new KnownPlane(PlaneKind.Periodic, axis, box[axis].Min, "pp")),
                    ];
                    break;
                case ["ITEM:", "ATOMS", .. var names]:
                    frames.Add(FrameAt(lines.Copy(), step, count, names, box, planes));
                    lines.Skip(count);
                    break;
            }
        }

        return frames;
    }

    private static Interval[] ReadBox(TextLines lines)
    {
        var box = new Interval[3];
        for (int axis = 0; axis < 3; axis++)
        {
            string[] words = lines.Required();
            box[axis] = new Interval(lines.Number(words, 0), lines.Number(words, 1));
            InputException.Unless(
                words.Length < 3 || lines.Number(words, 2) == 0,
                $"Its box is tilted, which is not read. Dump the drop in a box with right angles."
            );
        }

        return box;
    }

    private static Frame FrameAt(
        TextLines rows,
        double? step,
        int count,
        string[] names,
        Interval[] box,
        List<KnownPlane> planes
    )
    {
        // Coordinates are plain (x), unwrapped (xu), or fractions of the box (xs, xsu).
        string[] endings = ["", "u", "s", "su"];
        string ending = endings.FirstOrDefault(ending => names.Contains("x" + ending) && names.Contains("y" + ending))
            ?? throw new InputException("Its atoms have no columns x, y and z. Dump 'id type x y z'.");
        int[] columns = [.. "xyz".Select(axis => Array.IndexOf(names, axis + ending))];
        int type = names.Contains("type") ? Array.IndexOf(names, "type") : Array.IndexOf(names, "element");
        return new Frame(step, () =>
        {
            Dataset atoms = ParticleRows.Read("a LAMMPS dump", rows.Copy(), count, columns, type);
            double Scaled(Point3 point, int axis) => box[axis].Min + (point[axis] * box[axis].Length);
            Point3[] points = ending.StartsWith('s')
                ? Array.ConvertAll(atoms.Points, point => new Point3(
                    Scaled(point, 0),
                    Scaled(point, 1),
                    Scaled(point, 2)
                ))
                : atoms.Points;
            return atoms with
            {
                Points = points,
                Box = box[0].Length > 0 ? box : null,
                Planes = planes,
                AreParticles = true,
            };
        });
    }
}
