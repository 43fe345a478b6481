using WettingReference.Problem.Solids;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>A planar or axisymmetric interface among solids: curves that end on them, and the stretches that are wet.</summary>
/// <remarks>
/// Anticlockwise round the liquid, a curve comes down on the solid, the wet surface runs on toward greater s, and a
/// curve leaves it again. So each wet stretch adds its own part to the integrals of <see cref="PlaneInterface"/>.
/// </remarks>
internal sealed class SolidInterface : PlaneInterface
{
    // A contact point this near to a corner, in cells, is reported with the angle to the corner's wet face.
    private const double OnTheCorner = 0.01;

    private readonly bool sidesAreWalls;
    private readonly double wettedCosine;

    /// <param name="solid">The solid on the field's grid.</param>
    /// <param name="field">It tells whether a solid that no curve touches is wet.</param>
    /// <param name="level">The value of the field on the curves.</param>
    /// <param name="cut">The curves, from <see cref="CurveCutter"/>.</param>
    /// <param name="load">It refines their curvatures and angles.</param>
    /// <param name="sidesAreWalls">Whether a curve may end on a side of the box, as a layer's surface does.</param>
    public SolidInterface(SolidGrid solid, Field field, double level, List<Curve> cut, Load? load, bool sidesAreWalls)
        : base(field.Grid, cut, load, isTopCornerWet: field.Values[^1] > level && solid.Depths[^1] < 0)
    {
        Solid = solid;
        this.sidesAreWalls = sidesAreWalls;
        foreach (Curve curve in Curves)
        {
            if (curve.StartsAt == Boundary.Solid)
            {
                Ends.Add(ContactOf(curve, atStart: true));
            }

            if (curve.EndsAt == Boundary.Solid)
            {
                Ends.Add(ContactOf(curve, atStart: false));
            }
        }

        BoundaryIntegrals sum = default;
        Wet = [.. solid.Boundary.Chains.Select(chain => WetStretches(chain, field, level))];
        foreach (var (chain, stretches) in solid.Boundary.Chains.Zip(Wet))
        {
            foreach (Interval stretch in stretches)
            {
                sum += chain.Integrals(stretch.Min, stretch.Max);
                sum += UnderTheTop(chain, stretch.Max) + (-1 * UnderTheTop(chain, stretch.Min));
            }
        }

        // The gap between a curve's end and its corner closes the outline.
        foreach (SolidContact contact in Ends)
        {
            Point corner = contact.PointAfter(0);
            Volume += contact.Outward * corner.Y * Grid.Girth(corner.X) * (corner.X - contact.End.X);
        }

        Volume += sum.Volume;
        HeightMoment += sum.HeightMoment;
        RunMoment += sum.RunMoment;
        WettedArea = sum.Area;
        wettedCosine = sum.Cosine;
    }

    public SolidGrid Solid { get; }

    /// <summary>The ends of the curves that lie on the solid.</summary>
    public List<SolidContact> Ends { get; } = [];

    /// <summary>For each chain of the solid, the ranges of s that are wet. On a closed chain one may pass its length.</summary>
    public List<Interval>[] Wet { get; }

    public override IReadOnlyList<Contact> Contacts =>
        field ??= [.. Ends.Select(Reported).OrderBy(contact => contact.X)];

    /// <summary>From the leftmost contact point to the rightmost; about an axis, from the axis.</summary>
    public override IReadOnlyList<Interval> Footprint
    {
        get
        {
            if (Ends.Count == 0)
            {
                return [];
            }

            var span = Interval.Around(Ends.Select(contact => contact.End.X));
            return [Grid.Geometry == Geometry.Axisymmetric ? span with { Min = 0 } : span];
        }
    }

    /// <summary>Whether the outermost contact points belong to different curves. Vapour beneath one drop does not do that.</summary>
    public bool IsSeveralDrops =>
        Grid.Geometry == Geometry.Axisymmetric
            ? Ends.Count > 0 && Ends.MaxBy(contact => contact.End.X)!.Curve.EndsAt != Boundary.Axis
            : Ends.MinBy(contact => contact.End.X)?.Curve != Ends.MaxBy(contact => contact.End.X)?.Curve;

    internal override double WettedArea { get; }

    internal override double HalfWidth =>
        Footprint is [Interval span] ? span.Length / (Grid.Geometry == Geometry.Planar ? 2 : 1) : 0;

    internal override bool TouchesFarBoundary => Curves.Any(curve => IsFar(curve.StartsAt) || IsFar(curve.EndsAt));

    /// <summary>Traces the set where a field equals <paramref name="level"/>, outside the solid.</summary>
    public static SolidInterface Trace(SolidGrid solid, Field field, double level, Load? load, bool sidesAreWalls)
    {
        List<Curve> cut = new CurveCutter(solid, field).Cut(ContourTracer.Trace(field, level, quintic: true));
        return new SolidInterface(solid, field, level, cut, load, sidesAreWalls);
    }

    /// <summary>Whether the point at s of a chain is wet.</summary>
    public bool IsWet(int chain, double s)
    {
        SolidChain own = Solid.Boundary.Chains[chain];
        double again = own.IsClosed ? s + own.Length : s;
        foreach (var (from, to) in Wet[chain])
        {
            if ((from <= s && s <= to) || (from <= again && again <= to))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether it is one weightless drop on the case's only solid, a ball or a plane that has one angle.</summary>
    /// <remarks>Such a drop has one state at rest, which is stable, and no barrier on the way there.</remarks>
    public bool HasOnlyOneRest(Case problem) =>
        problem is { Solids: [BallSolid or PlaneSolid], Drops: [not Layer], Liquid.Gravity: 0, Wall.Advancing: null }
        && Curves.Count == 1
        && Ends.Count == (Grid.Geometry == Geometry.Planar ? 2 : 1)
        && Ends.TrueForAll(contact => contact.Chain.FaceAt(contact.S).Solid is not null);

    internal override Interface Retrace(Field field, double level) => Trace(Solid, field, level, null, sidesAreWalls);

    // On a rough solid the apparent angle is taken to the chord between the contact points, or the disc through them.
    private protected override double? ApparentAngle()
    {
        bool isRound = Grid.Geometry == Geometry.Axisymmetric;
        Curve? outer = Curves.MaxBy(curve => curve.Length);
        if (outer?.StartsAt != Boundary.Solid || outer.EndsAt != (isRound ? Boundary.Axis : Boundary.Solid))
        {
            return null;
        }

        Point start = outer.Vertices[0];
        Point end = outer.Vertices[^1];
        double underTheChord = isRound ? start.Y * Grid.Swept(start.X) : (start.X - end.X) * (start.Y + end.Y) / 2;
        double cap = new PlaneInterface(Grid, [outer], load: null, isTopCornerWet: false).Volume - underTheChord;
        return cap > 0 ? CapGeometry.Angle(Grid.Geometry, cap, isRound ? start.X : (start - end).Length / 2) : null;
    }

    private protected override double WettedCosineOn(Wall wall) => wettedCosine;

    private bool IsFar(Boundary boundary) =>
        boundary == Boundary.Top || (!sidesAreWalls && boundary is Boundary.Left or Boundary.Right);

    private SolidContact ContactOf(Curve curve, bool atStart)
    {
        var (chain, s) = Solid.Boundary.Nearest(curve.Vertices[atStart ? 0 : ^1]);
        return new SolidContact(curve, atStart, chain, s);
    }

    private Contact Reported(SolidContact contact)
    {
        double back = contact.Chain.NextBreak(contact.S, -contact.Outward) - contact.S;
        bool isOnACorner = Math.Abs(back) < OnTheCorner * Grid.Spacing;
        double angle = contact.AngleTo(contact.TangentAfter(isOnACorner ? -OnTheCorner * Grid.Spacing : 0));
        return new Contact(contact.End.X, double.RadiansToDegrees(angle))
        {
            Y = contact.End.Y,
            Outward = contact.Outward,
        };
    }

    // Along a chain, wet and dry take turns at the contact points.
    private List<Interval> WetStretches(SolidChain chain, Field field, double level)
    {
        List<SolidContact> own = [.. Ends.Where(contact => contact.Chain == chain).OrderBy(contact => contact.S)];
        if (own.Count == 0)
        {
            // The value that is furthest from the level cannot be a ghost's.
            double surest = chain.Faces.Select(face => field.Bilinear(face.Middle) - level).MaxBy(Math.Abs);
            return surest > 0 ? [new Interval(0, chain.Length)] : [];
        }

        var stretches = new List<Interval>();
        if (own[0].AtStart && !chain.IsClosed)
        {
            stretches.Add(new Interval(0, own[0].S));
        }

        double lastEnd = chain.Length + (chain.IsClosed ? own[0].S : 0);
        for (int k = 0; k < own.Count; k++)
        {
            if (!own[k].AtStart)
            {
                stretches.Add(new Interval(own[k].S, k + 1 < own.Count ? own[k + 1].S : lastEnd));
            }
        }

        return stretches;
    }

    // A wet stretch that reaches the top of the box has wet top beside it. See PlaneInterface for the top's part.
    private BoundaryIntegrals UnderTheTop(SolidChain chain, double s)
    {
        Point end = chain.At(s);
        bool isOnTop = !chain.IsClosed && (s == 0 || s == chain.Length) && end.Y > (1 - 1e-12) * Grid.Height;
        double volume = isOnTop ? Grid.Swept(end.X) * Grid.Height : 0;
        return new BoundaryIntegrals(volume, volume * Grid.Height / 2, 0, 0);
    }
}
