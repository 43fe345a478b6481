namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>A part of one <see cref="Sheet"/> as curved triangles, which other sheets can cut.</summary>
/// <remarks>
/// The liquid is bounded by the interface as the solids cut it, and by the solids as the interface cuts them. Both are
/// meshes of this kind. Every vertex lies on the sheet, and every edge is a parabola whose middle lies on it too. Along
/// a cut, both lie on the line in which the sheets meet. So integrals are good to O(h⁴) right up to a contact line.
/// </remarks>
internal sealed class PatchMesh(double spacing)
{
    public List<Vertex> Vertices { get; } = [];

    /// <summary>Three indices for each triangle, anticlockwise as seen from where the normals point.</summary>
    public List<int> Triangles { get; } = [];

    /// <summary>The part on the negative side of some other sheets, the knives. It is this very mesh if they cut nothing off.</summary>
    /// <remarks>Vertices keep their order, and new ones come last.</remarks>
    /// <param name="own">The sheet that this mesh lies on.</param>
    /// <param name="sheets">All the sheets, by their indices in <see cref="Vertex.Sheets"/>.</param>
    /// <param name="knivesNear">The knives that may cut a triangle that has a corner at some place, in order.</param>
    /// <param name="side">A knife's function, with the sign that is negative on the part to keep.</param>
    public PatchMesh Cut(Sheet own, IReadOnlyList<Sheet> sheets, Func<Point3, int[]> knivesNear, Func<int, Vertex, double> side)
    {
        // A vertex on a knife counts as cut off. So a solid that lies on a grid plane cuts alike everywhere, whatever
        // the rounding. Each vertex notes the first knife that cuts it off, or −1.
        double Side(int knife, Vertex vertex) => side(knife, vertex) + (Rounding.Relative * spacing);
        var cutBy = new int[Vertices.Count];
        for (int v = 0; v < cutBy.Length; v++)
        {
            cutBy[v] = -1;
            foreach (int knife in knivesNear(Vertices[v].Place))
            {
                cutBy[v] = cutBy[v] < 0 && !(Side(knife, Vertices[v]) < 0) ? knife : cutBy[v];
            }
        }

        if (!cutBy.AsSpan().ContainsAnyExcept(-1))
        {
            return this;
        }

        var part = new PatchMesh(spacing);
        part.Vertices.AddRange(Vertices);
        var onEdge = new Dictionary<(int, int, int), int>();
        int Between(int inside, int outside, int knife, double share)
        {
            if (!onEdge.TryGetValue((inside, outside, knife), out int vertex))
            {
                Vertex from = part.Vertices[inside];
                Vertex to = part.Vertices[outside];
                Point3 rough = from.Place + (share * (to.Place - from.Place));
                Point3 place = SharedSheet(from, to) is int shared
                    ? own.Meet(sheets[knife], sheets[shared], rough, reach: spacing / 2)
                    : own.Meet(sheets[knife], rough, reach: spacing / 2);
                SheetSet on = from.Sheets.SharedWith(to.Sheets).With(knife);
                vertex = onEdge[(inside, outside, knife)] = part.Vertices.Count;
                part.Vertices.Add(new Vertex(place, own.NormalAt(place), on, Crossing: -1));
            }

            return vertex;
        }

        // Sutherland and Hodgman's clipping: what one knife leaves of a polygon is handed to the next.
        List<int> Clipped(List<int> polygon, int knife)
        {
            List<double> values = polygon.ConvertAll(vertex => Side(knife, part.Vertices[vertex]));
            var left = new List<int>();
            for (int a = 0; a < polygon.Count; a++)
            {
                int b = (a + 1) % polygon.Count;
                if (values[a] < 0)
                {
                    left.Add(polygon[a]);
                }

                if ((values[a] < 0) != (values[b] < 0))
                {
                    var (inside, outside) = values[a] < 0 ? (a, b) : (b, a);
                    double fraction = values[inside] / (values[inside] - values[outside]);
                    left.Add(Between(polygon[inside], polygon[outside], knife, fraction));
                }
            }

            return left;
        }

        for (int t = 0; t < Triangles.Count; t += 3)
        {
            var (a, b, c) = (Triangles[t], Triangles[t + 1], Triangles[t + 2]);
            if (cutBy[a] != cutBy[b] || cutBy[a] != cutBy[c])
            {
                List<int> left = knivesNear(Vertices[a].Place).Aggregate(new List<int> { a, b, c }, Clipped);
                for (int last = 2; last < left.Count; last++)
                {
                    part.Triangles.AddRange([left[0], left[last - 1], left[last]]);
                }
            }
            else if (cutBy[a] < 0)
            {
                part.Triangles.AddRange([a, b, c]);
            }
        }

        part.DropUnusedVertices();
        return part;
    }

    /// <summary>The edges in which the mesh ends, with the mesh on their left, and the sheet on which each lies.</summary>
    public List<(int From, int To, int Sheet)> Border()
    {
        var candidates = new List<(int From, int To, int Sheet)>();
        for (int corner = 0; corner < Triangles.Count; corner++)
        {
            int from = Triangles[corner];
            int to = Triangles[corner % 3 == 2 ? corner - 2 : corner + 1];
            if (SharedSheet(Vertices[from], Vertices[to]) is int sheet)
            {
                candidates.Add((from, to, sheet));
            }
        }

        // An edge that two triangles share is run through both ways.
        var edges = candidates.Select(edge => (edge.From, edge.To)).ToHashSet();
        return candidates.FindAll(edge => !edges.Contains((edge.To, edge.From)));
    }

    /// <summary>Integrates over the curved triangles, by the rule that takes the middles of the three edges.</summary>
    /// <param name="own">The sheet that this mesh lies on.</param>
    /// <param name="sheets">The sheets that have cut it, by their indices.</param>
    /// <param name="visit">It is given each point of the rule, with its share of the vector area.</param>
    public PatchIntegrals Integrate(Sheet own, IReadOnlyList<Sheet> sheets, Action<Point3, Point3>? visit = null)
    {
        var sum = new PatchIntegrals();

        // With the bulges b, a triangle is x = Σ λᵢ xᵢ + 4 Σ λᵢ λⱼ bᵢⱼ. In the middle of the edge pq its tangents are
        // q − p and r − p + 2 (b_rp + b_qr − b_pq). Their cross product, over 6, is that point's share of the vector area.
        void AddMiddle(Vertex p, Vertex q, Vertex r, Point3 pq, Point3 qr, Point3 rp)
        {
            Point3 at = (0.5 * (p.Place + q.Place)) + pq;
            Point3 vectorArea = 1.0 / 6 * (q.Place - p.Place).Cross(r.Place - p.Place + (2 * (rp + qr - pq)));

            // Beside a cut a thin triangle may be folded over. Its area must then count as negative.
            double area = vectorArea.Dot((p.Normal + q.Normal).Unit());
            sum.Area += area;
            sum.Volume += vectorArea.Z * at.Z;
            sum.HeightMoment += vectorArea.Z * at.Z * at.Z / 2;
            sum.RunMoment += vectorArea.Z * at.Z * at.X;
            sum.BreadthMoment += vectorArea.Z * at.Z * at.Y;
            visit?.Invoke(at, vectorArea);
        }

        for (int t = 0; t < Triangles.Count; t += 3)
        {
            Vertex a = Vertices[Triangles[t]];
            Vertex b = Vertices[Triangles[t + 1]];
            Vertex c = Vertices[Triangles[t + 2]];
            Point3 ab = Bulge(own, sheets, a, b);
            Point3 bc = Bulge(own, sheets, b, c);
            Point3 ca = Bulge(own, sheets, c, a);
            AddMiddle(a, b, c, ab, bc, ca);
            AddMiddle(b, c, a, bc, ca, ab);
            AddMiddle(c, a, b, ca, ab, bc);
        }

        return sum;
    }

    /// <summary>From the middle of an edge's chord to that of the edge.</summary>
    public static Point3 Bulge(Sheet own, IReadOnlyList<Sheet> sheets, Vertex from, Vertex to)
    {
        Point3 middle = 0.5 * (from.Place + to.Place);
        if (SharedSheet(from, to) is int sheet)
        {
            return own.Meet(sheets[sheet], middle, reach: (to.Place - from.Place).Length / 4) - middle;
        }

        // An edge e along which the normal changes by Δn rises Δn·e/8.
        return (to.Normal - from.Normal).Dot(to.Place - from.Place) / 8 * (from.Normal + to.Normal).Unit();
    }

    private static int? SharedSheet(Vertex one, Vertex other) =>
        one.Sheets.IsEmpty ? null : one.Sheets.SharedWith(other.Sheets).Earliest;

    private void DropUnusedVertices()
    {
        var isUsed = new bool[Vertices.Count];
        Triangles.ForEach(vertex => isUsed[vertex] = true);
        var renumbered = new int[Vertices.Count];
        int count = 0;
        for (int vertex = 0; vertex < isUsed.Length; vertex++)
        {
            renumbered[vertex] = count;
            Vertices[count] = Vertices[vertex];
            count += isUsed[vertex] ? 1 : 0;
        }

        Vertices.RemoveRange(count, Vertices.Count - count);
        for (int corner = 0; corner < Triangles.Count; corner++)
        {
            Triangles[corner] = renumbered[Triangles[corner]];
        }
    }

    /// <summary>A corner of triangles.</summary>
    /// <param name="Place">Where it is.</param>
    /// <param name="Normal">The sheet's unit normal there.</param>
    /// <param name="Sheets">The other sheets on which it lies.</param>
    /// <param name="Crossing">Its index among the tracer's crossings, or −1 if a cut made it.</param>
    public readonly record struct Vertex(Point3 Place, Point3 Normal, SheetSet Sheets, int Crossing);
}

/// <summary>Integrals over a <see cref="PatchMesh"/>. Over a closed surface, its fluxes are integrals over the inside.</summary>
internal sealed class PatchIntegrals
{
    public double Area { get; set; }

    /// <summary>The flux of (0, 0, z), whose divergence is 1.</summary>
    public double Volume { get; set; }

    /// <summary>The flux of (0, 0, z²/2), whose divergence is z.</summary>
    public double HeightMoment { get; set; }

    /// <summary>The flux of (0, 0, x z), whose divergence is x.</summary>
    public double RunMoment { get; set; }

    /// <summary>The flux of (0, 0, y z), whose divergence is y.</summary>
    public double BreadthMoment { get; set; }
}
