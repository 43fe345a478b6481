namespace WettingReference;

/// <summary>What a picture of a measurement shows, kept small: a section of the field, the points, and the fits.</summary>
/// <remarks>The section is along the wall's first axis, through the largest drop. In 3D the points are turned into it about their drop's axis.</remarks>
internal sealed class Sketch
{
    private const int Columns = 180;

    public Sketch(Finding finding, List<DropFit> fits)
    {
        int up = finding.Up;
        foreach (DropFit fit in fits)
        {
            DropShape shape = fit.Shape;
            Point InSection(Point3 point) =>
                new(shape.Apex.X + Math.CopySign(shape.InProfile(point).X, point.X - shape.Apex.X), point[up]);
            Used.AddRange(Statistics.Sample(fit.Used, 500).Select(InSection));
            LeftOut.AddRange(
                Statistics.Sample(Array.FindAll(fit.Points, point => point[up] < fit.Layer), 150).Select(InSection)
            );
            Point OnFit(int k) =>
                shape.At(Math.Abs(k) / 60.0) is var at ? at with { X = shape.Apex.X + (Math.Sign(k) * at.X) } : default;
            Fits.Add([.. Enumerable.Range(-60, 121).Select(OnFit)]);
        }

        foreach (Piece piece in finding.Pieces.Where(piece => piece.Kind != PieceKind.Drop).Take(20))
        {
            LeftOut.AddRange(piece.Points(60).Select(point => new Point(point.X, point[up])));
        }

        List<Point> all = [.. Used, .. LeftOut, .. Fits.SelectMany(outline => outline)];
        Interval x = Interval.Around(all.Select(point => point.X));
        Interval y = Interval.Around(all.Select(point => point.Y).Append(0));
        double margin = 0.08 * Math.Max(x.Length, y.Length);
        double widen = Math.Max(margin, ((1.6 * y.Length) - x.Length) / 2);
        Along = new Interval(x.Min - widen, x.Max + widen);
        Heights = new Interval(y.Min - margin, y.Max + margin);
        AxisName = WallFrame.Letter(finding.Frame.FileAxes, finding.Frame.DataAxis(0)).ToString();
        Wall = finding.Frame.Words;
        Shares = finding.Contour is null ? null : Section(finding, fits[0].Shape.Apex);
    }

    public List<Point> Used { get; } = [];

    public List<Point> LeftOut { get; } = [];

    public List<Point[]> Fits { get; } = [];

    public Interval Along { get; }

    public Interval Heights { get; }

    public string AxisName { get; }

    public string Wall { get; }

    /// <summary>The field from 0 outside to 1 in the drop, indexed [along, height]. It is NaN where there are no data.</summary>
    public float[,]? Shares { get; }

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
                    finding.Up == 1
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
