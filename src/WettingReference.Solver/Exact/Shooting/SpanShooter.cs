namespace WettingReference.Exact.Shooting;

/// <summary>Follows the Young–Laplace equation along one span, in segments that each start from unknowns of their own.</summary>
/// <remarks>
/// Under gravity an error grows e-fold in each capillary length, so one shot cannot cross a wide meniscus. Several short
/// ones can (multiple shooting). The span's unknowns are, in order,
/// <code>
///   one at its start: the slope at a contact point, or the depth where it starts level;
///   r, z and ψ at the start of each further segment;
///   its length.
/// </code>
/// As many misses must vanish: three at each join, and two at the end. Lengths are in units of the layout's size, and
/// z is the depth below a datum near the interface.
/// </remarks>
internal sealed class SpanShooter
{
    private readonly LiquidLayout layout;
    private readonly double size;
    private readonly double datum;

    // The slope at each end of the initial shape, counted through whole turns, and rounded to a level one.
    private readonly double firstLevel;
    private readonly double lastLevel;

    // A column of the Jacobian changes one segment only, so each remembers its last shot.
    private readonly (Aim Aim, OutlineState End)[] memory;

    public SpanShooter(LiquidLayout layout, InterfaceSpan span, double datum, int offset)
    {
        this.layout = layout;
        this.datum = datum;
        size = layout.Size;
        Span = span;
        Offset = offset;

        // Eight segments follow any initial shape. Under gravity each is kept to four capillary lengths, over which
        // an error grows 55-fold, even once the drop has spread to a puddle.
        double length = span.First.Beyond + span.Guide.Length + span.Last.Beyond;
        double perLength = Math.Sqrt(Math.Abs(layout.Case.Liquid.Gravity));
        double spread = layout.IsLayer ? 0 : length * length * perLength;
        double capillaryLengths = (length + Math.Min(layout.Case.Domain.Width, spread)) * perLength;
        NoKnownAnswerException.Unless(
            capillaryLengths < 300,
            $"with gravity {layout.Case.Liquid.Gravity} the liquid is a puddle hundreds of capillary lengths wide, too flat to be found to 1e-10."
        );
        Segments = 8 + (int)(capillaryLengths / 4);
        memory = new (Aim, OutlineState)[Segments];
        Initial = AlongTheGuide(length);
        firstLevel = Math.PI * Math.Round(Initial[0].Psi / Math.PI);
        lastLevel = Math.PI * Math.Round(Initial[^1].Psi / Math.PI);
    }

    public InterfaceSpan Span { get; }

    public int Segments { get; }

    /// <summary>Where its unknowns and its misses start, among those of all spans.</summary>
    public int Offset { get; }

    public int Count => (3 * Segments) - 1;

    private OutlineState[] Initial { get; }

    /// <summary>Puts in the unknowns of the initial shape, and returns its mean curvature toward the liquid.</summary>
    public double Guess(double[] unknowns)
    {
        double length = Span.First.Beyond + Span.Guide.Length + Span.Last.Beyond;
        double curvature = (Initial[^1].Psi - Initial[0].Psi) / length;
        unknowns[Offset] = Span.First.Site is null ? Initial[0].Z / size : Initial[0].Psi;
        for (int k = 1; k < Segments; k++)
        {
            unknowns[Offset + (3 * k) - 2] = Initial[k].R / size;
            unknowns[Offset + (3 * k) - 1] = Initial[k].Z / size;
            unknowns[Offset + (3 * k)] = Initial[k].Psi;
            curvature += layout.IsRound ? Math.Sin(Initial[k].Psi) / Initial[k].R / (Segments - 1) : 0;
        }

        unknowns[Offset + Count - 1] = length / size;
        return Span.Sense * curvature;
    }

    public double Length(double[] unknowns) => size * unknowns[Offset + Count - 1];

    /// <summary>Puts in its misses, and returns what it adds to the liquid's volume.</summary>
    public double Miss(Trial trial, double[] misses)
    {
        // With the liquid on the right, the span adds ∫ y w dr to the volume. The equation carries ∫ W dz, where
        // W = ∫ w dr is πr², or r in the plane (there it carries twice that). By parts, ∫ y w dr = [y W] + ∫ W dz.
        double Swept(OutlineState at) => (datum - at.Z) * (layout.IsRound ? Math.PI * at.R * at.R : at.R);
        double volume = 0;
        OutlineState end = default;
        for (int k = 0; k < Segments; k++)
        {
            OutlineState start = StartOf(k, trial);
            if (k > 0)
            {
                misses[Offset + (3 * k) - 3] = (end.R - start.R) / size;
                misses[Offset + (3 * k) - 2] = (end.Z - start.Z) / size;
                misses[Offset + (3 * k) - 1] = end.Psi - start.Psi;
            }

            end = Shoot(k, trial);
            volume += Swept(end) - Swept(start) + (layout.IsRound ? end.Volume : end.Volume / 2);
        }

        if (Span.Last.Site is int site)
        {
            misses[Offset + Count - 2] = (end.R - trial.Contacts[site].X) / size;
            misses[Offset + Count - 1] = (datum - end.Z - trial.Contacts[site].Y) / size;
        }
        else
        {
            misses[Offset + Count - 2] = (end.R - Span.Last.LevelAt) / size;
            misses[Offset + Count - 1] = end.Psi - lastLevel;
        }

        return Span.Sense * volume;
    }

    /// <summary>Puts in the unit vector along which the span leaves each of its contact points.</summary>
    public void Leave(Trial trial, Point[] directions)
    {
        if (Span.First.Site is int first)
        {
            directions[first] = Sample(StartOf(0, trial), 0).Tangent;
        }

        if (Span.Last.Site is int last)
        {
            directions[last] = -1 * Sample(Shoot(Segments - 1, trial), 0).Tangent;
        }
    }

    /// <summary>Evenly spaced samples between two shares of its length, with the liquid on their right.</summary>
    public OutlineSample[] Trace(Trial trial, int pieces, double from = 0, double to = 1)
    {
        double length = Length(trial.Unknowns);
        var samples = new OutlineSample[pieces + 1];
        OutlineState state = default;
        int segment = -1;
        double reached = 0;
        for (int k = 0; k <= pieces; k++)
        {
            double share = double.Lerp(from, to, (double)k / pieces);
            int holder = Math.Min((int)(share * Segments), Segments - 1);
            if (holder > segment)
            {
                segment = holder;
                state = StartOf(segment, trial);
                reached = (double)segment / Segments;
            }

            int steps = (int)Math.Ceiling((share - reached) * Segments * trial.Steps);
            state = Follow(new Aim(state, EquationOf(trial), (share - reached) * length, steps));
            reached = share;
            samples[k] = Sample(state, (to - from) * length);
        }

        if (Span.Sense > 0)
        {
            return samples;
        }

        return [.. Enumerable.Reverse(samples).Select(sample => sample with { Slope = sample.Slope + Math.PI })];
    }

    private static OutlineState Follow(Aim aim)
    {
        OutlineState state = aim.Start;
        for (int step = 0; step < aim.Steps; step++)
        {
            state = aim.Equation.Step(state, aim.Length / aim.Steps);
        }

        return state;
    }

    private OutlineSample Sample(OutlineState state, double speed) =>
        new(new Point(state.R, datum - state.Z), state.Psi, speed);

    // With the liquid on the left, the pressure bends the span the other way.
    private YoungLaplaceOde EquationOf(Trial trial)
    {
        Point pull = -Span.Sense * trial.Gravity * layout.Case.Liquid.Up;
        return new YoungLaplaceOde(layout.IsRound, Span.Sense * trial.Pressure, -pull.Y) { Pull = pull.X };
    }

    private OutlineState Shoot(int segment, Trial trial)
    {
        var aim = new Aim(StartOf(segment, trial), EquationOf(trial), Length(trial.Unknowns) / Segments, trial.Steps);
        if (memory[segment].Aim != aim)
        {
            memory[segment] = (aim, Follow(aim));
        }

        return memory[segment].End;
    }

    private OutlineState StartOf(int segment, Trial trial)
    {
        double[] unknowns = trial.Unknowns;
        int at = Offset + (3 * segment);
        if (segment > 0)
        {
            return new OutlineState(size * unknowns[at - 2], size * unknowns[at - 1], unknowns[at], 0);
        }

        if (Span.First.Site is int site)
        {
            return new OutlineState(trial.Contacts[site].X, datum - trial.Contacts[site].Y, unknowns[at], 0);
        }

        return new OutlineState(Span.First.LevelAt, size * unknowns[at], firstLevel, 0);
    }

    // The initial shape at the ends of the segments. The slope is added up in short steps, so that no turn is lost.
    private OutlineState[] AlongTheGuide(double length)
    {
        const int Between = 16;
        var states = new OutlineState[Segments + 1];
        Point tangent = new(1, 0);
        double slope = 0;
        for (int k = 0; k <= Between * Segments; k++)
        {
            double s = (length * k / (Between * Segments)) - Span.First.Beyond;
            Point next = Span.Guide.Tangent(s);
            slope -= Math.Atan2(tangent.Cross(next), tangent.Dot(next));
            tangent = next;
            if (k % Between == 0)
            {
                Point at = Span.Guide.At(s);
                states[k / Between] = new OutlineState(at.X, datum - at.Y, slope, 0);
            }
        }

        return states;
    }

    private readonly record struct Aim(OutlineState Start, YoungLaplaceOde Equation, double Length, int Steps);
}

/// <summary>What a shot is taken with.</summary>
/// <param name="Unknowns">The unknowns of all spans.</param>
/// <param name="Contacts">The positions of the contact points.</param>
/// <param name="Pressure">The liquid's excess pressure at the datum.</param>
/// <param name="Gravity">ρg/γ.</param>
/// <param name="Steps">The number of Runge–Kutta steps in a segment.</param>
internal readonly record struct Trial(double[] Unknowns, Point[] Contacts, double Pressure, double Gravity, int Steps);
