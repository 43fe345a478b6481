using WettingReference.Shapes;
using WettingReference.Shapes.Plane;
using WettingReference.Shapes.Surface;

namespace WettingReference;

/// <summary>The zero set of a field, and its measures. It does not change when the field does.</summary>
/// <remarks>
/// It is where the field becomes geometry. Redistancing measures distances to it, the volume correction asks for the
/// volume inside it, and results report it. PlaneInterface finds it in two dimensions, and SurfaceInterface in three.
/// In this folder a "level" is always the value of the field on a contour.
/// </remarks>
public abstract partial class Interface
{
    private protected Interface(Grid grid) => Grid = grid;

    /// <summary>The volume of the liquid; in a planar case, its area.</summary>
    public double Volume { get; private protected init; }

    /// <summary>The area of the interface; in a planar case, its length.</summary>
    public double Area { get; private protected init; }

    /// <summary>The height of the interface's highest point.</summary>
    public double Height { get; private protected init; }

    /// <summary>The extent of the wetted wall along each of its axes. It is empty if the wall is dry.</summary>
    public abstract IReadOnlyList<Interval> Footprint { get; }

    /// <summary>The pieces of a planar interface or an axisymmetric profile. It is empty in 3D.</summary>
    public virtual IReadOnlyList<Curve> Curves => [];

    /// <summary>The contact points, from left to right. It is empty in 3D.</summary>
    public virtual IReadOnlyList<Contact> Contacts => [];

    /// <summary>The surface of a 3D interface, and otherwise null.</summary>
    public virtual Mesh? Mesh => null;

    /// <summary>The contact lines of a 3D interface. It is empty otherwise.</summary>
    public virtual IReadOnlyList<ContactLine> ContactLines => [];

    /// <summary>
    /// The angle, in degrees, of the cap that has this volume and wets as much wall. It is the drop's apparent angle,
    /// and is null unless there is one drop, on the wall.
    /// </summary>
    /// <remarks>On a solid it is that of the cap on the chord between the contact points.</remarks>
    public double? CapAngle => ApparentAngle();

    internal Grid Grid { get; }

    /// <summary>Half the wetted width; about an axis or in 3D, the radius of a disc of the wetted area.</summary>
    internal virtual double HalfWidth =>
        Grid.Geometry == Geometry.Planar ? WettedArea / 2 : Math.Sqrt(WettedArea / Math.PI);

    internal bool IsEmpty => Crossings.Length == 0;

    /// <summary>The number of contact lines; in the plane, of contact points.</summary>
    internal int ContactLineCount => Contacts.Count + ContactLines.Count;

    internal bool IsOneDropOnTheWall => Pieces.Count == 1 && Footprint.Count > 0;

    /// <summary>Points all over it: the vertices, and in the plane the middles of the arcs too, as (x, height, 0).</summary>
    internal IEnumerable<Point3> Samples =>
        Mesh?.Vertices ?? Curves.SelectMany(curve => curve.FinePoints).Select(point => point.InSpace);

    /// <summary>Where the interface crosses the grid lines. These are its vertices.</summary>
    internal abstract Crossing[] Crossings { get; }

    /// <summary>The part of the area that each vertex stands for.</summary>
    internal abstract double[] Shares { get; }

    /// <summary>For each connected piece, its extent along each axis, the height last.</summary>
    internal abstract IReadOnlyList<Interval[]> Pieces { get; }

    /// <summary>For each vertex, the index of its piece in <see cref="Pieces"/>.</summary>
    internal abstract int[] PieceOfVertex { get; }

    internal abstract bool TouchesFarBoundary { get; }

    /// <summary>The liquid's centre of mass. In the plane it is (x, height, 0).</summary>
    internal Point3 Centroid =>
        Grid.Geometry switch
        {
            Geometry.Planar => 1 / Volume * new Point3(RunMoment, HeightMoment, 0),
            Geometry.Axisymmetric => new Point3(0, HeightMoment / Volume, 0),
            _ => 1 / Volume * new Point3(RunMoment, BreadthMoment, HeightMoment),
        };

    /// <summary>The area of wall under the liquid; in a planar case, its length.</summary>
    internal abstract double WettedArea { get; }

    /// <summary>The integral of the height over the liquid.</summary>
    private protected double HeightMoment { get; init; }

    /// <summary>The integral of x over the liquid, which a tilt needs. It is not found about an axis.</summary>
    private protected double RunMoment { get; init; }

    /// <summary>The integral of y over the liquid. It is found only among solids in 3D.</summary>
    private protected double BreadthMoment { get; init; }

    /// <summary>Finds the interface of a field. The field need not be a distance.</summary>
    /// <exception cref="InputException">The field holds NaN or infinity.</exception>
    public static Interface Of(Field field)
    {
        field.RequireFinite("The field");
        return At(field, level: 0);
    }

    /// <summary>The contour on which the field equals <paramref name="level"/>. The liquid is where it is greater.</summary>
    internal static Interface At(Field field, double level) =>
        field.Grid.Is3D ? new SurfaceInterface(field, level) : new PlaneInterface(field, level);

    /// <summary>Another contour, or another field's, among the same solids.</summary>
    internal virtual Interface Retrace(ILevelSet field, double level) => At((Field)field, level);

    private protected virtual double? ApparentAngle() =>
        IsOneDropOnTheWall ? CapGeometry.Angle(Grid.Geometry, Volume, HalfWidth) : null;

    /// <summary>The largest difference of two fields on the interface. For two distances, it is how far apart they lie.</summary>
    internal double LargestGap(ILevelSet one, ILevelSet other)
    {
        double gap = 0;
        foreach (Crossing crossing in Crossings)
        {
            gap = Math.Max(gap, Math.Abs(crossing.Sample(one) - crossing.Sample(other)));
        }

        return gap;
    }
}

/// <summary>A point where a planar or axisymmetric interface meets the wall.</summary>
/// <param name="X">Its position on the wall.</param>
/// <param name="Angle">The angle of the interface's tangent there, in degrees, through the liquid.</param>
public readonly record struct Contact(double X, double Angle)
{
    /// <summary>Its height, which is 0 on the flat wall.</summary>
    public double Y { get; init; }

    /// <summary>+1 if the dry wall lies to its right, and −1 if to its left.</summary>
    internal int Outward { get; init; }

    /// <summary>The angle of a tangent that leaves the wall, from its parts away from the liquid and upward.</summary>
    /// <remarks>On a coarse grid it can point a little under the wall, so no angle is flatter than half a degree.</remarks>
    internal static double AngleOf(double outward, double upward) =>
        Math.Clamp(180 * double.Atan2Pi(Math.Max(0, upward), -outward), 0.5, 179.5);
}

/// <summary>A curve along which a 3D interface meets the wall or a solid.</summary>
/// <param name="Points">Its points (x, y), with the liquid on the left. A closed line repeats its first point.</param>
/// <param name="Angles">The contact angle at each point, in degrees, through the liquid.</param>
public sealed record ContactLine(IReadOnlyList<Point> Points, IReadOnlyList<double> Angles)
{
    /// <summary>The height of each point, which is 0 on the flat wall.</summary>
    public IReadOnlyList<double> Heights { get; init; } = new double[Points.Count];

    internal IEnumerable<Point3> InSpace => Points.Zip(Heights, (point, z) => new Point3(point.X, point.Y, z));

    internal static ContactLine Through(List<Point3> places, Func<int, double> angleAt) =>
        new(places.ConvertAll(place => place.InPlane), [.. Enumerable.Range(0, places.Count).Select(angleAt)])
        {
            Heights = places.ConvertAll(place => place.Z),
        };
}

/// <summary>A surface of triangles.</summary>
/// <param name="Vertices">The corners.</param>
/// <param name="Triangles">Three indices for each triangle, anticlockwise as seen from the vapour.</param>
public sealed record Mesh(IReadOnlyList<Point3> Vertices, IReadOnlyList<int> Triangles)
{
    internal IEnumerable<Triangle> Facets =>
        Triangles
            .Chunk(3)
            .Select(corners => new Triangle(Vertices[corners[0]], Vertices[corners[1]], Vertices[corners[2]]));
}
