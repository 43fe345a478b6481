using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Grading.Solids;

/// <summary>The plane in which a reference on solids is a curve: the case's own, or in 3D one through the reference's axis.</summary>
/// <param name="Outlines">The reference's pieces in it, with the liquid on the left.</param>
/// <param name="Flatten">Takes a specimen's point into it.</param>
/// <param name="Depth">The depth in the solid of (x, y, 0).</param>
/// <param name="IsRound">Whether it is revolved about x = 0.</param>
internal sealed record ReferenceSection(
    IReadOnlyList<Point[]> Outlines,
    Func<Point3, Point> Flatten,
    Func<Point3, double> Depth,
    bool IsRound
)
{
    /// <summary>The solid's surface in it. It is null if the solid lacks the interface's symmetry, as a square tube does.</summary>
    public SolidBoundary? Boundary { get; private init; }

    /// <summary>What its volumes are multiplied by. It is NaN if they say nothing of the whole.</summary>
    public double Breadth { get; private init; } = 1;

    /// <summary>The section, or null for a computed reference in 3D.</summary>
    public static ReferenceSection? Of(Reference reference, Case problem)
    {
        SolidBoundary solid = reference.Solid!;
        if (problem.Domain.Geometry != Geometry.ThreeD)
        {
            bool isRound = problem.Domain.Geometry == Geometry.Axisymmetric;
            return new(reference.Outlines, point => point.InPlane, solid.Depth, isRound) { Boundary = solid };
        }

        if (reference.Answer?.Shape is not { } shape)
        {
            return null;
        }

        SectionFrame frame = shape.Frame;
        List<Point[]> outlines = [.. shape.Curves.Select(curve => Enumerable.Reverse(curve.Points(1024)).ToArray())];
        if (shape is { Solid: { } own, Cuts.Count: 0 })
        {
            return new(outlines, frame.ToSection, own.Depth, frame.IsRound)
            {
                Boundary = own,
                Breadth = frame.IsRound ? 1 : problem.Domain.Size[1],
            };
        }

        // A sphere between planes meets each at one angle all round. The section goes across the first, and ends on it.
        Point3 toward = shape.Cuts.Count > 0 ? -1 * shape.Cuts[0].Normal : frame.Across;
        double turn = Math.Atan2(toward.Dot(frame.Up.Cross(frame.Across)), toward.Dot(frame.Across));
        double Depth(Point3 point) => solid.Depth(frame.ToSpace(point.InPlane, turn));
        return new(outlines.ConvertAll(outline => UpToTheSolid(outline, Depth)), frame.ToSection, Depth, frame.IsRound)
        {
            Breadth = double.NaN,
        };
    }

    public bool IsOnSolid(Point point) => Math.Abs(Depth(point.InSpace)) < 1e-5 * Size;

    /// <summary>Whether the solid's slope jumps at a point of its surface.</summary>
    public bool IsCorner(Point point) =>
        Boundary?.Nearest(point) is var (chain, s)
        && (chain.Tangent(s + (1e-5 * Size)) - chain.Tangent(s - (1e-5 * Size))).Length > 0.01;

    private double Size => (Outlines[0][0] - Outlines[0][Outlines[0].Length / 2]).Length;

    // An outline that starts inside the solid, from where it comes out.
    private static Point[] UpToTheSolid(Point[] outline, Func<Point3, double> depth)
    {
        int first = Array.FindIndex(outline, point => depth(point.InSpace) < 0);
        if (first < 1)
        {
            return outline;
        }

        Point At(double share) => outline[first - 1] + (share * (outline[first] - outline[first - 1]));
        return [At(Roots.Between(share => depth(At(share).InSpace), 0, 1)), .. outline[(first + 1)..]];
    }
}
