namespace WettingReference.Tests;

/// <summary>A circular or spherical cap on the wall at height 0, from its formulas alone. The height is the last coordinate.</summary>
internal sealed record ExactCap(int Axes, double Angle, double Radius, double X, double Y = 0)
{
    public int Up => Axes - 1;

    public Point3 Center => new Point3(X, Y, 0).With(Up, -Radius * double.CosPi(Angle / 180));

    public double Height => Radius + Center[Up];

    public double HalfWidth => Radius * double.SinPi(Angle / 180);

    public double Widest => Angle < 90 ? HalfWidth : Radius;

    public double Volume =>
        Axes == 2
            ? Radius * Radius * (double.DegreesToRadians(Angle) - (double.SinPi(Angle / 90) / 2))
            : Math.PI * Height * Height * (Radius - (Height / 3));

    /// <summary>The cap with the volume of a half disc or a hemisphere of this radius.</summary>
    public static ExactCap OfSize(int axes, double angle, double size)
    {
        var unit = new ExactCap(axes, angle, 1, 0);
        return unit with { Radius = size * Math.Pow((unit with { Angle = 90 }).Volume / unit.Volume, 1.0 / axes) };
    }

    public double Distance(Point3 point) => Radius - (point - Center).Length;

    /// <summary>The share of a square or a cube that the ball fills: in closed form, and in space by Gauss's rule across its slices.</summary>
    public double Fraction(Point3 middle, double side = 1)
    {
        if (Math.Abs(Distance(middle)) > 0.87 * side)
        {
            return Distance(middle) > 0 ? 1 : 0;
        }

        Point3 low = middle - Center - (side / 2 * new Point3(1, 1, 1));
        if (Axes == 2)
        {
            return Overlap(Radius, low.X, low.Y, side) / (side * side);
        }

        // The slices go across the axis along which the surface changes least.
        int across = Enumerable.Range(0, 3).MinBy(axis => Math.Abs((middle - Center)[axis]));
        double Slice(double t) =>
            Overlap(
                Math.Sqrt(Math.Max(0, (Radius * Radius) - (t * t))),
                low[(across + 1) % 3],
                low[(across + 2) % 3],
                side
            );
        double gauss = 1 / Math.Sqrt(12);
        return Enumerable
                .Range(0, 8)
                .Sum(k =>
                    Slice(low[across] + (side * (k + 0.5 - gauss) / 8))
                    + Slice(low[across] + (side * (k + 0.5 + gauss) / 8))
                ) / (16 * side * side);
    }

    /// <summary>Points on it from the wall over the apex, in the plane; in space, on a spiral.</summary>
    public Point3[] Points(int count)
    {
        double angle = double.DegreesToRadians(Angle);
        Point3 At(int k)
        {
            if (Axes == 2)
            {
                double psi = angle * ((2.0 * k / (count - 1)) - 1);
                return Center + (Radius * new Point3(Math.Sin(psi), Math.Cos(psi), 0));
            }

            double z = 1 - ((1 - Math.Cos(angle)) * k / (count - 1));
            return Center + (Radius * new Point(Math.Sqrt(1 - (z * z)), 0).Rotated(2.39996 * k).InSpace.With(2, z));
        }

        return [.. Enumerable.Range(0, count).Select(At)];
    }

    // The area of a disc about the origin within a square, from the signed areas of the four rectangles to its corners.
    private static double Overlap(double radius, double x, double y, double side)
    {
        double Corner(double a, double b)
        {
            double width = Math.Min(Math.Abs(a), radius);
            double height = Math.Min(Math.Abs(b), radius);
            double full = Math.Min(width, Math.Sqrt((radius * radius) - (height * height)));
            double Under(double t) =>
                ((t * Math.Sqrt((radius * radius) - (t * t))) + (radius * radius * Math.Asin(t / radius))) / 2;
            return Math.Sign(a) * Math.Sign(b) * ((full * height) + Under(width) - Under(full));
        }

        return radius == 0 ? 0 : Corner(x + side, y + side) - Corner(x, y + side) - Corner(x + side, y) + Corner(x, y);
    }
}
