using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Distance;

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
    // A strip's short list costs two searches of all vertices. In a taller strip the list itself grows long.
    private const int RowsInAStrip = 16;

    private readonly Grid grid;
    private readonly Workers workers;
    private readonly RowScratch[] scratch;

    // The vertices by rising x, and the pieces in the order of a FootTable: piece e runs from entry e to entry e + 1.
    private Point[] points = [];
    private Site[] sites = [];
    private Arc[] arcs = [];
    private Dictionary<int, Continuation> wedges = [];

    public PlaneRedistancer(Grid grid, int threads, bool recordsFeet = false)
    {
        this.grid = grid;
        workers = new Workers(grid, threads);
        scratch = workers.Each(() => new RowScratch(grid.Columns));
        Feet = recordsFeet ? new Field(grid) : null;
    }

    /// <summary>The interface that was last measured to.</summary>
    public PlaneInterface? Interface { get; private set; }

    Interface? IRedistancer.Traced => Interface;

    /// <summary>If it is asked for, the place of each node's nearest point, for a <see cref="FootTable"/>.</summary>
    public Field? Feet { get; }

    public void Apply(Field field, Field result) =>
        MeasureTo(new PlaneInterface(field, level: 0), field, result);

    /// <summary>Writes the distance to an interface, with the signs of the field that it was traced in.</summary>
    /// <param name="shape">The interface.</param>
    /// <param name="field">The field that it was traced in.</param>
    /// <param name="result">Receives the distance.</param>
    public void MeasureTo(PlaneInterface shape, Field field, Field result)
    {
        Interface = shape;
        if (Interface.Curves.Count == 0)
        {
            Redistance.WithoutInterface(field, result);
            return;
        }

        Lay(Interface.Curves);
        workers.For((grid.Top / RowsInAStrip) + 1, (worker, from, to) =>
        {
            for (int strip = from; strip < to; strip++)
            {
                int first = strip * RowsInAStrip;
                int last = Math.Min(first + RowsInAStrip - 1, grid.Top);
                ShortList(first * grid.Spacing, last * grid.Spacing, scratch[worker]);
                for (int j = first; j <= last; j++)
                {
                    MeasureRow(j, scratch[worker], field.Row(j), result.Row(j));
                }
            }
        });
    }

    // Numbers the arcs and the wedges of all curves, and sorts the vertices for the search.
    private void Lay(IReadOnlyList<Curve> curves)
    {
        sites = new Site[curves.Sum(curve => curve.Vertices.Length)];
        arcs = new Arc[curves.Sum(FootTable.EntriesFor)];
        wedges = [];
        int count = 0;
        int first = 1;
        foreach (var curve in curves)
        {
            curve.Arcs.CopyTo(arcs, first);
            for (int k = 0; k < curve.Vertices.Length; k++)
            {
                // A loop's first vertex is also its last, and has the last arc behind it.
                int ahead = first + (curve.IsClosed ? k % curve.Arcs.Length : k);
                int behind = first + (curve.IsClosed && k == 0 ? curve.Arcs.Length : k) - 1;
                sites[count++] = new Site(curve.Vertices[k], curve.TangentAt(k), behind, ahead - behind);
            }

            if (!curve.IsClosed)
            {
                wedges[first - 1] = Continuation.AlongTheTangent(curve, atStart: true);
                wedges[first + curve.Arcs.Length] = Continuation.AlongTheTangent(curve, atStart: false);
            }

            first += FootTable.EntriesFor(curve);
        }

        Array.Sort(Array.ConvertAll(sites, site => site.Point.X), sites);
        points = Array.ConvertAll(sites, site => site.Point);
    }

    // The vertices that can be the nearest to a node between two heights. A vertex that is the nearest to a node is so
    // all along the straight way to it. So it lies in the strip, or is the nearest where that way leaves the strip.
    private void ShortList(double low, double high, RowScratch row)
    {
        var isNearestOnAnEdge = new bool[points.Length];
        row.Finder.MarkNearest(points, low, grid.Width, isNearestOnAnEdge);
        row.Finder.MarkNearest(points, high, grid.Width, isNearestOnAnEdge);
        row.Points.Clear();
        row.Sites.Clear();
        for (int k = 0; k < points.Length; k++)
        {
            if (isNearestOnAnEdge[k] || (points[k].Y >= low && points[k].Y <= high))
            {
                row.Points.Add(points[k]);
                row.Sites.Add(sites[k]);
            }
        }
    }

    // Several short loops, and not one long one, so that the processor can work on many nodes at once.
    private void MeasureRow(int j, RowScratch row, ReadOnlySpan<double> signs, Span<double> distances)
    {
        double y = j * grid.Spacing;
        Span<double> feet = Feet is null ? [] : Feet.Row(j);
        row.Finder.Find(CollectionsMarshal.AsSpan(row.Points), y, grid.Spacing, row.Nearest);
        ChoosePieces(y, CollectionsMarshal.AsSpan(row.Sites), row.Nearest, row.Pieces);
        int strays = PlaceInArcs(y, row, feet);
        VectorLoops.DistanceToCircles(distances, row.Along, row.Across, row.Curvatures, signs);
        foreach (int i in row.Strays.AsSpan(0, strays))
        {
            var node = new Point(i * grid.Spacing, y);
            var (distance, foot) = MeasureOffArcs(node, row.Sites[row.Nearest[i]], row.Pieces[i]);
            distances[i] = signs[i] > 0 ? distance : -distance;
            if (!feet.IsEmpty)
            {
                feet[i] = foot;
            }
        }
    }

    // The normal at a node's nearest vertex divides the piece behind it from the piece ahead.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChoosePieces(double y, ReadOnlySpan<Site> shortList, ReadOnlySpan<int> nearest, Span<int> pieces)
    {
        double h = grid.Spacing;
        for (int i = 0; i < nearest.Length; i++)
        {
            ref readonly var site = ref shortList[nearest[i]];
            int ahead = site.HasAhead(new Point(i * h, y)) ? 1 : 0;
            pieces[i] = site.Behind + (ahead * site.Step);
        }
    }

    /// <summary>Puts each node in the frame of its arc. Returns the number of strays: nodes that lie past its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PlaceInArcs(double y, RowScratch row, Span<double> feet)
    {
        double h = grid.Spacing;
        var allArcs = arcs;
        var pieces = row.Pieces;
        int strays = 0;
        var along = row.Along;
        var across = row.Across;
        var curvatures = row.Curvatures;
        for (int i = 0; i < pieces.Length; i++)
        {
            // In the frame of the arc's middle the node is at (a, b). Seen from the circle's centre, it lies within
            // the arc if |a| cos β < (1 − κb) L/2. A wedge has an arc of no length, so no node lies within that.
            ref readonly var arc = ref allArcs[pieces[i]];
            Point offset = new Point(i * h, y) - arc.Middle;
            double a = offset.Dot(arc.Direction);
            double b = arc.Direction.Cross(offset);
            double limit = (1 - (arc.Curvature * b)) * arc.Chord * 0.5;
            along[i] = a;
            across[i] = b;
            curvatures[i] = arc.Curvature;
            if (!(Math.Abs(a * arc.Cosine) < limit))
            {
                row.Strays[strays++] = i;
            }
            else if (!feet.IsEmpty)
            {
                // t runs from −1 to 1 along the arc.
                double t = a * arc.Cosine / limit;
                feet[i] = pieces[i] + (0.5 + (0.5 * t));
            }
        }

        return strays;
    }

    private (double Distance, double Foot) MeasureOffArcs(Point node, in Site site, int piece)
    {
        bool ahead = site.HasAhead(node);
        if (arcs[piece].Chord > 0 || !wedges.TryGetValue(piece, out var wedge))
        {
            // The vertex is a corner, or its arc has shrunk to nothing, and is itself the nearest point.
            return ((node - site.Point).Length, ahead ? piece : piece + 1);
        }

        // The foot moves to the wedge's entry over one cell, so that it has no jump.
        double past = Math.Clamp(wedge.Past(node) / grid.Spacing, 0, 1);
        return (Math.Abs(wedge.SignedDistanceTo(node)), piece + (ahead ? past : 1 - past));
    }

    /// <summary>A vertex, with the index of the piece behind it, and the step from that to the piece ahead.</summary>
    private readonly record struct Site(Point Point, Point Tangent, int Behind, int Step)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool HasAhead(Point node) => (node - Point).Dot(Tangent) >= 0;
    }

    /// <summary>What one thread knows of the nodes of its present row.</summary>
    private sealed class RowScratch(int nodes)
    {
        public NearestSites Finder { get; } = new();

        /// <summary>The short list of the row's strip, by rising x.</summary>
        public List<Site> Sites { get; } = [];

        public List<Point> Points { get; } = [];

        public int[] Nearest { get; } = new int[nodes];

        public int[] Pieces { get; } = new int[nodes];

        public int[] Strays { get; } = new int[nodes];

        public double[] Along { get; } = new double[nodes];

        public double[] Across { get; } = new double[nodes];

        public double[] Curvatures { get; } = new double[nodes];
    }
}
