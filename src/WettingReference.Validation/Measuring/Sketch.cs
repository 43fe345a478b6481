using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Fitting;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Measuring;

/// <summary>What a picture of a measurement shows, kept small: a section of the field, the points, the fits and the contacts.</summary>
/// <remarks>
/// The section is along the first axis, through the largest drop. In 3D the points of a drop with a fitted shape are turned
/// into it about that drop's axis, and of other pieces only those in the section are shown.
/// </remarks>
internal sealed class Sketch
{
    private const int Columns = 240;
    private const int MostDrops = 20;

    private readonly Finding view;
    private readonly int up;
    private readonly Point3 through;

    public Sketch(Finding finding, List<PieceMeasurement> found)
    {
        up = finding.Up;
        List<ShapeRanking> fitted = [.. found.Select(piece => piece.Ranking).OfType<ShapeRanking>().Take(MostDrops)];
        view = fitted.Count > 0 && up == 2 ? fitted[0].Drop.Finding : finding;
        Point3[] main = finding.Pieces.Count > 0 ? finding.Pieces[0].Points(500) : FieldCorners(finding);
        through = fitted.Count > 0 ? fitted[0].Best.Shape.Apex : Statistics.Mean(main);
        fitted.ForEach(Add);
        foreach (
            Piece piece in finding.Pieces.Where(piece => fitted.Count == 0 || piece.Kind != PieceKind.Drop).Take(500)
        )
        {
            IEnumerable<Point3> points = piece.Points(up == 1 || fitted.Count > 0 ? 300 : 30_000);
            (piece.Kind == PieceKind.Drop ? Used : LeftOut).AddRange(InSection(points, finding, fitted.Count == 0));
        }

        foreach (PieceMeasurement piece in found.Where(piece => piece.Ranking is null))
        {
            Contacts.AddRange(InSection(piece.Line.Contacts.Select(contact => contact.At), piece.Finding, true));
        }

        // The view takes in the solid under the apex, or in a tube half a radius of the liquid. Without a fit it is the whole field.
        List<Point> all = [.. Used, .. LeftOut, .. Fits.SelectMany(outline => outline)];
        if (fitted is [{ Best.Shape: var shape } first, ..])
        {
            double foot = finding.IsInATube ? shape.Height - (shape.Thickness / 2) : 0;
            all.Add(Shown(new Point(shape.Apex.X, foot), first.Drop.Finding));
        }
        else if (finding.Fluid is not null)
        {
            all.AddRange(FieldCorners(finding).Select(Seen));
        }

        all.AddRange(all.Count == 0 ? main.Select(Seen) : []);
        Interval x = Interval.Around(all.Select(point => point.X));
        Interval y = Interval.Around(all.Select(point => point.Y));
        double margin = (finding.IsOnASide || fitted.Count == 0 ? 0.08 : 0.15) * Math.Max(x.Length, y.Length);
        double widen = Math.Max(margin, ((1.6 * y.Length) - x.Length) / 2);
        Along = new Interval(x.Min - widen, x.Max + widen);
        Heights = new Interval(y.Min - margin, y.Max + margin);

        char Letter(int axis) => WallFrame.Letter(finding.Frame.FileAxes, finding.Frame.DataAxis(axis));
        bool isAsInFile = !finding.IsOnASide && view.Frame.Turn is null;
        AxisName = view.Frame.Turn is null ? Letter(0).ToString() : "across the drop's axis";
        HeightName = finding.IsInATube ? "along the tube" : "height above the wall";
        HeightName = isAsInFile ? WallFrame.Letter(finding.Frame.FileAxes, up).ToString() : HeightName;
        string solid = (finding.Solid as Substrate)?.Name(finding.Geometry)
            ?? finding.Solid.Words(up + 1, finding.Geometry, finding.Spacing);
        Wall = finding.IsOnASide ? $"wall: {finding.Frame.Words}" : $"solid: {solid}";
        Shares = Section(finding.OnTheRoughness ?? finding);
    }

    public List<Point> Used { get; } = [];

    public List<Point> LeftOut { get; } = [];

    public List<Point[]> Fits { get; } = [];

    /// <summary>The contact points of pieces that have no fitted shape.</summary>
    public List<Point> Contacts { get; } = [];

    public Interval Along { get; }

    public Interval Heights { get; }

    public string AxisName { get; }

    public string HeightName { get; }

    /// <summary>The wall or the solid, in words.</summary>
    public string Wall { get; }

    /// <summary>The field from 0 outside to 1 in the drop, indexed [along, height]. It is NaN where there are no data.</summary>
    public float[,] Shares { get; }

    /// <summary>What stands for the solid among the shares.</summary>
    public static float Solid => -1;

    private static Point3[] FieldCorners(Finding finding)
    {
        double[][] faces = finding.Fluid!.Faces;
        Point3 Corner(Index end) => new(faces[0][end], faces[1][end], faces.Length > 2 ? faces[2][end] : 0);
        return [finding.FromLattice(Corner(0)), finding.FromLattice(Corner(^1))];
    }

    private Point Seen(Point3 point) => new(point.X, point[up]);

    private Point3 InView(Point3 point, Finding own) => view.Frame.FromData(own.Frame.ToData(point));

    private Point Shown(Point inSection, Finding own) =>
        Seen(InView(new Point3(inSection.X, 0, 0).With(up, inSection.Y), own));

    private IEnumerable<Point> InSection(IEnumerable<Point3> points, Finding own, bool nearOnly) =>
        points
            .Select(point => InView(point, own))
            .Where(point => up == 1 || !nearOnly || Math.Abs(point.Y - through.Y) <= view.Spacing / 2)
            .Select(Seen);

    private void Add(ShapeRanking ranking)
    {
        DropShape shape = ranking.Best.Shape;
        Finding own = ranking.Drop.Finding;
        Point Turned(SurfaceSample sample) =>
            Shown(
                new(
                    shape.Apex.X + Math.CopySign(shape.InProfile(sample.At).X, sample.At.X - shape.Apex.X),
                    sample.At[up]
                ),
                own
            );
        SurfaceSample[] low = Array.FindAll(ranking.Sample.All, sample =>
            own.Clearance(sample.At) < ranking.Sample.Layer
        );
        Used.AddRange(Statistics.Sample(ranking.Sample.Used, 500).Select(Turned));
        LeftOut.AddRange(Statistics.Sample(low, 150).Select(Turned));
        Fits.Add([.. Enumerable.Range(-60, 121).Select(k => Shown(shape.At(k / 60.0), own))]);
    }

    // Each pixel shows the solid, or else the nearest value of the field.
    private float[,] Section(Finding scene)
    {
        Lattice? lattice = scene.Fluid;
        Func<double, double> share = scene.Contour is { Phases: var phases } ? phases.Shade : OverItsRange(lattice);
        int rows = (int)Math.Clamp(Columns * Heights.Length / Along.Length, 10, Columns);
        var shares = new float[Columns, rows];
        for (int i = 0; i < Columns; i++)
        {
            for (int j = 0; j < rows; j++)
            {
                Point3 point = through
                    .With(0, Along.Min + ((i + 0.5) * Along.Length / Columns))
                    .With(up, Heights.Min + ((j + 0.5) * Heights.Length / rows));
                Point3 inData = view.Frame.ToData(point);
                Point3 inScene = scene.Frame.FromData(inData);
                Point3 place = scene.FieldIsInWallFrame ? inScene : inData;
                bool isInBox = lattice?.Holds(place) ?? false;
                double value = isInBox ? lattice!.ValueNear(place) : double.NaN;
                bool isSolid =
                    scene.Solid is SampledSolid && lattice is not null
                        ? isInBox && double.IsNaN(value)
                        : scene.Solid.Depth(inScene) > 0;
                double ofOutline = lattice is null ? 0 : double.NaN;
                shares[i, j] = isSolid ? Solid : (float)(isInBox ? Math.Clamp(share(value), 0, 1) : ofOutline);
            }
        }

        return shares;
    }

    private static Func<double, double> OverItsRange(Lattice? lattice)
    {
        Interval range = VectorLoops.Range(lattice?.Values ?? []);
        return value => range.Length > 0 ? (value - range.Min) / range.Length : 0;
    }
}
