namespace WettingReference;

/// <summary>Carries another code's coordinates into the case's, and keeps only what is interface.</summary>
internal sealed class Placement(Case problem, CheckOptions options)
{
    private readonly int up = problem.Domain.Size.Count - 1;

    /// <summary>The x of the plane that a half drop is mirrored in.</summary>
    public double Center =>
        problem.Drops.Count > 0 && problem.Wall.IsUniform
            ? Interval.Around(problem.Drops.Select(drop => drop.Bounds(problem.Domain)), axis: 0).Middle
            : problem.Domain.Width / 2;

    /// <summary>A point of the file in the case's coordinates, before any mirroring.</summary>
    public Point3 ToCase(Point3 point)
    {
        var origin = options.Origin is { } given
            ? new Point3(given[0], given[1], given.ElementAtOrDefault(2))
            : default;
        var (x, y, z) = options.Scale * (point - origin);

        // A wall at the top or on the right lies at the origin if one is given, and otherwise at the domain's height.
        double far = options.Origin is null ? problem.Domain.Height : 0;
        return (options.Wall, up) switch
        {
            (WallSide.Top, 1) => new(x, far - y, 0),
            (WallSide.Left, 1) => new(y, x, 0),
            (WallSide.Right, 1) => new(y, far - x, 0),
            (WallSide.Top, _) => new(x, y, far - z),
            (WallSide.Left, _) => new(y, z, x),
            (WallSide.Right, _) => new(y, z, far - x),
            _ => new(x, y, up == 1 ? 0 : z),
        };
    }

    /// <summary>The specimen of some elements in the file's coordinates.</summary>
    public Specimen Place(string name, string source, IEnumerable<Triangle> given)
    {
        var all = given.Take(Specimen.MaxElements + 1).Select(element => element.Map(ToCase)).ToList();
        InputException.Unless(
            all.Count <= Specimen.MaxElements,
            $"{name} has over {Specimen.MaxElements} points or facets. Give a thinned interface."
        );
        InputException.Unless(
            all.TrueForAll(element => element.A.Length + element.B.Length + element.C.Length < 1e100),
            $"{name} holds NaN, infinity or a huge number, so the run that made it has failed."
        );
        var elements = OnlyInterface([.. all.Distinct()]);
        InputException.Unless(
            elements.Count >= (up == 1 && elements.Exists(element => element.A != element.B) ? 2 : 3),
            $"{name} holds no interface: it has {elements.Count} distinct points or facets off the wall. Check the file, and the options for its format and its wall."
        );
        string kind =
            elements.Exists(element => element.B != element.C) ? "triangles"
            : elements.Exists(element => element.A != element.B) ? "segments"
            : "points";
        string reading =
            Invariant($"{source}: {elements.Count} {kind}")
            + (
                all.Count > elements.Count
                    ? Invariant($" ({all.Count - elements.Count} left out as repeated, or on the wall or the axis)")
                    : ""
            );
        if (!options.Mirror)
        {
            return new Specimen(name, reading, [.. elements]);
        }

        var whole = Mirrored(elements);
        InputException.Unless(
            whole.Length > 0,
            $"{name} lies wholly in the plane of symmetry. Check the file and its columns."
        );
        return new Specimen(name, reading + ", mirrored", whole) { MirrorPlane = MirrorPlane(elements) };
    }

    /// <summary>The half and its image, with the plane between them moved to <see cref="Center"/>.</summary>
    public Triangle[] Mirrored(IReadOnlyList<Triangle> half)
    {
        double plane = MirrorPlane(half),
            center = Center,
            tolerance = 1e-9 * problem.Domain.Width;
        var kept = half.Where(element =>
                element.A == element.B || Corners(element).Any(corner => Math.Abs(corner.X - plane) > tolerance)
            )
            .ToList();
        IEnumerable<Triangle> Side(int sign) =>
            kept.Select(element => element.Map(point => point with { X = center + (sign * (point.X - plane)) }));
        return [.. Side(1).Concat(Side(-1)).Distinct()];
    }

    /// <summary>Codes cut a drop at its centre, or put that at a side of their domain. Take the one beside the apex.</summary>
    private double MirrorPlane(IReadOnlyList<Triangle> half)
    {
        double apex = half.Select(element => element.Centroid).MaxBy(point => point[up]).X;
        return new[] { Center, 0, problem.Domain.Width }.MinBy(plane => Math.Abs(plane - apex));
    }

    private static Point3[] Corners(Triangle element) => [element.A, element.B, element.C];

    // An outline or a solid is often closed along the wall, and a profile along the axis. Those parts are no interface.
    private List<Triangle> OnlyInterface(List<Triangle> elements)
    {
        if (problem.Domain.Geometry == Geometry.Axisymmetric)
        {
            elements = Without(
                [.. elements.Select(element => element.Map(point => point with { X = Math.Abs(point.X) })).Distinct()],
                across: 0,
                along: 1
            );
        }

        return Without(elements, across: up, along: 0);
    }

    // Leaves out what lies in the plane where one coordinate is 0. Of bare points there, the two outermost are the ends
    // of the curve, and stay; but not the corner between the wall and the axis. In 3D they are the contact line.
    private List<Triangle> Without(List<Triangle> elements, int across, int along)
    {
        double tolerance = 1e-7 * problem.Domain.Width;
        bool InPlane(Triangle element) =>
            Math.Max(Math.Abs(element.A[across]), Math.Max(Math.Abs(element.B[across]), Math.Abs(element.C[across])))
            < tolerance;
        List<Triangle> points =
        [
            .. elements.Where(element => element.A == element.B && element.B == element.C && InPlane(element)),
        ];
        if (up == 1 && points.Count > 2 * Math.Max(1, problem.Drops.Count))
        {
            points = [points.MinBy(point => point.A[along]), points.MaxBy(point => point.A[along])];
        }

        points.RemoveAll(point => problem.Domain.Geometry == Geometry.Axisymmetric && point.A.Length < tolerance);
        return [.. elements.Where(element => !InPlane(element)), .. points];
    }
}
