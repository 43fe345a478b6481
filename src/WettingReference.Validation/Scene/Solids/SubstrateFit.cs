using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>The plane, the ball or the tube that is nearest to a solid's surface, by least squares on the true distances.</summary>
internal static class SubstrateFit
{
    private const int MostElements = 3000;

    /// <summary>The fit, or null if the surface has too few points for that shape.</summary>
    public static Substrate? Of(SolidShape shape, SolidSurface whole)
    {
        SolidSurface surface = whole.Thinned(MostElements);
        Point3[] points = surface.Corners();
        Substrate? first = shape switch
        {
            SolidShape.Plane => Plane(points, surface.Axes),
            SolidShape.Ball => Ball.Fit(points, surface.Axes) is { } ball
                ? new Substrate(shape, ball.Center, default, ball.Radius)
                : null,
            _ => Tube(surface),
        };
        if (first is null)
        {
            return null;
        }

        Substrate fit = Polished(first, surface, solid => Array.ConvertAll(points, solid.Depth));
        if (surface.Inward is not { } inward)
        {
            return fit;
        }

        // A mask tells on which side the solid lies. A plane can be turned round, but a hollow ball or a rod is none of ours.
        double rise = points.Index().Sum(point => fit.Depth(point.Item + inward[point.Index]) - fit.Depth(point.Item));
        if (rise < 0 && shape != SolidShape.Plane)
        {
            return null;
        }

        fit = rise < 0 ? fit with { Axis = -1 * fit.Axis } : fit;
        double[] Violations(Substrate solid) =>
            [.. points.Select((point, k) => MaximumMargin.Residual(solid.Depth, new(point, inward[k])))];
        if (!surface.IsSegmented)
        {
            return fit;
        }

        // The steps of a half or a quarter leave its radius uncertain. It is surer with its centre held in the box's sides,
        // if it then separates the nodes as well.
        fit = Polished(fit, surface, Violations);
        Substrate centred = fit;
        var held = new List<int>();
        foreach (
            Side side in Side.All(surface.Axes)
                .Where(side => shape != SolidShape.Plane && Math.Abs(fit.Axis[side.Axis]) < 0.02)
        )
        {
            double place = side.Of(surface.Box[side.Axis]);
            if (Math.Abs(fit.Origin[side.Axis] - place) < 1.5 * surface.Spacing)
            {
                centred = centred with
                {
                    Origin = centred.Origin.With(side.Axis, place),
                    Axis = centred.Axis.With(side.Axis, 0).Unit(),
                };
                held.Add(side.Axis);
            }
        }

        centred = held.Count > 0 ? Polished(centred, surface, Violations, held) : fit;
        double Squares(Substrate solid) => Violations(solid).Sum(misfit => misfit * misfit);
        return Squares(centred) < 1.5 * Squares(fit) ? centred : fit;
    }

    // The normal is the direction in which the points spread least.
    private static Substrate? Plane(Point3[] points, int axes) =>
        points.Length < axes
            ? null
            : new Substrate(SolidShape.Plane, Statistics.Mean(points), Basis.PrincipalAxes(points, axes)[0], 0);

    // Seen along its axis a tube is a circle, and a slit two points. Directions a few degrees apart are tried for that.
    // They would miss a long tube, but that lies along a principal axis.
    private static Substrate? Tube(SolidSurface surface)
    {
        Point3[] points =
        [
            .. surface.Thinned(50).Elements.SelectMany(element => element.Corners.Append(element.Centroid)).Distinct(),
        ];
        if (points.Length < 2 * surface.Axes)
        {
            return null;
        }

        Point3 mean = Statistics.Mean(points);
        Substrate? Along(Point3 axis)
        {
            var basis = Basis.Upright(mean, axis, surface.Axes);
            Point3[] shadow = Array.ConvertAll(points, point => basis.ToLocal(point).With(surface.Axes - 1, 0));
            Interval range = Interval.Around(shadow.Select(point => point.X));
            Ball? section =
                surface.Axes == 2 ? new Ball(new Point3(range.Middle, 0, 0), range.Length / 2) : Ball.Fit(shadow, 2);
            return section is null
                ? null
                : new Substrate(SolidShape.Tube, basis.FromLocal(section.Center), axis, section.Radius);
        }

        return Directions(surface.Axes)
            .Concat(Basis.PrincipalAxes(surface.Corners(), surface.Axes))
            .Select(Along)
            .OfType<Substrate>()
            .MinBy(tube => points.Sum(point => Math.Pow(tube.Depth(point), 2)));
    }

    // Half a circle; in space the axes, and a golden spiral over half a sphere.
    private static IEnumerable<Point3> Directions(int axes)
    {
        const int Count = 120;
        Point3 OnSpiral(int k)
        {
            double z = (k + 0.5) / Count;
            return new Point(Math.Sqrt(1 - (z * z)), 0).Rotated(k * Math.PI * (3 - Math.Sqrt(5))).InSpace.With(2, z);
        }

        return axes == 2
            ? Enumerable.Range(0, Count).Select(k => new Point(1, 0).Rotated(Math.PI * k / Count).InSpace)
            : Enumerable.Range(0, 3).Select(Point3.Along).Concat(Enumerable.Range(0, Count).Select(OnSpiral));
    }

    // The unknowns are the changes that alter the shape: shifts across it, tilts of its axis, and its radius.
    private static Substrate Polished(
        Substrate start,
        SolidSurface surface,
        Func<Substrate, double[]> misfits,
        List<int>? held = null
    )
    {
        int axes = surface.Axes;
        Point3[] across = Basis.Upright(default, start.Axis, axes).Directions[..(axes - 1)];
        Point3[] shifts = start.Shape switch
        {
            SolidShape.Plane => [start.Axis],
            SolidShape.Ball => [.. Enumerable.Range(0, axes).Select(Point3.Along)],
            _ => across,
        };
        Point3[] tilts = start.Shape == SolidShape.Ball ? [] : across;
        bool IsFree(Point3 direction) => held?.TrueForAll(axis => Math.Abs(direction[axis]) < 0.5) ?? true;
        shifts = Array.FindAll(shifts, IsFree);
        tilts = Array.FindAll(tilts, IsFree);
        bool hasRadius = start.Shape != SolidShape.Plane;
        double size = surface.Size;
        Substrate Changed(double[] unknowns)
        {
            Point3 origin = start.Origin;
            for (int k = 0; k < shifts.Length; k++)
            {
                origin += size * unknowns[k] * shifts[k];
            }

            Point3 axis = start.Axis;
            for (int k = 0; k < tilts.Length; k++)
            {
                axis += unknowns[shifts.Length + k] * tilts[k];
            }

            return new Substrate(
                start.Shape,
                origin,
                axis.Unit(),
                hasRadius ? start.Radius + (size * unknowns[^1]) : 0
            );
        }

        int count = shifts.Length + tilts.Length + (hasRadius ? 1 : 0);
        return Changed(
            LeastSquares.Minimise(
                unknowns => misfits(Changed(unknowns)),
                new double[count],
                [.. Enumerable.Repeat(1.0, count)]
            )
        );
    }
}
