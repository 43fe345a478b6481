using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Measuring;

/// <summary>What a picture of a measurement shows, kept small: a section of the field, the points, and the fits.</summary>
/// <remarks>The section is along the wall's first axis, through the largest drop. In 3D the points are turned into it about their drop's axis.
/// A plane drop on a solid is shown as it lies in the file.</remarks>
internal sealed class Sketch
{
    private const int Columns = 180;

    public Sketch(Finding finding, List<(DropFit Fit, Finding Own)> drops)
    {
        int up = finding.Up;
        bool isAsInFile = finding.Solid is not null && up == 1;
        Finding view = isAsInFile ? finding : drops[0].Own;
        Point Seen(Point3 point) => new(point.X, point[up]);
        Point Shown(Point inSection, Finding own)
        {
            Point3 point = new Point3(inSection.X, 0, 0).With(up, inSection.Y);
            return finding.Solid is null ? inSection : Seen(view.Frame.FromData(own.Frame.ToData(point)));
        }

        foreach (var (fit, own) in drops)
        {
            DropShape shape = fit.Shape;
            Point InSection(Point3 point) =>
                Shown(
                    new(shape.Apex.X + Math.CopySign(shape.InProfile(point).X, point.X - shape.Apex.X), point[up]),
                    own
                );
            Point3[] low = Array.FindAll(fit.Points, point => shape.Clearance(point) < fit.Layer);
            Used.AddRange(Statistics.Sample(fit.Used, 500).Select(InSection));
            LeftOut.AddRange(Statistics.Sample(low, 150).Select(InSection));
            Point OnFit(int k)
            {
                Point at = shape.At(Math.Abs(k) / 60.0);
                return Shown(at with { X = shape.Apex.X + (Math.Sign(k) * at.X) }, own);
            }

            Fits.Add([.. Enumerable.Range(-60, 121).Select(OnFit)]);
        }

        foreach (Piece piece in finding.Pieces.Where(piece => piece.Kind != PieceKind.Drop).Take(20))
        {
            LeftOut.AddRange(piece.Points(60).Select(point => Seen(view.Frame.FromData(finding.Frame.ToData(point)))));
        }

        // The view takes in the solid under the apex, or in a tube half a radius of the liquid.
        var (main, mainFinding) = drops[0];
        bool isMeniscus = finding.Solid?.Shape == SolidShape.Tube;
        var foot = new Point(main.Shape.Apex.X, isMeniscus ? main.Shape.Height - (0.5 * main.Shape.Thickness) : 0);
        List<Point> all = [.. Used, .. LeftOut, .. Fits.SelectMany(outline => outline), Shown(foot, mainFinding)];
        Interval x = Interval.Around(all.Select(point => point.X));
        Interval y = Interval.Around(all.Select(point => point.Y));
        double margin = (finding.Solid is null ? 0.08 : 0.15) * Math.Max(x.Length, y.Length);
        double widen = Math.Max(margin, ((1.6 * y.Length) - x.Length) / 2);
        Along = new Interval(x.Min - widen, x.Max + widen);
        Heights = new Interval(y.Min - margin, y.Max + margin);
        Solids =
        [
            .. Silhouettes(main.Shape, 3 * (Along.Length + Heights.Length))
                .Select(outline => Array.ConvertAll(outline, point => Shown(point, mainFinding))),
        ];

        char Letter(int axis) => WallFrame.Letter(finding.Frame.FileAxes, finding.Frame.DataAxis(axis));
        AxisName = view.Frame.Turn is null ? Letter(0).ToString() : "across the drop's axis";
        HeightName = isMeniscus ? "along the tube" : "height above the wall";
        HeightName = isAsInFile ? WallFrame.Letter(finding.Frame.FileAxes, 1).ToString() : HeightName;
        Wall = finding.Solid is { } solid
            ? $"solid: {solid.Name(main.Shape.Geometry)}"
            : $"wall: {finding.Frame.Words}";
        Shares = finding.Contour is null ? null : Section(view, main.Shape.Apex);
    }

    public List<Point> Used { get; } = [];

    public List<Point> LeftOut { get; } = [];

    public List<Point[]> Fits { get; } = [];

    public Interval Along { get; }

    public Interval Heights { get; }

    public string AxisName { get; }

    public string HeightName { get; }

    /// <summary>The wall or the solid, in words.</summary>
    public string Wall { get; }

    /// <summary>Its section, as polygons that may reach far out of the picture.</summary>
    public List<Point[]> Solids { get; }

    /// <summary>The field from 0 outside to 1 in the drop, indexed [along, height]. It is NaN where there are no data.</summary>
    public float[,]? Shares { get; }

    // The solid's section about a drop's axis, out to some distance.
    private static IEnumerable<Point[]> Silhouettes(DropShape shape, double far)
    {
        Substrate solid = shape.Solid ?? new Substrate(SolidShape.Plane, default, Point3.Along(1), 0);
        if (solid.Shape == SolidShape.Ball)
        {
            return
            [
                [
                    .. Enumerable
                        .Range(0, 180)
                        .Select(k => solid.Origin.InPlane + new Point(solid.Radius, 0).Rotated(Math.PI * k / 90)),
                ],
            ];
        }

        Point along = -far * solid.Axis.InPlane.Left;
        Point[] right =
            solid.Shape == SolidShape.Tube
                ?
                [
                    new(solid.Radius, shape.Height - far),
                    new(far, shape.Height - far),
                    new(far, shape.Height + far),
                    new(solid.Radius, shape.Height + far),
                ]
                : [default, along, along + new Point(0, -2 * far), new(0, -2 * far)];
        return
        [
            .. new[] { 1, -1 }.Select(sign =>
                Array.ConvertAll(right, point => point with { X = shape.Apex.X + (sign * point.X) })
            ),
        ];
    }

    private float[,] Section(Finding finding, Point3 apex)
    {
        Lattice lattice = finding.Fluid!;
        Phases phases = finding.Contour!.Phases;
        int rows = (int)Math.Clamp(Columns * Heights.Length / Along.Length, 10, Columns);
        var shares = new float[Columns, rows];
        for (int i = 0; i < Columns; i++)
        {
            for (int j = 0; j < rows; j++)
            {
                Point3 point = apex.With(0, Along.Min + ((i + 0.5) * Along.Length / Columns))
                    .With(finding.Up, Heights.Min + ((j + 0.5) * Heights.Length / rows));
                Point3 place = finding.FieldIsInWallFrame ? point : finding.Frame.ToData(point);

                // A plane of symmetry is the lattice's very side, which rounding may put just outside it.
                int across = finding.FieldIsInWallFrame ? 1 : finding.Frame.DataAxis(1);
                place =
                    finding.Up == 1 || finding.Solid is not null
                        ? place
                        : place.With(
                            across,
                            Math.Clamp(place[across], lattice.Places[across][0], lattice.Places[across][^1])
                        );
                double value = lattice.ValueNear(place);
                double share =
                    phases.Kind == FieldKind.LevelSet
                        ? 0.5
                            + (
                                0.5
                                * phases.Signed(value)
                                / Math.Min(phases.Bulk.Max - phases.Level, phases.Level - phases.Bulk.Min)
                            )
                        : phases.Share(value);
                shares[i, j] = (float)Math.Clamp(share, 0, 1);
            }
        }

        return shares;
    }
}
