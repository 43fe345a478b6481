using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Outlines;

/// <summary>Parts an interface that a file gives directly into its drops, holes and debris, and joins a drop across a periodic boundary.</summary>
internal sealed class OutlinePieces(int axes, double spacing)
{
    private const int MostProbes = 3000;

    /// <summary>The usual distance between neighbouring points, or the length of segments or of facets' sides.</summary>
    public static double SpacingOf(List<Triangle> elements, int axes)
    {
        Triangle[] sample = Statistics.Sample(elements, 20_000);
        if (Array.Exists(sample, element => !element.IsPoint))
        {
            return Statistics.Quantile(
                sample.Select(element => Math.Max((element.A - element.B).Length, (element.B - element.C).Length)),
                0.75
            );
        }

        // The second neighbour on a curve, and the fourth on a surface, lies beyond any pairs and rows of close points.
        Point3[] points = [.. sample.Select(element => element.A).Distinct()];
        var tree = new PointTree(points);
        return Statistics.Quantile(
            Statistics.Sample(points, 500).Select(point => tree.Nearest(point, (2 * axes) - 1)[^1].Distance),
            0.75
        );
    }

    /// <summary>The connected groups of some elements, the widest first. Groups that lie on one sphere are one.</summary>
    /// <param name="elements">The elements, in the data's coordinates.</param>
    /// <param name="mayWrap">Whether a group may be moved across a periodic side.</param>
    /// <param name="joined">The axes along which a group was moved to join another.</param>
    public List<List<Triangle>> Groups(List<Triangle> elements, bool mayWrap, out HashSet<int> joined)
    {
        joined = [];
        List<List<Triangle>> groups = Connected(elements);
        if (groups.Count == 1)
        {
            return groups;
        }

        // Unevenly spaced points fall into many groups, though all lie on one drop.
        if (
            Ball.Fit(Probes(elements), axes) is { } whole
            && elements.TrueForAll(element =>
                Math.Abs(whole.Distance(element.A)) < Math.Min(spacing, 0.02 * whole.Radius)
            )
        )
        {
            return [elements];
        }

        Interval[] box = Interval.Box([
            .. elements.Select(element => element.A),
            .. elements.Select(element => element.C),
        ]);
        for (int first = 0; first < Math.Min(groups.Count, 20); first++)
        {
            Point3[] own = Probes(groups[first]);
            if (Ball.Fit(own, axes) is not { } ball)
            {
                continue;
            }

            double tolerance = (4 * ball.Rms(own)) + (0.2 * spacing);
            for (int other = Math.Min(groups.Count, 2000) - 1; other > first; other--)
            {
                if (
                    ShiftOnto(ball, Probes(groups[other]), box, tolerance) is { } shift
                    && (mayWrap || shift == default)
                )
                {
                    groups[first].AddRange(groups[other].Select(element => element.Map(point => point + shift)));
                    groups.RemoveAt(other);
                    joined.UnionWith(Enumerable.Range(0, axes).Where(axis => shift[axis] != 0));
                }
            }
        }

        return [.. groups.OrderByDescending(Width)];
    }

    /// <summary>Names each group, given in the wall's coordinates. One that is no body of its own is left with the first.</summary>
    public List<Piece> Classify(List<List<Triangle>> groups)
    {
        List<Triangle> main = groups[0];
        Point3[] probes = Probes(main);
        Ball? drop = groups.Count > 1 ? Ball.Fit(probes, axes) : null;
        int total = groups.Sum(group => group.Count);
        var others = new List<Piece>();
        foreach (List<Triangle> group in groups.Skip(1))
        {
            Point3[] own = Probes(group);
            Ball? ball = own.Length > 2 * axes ? Ball.Fit(own, axes) : null;
            bool isBody = ball is not null && ball.Rms(own) < 0.1 * ball.Radius && Width(group) > 0.4 * ball.Radius;
            double depth = drop is null ? 0 : Statistics.Median(own.Select(drop.Distance));
            bool isApart = drop is not null && Math.Abs(depth) > (5 * drop.Rms(probes)) + spacing;
            if (!isApart || others.Count >= 200 || !(isBody || group.Count < 0.1 * total))
            {
                main.AddRange(group);
                continue;
            }

            PieceKind outside = isBody && Width(group) > 0.2 * Width(groups[0]) ? PieceKind.Drop : PieceKind.Debris;
            others.Add(new Piece(isBody && depth > 0 ? PieceKind.Hole : outside, [.. group]));
        }

        return [new Piece(PieceKind.Drop, [.. main]), .. others];
    }

    public static Point3[] Probes(List<Triangle> elements) =>
        new Piece(PieceKind.Drop, Statistics.Sample(elements, MostProbes)).Points(MostProbes);

    public static double Width(List<Triangle> group) => Interval.Box(Probes(group)).Max(range => range.Length);

    // Space is cut into cubes, one corner stands for each cube, and those within two and a half spacings are linked.
    public List<List<Triangle>> Connected(List<Triangle> elements)
    {
        Point3[] probes = Probes(elements);
        double Spread(int axis) =>
            Statistics.Quantile(probes.Select(point => point[axis]), 0.9)
            - Statistics.Quantile(probes.Select(point => point[axis]), 0.1);
        double cube = Math.Max(spacing / 2, Enumerable.Range(0, axes).Max(Spread) / (axes == 2 ? 200 : 50));
        var indexOfCube = new Dictionary<Point3, int>();
        var corners = new List<Point3>();
        int IndexOf(Point3 point)
        {
            var key = new Point3(Math.Floor(point.X / cube), Math.Floor(point.Y / cube), Math.Floor(point.Z / cube));
            if (indexOfCube.TryAdd(key, corners.Count))
            {
                corners.Add(point);
            }

            return indexOfCube[key];
        }

        (int A, int B, int C)[] indices =
        [
            .. elements.Select(element => (IndexOf(element.A), IndexOf(element.B), IndexOf(element.C))),
        ];
        var sets = new DisjointSets(corners.Count);
        foreach (var (a, b, c) in indices)
        {
            sets.Join(a, b);
            sets.Join(a, c);
        }

        // Segments and facets nearly touch their neighbours, so for them a shorter link does.
        double reach = elements.Exists(element => !element.IsPoint) ? 3 * cube : 5 * cube;
        var tree = new PointTree([.. corners]);
        foreach (var (k, corner) in corners.Index())
        {
            foreach (Neighbour near in tree.Nearest(corner, 6 * axes).Where(near => near.Distance < reach))
            {
                sets.Join(k, near.Index);
            }
        }

        return
        [
            .. Enumerable
                .Range(0, elements.Count)
                .GroupBy(k => sets.Root(indices[k].A), k => elements[k])
                .Select(group => group.ToList())
                .OrderByDescending(Width),
        ];
    }

    // The shift that puts some points on a sphere: none, or along some axes the period. That is the data's extent and up
    // to a spacing more, since the last points need not lie on the boundary.
    private Point3? ShiftOnto(Ball ball, Point3[] points, Interval[] box, double tolerance)
    {
        bool Fits(Point3 shift) =>
            Array.TrueForAll(points, point => Math.Abs(ball.Distance(point + shift)) < tolerance);
        if (Fits(default))
        {
            return default(Point3);
        }

        Interval[] own = Interval.Box(points);
        double Period(int axis) =>
            own[axis].Min - box[axis].Min < box[axis].Max - own[axis].Max ? box[axis].Length : -box[axis].Length;
        for (int choice = 1; choice < 1 << axes; choice++)
        {
            int[] moved = [.. Enumerable.Range(0, axes).Where(axis => (choice >> axis & 1) == 1)];
            Point3 ShiftOf(double[] lengths) =>
                moved.Index().Aggregate(default(Point3), (shift, axis) => shift.With(axis.Item, lengths[axis.Index]));
            double[] guess = Array.ConvertAll(moved, Period);
            if (moved.Length == axes || Math.Abs(ball.Distance(points[0] + ShiftOf(guess))) > tolerance + (3 * spacing))
            {
                continue;
            }

            double[] best = LeastSquares.Minimise(
                lengths =>
                    ShiftOf(lengths) is var shift
                        ? Array.ConvertAll(points, point => ball.Distance(point + shift))
                        : [],
                guess,
                [.. moved.Select(_ => spacing)]
            );
            if (Fits(ShiftOf(best)) && (ShiftOf(best) - ShiftOf(guess)).Length < 3 * spacing)
            {
                return ShiftOf(best);
            }
        }

        return null;
    }
}
