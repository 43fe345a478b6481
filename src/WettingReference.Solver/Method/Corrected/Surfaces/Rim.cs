namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>A vertex of a contact line in 3D, and the interface about it.</summary>
internal sealed class Rim
{
    private readonly double spacing;
    private readonly double roomToTheVapour;
    private readonly double roomToTheLiquid;

    /// <param name="shape">The interface.</param>
    /// <param name="vertex">The vertex's index in its mesh.</param>
    /// <param name="body">The index of the body on which it lies.</param>
    /// <param name="length">The length of contact line that it stands for.</param>
    /// <param name="near">The indices of the vertices near it.</param>
    public Rim(SpaceInterface shape, int vertex, int body, double length, IEnumerable<int> near)
    {
        List<PatchMesh.Vertex> vertices = shape.Patches.Vertices;
        Vertex = vertex;
        Body = body;
        Length = length;
        Place = vertices[vertex].Place;
        Point3 solidsNormal = shape.Solid.Bodies[body].NormalAt(Place);
        Point3 roughlyAlong = solidsNormal.Cross(vertices[vertex].Normal).Unit();
        var weighted = near.Select(index => (vertices[index], shape.Masses[index]));
        Surface = new LocalSurface(vertices[vertex], roughlyAlong, weighted, shape.Grid.Spacing);
        Inward = Surface.InwardAt(Place);
        Along = Inward.Cross(solidsNormal).Unit();
        Heading = Inward.Cross(Along);
        Outward = Along.Cross(solidsNormal);
        Angle = AngleAt(Place, solidsNormal);
        spacing = shape.Grid.Spacing;
        roomToTheVapour = Math.Min(1, Math.Tan(Angle / 2));
        roomToTheLiquid = Math.Min(1, Math.Tan((Math.PI - Angle) / 2));
    }

    public int Vertex { get; }

    public int Body { get; }

    public double Length { get; }

    public Point3 Place { get; }

    public LocalSurface Surface { get; }

    /// <summary>The interface's unit normal, toward the liquid.</summary>
    public Point3 Inward { get; }

    /// <summary>The line's unit tangent.</summary>
    public Point3 Along { get; }

    /// <summary>The unit vector along the interface, at right angles to the line, that leads on into the solid.</summary>
    public Point3 Heading { get; }

    /// <summary>The unit vector along the solid, at right angles to the line, toward the dry side.</summary>
    public Point3 Outward { get; }

    /// <summary>The contact angle, in radians.</summary>
    public double Angle { get; }

    /// <summary>How far a point lies past the line, along the heading. It is positive in the wedge.</summary>
    public double Past(Point3 point) => (point - Place).Dot(Heading);

    /// <summary>The signed distance to the fitted surface, and past the line to its continuation.</summary>
    /// <remarks>
    /// A continuation that curled back out of the solid would make new liquid there. So it may leave the tangent plane
    /// by only half the angle between that and the solid. A cap's own sphere does no more until it is under its middle.
    /// Nor may the fit leave it by over 45° anywhere: a sharply bent one closes up, and has a far side.
    /// </remarks>
    public double DistanceTo(Point3 point)
    {
        double offTangent = Inward.Dot(point - Place);
        double away = Math.Max(spacing, (point - Place - (offTangent * Inward)).Length);
        bool isPast = Past(point) > 0;
        double least = offTangent - (away * (isPast ? roomToTheLiquid : 1));
        double most = offTangent + (away * (isPast ? roomToTheVapour : 1));
        return Math.Clamp(Surface.DistanceTo(point), least, most);
    }

    /// <summary>The angle at which the interface would meet a solid that has this normal at this point.</summary>
    public double AngleAt(Point3 point, Point3 solidsNormal)
    {
        Point3 inward = Surface.InwardAt(point);
        return Math.Atan2(inward.Cross(solidsNormal).Length, -inward.Dot(solidsNormal));
    }
}
