namespace WettingReference.Method.Equilibrium;

/// <summary>A rigid motion ξ(x) = v + ω × (x − origin) of the liquid, which keeps its contact lines on their solids.</summary>
/// <param name="Origin">A point in the middle of the liquid.</param>
/// <param name="Velocity">v.</param>
/// <param name="Spin">ω.</param>
internal readonly record struct RigidMode(Point3 Origin, Point3 Velocity, Point3 Spin)
{
    public Point3 At(Point3 point) => Velocity + Spin.Cross(point - Origin);

    /// <summary>This motion and a multiple of another about the same origin.</summary>
    public RigidMode Plus(double factor, RigidMode other) =>
        new(Origin, Velocity + (factor * other.Velocity), Spin + (factor * other.Spin));

    public RigidMode Times(double factor) => new(Origin, factor * Velocity, factor * Spin);
}
