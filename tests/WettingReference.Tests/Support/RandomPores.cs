using WettingReference.Import;
using WettingReference.Import.Arrays;

namespace WettingReference.Tests;

/// <summary>A seeded segmented image of liquid on a solid of several parts, in which the angle is known at every point.</summary>
internal sealed class RandomPores
{
    public static readonly string[] Kinds = ["blobs among grains", "pendular rings", "narrow wedges"];

    private const int Cells = 64;

    private readonly Random random;
    private readonly Point3 middle;
    private readonly Point3[] directions;

    // Each is positive inside, and has a gradient along its surface's normal.
    private readonly Func<Point3, double> liquid;
    private readonly Func<Point3, double>[] solids;

    // A meniscus goes on into the solid and may come out again. This cuts it off there.
    private Func<Point3, bool> mayBeLiquid = _ => true;

    public RandomPores(int seed, string kind)
    {
        random = new Random(seed);
        middle = new Point3(Between(31, 33), Between(31, 33), Between(31, 33));
        Point3 first = Direction();
        Point3 second = first.Cross(Direction()).Unit();
        directions = [first, second, first.Cross(second)];
        (liquid, solids) = Array.IndexOf(Kinds, kind) switch
        {
            0 => Blob(),
            1 => Ring(),
            _ => Wedge(),
        };
        double Label(int k)
        {
            Point3 at = Local(new Point3((k % Cells) + 0.5, (k / Cells % Cells) + 0.5, (k / Cells / Cells) + 0.5));
            return solids.Any(solid => solid(at) > 0) ? 0
                : liquid(at) > 0 && mayBeLiquid(at) ? 2
                : 1;
        }

        double[] labels = [.. Enumerable.Range(0, Cells * Cells * Cells).Select(Label)];
        Data = BareArray.Read(labels, [Cells, Cells, Cells], new());
    }

    /// <summary>0 is solid, 1 gas and 2 liquid.</summary>
    public Dataset Data { get; }

    /// <summary>The angle at the point of the true contact line that is nearest to a point.</summary>
    public double AngleNear(Point3 point)
    {
        Point3 at = Local(point);
        Func<Point3, double> solid = solids.MaxBy(one => one(at));
        static Point3 Slope(Func<Point3, double> f, Point3 at) =>
            5000 * new Point3(Rise(f, at, 0), Rise(f, at, 1), Rise(f, at, 2));
        static double Rise(Func<Point3, double> f, Point3 at, int axis) =>
            f(at + (1e-4 * Point3.Along(axis))) - f(at - (1e-4 * Point3.Along(axis)));

        // Alternating projections onto the two surfaces.
        for (int round = 0; round < 200; round++)
        {
            Func<Point3, double> f = round % 2 == 0 ? liquid : solid;
            Point3 slope = Slope(f, at);
            at -= f(at) / slope.Dot(slope) * slope;
        }

        return double.RadiansToDegrees(Math.Acos(Slope(liquid, at).Unit().Dot(Slope(solid, at).Unit())));
    }

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    private Point3 Direction() => new Point3(Between(-1, 1), Between(-1, 1), Between(-1, 1)).Unit();

    private Point3 Local(Point3 point) =>
        new(
            (point - middle).Dot(directions[0]),
            (point - middle).Dot(directions[1]),
            (point - middle).Dot(directions[2])
        );

    // An ellipsoid of about 20 voxels' radius with a ripple that no quadric has, among four grains that it meets at 40° to 140°.
    private (Func<Point3, double>, Func<Point3, double>[]) Blob()
    {
        double oval = Between(0, 2.5);
        Point3 wave = Between(0.08, 0.15) * Direction();
        double ripple = Between(0, 0.5);
        double Liquid(Point3 at) =>
            (20 * (1 - new Point3(at.X / (20 + oval), at.Y / 20, at.Z / (20 - oval)).Length))
            + (ripple * Math.Sin(wave.Dot(at)));
        Func<Point3, double> Grain(Point3 corner)
        {
            double radius = Between(12, 24);
            double distance = Math.Sqrt(400 + (radius * radius) - (40 * radius * double.CosPi(Between(60, 140) / 180)));
            Point3 centre = distance * (corner + (0.15 * Direction())).Unit();
            return at => radius - (at - centre).Length;
        }

        Point3[] corners = [new(1, 1, 1), new(1, -1, -1), new(-1, 1, -1), new(-1, -1, 1)];
        return (Liquid, [.. corners.Select(Grain)]);
    }

    // Two touching grains, and between them a ring whose meridian is an arc: the toroidal approximation.
    private (Func<Point3, double>, Func<Point3, double>[]) Ring()
    {
        double radius = Between(22, 30);
        double filling = double.DegreesToRadians(Between(30, 45));
        double angle = double.DegreesToRadians(Between(15, 35));
        double arc = radius * (1 - Math.Cos(filling)) / Math.Cos(filling + angle);
        double centre = (radius * Math.Sin(filling)) + (arc * Math.Sin(filling + angle));
        mayBeLiquid = at =>
            at.InPlane.Length < centre - (arc * Math.Sin(filling + (angle / 2))) && Math.Abs(at.Z) < radius;
        double Liquid(Point3 at) => double.Hypot(at.InPlane.Length - centre, at.Z) - arc;
        return (
            Liquid,
            [
                at => radius - (at - new Point3(0, 0, radius)).Length,
                at => radius - (at + new Point3(0, 0, radius)).Length,
            ]
        );
    }

    // A groove of 40° to 90°, filled until its meniscus is 6 to 14 voxels wide.
    private (Func<Point3, double>, Func<Point3, double>[]) Wedge()
    {
        double half = double.DegreesToRadians(Between(20, 45));
        double angle = double.DegreesToRadians(Between(15, 35));
        double arc = Between(3, 7) / Math.Cos(half + angle);
        double centre = arc * Math.Cos(angle) / Math.Sin(half);
        mayBeLiquid = at => at.Y + 10 < centre - (arc * Math.Sin(half + (angle / 2)));
        double Liquid(Point3 at) => double.Hypot(at.X, at.Y + 10 - centre) - arc;
        Func<Point3, double> Wall(int sign) => at => (sign * at.X * Math.Cos(half)) - ((at.Y + 10) * Math.Sin(half));
        return (Liquid, [Wall(-1), Wall(1)]);
    }
}
