using WettingReference.Import;
using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>Reads an array that marks the solid: by labels, by the share of each cell, or by a signed distance.</summary>
internal static class SolidMask
{
    /// <summary>For each value, a number that is positive where there is any solid, and whose contour is the solid's surface.</summary>
    /// <param name="marks">The array.</param>
    /// <param name="phases">The values that mark the phases at the same places, if there are any.</param>
    /// <param name="name">The array's name.</param>
    /// <param name="stated">The solid's value, if the user has given it.</param>
    /// <param name="words">Where the solid was taken to be, as in "is not 0".</param>
    public static double[] Solidity(double[] marks, double[]? phases, string name, double? stated, out string words)
    {
        int[] sample = Statistics.Sample([.. Enumerable.Range(0, marks.Length)], 20_000);
        Interval range = VectorLoops.Range(marks);
        bool isSegmented = sample.All(k => !double.IsFinite(marks[k]) || double.IsInteger(marks[k]));
        bool isSigned = !isSegmented && range.Min < -1e-3 * range.Length && range.Max > 0;

        // Cells are sorted by their label, by their sign, or by whether they are wholly at one end of the range.
        double KindOf(double mark)
        {
            if (isSegmented || isSigned)
            {
                return isSigned ? Math.CopySign(1, mark) : mark;
            }

            return Math.Round(mark / range.Length, 6) * range.Length;
        }

        List<IGrouping<double, int>> kinds =
        [
            .. sample
                .GroupBy(k => KindOf(marks[k]))
                .Where(kind =>
                    isSegmented || isSigned || kind.Key == KindOf(range.Min) || kind.Key == KindOf(range.Max)
                )
                .OrderByDescending(kind => kind.Count()),
        ];

        // The fluid is where the phases vary. If they do so in the solid too the name may tell, and else it is the commonest.
        bool Varies(IGrouping<double, int> kind) =>
            phases is null || Interval.Around(kind.Select(k => phases[k]).Where(double.IsFinite)).Length > 0;
        bool IsNamed(IGrouping<double, int> kind) => ArrayNames.IsPositiveInSolid(name) == kind.Key <= 0;
        double fluid = kinds
            .Where(kind => stated is null || kind.Key != KindOf(stated.Value))
            .OrderByDescending(Varies)
            .ThenByDescending(IsNamed)
            .Select(kind => kind.Key)
            .DefaultIfEmpty(range.Min)
            .First();
        if (isSigned)
        {
            words = fluid > 0 ? "is negative" : "is positive";
            return Array.ConvertAll(marks, mark => -fluid * mark);
        }

        if (isSegmented && stated is not null)
        {
            words = Invariant($"is {stated:G4}");
            return Array.ConvertAll(marks, mark => mark == stated ? 1.0 : 0);
        }

        words = Invariant($"is not {fluid:G4}");
        double Share(double mark) => Math.Abs(mark - fluid) / range.Length;
        return isSegmented
            ? Array.ConvertAll(marks, mark => mark == fluid ? 0.0 : 1)
            : Array.ConvertAll(marks, mark => Share(mark) < 2e-6 ? 0 : Share(mark));
    }

    /// <summary>The values that may mark a solid in the field of the phases itself.</summary>
    /// <remarks>
    /// Such a value fills a region exactly. At its rim the field jumps, and is level again straight after, where at an
    /// interface it goes on changing. And both phases lie along that rim, since the contact line is on it. A film may hide one of them, but the
    /// value then still lies beyond both.
    /// </remarks>
    public static IEnumerable<double> ValuesSetApart(Lattice lattice)
    {
        double[] sample = Statistics.Sample(lattice.Values, 5000);
        foreach (var (value, count) in sample.CountBy(value => value))
        {
            if (count < 0.01 * sample.Length || double.IsNaN(value))
            {
                continue;
            }

            Interval rest = Interval.Around(sample.Where(other => other != value && !double.IsNaN(other)));
            double contrast = rest.Length;
            List<(double First, double Second)> rim = contrast > 0 ? Rim(lattice, value) : [];
            double[] level =
            [
                .. rim.Where(pair => Math.Abs(pair.Second - pair.First) < 0.5 * Math.Abs(pair.First - value))
                    .Select(pair => pair.First),
            ];
            Interval along = Interval.Around(level);
            bool hasBothPhases = along.Length > 0.5 * contrast || Math.Min(-along.Min, along.Max) > 0.02 * contrast;
            bool isBeyond = !level.All(double.IsInteger) && Math.Abs(value - rest.Middle) > 0.51 * contrast;
            if (rim.Count >= 10 && level.Length > 0.7 * rim.Count && (hasBothPhases || isBeyond))
            {
                yield return value;
            }
        }
    }

    // The first two values outside the region of one value, along the grid lines that leave it. A large field is sampled.
    private static List<(double First, double Second)> Rim(Lattice lattice, double value)
    {
        double[] values = lattice.Values;
        var rim = new List<(double, double)>();
        int[] rows = lattice.SomeRows(150_000);
        int length = lattice.Count(0);
        foreach (Side side in Side.All(lattice.Axes))
        {
            int step = side.Inward * lattice.Stride(side.Axis);
            foreach (int row in rows)
            {
                for (int node = row; node < row + length; node++)
                {
                    bool leaves =
                        values[node] == value && (uint)(node + step) < values.Length && values[node + step] != value;
                    if (
                        leaves
                        && (uint)(lattice.IndexOf(node, side.Axis) + (2 * side.Inward)) < lattice.Count(side.Axis)
                    )
                    {
                        rim.Add((values[node + step], values[node + (2 * step)]));
                    }
                }
            }
        }

        return rim;
    }
}
