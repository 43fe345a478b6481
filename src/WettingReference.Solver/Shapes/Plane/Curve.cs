using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference;

/// <summary>
/// One connected piece of a plane interface: a chain of circular arcs through the points where it crosses the grid
/// lines. It runs with the liquid on its left, so a drop on the wall goes from its right contact point to its left.
/// </summary>
/// <remarks>
/// Redistancing measures distances to these chains, and contact angles are read from their ends.
///
/// The crossings are good to O(h⁴), and so is the chain. Curvature and end tangents come from the chain itself, and
/// not from differences of the field, which would reach under the wall and across the ridge between two drops.
/// </remarks>
public sealed class Curve
{
    // Crossings crowd together where the interface passes a node. Closer than this many cells, they count as one.
    private const double SamePoint = 1e-7;

    // The windows for curvature reach about three cells, and a cell holds at most two vertices.
    private const int MirroredVertices = 6;

    private readonly double spacing;
    private readonly double[]? loadTurns;

    private Curve(
        Crossing[] crossings,
        Point[] vertices,
        double spacing,
        Boundary startsAt,
        Boundary endsAt,
        (Load Load, Curve Unloaded)? balance = null
    )
    {
        Crossings = crossings;
        Vertices = vertices;
        StartsAt = startsAt;
        EndsAt = endsAt;
        this.spacing = spacing;
        Load = balance?.Load;
        loadTurns = Load?.Turns(vertices, balance!.Value.Unloaded.Arcs);

        var turning = new Turning(vertices, IsClosed, spacing, loadTurns);
        bool reachesTheAxis = StartsAt == Boundary.Axis || EndsAt == Boundary.Axis;
        Pressures = reachesTheAxis ? PressuresAcrossTheAxis() : turning.Curvatures();

        // κ = p − q.
        Curvatures = Pressures;
        if (balance is var (load, unloaded))
        {
            Curvatures = new double[vertices.Length];
            for (int k = 0; k < vertices.Length; k++)
            {
                Curvatures[k] = Pressures[k] - load.At(vertices[k], unloaded.TangentAt(k), unloaded.Curvatures[k]);
            }
        }

        Arcs = new Arc[vertices.Length - 1];
        for (int k = 0; k < Arcs.Length; k++)
        {
            double curvature = (Curvatures[k] + Curvatures[k + 1]) / 2;
            if (Load is not null)
            {
                // The arc that bulges as the curve does has the weights 1/10, 8/10, 1/10 of κ at its ends and middle.
                Arc rough = balance!.Value.Unloaded.Arcs[k];
                double atEnds =
                    Load.At(vertices[k], rough.StartTangent, rough.Curvature)
                    + Load.At(vertices[k + 1], rough.EndTangent, rough.Curvature);
                curvature += 0.8 * ((atEnds / 2) - Load.At(rough.Middle, rough.Direction, rough.Curvature));
            }

            Arcs[k] = new Arc(vertices[k], vertices[k + 1], curvature);
        }

        StartTangent = StartsAt == Boundary.Axis ? new Point(1, 0) : turning.EndTangent(Arcs, atStart: true);
        EndTangent = EndsAt == Boundary.Axis ? new Point(-1, 0) : turning.EndTangent(Arcs, atStart: false);
    }

    /// <summary>The crossings, in order. A closed curve repeats its first point at the end.</summary>
    public IReadOnlyList<Point> Points => Vertices;

    /// <summary>True for a floating drop or a bubble.</summary>
    public bool IsClosed => StartsAt == Boundary.None;

    internal Point[] Vertices { get; }

    internal Crossing[] Crossings { get; }

    /// <summary>The curvature in the plane at each vertex, positive where the liquid is convex.</summary>
    internal double[] Curvatures { get; }

    /// <summary>κ + q at each vertex, where q is the load.</summary>
    internal double[] Pressures { get; }

    /// <summary>The load with which it was measured, if any.</summary>
    internal Load? Load { get; }

    /// <summary>Arc k joins vertex k to vertex k + 1.</summary>
    internal Arc[] Arcs { get; }

    internal Boundary StartsAt { get; }

    internal Boundary EndsAt { get; }

    internal Point StartTangent { get; }

    internal Point EndTangent { get; }

    internal double Length => Arcs.Sum(arc => arc.Length);

    /// <summary>The vertices and the middles of the arcs, in order.</summary>
    internal IEnumerable<Point> FinePoints
    {
        get
        {
            for (int k = 0; k < Arcs.Length; k++)
            {
                yield return Vertices[k];
                yield return Arcs[k].Middle;
            }

            yield return Vertices[^1];
        }
    }

    /// <summary>The extent along x and along y.</summary>
    internal Interval[] Extent
    {
        get
        {
            var alongX = new Interval(-Reach(new Point(-1, 0)), Reach(new Point(1, 0)));
            var alongY = new Interval(-Reach(new Point(0, -1)), Reach(new Point(0, 1)));
            return [alongX, alongY];
        }
    }

    /// <summary>The ends that lie on the wall, the start first.</summary>
    internal IEnumerable<Contact> Contacts
    {
        get
        {
            // The curve leaves the wall along (−cos θ, sin θ), and comes back to it along (−cos θ, −sin θ).
            if (StartsAt == Boundary.Wall)
            {
                yield return new Contact(Vertices[0].X, Contact.AngleOf(StartTangent.X, StartTangent.Y))
                {
                    Outward = 1,
                };
            }

            if (EndsAt == Boundary.Wall)
            {
                yield return new Contact(Vertices[^1].X, Contact.AngleOf(EndTangent.X, -EndTangent.Y)) { Outward = -1 };
            }
        }
    }

    /// <summary>The curve through some crossings, or null if they are all one point.</summary>
    internal static Curve? Through(List<Crossing> crossings, Grid grid, Boundary startsAt, Boundary endsAt)
    {
        var kept = new Crossing[crossings.Count];
        var vertices = new Point[crossings.Count];
        int count = 0;
        for (int k = 0; k < crossings.Count; k++)
        {
            var (first, second, fraction) = crossings[k];
            var (j, i) = Math.DivRem(first, grid.Columns);
            var point = grid.Spacing * (second == first + 1 ? new Point(i + fraction, j) : new Point(i, j + fraction));
            bool repeats = count > 0 && (point - vertices[count - 1]).Length < SamePoint * grid.Spacing;

            // The last crossing always stays, since it lies on the boundary or closes the loop.
            if (!repeats || k == crossings.Count - 1)
            {
                count -= repeats ? 1 : 0;
                kept[count] = crossings[k];
                vertices[count] = point;
                count++;
            }
        }

        // The least loop is a triangle, with its first point given twice.
        int fewest = startsAt == Boundary.None ? 4 : 2;
        if (count < fewest)
        {
            return null;
        }

        return new Curve(kept[..count], vertices[..count], grid.Spacing, startsAt, endsAt);
    }

    /// <summary>The part between two places of <see cref="At"/>, or null if that is one point.</summary>
    /// <remarks>A new end is on no grid line. A field is sampled for it at the crossing beside it.</remarks>
    internal Curve? Part(double from, double to, Boundary startsAt, Boundary endsAt)
    {
        Crossing CrossingAt(double place) => Crossings[IsClosed ? (int)place % Arcs.Length : (int)place];
        List<Point> points = [At(from)];
        List<Crossing> crossings = [CrossingAt(Math.Ceiling(from))];
        Point end = At(to);
        for (double k = Math.Ceiling(from); k < to; k++)
        {
            if (Math.Min((At(k) - points[0]).Length, (At(k) - end).Length) > SamePoint * spacing)
            {
                points.Add(At(k));
                crossings.Add(CrossingAt(k));
            }
        }

        if ((end - points[^1]).Length <= SamePoint * spacing)
        {
            return null;
        }

        return new Curve([.. crossings, CrossingAt(Math.Floor(to))], [.. points, end], spacing, startsAt, endsAt);
    }

    /// <summary>The point at a place: the index of an arc, plus the fraction along it. On a loop it may count further turns.</summary>
    internal Point At(double place)
    {
        place = IsClosed ? place % Arcs.Length : place;
        int k = (int)place;
        if (k == place)
        {
            return Vertices[k];
        }

        // In the frame of the arc's middle, with t from −1 to 1. The second term is for the change of κ along the arc.
        Arc arc = Arcs[k];
        double t = (2 * (place - k)) - 1;
        double along = t * arc.Chord / 2;
        double across = arc.Curvature * along * along / (1 + Math.Sqrt(1 - (t * t * arc.Sine * arc.Sine)));
        across += TwistOf(k) * t * ((t * t) - 1);
        return arc.Middle + (along * arc.Direction) + (across * arc.Direction.Left);
    }

    /// <summary>Where κ changes by Δκ over an arc of length L, the curve lies Δκ L² / 48 times t (t² − 1) to its left.</summary>
    internal double TwistOf(int arc) =>
        (Curvatures[arc + 1] - Curvatures[arc]) * Arcs[arc].Chord * Arcs[arc].Chord / 48;

    /// <summary>The same crossings, with curvature and end tangents measured from the pressure.</summary>
    internal Curve Under(Load load) => new(Crossings, Vertices, spacing, StartsAt, EndsAt, (load, this));

    /// <summary>Its turns, under windows this many cells wide.</summary>
    internal Turning TurningOver(double cells) => new(Vertices, IsClosed, cells * spacing, loadTurns);

    /// <summary>The unit tangent at a vertex: the mean of those of the two arcs that meet there.</summary>
    internal Point TangentAt(int vertex)
    {
        if (!IsClosed && (vertex == 0 || vertex == Arcs.Length))
        {
            return vertex == 0 ? StartTangent : EndTangent;
        }

        Point before = Arcs[vertex == 0 ? ^1 : vertex - 1].EndTangent;
        Point sum = before + Arcs[vertex == Arcs.Length ? 0 : vertex].StartTangent;

        // At a cusp the two tangents cancel, and their mean has no direction.
        return sum.Length > 1e-9 ? sum.Unit() : before.Left;
    }

    /// <summary>The length of curve that a vertex stands for: its weight in the trapezoidal rule.</summary>
    internal double ShareAt(int vertex) =>
        ((vertex > 0 ? Arcs[vertex - 1].Chord : 0) + (vertex < Arcs.Length ? Arcs[vertex].Chord : 0)) / 2;

    /// <summary>How far the curve reaches along a unit vector.</summary>
    internal double Reach(Point direction)
    {
        double reach = Vertices[^1].Dot(direction);
        for (int k = 0; k < Arcs.Length; k++)
        {
            reach = Math.Max(reach, Math.Max(Vertices[k].Dot(direction), Arcs[k].Reach(direction)));
        }

        return reach;
    }

    // The section of a body of revolution goes on across the axis as its own mirror image.
    private double[] PressuresAcrossTheAxis()
    {
        int count = Math.Min(MirroredVertices, Vertices.Length - 1);
        int before = StartsAt == Boundary.Axis ? count : 0;
        int after = EndsAt == Boundary.Axis ? count : 0;
        int last = Vertices.Length - 1;
        var points = new Point[before + Vertices.Length + after];
        var loads = new double[points.Length];
        for (int k = -before; k <= last + after; k++)
        {
            // A vertex on the axis has half of its hat on the other side.
            int own = last - Math.Abs(last - Math.Abs(k));
            bool isOnAxis = (k == 0 && before > 0) || (k == last && after > 0);
            points[before + k] = own == k ? Vertices[own] : Vertices[own] with { X = -Vertices[own].X };
            loads[before + k] = (isOnAxis ? 2 : 1) * (loadTurns?[own] ?? 0);
        }

        return new Turning(points, closed: false, spacing, loads).Curvatures()[before..(before + Vertices.Length)];
    }
}
