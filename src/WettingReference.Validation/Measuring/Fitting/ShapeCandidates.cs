using WettingReference.Scene;
using WettingReference.Scene.Fitting;

namespace WettingReference.Measuring.Fitting;

/// <summary>Fits each shape that the known facts allow for one drop. It does not choose among them.</summary>
internal sealed class ShapeCandidates(UprightDrop drop, DropSample sample)
{
    /// <summary>A misfit of this share of a drop's size changes its angle by about 0.01°, and is not looked into.</summary>
    public const double NegligibleMisfit = 1e-5;

    // A plane that cuts a drop just beside its middle is no plane of symmetry. Holding the axis in it raises the misfit
    // by more than this factor.
    private const double PinningCost = 2.5;

    // A side is tried as such a plane if the axis lies within a cell and so many misfits of it.
    private const double PinningReach = 10;

    // Gravity is looked for only if there are so many points for each of the cap's parameters.
    private const int PointsPerParameter = 4;

    private readonly Finding finding = drop.Finding;

    private int Up => finding.Up;

    /// <summary>The plain circle or sphere, or null if the points are too few or lie flat.</summary>
    public DropFit? Cap()
    {
        DropShape? start = drop.Section.IsSide ? FreeCap() : CapOnTheAxis();
        return start is null ? null : Fit(start, default);
    }

    /// <summary>The cap, unless gravity is known to deform it, and each other shape that the facts allow.</summary>
    public List<DropFit> All(DropFit cap)
    {
        double? known = drop.Gravity;
        DropShape plain = cap.Shape;
        bool canShowMore =
            cap.Points.Length >= PointsPerParameter * cap.ParameterCount && cap.Rms > NegligibleMisfit * plain.Size;
        if (finding.Gravity == 0 || !(plain.Thickness > 0) || (known is null && !canShowMore))
        {
            return [cap];
        }

        // The cap's apex is far off a puddle's, so a profile starts from the data's own height.
        double top = sample.Points.MaxBy(finding.Clearance)[Up];
        DropShape Start(Geometry geometry) =>
            new(geometry, plain.Apex.With(Up, top), plain.Radius, plain.Section, known ?? 0);
        var withGravity = new ShapeModel(FitsGravity: known is null);
        List<DropFit> fits = [Fit(Start(finding.Geometry), withGravity)];

        // Data in two dimensions may be a section through an axis. A cap cannot tell, but a deformed drop can.
        if (finding.GeometryIsGuessed)
        {
            fits.Add(Fit(Start(Geometry.Axisymmetric), withGravity));
        }

        if (finding.Geometry == Geometry.Planar && drop.Section.IsSide && drop.HalvedAxes(cap).Length == 0)
        {
            fits.Add(Fit(fits[0].Shape, withGravity with { FitsTilt = true }));
            fits.AddRange(known is null ? [Fit(Start(Geometry.Planar), new ShapeModel(FitsTilt: true))] : []);
        }

        fits.RemoveAll(fit => !double.IsFinite(fit.Misfit) || (known is null && !fit.Shape.ReachesWall));
        return known is null || fits.Count == 0 ? [cap, .. fits] : fits;
    }

    // Holding the axis in a plane of symmetry makes a half drop as sure as a whole one. On a ball or in a tube the axis
    // is the solid's, though walls that are known only cell by cell put that up to half a cell beside the drop's.
    private DropFit Fit(DropShape start, ShapeModel model)
    {
        double? cell = finding.IsSegmented ? finding.Spacing : null;
        var free = new DropFit(start, model, sample.Used, [], cell);
        double reach = finding.Spacing + (PinningReach * free.Rms);
        bool IsNear(Mirror plane) => Math.Abs(free.Shape.Apex[plane.Axis] - plane.At) < reach;
        Mirror[] pins = drop.Section.IsSide
            ? [.. drop.Piece.Borders.Where(IsNear).DistinctBy(border => border.Axis)]
            : [.. Enumerable.Range(0, Up).Select(axis => new Mirror(axis, 0))];
        if (pins.Length == 0)
        {
            return free;
        }

        bool isOffTheAxis = !(free.Shape.Apex.With(Up, 0).Length < finding.Spacing) && !drop.Section.IsSide;
        var pinned = new DropFit(isOffTheAxis ? start : free.Shape, model, sample.Used, pins, cell);
        bool fitsAsWell = pinned.Rms < PinningCost * (free.Rms + (Finding.ContouringInCells * finding.Spacing));
        return isOffTheAxis || fitsAsWell ? pinned : free;
    }

    private DropShape? FreeCap() =>
        Ball.Fit(sample.Points, Up + 1) is { } ball
            ? new DropShape(finding.Geometry, ball.Center + (ball.Radius * Point3.Along(Up)), ball.Radius, drop.Section)
            : null;

    // With q the vector from its apex, a cap has −2 q·up = κ|q|², which is linear in κ.
    private DropShape? CapOnTheAxis()
    {
        Point3[] points = sample.Points;
        if (points.Length <= Up + 1)
        {
            return null;
        }

        double thickness = points.Max(finding.Clearance);
        Point3 top = points
            .Where(point => finding.Clearance(point) >= Math.Min(thickness, thickness / 2))
            .MinBy(point => point.With(Up, 0).Length);
        Point3 apex = top[Up] * Point3.Along(Up);
        Point3[] ways = Array.ConvertAll(points, point => point - apex);
        double curvature = ways.Sum(q => -2 * q[Up] * q.Dot(q)) / ways.Sum(q => Math.Pow(q.Dot(q), 2));
        double radius = DropShape.RadiusOf(curvature, thickness);
        return new DropShape(finding.Geometry, apex, radius, drop.Section);
    }
}
