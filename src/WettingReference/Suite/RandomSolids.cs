namespace WettingReference.Suite;

/// <summary>The catalogue's cases on solids, at angles and offsets that nobody chose.</summary>
internal static class RandomSolids
{
    public static IReadOnlyList<string> Kinds { get; } =
    [
        "incline",
        "cylinder",
        "sphere",
        "sphere-gravity",
        "slit",
        "tube",
        "bridge",
        "fibre",
        "pedestal",
        "round-pedestal",
    ];

    /// <summary>A kind of case at a Young's angle. The seed moves the solid within a cell of the coarsest grid.</summary>
    public static Case Make(string kind, double angle, int seed, int cells)
    {
        var random = new Random(new Random(seed).Next() ^ (seed * 7919));
        double x = 0.5 + ((random.NextDouble() - 0.5) / 32);
        double lift = (random.NextDouble() - 0.5) / 32;
        bool isRound = kind is "sphere" or "sphere-gravity" or "tube" or "bridge" or "fibre" or "round-pedestal";
        x = isRound ? 0 : x;
        Case With(Drop drop, double gravity, params Solid[] solids) =>
            new()
            {
                Domain = Bench.Box(isRound ? Geometry.Axisymmetric : Geometry.Planar, cells),
                Wall = new Wall { Angle = angle },
                Liquid = new Liquid { Gravity = gravity },
                Solids = solids,
                Drops = [drop],
            };
        Ellipse Round(double across, double height, double radius) =>
            new() { Center = [across, height], Radii = [radius, radius] };
        PlaneSolid Level(double height, double up) => new() { Point = [0, height + lift], Normal = [0, up] };

        // A flat drop is smaller, so that it fits in the box and on its solid.
        double size = angle < 50 ? 0.13 : 0.2;
        var ball = new BallSolid { Center = [x, 0.3 + lift], Radius = 0.22 };
        var layer = new Layer { Height = 0.5 + lift };
        switch (kind)
        {
            case "incline":
                Point normal = new Point(0, 1).Rotated(0.2 + (0.5 * random.NextDouble()));
                var plane = new PlaneSolid { Point = [x, 0.4 + lift], Normal = [normal.X, normal.Y] };
                return With(Round(x, 0.4 + lift, size), 0, plane);
            case "cylinder" or "sphere":
                return With(Round(x, 0.52 + lift, size), 0, ball);
            case "sphere-gravity":
                return With(Round(x, 0.52 + lift, size), angle < 60 ? 2 : 10, ball);
            case "slit":
                return With(layer, 30, new TubeSolid { Center = [x], Radius = 0.25 + lift });
            case "tube":
                Case tube = With(layer, 40, new TubeSolid { Radius = 0.25 + lift });
                return tube with { Liquid = tube.Liquid with { Level = 0.5 } };
            case "bridge":
                var barrel = new Ellipse { Center = [0, 0.5], Radii = [0.35, 0.45] };
                return With(barrel, 0, Level(0.38, up: 1), Level(0.62, up: -1));
            case "fibre":
                var fibre = new PolygonSolid
                {
                    Points = [new(-1, -1), new(0.12 + lift, -1), new(0.12 + lift, 2), new(-1, 2)],
                };
                return With(Round(0, 0.5, angle < 50 ? 0.26 : 0.3), 0, fibre);
            default:
                // The drop starts inside the corners, and is so large that it spreads to them and is pinned.
                double rim = (angle > 100 ? 0.06 : 0.16) + (lift / 4);
                double top = 0.2 + lift;
                Point[] corners = [new(x - rim, -1), new(x - rim, top), new(x + rim, top), new(x + rim, -1)];
                double pinned = Math.Max(92, Math.Min(angle + 45, (angle + 170) / 2));
                double radius = rim / double.SinPi(pinned / 180);
                double rise = Math.Sqrt((radius * radius) - (0.95 * rim * rim));
                Ellipse drop = Round(x, top + rise, radius);
                return With(drop, 0, new PolygonSolid { Points = corners });
        }
    }
}
