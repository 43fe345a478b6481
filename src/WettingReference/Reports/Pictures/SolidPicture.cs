using OxyPlot;
using WettingReference.Problem.Solids;

namespace WettingReference.Reports.Pictures;

/// <summary>A planar or axisymmetric case's solids from the side, and the liquid that an interface cuts off between them.</summary>
internal sealed class SolidPicture(Case problem)
{
    public static readonly OxyColor Stone = OxyColor.Parse("#e2ded6");

    private readonly SolidBoundary solid = new(problem);

    /// <summary>The angles on its surface, but for the flat wall's.</summary>
    public IEnumerable<double> Angles => problem.Solids.Select(each => each.Angle ?? problem.Wall.Angle);

    /// <summary>The height of the solid's highest point in the box.</summary>
    public double Top =>
        solid.Silhouettes().SelectMany(outline => outline).Select(point => point.Y).DefaultIfEmpty().Max();

    /// <summary>Fills the solid, and lines its surface in the colour of its angle.</summary>
    public void Draw(Chart chart)
    {
        // Holes run anticlockwise. Painted from the largest down, each outline lies over the one that holds it.
        foreach (
            Point[] outline in solid.Silhouettes().OrderByDescending(outline => Math.Abs(ConvexCut.Area([.. outline])))
        )
        {
            OxyColor color = ConvexCut.Area([.. outline]) > 0 ? OxyColors.White : Stone;
            DropPictures.Images(problem, outline).ForEach(image => chart.Fill(image, color));
        }

        var faces = solid.Chains.SelectMany(chain => chain.Faces).Where(face => face.Kind == FaceKind.Solid);
        foreach (IGrouping<Solid, Face> own in faces.GroupBy(face => face.Solid!))
        {
            OxyColor color = WallScale.ColorOf(own.Key.Angle ?? problem.Wall.Angle);
            foreach (Chain chain in solid.Union.Join(own))
            {
                DropPictures
                    .Images(problem, chain.Points(8))
                    .ForEach(image => chart.Line(image, color, thickness: 2.5));
            }
        }
    }

    /// <summary>The liquid as polygons: each curve, closed along the solid and the box. Curves have the liquid on their left.</summary>
    public List<Point[]> Liquid(IReadOnlyList<Point[]> curves)
    {
        // The fluid's boundary has the fluid on its left too. So from a curve's end, follow it to the next curve's start.
        List<Chain> rims = solid.Union.Join(solid.Union.Outline(solid.Regions));
        (int Rim, double S) Place(Point point)
        {
            var (rim, foot) = Chain.Nearest(rims, point);
            return (rim, rims[rim].LengthTo(foot));
        }

        List<Point[]> polygons = [.. curves.Where(curve => curve[0] == curve[^1])];
        List<Point[]> open = [.. curves.Except(polygons)];
        while (open.Count > 0)
        {
            var corners = new List<Point>();
            Point[] first = open[0];
            for (Point[]? curve = first; curve is not null && open.Remove(curve);)
            {
                corners.AddRange(curve);
                var (rim, s) = Place(curve[^1]);
                double WayTo(Point[] other) => (Place(other[0]).S - s + rims[rim].Length) % rims[rim].Length;
                curve = open.Append(first).Where(other => Place(other[0]).Rim == rim).MinBy(WayTo);
                Face[] way = curve is null ? [] : [.. rims[rim].Between(s, s + WayTo(curve))];
                corners.AddRange(way.Length == 0 ? [] : new Chain(way, isClosed: false).Points(8));
            }

            polygons.Add([.. corners]);
        }

        return polygons;
    }
}
