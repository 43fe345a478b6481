namespace WettingReference.Scene.Solids;

/// <summary>A solid, as the signed distance to its surface. The flat wall is one.</summary>
internal abstract record SolidDistance
{
    /// <summary>The unit vector in which a depth falls fastest. On the solid's surface it is the normal into the fluid.</summary>
    public static Point3 Normal(Func<Point3, double> depth, Point3 at, double step) =>
        -1 * Gradient(depth, at, step).Unit();

    /// <summary>A function's gradient, by central differences.</summary>
    public static Point3 Gradient(Func<Point3, double> depth, Point3 at, double step)
    {
        double Rise(int axis) => depth(at + (step * Point3.Along(axis))) - depth(at - (step * Point3.Along(axis)));
        return 1 / (2 * step) * new Point3(Rise(0), Rise(1), Rise(2));
    }

    /// <summary>The signed distance to its surface, positive in the solid.</summary>
    public abstract double Depth(Point3 point);

    /// <summary>A smooth signed distance that holds near a point of its surface, or null if the data give none there.</summary>
    public virtual LocalSolid? Near(Point3 point) => new(Depth, 0);

    /// <summary>What it is and where, in the data's coordinates.</summary>
    public abstract string Words(int axes, Geometry geometry, double spacing);
}

/// <summary>A solid near one point.</summary>
/// <param name="Depth">The signed distance to it, positive inside.</param>
/// <param name="NormalUncertainty">How far its normal may be off there, in radians.</param>
internal sealed record LocalSolid(Func<Point3, double> Depth, double NormalUncertainty);

/// <summary>A solid whose signed distance is a formula: a case's, or the two plates of a bridge.</summary>
internal sealed record ImplicitSolid(Func<Point3, double> Distance) : SolidDistance
{
    /// <summary>For two plates, the axis across them.</summary>
    public int? Across { get; init; }

    public string Name { get; init; } = "the case's";

    public override double Depth(Point3 point) => Distance(point);

    public override string Words(int axes, Geometry geometry, double spacing) => Name;
}
