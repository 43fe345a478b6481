using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Fitting;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Measuring.Contacts;

/// <summary>The local angles along the contact line of one piece of an interface.</summary>
/// <param name="Contacts">Those that the data resolve, in the piece's coordinates.</param>
/// <param name="Unresolved">The number of points of the line at which they do not.</param>
internal sealed record LocalAngles(List<LocalAngle> Contacts, int Unresolved)
{
    // A local angle that is less certain than this many degrees is left out, and counted as unresolved.
    private const double ResolvedWithin = 20;

    // The points round the axis of a drop in 3D.
    private const int PointsRound = 36;

    // Elsewhere they lie about so many cells apart, and in a large image only so many are taken.
    private const double StepInCells = 1.5;
    private const int MostPoints = 10_000;

    // A piece is sampled by at most so many points, unless it is a field's.
    private const int MostOutlinePoints = 20_000;

    /// <summary>The contact line of a drop to which a shape has been fitted. In the plane its left end comes first.</summary>
    /// <param name="ranking">The drop's shapes.</param>
    /// <param name="uncertainty">That of the best shape's angle on a side, which is −1 or 1.</param>
    public static List<(double Azimuth, LocalAngle Contact)> OfADrop(
        ShapeRanking ranking,
        Func<int, double> uncertainty
    )
    {
        Finding finding = ranking.Drop.Finding;
        DropShape shape = ranking.Best.Shape;

        var estimator = new Lazy<ContactEstimator>(() => EstimatorAbout(ranking));

        // A half, a quarter, or a drop that is cut off has contacts only on the side of its data.
        Point3 middle = Statistics.Mean(ranking.Sample.Points) - shape.Apex;
        int[] halved = ranking.Drop.HalvedAxes(ranking.Best);
        int[] cut = ranking.CutAxes;
        Interval[] box = Interval.Box(ranking.Sample.Points);
        int count = finding.Up == 1 ? 2 : PointsRound;
        double[] uncertainties =
        [
            uncertainty(-1),
            shape.Tilt == 0 && finding.Up == 2 ? uncertainty(-1) : uncertainty(1),
        ];
        (double, LocalAngle)? At(int k)
        {
            double azimuth = 180 - (360.0 * k / count);
            var outward = new Point3(double.CosPi(azimuth / 180), double.SinPi(azimuth / 180), 0);
            if (halved.Any(axis => outward[axis] * middle[axis] < 0))
            {
                return null;
            }

            Profile side = shape.Side(outward.X);
            Point3 foot = (shape.Apex + (side.Foot.X * outward)).With(finding.Up, side.Foot.Y);
            if (
                cut.Any(axis =>
                    outward[axis] * middle[axis] < 0 && (foot[axis] < box[axis].Min || foot[axis] > box[axis].Max)
                )
            )
            {
                return null;
            }

            var whole = new LocalAngle(foot, side.Angle, uncertainties[outward.X < 0 ? 0 : 1]);

            // Points that all lie on the shape cannot contradict it.
            bool isExact = ranking.Best.Rms < ShapeCandidates.NegligibleMisfit * shape.Size;
            return (azimuth, isExact ? whole : estimator.Value.At(foot, ranking.Describes ? whole : null) ?? whole);
        }

        return [.. Enumerable.Range(0, count).Select(At).OfType<(double, LocalAngle)>()];
    }

    /// <summary>The contact lines of pieces that no shape describes, on any solid.</summary>
    public static LocalAngles[] Of(IReadOnlyList<Piece> pieces, Finding finding)
    {
        var prepared = pieces.AsParallel().AsOrdered().Select(piece => Prepare(piece, finding)).ToArray();
        (int Piece, Point3 At, ContactEstimator Estimator)[] seeds = Statistics.Sample(
            [.. prepared.SelectMany((some, index) => some.Select(seed => (index, seed.At, seed.Estimator)))],
            MostPoints
        );
        var found = new LocalAngle?[seeds.Length];
        Parallel.For(0, seeds.Length, k => found[k] = seeds[k].Estimator.At(seeds[k].At));

        var byPiece = seeds.Zip(found).ToLookup(pair => pair.First.Piece, pair => (pair.First.At, pair.Second));
        return [.. pieces.Select((_, index) => Gathered([.. byPiece[index]], finding))];
    }

    /// <summary>Those of some contacts that are resolved, and the number of the rest.</summary>
    public static LocalAngles Resolved(IReadOnlyList<LocalAngle?> contacts)
    {
        List<LocalAngle> resolved =
        [
            .. contacts.OfType<LocalAngle>().Where(contact => contact.Uncertainty < ResolvedWithin),
        ];
        return new LocalAngles(resolved, contacts.Count - resolved.Count);
    }

    /// <summary>The same line, with a further uncertainty that all its contacts share.</summary>
    public LocalAngles Widened(double degrees) =>
        this with
        {
            Contacts = Contacts.ConvertAll(contact =>
                contact with
                {
                    Uncertainty = double.Hypot(contact.Uncertainty, degrees),
                }
            ),
        };

    // The estimator whose base shape is a drop's best.
    private static ContactEstimator EstimatorAbout(ShapeRanking ranking)
    {
        Finding finding = ranking.Drop.Finding;
        DropShape shape = ranking.Best.Shape;

        // Correlated noise counts as white noise that has the same effect on a mean.
        bool isNoisy = finding.Contour is { } contour ? contour.Phases.IsNoisy : ranking.Best.Rms < 2 * finding.Noise;
        double scatter = isNoisy ? ranking.Noise * Math.Sqrt(ranking.Sample.Used.Length) : 0;

        // The fit of a whole outline can spare far more than a local one.
        double spared = finding.Contour is null ? WallSides.DisturbedLayers * finding.Spacing : double.PositiveInfinity;
        double layer = Math.Min(ranking.Sample.Layer, spared);
        SurfaceSample[] used = Array.FindAll(ranking.Sample.All, sample => finding.Clearance(sample.At) >= layer);

        // A shape that does not describe the drop only tells the two sides of its interface apart.
        if (!ranking.Describes)
        {
            Point3 Inward(Point3 at) =>
                -finding.Spacing / 2 * SolidDistance.Normal(shape.Distance, at, 1e-5 * shape.Size);
            return EstimatorOn(
                finding.Contour is null
                    ? Array.ConvertAll(used, sample => sample with { Inward = Inward(sample.At) })
                    : used,
                null,
                finding
            );
        }

        // The widest window reaches the apex, so that each side has its own points.
        double widest = Math.Min((shape.At(-1) - shape.At(0)).Length, (shape.At(1) - shape.At(0)).Length);
        var surface = new SampledSurface(used, finding.Frame.Axes, widest, shape.Distance)
        {
            Spacing = Math.Min(finding.Spacing, widest),
            Scatter = Math.Max(scatter, LeastScatter(finding)),
            LargestSmoothError = finding.Contour is null ? 0 : ranking.Best.Rms,
        };
        return new ContactEstimator(surface, finding.Solid, finding.WallUncertainty);
    }

    private static ContactEstimator EstimatorOn(SurfaceSample[] part, Func<Point3, double>? baseShape, Finding finding)
    {
        int axes = finding.Frame.Axes;
        var surface = new SampledSurface(part, axes, SampledSurface.WidestWindow(axes, finding.Spacing), baseShape)
        {
            Spacing = finding.Spacing,
            Scatter = LeastScatter(finding),
            IsSegmented = finding.IsSegmented,
        };
        return new ContactEstimator(surface, finding.Solid, finding.WallUncertainty);
    }

    private static double LeastScatter(Finding finding) =>
        Math.Max(
            finding.Spacing * (finding.IsSegmented ? Finding.RoundingInCells : Finding.ContouringInCells),
            finding.Contour is null ? finding.Noise : 0
        );

    // The points near the contact line from which the estimator starts, each with that of its part of the interface.
    private static (Point3 At, ContactEstimator Estimator)[] Prepare(Piece piece, Finding finding)
    {
        int axes = finding.Frame.Axes;
        double spacing = finding.Spacing;
        SurfaceSample[] all = finding.Contour is null
            ? OfAnOutline(piece, finding)
            : Array.ConvertAll(piece.Origins, finding.SampleAt);
        double[] clearances = Array.ConvertAll(all, sample => finding.Clearance(sample.At));

        // A segmented image has no film on its solid that could be left out.
        double disturbed = finding.IsSegmented ? 0 : WallSides.DisturbedLayers * spacing;
        double layer = Math.Min(disturbed, DropSample.ThickestLayer * clearances.Max());
        SurfaceSample[] used = [.. all.Where((_, k) => finding.IsSegmented || clearances[k] >= layer)];

        var inSpace = new Lazy<ContactEstimator>(() => EstimatorOn(used, PlaneArc.Revolved(used, finding), finding));
        ContactEstimator EstimatorAt(Point3 seed) =>
            axes == 2 && PlaneArc.From(seed, used, finding) is var arc
                ? EstimatorOn(arc.Samples, arc.AtRest, finding)
                : inSpace.Value;

        // The seeds are the points nearest to the solid, each with none much nearer beside it.
        int[] low =
        [
            .. Enumerable
                .Range(0, all.Length)
                .Where(k => clearances[k] < disturbed + spacing)
                .OrderBy(k => clearances[k]),
        ];
        var lows = new CellLists(low.Select(k => all[k].At), 2 * StepInCells * spacing);
        bool IsLowest(int k) =>
            lows.Near(all[k].At).All(other => clearances[k] < clearances[low[other]] + (spacing / 2));
        Point3[] seeds = Thinned(
            [.. low.Where(IsLowest).Select(k => all[k].At)],
            point => point,
            StepInCells * spacing
        );
        return Array.ConvertAll(seeds, seed => (seed, EstimatorAt(seed)));
    }

    // An outline does not tell its sides apart. The liquid lies behind a meniscus, and otherwise toward the centroid.
    private static SurfaceSample[] OfAnOutline(Piece piece, Finding finding)
    {
        Point3[] points = piece.Points(MostOutlinePoints);
        Point3 centroid = Statistics.Mean([.. finding.Pieces.SelectMany(other => other.Points(MostPoints))]);
        Point3 Inside(Point3 point) => finding.IsInATube ? -1 * piece.Outward : centroid - point;
        return SurfaceSample.Oriented(points, finding.Frame.Axes, finding.Spacing, Inside);
    }

    // In the plane several seeds may lead to one contact point, and it counts as resolved if one of them resolves it.
    private static LocalAngles Gathered((Point3 Seed, LocalAngle? Contact)[] trials, Finding finding)
    {
        if (finding.Up == 1)
        {
            trials = Thinned(
                [.. trials.OrderBy(trial => trial.Contact?.Uncertainty ?? double.PositiveInfinity)],
                trial => trial.Contact?.At ?? trial.Seed,
                WallSides.DisturbedLayers * finding.Spacing
            );
        }

        return Resolved(Array.ConvertAll(trials, trial => trial.Contact));
    }

    // Takes the items in order, and drops each that lies within a distance of one that was taken.
    private static T[] Thinned<T>(T[] items, Func<T, Point3> place, double distance)
    {
        var cells = new CellLists(items.Select(place), distance);
        var isTaken = new bool[items.Length];
        for (int k = 0; k < items.Length; k++)
        {
            isTaken[k] = !cells.Near(place(items[k])).Exists(other => isTaken[other]);
        }

        return [.. items.Where((_, k) => isTaken[k])];
    }
}
