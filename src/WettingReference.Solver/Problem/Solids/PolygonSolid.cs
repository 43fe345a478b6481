using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>A polygon. It is revolved about an axis, and drawn out along y in 3D. It may reach outside the box.</summary>
public sealed record PolygonSolid : Solid
{
    /// <summary>Its corners (x, height), in order, in either direction. The last joins the first.</summary>
    public required IReadOnlyList<Point> Points { get; init; }

    // The copies together may have as many corners as one polygon may.
    private protected override int MostCopies(Domain domain) =>
        Math.Min(MostOutlines, WettingReference.Outline.MaxPoints / Points.Count);

    internal override Extent Bounds(Domain domain) =>
        Extent
            .Around([.. Points.Select(point => new Point3(point.X, 0, point.Y))])
            .With(1, double.NegativeInfinity, double.PositiveInfinity);

    internal override void ValidateShape(Domain domain, string name)
    {
        InputException.Unless(
            Points.Count is >= 3 and <= WettingReference.Outline.MaxPoints,
            $"The polygon of the {name} has {Points.Count} points; give from 3 to {WettingReference.Outline.MaxPoints}."
        );
        InputException.Unless(
            Points.All(point => double.IsFinite(point.X + point.Y)),
            $"The polygon of the {name} holds a point that is not finite. Remove it."
        );

        // Sides that are not neighbours may neither cross nor touch, and neighbours may not double back.
        Face[] sides = Chain.Around(Points, 1e-10 * domain.Width).Faces;
        InputException.Unless(
            sides.Length >= 3,
            $"The polygon of the {name} encloses nothing. Give three distinct corners or more."
        );
        int[] order = [.. Enumerable.Range(0, sides.Length).OrderBy(k => Math.Min(sides[k].Start.X, sides[k].End.X))];
        for (int first = 0; first < order.Length; first++)
        {
            Face one = sides[order[first]];
            for (int second = first + 1; second < order.Length; second++)
            {
                Face other = sides[order[second]];
                if (Math.Min(other.Start.X, other.End.X) > Math.Max(one.Start.X, one.End.X) + (1e-10 * domain.Width))
                {
                    break;
                }

                int apart = Math.Abs(order[first] - order[second]);
                bool areNeighbours = apart == 1 || apart == sides.Length - 1;
                bool doublesBack = (one.Tangent(0) + other.Tangent(0)).Length < 1e-9;
                if (areNeighbours ? doublesBack : Meet(one, other))
                {
                    throw InputException.Because(
                        $"The polygon of the {name} crosses itself near ({one.Middle.X:G4}, {one.Middle.Y:G4}). List its corners in order, and close a profile with corners beneath it."
                    );
                }
            }
        }
    }

    private protected override IEnumerable<Chain> Outline(Domain domain, Point shift) =>
        [Fillets.Around(Moved(shift), Rounding ?? 0, domain)];

    // Only what faces the fluid in the box is a surface: a side that lies on the floor is none.
    private protected override SmoothSolid Copy(Domain domain, Point3 shift, double rounding)
    {
        Chain outline = Fillets.Around(Moved(new Point(shift.X, shift.Z)), rounding, domain);
        var union = new RegionUnion(Math.Max(domain.Width, domain.Height));
        List<Face> exposed = union.Outline([[outline], [SolidBoundary.Box(domain, new Wall { Angle = 90 })]]);
        return SmoothSolid.DrawnOut(
            [.. union.Join(exposed.Where(face => face.Kind == FaceKind.Solid))],
            Bounds(domain).Moved(shift).ExtendedThrough(domain)
        );
    }

    private protected override double? LargestRounding(Domain domain)
    {
        var radii = Shifts(domain).Select(shift => Fillets.Largest(Moved(new Point(shift.X, shift.Z)), domain));
        return radii.DefaultIfEmpty().Max() is > 0 and var largest ? largest : null;
    }

    private Point[] Moved(Point shift) => [.. Points.Select(point => point + shift)];

    private static bool Meet(Face one, Face other)
    {
        static bool Straddles(Face side, Face line) => line.Track.Level(side.Start) * line.Track.Level(side.End) < 0;
        static bool Touches(Point end, Face side) => side.DistanceTo(end) < 1e-12 * side.Length;
        bool areInLine = Math.Abs(one.Tangent(0).Cross(other.Tangent(0))) < 1e-9;
        return (!areInLine && Straddles(one, other) && Straddles(other, one))
            || Touches(one.Start, other)
            || Touches(other.Start, one);
    }
}
