using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Finds a field's two bulk values. They are its commonest values and not its extremes, since densities overshoot and are noisy.</summary>
internal sealed class Plateaus
{
    private readonly Lattice lattice;

    public Plateaus(Lattice lattice, Interval range, bool isNoisy)
    {
        this.lattice = lattice;
        double[] sample = [.. Statistics.Sample(lattice.Values, 60_000).Where(double.IsFinite), range.Min, range.Max];
        Array.Sort(sample);
        Bulk = Modes(sample, range.Middle, halvings: 30);
        IsNoisy = isNoisy || Flickers();
        Bulk = Modes(sample, Bulk.Middle, halvings: IsNoisy ? 1 : 30);

        double Share(Interval ends) => sample.Count(value => Gap(value, ends) < 0.05) / (double)sample.Length;
        Exist = IsNoisy || Share(range) > 0.4 || Share(Bulk) > 0.6;
        if (Exist && !IsNoisy)
        {
            // A large field is sampled, unless its interface is too small to show in the sample.
            if (CountMixedCells(lattice.SomeRows(400_000)) < 1000)
            {
                CountMixedCells(lattice.SomeRows(lattice.Values.Length));
            }
        }
    }

    /// <summary>Whether much of the field lies on its plateaus, as no level set does.</summary>
    public bool Exist { get; }

    public Interval Bulk { get; }

    public bool IsNoisy { get; }

    /// <summary>Whether only the cells that the interface cuts, or hardly more, lie between the plateaus.</summary>
    public bool AreSharp { get; private set; }

    public bool IsSegmented { get; private set; }

    /// <summary>The bulk values of a tanh profile, whose enclosed phase may be too thin to reach its own. Null if it is no tanh.</summary>
    /// <remarks>
    /// With φ = φ_out + (φ_in − φ_out) / (1 + e^(−2d/w)), the values y = 1 / (φ − φ_out) at even steps along the normal are
    /// a constant plus a geometric sequence. Aitken's Δ² gives that constant, 1 / (φ_in − φ_out), from any three in a row.
    /// It is used only if two overlapping triples agree far better than the commonest value does: then it is a tanh.
    /// </remarks>
    public Interval? Extrapolated(Interval bulk, Interval range)
    {
        bool highInside = Phases.IsHighEnclosed(lattice, bulk.Middle);
        double outer = highInside ? bulk.Min : bulk.Max;
        double inner = highInside ? bulk.Max : bulk.Min;

        // The grid lines through the deepest node cross the interface nearly at right angles at the apex.
        double[] values = lattice.Values;
        int deepest = 0;
        double extreme = highInside ? range.Max : range.Min;
        while (values[deepest] != extreme)
        {
            deepest++;
        }

        double? best = null;
        double leastUncertainty = double.PositiveInfinity;
        foreach (Side side in Side.All(lattice.Axes))
        {
            int step = -side.Inward * lattice.Stride(side.Axis);
            int room = Math.Abs(lattice.Layer(side, 0) - lattice.IndexOf(deepest, side.Axis));
            int crossing = Enumerable
                .Range(0, room)
                .FirstOrDefault(k => values[deepest + (k * step)] > bulk.Middle != highInside, -1);

            // Four values round the crossing, or from the deepest node on if the drop is thinner than that.
            int first = Math.Max(crossing - 2, 0);
            if (crossing < 1 || first + 3 > room)
            {
                continue;
            }

            double Y(int k) => 1 / (values[deepest + ((first + k) * step)] - outer);
            double Aitken(int k) =>
                outer + (1 / (Y(k) - (Math.Pow(Y(k + 1) - Y(k), 2) / (Y(k + 2) - (2 * Y(k + 1)) + Y(k)))));
            double uncertainty = Math.Abs(Aitken(0) - Aitken(1));
            double beyond = (Aitken(0) - inner) / (inner - outer);

            // The further it is taken beyond what the field reaches, the better the triples must agree.
            double allowed = (beyond < 0.5 ? 0.1 : 0.02) * Math.Abs(Aitken(0) - inner);
            if (uncertainty < leastUncertainty && uncertainty < allowed && beyond > 0)
            {
                best = Aitken(0);
                leastUncertainty = uncertainty;
            }
        }

        if (best is not { } reached)
        {
            return null;
        }

        return highInside ? bulk with { Max = reached } : bulk with { Min = reached };
    }

    // How far a value is from the nearer end of a range, in units of the range.
    private static double Gap(double value, Interval ends) =>
        Math.Min(Math.Abs(value - ends.Min), Math.Abs(value - ends.Max)) / ends.Length;

    private static Interval Modes(double[] sorted, double divide, int halvings)
    {
        int below = Math.Clamp(sorted.Count(value => value <= divide), 1, sorted.Length - 1);
        return new Interval(Mode(sorted.AsSpan(0, below), halvings), Mode(sorted.AsSpan(below), halvings));
    }

    // The half-sample mode: keep the half of the values that spans the least, again and again. Noise is halved only
    // once, since further halving would chase it.
    private static double Mode(ReadOnlySpan<double> sorted, int halvings)
    {
        for (; halvings > 0 && sorted.Length > 2; halvings--)
        {
            int half = (sorted.Length / 2) + 1;
            int best = 0;
            for (int start = 1; start + half <= sorted.Length; start++)
            {
                best = sorted[start + half - 1] - sorted[start] < sorted[best + half - 1] - sorted[best] ? start : best;
            }

            sorted = sorted.Slice(best, half);
        }

        return sorted[sorted.Length / 2];
    }

    // In noise a value is a peak or a dip between its neighbours two times in three. In a smooth field few are.
    private bool Flickers()
    {
        double[] values = lattice.Values;
        int[] count = [0, 0];
        int[] peaks = [0, 0];
        foreach (int row in lattice.SomeRows(100_000))
        {
            for (int node = row + 1; node < row + lattice.Count(0) - 1; node++)
            {
                double rise = values[node] - values[node - 1];
                double fall = values[node] - values[node + 1];
                int phase = values[node] > Bulk.Middle ? 1 : 0;
                count[phase] += double.IsNaN(rise + fall) ? 0 : 1;
                peaks[phase] += rise * fall > 0 && Math.Abs(rise + fall) > 0.01 * Bulk.Length ? 1 : 0;
            }
        }

        return (count[0] > 30 && peaks[0] > 0.25 * count[0]) || (count[1] > 30 && peaks[1] > 0.25 * count[1]);
    }

    // An interface cuts about one cell for each grid line that it crosses. A solver of volume fractions may smear that
    // to three, but leaves hardly any tails, where a phase field has most of its mixed values. Returns the crossings seen.
    private int CountMixedCells(int[] rows)
    {
        double[] values = lattice.Values;
        int[] steps = [.. Enumerable.Range(0, lattice.Axes).Select(lattice.Stride)];
        double level = Bulk.Middle;
        double half = Bulk.Length / 2;
        int crossings = 0;
        int mixed = 0;
        int tails = 0;
        int impure = 0;
        foreach (int row in rows)
        {
            for (int node = row; node < row + steps[1]; node++)
            {
                double gap = Math.Abs(Math.Abs(values[node] - level) - half);
                impure += gap > 1e-9 * half ? 1 : 0;
                mixed += gap > 0.04 * half ? 1 : 0;
                tails += gap > 0.002 * half && gap <= 0.04 * half ? 1 : 0;
                for (int axis = 0; axis < steps.Length; axis++)
                {
                    bool differs =
                        node >= steps[axis]
                        && values[node] > level != values[node - steps[axis]] > level
                        && !double.IsNaN(values[node] + values[node - steps[axis]]);
                    crossings += differs && lattice.IndexOf(node, axis) > 0 ? 1 : 0;
                }
            }
        }

        IsSegmented = impure == 0;
        AreSharp = mixed < 1.1 * crossings || (mixed < 2.5 * crossings && tails <= 0.45 * mixed);
        return crossings;
    }
}
