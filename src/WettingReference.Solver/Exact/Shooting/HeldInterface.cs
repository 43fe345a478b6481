using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using WettingReference.Shapes;

namespace WettingReference.Exact.Shooting;

/// <summary>The interface at rest while its contact points are held still, by Newton's method on the spans' misses.</summary>
/// <remarks>
/// All spans share one pressure, which is the last unknown. The last miss is that of the volume, or with a reservoir
/// that of the pressure itself.
///
/// The initial shape is no solution: its misses are F₀. So solve F(u) = (1 − load) F₀ under load · gravity. At load 0
/// the initial shape satisfies that exactly, and raising the load to 1 bends it by degrees into a true solution.
/// </remarks>
internal sealed class HeldInterface
{
    // Every loop of the search calls Solve, so this bounds them all. Work is counted in Runge–Kutta steps and not in
    // seconds, so that every machine gives up on the same cases. This much takes some three seconds, and is six times
    // what the hardest answer in the tests needs.
    private const double MostWork = 3e7;

    // One such step takes about as long as this many multiplications in the linear algebra.
    private const double ProductsPerStep = 100;

    private readonly LiquidLayout layout;
    private readonly List<SpanShooter> shooters = [];
    private readonly double volume;
    private readonly double datum;
    private readonly double pressureUnit;
    private readonly double volumeUnit;
    private readonly double[] initialMisses;
    private double work;

    /// <param name="layout">The initial liquid.</param>
    /// <param name="volume">The volume to hold, unless there is a reservoir.</param>
    public HeldInterface(LiquidLayout layout, double volume)
    {
        this.layout = layout;
        this.volume = volume;
        datum = layout.Spans.Average(span => span.Guide.At(span.Guide.Length / 2).Y);
        pressureUnit = (1 / layout.Size) + Math.Sqrt(Math.Abs(layout.Case.Liquid.Gravity));
        double girth = 2 * Math.PI * layout.Spans.Max(span => span.Guide.At(span.Guide.Length / 2).X);
        volumeUnit = layout.Size * layout.Size * (layout.IsRound ? girth : 1);
        int count = 0;
        foreach (InterfaceSpan span in layout.Spans)
        {
            shooters.Add(new SpanShooter(layout, span, datum, count));
            count += shooters[^1].Count;
        }

        var unknowns = new double[count + 1];
        unknowns[^1] = shooters.Average(shooter => shooter.Guess(unknowns)) / pressureUnit;

        // For most shapes this many steps are enough to find the way. Descent doubles them as it needs.
        Start = new HeldState([.. layout.Sites.Select(site => site.Start)], unknowns, Load: 0, Steps: 32);
        initialMisses = new double[count + 1];
        initialMisses = MissesOf(Start)(unknowns);
    }

    /// <summary>The initial shape, which is the solution at load 0.</summary>
    public HeldState Start { get; }

    /// <summary>Whether the search has done all the work that it may. <see cref="Solve"/> then throws.</summary>
    public bool IsSpent => work > MostWork;

    /// <summary>The solution for a guess's contact points, load and steps. It is null if Newton's method wanders.</summary>
    /// <param name="guess">A solution of a problem nearby, with its contact points, load or steps changed.</param>
    /// <param name="isClose">Whether the change is so slight that the old Jacobian will do.</param>
    public HeldState? Solve(HeldState guess, bool isClose = false)
    {
        Func<double[], double[]> missesAt = MissesOf(guess);
        double[] unknowns = [.. guess.Unknowns];
        LU<double>? jacobian = isClose ? guess.Jacobian : null;

        // From a fair guess it takes four or five turns. One that needs more than a dozen is better tried from nearer.
        for (int iteration = 0; iteration < 12; iteration++)
        {
            Spend(guess, needsJacobian: jacobian is null);
            double[] misses = missesAt(unknowns);
            jacobian ??= Jacobian(missesAt, unknowns, misses);
            Vector<double> change = jacobian.Solve(Vector<double>.Build.DenseOfArray(misses));
            for (int k = 0; k < unknowns.Length; k++)
            {
                unknowns[k] -= change[k];
            }

            // A long stride could land on another branch of solutions. The pressure follows the shape, and may leap.
            double stride = change.SubVector(0, unknowns.Length - 1).InfinityNorm();
            if (!(stride < 0.5) || shooters.Exists(shooter => !(shooter.Length(unknowns) > 0)))
            {
                return null;
            }

            if (stride < 1e-11)
            {
                return guess with { Unknowns = unknowns, Jacobian = jacobian };
            }

            // Once this near, the old Jacobian still gains three digits or so in each turn.
            jacobian = stride < 1e-4 ? jacobian : null;
        }

        return null;
    }

    /// <summary>The liquid's excess pressure at height 0. Under a tilt it is taken midway between the contact points.</summary>
    public double Pressure(HeldState state)
    {
        double middle = TrialOf(state).Contacts.Select(point => point.X).DefaultIfEmpty().Average();
        return Pressure(state, new Point(middle, 0));
    }

    /// <summary>The liquid's excess pressure at a point. It is hydrostatic, and the last unknown gives it at (0, datum).</summary>
    public double Pressure(HeldState state, Point at)
    {
        Liquid liquid = layout.Case.Liquid;
        double height = liquid.Up.Dot(at - new Point(0, datum));
        return (pressureUnit * state.Unknowns[^1]) - (state.Load * liquid.Gravity * height);
    }

    public double ShortestSpan(HeldState state) => shooters.Min(shooter => shooter.Length(state.Unknowns));

    /// <summary>The unit vector along which the interface leaves each contact point.</summary>
    public Point[] Directions(HeldState state)
    {
        var directions = new Point[state.Places.Length];
        Trial trial = TrialOf(state);
        shooters.ForEach(shooter => shooter.Leave(trial, directions));
        return directions;
    }

    /// <summary>Each span, sampled at its Runge–Kutta steps, with the liquid on its right.</summary>
    public List<OutlineSample[]> Trace(HeldState state) =>
        shooters.ConvertAll(shooter => shooter.Trace(TrialOf(state), shooter.Segments * state.Steps));

    /// <summary>Each span as an exact curve, cut off at the sides of the box.</summary>
    public List<HalfOutline> Curves(HeldState state) =>
        shooters.ConvertAll(shooter => CurveOf(shooter, TrialOf(state)));

    private static HalfOutline CurveOf(SpanShooter shooter, Trial trial)
    {
        // Arcs between samples are of third order and Runge–Kutta of fourth, so the samples lie closer than the steps.
        int pieces = Math.Max(HalfOutline.Pieces, 8 * shooter.Segments * trial.Steps);
        double ShareAt(SpanEnd end, double otherwise)
        {
            double Past(double share) => shooter.Trace(trial, 1, share, share)[0].Position.X - end.X;
            return end.Beyond > 0 ? Roots.Between(Past, 0, 1) : otherwise;
        }

        return new HalfOutline(
            shooter.Trace(trial, pieces, ShareAt(shooter.Span.First, 0), ShareAt(shooter.Span.Last, 1))
        );
    }

    // Forward differences, at about the square root of rounding.
    private static LU<double> Jacobian(Func<double[], double[]> missesAt, double[] unknowns, double[] misses)
    {
        const double Nudge = 2e-8;
        Matrix<double> matrix = Matrix<double>.Build.Dense(unknowns.Length, unknowns.Length);
        for (int column = 0; column < unknowns.Length; column++)
        {
            double[] nudged = [.. unknowns];
            nudged[column] += Nudge;
            double[] changed = missesAt(nudged);
            for (int row = 0; row < unknowns.Length; row++)
            {
                matrix.At(row, column, (changed[row] - misses[row]) / Nudge);
            }
        }

        return matrix.LU();
    }

    // A turn of Newton's method shoots each segment and solves with the factors, in n² products. A new Jacobian shoots
    // each segment seven times more, visits all segments for each of its n columns, and is factored in n³/3 products.
    private void Spend(HeldState state, bool needsJacobian)
    {
        double n = state.Unknowns.Length;
        double segments = shooters.Sum(shooter => shooter.Segments);
        work += (segments * state.Steps) + (n * n / ProductsPerStep);
        work += needsJacobian ? (segments * ((7 * state.Steps) + n)) + (n * n * n / 3 / ProductsPerStep) : 0;
        NoKnownAnswerException.Unless(
            !IsSpent,
            $"the search for the state at rest was given up as too long. Start the liquid nearer to how it should end."
        );
    }

    private Trial TrialOf(HeldState state)
    {
        Point[] contacts = [.. layout.Sites.Select((site, k) => site.Chain.At(state.Places[k]))];
        double gravity = state.Load * layout.Case.Liquid.Gravity;
        return new Trial(state.Unknowns, contacts, pressureUnit * state.Unknowns[^1], gravity, state.Steps);
    }

    private Func<double[], double[]> MissesOf(HeldState state)
    {
        Trial held = TrialOf(state);
        double wetVolume = layout.WetIntegrals(state.Places).Volume;
        return unknowns =>
        {
            Trial trial = held with { Unknowns = unknowns, Pressure = pressureUnit * unknowns[^1] };
            var misses = new double[unknowns.Length];
            double found = wetVolume;
            foreach (SpanShooter shooter in shooters)
            {
                found += shooter.Miss(trial, misses);
            }

            // A reservoir's flat surface has no excess pressure, and below it the pressure is hydrostatic.
            misses[^1] = layout.Case.Liquid.Level is double level
                ? (trial.Pressure - (trial.Gravity * (level - datum))) / pressureUnit
                : (found - volume) / volumeUnit;
            for (int k = 0; k < misses.Length; k++)
            {
                misses[k] -= (1 - state.Load) * initialMisses[k];
            }

            return misses;
        };
    }
}

/// <summary>An interface with its contact points held.</summary>
/// <param name="Places">The s of each contact point.</param>
/// <param name="Unknowns">The unknowns of each span, and lastly the pressure.</param>
/// <param name="Load">0 for the initial shape, and 1 for a true solution.</param>
/// <param name="Steps">The number of Runge–Kutta steps in a segment.</param>
internal sealed record HeldState(double[] Places, double[] Unknowns, double Load, int Steps)
{
    /// <summary>The factors of the Jacobian with which it was found.</summary>
    public LU<double>? Jacobian { get; init; }
}
