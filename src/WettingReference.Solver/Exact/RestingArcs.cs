using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Exact;

/// <summary>The weightless drops that sit in the middle of a symmetric solid, by the place s of their right contact point.</summary>
/// <remarks>
/// Each is a circular arc, or about an axis a spherical cap. Where the solid's tangent rises at the angle α, Young's law
/// makes the arc meet its own chord at θ_Y − α. Its volume is the cap's on that chord, plus the room beneath the chord.
/// </remarks>
internal sealed class RestingArcs
{
    private readonly Geometry geometry;
    private readonly SolidBoundary solid;
    private readonly double center;

    public RestingArcs(Case problem)
    {
        geometry = problem.Domain.Geometry;
        solid = new SolidBoundary(problem);
        center = problem.Domain.MiddleOfTheWall[0];
        (Chain, Middle) = solid.Topmost(center);
    }

    public SolidChain Chain { get; }

    /// <summary>The s of the middle of the solid.</summary>
    public double Middle { get; }

    /// <summary>The s of the contact point of a half-width. It is NaN if that is on another solid than the middle is.</summary>
    public double PlaceOf(double halfWidth)
    {
        var (chain, s) = solid.Topmost(center + halfWidth);
        double turns = chain.IsClosed && s < Middle ? chain.Length : 0;
        return chain == Chain ? s + turns : double.NaN;
    }

    public double HalfWidth(double s) => Chain.At(s).X - center;

    /// <summary>The volume at which a contact line that advances, or else recedes, is in balance at s.</summary>
    public double Volume(double s, bool advancing)
    {
        Point tangent = Chain.Tangent(s);
        double angle = Chain.AngleInMotion(s, advancing) - double.RadiansToDegrees(Math.Atan2(tangent.Y, tangent.X));

        // No arc has an angle outside these bounds. Its volume then stands for "more" or "less than any".
        return CapGeometry.Volume(geometry, HalfWidth(s), Math.Clamp(angle, 1e-3, 180 - 1e-3)) + UnderTheChord(s);
    }

    /// <summary>The angle to its chord, in degrees, of the arc through s that holds a volume.</summary>
    public double Angle(double s, double volume) =>
        CapGeometry.Angle(geometry, volume - UnderTheChord(s), HalfWidth(s));

    /// <summary>Whether that arc runs through the solid somewhere, so that it is no drop.</summary>
    public bool Collides(double s, double volume)
    {
        double angle = double.DegreesToRadians(Angle(s, volume));
        double radius = HalfWidth(s) / Math.Sin(angle);
        for (int k = 0; k < 64; k++)
        {
            // The points crowd toward the contact point, where the solid is near.
            var (sine, cosine) = Math.SinCos(angle * Math.Sqrt(k / 64.0));
            var point = new Point(center + (radius * sine), Chain.At(s).Y + (radius * (cosine - Math.Cos(angle))));
            if (solid.Depth(point) > 0)
            {
                return true;
            }
        }

        return false;
    }

    // By Green's theorem, as the solver's interface has it. Past the box the solid goes on level, and adds nothing.
    private double UnderTheChord(double s)
    {
        s = Chain.IsClosed ? s : Math.Min(s, Chain.Length);
        double height = Chain.At(s).Y;
        double wetted = Chain.Integrals(Middle, s).Volume;
        return geometry == Geometry.Planar
            ? 2 * ((HalfWidth(s) * height) + wetted)
            : (Math.PI * HalfWidth(s) * HalfWidth(s) * height) + wetted;
    }
}
