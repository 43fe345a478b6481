using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>A solid in the box. The solid of a case is the union of these with the flat wall at height 0.</summary>
public abstract record Solid
{
    // Each limit keeps the check of a case to about a second. Copies in 3D are only searched, in O(log n). Outlines are
    // united, at a cost of up to O(n²), and those that reach past the box all cross one another.
    private protected const int MostCopiesInSpace = 10_000;
    private protected const int MostOutlines = 1000;
    private protected const int MostUnboundedCopies = 20;

    // The default radius of an edge. The solver's stencils need about this many cells to follow a turn.
    private const double RoundingInCells = 3;

    private protected Solid() { }

    /// <summary>Young's angle on it, in degrees. By default it is <see cref="Wall.Angle"/>.</summary>
    public double? Angle { get; init; }

    /// <summary>Makes it an array of copies.</summary>
    public Repeat? Repeat { get; init; }

    /// <summary>The radius of its edges, in 3D. Without it they are sharp, and only the solver rounds them, by 3 cells.</summary>
    public double? Rounding { get; init; }

    /// <summary>A position of a case, which has the height last, as (x, y, height).</summary>
    internal static Point3 InSpace(IReadOnlyList<double> given) =>
        new(given[0], given.Count == 3 ? given[1] : 0, given[^1]);

    /// <summary>A box that holds the first copy.</summary>
    internal virtual Extent Bounds(Domain domain) => Extent.Everywhere;

    /// <summary>How far each copy is moved, in (x, y, height). Copies whose bounds miss the box are left out.</summary>
    internal IEnumerable<Point3> Shifts(Domain domain)
    {
        if (Repeat is null)
        {
            return [default];
        }

        Extent bounds = Bounds(domain);
        Point3 size = InSpace(domain.Size);
        List<double> Along(int axis)
        {
            // Along y, the copies of an outline that is drawn out are all the same.
            var (count, pitch) = axis == 1 && (this is PolygonSolid or WaveSolid) ? (1, 0) : Repeat.Along(axis, domain);
            bool Reaches(double shift) => bounds.Max[axis] + shift >= 0 && bounds.Min[axis] + shift <= size[axis];
            return [.. Enumerable.Range(0, count).Select(k => k * pitch).Where(Reaches)];
        }

        var (xs, ys, zs) = (Along(0), Along(1), Along(2));
        return from z in zs from y in ys from x in xs select new Point3(x, y, z);
    }

    /// <summary>Each copy's outline in (x, height), with the solid on the right. An open one reaches past the box.</summary>
    internal IEnumerable<Chain[]> Outlines(Domain domain) =>
        Shifts(domain).Select(shift => Outline(domain, new Point(shift.X, shift.Z)).ToArray());

    /// <summary>Each copy in 3D as the case gives it: with sharp edges, unless it has a <see cref="Rounding"/>.</summary>
    internal IEnumerable<SmoothSolid> AsGiven(Domain domain) => Copies(domain, Rounding ?? 0);

    /// <summary>Each copy as the 3D solver takes it: with its edges rounded to the radius <see cref="RoundingOn"/>.</summary>
    internal IEnumerable<SmoothSolid> Smoothed(Domain domain) => Copies(domain, RoundingOn(domain) ?? 0);

    /// <summary>The radius to which the 3D solver rounds its edges. It is null if it has none, and outside 3D.</summary>
    internal double? RoundingOn(Domain domain)
    {
        if (domain.Geometry != Geometry.ThreeD || LargestRounding(domain) is not { } largest)
        {
            return null;
        }

        return Rounding ?? Math.Max(LeastRounding(domain), Math.Min(RoundingInCells * domain.Spacing, largest));
    }

    internal bool IsRepeatedAlong(int axis, Domain domain) => Repeat?.Along(axis, domain).Count > 1;

    internal void Validate(Domain domain, string name)
    {
        ValidateShape(domain, name);
        Repeat?.Validate(domain, $"{name}.repeat", MostCopies(domain));
        ValidateCopies(domain, name);
        if (Rounding is not { } radius)
        {
            return;
        }

        InputException.Unless(
            domain.Geometry == Geometry.ThreeD,
            $"{name}.rounding is for 3D only; in the plane and about an axis, corners are exact. Remove it."
        );
        InputException.UnlessPositive(radius, $"{name}.rounding");
        double? largest = LargestRounding(domain);
        InputException.Unless(largest is not null, $"The {name} has no edges in the box. Remove {name}.rounding.");

        // The limits are printed to six digits, and may be typed back in.
        InputException.Unless(
            radius <= largest * (1 + 1e-5),
            $"{name}.rounding is {radius}, but the shape has room for at most {largest:G6}. Lower it."
        );
        InputException.Unless(
            radius >= LeastRounding(domain) * (1 - 1e-5),
            $"{name}.rounding is {radius}, but a solid of this size that is sampled needs at least {LeastRounding(domain):G6}. Raise it, or give one small part and {name}.repeat."
        );
    }

    internal abstract void ValidateShape(Domain domain, string name);

    private protected virtual int MostCopies(Domain domain) =>
        domain.Geometry == Geometry.ThreeD ? MostCopiesInSpace : MostOutlines;

    private protected virtual void ValidateCopies(Domain domain, string name) { }

    /// <summary>The outline of one copy.</summary>
    private protected abstract IEnumerable<Chain> Outline(Domain domain, Point shift);

    /// <summary>One copy in 3D, with edges of a radius that may be 0.</summary>
    private protected abstract SmoothSolid Copy(Domain domain, Point3 shift, double rounding);

    /// <summary>The largest radius that its edges have room for, or null if it has none.</summary>
    private protected virtual double? LargestRounding(Domain domain) => null;

    private protected virtual double LeastRounding(Domain domain) => 0;

    /// <summary>Half its size along an axis, or all of it if one end lies on a face of the box and so is not rounded.</summary>
    private protected double RoomToRound(int axis, Domain domain)
    {
        Extent bounds = Bounds(domain);
        double gap = Math.Min(Math.Abs(bounds.Min[axis]), Math.Abs(bounds.Max[axis] - InSpace(domain.Size)[axis]));
        bool hasOneEnd = gap <= Extent.Tolerance(domain) && !IsRepeatedAlong(axis, domain);
        return bounds.Size[axis] / (hasOneEnd ? 1 : 2);
    }

    /// <summary>The outline of its bounds. Only the section of a 3D case has a rounding.</summary>
    private protected Chain Rectangle(Domain domain, Point shift)
    {
        var (min, max) = Bounds(domain).Moved(new Point3(shift.X, 0, shift.Y));
        Point[] corners = [new(min.X, min.Z), new(min.X, max.Z), new(max.X, max.Z), new(max.X, min.Z)];
        return Fillets.Around(corners, Rounding ?? 0, domain);
    }

    /// <summary>Where an upright axis stands. By default it is the middle of the wall.</summary>
    private protected static Point OnTheWall(IReadOnlyList<double>? center, Domain domain)
    {
        center ??= domain.MiddleOfTheWall;
        return new Point(center[0], center.ElementAtOrDefault(1));
    }

    private protected static void CheckUpright(IReadOnlyList<double>? center, Domain domain, string name, string why)
    {
        InputException.Unless(
            center is null || (center.Count == domain.Size.Count - 1 && center.All(double.IsFinite)),
            $"{name}.center must be {(domain.Geometry == Geometry.ThreeD ? "[x, y]" : "[x]")}, with finite numbers: {why}."
        );
        CheckOnAxis(OnTheWall(center, domain).X, domain, name);
    }

    private protected static void CheckVector(IReadOnlyList<double> given, Domain domain, string name) =>
        InputException.Unless(
            given.Count == domain.Size.Count && given.All(double.IsFinite),
            $"{name} must be {(domain.Geometry == Geometry.ThreeD ? "[x, y, height]" : "[x, height]")}, with finite numbers."
        );

    private protected static void CheckOnAxis(double x, Domain domain, string name) =>
        InputException.Unless(
            domain.Geometry != Geometry.Axisymmetric || x == 0,
            $"{name}.center has x = {x}, but about an axis it must lie on the axis. Set it to 0, or use a polygon for a ring."
        );

    /// <summary>The line through a point, with the fluid on the side of the normal, long enough to cross the box.</summary>
    private protected static Chain Line(Point point, Point normal, Domain domain)
    {
        Point along = -1 * normal.Unit().Left;
        var middle = new Point(domain.Width / 2, domain.Height / 2);
        double nearest = along.Dot(middle - point);
        double reach = 2 * middle.Length;
        return new Chain(
            [new Face(new CircleTrack(point, along, 0), nearest - reach, nearest + reach)],
            isClosed: false
        );
    }

    private IEnumerable<SmoothSolid> Copies(Domain domain, double rounding) =>
        Shifts(domain).Select(shift => Copy(domain, shift, rounding));
}
