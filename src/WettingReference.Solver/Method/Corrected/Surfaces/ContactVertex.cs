using WettingReference.Problem;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>A vertex of a contact line in 3D, and the interface about it.</summary>
internal sealed class ContactVertex : ContactSample
{
    // A line crosses edges as well as running along them, and a vertex that hopped from one material to the other would
    // never settle. So it feels the mean of a pattern over this many cells of its line, each of which holds a vertex or two.
    private const double StretchInCells = 1;

    private const double LeastSlope = PhaseBound.LeastSlope;

    // The fit may miss the vertex a little, so the least slope holds only from this many cells on.
    private const double MarginInCells = 0.25;

    private readonly CosineTable wall;
    private readonly double? ownAngle;
    private readonly double h;
    private readonly Point3 along;
    private readonly Point3 inward;
    private readonly double roomToTheVapour;
    private readonly double roomToTheLiquid;

    /// <param name="solids">The wall and the solids.</param>
    /// <param name="body">The one on which it lies.</param>
    /// <param name="place">Where it is.</param>
    /// <param name="tangent">The direction of the line, with the wetted surface on its left as seen from the fluid.</param>
    /// <param name="fit">The interface about it.</param>
    public ContactVertex(SurfaceSolids solids, Body body, Point3 place, Point3 tangent, LocalSurface fit)
    {
        Body = body;
        wall = solids.Wall;
        ownAngle = body.Surface == SolidGeometry.MirrorPlane ? 90 : solids.SolidOf(body.Surface)?.Angle;
        h = solids.Grid.Spacing;
        Place = place;
        Fit = fit;

        Point3 solidsNormal = body.NormalAt(place);
        Outward = tangent.Cross(solidsNormal).Unit();
        along = solidsNormal.Cross(Outward);
        inward = fit.InwardAt(place);
        Conormal = along.Cross(inward).Unit();

        double angle = Math.Clamp(AngleAfter(0), LeastSlope, Math.PI - LeastSlope);
        roomToTheVapour = Math.Min(1, Math.Tan(angle / 2));
        roomToTheLiquid = Math.Min(1, Math.Tan((Math.PI - angle) / 2));
    }

    public Body Body { get; }

    public LocalSurface Fit { get; }

    public override Point3 Place { get; }

    public override Point3 Conormal { get; }

    public override Point3 Outward { get; }

    /// <summary>How far a point lies past the line, along the interface. It is positive in the wedge.</summary>
    public double Past(Point3 point) => (Place - point).Dot(Conormal);

    /// <summary>The signed distance to the fitted surface, and past the line to its continuation.</summary>
    /// <remarks>
    /// A continuation that curled back out of the solid would make new liquid there. So it may leave the tangent plane
    /// by only half the angle between that and the solid. A cap's own sphere does no more until it is under its middle.
    /// Nor may the fit leave it by over 45° anywhere: a sharply bent one closes up, and has a far side.
    /// </remarks>
    public double DistanceTo(Point3 point)
    {
        double offTangent = inward.Dot(point - Place);
        double away = Math.Max(h, (point - Place - (offTangent * inward)).Length);
        bool isPast = Past(point) > 0;
        double least = offTangent - (away * (isPast ? roomToTheLiquid : 1));
        double most = offTangent + (away * (isPast ? roomToTheVapour : 1));
        return Math.Clamp(Fit.DistanceTo(point), least, most);
    }

    public override (Point3 Place, Point3 Normal) SolidAfter(double move)
    {
        Point3 place = PlaceAfter(move);
        return (place, Body.NormalAt(place));
    }

    // It rises with the move, however flat the angle, as the field does under its PhaseBound.
    public override double NormalMove(double move)
    {
        double rise = -DistanceTo(PlaceAfter(move));
        double least = LeastSlope * (Math.Abs(move) - (MarginInCells * h));
        return least > 0 && Math.Sign(move) * rise < least ? Math.Sign(move) * least : rise;
    }

    // Where the fit dips under the solid, the angle is a little below 0 or above 180°.
    public override double AngleAfter(double move)
    {
        var (place, solidsNormal) = SolidAfter(move);
        Point3 normal = Fit.InwardAt(place);
        Point3 axis = normal.Cross(solidsNormal);
        double angle = Math.Atan2(Math.CopySign(axis.Length, axis.Dot(along)), -normal.Dot(solidsNormal));
        return angle < -Math.PI / 2 ? angle + (2 * Math.PI) : angle;
    }

    public override double YoungsCosine(double move, bool advancing, Point3 shift = default)
    {
        // A solid without an angle of its own has the wall's, or its range. Patterns lie on the flat wall alone.
        if (Surface != SolidGeometry.FlatWall || wall.Wall.IsUniform)
        {
            double? inMotion = advancing ? wall.Wall.Advancing : wall.Wall.Receding;
            return double.CosPi((ownAngle ?? inMotion ?? wall.Wall.Angle) / 180);
        }

        // In the wall the line has the curvature κ of the surface along it, over sin θ. Over a length L it lies κL²/24
        // inside its tangent, in the mean.
        double length = StretchInCells * h;
        double sine = Math.Max(inward.InPlane.Length, LeastSlope);
        double curvature = Math.Clamp(Fit.CurvatureAlongTheLine / sine, -1 / h, 1 / h);
        Point middle = (Place + shift + ((move - (curvature * length * length / 24)) * Outward)).InPlane;
        Point half = length / 2 * along.InPlane;
        return wall.MeanAlong(middle - half, middle + half);
    }

    private Point3 PlaceAfter(double move) => Body.Project(Place + (move * Outward));
}
