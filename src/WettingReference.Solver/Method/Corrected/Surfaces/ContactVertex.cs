using WettingReference.Problem;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>A vertex of a contact line in 3D, and the interface about it.</summary>
internal sealed class ContactVertex : ContactSample
{
    // A line crosses edges as well as running along them, and a vertex that hopped from one material to the other would
    // never settle. So it feels the mean of a pattern over this many cells of its line, each of which holds a vertex or two.
    private const double StretchInCells = 1;

    // The continuation is kept at least this steep against the solid, which is 7°. A flatter one has so small a field
    // along the solid that its own error would wet or dry nodes far from the line.
    private const double LeastSlope = 0.12;

    // The line is curved, and that bound measures from its tangent. So it begins only this many cells from the line.
    private const double MarginInCells = 0.25;

    private readonly Body body;
    private readonly CosineTable wall;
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
        this.body = body;
        wall = solids.Wall;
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

    /// <summary>Limits the field at a point nearby, so that the solid is wet up to a landing and dry beyond it.</summary>
    /// <remarks>
    /// At a distance a beyond the landing, the field on the solid is at most −slope · a, and a height z above or below
    /// it adds at most z. If the wedge lies on that side, it has no interface above the solid, and only depth counts. The
    /// same holds on the wet side with the signs reversed. Where the angle is resolved, the field meets these bounds itself.
    /// </remarks>
    public double Limit(double value, Point3 point, double landing)
    {
        double beyond = (point - Place).Dot(Outward) - landing;
        double depth = body.At(point).Value;
        bool isInTheWedge = Past(point) > 0 && beyond * Conormal.Dot(Outward) < 0;
        double offTheSolid = isInTheWedge ? Math.Max(0, depth) : Math.Abs(depth);
        double least = (LeastSlope * (Math.Abs(beyond) - (MarginInCells * h))) - offTheSolid;
        if (least <= 0)
        {
            return value;
        }

        return beyond > 0 ? Math.Min(value, -least) : Math.Max(value, least);
    }

    public override (Point3 Place, Point3 Normal) SolidAfter(double move)
    {
        Point3 place = PlaceAfter(move);
        return (place, body.NormalAt(place));
    }

    public override double NormalMove(double move)
    {
        Point3 place = PlaceAfter(move);
        return -Limit(DistanceTo(place), place, landing: 0);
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
        if (Surface != SolidGeometry.FlatWall)
        {
            return body.Solid is Solid solid ? double.CosPi((solid.Angle ?? wall.Wall.Angle) / 180) : 0;
        }

        if (wall.Wall.IsUniform)
        {
            return double.CosPi(((advancing ? wall.Wall.Advancing : wall.Wall.Receding) ?? wall.Wall.Angle) / 180);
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

    private Point3 PlaceAfter(double move) => body.Project(Place + (move * Outward));
}
