namespace WettingReference;

/// <summary>The exact drop that a case should give, good to 1e-10. It is found without any of the solver's code.</summary>
/// <remarks>
/// Catalogue chooses the shape. This class gives its measures and the distance to it, by which a run is verified.
/// </remarks>
public sealed class KnownAnswer
{
    private readonly HalfOutline profile;
    private readonly Case problem;

    internal KnownAnswer(string name, Case problem, HalfOutline profile, Point center, double pressure)
    {
        Name = name;
        this.problem = problem;
        this.profile = profile;
        Center = center;
        Pressure = pressure;

        // Along the profile dr = cos ψ ds. A strip of it stands on a width 2 dr, or on a ring 2πr dr.
        double Girth(OutlineSample at) => Geometry == Geometry.Planar ? 2 : 2 * Math.PI * at.Position.X;
        Volume = profile.Integrate(at => Girth(at) * at.Position.Y * at.Tangent.X);
        double moment = profile.Integrate(at => Girth(at) * at.Position.Y * at.Position.Y / 2 * at.Tangent.X);
        double wetted = Geometry == Geometry.Planar ? 2 * HalfWidth : Math.PI * HalfWidth * HalfWidth;
        Energy =
            profile.Integrate(Girth)
            - (double.CosPi(problem.Wall.Angle / 180) * wetted)
            + (problem.Liquid.Gravity * moment);
    }

    /// <summary>What it is, in a few words.</summary>
    public string Name { get; }

    /// <summary>The case's geometry.</summary>
    public Geometry Geometry => problem.Domain.Geometry;

    /// <summary>Where its axis meets the wall: x, and in 3D y.</summary>
    public Point Center { get; }

    /// <summary>The volume; in a planar case, the area.</summary>
    public double Volume { get; }

    /// <summary>The energy, as <see cref="Interface.Energy"/> defines it.</summary>
    public double Energy { get; }

    /// <summary>The height of the apex.</summary>
    public double Height => profile.Apex.Position.Y;

    /// <summary>The liquid's excess pressure at the wall, κ + gravity · height. In motion it is the mean curvature.</summary>
    public double Pressure { get; }

    /// <summary>The extent of the wetted wall along each of its axes. It is empty for a floating drop.</summary>
    public IReadOnlyList<Interval> Footprint
    {
        get
        {
            if (HalfWidth == 0)
            {
                return [];
            }

            return Geometry switch
            {
                Geometry.Planar => [Around(Center.X)],
                Geometry.Axisymmetric => [new Interval(0, HalfWidth)],
                _ => [Around(Center.X), Around(Center.Y)],
            };
        }
    }

    // A drop on the wall ends at height 0 but for rounding. One that ends higher is afloat, and wets nothing.
    internal double HalfWidth => profile.End.Position.Y < 1e-9 * Height ? profile.End.Position.X : 0;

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
    /// Points along the interface with the liquid on their left: from the right contact point to the left one, or
    /// about an axis to the apex. In 3D they are the section through the axis along x.
    /// </summary>
    public IReadOnlyList<Point> Outline(int count = 1025)
    {
        InputException.Unless(
            count is >= 2 and <= 10_000_000,
            $"An outline takes from 2 to 10,000,000 points, not {count}."
        );
        double span = Geometry == Geometry.Axisymmetric ? 1 : 2;
        var points = new Point[count];
        for (int k = 0; k < count; k++)
        {
            // The parameter falls from 1 at the right contact point, through 0 at the apex, to −1 on the mirrored half.
            double parameter = 1 - (span * k / (count - 1));
            Point onHalf = profile.At(Math.Abs(parameter));
            points[k] = new Point(Center.X + Math.CopySign(onHalf.X, parameter), Math.Max(0, onHalf.Y));
        }

        return [.. points];
    }

    /// <summary>The distance from (x, height) to the interface, positive in the liquid. In 3D y is that of the axis.</summary>
    public double SignedDistance(Point point) => profile.SignedDistance(FromAxis(point));

    /// <summary>The distance from a point in space to an interface of revolution, positive in the liquid.</summary>
    public double SignedDistance(Point3 point) => profile.SignedDistance(FromAxis(point));

    /// <summary>The signed distance on the nodes of a grid.</summary>
    public Field ToField(Grid grid) =>
        Field.FromFunction(grid, (x, y, z) =>
            grid.Is3D ? SignedDistance(new Point3(x, y, z)) : SignedDistance(new Point(x, y))
        );

    /// <summary>The same drop with its axis elsewhere. On a uniform wall that is just as right.</summary>
    public KnownAnswer MovedTo(Point center) => new(Name, problem, profile, center, Pressure);

    /// <summary>The distance to the interface continued through the wall, which is smooth. A plane point is (x, height, 0).</summary>
    internal double SmoothDistance(Point3 point) =>
        profile.SignedDistance(
            Geometry == Geometry.ThreeD ? FromAxis(point) : FromAxis(point.InPlane),
            continued: true
        );

    internal bool Fits(Domain domain)
    {
        double widest = profile.Widest;
        bool Within(double center, double side) => center - widest > 0 && center + widest < side;
        return Height < domain.Height
            && (Geometry == Geometry.Axisymmetric ? widest < domain.Width : Within(Center.X, domain.Width))
            && (Geometry != Geometry.ThreeD || Within(Center.Y, domain.Size[1]));
    }

    /// <summary>The distance from the axis and the height, at a parameter from the apex (0) to the wall (1).</summary>
    internal Point At(double parameter) => profile.At(parameter);

    // A point as its distance from the drop's axis, and its height.
    private Point FromAxis(Point point) => point with { X = Math.Abs(point.X - Center.X) };

    private Point FromAxis(Point3 point) => new((point.InPlane - Center).Length, point.Z);

    private Interval Around(double center) => new(center - HalfWidth, center + HalfWidth);
}
