using WettingReference.Shapes.Plane;

namespace WettingReference.Shapes.Surface;

/// <summary>A 3D interface: triangles between the crossings, each measured as the curved patch that it stands for.</summary>
/// <remarks>
/// It measures the surface that SurfaceTracer finds: its area, its contact lines and angles, and the volume inside it,
/// which the volume correction holds fixed.
/// </remarks>
internal sealed class SurfaceInterface : Interface
{
    private readonly SurfaceTracer surface;
    private readonly PlaneInterface wetted;

    public SurfaceInterface(Field field, double level)
        : base(field.Grid)
    {
        surface = new SurfaceTracer(field, level);
        Crossings = [.. surface.Crossings];
        Shares = new double[surface.Crossings.Count];
        for (int t = 0; t < surface.Triangles.Count; t += 3)
        {
            var (area, volume, moment) = MeasureTriangle(
                surface.Triangles[t],
                surface.Triangles[t + 1],
                surface.Triangles[t + 2]
            );
            Area += area;
            Volume += volume;
            HeightMoment += moment;
        }

        // The contact line is a plane contour of the wall's layer. The surface ends on its arcs and the triangles on
        // their chords; the sliver between them, laid along the surface, has cos θ times its area on the wall.
        wetted = new PlaneInterface(field.Slice(0), level);
        var angles = new double[wetted.Curves.Count][];
        for (int n = 0; n < angles.Length; n++)
        {
            Curve line = wetted.Curves[n];
            angles[n] = Array.ConvertAll(line.Vertices, point => ContactAngleAt(field, point));
            double slivers = 0;
            for (int k = 0; k < line.Arcs.Length; k++)
            {
                slivers += line.Arcs[k].Bulge * double.CosPi(angles[n][k] / 180);
            }

            Area += slivers;
        }

        ContactLines = [.. wetted.Curves.Select((line, n) => new ContactLine(line.Points, angles[n]))];

        // The volume is the flux of (0, 0, z) out of the liquid. The wall and the sides add nothing; a wet top does.
        double wetTop = new PlaneInterface(field.Slice(Grid.Top), level).Volume;
        Volume += wetTop * Grid.Height;
        HeightMoment += wetTop * Grid.Height * Grid.Height / 2;
        Height = IsEmpty ? 0 : Summit(field, surface.Vertices.MaxBy(vertex => vertex.Z));
    }

    public override Mesh Mesh => new(surface.Vertices, surface.Triangles);

    public override IReadOnlyList<ContactLine> ContactLines { get; }

    public override IReadOnlyList<Interval> Footprint => wetted.IsEmpty ? [] : [WettedExtent(0), WettedExtent(1)];

    /// <summary>The contact lines, as plane curves round the wetted wall.</summary>
    public PlaneInterface Wetted => wetted;

    internal override Crossing[] Crossings { get; }

    internal override double[] Shares { get; }

    internal override IReadOnlyList<Interval[]> Pieces => field ??= MeshPieces.Boxes(Mesh, PieceOfVertex);

    internal override int[] PieceOfVertex => field ??= MeshPieces.Of(Mesh);

    internal override bool TouchesFarBoundary =>
        surface.Vertices.Exists(vertex =>
            Math.Min(vertex.X, vertex.Y) <= 0
            || vertex.X >= Grid.Width
            || vertex.Y >= Grid.CellsY * Grid.Spacing
            || vertex.Z >= Grid.Height
        );

    internal override double WettedArea => wetted.Volume;

    public Point3 NormalAt(int vertex) => surface.Normals[vertex];

    // The gradient of the field is normal to the interface, so its slope against the wall gives the angle, in degrees.
    private static double ContactAngleAt(Field field, Point onWall)
    {
        double h = field.Grid.Spacing;
        Point3 gradient = Jet.OnGridLine(field, new Point3(onWall.X / h, onWall.Y / h, 0)).Gradient;
        return Contact.AngleOf(outward: gradient.Z, upward: (gradient with { Z = 0 }).Length);
    }

    private Interval WettedExtent(int axis) =>
        new(wetted.Pieces.Min(piece => piece[axis].Min), wetted.Pieces.Max(piece => piece[axis].Max));

    // Over a flat triangle the true surface stands at a quadratic height w. An edge e along which the normal changes
    // by Δn rises Δn·e / 8 in its middle, so the mean of w is Σ Δn·e / 24. That mends the volume to fourth order.
    // The true area is greater by ∫ (κ w − |∇w|²/2), where ∇w is the true normal less the triangle's.
    private (double Area, double Volume, double Moment) MeasureTriangle(int a, int b, int c)
    {
        Point3 p = surface.Vertices[a];
        Point3 q = surface.Vertices[b];
        Point3 r = surface.Vertices[c];
        Point3 np = surface.Normals[a];
        Point3 nq = surface.Normals[b];
        Point3 nr = surface.Normals[c];
        Point3 vectorArea = 0.5 * (q - p).Cross(r - p);
        Point3 normal = vectorArea.Unit();
        double flat = vectorArea.Length;
        double height = (p.Z + q.Z + r.Z) / 3;
        double rise = ((nq - np).Dot(q - p) + (nr - nq).Dot(r - q) + (np - nr).Dot(p - r)) / 24;
        Shares[a] += flat / 3;
        Shares[b] += flat / 3;
        Shares[c] += flat / 3;

        // κ is the divergence of the normal, so its integral is the normal's flux out through the three edges.
        double curvatureIntegral =
            -0.5 * (np.Dot((r - q).Cross(normal)) + nq.Dot((p - r).Cross(normal)) + nr.Dot((q - p).Cross(normal)));
        double tilt = (Tilt(np, nq) + Tilt(nq, nr) + Tilt(nr, np)) / 3;
        double meanSquareHeight = ((9 * height * height) + (p.Z * p.Z) + (q.Z * q.Z) + (r.Z * r.Z)) / 12;
        double area = (flat * (1 - (tilt / 2))) + (curvatureIntegral * rise);
        double volume = (vectorArea.Z * height) + (flat * rise);
        double moment = (vectorArea.Z * meanSquareHeight / 2) + (flat * rise * height);
        return (area, volume, moment);

        // |∇w|² in the middle of an edge, from the normals at its ends.
        double Tilt(Point3 one, Point3 other)
        {
            Point3 slope = (0.5 * (one + other)).Cross(normal);
            return slope.Dot(slope);
        }
    }

    // The highest vertex lies beside the summit, which is higher by gᵀ A⁻¹ g / 2|φ_z|, where g and −A are the gradient
    // and the Hessian in x and y.
    internal static double Summit(ILevelSet field, Point3 highest)
    {
        var jet = Jet.OnGridLine(field, 1 / field.Grid.Spacing * highest);
        Point3 g = jet.Gradient;
        Point3 pure = jet.Pure;
        Point3 mixed = jet.Mixed;
        double determinant = (pure.X * pure.Y) - (mixed.Z * mixed.Z);
        double rise =
            ((pure.Y * g.X * g.X) - (2 * mixed.Z * g.X * g.Y) + (pure.X * g.Y * g.Y)) / (2 * determinant * g.Z);

        // The formula holds for a dome, and for a small part of a cell. On a ridge or a flat top the vertex must do.
        bool isDome = determinant > 0 && rise > 0 && rise < 0.25;
        return highest.Z + (isDome ? rise * field.Grid.Spacing : 0);
    }
}
