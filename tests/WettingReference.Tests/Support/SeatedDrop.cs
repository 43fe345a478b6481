using WettingReference.Shapes;

namespace WettingReference.Tests;

/// <summary>A drop without gravity on a plane or a ball, or a meniscus in a tube, from its formulas alone. Lengths are in cells.</summary>
/// <param name="Shape">The solid's shape.</param>
/// <param name="Axes">2 or 3.</param>
/// <param name="Angle">The contact angle in degrees.</param>
/// <param name="Origin">A point of the plane, the ball's centre, or the meniscus's apex.</param>
/// <param name="Up">The unit vector along the drop's axis, out of the liquid.</param>
/// <param name="SolidRadius">That of the ball or the tube.</param>
/// <param name="DropRadius">That of the drop's sphere. In a tube it follows from the angle.</param>
internal sealed record SeatedDrop(
    SolidShape Shape,
    int Axes,
    double Angle,
    Point3 Origin,
    Point3 Up,
    double SolidRadius,
    double DropRadius
)
{
    private double Cosine => double.CosPi(Angle / 180);

    /// <summary>Negative for a meniscus that wets its tube.</summary>
    public double Radius => Shape == SolidShape.Tube ? -SolidRadius / (Cosine == 0 ? 1e-7 : Cosine) : DropRadius;

    /// <summary>From the origin to the sphere's centre. On a ball that is the law of cosines.</summary>
    public double Offset =>
        Shape switch
        {
            SolidShape.Plane => -Radius * Cosine,
            SolidShape.Ball => Math.Sqrt(
                (Radius * Radius) + (SolidRadius * SolidRadius) - (2 * Radius * SolidRadius * Cosine)
            ),
            _ => -Radius,
        };

    public Point3 Center => Origin + (Offset * Up);

    /// <summary>How far the interface turns from its apex to the solid, in radians.</summary>
    public double Turn =>
        Shape switch
        {
            SolidShape.Plane => double.DegreesToRadians(Angle),
            SolidShape.Ball => Math.Acos(
                ((SolidRadius * SolidRadius) - (Radius * Radius) - (Offset * Offset)) / (2 * Radius * Offset)
            ),
            _ => Math.Asin(SolidRadius / Radius),
        };

    /// <summary>The sphere's cap, less the ball's own.</summary>
    public double Volume
    {
        get
        {
            double Cap(double radius, double turn) =>
                new ExactCap(Axes, double.RadiansToDegrees(turn), radius, 0).Volume;
            double solid = Shape == SolidShape.Ball ? Cap(SolidRadius, Turn - double.DegreesToRadians(Angle)) : 0;
            return Cap(Radius, Turn) - solid;
        }
    }

    private Point3 Across => Axes == 2 ? new Point3(Up.Y, -Up.X, 0) : Up.Cross(new Point3(0.6, 0.8, 0.1)).Unit();

    /// <summary>Positive in the liquid, and continued through the solid.</summary>
    public double Distance(Point3 point) => Math.Sign(Radius) * (Math.Abs(Radius) - (point - Center).Length);

    /// <summary>The same, but a meniscus is not continued round its sphere.</summary>
    public double Field(Point3 point)
    {
        bool isBeyond = Shape == SolidShape.Tube && (point - Center).Dot(Up) * Radius < 0;
        Point3 level = point - ((point - Center).Dot(Up) * Up);
        return isBeyond ? Distance(level) + (Math.Sign(Radius) * (point - level).Length) : Distance(point);
    }

    public double Depth(Point3 point) =>
        Shape switch
        {
            SolidShape.Plane => -(point - Origin).Dot(Up),
            SolidShape.Ball => SolidRadius - (point - Origin).Length,
            _ => (point - Origin).Cross(Up).Length - SolidRadius,
        };

    /// <summary>The share of a unit cell that is liquid, were there no solid.</summary>
    public double Fraction(Point3 middle)
    {
        if (Math.Abs(Field(middle)) > 0.9)
        {
            return Field(middle) > 0 ? 1 : 0;
        }

        double inside = new ExactCap(Axes, 90, Math.Abs(Radius), 0).Fraction(middle - Center);
        return Radius > 0 ? inside : 1 - inside;
    }

    /// <summary>The interface as segments or triangles of about a cell, carried on into the solid by some cells.</summary>
    public List<Triangle> Interface(double beyond = 0, double cell = 1)
    {
        double length = (Radius * Turn) + beyond;
        return Revolved(
            s => new Point(Radius * Math.Sin(s * length / Radius), Offset + (Radius * Math.Cos(s * length / Radius))),
            length / cell
        );
    }

    /// <summary>The solid's surface, likewise.</summary>
    public List<Triangle> Surface()
    {
        double a = SolidRadius;
        return Shape switch
        {
            SolidShape.Plane => Revolved(s => new Point(2 * Radius * s, 0), Axes == 2 ? 2 * Radius : 5),
            SolidShape.Ball => Revolved(s => a * new Point(double.SinPi(s), double.CosPi(s)), Math.PI * a),
            _ => Revolved(s => new Point(a, a * ((4 * s) - 2)), Axes == 2 ? 4 * a : 1),
        };
    }

    // A curve (distance from the axis, height) of a parameter from 0 to 1, mirrored or turned about the axis.
    private List<Triangle> Revolved(Func<double, Point> curve, double pieces)
    {
        int count = (int)Math.Ceiling(pieces);
        int spokes = Axes == 2 ? 2 : 60;
        Point3 At(int k, int spoke)
        {
            Point point = curve((double)k / count);
            Point3 outward =
                (double.CosPi(2.0 * spoke / spokes) * Across) + (double.SinPi(2.0 * spoke / spokes) * Up.Cross(Across));
            return Origin + (point.X * outward) + (point.Y * Up);
        }

        var elements = new List<Triangle>();
        for (int spoke = 0; spoke < spokes; spoke++)
        {
            for (int k = 0; k < count; k++)
            {
                Point3 from = At(k, spoke);
                Point3 to = At(k + 1, spoke);
                elements.AddRange(
                    Axes == 2
                        ? [new(from, to, to)]
                        : [new(from, to, At(k + 1, spoke + 1)), new(At(k + 1, spoke + 1), At(k, spoke + 1), from)]
                );
            }
        }

        return elements;
    }
}
