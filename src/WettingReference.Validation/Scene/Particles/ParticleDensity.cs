using WettingReference.Import;
using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Scene.Particles;

/// <summary>The density of particles above a wall, smoothed just enough for its contour to be one curve or surface.</summary>
internal static class ParticleDensity
{
    // The number of particles that the smoothing should reach. Were they placed at random, the noise would be 1/√ of it.
    private const double Reach = 50;

    /// <param name="points">The particles, with the height last.</param>
    /// <param name="axes">Two or three.</param>
    /// <param name="apart">Their mean distance in one frame.</param>
    /// <param name="copies">How many layers of that thickness, and frames, are laid over each other.</param>
    /// <param name="remarks">Where to say what was done.</param>
    public static Lattice Of(List<Point3> points, int axes, double apart, double copies, Remarks remarks)
    {
        // A Gaussian of width σ reaches a volume (2√π σ)^d. Below 0.6 of the particles' distance it would show their layers.
        int up = axes - 1;
        double height = Statistics.Quantile(points.Select(point => point[up]), 0.9);
        double wanted = apart * Math.Pow(Reach / copies, 1.0 / axes) / (2 * Math.Sqrt(Math.PI));
        double sigma = Math.Max(0.6 * apart, Math.Min(wanted, height / 5));

        // Far vapour is left out, so that a large box does not make a large grid.
        Interval Extent(int axis)
        {
            double[] places = [.. Statistics.Sample(points, 50_000).Select(point => point[axis])];
            var middle = new Interval(Statistics.Quantile(places, 0.05), Statistics.Quantile(places, 0.95));
            double low = Math.Max(places.Min(), middle.Min - middle.Length) - (4 * sigma);
            return new Interval(axis == up ? 0 : low, Math.Min(places.Max(), middle.Max + middle.Length) + (4 * sigma));
        }

        Interval[] box = [.. Enumerable.Range(0, axes).Select(Extent)];
        double step = Math.Max(
            sigma / 1.2,
            Math.Pow(box.Aggregate(1.0, (volume, range) => volume * range.Length) / 4e6, 1.0 / axes)
        );
        double[][] faces =
        [
            .. box.Select(range => Dataset.Line(range.Min, step, Math.Max(6, Limits.Count(range.Length / step) + 2))),
        ];
        double[][] centres = [.. faces.Select(Lattice.Middles)];
        var lattice = new Lattice(
            centres,
            faces,
            new double[Limits.Count(centres.Select(line => line.Length))],
            [.. Enumerable.Range(0, axes)],
            Placing.Stated
        );
        points.ForEach(point => Deposit(lattice, point, step, axis: 0, node: 0, weight: 1));
        for (int axis = 0; axis < axes; axis++)
        {
            lattice = lattice with { Values = Smoothed(lattice, axis, sigma / step) };
        }

        remarks.Note(
            $"the interface is where their density, smoothed over {sigma:G3}, is half way between liquid and vapour"
        );

        // Sharing between two cells adds h²/6 to the variance.
        return lattice with
        {
            Blur = (sigma * sigma) + (step * step / 6),
        };
    }

    // Shares a particle between the two nearest cells along each axis, so that a regular packing leaves no stripes.
    private static void Deposit(Lattice lattice, Point3 point, double step, int axis, int node, double weight)
    {
        if (axis == lattice.Axes)
        {
            lattice.Values[node] += weight;
            return;
        }

        double place = (point[axis] - lattice.Places[axis][0]) / step;
        if (place < lattice.Count(axis) - 1 && (place >= 0 || axis == lattice.Axes - 1))
        {
            place = Math.Max(0, place);
            int below = (int)place;
            Deposit(
                lattice,
                point,
                step,
                axis + 1,
                node + (below * lattice.Stride(axis)),
                weight * (below + 1 - place)
            );
            Deposit(
                lattice,
                point,
                step,
                axis + 1,
                node + ((below + 1) * lattice.Stride(axis)),
                weight * (place - below)
            );
        }
    }

    // At the wall the part of the Gaussian that is left is scaled up, so that the bulk density holds right down to it.
    private static double[] Smoothed(Lattice lattice, int axis, double sigma)
    {
        int reach = (int)Math.Ceiling(3 * sigma);
        double[] weights = [.. Enumerable.Range(0, reach + 1).Select(k => Math.Exp(-k * k / (2 * sigma * sigma)))];
        int stride = lattice.Stride(axis);
        var smooth = new double[lattice.Values.Length];
        for (int node = 0; node < smooth.Length; node++)
        {
            int index = lattice.IndexOf(node, axis);
            double total = 0;
            for (int k = Math.Max(-reach, -index); k <= Math.Min(reach, lattice.Count(axis) - 1 - index); k++)
            {
                smooth[node] += weights[Math.Abs(k)] * lattice.Values[node + (k * stride)];
                total += weights[Math.Abs(k)];
            }

            smooth[node] /= total;
        }

        return smooth;
    }
}
