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

    private readonly Field levelSet;
    private readonly Liquid liquid;
    private readonly List<(int From, int To, int Sheet)> border;
    private readonly List<WettedElement> wettedElements = [];
    private readonly double[] wettedAreas;

    // The outline of the wetted part of the flat wall, as the start, the end and the middle of each arc.
    private readonly List<(Point From, Point To, Point Middle)> footprintArcs = [];

    /// <param name="solid">The bodies that bound the fluid.</param>
    /// <param name="field">It must go on smoothly for some cells past each contact line.</param>
    /// <param name="level">The value of the field on the interface.</param>
    /// <param name="liquid">It gives the weight.</param>
    public CutSurface(SurfaceSolids solid, Field field, double level, Liquid liquid)
        : base(field.Grid)
    {
        Solid = solid;
        levelSet = field;
        this.liquid = liquid;
        var traced = new SurfaceTracer(field, level, quintic: true);
        var own = new FieldSheet(field, level);
        Patches = OutsideTheSolids(traced, own);
        Crossings = [.. Patches.Vertices.Where(at => at.Crossing >= 0).Select(at => traced.Crossings[at.Crossing])];
        Mesh = new Mesh(Patches.Vertices.ConvertAll(vertex => vertex.Place), Patches.Triangles);
        border = Patches.Border();
        Height = IsEmpty ? 0 : SurfaceInterface.Summit(field, Mesh.Vertices.MaxBy(vertex => vertex.Z));
        if (border.Exists(edge => Mesh.Vertices[edge.From].Z > Height - (Grid.Spacing / 4)))
        {
            Height = Mesh.Vertices.Max(vertex => vertex.Z);
        }

        Sheet[] sheets = [.. solid.Bodies, own];
        PatchIntegrals free = Patches.Integrate(own, sheets);
        Area = free.Area;
        Volume = free.Volume;
        HeightMoment = free.HeightMoment;
        RunMoment = free.RunMoment;
        BreadthMoment = free.BreadthMoment;
        wettedAreas = new double[solid.Bodies.Count];
        foreach (var (index, body) in solid.Bodies.Index())
        {
            // The divergence theorem. A solid's normal points into the liquid, so its fluxes count with a minus sign.
            int surface = SurfaceSolids.SurfaceOf(index);
            PatchMesh wetPart = solid.Surfaces[index].Cut(body, sheets, sheets.Length - 1, at => -own.QuickValue(at));
            PatchIntegrals wet = wetPart.Integrate(body, sheets, (at, area) =>
                wettedElements.Add(new(surface, at, -1 * area))
            );
            Volume -= wet.Volume;
            HeightMoment -= wet.HeightMoment;
            RunMoment -= wet.RunMoment;
            BreadthMoment -= wet.BreadthMoment;
            wettedAreas[index] = surface == SolidGeometry.MirrorPlane ? 0 : wet.Area;
            foreach (var (from, to, _) in index == SurfaceSolids.Floor ? wetPart.Border() : [])
            {
                PatchMesh.Vertex start = wetPart.Vertices[from];
                PatchMesh.Vertex end = wetPart.Vertices[to];
                Point3 middle = (0.5 * (start.Place + end.Place)) + PatchMesh.Bulge(body, sheets, start, end);
                footprintArcs.Add((start.Place.InPlane, end.Place.InPlane, middle.InPlane));
            }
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

    /// <remarks>They are read from the field, so they must be asked for before that changes.</remarks>
    public double[] Pressures => field ??= FindPressures();

    public SurfaceHeat Heat => field ??= new SurfaceHeat(Mesh, Masses, Grid.Spacing);

    IInterfaceHeat ICutInterface.Heat => Heat;

    public IEnumerable<WettedElement> WettedElements => wettedElements;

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

    internal override double WettedArea => wettedAreas.Sum();

    private Point3 Weight => liquid.Gravity * Grid.Upright(liquid.Up);

    private List<(int From, int To, int Sheet)> OnSolids =>
        border.FindAll(edge => SurfaceSolids.SurfaceOf(edge.Sheet) != SolidGeometry.MirrorPlane);

    internal override Interface Retrace(Field field, double level) => new CutSurface(Solid, field, level, liquid);

    // Only a drop on one plane has a cap to compare with.
    private protected override double? ApparentAngle()
    {
        int[] bodies = [.. border.Select(edge => edge.Sheet).Distinct()];
        bool isOnAPlane =
            bodies is [int body] && (body == SurfaceSolids.Floor || Solid.Bodies[body].Solid is PlaneSolid);
        return isOnAPlane ? base.ApparentAngle() : null;
    }

    private protected override double WettedCosineOn(CosineTable table)
    {
        double sum = 0;
        foreach (var (index, solid) in Solid.Solids.Index())
        {
            sum += wettedAreas[SurfaceSolids.Faces + index] * double.CosPi((solid.Angle ?? table.Wall.Angle) / 180);
        }

        if (table.Wall.IsUniform)
        {
            return sum + (wettedAreas[SurfaceSolids.Floor] * table.Wall.CosineAt(0));
        }

        // The area between a parabola and its chord is 2/3 of the chord times the rise.
        foreach (var (from, to, middle) in footprintArcs)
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
        for (int index = SurfaceSolids.Faces; index < Solid.Bodies.Count; index++)
        {
            Body body = Solid.Bodies[index];
            mesh = mesh.Cut(own, Solid.Bodies, index, point => body.At(point).Value);
        }

        return mesh;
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
        var measured = new double[Places.Count];
        Solid.Workers.For(measured.Length, (_, from, to) =>
        {
            for (int vertex = from; vertex < to; vertex++)
            {
                Point3 place = Places[vertex];
                var (share, fitted) = strip.Blend(strip.NearestToVertex[vertex], place, (own, at) =>
                    own.Fit.CurvatureAt(at)
                );
                double curvature =
                    share == 1 ? fitted : double.Lerp(Jet.Best(levelSet, 1 / h * place).Curvature() / h, fitted, share);
                measured[vertex] = curvature + weight.Dot(place);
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
        var edges = OnSolids.ConvertAll(edge => (edge.From, edge.To, Surface: SurfaceSolids.SurfaceOf(edge.Sheet)));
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
