using WettingReference.Import;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Brings values at scattered places (an unstructured mesh, a quadtree, loose rows) onto an even grid round the interface.</summary>
/// <remarks>
/// The grid is as fine as the samples are at the interface. Each node gets the value of a plane fitted to the samples
/// round it, which is second order. The finest cells of a quadtree fall on the nodes, and keep their values exactly.
/// </remarks>
internal sealed class Resampling
{
    // Room for the longest column of volume fractions, and for a phase field to reach its plateau.
    private const int Margin = 10;

    private readonly Point3[] places;
    private readonly double[] values;
    private readonly int[] fileAxes;
    private readonly PointTree tree;
    private readonly Interval range;

    public Resampling(Point3[] given, double[] givenValues, int[] fileAxes)
    {
        // The two faces of a slab, and the shared nodes of blocks, fall on one place. NaN is solid, and no sample.
        int[] kept =
        [
            .. Enumerable
                .Range(0, given.Length)
                .Where(k => double.IsFinite(givenValues[k]))
                .DistinctBy(k => WallFrame.Kept(given[k], fileAxes)),
        ];
        Limits.Cells(kept.Length);
        InputException.Unless(
            kept.Length >= 50,
            $"It has only {kept.Length} finite values, which are too few for a field."
        );
        this.fileAxes = fileAxes;
        places = Array.ConvertAll(kept, k => WallFrame.Kept(given[k], fileAxes));
        values = Array.ConvertAll(kept, k => givenValues[k]);
        tree = new PointTree(places);
        range = Interval.Around(values);
    }

    private int Axes => fileAxes.Length;

    // Enough to surround a point: a ring of them in the plane, and a shell in space.
    private int Neighbours => Axes == 2 ? 8 : 20;

    /// <param name="fileBox">The mesh's extent, if the samples come from a mesh.</param>
    /// <param name="remarks">Where to say what was done.</param>
    public Lattice Lattice(Interval[]? fileBox, Remarks remarks)
    {
        Point3[] atInterface = AtTheInterface();
        Point3[] probes = Statistics.Sample(atInterface, 500);
        double step = Statistics.Median(probes.Select(probe => tree.Nearest(probe, 2)[1].Distance));
        Point3 anchor = probes.MinBy(probe => Math.Abs(tree.Nearest(probe, 2 * Axes + 1)[^1].Distance - step));
        bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) < 0.01;
        bool aligned =
            probes.Count(probe => Enumerable.Range(0, Axes).All(axis => IsWhole((probe[axis] - anchor[axis]) / step)))
            > probes.Length / 2;
        if (!aligned)
        {
            // k samples within a radius r have a mean distance of r (π/k)^(1/2), or of r (4π/3k)^(1/3).
            double ball = Axes == 2 ? Math.PI : 4 * Math.PI / 3;
            step =
                Statistics.Median(probes.Select(probe => tree.Nearest(probe, Neighbours + 1)[^1].Distance))
                * Math.Pow(ball / Neighbours, 1.0 / Axes);
        }

        Interval[] samples = Interval.Box(places);
        Interval[] near = Interval.Box(atInterface);
        double[][] faces = new double[Axes][];
        for (int axis = 0; axis < Axes; axis++)
        {
            Interval box = fileBox?[fileAxes[axis]] ?? BoxOfRows(samples[axis], step, aligned);
            double low = Math.Max(box.Min, near[axis].Min - (Margin * step));
            double high = Math.Min(box.Max, near[axis].Max + (Margin * step));
            if (aligned)
            {
                // The faces lie half a step from the finest samples.
                double face = anchor[axis] + (step / 2);
                low = face + (step * Math.Round(((low - face) / step) - 0.1));
                high = face + (step * Math.Round(((high - face) / step) + 0.1));
            }

            int count = Math.Max(5, Limits.Count(Math.Round((high - low) / step)));
            faces[axis] = Dataset.Line(low, (high - low) / count, count + 1);
        }

        bool stated = fileBox is not null && !aligned;
        double[][] centres = [.. faces.Select(Fields.Lattice.Middles)];
        var lattice = new Lattice(
            centres,
            faces,
            new double[Limits.Count(centres.Select(line => line.Length))],
            fileAxes,
            stated ? Placing.Stated : Placing.Points
        );
        Parallel.For(0, lattice.Values.Length, node => lattice.Values[node] = ValueAt(lattice.PlaceOf(node), step));
        remarks.Note($"{places.Length} values on no regular grid, resampled on cells of {step:G3}");

        // The weights (1 − r²/r_k²)² have a variance of r_k²/8 in the plane and r_k²/9 in space. Both are near 0.31 h².
        return lattice with
        {
            Blur = aligned ? 0 : 0.31 * step * step,
        };
    }

    // Loose samples do not say where their box ends. If 0 lies just outside them it is taken to end there.
    private static Interval BoxOfRows(Interval samples, double step, bool aligned)
    {
        double pad = aligned ? step / 2 : 0;
        return new Interval(
            samples.Min > 0 && samples.Min < step ? 0 : samples.Min - pad,
            samples.Max < 0 && samples.Max > -step ? 0 : samples.Max + pad
        );
    }

    // The samples of the rarer side of the level that have a neighbour on the other.
    private Point3[] AtTheInterface()
    {
        double level = range.Min < -0.02 * range.Length && range.Max > 0.02 * range.Length ? 0 : range.Middle;
        bool highIsRarer = 2 * values.Count(value => value > level) < values.Length;
        int[] rare = Statistics.Sample(
            [.. Enumerable.Range(0, places.Length).Where(k => values[k] > level == highIsRarer)],
            200_000
        );
        Point3[] found =
        [
            .. rare.Where(k =>
                    tree.Nearest(places[k], Neighbours).Any(other => values[other.Index] > level != highIsRarer)
                )
                .Select(k => places[k]),
        ];
        return found.Length > 0 ? found : places;
    }

    private double ValueAt(Point3 point, double step)
    {
        // A pure cell of a volume fraction is pure throughout, however large it is.
        Neighbour nearest = tree.Nearest(point, 1)[0];
        double own = values[nearest.Index];
        if (
            nearest.Distance < 0.02 * step
            || (nearest.Distance > step && Math.Min(own - range.Min, range.Max - own) <= 1e-9 * range.Length)
        )
        {
            return own;
        }

        // Weighted least squares for f ≈ f̄ + g · (x − x̄), where the bars are weighted means: C g = Σ w (x − x̄) f.
        Neighbour[] near = tree.Nearest(point, Neighbours + 1);
        double[] weights = Array.ConvertAll(near, other =>
            Math.Pow(1.001 - Math.Pow(other.Distance / near[^1].Distance, 2), 2)
        );
        double total = weights.Sum();
        Point3 centre = default;
        double mean = 0;
        for (int k = 0; k < near.Length; k++)
        {
            centre += weights[k] / total * places[near[k].Index];
            mean += weights[k] / total * values[near[k].Index];
        }

        // A little is added to the diagonal, so that C can be inverted in the plane, and where the samples lie in a row.
        double ridge = 1e-4 * total * near[^1].Distance * near[^1].Distance;
        Point3[] rows = [ridge * Point3.Along(0), ridge * Point3.Along(1), ridge * Point3.Along(2)];
        Point3 right = default;
        for (int k = 0; k < near.Length; k++)
        {
            Point3 offset = places[near[k].Index] - centre;
            right += weights[k] * values[near[k].Index] * offset;
            for (int axis = 0; axis < 3; axis++)
            {
                rows[axis] += weights[k] * offset[axis] * offset;
            }
        }

        // Cramer's rule.
        Point3 slope =
            1
            / rows[0].Dot(rows[1].Cross(rows[2]))
            * (
                (right.X * rows[1].Cross(rows[2]))
                + (right.Y * rows[2].Cross(rows[0]))
                + (right.Z * rows[0].Cross(rows[1]))
            );
        return Math.Clamp(mean + slope.Dot(point - centre), range.Min, range.Max);
    }
}
