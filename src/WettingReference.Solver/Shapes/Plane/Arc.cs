using System.Runtime.CompilerServices;

namespace WettingReference.Shapes.Plane;

/// <summary>
/// A short circular arc, with the liquid on its left. Its curvature is positive if it turns left, as a convex drop's
/// does. All formulas are written so that they hold for zero curvature too.
/// </summary>
/// <remarks>
/// A plane interface is a chain of these. Redistancing measures distances to them, and the volume takes in their
/// bulges. Straight chords would cut O(h²) off a convex drop at every step.
/// </remarks>
internal readonly struct Arc
{
    // An arc that would turn by more than about 90° belongs to an unresolved corner, and is flattened to that.
    private const double MaxSine = 0.7;

    /// <summary>The arc from one point to another.</summary>
    public Arc(Point from, Point to, double curvature)
    {
        Chord = (to - from).Length;
        Direction = 1 / Chord * (to - from);

        // The arc turns by 2β, with sin β = κL/2, and its middle stands (L/2) tan(β/2) off the chord.
        Sine = Math.Clamp(curvature * Chord / 2, -MaxSine, MaxSine);
        Cosine = Math.Sqrt(1 - (Sine * Sine));
        Curvature = 2 * Sine / Chord;
        Middle = (0.5 * (from + to)) - (Chord / 2 * Sine / (1 + Cosine) * Direction.Left);
    }

    public Point Middle { get; }

    /// <summary>The unit tangent at the middle, which is the chord's direction.</summary>
    public Point Direction { get; }

    public double Chord { get; }

    public double Curvature { get; }

    public double Sine { get; }

    public double Cosine { get; }

    public Point StartTangent => (Cosine * Direction) - (Sine * Direction.Left);

    public Point EndTangent => (Cosine * Direction) + (Sine * Direction.Left);

    /// <summary>L β / sin β, by its series in q = sin β.</summary>
    public double Length => Chord * (1 + (Square * ((1.0 / 6) + (Square * ((3.0 / 40) + (Square * 5 / 112))))));

    /// <summary>The area between arc and chord, (β − sin β cos β) / κ², by its series. It starts as κL³/12.</summary>
    public double Bulge => Chord * Chord * Sine / 6 * (1 + (Square * (0.3 + (Square * 9 / 56))));

    private double Square => Sine * Sine;

    /// <summary>How far the arc reaches along a unit vector, if it is furthest inside itself; otherwise its middle's reach.</summary>
    public double Reach(Point direction)
    {
        // Seen from the centre, the furthest point is an angle α from the middle, and (1 − cos α) / κ further out.
        double sine = Direction.Dot(direction);
        double cosine = direction.Cross(Direction);
        bool furthestInside = cosine > 0 && Math.Abs(sine) < Sine;
        double further = furthestInside ? sine * sine / ((1 + cosine) * Curvature) : 0;
        return Middle.Dot(direction) + further;
    }

    /// <summary>
    /// The signed distance to a circle from the point (a, b), in the frame of a tangent to it: a along, b to the left.
    /// It is 1/κ − √(a² + (1/κ − b)²), multiplied out so that nothing cancels as κ → 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double DistanceToCircle(double a, double b, double curvature)
    {
        double along = curvature * a;
        double inward = 1 - (curvature * b);
        return ((b * (1 + inward)) - (along * a)) / (1 + Math.Sqrt((along * along) + (inward * inward)));
    }
}
