namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>Finds where a contact line in 3D lies on a ball, or in a gap, that is too small for the grid.</summary>
internal static class ThinBodies
{
    // The fit at a contact line and the field past it each reach four cells, and must not meet another surface there.
    private const double ThinnestInCells = 4;

    // A gap is bounded by a surface that faces this one. Two that open by 60° or more are the sides of a groove.
    private const double FacingCosine = -0.5;

    /// <summary>A warning that names the place, or null.</summary>
    public static string? Beside(CutSurface shape)
    {
        double width = ThinnestInCells * shape.Grid.Spacing;
        foreach (
            ContactSample sample in shape.ContactSamples.Where(sample => sample.Surface != SolidGeometry.MirrorPlane)
        )
        {
            var (place, normal) = sample.SolidAfter(0);
            Point3 across = place + (width * normal);
            bool isSmall =
                sample.Surface >= 0 && shape.Solid.Solids[sample.Surface] is BallSolid ball && ball.Radius < width;
            bool Faces(Body other) => other.At(across).Value > 0 && other.NormalAt(across).Dot(normal) < FacingCosine;
            if (isSmall || shape.Solid.Bodies.Exists(Faces))
            {
                return Invariant(
                    $"Beside the contact line at ({place.X:G4}, {place.Y:G4}, {place.Z:G4}), the solid or a gap is under {ThinnestInCells} cells across, which is too thin for the grid. Raise domain.cells."
                );
            }
        }

        return null;
    }
}
