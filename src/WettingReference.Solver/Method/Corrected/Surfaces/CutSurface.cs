using WettingReference.Method.Distance;
using WettingReference.Problem;
using WettingReference.Shapes;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>A 3D interface among solids: the traced surface as the solids cut it, and the parts of them that are wet.</summary>
/// <remarks>The vertices that are crossings of grid lines come first. Those that a cut has made follow them.</remarks>
internal sealed class CutSurface : Interface, ICutInterface
{
    // The measured curvature responds to a ripple of two cells more strongly than the finite elements' Laplacian does,
    // and a step would amplify it. So the pressure is averaged, by a heat step of this many h². At rest it is constant.
    private const double SmoothingInCells = 0.5;

    // Where the field is smooth, the cosine between its gradient and the tracer's normal is above this.
    private const double LeastAgreement = 0.99;

    private readonly ILevelSet levelSet;
    private readonly Liquid liquid;
    private readonly List<(int From, int To, int Sheet)> border;
    private readonly List<WettedPatch> onTheSolids;
    private readonly Lazy<List<WettedPatch>> onTheWall;

    /// <param name="solid">The bodies that bound the fluid.</param>
    /// <param name="field">It must go on smoothly for some cells past each contact line, and must not change later.</param>
    /// <param name="level">The value of the field on the interface.</param>
    /// <param name="liquid">It gives the weight.</param>
    public CutSurface(SurfaceSolids solid, ILevelSet field, double level, Liquid liquid)
        : base(field.Grid)
    {
        Solid = solid;
        levelSet = field;
        this.liquid = liquid;
        var traced = new SurfaceTracer(field, level, quintic: true);
        var own = new FieldSheet(field, level);
        Sheet[] sheets = [.. solid.Bodies, own];
        Patches = OutsideTheSolids(traced, own);
        Crossings = [.. Patches.Vertices.Where(at => at.Crossing >= 0).Select(at => traced.Crossings[at.Crossing])];
        Mesh = new Mesh(Patches.Vertices.ConvertAll(vertex => vertex.Place), Patches.Triangles);
        border = Patches.Border();
        Height = IsEmpty ? 0 : SurfaceInterface.Summit(field, Mesh.Vertices.MaxBy(vertex => vertex.Z));
        if (border.Exists(edge => Mesh.Vertices[edge.From].Z > Height - (Grid.Spacing / 4)))
        {
            Height = Mesh.Vertices.Max(vertex => vertex.Z);
        }

        PatchIntegrals free = Patches.Integrate(own, sheets);
        Area = free.Area;
        Volume = free.Volume;
        HeightMoment = free.HeightMoment;
        RunMoment = free.RunMoment;
        BreadthMoment = free.BreadthMoment;

        // At height 0 every flux vanishes, so the flat wall is cut only when its wetted area is asked for.
        onTheWall = new(() => solid.Tiles.Wetted(own, sheets, onTheWall: true));
        onTheSolids = solid.Tiles.Wetted(own, sheets, onTheWall: false);
        foreach (WettedPatch patch in onTheSolids)
        {
            // The divergence theorem. A solid's normal points into the liquid, so its fluxes count with a minus sign.
            Volume -= patch.Integrals.Volume;
            HeightMoment -= patch.Integrals.HeightMoment;
            RunMoment -= patch.Integrals.RunMoment;
            BreadthMoment -= patch.Integrals.BreadthMoment;
        }
    }

    public SurfaceSolids Solid { get; }

    public PatchMesh Patches { get; }

    public ContactStrip Strip => field ??= new ContactStrip(this, border, Weight);

    /// <summary>The part of the flat triangles' area that each vertex stands for.</summary>
    public double[] Masses => field ??= FindMasses();

    public override Mesh Mesh { get; }

    public Interface Shape => this;

    public IReadOnlyList<ContactSample> ContactSamples => Strip.Samples;

    public IReadOnlyList<Point3> Places => Mesh.Vertices;

    /// <summary>Each vertex with its normal and curvature, from the field's derivatives. Lengths are in cells.</summary>
    public Foot[] Feet => field ??= FindFeet();

    public double[] Pressures => field ??= FindPressures();

    public SurfaceHeat Heat => field ??= new SurfaceHeat(Mesh, Masses, Grid);

    IInterfaceHeat ICutInterface.Heat => Heat;

    public IEnumerable<WettedElement> WettedElements => Wetted.SelectMany(patch => patch.Elements(SurfaceOf(patch.Body)));

    public override IReadOnlyList<ContactLine> ContactLines => field ??= FindContactLines();

    /// <summary>The extent of the contact lines along x and y.</summary>
    public override IReadOnlyList<Interval> Footprint
    {
        get
        {
            List<Point3> places = [.. OnSolids.SelectMany(edge => new[] { Places[edge.From], Places[edge.To] })];
            return places.Count == 0 ? [] : Interval.Box(places)[..2];
        }
    }

    internal override Crossing[] Crossings { get; }

    internal override double[] Shares => field ??= Masses[..Crossings.Length];

    internal override IReadOnlyList<Interval[]> Pieces => field ??= MeshPieces.Boxes(Mesh, PieceOfVertex);

    internal override int[] PieceOfVertex => field ??= MeshPieces.Of(Mesh);

    internal override bool TouchesFarBoundary =>
        border.Exists(edge =>
            edge.Sheet == SurfaceSolids.Top || (!Solid.SidesAreWalls && SurfaceSolids.IsSide(edge.Sheet))
        );

    internal override double WettedArea =>
        Wetted.Where(patch => patch.Body != SurfaceSolids.Top).Sum(patch => patch.Integrals.Area);

    private IEnumerable<WettedPatch> Wetted => onTheWall.Value.Concat(onTheSolids);

    private Point3 Weight => liquid.Gravity * Grid.Upright(liquid.Up);

    private List<(int From, int To, int Sheet)> OnSolids =>
        border.FindAll(edge => SurfaceOf(edge.Sheet) != SolidGeometry.MirrorPlane);

    internal override Interface Retrace(ILevelSet field, double level) => new CutSurface(Solid, field, level, liquid);

    // Only a drop on one plane has a cap to compare with.
    private protected override double? ApparentAngle()
    {
        int[] bodies = [.. border.Select(edge => edge.Sheet).Distinct()];
        bool isOnAPlane =
            bodies is [int body] && (body == SurfaceSolids.Floor || Solid.SolidOf(SurfaceOf(body)) is PlaneSolid);
        return isOnAPlane ? base.ApparentAngle() : null;
    }

    private protected override double WettedCosineOn(CosineTable table)
    {
        double sum = 0;
        foreach (WettedPatch patch in Wetted)
        {
            if (Solid.SolidOf(SurfaceOf(patch.Body)) is Solid solid)
            {
                sum += patch.Integrals.Area * double.CosPi((solid.Angle ?? table.Wall.Angle) / 180);
            }
            else if (patch.Body == SurfaceSolids.Floor && table.Wall.IsUniform)
            {
                sum += patch.Integrals.Area * table.Wall.CosineAt(0);
            }
        }

        // The area between a parabola and its chord is 2/3 of the chord times the rise.
        foreach (var (from, to, middle) in table.Wall.IsUniform ? [] : onTheWall.Value.SelectMany(patch => patch.Outline))
        {
            sum += table.IntegralBeside(from, to, middle, bulge: 2.0 / 3 * (middle - from).Cross(to - from));
        }

        return sum;
    }

    private PatchMesh OutsideTheSolids(SurfaceTracer traced, FieldSheet own)
    {
        var mesh = new PatchMesh(Grid.Spacing);
        mesh.Triangles.AddRange(traced.Triangles);
        foreach (var (index, place) in traced.Vertices.Index())
        {
            mesh.Vertices.Add(new PatchMesh.Vertex(place, traced.Normals[index], Solid.FacesAt(place), index));
        }

        // The tracer stops at the faces of the box by itself.
        int[] Near(Point3 place) => Solid.SolidsNear(Solid.Layout.BlockAt(place));
        return Solid.Solids.Count == 0
            ? mesh
            : mesh.Cut(own, Solid.Bodies, Near, (body, at) => Solid.Bodies[body].At(at.Place).Value);
    }

    private int SurfaceOf(int body) => Solid.Bodies[body].Surface;

    private Foot[] FindFeet()
    {
        var feet = new Foot[Places.Count];
        Solid.Workers.ForNodes(feet.Length, nodesInAnItem: 1, vertex =>
        {
            // On the ridge between two drops the gradient means nothing, and the tracer's normal must do.
            Point3 at = 1 / Grid.Spacing * Places[vertex];
            Point3 inward = -1 * Patches.Vertices[vertex].Normal;
            Jet jet = Jet.Best(levelSet, at);
            Point3 own = jet.Gradient.Unit();
            feet[vertex] = new Foot(at, own.Dot(inward) > LeastAgreement ? own : inward, jet.Curvature());
        });
        return feet;
    }

    private double[] FindMasses()
    {
        var masses = new double[Places.Count];
        List<int> corners = Patches.Triangles;
        for (int t = 0; t < corners.Count; t += 3)
        {
            var facet = new Triangle(Places[corners[t]], Places[corners[t + 1]], Places[corners[t + 2]]);
            double third = facet.VectorArea.Length / 3;
            masses[corners[t]] += third;
            masses[corners[t + 1]] += third;
            masses[corners[t + 2]] += third;
        }

        return masses;
    }

    // κ comes from the field's derivatives, and beside a contact line from the fits.
    private double[] FindPressures()
    {
        double h = Grid.Spacing;
        ContactStrip strip = Strip;
        Point3 weight = Weight;
        Foot[] feet = Feet;
        var measured = new double[Places.Count];
        Solid.Workers.For(measured.Length, (_, from, to) =>
        {
            for (int vertex = from; vertex < to; vertex++)
            {
                Point3 place = Places[vertex];
                var (share, fitted) = strip.Blend(strip.NearestToVertex[vertex], place, (own, at) =>
                    own.Fit.CurvatureAt(at)
                );
                measured[vertex] = double.Lerp(feet[vertex].Curvature / h, fitted, share) + weight.Dot(place);
            }
        });

        double[] smoothed = [.. measured];
        Heat.Solve(SmoothingInCells * h * h, measured, boundary: [], keepsIntegral: false, smoothed);
        return smoothed;
    }

    // The border's edges, joined end to end on each body, with the liquid on their left. Open lines are begun first, and
    // what is left is closed.
    private List<ContactLine> FindContactLines()
    {
        var edges = OnSolids.ConvertAll(edge => (edge.From, edge.To, Surface: SurfaceOf(edge.Sheet)));
        var sampleAt = Strip
            .Samples.DistinctBy(at => (at.Vertex, at.Surface))
            .ToDictionary(at => (at.Vertex, at.Surface));
        var ends = edges.Select(edge => (edge.To, edge.Surface)).ToHashSet();
        var next = new Dictionary<(int, int), int>();
        edges.ForEach(edge => next[(edge.From, edge.Surface)] = edge.To);

        var lines = new List<ContactLine>();
        foreach (var (start, _, surface) in edges.OrderBy(edge => ends.Contains((edge.From, edge.Surface))))
        {
            List<ContactVertex> line = [sampleAt[(start, surface)]];
            while (next.Remove((line[^1].Vertex, surface), out int vertex))
            {
                line.Add(sampleAt[(vertex, surface)]);
            }

            if (line.Count > 1)
            {
                lines.Add(
                    ContactLine.Through(line.ConvertAll(at => at.Place), k => double.RadiansToDegrees(line[k].Angle))
                );
            }
        }

        return lines;
    }
}
