using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Distance;

/// <summary>Step 2 in 3D. The costly work is done near the interface only; the rest is proportional to the grid.</summary>
/// <remarks>
/// A node near the interface finds its nearest point, its foot, by Newton's method on the field's interpolant.
/// A far node measures to the sphere that osculates at the foot of the nearest node beside the interface. A node in
/// the wedge measures to the continuation, in the upright plane through its nearest point of the contact line.
/// </remarks>
internal sealed class SurfaceRedistancer : IRedistancer
{
    // Nodes within this band find their own foot. The paper's step differences the distance all round the interface;
    // the corrected one only interpolates it.
    private const double PapersBandInCells = 6;
    private const double CorrectedBandInCells = 3;

    private readonly Grid grid;
    private readonly Workers workers;
    private readonly NearestSeeds nearestSeeds;
    private readonly PlaneRedistancer wallRedistancer;
    private readonly Field wallDistance;
    private readonly int[] nearest;
    private readonly (Continuation Continuation, double Curvature)[] columns;
    private readonly double bandCells;
    private readonly double arcLength;

    public SurfaceRedistancer(Grid grid, Scheme scheme, int threads)
    {
        this.grid = grid;
        workers = new Workers(grid, threads);
        nearest = new int[grid.Nodes];
        nearestSeeds = new NearestSeeds(grid, workers);
        wallRedistancer = new PlaneRedistancer(grid.Slice, Scheme.Corrected, threads);
        wallDistance = new Field(grid.Slice);
        columns = new (Continuation, double)[grid.LayerSize];
        arcLength = Continuation.ArcLength(scheme, grid);

        bandCells = scheme == Scheme.Corrected ? CorrectedBandInCells : PapersBandInCells;
        if (scheme == Scheme.Corrected)
        {
            Curvatures = new Field(grid);
            FootHeights = new Field(grid);
        }
    }

    /// <summary>The interface that was last measured to.</summary>
    public SurfaceInterface? Interface { get; private set; }

    Interface? IRedistancer.Traced => Interface;

    /// <summary>For the corrected scheme, the sum of the principal curvatures at each node's foot.</summary>
    public Field? Curvatures { get; }

    /// <summary>For the corrected scheme, each foot's height; in the wedge, minus its distance past the contact line.</summary>
    public Field? FootHeights { get; }

    public IReadOnlyList<Curve> ContactCurves => wallRedistancer.Interface!.Curves;

    /// <summary>For each wall node, the place of its nearest point on a contact line, for a <see cref="FootTable"/>.</summary>
    public Field ContactFeet => wallRedistancer.Feet!;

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
                    var (distance, curvature, height) = Measure(
                        field,
                        at,
                        column,
                        seeds.Feet[seed],
                        isSeed: at == seeds.Nodes[seed]
                    );
                    result.Values[node] = field.Values[node] > 0 ? distance : -distance;
                    if (Curvatures is not null)
                    {
                        Curvatures.Values[node] = curvature;
                        FootHeights!.Values[node] = height;
                    }
                }
            }
        });
    }

    private Measurement Measure(Field field, Point3 at, int column, Foot foot, bool isSeed)
    {
        // The wedge is where the contact line is the nearest part of the interface. Its measure takes over within a
        // quarter of a cell, and not at once, or at 90° the nodes on the wall would flicker in and out of it.
        double h = grid.Spacing;
        ref readonly var wedge = ref columns[column];
        var inPlane = new Point(-wallDistance.Values[column], at.Z * h);
        double past = Interface!.Meridians.Count > 0 ? wedge.Continuation.Past(inPlane) : 0;
        bool isInWedge = past > 0 && inPlane.Length < h * ((at - foot.Position).Length + 1);
        double share = isInWedge ? Math.Min(1, 4 * past / h) : 0;
        Measurement inWedge = share > 0 ? new(wedge.Continuation.DistanceTo(inPlane), wedge.Curvature, -past) : default;
        if (share == 1)
        {
            return inWedge;
        }

        double cells = foot.DistanceFrom(at);
        if (!isSeed && cells < bandCells && Foot.Find(field, at, foot) is Foot own)
        {
            foot = own;
            cells = (at - own.Position).Length;
        }

        var toFoot = new Measurement(h * cells, foot.Curvature / h, h * Math.Max(0, foot.Position.Z));
        return share > 0 ? toFoot.Toward(inWedge, share) : toFoot;
    }

    // Each column of nodes gets the continuation at its nearest point of a contact line. Its plane has the contact
    // point at the origin, the distance outward as x, and the height as y.
    private void ContinueThroughTheWall(Field field)
    {
        wallRedistancer.Apply(field.Slice(0), wallDistance);
        if (ContactCurves.Count == 0)
        {
            return;
        }

        FootTable angles = new();
        FootTable bends = new();
        FootTable curvatures = new();
        foreach (var meridians in Interface!.Meridians)
        {
            angles.Add(Array.ConvertAll(meridians, at => at.Angle));
            bends.Add(Array.ConvertAll(meridians, at => at.Bend));
            curvatures.Add(Array.ConvertAll(meridians, at => at.Curvature));
        }

        for (int column = 0; column < columns.Length; column++)
        {
            double foot = ContactFeet.Values[column];
            double angle = angles.At(foot);
            var heading = new Point(double.CosPi(angle / 180), -double.SinPi(angle / 180));
            columns[column] = (new Continuation(default, heading, -bends.At(foot), arcLength), curvatures.At(foot));
        }
    }

    /// <summary>A node's distance, and the curvature and the height of its foot.</summary>
    private readonly record struct Measurement(double Distance, double Curvature, double Height)
    {
        public Measurement Toward(Measurement other, double share) =>
            new(
                (share * other.Distance) + ((1 - share) * Distance),
                (share * other.Curvature) + ((1 - share) * Curvature),
                (share * other.Height) + ((1 - share) * Height)
            );
    }
}
