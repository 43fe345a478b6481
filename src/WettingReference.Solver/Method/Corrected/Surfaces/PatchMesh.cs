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

    /// <summary>The part on the negative side of another sheet. Vertices keep their order, and new ones come last.</summary>
    /// <param name="own">The sheet that this mesh lies on.</param>
    /// <param name="sheets">All the sheets that may cut it, by their bits in <see cref="Vertex.Sheets"/>.</param>
    /// <param name="index">The one that cuts now: the knife.</param>
    /// <param name="side">The knife's function, with the sign that is negative on the part to keep.</param>
    public PatchMesh Cut(Sheet own, IReadOnlyList<Sheet> sheets, int index, Func<Point3, double> side)
    {
        var part = new PatchMesh(spacing);
        var values = new double[Vertices.Count];
        var kept = new int[Vertices.Count];
        for (int v = 0; v < values.Length; v++)
        {
            // A vertex on the knife counts as cut off. So a solid that lies on a grid plane cuts alike everywhere,
            // whatever the rounding.
            values[v] = side(Vertices[v].Place) + (Rounding.Relative * spacing);
            kept[v] = values[v] < 0 ? part.Add(Vertices[v]) : -1;
        }

        var onEdge = new Dictionary<(int, int), int>();
        int Between(int inside, int outside)
        {
            if (!onEdge.TryGetValue((inside, outside), out int vertex))
            {
                Vertex from = Vertices[inside];
                Vertex to = Vertices[outside];
                Point3 way = to.Place - from.Place;
                double share = values[inside] / (values[inside] - values[outside]);
                Point3 rough = from.Place + (share * way);
                Point3 place = SharedSheet(from, to) is int shared
                    ? own.Meet(sheets[index], sheets[shared], rough, reach: spacing / 2)
                    : own.Meet(sheets[index], rough, reach: spacing / 2);
                ulong bits = (from.Sheets & to.Sheets) | (1UL << index);
                vertex = part.Add(new Vertex(place, own.NormalAt(place), bits, Crossing: -1));
                onEdge[(inside, outside)] = vertex;
            }

            return vertex;
        }

        // What is left of a triangle has no corner, or three, or four.
        Span<int> left = stackalloc int[4];
        for (int t = 0; t < Triangles.Count; t += 3)
        {
            int count = 0;
            for (int corner = 0; corner < 3; corner++)
            {
                int a = Triangles[t + corner];
                int b = Triangles[t + ((corner + 1) % 3)];
                if (kept[a] >= 0)
                {
                    left[count++] = kept[a];
                }

                if ((kept[a] >= 0) != (kept[b] >= 0))
                {
                    left[count++] = kept[a] >= 0 ? Between(a, b) : Between(b, a);
                }
            }

            for (int last = 2; last < count; last++)
            {
                part.Triangles.AddRange([left[0], left[last - 1], left[last]]);
            }
        }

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
    /// <param name="sheets">The sheets that have cut it, by their bits.</param>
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

    private static int? SharedSheet(Vertex one, Vertex other)
    {
        ulong shared = one.Sheets & other.Sheets;
        return shared == 0 ? null : (int)ulong.TrailingZeroCount(shared);
    }

    private int Add(Vertex vertex)
    {
        Vertices.Add(vertex);
        return Vertices.Count - 1;
    }

    /// <summary>A corner of triangles.</summary>
    /// <param name="Place">Where it is.</param>
    /// <param name="Normal">The sheet's unit normal there.</param>
    /// <param name="Sheets">One bit for each other sheet on which it lies.</param>
    /// <param name="Crossing">Its index among the tracer's crossings, or −1 if a cut made it.</param>
    public readonly record struct Vertex(Point3 Place, Point3 Normal, ulong Sheets, int Crossing);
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
