using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference;

/// <summary>A polygon. Its last point joins its first, so a profile from wall to wall is closed by the wall.</summary>
public sealed record Outline : Drop
{
    internal const int MaxPoints = 20_000;

    /// <summary>The corners, in order along the outline, in either direction.</summary>
    public required IReadOnlyList<Point> Points { get; init; }

    // The sides, cut off at the wall. Sides on or under the wall are no interface, and add nothing to ∮ x dy.
    private IEnumerable<(Point From, Point To)> Sides =>
        Points
            .Select((point, index) => (From: point, To: Points[(index + 1) % Points.Count]))
            .Where(side => side.From != side.To && Math.Max(side.From.Y, side.To.Y) > 0)
            .Select(side => (Clip(side.From, side.To), Clip(side.To, side.From)));

    // Green's theorem: area = ∮ x dy, and the volume of revolution = ∮ π x² dy.
    internal override double Volume(Domain domain) =>
        Math.Abs(
            Sides.Sum(side =>
            {
                var (a, b) = side;
                return (b.Y - a.Y)
                    * (
                        domain.Geometry == Geometry.Planar
                            ? (a.X + b.X) / 2
                            : Math.PI * ((a.X * a.X) + (a.X * b.X) + (b.X * b.X)) / 3
                    );
            })
        );

    internal override Interval[] Bounds(Domain domain)
    {
        var corners = Sides.SelectMany(side => new[] { side.From, side.To }).DefaultIfEmpty().ToList();
        return [Interval.Around(corners.Select(point => point.X)), Interval.Around(corners.Select(point => point.Y))];
    }

    internal override IEnumerable<Chain> Chains(Domain domain) => [Chain.Around(Points, 1e-10 * domain.Width)];

    // Only the zero set matters, since the field is redistanced. So the distance is exact within the reach of the
    // interpolation, three cells, and constant beyond.
    internal override Field ToField(Grid grid)
    {
        double h = grid.Spacing,
            reach = 3 * h;
        var field = Field.FromFunction(grid, (_, _) => reach);
        bool IsOnAxis((Point From, Point To) side) =>
            grid.Geometry == Geometry.Axisymmetric && side.From.X <= 0 && side.To.X <= 0;
        foreach (var (from, to) in Sides.Where(side => !IsOnAxis(side)))
        {
            // A side that ends on the wall runs on through it, which keeps the field linear at the contact point.
            var along = (to - from).Unit();
            Point start = from.Y == 0 ? from - (reach * along) : from,
                end = to.Y == 0 ? to + (reach * along) : to;
            foreach (int j in Nodes(from.Y, to.Y, grid.CellsY))
            {
                foreach (int i in Nodes(from.X, to.X, grid.CellsX))
                {
                    field[j, i] = Math.Min(
                        field[j, i],
                        Triangle.Segment(start, end).DistanceTo(new Point3(i * h, j * h, 0))
                    );
                }
            }
        }

        for (int j = 0; j <= grid.CellsY; j++)
        {
            var inside = Section(j * h);
            for (int i = 0; i <= grid.CellsX; i++)
            {
                field[j, i] *= inside.Exists(part => part.Min <= i * h && i * h <= part.Max) ? 1 : -1;
            }
        }

        return field;

        IEnumerable<int> Nodes(double a, double b, int last)
        {
            int first = Math.Max(0, (int)(Math.Min(a, b) / h) - 3);
            return Enumerable.Range(first, Math.Max(0, Math.Min(last, (int)(Math.Max(a, b) / h) + 4) - first + 1));
        }
    }

    private protected override void ValidateValues(Domain domain, string name)
    {
        InputException.Unless(domain.Geometry != Geometry.ThreeD, $"An outline is a plane curve. In 3D, use a field.");
        InputException.Unless(
            Points.Count is >= 3 and <= MaxPoints,
            $"The outline of the {name} has {Points.Count} points; give from 3 to {MaxPoints}."
        );
        InputException.Unless(
            Points.All(point => double.IsFinite(point.X + point.Y)),
            $"The outline of the {name} holds a point that is not finite. Remove it."
        );

        InputException.Unless(
            domain.Geometry != Geometry.Axisymmetric || Points.All(point => point.X >= 0),
            $"The outline of the {name} crosses the axis. Give the half with x ≥ 0, closed along the axis."
        );

        // Points out of order make a polygon that crosses itself, whose area would silently be wrong.
        var sides = Sides.OrderBy(side => Math.Min(side.From.X, side.To.X)).ToArray();
        for (int first = 0; first < sides.Length; first++)
        {
            var (a, b) = sides[first];
            for (int second = first + 1; second < sides.Length; second++)
            {
                var (c, d) = sides[second];
                if (Math.Min(c.X, d.X) > Math.Max(a.X, b.X))
                {
                    break;
                }

                if (Separates(a, b, c, d) && Separates(c, d, a, b))
                {
                    throw InputException.Because(
                        $"The outline of the {name} crosses itself near ({a.X:G4}, {a.Y:G4}). List its points in order along the curve."
                    );
                }
            }
        }
    }

    private static bool Separates(Point a, Point b, Point c, Point d) =>
        (b - a).Cross(c - a) * (b - a).Cross(d - a) < -1e-20 * Math.Pow((b - a).Length, 4);

    private static Point Clip(Point end, Point other) => end.Y >= 0 ? end : new Point(XAt(end, other, 0), 0);

    private static double XAt(Point a, Point b, double height) => a.X + ((b.X - a.X) * (height - a.Y) / (b.Y - a.Y));

    private List<Interval> Section(double height) =>
        [
            .. Sides
                .Where(side => side.From.Y > height != side.To.Y > height)
                .Select(side => XAt(side.From, side.To, height))
                .Order()
                .Chunk(2)
                .Select(pair => new Interval(pair[0], pair[^1])),
        ];
}
