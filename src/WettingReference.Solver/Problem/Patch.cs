namespace WettingReference;

/// <summary>A round patch of a 3D wall, with its own Young's angle.</summary>
/// <param name="Center">Its centre (x, y).</param>
/// <param name="Radius">Its radius.</param>
/// <param name="Angle">Young's angle on it, in degrees.</param>
public readonly record struct Disc(Point Center, double Radius, double Angle)
{
    internal bool Covers(Point point) => (point - Center).Length < Radius;

    internal void Validate(Domain domain)
    {
        InputException.UnlessFinite(Center.X + Center.Y, "A coordinate of a disc's center");
        InputException.UnlessPositive(Radius, "A disc's radius");
        InputException.UnlessAngle(Angle, "A disc's angle");
        InputException.Unless(
            Covers(new Point(Math.Clamp(Center.X, 0, domain.Width), Math.Clamp(Center.Y, 0, domain.Size[1]))),
            $"The disc at ({Center.X}, {Center.Y}) is off the wall, which is {domain.Width} by {domain.Size[1]}. Move it or remove it."
        );
    }
}

/// <summary>A rectangular patch of a 3D wall, with its own Young's angle.</summary>
/// <param name="From">Its corner with the least x and y.</param>
/// <param name="To">The opposite corner.</param>
/// <param name="Angle">Young's angle on it, in degrees.</param>
public readonly record struct Rectangle(Point From, Point To, double Angle)
{
    internal bool Covers(Point point) => From.X <= point.X && point.X < To.X && From.Y <= point.Y && point.Y < To.Y;

    internal void Validate(Domain domain)
    {
        InputException.Unless(
            double.IsFinite((To - From).Length) && From.X < To.X && From.Y < To.Y,
            $"A rectangle runs from ({From.X}, {From.Y}) to ({To.X}, {To.Y}); give finite numbers, with 'from' below 'to' in both."
        );
        InputException.UnlessAngle(Angle, "A rectangle's angle");
        InputException.Unless(
            To.X > 0 && To.Y > 0 && From.X < domain.Width && From.Y < domain.Size[1],
            $"The rectangle from ({From.X}, {From.Y}) is off the wall, which is {domain.Width} by {domain.Size[1]}. Move it or remove it."
        );
    }
}
