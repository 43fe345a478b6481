namespace WettingReference;

/// <summary>
/// Step 2 by geometry: trace the interface, find each node's nearest vertex, and measure to the arc beside it.
/// The interface stays where it is to O(h⁴), and the time is proportional to the number of nodes.
/// </summary>
/// <remarks>
/// On a ridge of the distance, where two parts of the interface are equally near, the nearest vertex may belong to
/// the part that is slightly further. At a distance r that is an error of at most h²/4r.
/// </remarks>
internal sealed class PlaneRedistancer : IRedistancer
{
    private readonly Grid grid;
    private readonly Workers workers;
    private readonly (NearestSites Finder, int[] Nearest)[] scratch;
    private readonly Scheme scheme;

    // The vertices by rising x, and the pieces in the order of a FootTable: piece e runs from entry e to entry e + 1.
    private Point[] points = [];
    private Site[] sites = [];
    private Arc[] arcs = [];
    private Dictionary<int, Continuation> wedges = [];

    public PlaneRedistancer(Grid grid, Scheme scheme, int threads)
    {
        this.grid = grid;
        workers = new Workers(grid, threads);
        scratch = workers.Each(() => (new NearestSites(), new int[grid.Columns]));
        (this.scheme, Feet) = (scheme, scheme == Scheme.Corrected ? new Field(grid) : null);
    }

    /// <summary>The interface that was last measured to.</summary>
    public PlaneInterface? Interface { get; private set; }

    /// <summary>For the corrected scheme, the place of each node's nearest point, for a <see cref="FootTable"/>.</summary>
    public Field? Feet { get; }

    public void Apply(Field field, Field result)
    {
        Interface = new PlaneInterface(field, level: 0);
        if (Interface.Curves.Count == 0)
        {
            Redistance.WithoutInterface(field, result);
            return;
        }

        Lay(Interface.Curves);
        workers.For(grid.Rows, (worker, from, to) =>
        {
            var (finder, nearest) = scratch[worker];
            for (int j = from; j < to; j++)
            {
                finder.Find(points, j * grid.Spacing, grid.Spacing, nearest);
                MeasureRow(j * grid.Spacing, nearest, field.Row(j), result.Row(j), Feet is null ? [] : Feet.Row(j));
            }
        });
    }

    private void Lay(IReadOnlyList<Curve> curves)
    {
        (sites, arcs, wedges) = (
            new Site[curves.Sum(curve => curve.Vertices.Length)],
            new Arc[curves.Sum(FootTable.EntriesFor)],
            []
        );
        int count = 0,
            first = 1;
        foreach (var curve in curves)
        {
            curve.Arcs.CopyTo(arcs, first);
            for (int k = 0; k < curve.Vertices.Length; k++)
            {
                // A loop's first vertex is also its last, and has the last arc behind it.
                int ahead = first + (curve.IsClosed ? k % curve.Arcs.Length : k),
                    behind = first + (curve.IsClosed && k == 0 ? curve.Arcs.Length : k) - 1;
                sites[count++] = new Site(curve.Vertices[k], curve.TangentAt(k), behind, ahead - behind);
            }

            if (!curve.IsClosed)
            {
                var ends = Continuation.Of(curve, scheme, grid);
                (wedges[first - 1], wedges[first + curve.Arcs.Length]) = (ends[0], ends[1]);
            }

            first += FootTable.EntriesFor(curve);
        }

        Array.Sort(Array.ConvertAll(sites, site => site.Point.X), sites);
        points = Array.ConvertAll(sites, site => site.Point);
    }

    private void MeasureRow(
        double y,
        ReadOnlySpan<int> nearest,
        ReadOnlySpan<double> signs,
        Span<double> distances,
        Span<double> feet
    )
    {
        double h = grid.Spacing;
        var (allSites, allArcs) = (sites, arcs);
        var wedge = (Piece: -1, Continuation: default(Continuation));
        for (int i = 0; i < distances.Length; i++)
        {
            var node = new Point(i * h, y);
            ref readonly var site = ref allSites[nearest[i]];
            int ahead = (node - site.Point).Dot(site.Tangent) >= 0 ? 1 : 0,
                piece = site.Behind + (ahead * site.Step);

            // In the frame of the arc's middle the node is at (a, b). Seen from the circle's centre, it lies within
            // the arc if |a| cos β < (1 − κb) L/2. A wedge has an arc of no length, so no node lies within that.
            ref readonly var arc = ref allArcs[piece];
            Point offset = node - arc.Middle;
            double a = offset.Dot(arc.Direction),
                b = arc.Direction.Cross(offset);
            double along = a * arc.Cosine,
                limit = (1 - (arc.Curvature * b)) * arc.Chord * 0.5,
                distance,
                part;
            if (Math.Abs(along) < limit)
            {
                (distance, part) = (
                    Math.Abs(Arc.DistanceToCircle(a, b, arc.Curvature)),
                    feet.IsEmpty ? 0 : 0.5 + (0.5 * along / limit)
                );
            }
            else if (arc.Chord > 0)
            {
                // The vertex is a corner, and is itself the nearest point.
                (distance, part) = ((node - site.Point).Length, 1 - ahead);
            }
            else
            {
                // The foot moves to the wedge's entry over one cell, so that it has no jump.
                wedge = wedge.Piece == piece ? wedge : (piece, wedges[piece]);
                double past = Math.Clamp(wedge.Continuation.Past(node) / h, 0, 1);
                (distance, part) = (wedge.Continuation.DistanceTo(node), ahead == 1 ? past : 1 - past);
            }

            distances[i] = signs[i] > 0 ? distance : -distance;
            if (!feet.IsEmpty)
            {
                feet[i] = piece + part;
            }
        }
    }

    /// <summary>A vertex, with the index of the piece behind it, and the step from that to the piece ahead.</summary>
    private readonly record struct Site(Point Point, Point Tangent, int Behind, int Step);
}
