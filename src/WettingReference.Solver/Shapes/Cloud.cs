namespace WettingReference.Shapes;

/// <summary>Tells what bare points are a sample of: a curve or a surface, a body, or a whole box.</summary>
/// <remarks>
/// It decides how a table of another code's points is to be read, and is no stage of the method.
/// </remarks>
internal sealed class Cloud
{
    private const int Trials = 200;

    private readonly Point3[] points;
    private readonly int axes;

    // The points in the unit square or cube, where the oblong cells of a flat box are nearly square again.
    private readonly Point3[] stretched;
    private readonly Interval[] box;

    public Cloud(IReadOnlyList<Point3> given, int axes)
    {
        this.axes = axes;
        Point3[] sample = Statistics.Sample(given, 20_000);

        // One stray point far away would squeeze all the others into a corner.
        for (int axis = 0; axis < axes; axis++)
        {
            double[] places = [.. sample.Select(point => point[axis])];
            var most = new Interval(Statistics.Quantile(places, 0.03), Statistics.Quantile(places, 0.97));
            sample = Array.FindAll(sample, point => Math.Abs(point[axis] - most.Middle) <= 10 * most.Length);
        }

        box = Interval.Box(sample);
        double Unit(Point3 point, int axis) =>
            axis < axes && box[axis].Length > 0 ? (point[axis] - box[axis].Min) / box[axis].Length : 0;
        points = [.. sample.Distinct()];
        stretched = Array.ConvertAll(points, point => new Point3(Unit(point, 0), Unit(point, 1), Unit(point, 2)));
    }

    /// <summary>Whether a typical point has neighbours in every direction, as on no curve in the plane or surface in space.</summary>
    public bool IsThick => AreThick(points) || AreThick(stretched);

    /// <summary>Whether the points fill their whole box. A drop leaves its corners empty: a disc by 0.21, a cap by more.</summary>
    public bool FillsBox
    {
        get
        {
            // The bits of the count are the corner's coordinates.
            for (int count = 0; count < 1 << axes; count++)
            {
                var corner = new Point3(count & 1, (count >> 1) & 1, count >> 2);
                if (!Array.Exists(stretched, point => (point - corner).Length < 0.18))
                {
                    return false;
                }
            }

            return IsThick;
        }
    }

    /// <summary>Whether the points fill a body. A noisy outline is thick too, but the middles of its chords lie in a void.</summary>
    public bool FillsBody
    {
        get
        {
            if (!AreThick(points))
            {
                return false;
            }

            var tree = new PointTree(points);
            var random = new Random(1);
            var voids = new double[Trials];
            for (int k = 0; k < Trials; k++)
            {
                Point3 middle = 0.5 * (points[random.Next(points.Length)] + points[random.Next(points.Length)]);
                voids[k] = tree.Nearest(middle, 1)[0].Distance;
            }

            // n points that fill a box lie (V/n)^(1/d) apart, and a third of all places are within half of that from one.
            double volume = 1;
            for (int axis = 0; axis < axes; axis++)
            {
                volume *= box[axis].Length;
            }

            return Statistics.Quantile(voids, 0.35) < 0.55 * Math.Pow(volume / points.Length, 1.0 / axes);
        }
    }

    private bool AreThick(Point3[] some)
    {
        int fewest = axes == 2 ? 50 : 300;
        if (some.Length < fewest)
        {
            return false;
        }

        var tree = new PointTree(some);
        Point3[] tried = Statistics.Sample(some, Trials);
        double[] roundness = Array.ConvertAll(tried, point => Roundness(point, some, tree));
        return Statistics.Median(roundness) > 0.25;
    }

    // det C / (trace C / d)^d for the covariance C of a point's neighbours: 1 if they spread alike in all directions,
    // and 0 if they lie on a line in the plane, or on a plane in space.
    private double Roundness(Point3 point, Point3[] all, PointTree tree)
    {
        // Too many neighbours of a coarse outline would reach round its bends.
        int count = axes == 2 ? Math.Clamp(points.Length / 12, 6, 16) : Math.Clamp(points.Length / 30, 12, 32);
        Point3[] near = [.. tree.Nearest(point, count).Select(neighbour => all[neighbour.Index])];
        Point3 mean = 1.0 / near.Length * near.Aggregate((sum, next) => sum + next);
        var rows = new Point3[3];
        foreach (Point3 neighbour in near)
        {
            Point3 offset = neighbour - mean;
            for (int axis = 0; axis < 3; axis++)
            {
                rows[axis] += offset[axis] * offset;
            }
        }

        double determinant = axes == 2 ? rows[0].Cross(rows[1]).Z : rows[0].Cross(rows[1]).Dot(rows[2]);
        return determinant / Math.Pow((rows[0].X + rows[1].Y + rows[2].Z) / axes, axes);
    }
}
