using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Exact;

/// <summary>The liquid of a known answer: its outline in a plane section, and where that section lies in space.</summary>
/// <remarks>Points in space are (x, y, height), with y = 0 in a plane case.</remarks>
/// <param name="Curves">The interface, with the liquid on the right.</param>
/// <param name="Wetted">The wetted surface of the solid, with the liquid on the left.</param>
/// <param name="Contacts">Where the two meet, in the section.</param>
/// <param name="Frame">Where the section lies. If it is round, the section is the half with x ≥ 0.</param>
internal record ExactShape(
    IReadOnlyList<HalfOutline> Curves,
    IReadOnlyList<Chain> Wetted,
    IReadOnlyList<Contact> Contacts,
    SectionFrame Frame
)
{
    /// <summary>The solid in the section. It is null where the curves alone tell liquid from vapour.</summary>
    public SolidBoundary? Solid { get; init; }

    /// <summary>Planes that cut a body of revolution in 3D, and break its symmetry. They are placed from the frame's origin.</summary>
    public IReadOnlyList<HalfSpace> Cuts { get; init; } = [];

    /// <summary>A symmetric drop on the flat wall, or above it, with its axis at (x, y).</summary>
    public static ExactShape OnTheWall(HalfOutline profile, Point center)
    {
        // A drop on the wall ends at height 0 but for rounding. One that ends higher is afloat, and wets nothing.
        var frame = SectionFrame.Upright(center, isRound: true);
        OutlineSample end = profile.End;
        if (end.Position.Y >= 1e-9 * profile.Apex.Position.Y)
        {
            return new ExactShape([profile], [], [], frame);
        }

        var wetted = new Chain([Face.Segment(default, end.Position with { Y = 0 })], isClosed: false);
        return new ExactShape(
            [profile],
            [wetted],
            [new Contact(end.Position.X, double.RadiansToDegrees(end.Slope))],
            frame
        );
    }

    /// <summary>The greatest value of point · direction on the interface.</summary>
    public virtual double Reach(Point3 direction) =>
        Frame.Origin.Dot(direction) + Curves.Max(curve => curve.Reach(InSection(direction)));

    /// <summary>The extent of the contact points along a direction.</summary>
    public Interval ContactExtent(Point3 direction)
    {
        Point[] ends = [.. Contacts.Select(contact => new Point(contact.X, contact.Y))];
        double Furthest(Point3 toward) => Frame.Origin.Dot(toward) + ends.Max(InSection(toward).Dot);
        return new Interval(0 - Furthest(-1 * direction), Furthest(direction));
    }

    /// <summary>The distance to the interface, positive in the liquid; if continued, to its last arcs in the solid too.</summary>
    public double SignedDistance(Point3 point, bool continued = false)
    {
        Point at = Frame.ToSection(point);
        HalfOutline nearest = Curves[0];
        double distance = nearest.SignedDistance(at, continued && Solid is null);
        if (Solid is null || double.IsNaN(distance))
        {
            return distance;
        }

        foreach (HalfOutline curve in Curves.Skip(1))
        {
            double own = curve.SignedDistance(at);
            if (Math.Abs(own) < Math.Abs(distance))
            {
                nearest = curve;
                distance = own;
            }
        }

        // The side of a curve tells the phase only if no solid lies between. Where the solid is the nearer, a point is
        // in the liquid if the surface beside it is wet: if that lies on the wetted part, but for rounding.
        double depth = Solid.Depth(at);
        if (-depth < Math.Abs(distance))
        {
            var (chain, s) = Solid.Nearest(at);
            bool isWet = Chain.Nearest(Wetted, chain.At(s)).Foot.Distance < 1e-3 * Solid.Union.Tolerance;
            distance = Math.CopySign(distance, isWet ? 1 : -1);
        }

        if (!continued)
        {
            return distance;
        }

        // A continuation may come out of the solid again, and must not make liquid there.
        double smooth = nearest.SignedDistance(at, continued: true);
        return depth >= 0 || smooth * distance > 0 ? smooth : distance;
    }

    /// <summary>The pieces of the interface in the section, each as a function from 0 to 1 with the liquid on its left.</summary>
    /// <param name="bothHalves">Whether a round section is completed by its mirror image.</param>
    public IEnumerable<Func<double, Point>> Paths(bool bothHalves)
    {
        foreach (HalfOutline curve in Curves)
        {
            Point Own(double t) => curve.At(1 - t);
            Point Image(double t) => new(-curve.At(t).X, curve.At(t).Y);
            if (!bothHalves || !Frame.IsRound)
            {
                yield return Own;
            }
            else if (Math.Abs(curve.Apex.Position.X) < 1e-9 * curve.Apex.Speed)
            {
                yield return t => t <= 0.5 ? Own(2 * t) : Image((2 * t) - 1);
            }
            else if (Math.Abs(curve.End.Position.X) < 1e-9 * curve.Apex.Speed)
            {
                yield return t => t <= 0.5 ? Image(2 * t) : Own((2 * t) - 1);
            }
            else
            {
                yield return Own;
                yield return Image;
            }
        }
    }

    /// <summary>A point of the section as (x, height).</summary>
    public Point FromTheSide(Point point)
    {
        Point3 inSpace = Frame.ToSpace(point);
        return new Point(inSpace.X, inSpace.Z);
    }

    /// <summary>Whether a point is on the fluid's side of all the cuts.</summary>
    public bool IsUncut(Point3 point) =>
        Cuts.All(cut => cut.Depth(point - Frame.Origin) <= 1e-12 * Curves[0].Apex.Speed);

    /// <summary>The interface in 3D, revolved or drawn out over a breadth. Its vertices are exact; cuts leave ragged edges.</summary>
    public Mesh Surface(double breadth)
    {
        const int Along = 48;
        const int Across = 96;
        var vertices = new List<Point3>();
        var triangles = new List<int>();
        var indices = new Dictionary<Point3, int>();
        Point3 Vertex(Point point, int j) =>
            Frame.IsRound
                ? Frame.ToSpace(point, 2 * Math.PI * (j % Across) / Across)
                : Frame.ToSpace(point) + new Point3(0, breadth * j / Across, 0);
        void Add(params Point3[] corners)
        {
            if (corners.Distinct().Count() < 3 || !corners.All(IsUncut))
            {
                return;
            }

            foreach (Point3 corner in corners)
            {
                if (indices.TryAdd(corner, vertices.Count))
                {
                    vertices.Add(corner);
                }

                triangles.Add(indices[corner]);
            }
        }

        foreach (Point[] line in Curves.Select(curve => curve.Points(Along)))
        {
            for (int k = 0; k < Along; k++)
            {
                for (int j = 0; j < Across; j++)
                {
                    Add(Vertex(line[k], j), Vertex(line[k + 1], j), Vertex(line[k + 1], j + 1));
                    Add(Vertex(line[k], j), Vertex(line[k + 1], j + 1), Vertex(line[k], j + 1));
                }
            }
        }

        return new Mesh(vertices, triangles);
    }

    /// <summary>The contact lines of an uncut body of revolution in 3D, seen from above.</summary>
    public List<ContactLine> ContactLines()
    {
        const int Sides = 256;
        var lines = new List<ContactLine>();
        foreach (Contact contact in Frame.IsRound && Cuts.Count == 0 ? Contacts : [])
        {
            Point3 At(int k) => Frame.ToSpace(new Point(contact.X, contact.Y), 2 * Math.PI * (k % Sides) / Sides);
            lines.Add(ContactLine.Through([.. Enumerable.Range(0, Sides + 1).Select(At)], _ => contact.Angle));
        }

        return lines;
    }

    // A ring reaches furthest along a direction where its radius points that way.
    private Point InSection(Point3 direction)
    {
        double up = direction.Dot(Frame.Up);
        return new Point(Frame.IsRound ? (direction - (up * Frame.Up)).Length : direction.Dot(Frame.Across), up);
    }
}
