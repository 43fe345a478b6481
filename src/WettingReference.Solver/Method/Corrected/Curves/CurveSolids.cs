using WettingReference.Problem.Solids;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>The wall and the solids of a planar or axisymmetric case: their exact outline, and what each node sees of it.</summary>
internal sealed class CurveSolids : SolidGeometry
{
    /// <summary>
    /// The field goes on smoothly this far past a contact point, in cells. The quintic that places the first crossing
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

    /// <summary>For each node its depth, and its nearest point of the outline: a chain's index, and the arc length along it.</summary>
    public (double Depth, int Chain, double S)[] Nearest => field ??= FindNearest();

    public override ICutInterface Trace(Field field, Liquid liquid) =>
        CutCurves.Trace(this, field, level: 0, LoadOf(liquid));

    public Load LoadOf(Liquid liquid) => new(Grid, liquid.Gravity) { Up = liquid.Up };

    public override double Depth(Point3 point) => Boundary.Depth(point.InPlane);

    protected override int SurfaceNearest(int node) =>
        SurfaceOf(Boundary.Chains[Nearest[node].Chain].FaceAt(Nearest[node].S));

    public int SurfaceOf(Face face) =>
        face.Solid is null ? FlatWall : indices.GetValueOrDefault(face.Solid, MirrorPlane);

    private (double, int, double)[] FindNearest()
    {
        var nearest = new (double, int, double)[Grid.Nodes];
        for (int node = 0; node < nearest.Length; node++)
        {
            Point place = Grid.PlaceOf(node).InPlane;
            var (index, foot) = Boundary.Foot(place);
            nearest[node] = (Boundary.Chains[index].Depth(place, foot), index, Boundary.Chains[index].LengthTo(foot));
        }

        return nearest;
    }
}
