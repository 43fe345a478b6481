namespace WettingReference.Scene.Solids;

/// <summary>A plane, a ball, or all that is outside a tube. A drop at rest on one of these is a body of revolution.</summary>
/// <remarks>With z = 0 throughout, the same formulas give a line, a disc and a slit.</remarks>
/// <param name="Shape">Never Auto.</param>
/// <param name="Origin">A point of the plane, the ball's centre, or a point of the tube's axis.</param>
/// <param name="Axis">The plane's unit normal, which points into the fluid, or the tube's direction.</param>
/// <param name="Radius">That of the ball or the tube.</param>
internal sealed record Substrate(SolidShape Shape, Point3 Origin, Point3 Axis, double Radius) : SolidDistance
{
    /// <summary>Whether it is a flat side of the box, in that wall's own coordinates.</summary>
    public bool IsSide { get; private init; }

    /// <summary>Whether the tube is the four sides of a box, and <see cref="Radius"/> half the distance between them.</summary>
    public bool IsSquare { get; init; }

    /// <summary>Of a tube's two directions, the one in which the coordinate that it mostly runs along rises.</summary>
    public Point3 Upward => Math.Sign(Axis[MainAxis]) * Axis;

    /// <summary>That coordinate. At 45° it is the later one.</summary>
    public int MainAxis => Enumerable.Range(0, 3).Reverse().MaxBy(axis => Math.Round(Math.Abs(Axis[axis]), 2));

    /// <summary>The flat wall at height 0.</summary>
    public static Substrate Floor(int axes) =>
        new(SolidShape.Plane, default, Point3.Along(axes - 1), 0) { IsSide = true };

    public override double Depth(Point3 point)
    {
        Point3 offset = point - Origin;
        Point3 across = offset - (offset.Dot(Axis) * Axis);
        return Shape switch
        {
            SolidShape.Plane => -offset.Dot(Axis),
            SolidShape.Ball => Radius - offset.Length,
            _ when IsSquare => Math.Max(Math.Abs(across.X), Math.Max(Math.Abs(across.Y), Math.Abs(across.Z))) - Radius,
            _ => across.Length - Radius,
        };
    }

    public override string Words(int axes, Geometry geometry, double spacing)
    {
        // Digits far below a cell are noise, and would hide that a coordinate is 0.
        string Vector(Point3 vector, double unit) =>
            $"({string.Join(", ", Enumerable.Range(0, axes).Select(axis => Invariant($"{(Math.Round(vector[axis] / unit, 4) * unit) + 0.0:G5}")))})";
        double power = Math.Pow(10, Math.Round(Math.Log10(spacing)));
        string origin = Vector(Origin, power);
        string axis = Vector(Shape == SolidShape.Tube ? Upward : Axis, 1);
        return Shape switch
        {
            SolidShape.Plane => $"a plane through {origin} with the normal {axis}",
            SolidShape.Ball => $"{Name(geometry)} about {origin}",
            _ => $"{Name(geometry)} along {axis} through {origin}",
        };
    }

    /// <summary>What it is, and how large.</summary>
    public string Name(Geometry geometry)
    {
        bool isPlanar = geometry == Geometry.Planar;
        return Shape switch
        {
            SolidShape.Plane => "a plane",
            SolidShape.Ball => Invariant($"a {(isPlanar ? "cylinder" : "sphere")} of radius {Radius:G5}"),
            _ when isPlanar || IsSquare => Invariant(
                $"a {(IsSquare ? "square tube" : "slit")} of half-width {Radius:G5}"
            ),
            _ => Invariant($"a tube of radius {Radius:G5}"),
        };
    }
}
