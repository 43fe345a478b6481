namespace WettingReference;

/// <summary>Step 3 of the algorithm: subtract the constant δ* for which {d &gt; δ*} has the wanted volume.</summary>
public static class VolumeCorrection
{
    private const double RelativeTolerance = 1e-13;

    /// <summary>Returns <paramref name="field"/> − δ*, which encloses <paramref name="volume"/> to 1e-12 relative.</summary>
    /// <remarks>
    /// Where two parts of the interface join within one cell, the volume jumps with δ*. If the wanted volume lies in
    /// such a jump, the nearer side is returned; <see cref="Interface.Volume"/> tells what was reached.
    /// </remarks>
    /// <exception cref="InputException">The field is constant or not finite, or the volume does not fit the grid.</exception>
    public static Field Apply(Field field, double volume)
    {
        field.RequireFinite("The field");
        double capacity = field.Grid.ToDomain().Capacity;
        InputException.Unless(
            volume > 0 && volume < capacity,
            $"The volume is {volume}; give one above 0 and below the grid's {capacity:G6}."
        );
        var result = field.Copy();
        InputException.Unless(
            !InPlace(result, volume).IsEmpty,
            $"No level of the field encloses a volume of {volume}. Give a signed distance."
        );
        return result;
    }

    /// <summary>Shifts the field, and returns its new interface.</summary>
    /// <param name="field">A signed distance.</param>
    /// <param name="volume">The volume that it is to enclose.</param>
    /// <param name="traced">Its present interface, if step 2 has found that already.</param>
    internal static Interface InPlace(Field field, double volume, Interface? traced = null)
    {
        // V(δ) falls as δ rises, and for a distance its slope is minus the interface's area A. So the first guess is
        // δ = (V − V₀) / A of the traced interface, if that is under two cells. One step of Newton's follows, and then
        // secant steps. Any that leaves the bracket gives way to the paper's bisection.
        double low = double.NegativeInfinity,
            high = double.PositiveInfinity;
        double reach = field.Grid.Spacing,
            guess = traced is null ? double.NaN : (traced.Volume - volume) / traced.Area;
        double level = Math.Abs(guess) < 2 * reach ? guess : EstimateByCounting(field, volume);
        (double Level, double Excess)? previous = null;
        (double Level, double Excess, Interface Shape)? best = null;
        for (int iteration = 0; iteration < 200; iteration++)
        {
            var shape = Interface.At(field, level);
            double excess = shape.Volume - volume;
            if (best is null || Math.Abs(excess) < Math.Abs(best.Value.Excess))
            {
                best = (level, excess, shape);
            }

            (low, high) = excess > 0 ? (level, high) : (low, level);
            double slope = previous is var (lastLevel, lastExcess)
                ? (lastExcess - excess) / (level - lastLevel)
                : shape.Area;
            double next = level + (excess / slope);
            if (!(next > low && next < high) || (iteration > 8 && iteration % 2 == 0))
            {
                next = double.IsFinite(high - low) ? (low + high) / 2 : level + Math.CopySign(reach *= 4, excess);
            }

            if (!(Math.Abs(excess) > RelativeTolerance * volume) || next == low || next == high)
            {
                break;
            }

            (previous, level) = ((level, excess), next);
        }

        VectorLoops.Add(field.Values, -best!.Value.Level);
        return best.Value.Shape;
    }

    // The paper sorts the nodes and takes the value of rank V/h². The same level is found without a sort by counting
    // the nodes above trial levels, here to within a quarter of a cell.
    private static double EstimateByCounting(Field field, double volume)
    {
        double h = field.Grid.Spacing,
            low = -h / 4,
            high = h / 4;
        bool Holds(double level) => CountedVolume(field, level) >= volume;
        while (!Holds(low) && double.IsFinite(4 * low))
        {
            (low, high) = (4 * low, low);
        }

        while (high > 0 && Holds(high) && double.IsFinite(4 * high))
        {
            (low, high) = (high, 4 * high);
        }

        for (int halvings = 0; high - low > h / 2 && halvings < 20; halvings++)
        {
            double middle = (low + high) / 2;
            (low, high) = Holds(middle) ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    // Each node above the level counts for its cell, and one on the wall for half. A row is counted run by run.
    private static double CountedVolume(Field field, double level)
    {
        var grid = field.Grid;
        double h = grid.Spacing,
            sum = 0;
        for (int row = 0; row < grid.Rows; row++)
        {
            var values = field.Row(row);
            for (int start = 0, end; start < values.Length; start = end)
            {
                end = VectorLoops.NextChangeOfSide(values, level, start);
                double run = grid.Swept((end - 0.5) * h) - grid.Swept(Math.Max(0, start - 0.5) * h);
                sum += values[start] > level ? run * (row * grid.Columns < grid.LayerSize ? 0.5 : 1) : 0;
            }
        }

        return sum * h * (grid.Is3D ? h : 1);
    }
}
