using WettingReference.Shapes;

namespace WettingReference.Problem.Solids;

/// <summary>The union of a case's solids with the flat wall: how deep a point lies in it, and in the plane its surface.</summary>
/// <remarks>The solver, the known answers and the grader all take their geometry from here. Build it once, and keep it.</remarks>
internal sealed class SolidBoundary
{
    private readonly Domain domain;
    private readonly SolidCopies inSpace = new([]);
    private readonly ChainSet surface;

    public SolidBoundary(Case problem)
    {
        domain = problem.Domain;
        IEnumerable<Solid> flat = problem.Solids;
        Domain plane = domain;
        if (domain.Geometry == Geometry.ThreeD)
        {
            // Solids that are given in the plane and drawn out along y are united in the plane.
            var isFlat = problem.Solids.ToLookup(solid => solid is PolygonSolid or WaveSolid);
            inSpace = new SolidCopies(isFlat[false].SelectMany(solid => solid.AsGiven(domain)));
            flat = isFlat[true];
            plane = new Domain { Size = [domain.Width, domain.Height], Cells = domain.Cells };
        }

        Union = new RegionUnion(Math.Max(plane.Width, plane.Height));
        Regions = [.. flat.SelectMany(solid => Owned(solid, domain)), [Box(plane, problem.Wall)]];
        List<Face> outline = Union.Outline(Regions);
        Chains =
        [
            .. Union
                .Join(outline.Where(face => face.Kind != FaceKind.Box))
                .Select(chain => new SolidChain(chain.Faces, chain.IsClosed, problem.Wall, plane)),
        ];
        surface = new ChainSet(Chains);
    }

    /// <summary>The solid's surface within the box, in the plane or about an axis. It is empty if no fluid is left.</summary>
    public IReadOnlyList<SolidChain> Chains { get; }

    /// <summary>Each copy of each solid, and lastly the outside of the box.</summary>
    public IReadOnlyList<Chain[]> Regions { get; }

    public RegionUnion Union { get; }

    /// <summary>The signed distance from (x, height) to the surface, positive in the solid.</summary>
    /// <remarks>Where the surface leaves the box, it is continued along its tangent.</remarks>
    public double Depth(Point point) => Chains.Count == 0 ? double.PositiveInfinity : surface.Depth(point);

    /// <summary>The depth of (x, y, height) in 3D, and otherwise of (x, height, 0).</summary>
    /// <remarks>
    /// In 3D it is the largest of the solids' own depths. That is the distance in the fluid, and in the solid too,
    /// except beneath a join of two solids, where it is too small.
    /// </remarks>
    public double Depth(Point3 point)
    {
        if (domain.Geometry != Geometry.ThreeD)
        {
            return Depth(point.InPlane);
        }

        return inSpace.Depth(point, known: Depth(new Point(point.X, point.Z)));
    }

    /// <summary>The depth on the nodes of a grid.</summary>
    public Field ToField(Grid grid) => Field.FromFunction(grid, (x, y, z) => Depth(new Point3(x, y, z)));

    /// <summary>Which of <see cref="Chains"/> is nearest to (x, height), and where on it.</summary>
    public (int Chain, ChainFoot Foot) Foot(Point point) => surface.Nearest(point);

    /// <summary>The point of the surface that is nearest to (x, height).</summary>
    public (SolidChain Chain, double S) Nearest(Point point)
    {
        var (index, foot) = Foot(point);
        return (Chains[index], Chains[index].LengthTo(foot));
    }

    /// <summary>The highest point of the surface at an x that has fluid above it.</summary>
    /// <exception cref="InputException">There is no fluid at that x.</exception>
    public (SolidChain Chain, double S) Topmost(double x)
    {
        var tops = new List<Point>();
        foreach (Face face in Chains.SelectMany(chain => chain.Faces))
        {
            // A face may end a rounding error short of the axis, or of the next face.
            double margin = 1e-13 * domain.Width;
            if (face.Start.X - margin <= x && x <= face.End.X + margin && face.End.X > face.Start.X + margin)
            {
                double inside = Math.Clamp(x, face.Start.X, face.End.X);
                tops.Add(face.Track.At(Roots.Between(t => face.Track.At(t).X - inside, face.From, face.To)));
            }
        }

        InputException.Unless(tops.Count > 0, $"At x = {x:G4} the box is solid to its top. Change sweep.half_widths.");
        return Nearest(tops.MaxBy(point => point.Y));
    }

    /// <summary>The solid within the box as closed outlines, for pictures. Holes run anticlockwise, and the rest clockwise.</summary>
    public List<Point[]> Silhouettes()
    {
        // What the fluid and the outside of the box leave is the solid.
        Chain[] fluid = [.. Union.Join(Union.Outline(Regions)).Select(chain => chain.Reversed())];
        List<Chain> outlines = Union.Join(Union.Outline([Regions[^1], fluid]));
        return outlines.ConvertAll(chain => chain.Reversed().Points(8));
    }

    private static IEnumerable<Chain[]> Owned(Solid solid, Domain domain)
    {
        Chain Own(Chain chain) => new([.. chain.Faces.Select(face => face with { Solid = solid })], chain.IsClosed);
        return solid.Outlines(domain).Select(copy => Array.ConvertAll(copy, Own));
    }

    /// <summary>The box, anticlockwise, so that the outside is on the right. The floor has a face for each stripe.</summary>
    public static Chain Box(Domain plane, Wall wall)
    {
        var faces = new List<Face>();
        var floor = new CircleTrack(default, new Point(1, 0), 0);
        foreach (Interval part in wall.Parts(new Interval(0, plane.Width)))
        {
            // Stripes that touch may leave a gap of a rounding error between them.
            if (part.Length > 1e-11 * plane.Width)
            {
                faces.Add(new Face(floor, part.Min, part.Max) { Kind = FaceKind.Wall });
            }
        }

        Point[] corners = [new(plane.Width, 0), new(plane.Width, plane.Height), new(0, plane.Height), default];
        for (int k = 0; k < 3; k++)
        {
            faces.Add(Face.Segment(corners[k], corners[k + 1]) with { Kind = FaceKind.Box });
        }

        return new Chain(faces, isClosed: true);
    }
}
