using WettingReference.Scene;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Measuring.Fitting;

/// <summary>The shape at rest that is nearest to one piece of an interface. Nothing that the user expects enters it.</summary>
/// <param name="Shape">The shape.</param>
/// <param name="Points">The piece's points, or a sample of them.</param>
/// <param name="Layer">The thickness of the layer on the wall whose points were left out.</param>
/// <param name="Pins">The planes of symmetry in which its axis was held.</param>
internal sealed record DropFit(DropShape Shape, Point3[] Points, double Layer, IReadOnlyList<Mirror> Pins)
{
    private const int MostPoints = 6000;

    // A profile costs some fifty times as much as a cap for each point.
    private const int MostPointsOfAProfile = 600;

    public Point3[] Used => Above(Layer);

    public double Rms => Shape.Rms(Used);

    /// <summary>For a cap, the angle of a heavy profile that fits somewhat better, but not so much as to prove gravity.</summary>
    public double? RivalAngle { get; private init; }

    /// <summary>The angle of the plain circle or sphere, or null if that misses the wall.</summary>
    public double? CapAngle => (Shape.Gravity == 0 ? Shape : PlainCap) is { ReachesWall: true } cap ? cap.Angle : null;

    /// <summary>The cap whose place a profile with gravity has taken.</summary>
    private DropShape? PlainCap { get; init; }

    /// <summary>Whether the shape's gravity is known, so that no fit may change it.</summary>
    private bool HoldsGravity { get; init; }

    /// <summary>For labels: from each point, which is the middle of an edge, the way to that edge's enclosed node.</summary>
    private Dictionary<Point3, Point3>? HalfEdges { get; init; }

    /// <summary>The fit, or null if the points are too few or lie flat.</summary>
    public static DropFit? Of(Piece piece, Finding finding)
    {
        // The upper part of a coarse outline near 180° may fit a sphere that misses the wall, though the outline ends on it.
        DropFit? fit = Without(finding.WallLayer, piece, finding);
        bool missesItsWall =
            fit is { Shape.ReachesWall: false }
            && finding.Contour is null
            && fit.Points.Any(point => finding.Clearance(point) <= 0);
        return missesItsWall ? Without(0, piece, finding) : fit;
    }

    private static DropFit? Without(double wallLayer, Piece piece, Finding finding)
    {
        Point3[] points = piece.Points(MostPoints);
        double thickness = points.Max(finding.Clearance);

        // A flat drop cannot spare three cells, and a coarse outline no points at all.
        double layer = Math.Min(wallLayer, thickness / 4);
        layer =
            points.Count(point => finding.Clearance(point) >= layer) >= 3 * (finding.Up + 1)
                ? layer
                : double.NegativeInfinity;
        Point3[] used = Array.FindAll(points, point => finding.Clearance(point) >= layer);
        if ((finding.Section is null ? FreeCap(used, finding) : CapOnTheAxis(used, finding)) is not { } shape)
        {
            return null;
        }

        var cap = new DropFit(shape, points, layer, []);
        if (finding.Section is not null)
        {
            // All columns of a meniscus run one way, so their error is smooth, and would pass for gravity.
            cap = (cap with { Pins = [.. Enumerable.Range(0, finding.Up).Select(axis => new Mirror(axis, 0))] }).Again(
                points
            );
            cap = finding.Contour is { Phases.IsSegmented: false } ? cap.Sharpened(piece, finding) : cap;
            cap = cap.Freed(finding);
        }

        cap = cap with { PlainCap = cap.Shape, HoldsGravity = finding.Gravity is not null };
        DropFit fit = (finding.Gravity == 0 ? cap : cap.WithGravityIfItShows(finding)).Pinned(piece, finding);
        return finding.Contour is null ? fit : fit.Sharpened(piece, finding);
    }

    private static DropShape? FreeCap(Point3[] points, Finding finding) =>
        Ball.Fit(points, finding.Up + 1) is { } ball
            ? new DropShape(finding.Geometry, ball.Center + (ball.Radius * Point3.Along(finding.Up)), ball.Radius, 0)
            : null;

    // A first guess. With q the way from its apex, a cap has −2 q·up = κ|q|², which is linear in κ.
    private static DropShape? CapOnTheAxis(Point3[] points, Finding finding)
    {
        int up = finding.Up;
        if (points.Length <= up + 1)
        {
            return null;
        }

        double thickness = points.Max(finding.Clearance);
        Point3 top = points
            .Where(point => finding.Clearance(point) >= Math.Min(thickness, thickness / 2))
            .MinBy(point => point.With(up, 0).Length);
        Point3 apex = top[up] * Point3.Along(up);
        Point3[] ways = Array.ConvertAll(points, point => point - apex);
        double curvature = ways.Sum(q => -2 * q[up] * q.Dot(q)) / ways.Sum(q => Math.Pow(q.Dot(q), 2));
        return new DropShape(finding.Geometry, apex, RadiusOf(curvature, thickness), 0, finding.Section);
    }

    // A flat meniscus is given a radius that is huge, and not infinite.
    private static double RadiusOf(double curvature, double size) =>
        Math.Abs(curvature * size) < 1e-12 ? 1e12 * size : 1 / curvature;

    /// <summary>Whether the shape describes the points, to their noise and a hundredth of the drop's size.</summary>
    public bool Describes(Finding finding) => Rms <= (1.5 * finding.Noise) + (0.01 * Shape.Size);

    public Point3[] Above(double layer) => Array.FindAll(Points, point => Shape.Clearance(point) >= layer);

    /// <summary>The same kind of shape, fitted to other points.</summary>
    public DropShape Refitted(Point3[] points) =>
        Fitted(Shape, points, withGravity: Shape.Gravity != 0 && !HoldsGravity);

    // Holding the axis in a plane of symmetry makes a half drop as sure as a whole one. A side that cuts a clean drop
    // just beside its middle is no such plane, and shows by a far worse fit.
    private DropFit Pinned(Piece piece, Finding finding)
    {
        if (Shape.Solid is not null)
        {
            return Freed(finding);
        }

        Mirror[] pins =
        [
            .. piece
                .Borders.Where(border => Math.Abs(Shape.Apex[border.Axis] - border.At) < finding.Spacing + (10 * Rms))
                .DistinctBy(border => border.Axis),
        ];
        DropFit pinned = pins.Length == 0 ? this : (this with { Pins = pins }).Again(Points);
        return pinned.Rms < (5 * Rms) + (0.01 * finding.Spacing) ? pinned : this;
    }

    // Walls that are known only cell by cell put their axis up to half a cell beside the drop's.
    private DropFit Freed(Finding finding)
    {
        DropFit free = (this with { Pins = [] }).Again(Points);
        return free.Shape.Apex.With(Shape.Up, 0).Length < finding.Spacing && free.Rms < Rms / 2 ? free : this;
    }

    // Now that the shape is nearly known, the errors of our own contouring on it are known too, and are taken off.
    private DropFit Sharpened(Piece piece, Finding finding)
    {
        FieldContour contour = finding.Contour!;
        GridPoint[] origins = Statistics.Sample(piece.Origins, MostPoints);
        if (contour.Phases.IsSegmented)
        {
            Point3 HalfEdge(GridPoint origin) =>
                finding.FromLattice(contour.EnclosedNode(origin)) - finding.FromLattice(origin.At);
            var halfEdges = origins.ToDictionary(origin => finding.FromLattice(origin.At), HalfEdge);
            DropFit upper = (this with { HalfEdges = halfEdges }).Again([.. halfEdges.Keys]);

            bool PartsAll(DropFit fit) => fit.Used.All(point => fit.Misfit(fit.Shape, point) < 0.1 * finding.Spacing);

            // Gravity that is too weak to show in the edges' middles shows in how well a shape parts the labels.
            if (upper.Shape.Gravity == 0 && !HoldsGravity)
            {
                DropShape heavy = upper.Fitted(upper.Shape, upper.Used, withGravity: true);
                double Squares(DropShape shape) => upper.Used.Sum(point => Math.Pow(upper.Misfit(shape, point), 2));
                if (heavy.ReachesWall && !PartsAll(upper) && PartsAll(upper with { Shape = heavy }))
                {
                    upper = upper with { Shape = heavy, PlainCap = upper.Shape, RivalAngle = null };
                }
                else if (heavy.ReachesWall && Squares(heavy) < 0.7 * Squares(upper.Shape))
                {
                    upper = upper with { RivalAngle = heavy.Angle };
                }
            }

            // The layer on the wall says most about the angle. If one shape parts its labels too, it holds no film.
            DropFit whole = (upper with { Layer = 0 }).Again(upper.Points);
            return PartsAll(whole) ? whole : upper;
        }

        // Smoothing with a variance σ² moves a contour inward by σ² κ / 2, where κ is the sum of its curvatures.
        double shrinkage = contour.Lattice.Blur * Shape.Up / (2 * Math.Abs(Shape.Radius));
        Point3 Unbiased(GridPoint origin)
        {
            Point3 point = finding.FromLattice(
                origin.IsColumn ? contour.Unbiased(origin, at => Shape.Distance(finding.FromLattice(at))) : origin.At
            );
            return point + (shrinkage * (point - Shape.Center).Unit());
        }

        return shrinkage > 0 || origins[0].IsColumn ? Again(Array.ConvertAll(origins, Unbiased)) : this;
    }

    private DropFit Again(Point3[] points) =>
        this with
        {
            Shape = Refitted(Array.FindAll(points, point => Shape.Clearance(point) >= Layer)),
            Points = points,
        };

    private double Misfit(DropShape shape, Point3 point) =>
        HalfEdges is not null && HalfEdges.TryGetValue(point, out Point3 inward)
            ? MaximumMargin.Misfit(shape.Distance, point, inward)
            : shape.Distance(point);

    private DropFit WithGravityIfItShows(Finding finding)
    {
        if (!(Shape.Thickness > 0) || (!HoldsGravity && (Used.Length < 12 || Rms < 1e-6 * Shape.Thickness)))
        {
            return this;
        }

        // The cap's apex is far off a puddle's, so the profile starts from the data's own height.
        Point3 top = Points.MaxBy(Shape.Clearance);
        DropShape Heavy(Geometry geometry) =>
            Fitted(
                new DropShape(
                    geometry,
                    Shape.Apex.With(Shape.Up, top[Shape.Up]),
                    Shape.Radius,
                    finding.Gravity ?? 0,
                    Shape.Solid
                ),
                Used,
                withGravity: !HoldsGravity
            );
        DropShape heavy = Heavy(Shape.Geometry);

        // Data in two dimensions may be a section through an axis. A cap cannot tell, but a heavy profile can.
        Point3[] sample = Statistics.Sample(Used, MostPointsOfAProfile);
        if (
            finding.GeometryIsGuessed
            && Heavy(Geometry.Axisymmetric) is var round
            && round.Rms(sample) < heavy.Rms(sample) / (HoldsGravity ? 1 : 3)
        )
        {
            heavy = round;
        }

        // One more unknown always fits a little better, and a drop that still moves is a little out of round in the way
        // that gravity would make it. So gravity counts only if it explains nearly all, or much of a large misfit.
        double capMisfit = Shape.Rms(sample);
        double ratio = heavy.Rms(sample) / capMisfit;
        bool shows =
            ratio < 0.15 || (ratio < 0.6 && capMisfit > Math.Max(0.015 * Shape.Thickness, 0.8 * finding.Noise));

        // In a tube gravity bends only the rim, so a small misfit can hide a large angle.
        shows |= ratio < 0.6 && Shape.Solid?.Shape == SolidShape.Tube && Math.Abs(heavy.Angle - Shape.Angle) > 10;
        if (HoldsGravity || (shows && heavy.ReachesWall))
        {
            return this with { Shape = heavy };
        }

        // Where each point has noise of its own, no shape can halve the misfit. But by chance one more unknown takes
        // about 1/n off its square, and hardly ever twelve times that.
        bool hasOwnNoise = finding.Contour is { Lattice.Blur: 0, Phases: { IsNoisy: true } or { IsSegmented: true } };
        bool beatsChance = hasOwnNoise && sample.Length * (1 - (ratio * ratio)) > 12;
        bool isRival = beatsChance || ratio < (finding.Contour is { Phases.IsNoisy: true } ? 0.35 : 0.7);
        return this with { RivalAngle = isRival && heavy.ReachesWall ? heavy.Angle : null };
    }

    // The unknowns are the apex's coordinates that are not held, ln of its radius, and if asked for, gravity. A
    // meniscus may bend either way, so it has its curvature in place of the radius.
    private DropShape Fitted(DropShape start, Point3[] points, bool withGravity)
    {
        points = Statistics.Sample(points, withGravity || start.Gravity != 0 ? MostPointsOfAProfile : MostPoints);
        Point3 held = Pins.Aggregate(start.Apex, (apex, pin) => apex.With(pin.Axis, pin.At));
        int[] free = [.. Enumerable.Range(0, start.Up + 1).Where(axis => !Pins.Any(pin => pin.Axis == axis))];
        double size = start.Size;
        bool mayBeFlat = start.Solid is { Shape: not SolidShape.Ball };
        DropShape ShapeOf(double[] unknowns)
        {
            Point3 apex = held;
            for (int k = 0; k < free.Length; k++)
            {
                apex = apex.With(free[k], held[free[k]] + unknowns[k]);
            }

            double change = unknowns[free.Length];
            double radius = mayBeFlat
                ? RadiusOf((1 / start.Radius) + (change / size), size)
                : start.Radius * Math.Exp(change);
            return new DropShape(start.Geometry, apex, radius, withGravity ? unknowns[^1] : start.Gravity, start.Solid);
        }

        // Gravity starts a little off zero, so that every trial measures its distances in the same way.
        double unit = 1 / (size * (mayBeFlat ? size : start.Radius));
        double[] first = [.. free.Select(_ => 0.0), 0, start.Gravity == 0 ? 1e-3 * unit : start.Gravity];
        double[] scales = [.. free.Select(_ => size), 1, Math.Max(unit, Math.Abs(start.Gravity))];
        int count = free.Length + (withGravity ? 2 : 1);
        double[] Misfits(double[] unknowns)
        {
            DropShape trial = ShapeOf(unknowns);
            return Array.ConvertAll(points, point => Misfit(trial, point));
        }

        return ShapeOf(LeastSquares.Minimise(Misfits, first[..count], scales[..count]));
    }
}
