using WettingReference.Problem;
using WettingReference.Problem.Solids;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>A planar or axisymmetric interface among solids: curves that end on them, and the stretches that are wet.</summary>
/// <remarks>
/// Anticlockwise round the liquid, a curve comes down on the solid, the wet surface runs on toward greater s, and a
/// curve leaves it again. So each wet stretch adds its own part to the integrals of <see cref="PlaneInterface"/>.
/// </remarks>
internal sealed class CutCurves : PlaneInterface, ICutInterface
{
    // The area of the top of the box that liquid from above presses on.
    private readonly double wetTop;

    /// <param name="solid">The wall and the solids.</param>
    /// <param name="field">It tells whether a solid that no curve touches is wet.</param>
    /// <param name="level">The value of the field on the curves.</param>
    /// <param name="cut">The curves, from <see cref="CurveCutter"/>.</param>
    /// <param name="load">It refines their curvatures and angles.</param>
    public CutCurves(CurveSolids solid, ILevelSet field, double level, List<Curve> cut, Load? load)
        : base(field.Grid, cut, load, IsTopCornerWet(solid, field, level))
    {
        Solid = solid;
        ContactPoint[] samples = [.. FindContacts()];
        ContactSamples = samples;
        Ends = [.. samples.Where(contact => contact.Surface != SolidGeometry.MirrorPlane)];

        BoundaryIntegrals sum = default;
        Wet = [.. solid.Boundary.Chains.Select((chain, index) => WetStretches(chain, index, field, level))];
        foreach (var (chain, stretches) in solid.Boundary.Chains.Zip(Wet))
        {
            foreach (Interval stretch in stretches)
            {
                sum += chain.Integrals(stretch.Min, stretch.Max);
                wetTop += TopUpTo(chain, stretch.Max) - TopUpTo(chain, stretch.Min);
            }
        }

        // The gap between a curve's end and its corner closes the outline.
        foreach (ContactPoint contact in Ends)
        {
            Point corner = contact.PointAfter(0);
            Volume += contact.Sense * corner.Y * Grid.Girth(corner.X) * (corner.X - contact.End.X);
        }

        Volume += sum.Volume + (wetTop * Grid.Height);
        HeightMoment += sum.HeightMoment + (wetTop * Grid.Height * Grid.Height / 2);
        wetTop += IsTopCornerWet(solid, field, level) ? Grid.Swept(Grid.Width) : 0;
        RunMoment += sum.RunMoment;
        WettedArea = sum.Area;
    }

    public CurveSolids Solid { get; }

    /// <summary>The ends of the curves that lie on the solid.</summary>
    public List<ContactPoint> Ends { get; }

    public IReadOnlyList<ContactSample> ContactSamples { get; }

    public Interface Shape => this;

    public IReadOnlyList<Point3> Places =>
        field ??= [.. Curves.SelectMany(curve => curve.Vertices).Select(vertex => vertex.InSpace)];

    public double[] Pressures => field ??= AtVertices((curve, k) => curve.Pressures[k]);

    public IInterfaceHeat Heat => field ??= new CurveHeat(this);

    public IEnumerable<WettedElement> WettedElements
    {
        get
        {
            var middleOfTheTop = new Point3(Grid.Width / 2, Grid.Height, 0);
            yield return new WettedElement(SolidGeometry.MirrorPlane, middleOfTheTop, wetTop * Point3.Along(1));
            foreach (Face face in WetFaces)
            {
                for (int k = 0; k < Track.Gauss.Order; k++)
                {
                    // The solid lies to the right of the face.
                    double t = double.Lerp(face.From, face.To, Track.Gauss.GetAbscissa(k));
                    Point at = face.Track.At(t);
                    Point step = Track.Gauss.GetWeight(k) * (face.To - face.From) * face.Track.Velocity(t);
                    yield return new WettedElement(
                        Solid.SurfaceOf(face),
                        at.InSpace,
                        -Grid.Girth(at.X) * step.Left.InSpace
                    );
                }
            }
        }
    }

    /// <summary>For each chain of the solid, the ranges of s that are wet. On a closed chain one may pass its length.</summary>
    public List<Interval>[] Wet { get; }

    public override IReadOnlyList<Contact> Contacts =>
        field ??= [.. Ends.Select(Reported).OrderBy(contact => contact.X)];

    /// <summary>From the leftmost contact point to the rightmost, or to the side that it has run into; about an axis, from the axis.</summary>
    public override IReadOnlyList<Interval> Footprint
    {
        get
        {
            if (Ends.Count == 0)
            {
                return [];
            }

            var span = Interval.Around((TouchesFarBoundary ? ContactSamples : Ends).Select(contact => contact.Place.X));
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

    private IEnumerable<Face> WetFaces =>
        Solid
            .Boundary.Chains.Zip(Wet)
            .SelectMany(own => own.Second.SelectMany(wet => own.First.Between(wet.Min, wet.Max)));

    /// <summary>Traces the set where a field equals <paramref name="level"/>, outside the solid.</summary>
    public static CutCurves Trace(CurveSolids solid, ILevelSet field, double level, Load? load)
    {
        List<Curve> cut = new CurveCutter(solid).Cut(ContourTracer.Trace(field, level, quintic: true));
        return new CutCurves(solid, field, level, cut, load);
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

    internal override Interface Retrace(ILevelSet field, double level) => Trace(Solid, field, level, load: null);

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

    private protected override double WettedCosineOn(CosineTable table)
    {
        double sum = 0;
        foreach (Face face in WetFaces)
        {
            if (face.Solid is null)
            {
                sum += table.Wall.CosineIntegral(new Interval(face.Start.X, face.End.X), Grid);
            }
            else
            {
                double area = face.Integrals(face.To, isRound: Grid.Geometry == Geometry.Axisymmetric).Area;
                sum += area * double.CosPi((face.Solid.Angle ?? table.Wall.Angle) / 180);
            }
        }

        return sum;
    }

    private static bool IsTopCornerWet(CurveSolids solid, ILevelSet field, double level) =>
        field[field.Grid.Nodes - 1] > level && solid.Boundary.Depth(new Point(field.Grid.Width, field.Grid.Height)) < 0;

    private bool IsFar(Boundary boundary) =>
        boundary == Boundary.Top || (!Solid.SidesAreWalls && boundary is Boundary.Left or Boundary.Right);

    private IEnumerable<ContactPoint> FindContacts()
    {
        int first = 0;
        foreach (Curve curve in Curves)
        {
            foreach (bool atStart in new[] { true, false })
            {
                Point end = curve.Vertices[atStart ? 0 : ^1];
                (SolidChain, double)? place = (atStart ? curve.StartsAt : curve.EndsAt) switch
                {
                    Boundary.Solid => Solid.Boundary.Nearest(end),
                    Boundary.Left => (Solid.LeftSide, Grid.Height - end.Y),
                    Boundary.Right => (Solid.RightSide, end.Y),
                    _ => null,
                };
                if (place is var (chain, s))
                {
                    yield return new ContactPoint(curve, atStart, chain, s)
                    {
                        Vertex = atStart ? first : first + curve.Arcs.Length,
                        Surface = Solid.SurfaceOf(chain.FaceAt(s, behind: atStart)),
                        Length = Grid.Girth(end.X),
                    };
                }
            }

            first += curve.Vertices.Length;
        }
    }

    // On a corner the angle is that to the wet face.
    private Contact Reported(ContactPoint contact)
    {
        double back = contact.Chain.NextBreak(contact.S, -contact.Sense) - contact.S;
        bool isOnACorner = Math.Abs(back) < ContactSample.OnAnEdgeInCells * Grid.Spacing;
        double angle = contact.AngleTo(
            contact.TangentAfter(isOnACorner ? -ContactSample.OnAnEdgeInCells * Grid.Spacing : 0)
        );
        return new Contact(contact.End.X, double.RadiansToDegrees(angle))
        {
            Y = contact.End.Y,
            Outward = contact.Sense,
        };
    }

    // Along a chain, wet and dry take turns at the contact points.
    private List<Interval> WetStretches(SolidChain chain, int index, ILevelSet field, double level)
    {
        List<ContactPoint> own = [.. Ends.Where(contact => contact.Chain == chain).OrderBy(contact => contact.S)];
        if (own.Count == 0)
        {
            // The value that is furthest from the level cannot be that of a continuation.
            double surest = Solid.NodesBeside[index].Select(node => field[node] - level).MaxBy(Math.Abs);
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
    private double TopUpTo(SolidChain chain, double s)
    {
        Point end = chain.At(s);
        bool isOnTop = !chain.IsClosed && (s == 0 || s == chain.Length) && end.Y > (1 - 1e-12) * Grid.Height;
        return isOnTop ? Grid.Swept(end.X) : 0;
    }
}
