using WettingReference.Exact;
using WettingReference.Scene.Solids;

namespace WettingReference.Measuring.Fitting;

/// <summary>A drop at rest, whose curvature is linear in position: a cap, or a drop deformed by gravity, which may be tilted.</summary>
/// <remarks>
/// It is given by its apex, and takes whatever angle its profile has where that meets the solid. On a ball or in a tube it
/// is the same profile, which only ends elsewhere.
/// </remarks>
internal sealed class DropShape
{
    /// <summary>A radius of curvature beyond this many times its size counts as flat, where a length scale is needed.</summary>
    public const double FlattestRadius = 30;

    // A meniscus that has turned upright within this share of its tube's radius from the wall counts as on it.
    private const double NearTheTube = 0.05;

    private readonly Lazy<Profile> right;
    private readonly Lazy<Profile> left;

    /// <param name="geometry">Planar, or a body of revolution.</param>
    /// <param name="apex">Its highest point, in the wall's coordinates.</param>
    /// <param name="radius">Its radius of curvature there, which is negative for a concave meniscus.</param>
    /// <param name="section">The solid's section in (distance from the axis, height).</param>
    /// <param name="gravity">ρg/γ toward the wall.</param>
    /// <param name="tilt">For a planar drop, the component of ρg/γ along the wall.</param>
    public DropShape(
        Geometry geometry,
        Point3 apex,
        double radius,
        Substrate section,
        double gravity = 0,
        double tilt = 0
    )
    {
        Geometry = geometry;
        Apex = apex;
        Radius = radius;
        Section = section;
        Gravity = gravity;
        Tilt = tilt;
        right = new(() => Trace(tilt));
        left = tilt == 0 ? right : new(() => Trace(-tilt));
    }

    public Geometry Geometry { get; }

    public Point3 Apex { get; }

    public double Radius { get; }

    public Substrate Section { get; }

    public double Gravity { get; }

    public double Tilt { get; }

    /// <summary>The index of the height among the coordinates.</summary>
    public int Up => Geometry == Geometry.ThreeD ? 2 : 1;

    public double Height => Apex[Up];

    /// <summary>The distance from its apex to the solid.</summary>
    public double Thickness => -Section.Depth(new Point3(0, Height, 0));

    /// <summary>The length that its errors are measured against.</summary>
    public double Size => Math.Min(Math.Abs(Radius), Math.Abs(Thickness));

    /// <summary>The centre of the circle that touches it at the apex.</summary>
    public Point3 Center => Apex.With(Up, Height - Radius);

    public bool IsCap => Gravity == 0 && Tilt == 0;

    public bool ReachesWall => Thickness > 0 && Reaches(Side(-1)) && Reaches(Side(1));

    /// <summary>The mean of its two contact angles in degrees, through the drop.</summary>
    public double Angle => Mean(side => side.Angle);

    public double HalfWidth => ReachesWall ? Mean(side => side.End.R) : 0;

    /// <summary>The volume between it and the solid; in a tube, down to height 0.</summary>
    public double Volume => Mean(side => side.End.Volume) + (ReachesWall ? VolumeUnderTheContactLine() : 0);

    private bool IsRound => Geometry != Geometry.Planar;

    /// <summary>The radius of a curvature. A flat meniscus is given one that is huge, and not infinite.</summary>
    public static double RadiusOf(double curvature, double size) =>
        Math.Abs(curvature * size) < 1e-12 ? 1e12 * size : 1 / curvature;

    /// <summary>Its profile toward falling x if the sign is negative, and otherwise toward rising x.</summary>
    public Profile Side(double sign) => sign < 0 ? left.Value : right.Value;

    /// <summary>On a flat wall: its area, less cos θ_Y times the wetted area, plus gravity · ∫ height over it.</summary>
    public double Energy(double youngAngle, double gravity)
    {
        double Density(OutlineSample at) =>
            (IsRound ? 2 * Math.PI * at.Position.X : 2)
            * (1 + (gravity * at.Position.Y * at.Position.Y / 2 * at.Tangent.X));
        double wetted = HalfWidth * (IsRound ? Math.PI * HalfWidth : 2);
        return Mean(side => side.Outline.Integrate(Density)) - (double.CosPi(youngAngle / 180) * wetted);
    }

    /// <summary>A point of its section along x, at a parameter from the left end (−1) over the apex (0) to the right end (1).</summary>
    public Point At(double parameter)
    {
        Point point = Side(parameter).Outline.At(Math.Abs(parameter));
        return point with { X = Apex.X + Math.CopySign(point.X, parameter) };
    }

    /// <summary>A point's distance from the axis, and its height.</summary>
    public Point InProfile(Point3 point) => new((point - Apex).With(Up, 0).Length, point[Up]);

    /// <summary>The distance from its surface, continued through the solid, and positive inside.</summary>
    /// <remarks>For a cap it is R − |point − centre|, in a form that also holds as the curvature κ passes through 0.</remarks>
    public double Distance(Point3 point)
    {
        Point3 q = point - Apex;
        if (!IsCap)
        {
            return Side(q.X).Outline.SignedDistance(InProfile(point), continued: true);
        }

        double kappa = 1 / Radius;
        return ((-2 * q[Up]) - (kappa * q.Dot(q))) / (1 + ((kappa * q) + Point3.Along(Up)).Length);
    }

    /// <summary>The sum of its curvatures at a point of it, by the Young–Laplace law.</summary>
    public double Pressure(Point3 point) =>
        ((IsRound ? 2 : 1) / Radius) + (Gravity * (Height - point[Up])) + (Tilt * (point.X - Apex.X));

    private double Mean(Func<Profile, double> value) => (value(Side(-1)) + value(Side(1))) / 2;

    private bool Reaches(Profile side) =>
        Math.Abs(Section.Depth(side.Foot)) < (Section.Shape == SolidShape.Tube ? NearTheTube : 1e-6) * Thickness
        && side.End.Psi < Math.PI - 1e-6;

    // The traced volume reaches down to the level y of the contact line. A tube holds a column under that, and a cone a
    // cone. A ball of radius a takes away its own cap, whose depth is d = −y.
    private double VolumeUnderTheContactLine()
    {
        var (r, y, _) = Side(1).Foot;
        double a = Section.Radius;
        if (Section.IsSquare)
        {
            // The sphere goes on into the corners, so its height is summed over the whole square.
            double HeightAt(double u, double v) =>
                Height
                - (((u * u) + (v * v)) / Radius / (1 + Math.Sqrt(1 - (((u * u) + (v * v)) / (Radius * Radius)))));
            return MathNet.Numerics.Integration.GaussLegendreRule.Integrate(HeightAt, -a, a, -a, a, 20)
                - Side(1).End.Volume;
        }

        return Section.Shape switch
        {
            SolidShape.Tube => y * (IsRound ? Math.PI * r * r : 2 * r),
            SolidShape.Plane => y * Math.PI * r * r / 3,
            _ when IsRound => -Math.PI * y * y * (a + (y / 3)),
            _ => (r * (a + y)) - (a * a * Math.Atan2(r, a + y)),
        };
    }

    // A thin cap is as long as √(R · thickness), and a flat meniscus as its tube is wide. Gravity bends it over the
    // capillary length.
    private Profile Trace(double pull)
    {
        double radius = Math.Min(Math.Abs(Radius), FlattestRadius * Math.Abs(Thickness));
        double capillaryLength = 1 / Math.Sqrt(double.Hypot(Gravity, Tilt));
        double scale = Math.Min(Math.Sqrt(radius * Math.Abs(Thickness)), Math.Min(radius, capillaryLength));
        var equation = new YoungLaplaceOde(IsRound, Pressure(Apex), Gravity) { Pull = pull };
        return new Profile(equation, Height, Section, scale);
    }
}
