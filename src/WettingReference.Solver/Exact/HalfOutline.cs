using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Exact;

/// <summary>A piece of interface with the liquid on its right, sampled so finely that it is exact to 1e-11.</summary>
/// <remarks>
/// For a symmetric drop it is the half of the outline from the apex down. Every known answer is made of these, and a
/// computed interface is verified by its distance from them.
/// </remarks>
internal sealed class HalfOutline(OutlineSample[] samples)
{
    /// <summary>The least number of pieces. Between two samples the profile is taken as an arc, with an error of O(1/n³).</summary>
    public const int Pieces = 4096;

    private readonly Lazy<BoxTree> chords = new(() => ChordsOf(samples));

    /// <summary>The parameter of a point's nearest point, for a profile that needs no search to find it.</summary>
    public Func<Point, double>? FootOf { get; init; }

    public OutlineSample Apex => samples[0];

    public OutlineSample End => samples[^1];

    public double Widest => samples.Max(sample => sample.Position.X);

    public static HalfOutline From(Func<double, OutlineSample> at) => new(Sample(at));

    /// <summary>The arc of a circle from its top through <paramref name="angle"/> radians.</summary>
    public static HalfOutline Circle(double radius, double centerHeight, double angle)
    {
        OutlineSample OnCircle(double t)
        {
            double slope = t * angle;
            var position = new Point(radius * Math.Sin(slope), centerHeight + (radius * Math.Cos(slope)));
            return new OutlineSample(position, slope, radius * angle);
        }

        return new HalfOutline(Sample(OnCircle))
        {
            FootOf = point => Math.Atan2(point.X, point.Y - centerHeight) / angle,
        };
    }

    /// <summary>∫ f ds over the half profile, by Simpson's rule.</summary>
    public double Integrate(Func<OutlineSample, double> integrand)
    {
        int pieces = samples.Length - 1;
        double sum = 0;
        for (int k = 0; k <= pieces; k++)
        {
            // The weights are 1, 4, 2, 4, …, 2, 4, 1.
            int weight = k == 0 || k == pieces ? 1 : 2 + (2 * (k % 2));
            sum += weight * samples[k].Speed * integrand(samples[k]);
        }

        return sum / (3 * pieces);
    }

    /// <summary>What it adds to the liquid's measures; see <see cref="BoundaryIntegrals"/>.</summary>
    public BoundaryIntegrals Integrals(bool isRound)
    {
        // Along it dx = cos ψ ds. A strip of it stands on a width dx, or on a ring 2πx dx.
        double Girth(OutlineSample at) => isRound ? 2 * Math.PI * at.Position.X : 1;
        double Column(OutlineSample at) => Girth(at) * at.Position.Y * at.Tangent.X;
        return new BoundaryIntegrals(
            Volume: Integrate(Column),
            HeightMoment: Integrate(at => Column(at) * at.Position.Y / 2),
            Area: Integrate(Girth),
            Cosine: 0,
            RunMoment: Integrate(at => Column(at) * at.Position.X)
        );
    }

    /// <summary>The point at a parameter from 0 to 1, by Hermite's cubic between two samples.</summary>
    public Point At(double parameter)
    {
        int pieces = samples.Length - 1;
        int k = Math.Min((int)(parameter * pieces), pieces - 1);
        OutlineSample a = samples[k];
        OutlineSample b = samples[k + 1];
        double t = (parameter * pieces) - k;
        return a.Position
            + (t * t * (3 - (2 * t)) * (b.Position - a.Position))
            + (t * (1 - t) / pieces * (((1 - t) * a.Speed * a.Tangent) - (t * b.Speed * b.Tangent)));
    }

    /// <summary>The corners of a polygon with some number of equal sides along it.</summary>
    public Point[] Points(int sides) => [.. Enumerable.Range(0, sides + 1).Select(k => At((double)k / sides))];

    /// <summary>The greatest value of point · direction along it.</summary>
    public double Reach(Point direction)
    {
        double Value(int k) => samples[k].Position.Dot(direction);
        int best = Enumerable.Range(0, samples.Length).MaxBy(Value);

        // A summit between two samples is that of the parabola through the nearest three. The margin leaves one that
        // is on an end, as a drop's apex is, to that end's own sample.
        int middle = Math.Clamp(best, 1, samples.Length - 2);
        double slope = (Value(middle + 1) - Value(middle - 1)) / 2;
        double bend = (2 * Value(middle)) - Value(middle + 1) - Value(middle - 1);
        bool isBetween = Math.Abs(slope) < 0.999 * bend;
        return isBetween ? Value(middle) + (slope * slope / (2 * bend)) : Value(best);
    }

    /// <summary>The distance to the profile, positive in the liquid; if continued, to its end arcs past their ends too.</summary>
    public double SignedDistance(Point point, bool continued = false)
    {
        int k = FootOf is null
            ? chords.Value.Nearest(point.InSpace).Index
            : (int)Math.Clamp(FootOf(point) * (samples.Length - 1), 0, samples.Length - 2);

        // No chord is nearest to a point that is not finite.
        if (k < 0)
        {
            return double.NaN;
        }

        // Past either end, the nearest point is that end itself.
        Point fromStart = point - Apex.Position;
        if (!continued && k == 0 && fromStart.Dot(Apex.Tangent) < 0)
        {
            return Math.CopySign(fromStart.Length, fromStart.Cross(Apex.Tangent));
        }

        Point fromEnd = point - End.Position;
        if (!continued && k == samples.Length - 2 && fromEnd.Dot(End.Tangent) > 0)
        {
            return Math.CopySign(fromEnd.Length, fromEnd.Cross(End.Tangent));
        }

        // The distance to the circle that touches the profile at a and has the piece's mean curvature κ. With n the
        // depth below the tangent it is (2n − κ|q|²) / (1 + |κq − normal|), which also holds where κ = 0.
        OutlineSample a = samples[k];
        OutlineSample b = samples[k + 1];
        Point q = point - a.Position;
        Point inward = -1 * a.Tangent.Left;
        double curvature = 2 * Math.Sin((b.Slope - a.Slope) / 2) / (b.Position - a.Position).Length;
        return ((2 * q.Dot(inward)) - (curvature * q.Dot(q))) / (1 + ((curvature * q) - inward).Length);
    }

    private static BoxTree ChordsOf(OutlineSample[] samples)
    {
        var segments = new Triangle[samples.Length - 1];
        for (int k = 0; k < segments.Length; k++)
        {
            segments[k] = Triangle.Segment(samples[k].Position, samples[k + 1].Position);
        }

        return new BoxTree(segments);
    }

    private static OutlineSample[] Sample(Func<double, OutlineSample> at) =>
        [.. Enumerable.Range(0, Pieces + 1).Select(k => at((double)k / Pieces))];
}

/// <summary>A point of an exact profile.</summary>
/// <param name="Position">Its distance from the drop's axis, and its height.</param>
/// <param name="Slope">ψ: the angle between the outward normal and the vertical, in radians. It is 0 at the apex.</param>
/// <param name="Speed">The arc length for each unit of the parameter, which runs from 0 to 1.</param>
internal readonly record struct OutlineSample(Point Position, double Slope, double Speed)
{
    /// <summary>The unit tangent, pointing away from the apex.</summary>
    public Point Tangent => new(Math.Cos(Slope), -Math.Sin(Slope));
}
