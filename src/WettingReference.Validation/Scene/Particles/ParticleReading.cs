using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Scene.Particles;

/// <summary>From particles to their interface: the wall, then their mean density over the frames, and then that field's contour.</summary>
internal static class ParticleReading
{
    // A cap's apex is under this many times its median height. Particles above that are vapour.
    private const double TallestInMedians = 3;

    public static Finding Find(List<Frame> frames, ReadingOptions options, CaseFacts? facts)
    {
        InputException.Unless(
            !options.NamesASolid && facts?.Depth is null,
            $"It holds particles, which are measured only on a flat side. Bin them into a density first, or if they outline the drop give --format points."
        );
        Dataset last = frames[^1].Load();
        InputException.Unless(
            last.Points.Length >= 50,
            $"It has {last.Points.Length} particles, which are too few to show a drop."
        );
        var remarks = new Remarks($"{last.Source}: particles that fill the drop (--format points if they outline it)");
        int[] space = Flattening.ThickAxes(last.Points);
        var types = new ParticleTypes(last, options, space, remarks);
        Point3[] liquid = types.Liquid(last);
        InputException.Unless(
            liquid.Length >= 50,
            $"It has {liquid.Length} particles of liquid, which are too few to show a drop."
        );
        double apart = MeanDistance([.. liquid.Select(point => WallFrame.Kept(point, space)).Distinct()], space.Length);
        Interval[] box = last.Box ?? Interval.Box(last.Points);

        int[] axes = space;
        double depth = 1;
        if (
            space.Length == 3
            && options.Axes != 3
            && Enumerable.Range(0, 3).Where(axis => IsEven(liquid, axis, box[axis], apart)).ToArray() is [var along, ..]
        )
        {
            axes = Flattening.Without(along);
            depth = box[along].Length / apart;
            remarks.Note($"alike all along {"xyz"[along]}, so taken as planar (--geometry)");
        }

        InputException.Unless(
            options.Axes is null || options.Axes == axes.Length,
            $"Its particles make a drop of {axes.Length} dimensions, but the geometry is {Names.Of(options.Geometry ?? default)}. Set the geometry to fit it."
        );
        Point3[] Kept(Point3[] points) => Array.ConvertAll(points, point => WallFrame.Kept(point, axes));
        var (frame, uncertainty) = ParticleWall.Find(
            Kept(liquid),
            Kept(types.Solid(last)),
            axes,
            apart,
            options,
            facts,
            remarks
        );

        // The drop wanders along the wall, so each frame is moved to where the last one has it.
        Frame[] used = Statistics.Sample(frames, Math.Max(1, Limits.MeshCells / liquid.Length));
        Point3[] Whole(Point3[] points) =>
            Unwrapped(
                Array.ConvertAll(Kept(points), frame.FromData),
                frame,
                box,
                apart,
                last.Box is not null || options.Periodic
            );
        Point3 home = Middle(Whole(liquid), axes.Length - 1);
        var all = new List<Point3>();
        var centroids = new List<(double?, double)>();
        foreach (Frame one in used)
        {
            Point3[] points = Whole(types.Liquid(one.Load()));
            Point3 shift = home - Middle(points, axes.Length - 1);
            points = Array.FindAll(points, point => point[axes.Length - 1] > -apart);
            all.AddRange(points.Select(point => point + shift));
            centroids.Add((one.Time, CentroidHeight(Array.ConvertAll(points, point => point[axes.Length - 1]))));
        }

        if (used.Length > 1)
        {
            remarks.Note($"the mean of {used.Length} frames, each moved along the wall to one centre (--time)");
        }

        InputException.Unless(
            all.Count >= 50,
            $"With the wall at {frame.Words}, hardly any liquid is above it. Check the wall's side and place."
        );
        Lattice density = ParticleDensity.Of(all, axes.Length, apart, used.Length * depth, remarks);
        var asField = new ReadingOptions
        {
            Wall = "bottom",
            WallAt = 0,
            Liquid = "high",
            Geometry = options.Geometry,
            Field = FieldKind.PhaseField,
        };
        Finding found = new FieldReading(new Dataset(""), asField, null, remarks) { IsOfParticles = true }
            .Find(density)[0]
            .Whole();
        InputException.Unless(
            found.Frame.Axes == axes.Length,
            $"Its particles make a ridge and no round drop. Give --geometry planar, or a file with its box."
        );
        return found with
        {
            Frame = frame,
            WallUncertainty = uncertainty,
            FieldIsInWallFrame = true,
            Centroids = centroids,
        };
    }

    // k particles within a radius r have a mean distance of r (π/k)^(1/2), or of r (4π/3k)^(1/3). Those at the surface and
    // in the vapour have fewer neighbours, so a low quantile is taken.
    private static double MeanDistance(Point3[] points, int axes)
    {
        const int Neighbours = 16;
        var tree = new PointTree(points);
        double radius = Statistics.Quantile(
            Statistics.Sample(points, 1000).Select(point => tree.Nearest(point, Neighbours + 1)[^1].Distance),
            0.35
        );
        InputException.Unless(radius > 0, $"Its particles all lie at one place.");
        return radius * Math.Pow((axes == 2 ? Math.PI : 4 * Math.PI / 3) / Neighbours, 1.0 / axes);
    }

    private static int[] Histogram(Point3[] points, int axis, Interval range, int bins)
    {
        var counts = new int[bins];
        foreach (Point3 point in points)
        {
            double share = (point[axis] - range.Min) / range.Length;
            counts[Math.Clamp((int)(bins * (share == 1 ? share : share - Math.Floor(share))), 0, bins - 1)]++;
        }

        return counts;
    }

    // A cylinder has as many particles in each stretch along its axis. A round drop thins out toward its ends.
    private static bool IsEven(Point3[] points, int axis, Interval range, double apart)
    {
        int[] counts = Histogram(points, axis, range, (int)Math.Clamp(range.Length / (2 * apart), 2, 8));
        return counts.Min() > 0.7 * counts.Max();
    }

    // Cuts each lateral axis open where it is emptiest. With no box, that is done only if the liquid is dense at both ends.
    private static Point3[] Unwrapped(Point3[] points, WallFrame frame, Interval[] box, double apart, bool isPeriodic)
    {
        for (int lateral = 0; lateral < frame.Axes - 1; lateral++)
        {
            Interval range = box[frame.FileAxes[frame.DataAxis(lateral)]];
            int[] counts = Histogram(points, lateral, range, (int)Math.Clamp(range.Length / apart, 4, 1000));
            bool isAcross =
                Math.Min(counts[0], counts[^1]) > 0.1 * counts.Max()
                && counts[1..^1].Min() < 0.2 * Math.Min(counts[0], counts[^1]);
            if (isPeriodic || isAcross)
            {
                double start =
                    range.Min + ((PeriodicBoundary.EmptiestPlace(counts) + 0.5) * range.Length / counts.Length);
                start -= start > range.Middle ? range.Length : 0;
                points = Array.ConvertAll(points, point =>
                    point.With(
                        lateral,
                        point[lateral] - (range.Length * Math.Floor((point[lateral] - start) / range.Length))
                    )
                );
            }
        }

        return points;
    }

    /// <summary>The centroid's height, from those of the liquid's particles.</summary>
    private static double CentroidHeight(double[] heights)
    {
        double ceiling = TallestInMedians * Statistics.Median(heights);
        return heights.Where(height => height <= ceiling).DefaultIfEmpty().Average();
    }

    // The median, which the vapour hardly moves.
    private static Point3 Middle(Point3[] points, int laterals) =>
        new(
            Statistics.Median(points.Select(point => point.X)),
            laterals > 1 ? Statistics.Median(points.Select(point => point.Y)) : 0,
            0
        );
}
