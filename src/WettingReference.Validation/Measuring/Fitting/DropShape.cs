using WettingReference.Exact;
using WettingReference.Scene.Solids;

namespace WettingReference.Measuring.Fitting;

/// <summary>A drop at rest on the wall, or above it: a cap, or with gravity a Young–Laplace profile.</summary>
/// <remarks>It is given by its apex, and takes whatever angle its profile has where that meets the wall. On a ball or in a
/// tube it is the same profile, which only ends elsewhere.</remarks>
internal sealed class DropShape
{
    // Runge–Kutta's error is then near 1e-9, and that of the arcs between its steps near 1e-7.
    private const int Steps = 200;

    private readonly Lazy<(HalfOutline Outline, OutlineState End, double Length)> traced;

    /// <param name="geometry">Planar, or a body of revolution.</param>
    /// <param name="apex">Its highest point, in the wall's coordinates.</param>
    /// <param name="radius">Its radius of curvature there, which is negative for a hollow meniscus.</param>
    /// <param name="gravity">ρg/γ.</param>
    /// <param name="solid">The solid's section in (distance from the axis, height), or null for the flat wall.</param>
    public DropShape(Geometry geometry, Point3 apex, double radius, double gravity, Substrate? solid = null)
    {
        Solid = solid;
        Geometry = geometry;
        Apex = apex;
        Radius = radius;
        Gravity = gravity;
        traced = new(Trace);
    }

    public Geometry Geometry { get; }

    public Point3 Apex { get; }

    public double Radius { get; }

    public double Gravity { get; }

    public Substrate? Solid { get; }

    /// <summary>The index of the height among the coordinates.</summary>
    public int Up => Geometry == Geometry.ThreeD ? 2 : 1;

    public double Height => Apex[Up];

    /// <summary>The distance from its apex to the solid.</summary>
    public double Thickness => Clearance(Apex);

    /// <summary>The length that its errors are measured against.</summary>
    public double Size => Math.Min(Math.Abs(Radius), Math.Abs(Thickness));

    /// <summary>The centre of the circle that touches it at the apex.</summary>
    public Point3 Center => Apex.With(Up, Height - Radius);

    public bool ReachesWall =>
        Thickness > 0
        && Math.Abs(Depth(End)) < (IsInTube ? 0.05 : 1e-6) * Thickness
        && traced.Value.End.Psi < Math.PI - 1e-6;

    /// <summary>The angle at the wall in degrees, through the drop.</summary>
    /// <remarks>It is the angle between the normals of the interface and of the solid. Those lean from the axis by ψ and by χ.</remarks>
    public double Angle
    {
        get
        {
            Point3 normal = Substrate.Normal(Depth, End, 1e-5 * Size);
            double chi = Solid is null ? 0 : Math.Atan2(normal.X, normal.Y);
            return double.RadiansToDegrees(traced.Value.End.Psi - chi);
        }
    }

    public double HalfWidth => ReachesWall ? traced.Value.End.R : 0;

    /// <summary>The volume between it and the solid; in a tube, down to height 0.</summary>
    public double Volume => traced.Value.End.Volume + (Solid is null || !ReachesWall ? 0 : VolumeUnderTheRim());

    /// <summary>The length of its profile from the apex to the wall.</summary>
    public double Length => traced.Value.Length;

    /// <summary>Its area, less cos θ_Y times the wetted area, plus gravity · ∫ height over it.</summary>
    public double Energy(double youngAngle, double gravity) =>
        traced.Value.Outline.Integrate(at =>
            Girth(at.Position.X) * (1 + (gravity * at.Position.Y * at.Position.Y / 2 * at.Tangent.X))
        ) - (double.CosPi(youngAngle / 180) * HalfWidth * (Geometry == Geometry.Planar ? 2 : Math.PI * HalfWidth));

    /// <summary>The distance from the axis and the height, at a parameter from the apex (0) to the end (1).</summary>
    public Point At(double parameter) => traced.Value.Outline.At(parameter);

    /// <summary>A point's distance from the axis, and its height.</summary>
    public Point InProfile(Point3 point) => new((point - Apex).With(Up, 0).Length, point[Up]);

    /// <summary>The distance from its surface, continued through the wall, and positive inside.</summary>
    /// <remarks>For a cap it is R − |point − centre|, in a form that also holds as the curvature κ passes through 0.</remarks>
    public double Distance(Point3 point)
    {
        if (Gravity != 0)
        {
            return traced.Value.Outline.SignedDistance(InProfile(point), continued: true);
        }

        Point3 q = point - Apex;
        double kappa = 1 / Radius;
        return ((-2 * q[Up]) - (kappa * q.Dot(q))) / (1 + ((kappa * q) + Point3.Along(Up)).Length);
    }

    /// <summary>How far a point is from the solid.</summary>
    public double Clearance(Point3 point) => Solid is null ? point[Up] : -Solid.Depth(InProfile(point).InSpace);

    /// <summary>The depth in the solid of (distance from the axis, height, 0).</summary>
    public double Depth(Point3 inProfile) => Solid?.Depth(inProfile) ?? -inProfile.Y;

    public double Rms(Point3[] points) => Math.Sqrt(points.Average(point => Math.Pow(Distance(point), 2)));

    private double Girth(double r) => Geometry == Geometry.Planar ? 2 : 2 * Math.PI * r;

    private bool IsInTube => Solid?.Shape == SolidShape.Tube;

    // Where the profile ends, as (distance from the axis, height, 0).
    private Point3 End => new(traced.Value.End.R, Height - traced.Value.End.Z, 0);

    // The traced volume reaches down to the level y of the contact line. A tube holds a column under that, and a cone a
    // cone. A ball of radius a takes away its own cap, whose depth is d = −y.
    private double VolumeUnderTheRim()
    {
        var (r, y, _) = End;
        double a = Solid!.Radius;
        bool isPlanar = Geometry == Geometry.Planar;
        if (Solid.IsSquare)
        {
            // The sphere goes on into the corners, so its height is summed over the whole square.
            double HeightAt(double u, double v) =>
                Height
                - (((u * u) + (v * v)) / Radius / (1 + Math.Sqrt(1 - (((u * u) + (v * v)) / (Radius * Radius)))));
            return MathNet.Numerics.Integration.GaussLegendreRule.Integrate(HeightAt, -a, a, -a, a, 20)
                - traced.Value.End.Volume;
        }

        return Solid.Shape switch
        {
            SolidShape.Tube => y * (isPlanar ? 2 * r : Math.PI * r * r),
            SolidShape.Plane => y * Math.PI * r * r / 3,
            _ when isPlanar => (r * (a + y)) - (a * a * Math.Atan2(r, a + y)),
            _ => -Math.PI * y * y * (a + (y / 3)),
        };
    }

    // The profile ends on the wall, or where it turns level again under a drop that floats. A meniscus near 0° or 180°
    // may turn upright just short of its wall, and ends there.
    private (HalfOutline, OutlineState, double) Trace()
    {
        bool isRound = Geometry != Geometry.Planar;
        var equation = new YoungLaplaceOde(isRound, (isRound ? 2 : 1) / Radius, Gravity);
        Interval slopes = IsInTube
            ? new(-Math.PI / 2, Math.PI / 2)
            : new(Solid?.Shape == SolidShape.Plane ? -Math.PI : -0.1, Math.PI);
        bool HasEnded(OutlineState state) =>
            !(
                Depth(new Point3(state.R, Height - state.Z, 0)) < 0
                && state.Psi < slopes.Max
                && state.Psi > slopes.Min
                && state.R >= 0
            );

        // A thin cap is as long as √(R · thickness), and a flat meniscus as its tube is wide.
        double radius = Solid is null ? Radius : Math.Min(Math.Abs(Radius), 30 * Math.Abs(Thickness));
        double scale = Math.Min(
            Math.Sqrt(radius * Math.Max(Thickness, 1e-6 * radius)),
            Math.Min(radius, 1 / Math.Sqrt(Math.Abs(Gravity)))
        );

        // March to find its length, halving the step on nearing the end.
        double length = 0;
        double ds = scale / 64;
        OutlineState state = default;
        for (int step = 0; step < 20_000 && ds > 1e-12 * scale; step++)
        {
            OutlineState next = equation.Step(state, ds);
            if (HasEnded(next))
            {
                ds /= 2;
            }
            else
            {
                state = next;
                length += ds;
            }
        }

        var samples = new OutlineSample[Steps + 1];
        OutlineState along = default;
        for (int k = 0; k <= Steps; k++)
        {
            samples[k] = new OutlineSample(new Point(along.R, Height - along.Z), along.Psi, length);
            along = equation.Step(along, length / Steps);
        }

        return (new HalfOutline(samples), state, length);
    }
}
