using WettingReference.Shapes;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The interface beside its contact lines in 3D, and its continuation past them.</summary>
/// <remarks>
/// Each <see cref="ContactVertex"/> has a fitted surface. A point takes a weighted mean of those that are about equally
/// near, so that what it gets changes continuously as the line moves over the grid.
/// </remarks>
internal sealed class ContactStrip
{
    /// <summary>The strip in which the fits count, and the half cell by which a point may miss a vertex of the line.</summary>
    public const double WidthInCells = 3;

    // Means along the line take in this many cells of it to either side. Each cell holds a vertex or two.
    private const double BlendInCells = 1.5;

    // The fits take over between these distances before the line, in cells. So each step 2 wipes out any ripple there
    // that is too fine for the fits, and hence for the contact law, to see.
    private const double FitsBegin = 2.5;
    private const double FitsAreAll = 1;

    // Under this sine, of 20°, a contact angle counts as flat.
    private const double FlatSine = 0.35;

    private readonly double h;

    // For each sample, those that can share a mean with it.
    private readonly ContactVertex[][] neighbours;

    /// <param name="shape">The interface.</param>
    /// <param name="border">Its edges on the bodies, as <see cref="PatchMesh.Border"/> gives them.</param>
    /// <param name="weight">The gradient of gravity · height.</param>
    public ContactStrip(CutSurface shape, List<(int From, int To, int Sheet)> border, Point3 weight)
    {
        h = shape.Grid.Spacing;
        List<PatchMesh.Vertex> vertices = shape.Patches.Vertices;
        var lengths = new OrderedDictionary<(int Vertex, int Body), double>();
        foreach (var (from, to, body) in border)
        {
            double half = (vertices[to].Place - vertices[from].Place).Length / 2;
            lengths[(from, body)] = lengths.GetValueOrDefault((from, body)) + half;
            lengths[(to, body)] = lengths.GetValueOrDefault((to, body)) + half;
        }

        Point3 Middle(int edge) => 0.5 * (vertices[border[edge].From].Place + vertices[border[edge].To].Place);
        var edges = new CellLists(Enumerable.Range(0, border.Count).Select(Middle), BlendInCells * h);
        Point3 MeanEdge(Point3 place, int body)
        {
            Point3 sum = default;
            foreach (int edge in edges.Near(place).Where(edge => border[edge].Sheet == body))
            {
                double fade = 1 - (Square(Middle(edge) - place) / (BlendInCells * BlendInCells * h * h));
                sum += fade * fade * (vertices[border[edge].To].Place - vertices[border[edge].From].Place);
            }

            return sum.Unit();
        }

        // The line runs at right angles to both normals. Where the angle is flat they do not say which way, and the mean
        // of its edges takes over. That alone would cancel where the line turns back on itself, as at the tip of a finger.
        Point3 Tangent(Point3 place, int body, Point3 outward)
        {
            Point3 across = shape.Solid.Bodies[body].NormalAt(place).Cross(outward);
            double flatness = FlatSine - across.Length;
            return (flatness > 0 ? across + (2 * flatness * MeanEdge(place, body)) : across).Unit();
        }

        // Only what is joined to a vertex belongs to its window. A line across a narrow gap would hold this one off.
        var graph = new MeshGraph(shape.Mesh);
        var windows = new List<int>[lengths.Count];
        int[][] marks = shape.Solid.Workers.Each(() => new int[vertices.Count]);
        _ = shape.Masses;
        Samples = new ContactVertex[lengths.Count];
        shape.Solid.Workers.For(Samples.Length, (worker, from, to) =>
        {
            for (int index = from; index < to; index++)
            {
                var ((vertex, body), length) = lengths.GetAt(index);
                Point3 place = vertices[vertex].Place;
                Point3 tangent = Tangent(place, body, vertices[vertex].Normal);
                windows[index] = graph.JoinedTo(vertex, within: LocalSurface.WindowInCells * h, index + 1, marks[worker]);
                var fit = new LocalSurface(vertices[vertex], tangent, windows[index], shape, weight);
                tangent = Tangent(place, body, -1 * fit.InwardAt(place));
                Samples[index] = new ContactVertex(shape.Solid, shape.Solid.Bodies[body], place, tangent, fit)
                {
                    Vertex = vertex,
                    Surface = shape.Solid.Bodies[body].Surface,
                    Length = length,
                };
            }
        });

        var samplesAt = Samples.ToLookup(sample => sample.Vertex);
        neighbours = Array.ConvertAll(windows, window =>
            window.Where(vertex => !vertices[vertex].Sheets.IsEmpty).SelectMany(vertex => samplesAt[vertex]).ToArray()
        );
        NearestToVertex = new int[vertices.Count];
        Array.Fill(NearestToVertex, -1);
        for (int index = 0; index < Samples.Length; index++)
        {
            foreach (int vertex in windows[index])
            {
                Offer(index, vertices[vertex].Place, ref NearestToVertex[vertex]);
            }
        }
    }

    /// <summary>The vertices of the contact lines. One on the join of two bodies is listed for each.</summary>
    public ContactVertex[] Samples { get; }

    /// <summary>For each vertex of the interface, the index of its nearest sample, or −1 if it is outside the strip.</summary>
    public int[] NearestToVertex { get; }

    /// <summary>How much the fits count at a point, from 0 to 1, and their mean of some quantity there.</summary>
    /// <param name="nearest">The index of the point's nearest sample, or −1.</param>
    /// <param name="place">The point.</param>
    /// <param name="quantity">What one sample gives at a point.</param>
    public (double Share, double Mean) Blend(int nearest, Point3 place, Func<ContactVertex, Point3, double> quantity)
    {
        if (nearest < 0 || Samples[nearest].Past(place) < -(FitsBegin + 1) * h)
        {
            return (0, 0);
        }

        double least = Square(place - Samples[nearest].Place);
        double total = 0;
        double sum = 0;
        double past = 0;
        foreach (ContactVertex sample in neighbours[nearest])
        {
            double fade = 1 - ((Square(place - sample.Place) - least) / (BlendInCells * BlendInCells * h * h));
            if (fade > 0)
            {
                double weight = (sample.Length + (1e-12 * h)) * fade * fade * fade;
                total += weight;
                sum += weight * quantity(sample, place);
                past += weight * sample.Past(place);
            }
        }

        double ramp = Math.Clamp((FitsBegin + (past / total / h)) / (FitsBegin - FitsAreAll), 0, 1);
        return (ramp * ramp * (3 - (2 * ramp)), sum / total);
    }

    private static double Square(Point3 vector) => vector.Dot(vector);

    private void Offer(int index, Point3 place, ref int best)
    {
        if (best < 0 || Square(place - Samples[index].Place) < Square(place - Samples[best].Place))
        {
            best = index;
        }
    }
}
