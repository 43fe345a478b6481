using WettingReference.Shapes;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The interface beside its contact lines in 3D, and its continuation past them.</summary>
/// <remarks>
/// Each <see cref="ContactVertex"/> has a fitted surface. A point takes a weighted mean of those that are about equally
/// near, so that what it gets changes continuously as the line moves over the grid.
/// </remarks>
internal sealed class ContactStrip
{
    /// <summary>The field goes on smoothly this far from a contact line, in cells: a quintic's 3, and a step's move.</summary>
    public const double SmoothCells = 6;

    /// <summary>The strip in which the fits count, and the half cell by which a point may miss a vertex of the line.</summary>
    public const double WidthInCells = 3;

    // Means along the line take in this many cells of it to either side. Each cell holds a vertex or two.
    private const double BlendInCells = 1.5;

    // The fits take over between these distances before the line, in cells. So each step 2 wipes out any ripple there
    // that is too fine for the fits, and hence for the contact law, to see.
    private const double FitsBegin = 2.5;
    private const double FitsAreAll = 1;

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

        // The line's direction is a mean of its edges. The surface's normal would not give it where the angle is flat.
        Point3 Middle(int edge) => 0.5 * (vertices[border[edge].From].Place + vertices[border[edge].To].Place);
        var edges = new CellLists(Enumerable.Range(0, border.Count).Select(Middle), BlendInCells * h);
        Point3 TangentAt(Point3 place, int body)
        {
            Point3 sum = default;
            foreach (int edge in edges.Near(place).Where(edge => border[edge].Sheet == body))
            {
                double fade = 1 - (Square(Middle(edge) - place) / (BlendInCells * BlendInCells * h * h));
                sum += fade * fade * (vertices[border[edge].To].Place - vertices[border[edge].From].Place);
            }

            return sum.Unit();
        }

        // Only what is joined to a vertex belongs to its window. A line across a narrow gap would hold this one off.
        var graph = new MeshGraph(shape.Mesh);
        var windows = new List<int>[lengths.Count];
        double[] masses = shape.Masses;
        Samples = new ContactVertex[lengths.Count];
        shape.Solid.Workers.For(Samples.Length, (_, from, to) =>
        {
            for (int index = from; index < to; index++)
            {
                var ((vertex, body), length) = lengths.GetAt(index);
                Point3 place = vertices[vertex].Place;
                Point3 tangent = TangentAt(place, body);
                windows[index] = graph.JoinedTo(vertex, within: LocalSurface.WindowInCells * h);
                var near = windows[index].Select(other => (vertices[other], masses[other]));
                var fit = new LocalSurface(vertices[vertex], tangent, near, weight, h);
                Samples[index] = new ContactVertex(shape.Solid, shape.Solid.Bodies[body], place, tangent, fit)
                {
                    Vertex = vertex,
                    Surface = SurfaceSolids.SurfaceOf(body),
                    Length = length,
                };
            }
        });

        var samplesAt = Samples.ToLookup(sample => sample.Vertex);
        neighbours = Array.ConvertAll(windows, window => window.SelectMany(vertex => samplesAt[vertex]).ToArray());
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

    /// <summary>Gives each node the index of its nearest sample, or −1 if none is within <see cref="SmoothCells"/>.</summary>
    public void FindNearest(Grid grid, int[] nearest)
    {
        Array.Fill(nearest, -1);
        int From(double middle) => Math.Max(0, (int)Math.Ceiling(middle - SmoothCells));
        int To(double middle, int cells) => Math.Min(cells, (int)(middle + SmoothCells));
        for (int index = 0; index < Samples.Length; index++)
        {
            Point3 centre = 1 / h * Samples[index].Place;
            for (int k = From(centre.Z); k <= To(centre.Z, grid.CellsZ); k++)
            {
                for (int j = From(centre.Y); j <= To(centre.Y, grid.CellsY); j++)
                {
                    int row = (k * grid.LayerSize) + (j * grid.Columns);
                    for (int i = From(centre.X), last = To(centre.X, grid.CellsX); i <= last; i++)
                    {
                        var at = new Point3(i, j, k);
                        if (Square(at - centre) < SmoothCells * SmoothCells)
                        {
                            Offer(index, h * at, ref nearest[row + i]);
                        }
                    }
                }
            }
        }
    }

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
