using WettingReference.Shapes;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>A 3D interface among solids: the traced surface as the solids cut it, and the parts of them that are wet.</summary>
/// <remarks>The vertices that are crossings of grid lines come first. Those that a cut has made follow them.</remarks>
internal sealed class SpaceInterface : Interface
{
    private readonly bool sidesAreWalls;
    private readonly double wettedCosine;
    private readonly List<(int From, int To, int Sheet)> border;

    /// <param name="solid">The bodies that bound the fluid.</param>
    /// <param name="field">It must go on smoothly for some cells past each contact line.</param>
    /// <param name="level">The value of the field on the interface.</param>
    /// <param name="sidesAreWalls">Whether the interface may end on a side of the box, as a layer's surface does.</param>
    public SpaceInterface(SpaceSolid solid, Field field, double level, bool sidesAreWalls)
        : base(field.Grid)
    {
        Solid = solid;
        this.sidesAreWalls = sidesAreWalls;
        var traced = new SurfaceTracer(field, level, quintic: true);
        var own = new FieldSheet(field, level);
        Patches = OutsideTheSolids(traced, own);
        Crossings = [.. Patches.Vertices.Where(at => at.Crossing >= 0).Select(at => traced.Crossings[at.Crossing])];
        Mesh = new Mesh(Patches.Vertices.ConvertAll(vertex => vertex.Place), Patches.Triangles);
        border = Patches.Border();
        Floor = field.Slice(0);
        VectorLoops.Add(Floor.Values, -level);
        Height = IsEmpty ? 0 : SurfaceInterface.Summit(field, Mesh.Vertices.MaxBy(vertex => vertex.Z));
        if (border.Exists(edge => Mesh.Vertices[edge.From].Z > Height - (Grid.Spacing / 4)))
        {
            Height = Mesh.Vertices.Max(vertex => vertex.Z);
        }

        // The divergence theorem. A solid's normal points into the liquid, so its fluxes count with a minus sign.
        Sheet[] sheets = [.. solid.Bodies, own];
        PatchIntegrals free = Patches.Integrate(own, sheets);
        Area = free.Area;
        Volume = free.Volume;
        HeightMoment = free.HeightMoment;
        RunMoment = free.RunMoment;
        foreach (var (index, body) in solid.Bodies.Index())
        {
            PatchMesh wetPart = solid.Surfaces[index].Cut(body, sheets, sheets.Length - 1, at => -own.QuickValue(at));
            PatchIntegrals wet = wetPart.Integrate(body, sheets, at => solid.CosineAt(index, at));
            Volume -= wet.Volume;
            HeightMoment -= wet.HeightMoment;
            RunMoment -= wet.RunMoment;
            WettedArea += index == SpaceSolid.Top ? 0 : wet.Area;
            wettedCosine += wet.Weighted;
        }
    }

    public SpaceSolid Solid { get; }

    public PatchMesh Patches { get; }

    /// <summary>The vertices of the contact lines. One on the join of two bodies is listed for each.</summary>
    public List<Rim> Rims => field ??= FindRims();

    /// <summary>The field on the wall at height 0, positive where that is wet.</summary>
    public Field Floor { get; }

    /// <summary>The part of the flat triangles' area that each vertex stands for.</summary>
    public double[] Masses => field ??= FindMasses();

    public override Mesh Mesh { get; }

    public override IReadOnlyList<ContactLine> ContactLines => field ??= FindContactLines();

    /// <summary>The extent of the contact lines along x and y.</summary>
    public override IReadOnlyList<Interval> Footprint
    {
        get
        {
            List<Point3> places = [.. Rims.Where(rim => IsSolid(rim.Body)).Select(rim => rim.Place)];
            return places.Count == 0 ? [] : Interval.Box(places)[..2];
        }
    }

    internal override Crossing[] Crossings { get; }

    internal override double[] Shares => field ??= Masses[..Crossings.Length];

    internal override IReadOnlyList<Interval[]> Pieces => field ??= SurfaceInterface.PiecesOf(Mesh);

    internal override bool TouchesFarBoundary =>
        border.Exists(edge => edge.Sheet == SpaceSolid.Top || (!sidesAreWalls && SpaceSolid.IsSide(edge.Sheet)));

    internal override double WettedArea { get; }

    /// <summary>Whether a body is the wall or a solid, and not a side or the top of the box.</summary>
    public static bool IsSolid(int body) => body is SpaceSolid.Floor or >= SpaceSolid.Faces;

    internal override Interface Retrace(Field field, double level) =>
        new SpaceInterface(Solid, field, level, sidesAreWalls);

    // Only a drop on one plane has a cap to compare with.
    private protected override double? ApparentAngle()
    {
        int[] bodies = [.. Rims.Select(rim => rim.Body).Distinct()];
        bool isOnAPlane = bodies is [int body] && (body == SpaceSolid.Floor || Solid.Bodies[body].Solid is PlaneSolid);
        return isOnAPlane ? base.ApparentAngle() : null;
    }

    private protected override double WettedCosineOn(Wall wall) => wettedCosine;

    private PatchMesh OutsideTheSolids(SurfaceTracer traced, FieldSheet own)
    {
        var mesh = new PatchMesh(Grid.Spacing);
        mesh.Triangles.AddRange(traced.Triangles);
        foreach (var (index, place) in traced.Vertices.Index())
        {
            mesh.Vertices.Add(new PatchMesh.Vertex(place, traced.Normals[index], Solid.FacesAt(place), index));
        }

        // The tracer stops at the faces of the box by itself.
        for (int index = SpaceSolid.Faces; index < Solid.Bodies.Count; index++)
        {
            Body body = Solid.Bodies[index];
            mesh = mesh.Cut(own, Solid.Bodies, index, point => body.At(point).Value);
        }

        return mesh;
    }

    private List<Rim> FindRims()
    {
        var lengths = new OrderedDictionary<(int Vertex, int Body), double>();
        foreach (var (from, to, body) in border)
        {
            double half = (Mesh.Vertices[to] - Mesh.Vertices[from]).Length / 2;
            lengths[(from, body)] = lengths.GetValueOrDefault((from, body)) + half;
            lengths[(to, body)] = lengths.GetValueOrDefault((to, body)) + half;
        }

        var rims = new List<Rim>();
        double window = LocalSurface.WindowInCells * Grid.Spacing;
        Point3[] places = [.. Mesh.Vertices];
        foreach (var ((vertex, body), length) in lengths)
        {
            var near = new List<int>();
            for (int other = 0; other < places.Length; other++)
            {
                Point3 way = places[other] - places[vertex];
                if (way.Dot(way) < window * window)
                {
                    near.Add(other);
                }
            }

            rims.Add(new Rim(this, vertex, body, length, near));
        }

        return rims;
    }

    private double[] FindMasses()
    {
        var masses = new double[Mesh.Vertices.Count];
        foreach (var (index, facet) in Mesh.Facets.Index())
        {
            for (int corner = 0; corner < 3; corner++)
            {
                masses[Mesh.Triangles[(3 * index) + corner]] += facet.VectorArea.Length / 3;
            }
        }

        return masses;
    }

    // The border's edges, joined end to end on each body. Open lines are begun first, and what is left is closed.
    private List<ContactLine> FindContactLines()
    {
        var rimAt = Rims.ToDictionary(rim => (rim.Vertex, rim.Body));
        var edges = border.FindAll(edge => IsSolid(edge.Sheet));
        var ends = edges.Select(edge => (edge.To, edge.Sheet)).ToHashSet();
        var next = new Dictionary<(int, int), int>();
        edges.ForEach(edge => next[(edge.From, edge.Sheet)] = edge.To);
        var lines = new List<ContactLine>();
        foreach (var (start, _, body) in edges.OrderBy(edge => ends.Contains((edge.From, edge.Sheet))))
        {
            List<Rim> line = [rimAt[(start, body)]];
            while (next.Remove((line[^1].Vertex, body), out int vertex))
            {
                line.Add(rimAt[(vertex, body)]);
            }

            if (line.Count > 1)
            {
                List<Point3> places = line.ConvertAll(rim => rim.Place);
                lines.Add(ContactLine.Through(places, k => double.RadiansToDegrees(line[k].Angle)));
            }
        }

        return lines;
    }
}
