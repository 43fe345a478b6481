using WettingReference.Shapes.Plane;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Distance;

/// <summary>A node's nearest point on a 3D interface, which step 2 measures to. Lengths are in cells.</summary>
/// <param name="Position">The point.</param>
/// <param name="Inward">The unit normal there, toward the liquid.</param>
/// <param name="Curvature">The sum of the principal curvatures there.</param>
internal readonly record struct Foot(Point3 Position, Point3 Inward, double Curvature)
{
    // Always the same number, so that the result is a continuous function of the field.
    private const int Iterations = 3;

    // The search has settled if its last turn moved the foot by less than this.
    private const double LargestLastMove = 0.1;

    // A foot may be only this much further from the node than the one that the search began from.
    private const double LargestLoss = 0.05;

    // How far around a foot its osculating sphere is trusted.
    private const double TrustedReach = 1.5;

    /// <summary>The foot of <paramref name="node"/>, from a foot nearby; null if the field is too rough there.</summary>
    /// <remarks>
    /// Each turn replaces the interface by the zero plane of the field's linearisation, and projects the node on it.
    /// The error along the surface shrinks by κd at each turn, and that of the distance is its square.
    /// </remarks>
    public static Foot? Find(Field field, Point3 node, Foot near)
    {
        // Start from the nearest point of the osculating sphere, which is the answer if the drop is a sphere.
        Point3 offset = node - near.Position;
        Point3 radial = near.Inward - (near.Curvature / 2 * offset);
        Point3 position = node - (near.SignedDistanceFrom(node) * radial.Unit());
        Jet jet = default;
        double moved = 0;
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            jet = iteration == Iterations - 1 ? Jet.Best(field, position) : Jet.Cubic(field, position);
            double valueAtNode = jet.Value + jet.Gradient.Dot(node - position);
            Point3 next = node - (valueAtNode / jet.Gradient.Dot(jet.Gradient) * jet.Gradient);
            moved = (next - position).Length;
            position = next;
        }

        bool settled =
            moved < LargestLastMove
            && (node - position).Length < offset.Length + LargestLoss
            && (position - near.Position).Length < TrustedReach + offset.Length;
        return settled ? new Foot(position, jet.Gradient.Unit(), jet.Curvature()) : null;
    }

    /// <summary>The distance to the osculating sphere. That is trusted only near the foot, hence the lower bound.</summary>
    public double DistanceFrom(Point3 node) =>
        Math.Max(Math.Abs(SignedDistanceFrom(node)), (node - Position).Length - TrustedReach);

    private double SignedDistanceFrom(Point3 node)
    {
        Point3 offset = node - Position;
        double depth = offset.Dot(Inward);
        return Arc.DistanceToCircle(Math.Sqrt(Math.Max(0, offset.Dot(offset) - (depth * depth))), depth, Curvature / 2);
    }
}
