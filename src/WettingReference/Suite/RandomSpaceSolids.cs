namespace WettingReference.Suite;

/// <summary>The catalogue's cases on solids in 3D, at slopes and offsets that nobody chose.</summary>
internal static class RandomSpaceSolids
{
    public static string[] Kinds { get; } = ["plane", "sphere", "tube", "tube-rise", "bridge", "groove"];

    /// <summary>A kind of case at a Young's angle. The seed turns the solid, and moves it within a cell of 1/16.</summary>
    public static Case Make(string kind, double angle, int seed, int cells)
    {
        var random = new Random(new Random(seed).Next() ^ (seed * 7919));
        double Offset() => (random.NextDouble() - 0.5) / 16;
        var middle = new Point3(0.5 + Offset(), 0.5 + Offset(), 0.5 + Offset());

        // A direction between 10° and 90° from the upright, and two more at right angles to it.
        double slope = double.DegreesToRadians(10 + (80 * random.NextDouble()));
        Point bearing = new Point(1, 0).Rotated(2 * Math.PI * random.NextDouble());
        var up = new Point3(0, 0, 1);
        Point3 slanted = (Math.Sin(slope) * bearing.InSpace) + (Math.Cos(slope) * up);
        Point3 level = bearing.Left.InSpace;
        Point3 downhill = level.Cross(slanted);

        Case With(Drop drop, Liquid liquid, params Solid[] solids) =>
            new()
            {
                Domain = Bench.Box(Geometry.ThreeD, cells),
                Wall = new Wall { Angle = angle },
                Liquid = liquid,
                Solids = solids,
                Drops = [drop],
            };
        var weightless = new Liquid();
        var layer = new Layer { Height = middle.Z };
        var tube = new TubeSolid { Center = [middle.X, middle.Y], Radius = 0.3 + Offset() };
        switch (kind)
        {
            case "plane":
                return With(Round(middle, 0.24), weightless, Plane(middle, slanted));
            case "sphere":
                return With(Round(middle + (0.05 * slanted), 0.24), weightless, Ball(middle - (0.17 * slanted), 0.25));
            case "tube":
                return With(layer, new Liquid { Gravity = 20 }, tube);
            case "tube-rise":
                return With(layer, new Liquid { Gravity = 40, Level = 0.5 }, tube);
            case "bridge":
                Solid[] plates = [Plane(middle - (0.16 * up), up), Plane(middle + (0.16 * up), -1 * up)];
                return With(Round(middle, 0.33), weightless, plates);
            case "groove":
                // Two planes that open by 120°, so that neither wicks nor dries between 30° and 150°.
                Point3 edge = middle - (0.08 * slanted);
                Point3 Face(int side) => (Math.Sqrt(3) * slanted) + (side * downhill);
                return With(
                    Round(edge + (0.03 * slanted), angle < 70 ? 0.18 : 0.26),
                    weightless,
                    Plane(edge, Face(1)),
                    Plane(edge, Face(-1))
                );
            default:
                throw new ArgumentOutOfRangeException(nameof(kind));
        }
    }

    private static double[] Listed(Point3 point) => [point.X, point.Y, point.Z];

    private static Ellipse Round(Point3 center, double radius) =>
        new() { Center = Listed(center), Radii = [radius, radius, radius] };

    private static BallSolid Ball(Point3 center, double radius) => new() { Center = Listed(center), Radius = radius };

    private static PlaneSolid Plane(Point3 point, Point3 normal) =>
        new() { Point = Listed(point), Normal = Listed(normal) };
}
