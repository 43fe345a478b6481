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
    private readonly double arcLength;

    public PlaneRedistancer(Grid grid, Scheme scheme, int threads)
    {
        this.grid = grid;
        workers = new Workers(grid, threads);
        scratch = workers.Each(() => (new NearestSites(), new int[grid.Columns]));
        (arcLength, Feet) = (Continuation.ArcLength(scheme, grid), scheme == Scheme.Corrected ? new Field(grid) : null);
    }

    /// <summary>The interface that was last measured to.</summary>
    public PlaneInterface? Interface { get; private set; }

    /// <summary>For the corrected scheme, the place of each node's nearest point, for a <see cref="FootTable"/>.</summary>
    public Field? Feet { get; }

    public void Apply(Field field, Field result)
    {
        Interface = new PlaneInterface(field, level: 0);
        var sites = Site.All(Interface, arcLength);
        if (sites.Length == 0)
        {
            field.Values.CopyTo(result.Values);
            return;
        }

        var points = Array.ConvertAll(sites, site => site.Point);
        workers.For(grid.Rows, (worker, from, to) =>
        {
            var (finder, nearest) = scratch[worker];
            for (int j = from; j < to; j++)
            {
                finder.Find(points, j * grid.Spacing, grid.Spacing, nearest);
                Span<double> signs = field.Row(j), distances = result.Row(j), feet = Feet is null ? [] : Feet.Row(j);
                for (int i = 0; i < distances.Length; i++)
                {
                    double distance = sites[nearest[i]].DistanceTo(new Point(i * grid.Spacing, j * grid.Spacing), grid.Spacing, out double foot);
                    distances[i] = signs[i] > 0 ? distance : -distance;
                    if (!feet.IsEmpty)
                    {
                        feet[i] = foot;
                    }
                }
            }
        });
    }

    /// <summary>A vertex, with what lies on either side of it.</summary>
    private readonly struct Site(Curve curve, int vertex, int slot, Continuation[] continuations)
    {
        private readonly Point tangent = curve.TangentAt(vertex);
        private readonly Arc[] arcs = curve.Arcs;

        public Point Point { get; } = curve.Vertices[vertex];

        public static Site[] All(Interface shape, double arcLength)
        {
            var sites = new List<Site>(shape.Curves.Sum(curve => curve.Vertices.Length));
            int slot = 0;
            foreach (var curve in shape.Curves)
            {
                Continuation[] ends = curve.IsClosed ? [] : Continuation.Of(curve, arcLength);
                for (int vertex = 0; vertex < curve.Vertices.Length - (curve.IsClosed ? 1 : 0); vertex++)
                {
                    sites.Add(new Site(curve, vertex, slot + 1, ends));
                }

                slot += FootTable.EntriesFor(curve);
            }

            Site[] sorted = [.. sites];
            Array.Sort(Array.ConvertAll(sorted, site => site.Point.X), sorted);
            return sorted;
        }

        public double DistanceTo(Point node, double spacing, out double foot)
        {
            int k = (node - Point).Dot(tangent) >= 0 ? vertex : vertex - 1;
            if ((uint)k >= (uint)arcs.Length)
            {
                if (continuations.Length > 0)
                {
                    // In the wedge. The foot moves to the wedge's slot over one cell, so that it has no jump.
                    ref readonly var continuation = ref continuations[k < 0 ? 0 : 1];
                    foot = slot + vertex + ((k < 0 ? -1 : 1) * Math.Clamp(continuation.Past(node) / spacing, 0, 1));
                    return continuation.DistanceTo(node);
                }

                k = arcs.Length - 1;
            }

            // In the frame of the arc's middle the node is at (a, b). Seen from the circle's centre, it lies within
            // the arc if |a| cos β ≤ (1 − κb) L/2. If not, the vertex is a corner and is itself the nearest point.
            ref readonly var arc = ref arcs[k];
            Point offset = node - arc.Middle;
            double a = offset.Dot(arc.Direction), b = arc.Direction.Cross(offset);
            double along = a * arc.Cosine, limit = (1 - (arc.Curvature * b)) * arc.Chord / 2;
            if (Math.Abs(along) < limit)
            {
                foot = slot + k + 0.5 + (0.5 * along / limit);
                return Math.Abs(Arc.DistanceToCircle(a, b, arc.Curvature));
            }

            foot = slot + vertex;
            return (node - Point).Length;
        }
    }
}
