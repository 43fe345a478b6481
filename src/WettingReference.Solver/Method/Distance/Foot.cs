using WettingReference.Shapes;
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
    public static Foot? Find(ILevelSet field, Point3 node, Foot near)
    {
        Point3 position = near.NearestOnTheSphere(node);
        Jet jet = default;
        Point3 before = default;
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            jet = iteration == Iterations - 1 ? Jet.Best(field, position) : Jet.Cubic(field, position);
            (before, position) = (position, Projected(node, position, jet.Value, jet.Gradient));
        }

        return HasSettled(node, near, before, position) ? new Foot(position, jet.Gradient.Unit(), jet.Curvature()) : null;
    }

    /// <summary>The same from a foot that is under a cell from the answer, and that lends it its curvature.</summary>
    /// <remarks>
    /// The start is then within a tenth of a cell or so. The field is read only there, and the turns are taken on its
    /// Taylor polynomial of second degree, whose error is the cube of that way.
    /// </remarks>
    public static Foot? FromOneJet(ILevelSet field, Point3 node, Foot near)
    {
        Point3 start = near.NearestOnTheSphere(node);
        Jet jet = Jet.Best(field, start);
        Point3 position = Projected(node, start, jet.Value, jet.Gradient);
        Point3 before = default;
        Point3 gradient = default;
        for (int iteration = 1; iteration < Iterations; iteration++)
        {
            gradient = jet.Gradient + jet.HessianTimes(position - start);
            double value = jet.Value + ((jet.Gradient + gradient).Dot(position - start) / 2);
            (before, position) = (position, Projected(node, position, value, gradient));
        }

        return HasSettled(node, near, before, position) ? new Foot(position, gradient.Unit(), near.Curvature) : null;
    }

    /// <summary>The distance to the osculating sphere. That is trusted only near the foot, hence the lower bound.</summary>
    public double DistanceFrom(Point3 node) =>
        Math.Max(Math.Abs(SignedDistanceFrom(node)), (node - Position).Length - TrustedReach);

    /// <summary>The distance to the osculating sphere, positive on the liquid's side.</summary>
    public double SignedDistanceFrom(Point3 node)
    {
        Point3 offset = node - Position;
        double depth = offset.Dot(Inward);
        return Arc.DistanceToCircle(Math.Sqrt(Math.Max(0, offset.Dot(offset) - (depth * depth))), depth, Curvature / 2);
    }

    // The node, projected on the zero plane of a linear function that has this value and gradient at some position.
    private static Point3 Projected(Point3 node, Point3 position, double value, Point3 gradient) =>
        node - ((value + gradient.Dot(node - position)) / gradient.Dot(gradient) * gradient);

    private static bool HasSettled(Point3 node, Foot near, Point3 before, Point3 position)
    {
        double way = (node - near.Position).Length;
        return (position - before).Length < LargestLastMove
            && (node - position).Length < way + LargestLoss
            && (position - near.Position).Length < TrustedReach + way;
    }

    // The nearest point of the osculating sphere, which is the node's foot if the drop is a sphere.
    private Point3 NearestOnTheSphere(Point3 node) =>
        node - (SignedDistanceFrom(node) * (Inward - (Curvature / 2 * (node - Position))).Unit());
}
