namespace WettingReference.Shapes.Plane;

/// <summary>A planar interface, or the profile of an axisymmetric one: chains of circular arcs.</summary>
/// <remarks>
/// It measures the curves that ContourTracer finds: their length, the wall that they wet, and the volume inside them,
/// which the volume correction holds fixed.
/// </remarks>
internal class PlaneInterface : Interface
{
    private readonly List<Curve> curves;
    private readonly (bool Left, bool Right) wetCorners;

    /// <summary>Traces the set where the field equals <paramref name="level"/>.</summary>
    public PlaneInterface(Field field, double level)
        : this(field.Grid, ContourTracer.Trace(field, level), load: null, field.Values[^1] > level) =>
        wetCorners = (field[0, 0] > level, field[0, Grid.CellsX] > level);

    /// <summary>Measures curves that have been traced already.</summary>
    /// <remarks>A load refines the curvatures and the angles. The volume and the area do not depend on it.</remarks>
    public PlaneInterface(Grid grid, List<Curve> traced, Load? load, bool isTopCornerWet)
        : base(grid)
    {
        curves = traced;

        // By Green's theorem V = −∮ y w dx and ∫ y dV = −∮ (y²/2) w dx, anticlockwise round the liquid, where w is 1,
        // or 2πx about an axis. Simpson's rule is exact on a chord, and each arc adds its bulge. The wall and the
        // sides add nothing; the top adds its wetted part.
        double wetTop = isTopCornerWet ? Grid.Swept(Grid.Width) : 0;
        foreach (var curve in curves)
        {
            for (int k = 0; k < curve.Arcs.Length; k++)
            {
                ref readonly var arc = ref curve.Arcs[k];
                Point a = curve.Vertices[k];
                Point b = curve.Vertices[k + 1];
                Point m = 0.5 * (a + b);
                double wa = Grid.Girth(a.X);
                double wb = Grid.Girth(b.X);
                double wm = Grid.Girth(m.X);
                double run = (a.X - b.X) / 6;
                Area += arc.Length * (wa + (4 * Grid.Girth(arc.Middle.X)) + wb) / 6;
                Volume += (run * ((wa * a.Y) + (4 * wm * m.Y) + (wb * b.Y))) + (arc.Bulge * wm);
                HeightMoment +=
                    (run * ((wa * a.Y * a.Y) + (4 * wm * m.Y * m.Y) + (wb * b.Y * b.Y)) / 2) + (arc.Bulge * wm * m.Y);
                RunMoment += (run * ((a.X * a.Y) + (4 * m.X * m.Y) + (b.X * b.Y))) + (arc.Bulge * m.X);
            }

            Height = Math.Max(Height, curve.Reach(new Point(0, 1)));
            wetTop += curve.EndsAt == Boundary.Top ? Grid.Swept(curve.Vertices[^1].X) : 0;
            wetTop -= curve.StartsAt == Boundary.Top ? Grid.Swept(curve.Vertices[0].X) : 0;
        }

        Volume += wetTop * Grid.Height;
        HeightMoment += wetTop * Grid.Height * Grid.Height / 2;
        if (load is { IsZero: false })
        {
            curves = curves.ConvertAll(curve => curve.Under(load));
        }
    }

    public override IReadOnlyList<Curve> Curves => curves;

    // "field ??= …" works a value out when it is first asked for, and keeps it. That word is C#'s, and is not our φ.
    public override IReadOnlyList<Contact> Contacts =>
        field ??= [.. curves.SelectMany(curve => curve.Contacts).OrderBy(contact => contact.X)];

    public override IReadOnlyList<Interval> Footprint =>
        Wetted.Count > 0 ? [new Interval(Wetted[0].Min, Wetted[^1].Max)] : [];

    internal override Crossing[] Crossings => field ??= [.. curves.SelectMany(curve => curve.Crossings)];

    internal override double[] Shares =>
        field ??= AtVertices((curve, k) => curve.ShareAt(k) * Grid.Girth(curve.Vertices[k].X));

    internal override IReadOnlyList<Interval[]> Pieces => field ??= [.. curves.Select(curve => curve.Extent)];

    internal override int[] PieceOfVertex =>
        field ??= [.. curves.SelectMany((curve, index) => Enumerable.Repeat(index, curve.Vertices.Length))];

    internal override bool TouchesFarBoundary => curves.Exists(curve => IsFar(curve.StartsAt) || IsFar(curve.EndsAt));

    internal override double WettedArea => Wetted.Sum(part => Grid.Swept(part.Max) - Grid.Swept(part.Min));

    /// <summary>The stretches of wall under the liquid, from left to right.</summary>
    public List<Interval> Wetted => field ??= FindWetted();

    /// <summary>A value for each vertex, in the order of <see cref="Crossings"/>.</summary>
    public double[] AtVertices(Func<Curve, int, double> value)
    {
        var values = new double[Crossings.Length];
        int count = 0;
        foreach (var curve in curves)
        {
            for (int k = 0; k < curve.Vertices.Length; k++)
            {
                values[count++] = value(curve, k);
            }
        }

        return values;
    }

    // Along the wall, wet and dry take turns. So the ends of the wet stretches, once sorted, come in pairs.
    private List<Interval> FindWetted()
    {
        List<double> ends = [.. Contacts.Select(contact => contact.X)];
        if (wetCorners.Left)
        {
            ends.Add(0);
        }

        if (wetCorners.Right)
        {
            ends.Add(Grid.Width);
        }

        ends.Sort();
        var stretches = new List<Interval>();
        for (int k = 0; k < ends.Count; k += 2)
        {
            stretches.Add(new Interval(ends[k], ends[Math.Min(k + 1, ends.Count - 1)]));
        }

        return stretches;
    }

    private static bool IsFar(Boundary boundary) => boundary is Boundary.Left or Boundary.Right or Boundary.Top;
}
