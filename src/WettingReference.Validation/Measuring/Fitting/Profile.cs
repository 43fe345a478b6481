using WettingReference.Exact;
using WettingReference.Scene.Solids;

namespace WettingReference.Measuring.Fitting;

/// <summary>One side of a drop at rest: a solution of the Young–Laplace equation, from the apex down to the solid.</summary>
/// <remarks>Its coordinates are the distance from the drop's axis, and the height.</remarks>
internal sealed class Profile
{
    // Runge–Kutta's error is then near 1e-9, and that of the arcs between its steps near 1e-7.
    private const int Steps = 200;

    // The search for the nearest sample first looks at every tenth.
    private const int Stride = 10;

    private readonly OutlineSample[] samples = new OutlineSample[Steps + 1];

    /// <param name="equation">The equation, with the pressure at the apex.</param>
    /// <param name="height">The height of the apex.</param>
    /// <param name="section">The solid's section.</param>
    /// <param name="scale">A length over which it turns by about a radian, or less.</param>
    public Profile(YoungLaplaceOde equation, double height, Substrate section, double scale)
    {
        // It ends on the solid, or where it turns level again under a drop that floats. A meniscus near 0° or 180° may
        // turn upright just short of its wall, and ends there.
        Interval slopes = section.Shape == SolidShape.Tube ? new(-Math.PI / 2, Math.PI / 2) : new(-Math.PI, Math.PI);
        bool GoesOn(OutlineState state) =>
            section.Depth(new Point3(state.R, height - state.Z, 0)) < 0
            && state.Psi < slopes.Max
            && state.Psi > slopes.Min
            && state.R >= 0;

        // March to find its length, halving the step on nearing the end.
        double ds = scale / 64;
        for (int step = 0; step < 5000 && ds > 1e-12 * scale; step++)
        {
            OutlineState next = equation.Step(End, ds);
            if (GoesOn(next))
            {
                End = next;
                Length += ds;
            }
            else
            {
                ds /= 2;
            }
        }

        OutlineState along = default;
        for (int k = 0; k <= Steps; k++)
        {
            samples[k] = new OutlineSample(new Point(along.R, height - along.Z), along.Psi, Length);
            along = equation.Step(along, Length / Steps);
        }

        Outline = new HalfOutline(samples) { FootOf = point => (NearestSample(point) + 0.5) / Steps };
        Foot = new Point3(End.R, height - End.Z, 0);

        // The angle is that between the normals of the interface and of the solid. Those lean from the axis by ψ and by χ.
        Point3 normal = SolidDistance.Normal(section.Depth, Foot, 1e-5 * scale);
        Angle = double.RadiansToDegrees(End.Psi - Math.Atan2(normal.X, normal.Y));
    }

    public HalfOutline Outline { get; }

    public double Length { get; }

    public OutlineState End { get; }

    /// <summary>Where it ends, as (distance from the axis, height, 0).</summary>
    public Point3 Foot { get; }

    /// <summary>The angle there in degrees, through the drop.</summary>
    public double Angle { get; }

    /// <summary>dψ/ds there.</summary>
    public double EndCurvature => (samples[^1].Slope - samples[^2].Slope) * Steps / Length;

    private int NearestSample(Point point)
    {
        int best = 0;
        double least = double.PositiveInfinity;
        void Try(int k)
        {
            Point way = samples[k].Position - point;
            if (way.Dot(way) < least)
            {
                best = k;
                least = way.Dot(way);
            }
        }

        for (int k = 0; k <= Steps; k += Stride)
        {
            Try(k);
        }

        int last = Math.Min(Steps, best + Stride - 1);
        for (int k = Math.Max(0, best - Stride + 1); k <= last; k++)
        {
            Try(k);
        }

        return best;
    }
}
