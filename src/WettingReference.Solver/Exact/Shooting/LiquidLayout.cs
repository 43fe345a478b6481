using WettingReference.Problem.Solids;

namespace WettingReference.Exact.Shooting;

/// <summary>How the initial liquid lies among the solids: its spans of interface, their contact points, and what is wet.</summary>
/// <remarks>
/// The search for rest keeps this layout, and only slides the contact points. Their places are always given as one
/// array, which holds the arc length s of each along its own part of the solid's surface.
/// </remarks>
internal sealed class LiquidLayout
{
    // A reservoir's surface runs on for ever. It is followed this many capillary lengths past the box, and ended level
    // there. Within the box that changes it by exp(−2 · 12), or 4e-11, of its height at the box's side.
    private const double LengthsPastTheBox = 12;

    // The work grows as the cube of the number of spans. With more, the search would be given up unfinished.
    private const int MostSpans = 16;

    // The initial liquid's outline, in closed loops with the liquid on their left.
    private readonly List<Chain> outline;

    /// <param name="plane">A planar or axisymmetric case.</param>
    public LiquidLayout(Case plane)
    {
        Case = plane;
        IsLayer = plane.HasLayer;
        Solid = new SolidBoundary(plane);
        outline = LiquidOutline.Of(plane, Solid);
        foreach (Chain loop in outline)
        {
            AddSpans(loop.Faces);
        }

        NoKnownAnswerException.Unless(
            Spans.Count is > 0 and <= MostSpans,
            $"the interface starts in {Spans.Count} pieces, and from 1 to {MostSpans} can be followed."
        );
        foreach (SolidChain chain in Solid.Chains)
        {
            AddWetStretches(chain);
        }

        IsBridge = !IsLayer && outline.Count == 1 && Stretches.Count == 2 && Sites.Count > 1;
    }

    public Case Case { get; }

    public SolidBoundary Solid { get; }

    public List<InterfaceSpan> Spans { get; } = [];

    public List<ContactSite> Sites { get; } = [];

    public List<WetStretch> Stretches { get; } = [];

    public bool IsRound => Case.Domain.Geometry == Geometry.Axisymmetric;

    /// <summary>The length by which all others are measured: that of the longest initial span.</summary>
    public double Size => Spans.Max(span => span.Guide.Length);

    /// <summary>Whether the liquid starts as a layer, and so ends as a meniscus.</summary>
    public bool IsLayer { get; }

    /// <summary>Whether one drop joins two parts of the solid, and does not wet it in between.</summary>
    public bool IsBridge { get; }

    /// <summary>What the wetted solid adds to the liquid's volume and energy.</summary>
    public BoundaryIntegrals WetIntegrals(double[] places)
    {
        BoundaryIntegrals sum = default;
        foreach (WetStretch stretch in Stretches)
        {
            sum += stretch.Chain.Integrals(stretch.From(places), stretch.To(places));
        }

        return sum;
    }

    /// <summary>A number for the connected body of liquid on whose initial outline a point lies.</summary>
    public int BodyAt(Point point)
    {
        // A body is known by its outer loop, which runs anticlockwise and so has a positive area. It is the smallest
        // such loop that holds the point.
        int body = 0;
        double least = double.PositiveInfinity;
        for (int k = 0; k < outline.Count; k++)
        {
            if (Chain.Depth([outline[k]], point) < Solid.Union.Tolerance)
            {
                double area = outline[k].Faces.Sum(face => face.Integrals(face.To, isRound: false).Volume);
                (body, least) = area > 0 && area < least ? (k, area) : (body, least);
            }
        }

        return body;
    }

    // Each run of a drop's faces in a loop is a span. The faces before and after it say what it ends on.
    private void AddSpans(Face[] loop)
    {
        Face At(int index) => loop[(index + loop.Length) % loop.Length];
        const string Afloat =
            "a drop's surface starts clear of the solid, and whether or where it lands depends on the flow.";
        NoKnownAnswerException.Unless(loop.Any(face => face.Kind != FaceKind.Drop), $"{Afloat}");
        NoKnownAnswerException.Unless(
            !loop.Any(face => face.Kind == FaceKind.Box && face.Start.X > face.End.X + Solid.Union.Tolerance),
            $"the liquid reaches the top of the box. Enlarge domain.size."
        );
        for (int start = 0; start < loop.Length; start++)
        {
            if (At(start).Kind != FaceKind.Drop || At(start - 1).Kind == FaceKind.Drop)
            {
                continue;
            }

            var faces = new List<Face>();
            while (At(start + faces.Count).Kind == FaceKind.Drop)
            {
                faces.Add(At(start + faces.Count));
            }

            SpanEnd first = EndAt(faces[0].Start, At(start - 1), outward: 1);
            SpanEnd last = EndAt(faces[^1].End, At(start + faces.Count), outward: -1);
            bool isAfloat = first.Site is null && last.Site is null && first.X == last.X;
            NoKnownAnswerException.Unless(!isAfloat, $"{Afloat}");

            // The outline has the liquid on its left, and the equation on its right. But the equation is singular on
            // the axis, and can only be followed away from there.
            var guide = new Chain(faces, isClosed: false);
            bool leavesTheAxis = IsOnAxis(first);
            Spans.Add(
                leavesTheAxis ? new(guide, first, last, Sense: -1) : new(guide.Reversed(), last, first, Sense: 1)
            );
        }
    }

    private bool IsOnAxis(SpanEnd end) => IsRound && end is { Site: null, X: 0 };

    private SpanEnd EndAt(Point point, Face beside, int outward)
    {
        if (beside.Kind != FaceKind.Box)
        {
            var (chain, s) = Solid.Nearest(point);
            Sites.Add(new ContactSite(chain, s, outward));
            return new SpanEnd(Sites.Count - 1, point.X, Beyond: 0);
        }

        double side = point.X < Case.Domain.Width / 2 ? 0 : Case.Domain.Width;
        bool isMirror = Case.Domain.Sides == Sides.Symmetric || (IsRound && side == 0);
        bool isOpen = Case.Liquid is { Level: not null, Gravity: > 0 } && !isMirror;
        return new SpanEnd(Site: null, side, isOpen ? LengthsPastTheBox / Math.Sqrt(Case.Liquid.Gravity) : 0);
    }

    // Along a chain, wet and dry take turns. A stretch runs from a site that is wet ahead to the next site.
    private void AddWetStretches(SolidChain chain)
    {
        int[] own =
        [
            .. Enumerable.Range(0, Sites.Count).Where(k => Sites[k].Chain == chain).OrderBy(k => Sites[k].Start),
        ];
        if (own.Length == 0)
        {
            bool isWet = Math.Abs(Chain.Depth(outline, chain.Faces[0].Middle)) < Solid.Union.Tolerance;
            if (isWet)
            {
                Stretches.Add(new WetStretch(chain, First: null, Last: null));
            }

            return;
        }

        if (Sites[own[0]].Outward > 0 && !chain.IsClosed)
        {
            Stretches.Add(new WetStretch(chain, First: null, own[0]));
        }

        for (int k = 0; k < own.Length; k++)
        {
            if (Sites[own[k]].Outward > 0)
            {
                continue;
            }

            if (k + 1 < own.Length)
            {
                Stretches.Add(new WetStretch(chain, own[k], own[k + 1]));
            }
            else if (chain.IsClosed)
            {
                Stretches.Add(new WetStretch(chain, own[k], own[0]) { Turn = chain.Length });
            }
            else
            {
                Stretches.Add(new WetStretch(chain, own[k], Last: null));
            }
        }
    }
}

/// <summary>One connected piece of the interface.</summary>
/// <param name="Guide">Its initial shape, in the direction in which it is followed.</param>
/// <param name="First">Where it starts.</param>
/// <param name="Last">Where it ends.</param>
/// <param name="Sense">+1 if the liquid is on its right, and −1 if on its left.</param>
internal sealed record InterfaceSpan(Chain Guide, SpanEnd First, SpanEnd Last, int Sense);

/// <summary>An end of a span: a contact point, or else a place where it is level, on the axis or a side of the box.</summary>
/// <param name="Site">The index of the contact point, if it is one.</param>
/// <param name="X">The x of the axis or the side.</param>
/// <param name="Beyond">How far past the side a reservoir's surface is followed.</param>
internal readonly record struct SpanEnd(int? Site, double X, double Beyond)
{
    /// <summary>The x at which the span is level.</summary>
    public double LevelAt => X == 0 ? 0 - Beyond : X + Beyond;
}

/// <summary>A contact point.</summary>
/// <param name="Chain">The part of the solid's surface that it slides on.</param>
/// <param name="Start">Its initial s.</param>
/// <param name="Outward">+1 if the dry side lies toward greater s, and otherwise −1.</param>
internal sealed record ContactSite(SolidChain Chain, double Start, int Outward)
{
    /// <summary>With advancing and receding angles: the s at which it last turned back, or else its start.</summary>
    /// <remarks>From there it moves one way only. So it is an edge, with the first angle on its dry side and the second on its wet side.</remarks>
    public double? Anchor { get; set; }

    /// <summary>The angle in degrees at which it rests at s. On an edge it is that of the side ahead, or behind.</summary>
    public double Angle(double s, bool behind)
    {
        bool isPastTheAnchor = s == Anchor ? !behind : s > Anchor;
        return Chain.AngleInMotion(s, advancing: isPastTheAnchor == (Outward > 0), behind);
    }

    /// <summary>The next corner or edge strictly past s, going forward (+1) or back (−1).</summary>
    public double NextBreak(double s, int direction)
    {
        double next = Chain.NextBreak(s, direction);
        return Anchor is double edge && direction * (edge - s) > 0 && direction * (next - edge) > 0 ? edge : next;
    }
}

/// <summary>A wetted stretch between two contact points. Where one is null, it runs to that end of its chain.</summary>
internal sealed record WetStretch(SolidChain Chain, int? First, int? Last)
{
    /// <summary>The length of a closed chain, if the stretch passes over the place where s starts anew.</summary>
    public double Turn { get; init; }

    public double From(double[] places) => First is int site ? places[site] : 0;

    public double To(double[] places) => Last is int site ? places[site] + Turn : Chain.Length;
}
