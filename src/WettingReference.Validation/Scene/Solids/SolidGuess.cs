using WettingReference.Common;
using WettingReference.Scene.Fitting;
using WettingReference.Scene.Outlines;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>Makes a signed distance of a solid's surface: a plane, a ball or a tube if one describes it, and otherwise its samples.</summary>
/// <param name="surface">The surface.</param>
/// <param name="outline">The interface, with whatever the code has left inside the solid.</param>
/// <param name="spacing">The size of the interface's cells or elements.</param>
/// <param name="options">What the user has said.</param>
internal sealed class SolidGuess(SolidSurface surface, List<Triangle> outline, double spacing, ReadingOptions options)
{
    // Enough for every column of a wall of 300 × 300 cells.
    private const int MostPointsOfAWall = 300_000;

    // A face separates a segmented mask if this share of its edges has both nodes on their own sides, to so many cells.
    private const double SeparatedShare = 0.97;
    private const double SeparatedWithin = 0.1;

    private readonly int axes = surface.Axes;
    private readonly Point3[] probes = OutlinePieces.Probes(outline);

    /// <summary>The simplest shape that describes a surface, or null if none does.</summary>
    public static Substrate? ShapeOf(SolidSurface surface, SolidShape asked)
    {
        // One wall of a slit is a plane, and is all that a half or a section about an axis shows.
        SolidShape[] shapes = asked switch
        {
            SolidShape.Auto => [SolidShape.Plane, SolidShape.Ball, SolidShape.Tube],
            SolidShape.Tube when surface.Axes == 2 => [SolidShape.Plane, SolidShape.Tube],
            _ => [asked],
        };

        // A staircase strays from its shape by 0.3 of a step, and a ring of twelve flat facets by 1% of its width.
        double allowed = Math.Min(0.45 * surface.Spacing, (surface.Inward is null ? 0.015 : 0.1) * surface.Size);
        Substrate? best = null;
        double least = double.PositiveInfinity;
        foreach (SolidShape shape in shapes)
        {
            // A shape with more unknowns always fits a little better. A slit narrower than a cell is one wall's steps.
            if (
                least > 1e-5 * surface.Size
                && SubstrateFit.Of(shape, surface) is { } fit
                && surface.Misfit(fit) < least / 1.3
                && (shape == SolidShape.Plane || fit.Radius > Math.Min(surface.Spacing, 0.02 * surface.Size))
            )
            {
                best = fit;
                least = surface.Misfit(fit);
            }
        }

        return least < allowed ? best : null;
    }

    /// <summary>The solid, and how far its surface may be off.</summary>
    /// <param name="fileAxes">The file's axes that the data extend along.</param>
    /// <param name="everywhere">Points all over the interface.</param>
    /// <param name="remarks">Where to say what was done.</param>
    /// <exception cref="InputException">It does not have the shape that the user has named.</exception>
    public (SolidDistance Solid, double Uncertainty) Find(int[] fileAxes, Point3[] everywhere, Remarks remarks)
    {
        Side? named = options.WallSide(fileAxes);
        if (Plain(surface, named, remarks) is { } whole)
        {
            return (whole, Uncertainty(whole, surface));
        }

        // One wave of a rough wall would pass for a ball, so roughness is looked for first.
        var sampled = new SampledSolid(surface, everywhere, spacing);
        IEnumerable<Side> sides = named is { } side ? [side] : Side.All(axes);
        Point3[] Tops(Side wall) => Statistics.Sample(sampled.FacingAwayFrom(wall), MostPointsOfAWall);
        if (options.SolidShape == SolidShape.Auto && RoughWall.Of(Tops, probes, sides, sampled.Spacing) is { } rough)
        {
            return (sampled with { Roughness = rough }, 0);
        }

        SolidSurface part = PartUnderTheDrop();
        if (Plain(part, named, remarks) is { } face && IsAllThatIsMet(face, sampled) && Separates(face, part))
        {
            remarks.Note($"of the solid, only the part that the interface meets is fitted");
            return (face, Uncertainty(face, part));
        }

        InputException.Unless(
            options.SolidShape == SolidShape.Auto,
            $"No {Names.Of(options.SolidShape)} fits {surface.Words}, with the interface on it. Leave out --solid-shape, or check that the run has not failed."
        );
        return (sampled, 0);
    }

    private Substrate? Plain(SolidSurface some, Side? named, Remarks remarks) =>
        ShapeOf(some, options.SolidShape) switch
        {
            { Shape: SolidShape.Tube } tube when !IsSpanned(tube) => null,
            { Shape: SolidShape.Plane } plane when surface.Inward is null => FacingTheDrop(plane, named, remarks),
            var solid => solid,
        };

    // The tip of a groove is within a cell of a tube, but no tube passes between the two nodes of nearly all its edges.
    private static bool Separates(Substrate face, SolidSurface part)
    {
        bool IsRight(Point3 point, Point3 inward) =>
            Math.Min(face.Depth(point + inward), -face.Depth(point - inward)) > -SeparatedWithin * part.Spacing;
        return !part.IsSegmented
            || part.Corners().Zip(part.Inward!, IsRight).Average(Convert.ToDouble) > SeparatedShare;
    }

    // A blob may lie mostly on one grain, and still touch others.
    private bool IsAllThatIsMet(Substrate face, SampledSolid whole) =>
        surface.Inward is null
        || !probes.Any(point => whole.Depth(point) > -spacing && face.Depth(point) < -3 * spacing);

    // A segmented mask leaves the surface free between the nearest nodes on its two sides. That is next to nothing at most slopes,
    // but a third of a cell at 45°. Along the grid the wall is half way by convention. Facets and smooth masks have it
    // to within their misfit.
    private static double Uncertainty(Substrate solid, SolidSurface used)
    {
        if (!used.IsSegmented)
        {
            return used.Misfit(solid);
        }

        Point3[] points = used.Corners();
        double toSolid = points.Select((point, k) => solid.Depth(point + used.Inward![k])).Min();
        double toFluid = points.Select((point, k) => -solid.Depth(point - used.Inward![k])).Min();
        double room = Math.Abs(toSolid + toFluid) / 2;
        return room > 0.48 * used.Spacing ? 0 : room + (0.03 * used.Spacing);
    }

    // A meniscus crosses the middle of its tube, and in a slit it comes near to both walls. A drop on one wall does not.
    private bool IsSpanned(Substrate tube)
    {
        var basis = Basis.Upright(tube.Origin, tube.Axis, axes);
        Interval across = Interval.Around(probes.Select(point => basis.ToLocal(point).X));
        double near = (0.1 * tube.Radius) + (2 * spacing);
        return axes == 2
            ? Math.Min(-across.Min, across.Max) > tube.Radius - near
            : probes.Min(tube.Depth) < near - tube.Radius;
    }

    // A file may hold more than one face: a slab has six, and a ball may lie on a floor. Start from the elements under the
    // lower half of the interface, and take in all that lie on the same shape.
    private SolidSurface PartUnderTheDrop()
    {
        var tree = new BoxTree(surface.Elements);
        var feet = probes
            .Select(point => tree.Nearest(point))
            .OrderBy(foot => foot.Distance)
            .Take((probes.Length + 1) / 2);
        SolidSurface part = surface.Part([.. feet.Select(foot => foot.Index).Distinct()]);
        for (int round = 0; round < 3 && ShapeOf(part, options.SolidShape) is { } solid; round++)
        {
            double near = (3 * part.Misfit(solid)) + (1e-5 * surface.Size);
            bool LiesOnIt(int k) => surface.Elements[k].Corners.All(corner => Math.Abs(solid.Depth(corner)) < near);
            int[] grown = [.. Enumerable.Range(0, surface.Elements.Length).Where(LiesOnIt)];
            part = grown.Length > part.Elements.Length ? surface.Part(grown) : part;
        }

        return part;
    }

    // Facets do not tell which side is solid, and a code may leave an interface inside it. The drop is the piece that
    // arches over the plane and reaches down to it. If there is one on each side, it is the upper.
    private Substrate FacingTheDrop(Substrate plane, Side? wall, Remarks remarks)
    {
        Side floor = wall ?? Side.All(axes).First(side => Math.Abs(plane.Axis[side.Axis]) > 1e-3);
        Substrate upper = plane with { Axis = Math.CopySign(1, floor.Inward * plane.Axis[floor.Axis]) * plane.Axis };
        Substrate lower = plane with { Axis = -1 * upper.Axis };
        if (wall is not null)
        {
            return upper;
        }

        if (HasArch(upper) && HasArch(lower))
        {
            remarks.Warn(
                $"The interface arches over both sides of the plane, and the solid is taken to be the lower. Say on which side it lies with --wall."
            );
        }

        int Count(Substrate solid) => probes.Count(point => solid.Depth(point) < 0);
        bool isUpper = HasArch(upper) || (!HasArch(lower) && Count(upper) >= Count(lower));
        return isUpper ? upper : lower;
    }

    private bool HasArch(Substrate plane)
    {
        List<Triangle> above = outline.FindAll(element => plane.Depth(element.Centroid) < -0.5 * spacing);
        bool IsArch(List<Triangle> group)
        {
            Point3[] points = OutlinePieces.Probes(group);
            return points.Length > 3 * axes
                && points.Max(plane.Depth) > -1.5 * spacing
                && Ball.Fit(points, axes) is { } ball
                && points.Min(point => (ball.Center + (ball.Radius * plane.Axis) - point).Length)
                    < spacing + (0.1 * ball.Radius);
        }

        return above.Count > 0 && new OutlinePieces(axes, spacing).Connected(above).Take(5).Any(IsArch);
    }
}
