using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>An initial shape. Only its part above the wall counts.</summary>
public abstract record Drop
{
    private protected Drop() { }

    /// <summary>The exact volume above the wall.</summary>
    internal abstract double Volume(Domain domain);

    /// <summary>The extent of the part above the wall along each axis, the height last.</summary>
    internal abstract Interval[] Bounds(Domain domain);

    /// <summary>A field that is positive inside the shape, and near its surface is close to the distance.</summary>
    internal virtual Field ToField(Grid grid)
    {
        Func<Point3, double> formula = Formula(grid)!;
        return Field.FromFunction(grid, (x, y, z) => formula(new Point3(x, y, z)));
    }

    /// <summary>The same as a function of the place, whose slope is at most 1. It is null if the shape has no formula.</summary>
    internal virtual Func<Point3, double>? Formula(Grid grid) => null;

    /// <summary>Its whole outline in the plane, with the shape on the right.</summary>
    internal abstract IEnumerable<Chain> Chains(Domain domain);

    /// <summary>Whether it is a layer of any shape: one that may reach the box's sides, and does so outside the solid.</summary>
    internal virtual bool ReachesTheSides(Case problem) => false;

    /// <summary>The shape as an ellipse, if it is a cap or an ellipse.</summary>
    internal Ellipse? AsEllipseOrNull() => this is Cap cap ? cap.AsEllipse() : this as Ellipse;

    /// <summary>Checks the values, and that the shape fits in the box, unless solids may bury the part that does not.</summary>
    internal void Validate(Domain domain, string name, bool mayBeBuried = false)
    {
        ValidateValues(domain, name);
        var bounds = Bounds(domain);
        InputException.Unless(bounds[^1].Max > 0, $"The {name} has no part above the wall. Raise it.");

        bool hasMirrors = domain.Sides == Sides.Symmetric;
        InputException.Unless(
            !hasMirrors || bounds.Zip(domain.Size).All(axis => axis.First.Overlaps(new Interval(0, axis.Second))),
            $"The {name} lies wholly outside the box. Move it, or enlarge domain.size."
        );

        // Between mirror planes a drop need only keep under the top, and so need a field, which may be a layer.
        int firstAxis = hasMirrors || this is FieldDrop ? bounds.Length - 1 : 0;
        for (int axis = firstAxis; axis < bounds.Length && !mayBeBuried && this is not Layer; axis++)
        {
            bool mayReachZero = axis == bounds.Length - 1 || domain.Geometry == Geometry.Axisymmetric;
            InputException.Unless(
                (mayReachZero || bounds[axis].Min > 0) && bounds[axis].Max < domain.Size[axis],
                $"The {name} does not fit: along {"xyz"[axis]} it spans {bounds[axis].Min:G6} to {bounds[axis].Max:G6}, and the domain 0 to {domain.Size[axis]}. Shrink it, move it, or enlarge domain.size."
            );
        }
    }

    private protected abstract void ValidateValues(Domain domain, string name);

    private protected static void CheckCenter(IReadOnlyList<double> center, int count, Domain domain, string name)
    {
        string form = string.Join(
            ", ",
            (domain.Geometry == Geometry.ThreeD ? "x y height" : "x height").Split()[..count]
        );
        InputException.Unless(
            center.Count == count && center.All(double.IsFinite),
            $"{name}.center must be [{form}], with finite numbers."
        );
        InputException.Unless(
            domain.Geometry != Geometry.Axisymmetric || center[0] == 0,
            $"{name}.center has x = {center[0]}, but an axisymmetric drop stands on the axis. Set it to 0."
        );
    }
}

/// <summary>A circular or spherical cap on the wall.</summary>
public sealed record Cap : Drop
{
    /// <summary>The middle of its footprint: [x], or [x, y] in 3D.</summary>
    public required IReadOnlyList<double> Center { get; init; }

    /// <summary>Half the width of its footprint.</summary>
    public required double HalfWidth { get; init; }

    /// <summary>Its contact angle, in degrees. The default makes a half disc or a hemisphere.</summary>
    public double Angle { get; init; } = 90;

    // A cap of half-width a and angle θ is the circle of radius a / sin θ whose centre is at height −R cos θ.
    internal Ellipse AsEllipse()
    {
        double radius = HalfWidth / double.SinPi(Angle / 180);
        return new Ellipse
        {
            Center = [.. Center, -radius * double.CosPi(Angle / 180)],
            Radii = [.. Enumerable.Repeat(radius, Center.Count + 1)],
        };
    }

    internal override double Volume(Domain domain) => AsEllipse().Volume(domain);

    internal override Interval[] Bounds(Domain domain) => AsEllipse().Bounds(domain);

    internal override Func<Point3, double> Formula(Grid grid) => AsEllipse().Formula(grid);

    internal override IEnumerable<Chain> Chains(Domain domain) => AsEllipse().Chains(domain);

    private protected override void ValidateValues(Domain domain, string name)
    {
        CheckCenter(Center, domain.Size.Count - 1, domain, name);
        InputException.UnlessPositive(HalfWidth, $"{name}.half_width");
        InputException.UnlessAngle(Angle, $"{name}.angle");
    }
}

/// <summary>An ellipse or ellipsoid along the axes. It may cut the wall or float above it.</summary>
public sealed record Ellipse : Drop
{
    /// <summary>Its centre: [x, height], or [x, y, height] in 3D.</summary>
    public required IReadOnlyList<double> Center { get; init; }

    /// <summary>Its semi-axes, in the order of <see cref="Center"/>.</summary>
    public required IReadOnlyList<double> Radii { get; init; }

    // Scaled to the unit circle or sphere, the shape is cut by the wall at height c.
    private double Cut => Math.Clamp(-Center[^1] / Radii[^1], -1, 1);

    internal override double Volume(Domain domain) =>
        domain.Geometry == Geometry.Planar
            ? Radii[0] * Radii[1] * (Math.Acos(Cut) - (Cut * Math.Sqrt(1 - (Cut * Cut))))
            : Radii[0] * Radii[^2] * Radii[^1] * Math.PI * (1 - Cut) * (1 - Cut) * (2 + Cut) / 3;

    internal override Interval[] Bounds(Domain domain)
    {
        double shrink = Cut > 0 ? Math.Sqrt(1 - (Cut * Cut)) : 1;
        return
        [
            .. Center
                .Zip(Radii, (center, radius) => new Interval(center - (shrink * radius), center + (shrink * radius)))
                .SkipLast(1),
            new(Math.Max(0, Center[^1] - Radii[^1]), Center[^1] + Radii[^1]),
        ];
    }

    internal override Func<Point3, double> Formula(Grid grid)
    {
        Point3 center = new(Center[0], Center[1], Center.ElementAtOrDefault(2)),
            radii = new(Radii[0], Radii[1], Radii[^1]);
        double least = Radii.Min();
        return at =>
        {
            var (x, y, z) = at - center;
            return least * (1 - new Point3(x / radii.X, y / radii.Y, z / radii.Z).Length);
        };
    }

    internal override IEnumerable<Chain> Chains(Domain domain)
    {
        // A slender ellipse has sharp ends, and needs shorter faces.
        int faces = 16 * (int)Math.Min(64, Math.Ceiling(Radii.Max() / Radii.Min() / 2));
        var track = new EllipseTrack(new Point(Center[0], Center[^1]), new Point(Radii[0], Radii[^1]));
        return [new Chain(Face.Along(track, 0, 2 * Math.PI, faces), isClosed: true)];
    }

    private protected override void ValidateValues(Domain domain, string name)
    {
        CheckCenter(Center, domain.Size.Count, domain, name);
        InputException.Unless(
            Radii.Count == Center.Count && Radii.All(radius => double.IsFinite(radius) && radius > 0),
            $"{name}.radii must be {Center.Count} finite numbers above 0."
        );
    }
}
