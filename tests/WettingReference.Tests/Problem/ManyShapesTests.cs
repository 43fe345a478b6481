using WettingReference.Problem.Solids;

namespace WettingReference.Tests;

/// <summary>Unions of many drops or solids, against their areas by geometry or by counting.</summary>
public class ManyShapesTests
{
    [Test]
    public void RowOfOverlappingDropsHasTheAreaOfItsSlices()
    {
        // Each of the n − 1 gaps of width d adds a strip of a half disc, from −d/2 to d/2, to one whole half disc.
        const int Count = 300;
        const double R = 0.1;
        const double D = 0.002;
        static Cap Drop(int k) => new() { Center = [0.2 + (D * (k * 7 % Count))], HalfWidth = R };
        var problem = new Case { Wall = new() { Angle = 70 }, Drops = [.. Enumerable.Range(0, Count).Select(Drop)] };
        double strip = (D / 2 * Math.Sqrt((R * R) - (D * D / 4))) + (R * R * Math.Asin(D / 2 / R));
        problem.Volume().ShouldBe((Math.PI * R * R / 2) + ((Count - 1) * strip), 1e-13);
    }

    // On a lattice the rectangles share sides and corners in every way, and their union can be counted in cells.
    [Test]
    public void RectanglesOnALatticeLeaveTheCellsThatNoneCovers([Range(1, 5)] int seed)
    {
        var random = new Random(seed);
        for (int trial = 0; trial < 40; trial++)
        {
            var covered = new HashSet<(int, int)>();
            var solids = new List<Solid>();
            for (int k = random.Next(2, 25); k > 0; k--)
            {
                var (x, y) = (random.Next(-1, 10), random.Next(-1, 9));
                var (width, height) = (random.Next(1, 4), random.Next(1, 4));
                Point[] corners = [new(x, y), new(x + width, y), new(x + width, y + height), new(x, y + height)];
                solids.Add(new PolygonSolid { Points = Array.ConvertAll(corners, corner => 0.1 * corner) });
                covered.UnionWith(Enumerable.Range(0, width * height).Select(n => (x + (n % width), y + (n / width))));
            }

            var problem = new Case { Wall = new() { Angle = 70 }, Solids = solids };
            var solid = new SolidBoundary(problem);
            int free = 0;
            for (int cell = 0; cell < 100; cell++)
            {
                bool isFree = !covered.Contains((cell % 10, cell / 10));
                free += isFree ? 1 : 0;
                (solid.Depth(0.1 * new Point((cell % 10) + 0.5, (cell / 10) + 0.5)) < 0).ShouldBe(isFree);
            }

            List<Face> outline = solid.Union.Outline(solid.Regions);
            LiquidOutline.VolumeWithin(outline, problem.Domain).ShouldBe(free / 100.0, 1e-12);
        }
    }

    [Test]
    public void DepthAmongManyBallsIsThatOfTheNearest()
    {
        static Point Center(int k) => new(0.05 + (0.1 * (k % 10)), 0.3 + (0.06 * (k / 10)));
        Point[] centers = [.. Enumerable.Range(0, 100).Select(Center)];
        var solid = new SolidBoundary(
            new Case
            {
                Wall = new() { Angle = 70 },
                Solids = [.. centers.Select(at => new BallSolid { Center = [at.X, at.Y], Radius = 0.02 })],
            }
        );
        var random = new Random(1);
        for (int k = 0; k < 1000; k++)
        {
            var point = new Point(random.NextDouble(), random.NextDouble());
            solid.Depth(point).ShouldBe(Math.Max(-point.Y, centers.Max(at => 0.02 - (point - at).Length)), 1e-14);
        }
    }
}
