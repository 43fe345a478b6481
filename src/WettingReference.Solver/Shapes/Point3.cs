using System.Runtime.CompilerServices;

namespace WettingReference;

/// <summary>A point or a vector in space.</summary>
/// <remarks>
/// The vertices and normals of a 3D interface are of this type.
/// </remarks>
/// <param name="X">Along the wall.</param>
/// <param name="Y">Along the wall, across x.</param>
/// <param name="Z">The height above the wall.</param>
public readonly record struct Point3(double X, double Y, double Z)
{
    internal double Length => Math.Sqrt(Dot(this));

    /// <summary>Its x and y.</summary>
    internal Point InPlane => new(X, Y);

    /// <summary>One coordinate: 0 for x, 1 for y, 2 for z.</summary>
    internal double this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };

    /// <summary>The sum of two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference of two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>A multiple of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator *(double factor, Point3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The unit vector along an axis: 0 for x, 1 for y, 2 for z.</summary>
    internal static Point3 Along(int axis) => default(Point3).With(axis, 1);

    /// <summary>This point with one coordinate replaced.</summary>
    internal Point3 With(int axis, double value) =>
        new(axis == 0 ? value : X, axis == 1 ? value : Y, axis == 2 ? value : Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Dot(Point3 other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Point3 Cross(Point3 other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    /// <summary>The unit vector in this direction; zero stays zero.</summary>
    internal Point3 Unit()
    {
        double length = Length;
        return length > 0 ? 1 / length * this : this;
    }
}
