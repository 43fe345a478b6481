using WettingReference.Measuring.Fitting;
using WettingReference.Problem.Solids;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Grading.Solids;

/// <summary>How one end of a specimen differs from the reference's.</summary>
/// <param name="Exact">The reference's end.</param>
/// <param name="Own">The specimen's.</param>
internal sealed record ContactError(Point Exact, Point Own)
{
    /// <summary>Whether it is a contact point, and does not lie on the axis or on a side of the box.</summary>
    public bool IsOnSolid { get; init; }

    /// <summary>Young's angle there, where the section tells it.</summary>
    public double Young { get; init; }

    /// <summary>The error of its angle, in degrees.</summary>
    public double Angle { get; init; } = double.NaN;

    /// <summary>How far it has spread along the solid.</summary>
    public double Advance { get; init; } = double.NaN;

    /// <summary>What the solid that it has wetted besides adds to the volume and the energy.</summary>
    public BoundaryIntegrals Wetted { get; init; }
}

/// <summary>Carries a specimen on to the solid along a curve at rest, and finds the angle there against the solid's own tangent.</summary>
/// <remarks>
/// The facets at the contact line are a code's worst, and a field has none there. So the curve is fitted to the whole
/// piece, less the layer on the solid, as <c>measure</c> does.
/// </remarks>
/// <param name="section">The reference's section.</param>
/// <param name="outline">One of its curves, with the liquid on the left.</param>
/// <param name="stations">The specimen's points, in order along that.</param>
/// <param name="spacing">The size of the specimen's cells or elements.</param>
/// <param name="gravity">ρg/γ.</param>
internal sealed class ContactFit(
    ReferenceSection section,
    Point[] outline,
    List<Station> stations,
    double spacing,
    double gravity
)
{
    public ContactError At(bool isStart)
    {
        Point end = isStart ? outline[0] : outline[^1];
        if (!section.IsOnSolid(end))
        {
            Station nearest = isStart ? stations[0] : stations[^1];
            return new ContactError(end, end + (nearest.At - nearest.Foot));
        }

        var unknown = new ContactError(end, new Point(double.NaN, double.NaN)) { IsOnSolid = true };

        // Under gravity an error at the contact line dies away within a few capillary lengths, so only those are used.
        double length = outline.Zip(outline.Skip(1), (from, to) => (to - from).Length).Sum();
        double share = Math.Max(4 / Math.Sqrt(Math.Abs(gravity)), 10 * spacing) / length;
        share = share > 0.7 ? 1 : share;
        List<Station> used = stations.FindAll(station =>
            share == 1 || (isStart ? station.Place : 1 - station.Place) < share
        );
        double layer = Math.Min(3 * spacing, used.Select(station => station.Clearance).DefaultIfEmpty().Max() / 4);
        used.RemoveAll(station => station.Clearance < layer);
        if (used.Count < 4)
        {
            return unknown;
        }

        // Followed toward its start the outline has the liquid on its right. Toward its end that is the vapour.
        int sign = isStart ? 1 : -1;
        bool fromAxis =
            section.IsRound && share == 1 && Math.Abs((isStart ? outline[^1] : outline[0]).X) < 1e-6 * spacing;
        Station[] inOrder = Statistics.Sample(isStart ? [.. Enumerable.Reverse(used)] : used, 600);
        var own = RestCurve.Fit(
            Array.ConvertAll(inOrder, station => station.At),
            section.IsRound,
            sign * gravity,
            fromAxis
        );
        var exact = RestCurve.Fit(
            Array.ConvertAll(inOrder, station => station.Foot),
            section.IsRound,
            sign * gravity,
            fromAxis
        );

        // A corner has no tangent, and the curve may pass it by. There the interface's own direction is compared.
        Point heading = end - (isStart ? outline[1] : outline[^2]);
        double Beyond(Point point) => (point - end).Dot(heading);
        if (
            section.IsCorner(end)
            && own.Meets(Beyond) is { } passed
            && exact.Meets(Beyond) is { } pinned
            && (passed.At - pinned.At).Length < spacing
        )
        {
            return unknown with { Own = end, Advance = 0, Angle = sign * Turn(passed.Normal, pinned.Normal) };
        }

        double Depth(Point point) => section.Depth(point.InSpace);
        if (own.Meets(Depth) is not { } landing || exact.Meets(Depth) is not { } exactLanding)
        {
            return unknown;
        }

        // The contact angle is that between the two normals, out of the liquid and out of the solid.
        double AngleAt((Point At, Point Normal) contact) =>
            Math.Abs(
                Turn(contact.Normal, SolidDistance.Normal(section.Depth, contact.At.InSpace, 1e-4 * spacing).InPlane)
            );
        double angle = sign * (AngleAt(landing) - AngleAt(exactLanding));
        if (section.Boundary?.Nearest(end) is not var (chain, s))
        {
            return unknown with { Angle = angle };
        }

        // Round the liquid, the wetted solid runs up to the outline's start, and on from its end.
        double shift = chain.Nearest(landing.At) - chain.Nearest(exactLanding.At);
        shift = chain.IsClosed ? Math.IEEERemainder(shift, chain.Length) : shift;
        BoundaryIntegrals wetted = isStart ? chain.Integrals(s, s + shift) : chain.Integrals(s + shift, s);
        return unknown with
        {
            Own = chain.At(s + shift),
            Young = chain.Angle(s),
            Angle = angle,
            Advance = isStart ? shift : -shift,
            Wetted = wetted with { Area = 0 },
        };
    }

    // The angle in degrees from one direction to another, anticlockwise.
    private static double Turn(Point from, Point to) =>
        double.RadiansToDegrees(Math.Atan2(from.Cross(to), from.Dot(to)));
}
