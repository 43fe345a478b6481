using WettingReference.Method.Distance;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>Step 2 of the corrected scheme in the plane: the distance to the cut curves and their continuations.</summary>
/// <remarks>
/// Distances are measured as in the paper's scheme. What differs is the sign, since the old field says nothing that can
/// be trusted inside the solid. Near a curve, a node takes the side of it on which it lies, so that the field is smooth
/// where crossings are placed. Any other node is nearer to the solid than to the interface, and is liquid if its nearest
/// point of the solid is wet. So a continuation cannot come out behind the solid as new liquid.
/// </remarks>
internal sealed class CutCurveRedistancer(CurveSolids solid, int threads)
{
    // A depth or a distance under this many cells is within the error of placing a contact point.
    private const double Rounding = 1e-3;

    private readonly PlaneRedistancer plane = new(solid.Grid, threads, recordsFeet: true);
    private readonly double smooth = CurveSolids.SmoothCells * solid.Grid.Spacing;
    private CutCurves shape = null!;
    private Continuation[] continuations = [];

    // For each contact point, whether its continuation is in the fluid, or close under it.
    private bool[] emerges = [];

    /// <summary>The place of each node's nearest point, for a <see cref="FootTable"/>.</summary>
    public Field Feet => plane.Feet!;

    /// <summary>The nodes that were measured to a continuation: its contact point, and how far past that they lie.</summary>
    public List<(int Node, ContactPoint Contact, double Past)> Wedges { get; } = [];

    public void MeasureTo(CutCurves curves, Field field, Field result)
    {
        shape = curves;
        Wedges.Clear();
        plane.MeasureTo(shape, field, result, followsCurvatureRate: true);
        if (shape.IsEmpty)
        {
            return;
        }

        // What lies between entry e and entry e + 1 of a FootTable: an arc, or else the wedge of an end.
        var pieces = new List<(Arc? Arc, int Contact)>();
        foreach (Curve curve in shape.Curves)
        {
            int start = shape.Ends.FindIndex(contact => contact.Curve == curve && contact.AtStart);
            int end = shape.Ends.FindIndex(contact => contact.Curve == curve && !contact.AtStart);
            pieces.Add((null, start));
            pieces.AddRange(curve.Arcs.Select(arc => ((Arc?)arc, -1)));
            pieces.Add((null, end));
            pieces.Add((null, end));
        }

        continuations = [.. shape.Ends.Select(end => Continuation.AlongTheCircle(end.Curve, end.AtStart, smooth))];
        emerges = [.. shape.Ends.Zip(continuations, Emerges)];
        Span<double> values = result.Values;
        Span<double> feet = Feet.Values;
        var nearest = solid.Nearest;
        for (int node = 0; node < values.Length; node++)
        {
            int piece = (int)feet[node];
            if (pieces[piece].Contact is int contact and >= 0)
            {
                values[node] = InAWedge(node, contact);
            }
            else if (Math.Abs(values[node]) >= -nearest[node].Depth)
            {
                values[node] = BesideTheSolid(node, values[node], pieces[piece].Arc);
            }
        }
    }

    /// <summary>Gives the plain distance to each node whose continuation is not buried in the solid.</summary>
    public void RemoveExposedContinuations(Field field)
    {
        double h = solid.Grid.Spacing;
        foreach (var (node, contact, past) in Wedges)
        {
            double plain = PlainDistance(node, contact, field.Values[node]);

            // One that leaves the solid anywhere is kept only as far as the cell of the contact point needs it.
            bool isNeeded =
                (solid.Grid.PlaceOf(node) - contact.Place).Length < 2 * h || !emerges[shape.Ends.IndexOf(contact)];
            bool isBuried = solid.Boundary.Depth(contact.End + (past * contact.Heading)) >= -Rounding * h;
            bool hasAFalseSign = solid.Nearest[node].Depth < 0 && plain * field.Values[node] < 0;
            if (!isNeeded || !isBuried || (hasAFalseSign && Math.Abs(field.Values[node]) > Rounding * h))
            {
                field.Values[node] = plain;
            }
        }
    }

    private double BesideTheSolid(int node, double value, Arc? nearest)
    {
        Point place = solid.Grid.PlaceOf(node).InPlane;
        double distance = Math.Abs(value);
        double h = solid.Grid.Spacing;

        // A fluid node may be near a curve that lies on the far side of a thin solid.
        bool isNear = distance < smooth && (solid.Nearest[node].Depth > 0 || IsNearAContact(place));
        if (!isNear && distance > h - solid.Nearest[node].Depth)
        {
            return WetSign(node) * distance;
        }

        // The old field's own zero set is where the curve came from, so right beside it the old sign is the exact one.
        if (nearest is not Arc arc || distance < h / 4)
        {
            return value;
        }

        Point offset = place - arc.Middle;
        return Math.CopySign(
            distance,
            Arc.DistanceToCircle(offset.Dot(arc.Direction), arc.Direction.Cross(offset), arc.Curvature)
        );
    }

    private double InAWedge(int node, int index)
    {
        // The continuation of a curve's start runs against the curve, and has the liquid on its right.
        ContactPoint contact = shape.Ends[index];
        Point place = solid.Grid.PlaceOf(node).InPlane;
        double signed = -contact.Sense * continuations[index].SignedDistanceTo(place);
        if ((place - contact.End).Length <= smooth && !IsBetweenContinuations(place, index))
        {
            Wedges.Add((node, contact, continuations[index].Past(place)));
            return signed;
        }

        // Further out the field jumps to the plain distance, whose sign no step can tip.
        double plain = PlainDistance(node, contact, signed);
        return Math.CopySign(Math.Max(Math.Abs(plain), smooth), plain);
    }

    // The distance to the contact point itself. A node whose nearest point of the solid is that very point cannot ask
    // whether it is wet, and takes its side of the continuation.
    private double PlainDistance(int node, ContactPoint contact, double toTheContinuation)
    {
        var (_, chain, s) = solid.Nearest[node];
        bool facesTheContact =
            solid.Boundary.Chains[chain] == contact.Chain && Math.Abs(s - contact.S) < solid.Grid.Spacing / 2;
        double distance = (solid.Grid.PlaceOf(node) - contact.Place).Length;
        return Math.CopySign(distance, facesTheContact ? toTheContinuation : WetSign(node));
    }

    // Two continuations that run over the top of a narrow pillar would join, and pass for a true interface. So the
    // field jumps half way between them too, in a band that holds a node of every row.
    private bool IsBetweenContinuations(Point place, int index)
    {
        List<ContactPoint> ends = shape.Ends;
        double band = (place - ends[index].End).Length + (1.5 * solid.Grid.Spacing);
        for (int other = 0; other < ends.Count; other++)
        {
            if (other != index && (place - ends[other].End).Length < band && (emerges[index] || emerges[other]))
            {
                return true;
            }
        }

        return false;
    }

    // It may leave along its tangent, as beyond a corner, or curl back through the solid before it is half way to the
    // next contact point.
    private bool Emerges(ContactPoint contact, Continuation continuation)
    {
        double h = solid.Grid.Spacing;
        double Signed(double move) => -contact.Sense * continuation.SignedDistanceTo(contact.PointAfter(move));
        var others = shape.Ends.Where(other => other != contact).Select(other => (other.End - contact.End).Length / 2);
        double reach = others.Append(smooth).Min();
        bool curlsBack = Signed(-reach) < 0 || Signed(reach) > 0;
        return curlsBack || solid.Boundary.Depth(contact.End + (smooth / 2 * contact.Heading)) < h / 4;
    }

    private bool IsNearAContact(Point place)
    {
        foreach (ContactPoint contact in shape.Ends)
        {
            if ((place - contact.End).Length < smooth)
            {
                return true;
            }
        }

        return false;
    }

    private int WetSign(int node) => shape.IsWet(solid.Nearest[node].Chain, solid.Nearest[node].S) ? 1 : -1;
}
