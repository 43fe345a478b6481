namespace WettingReference;

/// <summary>How one end of a specimen differs from the reference's.</summary>
/// <param name="Exact">The reference's end.</param>
/// <param name="Own">The specimen's.</param>
internal sealed record ContactError(Point Exact, Point Own)
{
    /// <summary>Whether it is a contact point, and does not lie on the axis or on a side of the box.</summary>
    public bool IsOnSolid { get; init; }

    /// <summary>The error of its angle, in degrees.</summary>
    public double Angle { get; init; } = double.NaN;

    /// <summary>How far it has spread along the solid.</summary>
    public double Advance { get; init; } = double.NaN;

    /// <summary>What the solid that it has wetted besides adds to the volume and the energy.</summary>
    public BoundaryIntegrals Wetted { get; init; }
}

/// <summary>Carries a specimen on to the solid along a circle, and finds the angle there against the solid's own tangent.</summary>
/// <remarks>
/// The facets at the contact line are a code's worst, and a field has none there. So the circle is fitted to as much of
/// the interface as is round in the reference, less the layer on the solid. Without gravity that is all of a plane drop.
/// </remarks>
/// <param name="section">The reference's section.</param>
/// <param name="outline">One of its curves, with the liquid on the left.</param>
/// <param name="stations">The specimen's points, in order along that.</param>
/// <param name="spacing">The size of the specimen's cells or elements.</param>
internal sealed class ContactFit(ReferenceSection section, Point[] outline, List<Station> stations, double spacing)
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
        double share = RoundShare(isStart);
        List<Station> used = stations.FindAll(station => share == 1 || (isStart ? station.Place : 1 - station.Place) < share);
        double layer = Math.Min(3 * spacing, used.Select(station => station.Clearance).DefaultIfEmpty().Max() / 4);
        used.RemoveAll(station => station.Clearance < layer);
        if (used.Count < 4)
        {
            return unknown;
        }

        Circle own = Toward(isStart, share, used.Select(station => station.At));
        Circle exact = Toward(isStart, share, used.Select(station => station.Foot));

        // A corner has no tangent, and a circle may pass it by. There the interface's own direction is compared.
        if (section.IsCorner(end) && Math.Abs(own.Distance(end) - exact.Distance(end)) < spacing)
        {
            double turn = Math.Atan2(own.Normal(end).Cross(exact.Normal(end)), own.Normal(end).Dot(exact.Normal(end)));
            return unknown with { Own = end, Advance = 0, Angle = (isStart ? 1 : -1) * double.RadiansToDegrees(turn) };
        }

        if (own.Landing(section.Depth) is not { } landing || exact.Landing(section.Depth) is not { } exactLanding)
        {
            return unknown;
        }

        // Followed toward its start the outline has the liquid on its right, as a circle has. Toward its end that is the vapour.
        double angle = (isStart ? 1 : -1) * (own.AngleOn(section.Depth) - exact.AngleOn(section.Depth))!.Value;
        if (section.Boundary?.Nearest(end) is not var (chain, s))
        {
            return unknown with { Angle = angle };
        }

        // Round the liquid, the wetted solid runs up to the outline's start, and on from its end.
        double shift = chain.Nearest(landing) - chain.Nearest(exactLanding);
        shift = chain.IsClosed ? Math.IEEERemainder(shift, chain.Length) : shift;
        BoundaryIntegrals wetted = isStart ? chain.Integrals(s, s + shift) : chain.Integrals(s + shift, s);
        return unknown with
        {
            Own = chain.At(s + shift),
            Angle = angle,
            Advance = isStart ? shift : -shift,
            Wetted = wetted with { Area = 0 },
        };
    }

    // The largest of 1, 1/2, 1/4, … of the outline from one end that is a circle to a two-thousandth of its size.
    private double RoundShare(bool isStart)
    {
        for (double share = 1; ; share /= 2)
        {
            int count = Math.Max(4, (int)(share * outline.Length));
            Point[] part = Statistics.Sample(isStart ? outline[..count] : outline[^count..], 41);
            Circle circle = Circle.Fit(part);

            // The part must still hold some ten cells.
            if (part.Max(point => Math.Abs(circle.Distance(point))) < 1e-3 * circle.Reach || circle.Reach < 10 * spacing || count == 4)
            {
                return share;
            }
        }
    }

    // The circle through some points in the outline's order, heading for one end. A profile that reaches its axis is
    // completed by its mirror image, so that the circle is the section of a sphere.
    private Circle Toward(bool isStart, double share, IEnumerable<Point> inOrder)
    {
        Point[] points = Statistics.Sample([.. isStart ? inOrder.Reverse() : inOrder], 1000);
        Point other = isStart ? outline[^1] : outline[0];
        bool reachesAxis = section.IsRound && share == 1 && Math.Abs(other.X) < 1e-6 * spacing;
        IEnumerable<Point> image = reachesAxis ? Enumerable.Reverse(points).Select(point => point with { X = -point.X }) : [];
        return Circle.Fit([.. image, .. points]);
    }
}
