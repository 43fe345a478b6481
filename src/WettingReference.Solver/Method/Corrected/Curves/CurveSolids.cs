using WettingReference.Problem.Solids;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>The wall and the solids of a planar or axisymmetric case: their exact outline.</summary>
internal sealed class CurveSolids : SolidGeometry
{
    /// <summary>
    /// The band goes on this far past a contact point, in cells. The quintic that places the first crossing
    /// beyond it reaches 4.4.
    /// </summary>
    public const double SmoothCells = 5;

    private readonly Dictionary<Solid, int> indices = new(ReferenceEqualityComparer.Instance);

    public CurveSolids(Case problem)
        : base(problem)
    {
        Boundary = new SolidBoundary(problem);
        foreach (var (index, solid) in Solids.Index())
        {
            indices.TryAdd(solid, index);
        }

        foreach (SolidChain chain in Boundary.Chains)
        {
            foreach (double s in chain.Breaks)
            {
                // The fluid is on the left, so the surface turns right at a corner that juts into it.
                Point before = chain.Tangent(s, behind: true);
                Point after = chain.Tangent(s);
                if (before.Cross(after) < -1e-9)
                {
                    Corners.Add((chain.At(s), (before - after).Unit()));
                }
            }
        }

        // A mirror plane acts as a solid of 90°. Each runs with the fluid on its left.
        var mirror = new PlaneSolid
        {
            Point = [],
            Normal = [],
            Angle = 90,
        };
        SolidChain Side(Point from, Point to) =>
            new([Face.Segment(from, to) with { Solid = mirror }], isClosed: false, problem.Wall, problem.Domain);
        LeftSide = Side(new Point(0, Grid.Height), default);
        RightSide = Side(new Point(Grid.Width, 0), new Point(Grid.Width, Grid.Height));
    }

    public SolidBoundary Boundary { get; }

    public SolidChain LeftSide { get; }

    public SolidChain RightSide { get; }

    /// <summary>The corners that jut into the fluid, each with the unit vector that halves its angle.</summary>
    public List<(Point Point, Point Bisector)> Corners { get; } = [];

    /// <summary>For each chain, some nodes in the fluid beside it, which tell whether it is wet if no curve touches it.</summary>
    public int[][] NodesBeside => field ??= [.. Boundary.Chains.Select(FindNodesBeside)];

    public override BandRedistancer Redistancer(ICutInterface cut, Band traced) =>
        new CutCurveRedistancer((CutCurves)cut, traced);

    public override ICutInterface Trace(ILevelSet field, Liquid liquid) =>
        CutCurves.Trace(this, field, level: 0, LoadOf(liquid));

    public Load LoadOf(Liquid liquid) => new(Grid, liquid.Gravity) { Up = liquid.Up };

    public override double Depth(Point3 point) => Boundary.Depth(point.InPlane);

    protected override int SurfaceNearest(Point3 point)
    {
        var (chain, s) = Boundary.Nearest(point.InPlane);
        return SurfaceOf(chain.FaceAt(s));
    }

    public int SurfaceOf(Face face) =>
        face.Solid is null ? FlatWall : indices.GetValueOrDefault(face.Solid, MirrorPlane);

    // The node that is nearest to a point √2/2 cells off the surface is in the fluid, unless another solid is there.
    private int[] FindNodesBeside(SolidChain chain)
    {
        const int Probes = 16;
        var nodes = new List<Node>();
        for (int probe = 0; probe < Probes; probe++)
        {
            double s = chain.Length * (probe + 0.5) / Probes;
            nodes.Add(Grid.NodeNearest((chain.At(s) + (Math.Sqrt(0.5) * Grid.Spacing * chain.Tangent(s).Left)).InSpace));
        }

        List<Node> fluid = nodes.FindAll(node => Depth(Grid.Spacing * node.InCells) <= 0);
        return [.. (fluid.Count > 0 ? fluid : nodes).Select(Grid.IndexOf)];
    }
}
