using WettingReference.Method.Distance;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>Step 2 among solids: the distance to the cut curves and their continuations, with each node's true sign.</summary>
/// <remarks>
/// Distances are measured as on the flat wall. What is new is the sign, since the old field says nothing that can be
/// trusted inside the solid. Near a curve, a node takes the side of it on which it lies, so that the field is smooth
/// where crossings are placed. Any other node is nearer to the solid than to the interface, and is liquid if its nearest
/// point of the solid is wet. So a continuation cannot come out behind the solid as new liquid.
/// </remarks>
internal sealed class SolidRedistancer(SolidGrid solid, Load load, bool sidesAreWalls, int threads) : IRedistancer
{
    private readonly PlaneRedistancer plane = new(solid.Grid, Scheme.Corrected, threads, load);
    private readonly double smooth = SolidGrid.SmoothCells * solid.Grid.Spacing;
    private double firstValue;

    // For each contact point, whether its continuation is in the fluid, or close under it.
    private bool[] emerges = [];

    /// <summary>The interface that was last measured to.</summary>
    public SolidInterface? Interface { get; private set; }

    Interface? IRedistancer.Traced => Interface;

    /// <summary>The place of each node's nearest point, for a <see cref="FootTable"/>.</summary>
    public Field Feet => plane.Feet!;

    /// <summary>The nodes past a contact point: the index of that, and how far past it they count as lying.</summary>
    public List<(int Node, int Contact, double Past)> Wedges { get; } = [];

    public void Apply(Field field, Field result) =>
        MeasureTo(SolidInterface.Trace(solid, field, level: 0, load, sidesAreWalls), field, result);

    /// <summary>What step 3 has added to the distance since it was measured.</summary>
    public double ShiftOf(Field distance) => distance.Values[0] - firstValue;

    public void MeasureTo(SolidInterface shape, Field field, Field result)
    {
        Interface = shape;
        Wedges.Clear();
        plane.MeasureTo(shape, field, result);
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

        Continuation[] continuations = [.. shape.Ends.Select(contact => Continuation.OnASolid(contact, smooth))];
        emerges = [.. shape.Ends.Select(Emerges)];
        Span<double> values = result.Values;
        Span<double> feet = Feet.Values;
        for (int node = 0; node < values.Length; node++)
        {
            var (arc, contact) = pieces[(int)feet[node]];
            if (contact >= 0)
            {
                values[node] = InAWedge(node, contact, continuations[contact]);
            }
            else if (Math.Abs(values[node]) >= -solid.Depths[node])
            {
                values[node] = BesideTheSolid(node, values[node], arc);
            }
        }

        firstValue = values[0];
    }

    private double BesideTheSolid(int node, double value, Arc? nearest)
    {
        Point place = solid.PlaceOf(node);
        double distance = Math.Abs(value);
        double h = solid.Grid.Spacing;

        // A fluid node may be near a curve that lies on the far side of a thin solid.
        bool isNear = distance < smooth && (solid.Depths[node] > 0 || IsNearAContact(place));
        if (!isNear && distance > h - solid.Depths[node])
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

    private double InAWedge(int node, int index, Continuation continuation)
    {
        // The continuation of a curve's start runs against the curve, and has the liquid on its right.
        SolidContact contact = Interface!.Ends[index];
        Point place = solid.PlaceOf(node);
        double signed = -contact.Outward * continuation.SignedDistanceTo(place);
        double away = (place - contact.End).Length;
        if (away <= smooth && !IsBetweenGhosts(place, index))
        {
            Wedges.Add((node, index, continuation.Past(place)));
            return signed;
        }

        // Further out the field jumps to the plain distance, whose sign no step can tip. A node whose nearest point of
        // the solid is the contact point itself cannot ask whether that is wet.
        var (chain, s) = solid.Nearest[node];
        bool facesTheContact =
            solid.Boundary.Chains[chain] == contact.Chain && Math.Abs(s - contact.S) < solid.Grid.Spacing / 2;
        away = Math.Max(away, smooth);
        return facesTheContact ? Math.CopySign(away, signed) : WetSign(node) * away;
    }

    // Two continuations that run over the top of a narrow pillar would join, and pass for a true interface. So the
    // field jumps half way between them too, in a band that holds a node of every row.
    private bool IsBetweenGhosts(Point place, int index)
    {
        List<SolidContact> ends = Interface!.Ends;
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

    private bool Emerges(SolidContact contact) =>
        solid.Boundary.Depth(contact.End + (smooth / 2 * contact.Heading)) < solid.Grid.Spacing / 4;

    private bool IsNearAContact(Point place)
    {
        foreach (SolidContact contact in Interface!.Ends)
        {
            if ((place - contact.End).Length < smooth)
            {
                return true;
            }
        }

        return false;
    }

    private int WetSign(int node) => Interface!.IsWet(solid.Nearest[node].Chain, solid.Nearest[node].S) ? 1 : -1;
}
