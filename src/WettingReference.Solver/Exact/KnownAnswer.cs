using WettingReference.Exact;
using WettingReference.Shapes;

namespace WettingReference;

/// <summary>The exact drop that a case should give, good to 1e-10. It is found without any of the solver's code.</summary>
/// <remarks>
/// Catalogue chooses the shape. This class gives its measures and the distance to it, by which a run is verified.
/// </remarks>
public sealed class KnownAnswer
{
    private static readonly Point3 Upward = new(0, 0, 1);

    private readonly Case problem;
    private readonly ExactMechanics mechanics;

    internal KnownAnswer(string name, Case problem, ExactShape shape, ExactMechanics mechanics)
    {
        Name = name;
        this.problem = problem;
        this.mechanics = mechanics;
        Shape = shape;
    }

    /// <summary>What it is, in a few words.</summary>
    public string Name { get; }

    /// <summary>The case's geometry.</summary>
    public Geometry Geometry => problem.Domain.Geometry;

    /// <summary>Where its upright axis meets the wall: x, and in 3D y. If it has none, the middle of its footprint.</summary>
    public Point Center
    {
        get
        {
            if (Shape.Frame is { IsRound: true, Up.Z: 1 } || Footprint is not [var first, ..] footprint)
            {
                return Shape.Frame.Origin.InPlane;
            }

            return new Point(first.Middle, footprint.Count > 1 ? footprint[1].Middle : Shape.Frame.Origin.Y);
        }
    }

    /// <summary>The volume; in a planar case, the area.</summary>
    public double Volume { get; internal init; }

    /// <summary>The energy, as <see cref="Interface.Energy"/> defines it.</summary>
    public double Energy { get; internal init; }

    /// <summary>The height of the interface's highest point.</summary>
    public double Height => Shape.Reach(Upward);

    /// <summary>The height of the interface's lowest point.</summary>
    public double Lowest
    {
        get
        {
            // An interface that ends on the wall does so only to rounding.
            double lowest = -Shape.Reach(-1 * Upward);
            return lowest < 1e-10 * Height ? 0 : lowest;
        }
    }

    /// <summary>The liquid's excess pressure at height 0, κ + gravity · height. In motion it is the mean curvature.</summary>
    public double Pressure { get; internal init; }

    /// <summary>The liquid's force on the flat wall and on each solid. In motion it is taken with <see cref="Pressure"/>.</summary>
    public Forces Forces => mechanics.ForcesIn(Shape.Frame);

    /// <summary>The connected parts of the liquid, the largest first. All have the same <see cref="Pressure"/>.</summary>
    public IReadOnlyList<LiquidBody> Bodies => mechanics.BodiesIn(Shape.Frame, Pressure);

    /// <summary>The extent of the contact points along each axis of the wall. It is empty for a floating drop.</summary>
    public IReadOnlyList<Interval> Footprint
    {
        get
        {
            if (Shape.Contacts.Count == 0 || Shape.Cuts.Count > 0)
            {
                return [];
            }

            Interval alongX = Shape.ContactExtent(new Point3(1, 0, 0));
            return Geometry switch
            {
                Geometry.Planar => [alongX],
                Geometry.Axisymmetric => [new Interval(0, alongX.Max)],
                _ when Shape.Frame.IsRound => [alongX, Shape.ContactExtent(new Point3(0, 1, 0))],
                _ => [alongX, new Interval(0, problem.Domain.Size[1])],
            };
        }
    }

    /// <summary>The contact points, from left to right and then upward. In 3D they are those of <see cref="Outline"/>.</summary>
    /// <remarks>Each angle is taken against the solid's own tangent; on a corner, against that of the wetted face.</remarks>
    public IReadOnlyList<Contact> Contacts
    {
        get
        {
            var contacts = new List<Contact>();
            foreach (Contact contact in Shape.Contacts)
            {
                foreach (int side in HasTwoHalves ? [-1, 1] : new[] { 1 })
                {
                    Point at = Shape.FromTheSide(new Point(side * contact.X, contact.Y));
                    contacts.Add(contact with { X = at.X, Y = at.Y });
                }
            }

            return
            [
                .. contacts
                    .OrderBy(contact => Math.Round(contact.X / problem.Domain.Width, 9))
                    .ThenBy(contact => contact.Y),
            ];
        }
    }

    /// <summary>What a user of this answer should know: that other states exist, or that it is unstable. Finding out may take a second.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            var warnings = new List<string>();
            if (IsUnstable)
            {
                warnings.Add(
                    "This balance is unstable: the least push would end it. A run keeps it only by symmetry, as with domain.mirror = true."
                );
            }

            if (DependsOnThePath)
            {
                warnings.Add(
                    "This is an exact state at rest, but the flow may end in another nearby. With advancing and receding angles a contact point sticks wherever it turns back, and that place is known only roughly."
                );
            }

            if (OtherStates.Value)
            {
                warnings.Add(
                    "There may be other states at rest. This is the one that the initial drop reaches if its contact points slide slowly downhill."
                );
            }

            if (!Fits(problem.Domain))
            {
                warnings.Add(
                    "This drop does not fit in the domain, so no run of the case can reach it. Enlarge domain.size."
                );
            }

            return warnings;
        }
    }

    internal ExactShape Shape { get; private set; }

    /// <summary>Whether only its symmetry keeps it in balance.</summary>
    internal bool IsUnstable { get; init; }

    /// <summary>Whether it is one of a continuum of states, and the one that the flow selects is not known exactly.</summary>
    internal bool DependsOnThePath { get; init; }

    /// <summary>Whether a search, made when first asked, finds another state of the same liquid or cannot be finished.</summary>
    internal Lazy<bool> OtherStates { get; init; } = new(false);

    /// <summary>The slides and turns after which it is just as right.</summary>
    internal IReadOnlyList<FreeMotion> FreeMotions { get; init; } = [];

    /// <summary>Half the width of its footprint; about an axis, the radius.</summary>
    internal double HalfWidth
    {
        get
        {
            if (Shape.Frame.IsRound)
            {
                return Shape.Contacts.Select(contact => contact.X).DefaultIfEmpty().Max();
            }

            return Footprint is [var alongX, ..] ? alongX.Length / 2 : 0;
        }
    }

    private bool HasTwoHalves => Shape.Frame.IsRound && Geometry != Geometry.Axisymmetric;

    /// <summary>The answer for a case: its state at rest, or at its end time.</summary>
    /// <exception cref="NoKnownAnswerException">The catalogue has none, or no such drop exists.</exception>
    /// <exception cref="InputException">The case is not valid.</exception>
    public static KnownAnswer For(Case problem)
    {
        problem.Validate();
        return Catalogue.Find(problem);
    }

    /// <summary>The answer for a case, or null if the catalogue has none.</summary>
    public static KnownAnswer? TryFor(Case problem)
    {
        try
        {
            return For(problem);
        }
        catch (NoKnownAnswerException)
        {
            return null;
        }
    }

    /// <summary>
    /// Points along the interface with the liquid on their left: for a drop, from the right contact point to the left
    /// one, or about an axis to the apex. In 3D they are the section through the axis along x. Several pieces, as of a
    /// bridge, follow one another.
    /// </summary>
    public IReadOnlyList<Point> Outline(int count = 1025) => [.. Outlines(count).SelectMany(piece => piece)];

    /// <summary>The distance from (x, height) to the interface, positive in the liquid. In 3D y is that of the axis.</summary>
    /// <remarks>Inside a solid it is positive beneath the wetted surface.</remarks>
    public double SignedDistance(Point point) =>
        Shape.SignedDistance(
            new Point3(point.X, Geometry == Geometry.ThreeD ? Center.Y : Shape.Frame.Origin.Y, point.Y)
        );

    /// <summary>The distance from a point (x, y, height) to the interface, positive in the liquid.</summary>
    public double SignedDistance(Point3 point) => Shape.SignedDistance(point);

    /// <summary>The signed distance on the nodes of a grid.</summary>
    public Field ToField(Grid grid) =>
        Field.FromFunction(grid, (x, y, z) =>
            grid.Is3D ? SignedDistance(new Point3(x, y, z)) : SignedDistance(new Point(x, y))
        );

    /// <summary>The same drop, shifted so that its <see cref="Center"/> is elsewhere. On a uniform wall that is just as right.</summary>
    public KnownAnswer MovedTo(Point center) =>
        PlacedIn(Shape.Frame with { Origin = Shape.Frame.Origin - Center.InSpace + center.InSpace });

    /// <summary>The same drop after a rigid motion.</summary>
    internal KnownAnswer PlacedIn(SectionFrame frame)
    {
        var copy = (KnownAnswer)MemberwiseClone();
        copy.Shape = Shape with { Frame = frame };
        return copy;
    }

    /// <summary>The pieces of <see cref="Outline"/>, which share the count of points.</summary>
    internal List<Point[]> Outlines(int count = 1025)
    {
        InputException.Unless(
            count is >= 2 and <= 10_000_000,
            $"An outline takes from 2 to 10,000,000 points, not {count}."
        );
        List<Func<double, Point>> paths = [.. Shape.Paths(HasTwoHalves)];
        var pieces = new List<Point[]>();
        for (int index = 0; index < paths.Count; index++)
        {
            var points = new List<Point>();
            int own = (count + index) / paths.Count;
            for (int k = 0; k < own; k++)
            {
                Point3 at = Shape.Frame.ToSpace(paths[index]((double)k / Math.Max(1, own - 1)));
                if (Shape.IsUncut(at))
                {
                    points.Add(new Point(at.X, Math.Max(0, at.Z)));
                }
            }

            pieces.Add([.. points]);
        }

        return pieces;
    }

    /// <summary>The interface of a 3D answer, as triangles whose corners lie on it.</summary>
    internal Mesh Surface() => Shape.Surface(breadth: problem.Domain.Size[1]);

    /// <summary>The distance to the interface continued through the solid, which is smooth. A plane point is (x, height, 0).</summary>
    internal double SmoothDistance(Point3 point) =>
        Shape.SignedDistance(
            Geometry == Geometry.ThreeD ? point : new Point3(point.X, Shape.Frame.Origin.Y, point.Y),
            continued: true
        );

    internal bool Fits(Domain domain)
    {
        // A layer is meant to reach the sides.
        bool Within(int axis) =>
            Shape.Reach(Point3.Along(axis)) < domain.Size[axis]
            && (Geometry == Geometry.Axisymmetric || Shape.Reach(-1 * Point3.Along(axis)) < 0);
        return Height < domain.Height
            && (problem.SidesAreWalls || (Within(0) && (Geometry != Geometry.ThreeD || Within(1))));
    }

    /// <summary>For a drop on the wall: the distance from the axis and the height, from the apex (0) to the wall (1).</summary>
    internal Point At(double parameter) => Shape.Curves[0].At(parameter);
}
