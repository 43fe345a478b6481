using WettingReference.Method.Distance;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Paper;

/// <summary>Step 2 of the paper's scheme in 3D. The costly work is done near the interface only; the rest is proportional to the grid.</summary>
/// <remarks>
/// A node near the interface finds its nearest point, its foot, by Newton's method on the field's interpolant.
/// A far node measures to the sphere that osculates at the foot of the nearest node beside the interface. A node in
/// the wedge measures to the continuation, in the upright plane through its nearest point of the contact line.
/// </remarks>
internal sealed class SurfaceRedistancer : IRedistancer
{
    // Nodes within this band find their own foot, since the heat step differences the distance all round the interface.
    private const double BandInCells = 6;

    private readonly Grid grid;
    private readonly Workers workers;
    private readonly NearestSeeds nearestSeeds;
    private readonly PlaneRedistancer wallRedistancer;
    private readonly Field wallDistance;
    private readonly int[] nearest;

    // For each column of nodes, the direction in which the interface goes on under the wall.
    private readonly Point[] headings;

    public SurfaceRedistancer(Grid grid, int threads)
    {
        this.grid = grid;
        workers = new Workers(grid, threads);
        nearest = new int[grid.Nodes];
        nearestSeeds = new NearestSeeds(grid, workers);
        wallRedistancer = new PlaneRedistancer(grid.Slice, threads, recordsFeet: true);
        wallDistance = new Field(grid.Slice);
        headings = new Point[grid.LayerSize];
    }

    /// <summary>The interface that was last measured to.</summary>
    public SurfaceInterface? Interface { get; private set; }

    Interface? IRedistancer.Traced => Interface;

    public void Apply(Field field, Field result)
    {
        Interface = new SurfaceInterface(field, level: 0);
        ContinueThroughTheWall(field);
        if (Interface.IsEmpty)
        {
            Redistance.WithoutInterface(field, result);
            return;
        }

        var seeds = new Seeds(field, Interface.Crossings, Interface.Mesh, Interface.NormalAt, workers, nearest);
        nearestSeeds.Spread(seeds.Nodes, nearest);
        workers.For(grid.Rows, (_, from, to) =>
        {
            for (int row = from; row < to; row++)
            {
                var (k, j) = Math.DivRem(row, grid.CellsY + 1);
                for (int i = 0, node = row * grid.Columns; i < grid.Columns; i++, node++)
                {
                    var at = new Point3(i, j, k);
                    int column = (j * grid.Columns) + i;
                    int seed = nearest[node];
                    double distance = Measure(field, at, column, seeds.Feet[seed], isSeed: at == seeds.Nodes[seed]);
                    result.Values[node] = field.Values[node] > 0 ? distance : -distance;
                }
            }
        });
    }

    private double Measure(Field field, Point3 at, int column, Foot foot, bool isSeed)
    {
        // The wedge is where the contact line is the nearest part of the interface. Its measure takes over within a
        // quarter of a cell, and not at once, or at 90° the nodes on the wall would flicker in and out of it.
        double h = grid.Spacing;
        var inPlane = new Point(-wallDistance.Values[column], at.Z * h);
        double past = Interface!.ContactLines.Count > 0 ? inPlane.Dot(headings[column]) : 0;
        bool isInWedge = past > 0 && inPlane.Length < h * ((at - foot.Position).Length + 1);
        double share = isInWedge ? Math.Min(1, 4 * past / h) : 0;
        double toTheTangent = Math.Abs(headings[column].Cross(inPlane));
        if (share == 1)
        {
            return toTheTangent;
        }

        double cells = foot.DistanceFrom(at);
        if (!isSeed && cells < BandInCells && Foot.Find(field, at, foot) is Foot own)
        {
            cells = (at - own.Position).Length;
        }

        return share > 0 ? (share * toTheTangent) + ((1 - share) * (h * cells)) : h * cells;
    }

    // Each column of nodes gets the tangent at its nearest point of a contact line. Its plane has the contact point at
    // the origin, the distance outward as x, and the height as y.
    private void ContinueThroughTheWall(Field field)
    {
        wallRedistancer.Apply(field.Slice(0), wallDistance);
        if (Interface!.ContactLines.Count == 0)
        {
            return;
        }

        FootTable angles = new();
        foreach (ContactLine line in Interface.ContactLines)
        {
            angles.Add([.. line.Angles]);
        }

        for (int column = 0; column < headings.Length; column++)
        {
            double angle = angles.At(wallRedistancer.Feet!.Values[column]);
            headings[column] = new Point(double.CosPi(angle / 180), -double.SinPi(angle / 180));
        }
    }
}
