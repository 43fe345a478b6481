namespace WettingReference.Problem.Solids;

/// <summary>What a face bounds.</summary>
internal enum FaceKind
{
    /// <summary>One of the case's solids.</summary>
    Solid,

    /// <summary>The flat wall at height 0.</summary>
    Wall,

    /// <summary>A side or the top of the box, or the axis.</summary>
    Box,

    /// <summary>An initial drop.</summary>
    Drop,
}

/// <summary>A smooth stretch of an outline in the plane. What it bounds lies on its right, and the fluid on its left.</summary>
/// <param name="Track">The curve that it lies on.</param>
/// <param name="From">The track's parameter at its start.</param>
/// <param name="To">The parameter at its end, which may be the smaller.</param>
internal sealed record Face(Track Track, double From, double To)
{
    public FaceKind Kind { get; init; }

    /// <summary>The solid that it belongs to, if any.</summary>
    public Solid? Solid { get; init; }

    public Point Start { get; } = Track.At(From);

    public Point End { get; } = Track.At(To);

    public Point Middle { get; } = Track.At((From + To) / 2);

    public double Length { get; } = Track.Length(From, To);

    /// <summary>The middle of its chord. No point of the face is further from there than half its length.</summary>
    public Point ChordMiddle => 0.5 * (Start + End);

    public bool IsStraight => Track is CircleTrack { Curvature: 0 };

    public static Face Segment(Point from, Point to) =>
        new(new CircleTrack(from, (to - from).Unit(), 0), 0, (to - from).Length);

    /// <summary>A stretch of a track, cut into faces of equal steps in the parameter.</summary>
    public static Face[] Along(Track track, double from, double to, int count)
    {
        var faces = new Face[count];
        for (int k = 0; k < count; k++)
        {
            faces[k] = new Face(
                track,
                double.Lerp(from, to, (double)k / count),
                double.Lerp(from, to, (k + 1.0) / count)
            );
        }

        return faces;
    }

    /// <summary>The face between two other parameters. Swapping its own two reverses it.</summary>
    public Face Part(double from, double to) => new(Track, from, to) { Kind = Kind, Solid = Solid };

    public Point Tangent(double t) => Math.Sign(To - From) * Track.Velocity(t).Unit();

    public double Foot(Point point) => Track.Foot(point, From, To);

    public double DistanceTo(Point point) => (Track.At(Foot(point)) - point).Length;

    /// <summary>The parameter at an arc length from the start, by Newton's method where it is not the length itself.</summary>
    public double ParameterAt(double length)
    {
        double t = double.Lerp(From, To, length / Length);
        int sense = Math.Sign(To - From);

        // The speed varies little on a face, so four steps reach rounding.
        for (int step = 0; step < 4 && Track is not CircleTrack; step++)
        {
            double reached = sense * Math.Sign(t - From) * Track.Length(From, t);
            t += sense * (length - reached) / Track.Velocity(t).Length;
        }

        return t;
    }

    /// <summary>The integrals from the start to a parameter, with Young's angle left out: its cosine counts as 1.</summary>
    public BoundaryIntegrals Integrals(double to, bool isRound)
    {
        BoundaryIntegrals sum = default;
        for (int k = 0; k < Track.Gauss.Order; k++)
        {
            double t = double.Lerp(From, to, Track.Gauss.GetAbscissa(k));
            Point at = Track.At(t);
            Point step = Track.Gauss.GetWeight(k) * (to - From) * Track.Velocity(t);
            double girth = isRound ? 2 * Math.PI * at.X : 1;
            double volume = -at.Y * girth * step.X;
            sum += new BoundaryIntegrals(
                volume,
                volume * at.Y / 2,
                girth * step.Length,
                girth * step.Length,
                volume * at.X
            );
        }

        return sum;
    }
}

/// <summary>What a wetted stretch adds to the liquid's measures. Here w is 1, or 2πx about an axis.</summary>
/// <remarks>
/// Green's theorem is taken anticlockwise round the liquid, in the form that PlaneInterface uses. So the liquid's volume
/// is the interface's −∫ y w dx plus that of each wetted stretch, and the box's sides and the axis add nothing.
/// </remarks>
/// <param name="Volume">−∫ y w dx.</param>
/// <param name="HeightMoment">−∫ (y²/2) w dx.</param>
/// <param name="Area">∫ w ds.</param>
/// <param name="Cosine">∫ cos θ_Y w ds.</param>
/// <param name="RunMoment">−∫ x y w dx.</param>
internal readonly record struct BoundaryIntegrals(
    double Volume,
    double HeightMoment,
    double Area,
    double Cosine,
    double RunMoment = 0
)
{
    public static BoundaryIntegrals operator +(BoundaryIntegrals a, BoundaryIntegrals b) =>
        new(
            a.Volume + b.Volume,
            a.HeightMoment + b.HeightMoment,
            a.Area + b.Area,
            a.Cosine + b.Cosine,
            a.RunMoment + b.RunMoment
        );

    public static BoundaryIntegrals operator *(double factor, BoundaryIntegrals a) =>
        new(factor * a.Volume, factor * a.HeightMoment, factor * a.Area, factor * a.Cosine, factor * a.RunMoment);
}
