using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>A solid in the box. The solid of a case is the union of these with the flat wall at height 0.</summary>
public abstract record Solid
{
    private protected Solid() { }

    /// <summary>Young's angle on it, in degrees. By default it is <see cref="Wall.Angle"/>.</summary>
    public double? Angle { get; init; }

    /// <summary>Its outline in the plane, with the solid on the right. An open one reaches past the box.</summary>
    internal abstract IEnumerable<Chain> Outline(Domain domain);

    /// <summary>The signed distance in 3D, positive inside. It is null for an outline that is drawn out along y.</summary>
    internal virtual Func<Point3, double>? DepthInSpace(Domain domain) => null;

    internal abstract void Validate(Domain domain, string name);

    /// <summary>A position of a case, which has the height last, as (x, y, height).</summary>
    internal static Point3 InSpace(IReadOnlyList<double> given) =>
        new(given[0], given.Count == 3 ? given[1] : 0, given[^1]);

    private protected static void CheckVector(IReadOnlyList<double> given, Domain domain, string name) =>
        InputException.Unless(
            given.Count == domain.Size.Count && given.All(double.IsFinite),
            $"{name} must be {(domain.Geometry == Geometry.ThreeD ? "[x, y, height]" : "[x, height]")}, with finite numbers."
        );

    private protected static void CheckOnAxis(double x, Domain domain, string name) =>
        InputException.Unless(
            domain.Geometry != Geometry.Axisymmetric || x == 0,
            $"{name}.center has x = {x}, but about an axis it must lie on the axis. Set it to 0, or use a polygon for a ring."
        );

    /// <summary>The line through a point, with the fluid on the side of the normal, long enough to cross the box.</summary>
    private protected static Chain Line(Point point, Point normal, Domain domain)
    {
        Point along = -1 * normal.Unit().Left;
        var middle = new Point(domain.Width / 2, domain.Height / 2);
        double nearest = along.Dot(middle - point);
        double reach = 2 * middle.Length;
        return new Chain(
            [new Face(new CircleTrack(point, along, 0), nearest - reach, nearest + reach)],
            isClosed: false
        );
    }
}

/// <summary>A cylinder in the plane; a sphere about an axis and in 3D.</summary>
public sealed record BallSolid : Solid
{
    /// <summary>Its centre: [x, height], or [x, y, height] in 3D.</summary>
    public required IReadOnlyList<double> Center { get; init; }

    /// <summary>Its radius.</summary>
    public required double Radius { get; init; }

    internal override IEnumerable<Chain> Outline(Domain domain)
    {
        var circle = new CircleTrack(new Point(Center[0], Center[^1] + Radius), new Point(1, 0), -1 / Radius);
        return [new Chain(Face.Along(circle, 0, 2 * Math.PI * Radius, 8), isClosed: true)];
    }

    internal override Func<Point3, double> DepthInSpace(Domain domain)
    {
        Point3 center = InSpace(Center);
        return point => Radius - (point - center).Length;
    }

    internal override void Validate(Domain domain, string name)
    {
        CheckVector(Center, domain, $"{name}.center");
        CheckOnAxis(Center[0], domain, name);
        InputException.UnlessPositive(Radius, $"{name}.radius");
    }
}

/// <summary>Everything behind a plane. About an axis, a plane that slopes is a cone.</summary>
public sealed record PlaneSolid : Solid
{
    /// <summary>A point on it: [x, height], or [x, y, height] in 3D.</summary>
    public required IReadOnlyList<double> Point { get; init; }

    /// <summary>Its normal, of any length, which points into the fluid.</summary>
    public required IReadOnlyList<double> Normal { get; init; }

    internal HalfSpace Fluid => new(InSpace(Point), InSpace(Normal).Unit());

    internal override IEnumerable<Chain> Outline(Domain domain) =>
        [Line(new Point(Point[0], Point[^1]), new Point(Normal[0], Normal[^1]), domain)];

    internal override Func<Point3, double> DepthInSpace(Domain domain) => Fluid.Depth;

    internal override void Validate(Domain domain, string name)
    {
        CheckVector(Point, domain, $"{name}.point");
        CheckVector(Normal, domain, $"{name}.normal");
        InputException.Unless(
            InSpace(Normal).Length is > 0 and < double.PositiveInfinity,
            $"{name}.normal has no direction. Give a vector that points into the fluid."
        );
    }
}

/// <summary>Everything outside an upright round tube. In the plane that leaves a slit.</summary>
public sealed record TubeSolid : Solid
{
    /// <summary>Its radius; half the width of a slit.</summary>
    public required double Radius { get; init; }

    /// <summary>Where its axis stands: [x], or [x, y] in 3D. By default it is the middle of the wall, or the axis.</summary>
    public IReadOnlyList<double>? Center { get; init; }

    internal Point Axis(Domain domain)
    {
        IReadOnlyList<double> center = Center ?? domain.MiddleOfTheWall;
        return new Point(center[0], center.ElementAtOrDefault(1));
    }

    internal override IEnumerable<Chain> Outline(Domain domain) =>
        [
            Line(new Point(Axis(domain).X - Radius, 0), new Point(1, 0), domain),
            Line(new Point(Axis(domain).X + Radius, 0), new Point(-1, 0), domain),
        ];

    internal override Func<Point3, double> DepthInSpace(Domain domain)
    {
        Point axis = Axis(domain);
        return point => (point.InPlane - axis).Length - Radius;
    }

    internal override void Validate(Domain domain, string name)
    {
        InputException.Unless(
            Center is null || (Center.Count == domain.Size.Count - 1 && Center.All(double.IsFinite)),
            $"{name}.center must be {(domain.Geometry == Geometry.ThreeD ? "[x, y]" : "[x]")}, with finite numbers: a tube is upright, and has no height."
        );
        CheckOnAxis(Axis(domain).X, domain, name);
        InputException.UnlessPositive(Radius, $"{name}.radius");
    }
}

/// <summary>Everything below height + amplitude · cos 2π(x − crest)/wavelength. About an axis the waves are rings.</summary>
public sealed record WaveSolid : Solid
{
    /// <summary>The mean height.</summary>
    public required double Height { get; init; }

    /// <summary>Half the rise from trough to crest.</summary>
    public required double Amplitude { get; init; }

    /// <summary>The distance between crests.</summary>
    public required double Wavelength { get; init; }

    /// <summary>The x of one crest.</summary>
    public double Crest { get; init; }

    private double SteepestSlope => 2 * Math.PI * Math.Abs(Amplitude) / Wavelength;

    internal override IEnumerable<Chain> Outline(Domain domain)
    {
        // Whole waves, with one to spare at each side. Steep ones have sharp crests, and need shorter faces.
        double first = Crest + (Wavelength * (Math.Floor(-Crest / Wavelength) - 1));
        int waves = (int)Math.Ceiling(domain.Width / Wavelength) + 3;
        int faces = 16 * (1 + (int)(SteepestSlope / 2));
        var track = new WaveTrack(Height, Amplitude, Wavelength, Crest);
        return [new Chain(Face.Along(track, first, first + (waves * Wavelength), waves * faces), isClosed: false)];
    }

    internal override void Validate(Domain domain, string name)
    {
        InputException.UnlessFinite(Height, $"{name}.height");
        InputException.UnlessFinite(Amplitude, $"{name}.amplitude");
        InputException.UnlessFinite(Crest, $"{name}.crest");
        InputException.UnlessPositive(Wavelength, $"{name}.wavelength");
        InputException.Unless(
            domain.Width / Wavelength <= 1000 && SteepestSlope <= 50,
            $"The {name} has {domain.Width / Wavelength:G4} waves across the box, with slopes up to {SteepestSlope:G4}; the limits are 1000 and 50. Raise {name}.wavelength."
        );
    }
}
