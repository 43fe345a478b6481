using WettingReference.Method.Distance;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>Step 2 of the corrected scheme in the plane: the distance to the cut curves and their continuations.</summary>
/// <remarks>
/// A node measures to the arc beside its nearest vertex. Past a contact point, in the wedge, it measures to the
/// continuation, and the band ends a few cells on. A foot's site is the vertex at which its arc begins, with the fraction
/// of the arc as the offset; or in the wedge the contact point, listed after the vertices, with the way past it.
/// </remarks>
internal sealed class CutCurveRedistancer : BandRedistancer
{
    // A depth or a distance under this many cells is within the error of placing a contact point.
    private const double NegligibleInCells = 1e-3;

    // Vertices may lie so close together that any of them passes for the nearest. The right one is within so many steps.
    private const int MostStepsAlong = 3;

    private readonly CutCurves shape;
    private readonly CurveSolids solid;
    private readonly double smooth;

    // For each vertex, its curve and its index there, and the unit tangent.
    private readonly (Curve Curve, int Index, Point Tangent)[] vertices;

    // By the vertex at each open end: the index of its contact point on a solid or −1, and what lies past it.
    private readonly Dictionary<int, (int Contact, Continuation Continuation)> ends = [];

    // For each contact point, whether its continuation is in the fluid, or close under it.
    private readonly bool[] emerges;

    public CutCurveRedistancer(CutCurves shape, Band traced)
        : base(shape.Solid, shape, traced)
    {
        this.shape = shape;
        solid = shape.Solid;
        smooth = CurveSolids.SmoothCells * Spacing;
        vertices = new (Curve, int, Point)[shape.Crossings.Length];
        int first = 0;
        foreach (Curve curve in shape.Curves)
        {
            for (int k = 0; k < curve.Vertices.Length; k++)
            {
                vertices[first + k] = (curve, k, curve.TangentAt(k));
            }

            if (curve.StartsAt is not (Boundary.None or Boundary.Solid))
            {
                ends[first] = (-1, Continuation.AlongTheTangent(curve, atStart: true));
            }

            if (curve.EndsAt is not (Boundary.None or Boundary.Solid))
            {
                ends[first + curve.Arcs.Length] = (-1, Continuation.AlongTheTangent(curve, atStart: false));
            }

            first += curve.Vertices.Length;
        }

        emerges = new bool[shape.Ends.Count];
        foreach (var (index, contact) in shape.Ends.Index())
        {
            ends[contact.Vertex] = (index, Continuation.AlongTheCircle(contact.Curve, contact.AtStart, smooth));
            emerges[index] = Emerges(contact);
        }
    }

    /// <summary>The band of these curves, where the traced field has other liquid too. That is turned to vapour.</summary>
    /// <remarks>A node that is nearer to the solid than to the curves is liquid only if the solid is wet there.</remarks>
    public Band AsTheOnlyLiquid()
    {
        Grid grid = solid.Grid;
        Field phases = Measure(Band.WidthInCells).ToField();
        var distance = new Field(grid);
        new PlaneRedistancer(grid, solid.Workers.Count).MeasureTo(shape, phases, distance);
        for (int node = 0; node < grid.Nodes; node++)
        {
            Point place = grid.PlaceOf(node).InPlane;
            if (double.IsPositiveInfinity(phases.Values[node]) && distance.Values[node] > -solid.Boundary.Depth(place))
            {
                phases.Values[node] = Band.Outside(WetSign(place));
            }
        }

        return Band.Of(phases);
    }

    protected override Func<int, NodeMeasure> Prepare()
    {
        NodeMeasure measure = Measure;
        return _ => measure;
    }

    protected override (double[] Values, Point3[] Gradients) AtTheSites(double[] u, double[] turns)
    {
        var gradients = new Point3[u.Length + shape.Ends.Count];
        for (int vertex = 0; vertex + 1 < u.Length; vertex++)
        {
            gradients[vertex] = new Point3(u[vertex + 1] - u[vertex], 0, 0);
        }

        // Past a contact point, u goes on as a line.
        foreach (var (sample, turn) in shape.ContactSamples.Zip(turns))
        {
            if (ends[sample.Vertex].Contact is int contact and >= 0)
            {
                gradients[u.Length + contact] = new Point3(turn, 0, 0);
            }
        }

        return ([.. u, .. shape.Ends.Select(contact => u[contact.Vertex])], gradients);
    }

    // A node that was in a wedge may have the sign of a continuation, and is liquid if its nearest point of the solid is wet.
    protected override double PhaseOnLeaving(Node node, double old)
    {
        Point place = (Spacing * node.InCells).InPlane;
        bool isBesideTheSolid = Math.Abs(old) < smooth && solid.Boundary.Depth(place) > -smooth;
        return isBesideTheSolid ? WetSign(place) : OldSign(node, old);
    }

    protected override void MeasureOutsideTheBand(Field field)
    {
        Grid grid = field.Grid;
        var plane = new PlaneRedistancer(grid, solid.Workers.Count, recordsFeet: true);
        var distance = new Field(grid);
        plane.MeasureTo(shape, field, distance);

        // For each entry of a FootTable, the vertex of the end whose wedge follows it, or −1 if an arc does.
        var wedges = new List<int>();
        int first = 0;
        foreach (Curve curve in shape.Curves)
        {
            int last = first + curve.Arcs.Length;
            wedges.AddRange([first, .. Enumerable.Repeat(-1, curve.Arcs.Length), last, last]);
            first = last + 1;
        }

        for (int node = 0; node < grid.Nodes; node++)
        {
            ref double value = ref field.Values[node];
            int end = wedges[(int)plane.Feet!.Values[node]];
            if (ends.TryGetValue(end, out var wedge) && wedge.Contact >= 0)
            {
                value = WithoutAFalseSign(grid.PlaceOf(node).InPlane, wedge.Contact, value);
            }
            else if (double.IsInfinity(value))
            {
                double sign = solid.IsFluid(grid.NodeAt(node)) ? value : WetSign(grid.PlaceOf(node).InPlane);
                value = Math.CopySign(distance.Values[node], sign);
            }
        }
    }

    private double Measure(Node node, int vertex, double old, out NodeFoot foot)
    {
        // The normal at a vertex divides the arc behind it from the arc ahead.
        Point place = (Spacing * node.InCells).InPlane;
        int way = IsAhead(place, vertex) ? 1 : -1;
        int next = Beside(vertex, way);
        for (int steps = 0; steps < MostStepsAlong && next >= 0 && IsAhead(place, next) == (way > 0); steps++)
        {
            (vertex, next) = (next, Beside(next, way));
        }

        if (next < 0)
        {
            return PastAnEnd(place, vertex, old, out foot);
        }

        // In the frame of the arc's middle the node is at (a, b). Seen from the circle's centre it lies at t, which runs
        // from −1 to 1 along the arc. Past that, the vertex is a corner, and is itself the nearest point.
        int start = way > 0 ? next - 1 : next;
        var (curve, k, _) = vertices[start];
        ref readonly Arc arc = ref curve.Arcs[k];
        double a = (place - arc.Middle).Dot(arc.Direction);
        double b = arc.Direction.Cross(place - arc.Middle);
        double halfWidth = (1 - (arc.Curvature * b)) * arc.Chord / 2;
        bool isWithin = Math.Abs(a * arc.Cosine) < halfWidth;
        double t = isWithin ? a * arc.Cosine / halfWidth : -way;
        double distance = Arc.DistanceToCircle(a, b - (curve.TwistOf(k) * t * ((t * t) - 1)), arc.Curvature);
        Point corner = shape.Places[vertex].InPlane;
        distance = isWithin ? distance : Math.CopySign((place - corner).Length, distance);
        foot = new NodeFoot(start, new Point3(0.5 + (0.5 * t), 0, 0));
        if ((distance > 0) == (old > 0) && Math.Abs(old) > Spacing / 2)
        {
            return distance;
        }

        Point nearest = isWithin ? curve.At(k + foot.Offset.X) : corner;
        return Signed(place.InSpace, nearest.InSpace, distance, Math.Abs(distance) > Spacing ? OldSign(node, old) : old);
    }

    private bool IsAhead(Point place, int vertex)
    {
        var (curve, k, tangent) = vertices[vertex];
        return (place - curve.Vertices[k]).Dot(tangent) >= 0;
    }

    // The next vertex in the direction ±1, or −1 at an open end. A loop's first vertex is also its last.
    private int Beside(int vertex, int way)
    {
        var (curve, k, _) = vertices[vertex];
        if (k != (way > 0 ? curve.Arcs.Length : 0))
        {
            return vertex + way;
        }

        return curve.IsClosed ? vertex + way - (way * curve.Arcs.Length) : -1;
    }

    private double PastAnEnd(Point place, int vertex, double old, out NodeFoot foot)
    {
        var (contact, continuation) = ends[vertex];
        if (contact < 0)
        {
            foot = new NodeFoot(vertex, default);
            return Math.CopySign(continuation.SignedDistanceTo(place), old > 0 ? 1 : -1);
        }

        foot = new NodeFoot(vertices.Length + contact, new Point3(continuation.Past(place), 0, 0), contact);
        bool isValid = (place - shape.Ends[contact].End).Length <= smooth && !IsBetweenContinuations(place, contact);
        return isValid ? ToTheContinuation(place, shape.Ends[contact]) : double.NaN;
    }

    // The continuation of a curve's start runs against the curve, and has the liquid on its right.
    private double ToTheContinuation(Point place, ContactPoint contact) =>
        -contact.Sense * ends[contact.Vertex].Continuation.SignedDistanceTo(place);

    // A droplet too small for the grid is no part of the interface, and its one node takes the sign of those round it.
    private double OldSign(Node node, double old)
    {
        double At(int i, int j) => Traced.BoundedAt(Traced.Grid.IndexOf(Traced.Grid.Within(new Node(i, j, 0))));
        var (i, j, _) = node;
        return Math.Abs(old) > Spacing / 2 ? old : At(i - 1, j) + At(i + 1, j) + At(i, j - 1) + At(i, j + 1);
    }

    // Two continuations that run over the top of a narrow pillar would join, and pass for a true interface. So the
    // band has a gap half way between them, which holds a node of every row.
    private bool IsBetweenContinuations(Point place, int index)
    {
        List<ContactPoint> all = shape.Ends;
        double gap = (place - all[index].End).Length + (1.5 * Spacing);
        for (int other = 0; other < all.Count; other++)
        {
            if (other != index && (emerges[index] || emerges[other]) && (place - all[other].End).Length < gap)
            {
                return true;
            }
        }

        return false;
    }

    // It may leave along its tangent, as beyond a corner, or curl back through the solid before it is half way to the
    // next contact point.
    private bool Emerges(ContactPoint contact)
    {
        double Signed(double move) => ToTheContinuation(contact.PointAfter(move), contact);
        var others = shape.Ends.Where(other => other != contact).Select(other => (other.End - contact.End).Length / 2);
        double reach = others.Append(smooth).Min();
        bool curlsBack = Signed(-reach) < 0 || Signed(reach) > 0;
        return curlsBack || solid.Boundary.Depth(contact.End + (smooth / 2 * contact.Heading)) < Spacing / 4;
    }

    // In the whole field a node of a wedge keeps its value only where the continuation is buried in the solid. Any other
    // has the distance to the contact point itself.
    private double WithoutAFalseSign(Point place, int index, double value)
    {
        // A node whose nearest point of the solid is the contact point cannot ask whether that is wet.
        ContactPoint contact = shape.Ends[index];
        var (chain, s) = solid.Boundary.Nearest(place);
        bool facesTheContact = chain == contact.Chain && Math.Abs(s - contact.S) < Spacing / 2;
        double sign = facesTheContact ? ToTheContinuation(place, contact) : WetSign(place);
        double plain = Math.CopySign((place - contact.End).Length, sign);
        if (double.IsInfinity(value))
        {
            return plain;
        }

        // One that leaves the solid anywhere is kept only as far as the cell of the contact point needs it.
        double negligible = NegligibleInCells * Spacing;
        double past = ends[contact.Vertex].Continuation.Past(place);
        bool isNeeded = Math.Abs(plain) < 2 * Spacing || !emerges[index];
        bool isBuried = solid.Boundary.Depth(contact.End + (past * contact.Heading)) >= -negligible;
        bool isFalse = solid.Boundary.Depth(place) < 0 && plain * value < 0 && Math.Abs(value) > negligible;
        return isNeeded && isBuried && !isFalse ? value : plain;
    }

    private int WetSign(Point place)
    {
        var (chain, foot) = solid.Boundary.Foot(place);
        return shape.IsWet(chain, solid.Boundary.Chains[chain].LengthTo(foot)) ? 1 : -1;
    }
}
