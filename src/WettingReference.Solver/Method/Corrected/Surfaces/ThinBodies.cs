namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>Finds what the grid cannot resolve of the solids in 3D: thin parts, narrow gaps and sharp edges.</summary>
internal static class ThinBodies
{
    // The fit at a contact line and the field past it each reach four cells, and must not meet another surface there.
    private const double ReachInCells = 4;

    // A gap is bounded by a surface that faces this one. Two that open by 60° or more are the sides of a groove.
    private const double FacingCosine = -0.5;

    // The contact line has a vertex in each cell, so it needs a few of them to turn round an edge.
    private const double LeastRadiusInCells = 2;

    /// <summary>A warning that names the place and the cause, or null.</summary>
    public static string? Beside(CutSurface shape)
    {
        foreach (Body body in shape.Solid.Bodies)
        {
            if (body.LostToRounding is { } lost)
            {
                return Invariant(
                    $"Rounding has removed a part of solid {body.Surface + 1} at {Printed(lost)}, or filled a gap there, which is too thin for its radius. Raise domain.cells, or lower solid.rounding if it is given."
                );
            }
        }

        double h = shape.Grid.Spacing;
        foreach (ContactVertex vertex in shape.ContactSamples.OfType<ContactVertex>())
        {
            if (vertex.Surface != SolidGeometry.MirrorPlane && Fault(vertex, shape.Solid.Bodies, h) is { } fault)
            {
                return $"Beside the contact line at {Printed(vertex.Place)}, {fault}. Raise domain.cells.";
            }
        }

        return null;
    }

    private static string? Fault(ContactVertex vertex, List<Body> bodies, double h)
    {
        Body own = vertex.Body;
        var (place, normal) = vertex.SolidAfter(0);
        Point3 across = place + (ReachInCells * h * normal);
        if (bodies.Exists(body => body.At(across).Value > 0 && body.NormalAt(across).Dot(normal) < FacingCosine))
        {
            return Invariant($"a gap is under {ReachInCells} cells wide, which is too thin for the grid");
        }

        // The field is continued into a solid from both of its sides.
        Point3 through = place - (2 * ReachInCells * h * normal);
        if (own.At(through).Value < 0 && own.NormalAt(through).Dot(normal) < FacingCosine)
        {
            return Invariant($"the solid is under {2 * ReachInCells} cells thick, which is too thin for the grid");
        }

        // On a radius r, the normals at a cell to either side are 2 atan(h/r) apart.
        double leastCosine = Math.Cos(2 * Math.Atan(1 / LeastRadiusInCells));
        bool TurnsSharply(Point3 way) => own.NormalAt(place + (h * way)).Dot(own.NormalAt(place - (h * way))) < leastCosine;
        return TurnsSharply(vertex.Outward) || TurnsSharply(normal.Cross(vertex.Outward))
            ? Invariant($"an edge has a radius of under {LeastRadiusInCells} cells, which is too sharp for the grid")
            : null;
    }

    private static string Printed(Point3 place) => Invariant($"({place.X:G4}, {place.Y:G4}, {place.Z:G4})");
}
