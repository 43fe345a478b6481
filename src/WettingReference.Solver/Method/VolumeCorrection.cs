using WettingReference.Method;
using WettingReference.Problem;
using WettingReference.Shapes;

namespace WettingReference;

/// <summary>Step 3 of the algorithm: subtract the constant δ* for which {d &gt; δ*} has the wanted volume.</summary>
public static class VolumeCorrection
{
    // A tenth of the accuracy that Apply promises.
    private const double RelativeTolerance = 1e-13;

    // The volume is nearly linear in δ only over a short shift. Beyond this, the first guess comes from counting nodes.
    private const double LongestLinearGuessInCells = 2;

    // Secant steps crawl where V(δ) jumps. After this many iterations, every second one bisects.
    private const int SecantIterations = 8;

    // These two only bound the work on a field that is not a distance.
    private const int MostIterations = 200;
    private const int MostHalvings = 20;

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
            !Stages.Standard.CorrectVolume(result, volume).IsEmpty,
            $"No level of the field encloses a volume of {volume}. Give a signed distance."
        );
        return result;
    }

    /// <summary>δ*, and the contour at that level. The field is left as it is.</summary>
    /// <param name="field">A signed distance.</param>
    /// <param name="volume">The volume that it is to enclose.</param>
    /// <param name="traced">Its present interface, if step 2 has found that already.</param>
    /// <param name="longestShift">The bound on |δ|, which keeps the interface within a band.</param>
    internal static (double Shift, Interface Shape) FindShift(
        ILevelSet field,
        double volume,
        Interface? traced,
        double longestShift
    )
    {
        // V(δ) falls as δ rises, and for a distance its slope is minus the interface's area A. So the first guess is
        // δ = (V − V₀) / A of the traced interface. On a whole field, that must be under two cells.
        double guess = traced is null ? double.NaN : (traced.Volume - volume) / traced.Area;
        if (!(Math.Abs(guess) < LongestLinearGuessInCells * field.Grid.Spacing) && field is Field whole)
        {
            guess = EstimateByCounting(whole, volume);
        }

        return Find(
            level => traced?.Retrace(field, level) ?? Interface.At((Field)field, level),
            volume,
            Math.Clamp(guess, -longestShift, longestShift),
            new Interval(-longestShift, longestShift)
        );
    }

    /// <summary>The level δ within a bracket whose contour encloses the volume, or comes nearest to it; and that contour.</summary>
    /// <remarks>One step of Newton's is followed by secant steps. Any that leaves the bracket gives way to the paper's bisection.</remarks>
    internal static (double Shift, Interface Shape) Find(
        Func<double, Interface> contourAt,
        double volume,
        double firstGuess,
        Interval bracket
    )
    {
        var (low, high) = bracket;
        double strideInCells = 1;
        double shift = firstGuess;
        Trial? previous = null;
        Trial? best = null;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            Interface shape = contourAt(shift);
            double excess = shape.Volume - volume;
            var trial = new Trial(shift, excess, shape);
            if (best is null || Math.Abs(excess) < Math.Abs(best.Value.Excess))
            {
                best = trial;
            }

            if (excess > 0)
            {
                low = shift;
            }
            else
            {
                high = shift;
            }

            // −V′(δ), by the secant once there are two trials.
            double slope = previous is Trial last ? (last.Excess - excess) / (shift - last.Shift) : shape.Area;
            double next = shift + (excess / slope);
            bool inBracket = next > low && next < high;
            bool bisectionIsDue = iteration > SecantIterations && iteration % 2 == 0;
            if (!inBracket || bisectionIsDue)
            {
                if (double.IsFinite(high - low))
                {
                    next = (low + high) / 2;
                }
                else
                {
                    // The bracket is still open on one side, so search that way in growing strides.
                    strideInCells *= 4;
                    next = shift + Math.CopySign(strideInCells * shape.Grid.Spacing, excess);
                }
            }

            // Stop at the tolerance, at NaN, or when no number is left inside the bracket.
            if (!(Math.Abs(excess) > RelativeTolerance * volume) || next == low || next == high)
            {
                break;
            }

            previous = trial;
            shift = next;
        }

        return (best!.Value.Shift, best.Value.Shape);
    }

    // The paper sorts the nodes and takes the value of rank V/h². The same level is found without a sort by counting
    // the nodes above trial levels, here to within a quarter of a cell.
    private static double EstimateByCounting(Field field, double volume)
    {
        double h = field.Grid.Spacing;
        double low = -h / 4;
        double high = h / 4;
        bool Holds(double level) => CountedVolume(field, level) >= volume;

        // Widen the bracket downward, or else upward, until the wanted level is in it. Then bisect.
        while (!Holds(low) && double.IsFinite(4 * low))
        {
            high = low;
            low *= 4;
        }

        while (high > 0 && Holds(high) && double.IsFinite(4 * high))
        {
            low = high;
            high *= 4;
        }

        for (int halvings = 0; high - low > h / 2 && halvings < MostHalvings; halvings++)
        {
            double middle = (low + high) / 2;
            if (Holds(middle))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return (low + high) / 2;
    }

    // Each node above the level counts for its cell, and one on the wall for half. A row is counted run by run.
    private static double CountedVolume(Field field, double level)
    {
        var grid = field.Grid;
        double h = grid.Spacing;
        double sum = 0;
        for (int row = 0; row < grid.Rows; row++)
        {
            var values = field.Row(row);
            bool onWall = row * grid.Columns < grid.LayerSize;
            double weight = onWall ? 0.5 : 1;
            for (int start = 0, end; start < values.Length; start = end)
            {
                end = VectorLoops.NextChangeOfSide(values, level, start);
                double run = grid.Swept((end - 0.5) * h) - grid.Swept(Math.Max(0, start - 0.5) * h);
                if (values[start] > level)
                {
                    sum += run * weight;
                }
            }
        }

        return sum * h * (grid.Is3D ? h : 1);
    }

    /// <summary>A value of δ, the volume V(δ) − V₀ that is too much there, and the interface there.</summary>
    private readonly record struct Trial(double Shift, double Excess, Interface Shape);
}
