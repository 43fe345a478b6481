namespace WettingReference;

/// <summary>A point or a vector in the plane.</summary>
/// <remarks>
/// The vertices and tangents of a planar or axisymmetric interface are of this type.
/// </remarks>
/// <param name="X">Along the wall; the radius in an axisymmetric case.</param>
/// <param name="Y">The height above the wall.</param>
public readonly record struct Point(double X, double Y)
{
    internal double Length => Math.Sqrt(Dot(this));

    /// <summary>The vector turned a quarter anticlockwise.</summary>
    internal Point Left => new(-Y, X);

    /// <summary>The point in space with z = 0.</summary>
    internal Point3 InSpace => new(X, Y, 0);

    /// <summary>The sum of two vectors.</summary>
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The difference of two vectors.</summary>
    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>A multiple of a vector.</summary>
    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y);

    internal double Dot(Point other) => (X * other.X) + (Y * other.Y);

    internal double Cross(Point other) => (X * other.Y) - (Y * other.X);

    internal Point Unit() => 1 / Length * this;

    internal Point Rotated(double radians) => (Math.Cos(radians) * this) + (Math.Sin(radians) * Left);
}
