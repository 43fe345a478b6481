using System.Runtime.CompilerServices;
using WettingReference.Problem.Solids;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>The solid of a planar or axisymmetric case as the nodes see it: each one's depth, and its nearest point.</summary>
/// <remarks>
/// The grid does not follow the solid, and no cell is cut. The field covers the whole box, and whatever needs the
/// surface asks the solid's own exact curves.
/// </remarks>
internal sealed class SolidGrid
{
    /// <summary>
    /// The field goes on smoothly this far past a contact point, in cells. The quintic that places the first crossing
    /// beyond it reaches 4.4.
    /// </summary>
    public const double SmoothCells = 5;

    // A sweep relaxes hundreds of cases that share one domain and one solid.
    private static readonly ConditionalWeakTable<Domain, SolidGrid> Latest = [];

    private readonly IReadOnlyList<Solid> solids;
    private readonly Wall wall;

    private SolidGrid(Case problem)
    {
        solids = problem.Solids;
        wall = problem.Wall;
        Grid = problem.Domain.ToGrid();
        Boundary = new SolidBoundary(problem);
        Depths = new double[Grid.Nodes];
        Nearest = new (int, double)[Grid.Nodes];
        for (int node = 0; node < Grid.Nodes; node++)
        {
            var (index, foot) = Chain.Nearest(Boundary.Chains, PlaceOf(node));
            Depths[node] = Boundary.Chains[index].Depth(PlaceOf(node), foot);
            Nearest[node] = (index, Boundary.Chains[index].LengthTo(foot));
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
    }

    public Grid Grid { get; }

    public SolidBoundary Boundary { get; }

    /// <summary>Each node's signed distance to the surface, positive in the solid.</summary>
    public double[] Depths { get; }

    /// <summary>Each node's nearest point of the surface: the index of its chain, and the arc length along that.</summary>
    public (int Chain, double S)[] Nearest { get; }

    /// <summary>The corners that jut into the fluid, each with the unit vector that halves its angle.</summary>
    public List<(Point Point, Point Bisector)> Corners { get; } = [];

    public static SolidGrid Of(Case problem)
    {
        bool isKnown = Latest.TryGetValue(problem.Domain, out SolidGrid? known);
        if (!isKnown || !ReferenceEquals(known!.solids, problem.Solids) || !ReferenceEquals(known.wall, problem.Wall))
        {
            known = new SolidGrid(problem);
            Latest.AddOrUpdate(problem.Domain, known);
        }

        return known;
    }

    public Point PlaceOf(int node) => Grid.Spacing * Grid.IndicesOf(node).InPlane;
}
