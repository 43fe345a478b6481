namespace WettingReference;

/// <summary>A drop at rest on the wall, or above it: a cap, or with gravity a Young–Laplace profile.</summary>
/// <remarks>It is given by its apex, and takes whatever angle its profile has where that meets the wall.</remarks>
internal sealed class DropShape
{
    // Runge–Kutta's error is then near 1e-9, and that of the arcs between its steps near 1e-7.
    private const int Steps = 200;

    private readonly Lazy<(HalfOutline Outline, OutlineState End, double Length)> traced;

    /// <param name="geometry">Planar, or a body of revolution.</param>
    /// <param name="apex">Its highest point, in the wall's coordinates.</param>
    /// <param name="radius">Its radius of curvature there.</param>
    /// <param name="gravity">ρg/γ.</param>
    public DropShape(Geometry geometry, Point3 apex, double radius, double gravity)
    {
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

    /// <summary>The index of the height among the coordinates.</summary>
    public int Up => Geometry == Geometry.ThreeD ? 2 : 1;

    public double Height => Apex[Up];

    /// <summary>The centre of the circle that touches it at the apex.</summary>
    public Point3 Center => Apex.With(Up, Height - Radius);

    public bool ReachesWall =>
        Height > 0 && Math.Abs(traced.Value.End.Z - Height) < 1e-6 * Height && traced.Value.End.Psi < Math.PI - 1e-6;

    /// <summary>The angle at the wall in degrees, through the drop.</summary>
    public double Angle => double.RadiansToDegrees(traced.Value.End.Psi);

    public double HalfWidth => ReachesWall ? traced.Value.End.R : 0;

    public double Volume => traced.Value.End.Volume;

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
    public double Distance(Point3 point) =>
        Gravity == 0
            ? Radius - (point - Center).Length
            : traced.Value.Outline.SignedDistance(InProfile(point), continued: true);

    public double Rms(Point3[] points) => Math.Sqrt(points.Average(point => Math.Pow(Distance(point), 2)));

    private double Girth(double r) => Geometry == Geometry.Planar ? 2 : 2 * Math.PI * r;

    // The profile ends on the wall, or where it turns level again under a drop that floats.
    private (HalfOutline, OutlineState, double) Trace()
    {
        bool isRound = Geometry != Geometry.Planar;
        var equation = new YoungLaplaceOde(isRound, (isRound ? 2 : 1) / Radius, Gravity);
        bool HasEnded(OutlineState state) =>
            !(state.Z < Height && state.Psi < Math.PI && state.Psi > -0.1 && state.R >= 0);
        double scale = Math.Min(
            Math.Sqrt(Radius * Math.Max(Height, 1e-6 * Radius)),
            Math.Min(Radius, 1 / Math.Sqrt(Math.Abs(Gravity)))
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
