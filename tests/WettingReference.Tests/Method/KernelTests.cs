using System.Numerics;
using CsCheck;
using WettingReference.Method;
using WettingReference.Method.Distance;
using WettingReference.Method.Paper.Diffusion;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Tests;

/// <summary>Each tuned kernel against the plain formula that it stands for.</summary>
public class KernelTests
{
    [Test]
    public void FourierTransformEqualsItsDefinition([Values(4, 5, 8, 10, 16, 32, 46, 64, 200)] int length)
    {
        var fourier = new Fourier(length);
        Complex Input(int j, int lane) => new(Math.Sin((3 * j * j) + lane), Math.Cos(j - (7 * lane)));
        Vector<double> Each(Func<int, double> value) =>
            new([.. Enumerable.Range(0, Vector<double>.Count).Select(value)]);
        for (int j = 0; j < length; j++)
        {
            fourier.Values[j] = new Lanes(Each(lane => Input(j, lane).Real), Each(lane => Input(j, lane).Imaginary));
        }

        fourier.Forward();
        foreach (var (k, lane) in Enumerable.Range(0, length).Select(k => (k, k % Vector<double>.Count)))
        {
            var sum = Enumerable
                .Range(0, length)
                .Aggregate(Complex.Zero, (total, j) =>
                    total + (Input(j, lane) * Complex.FromPolarCoordinates(1, -2 * Math.PI * (j * k % length) / length))
                );
            (
                new Complex(fourier.Values[k].Real[lane], fourier.Values[k].Imaginary[lane]) - sum
            ).Magnitude.ShouldBeLessThan(1e-12);
        }
    }

    [Test]
    public void LineTransformEqualsItsDefinition(
        [Values(4, 5, 6, 7, 16, 23, 1024)] int cells,
        [Values] FarBoundary sides
    )
    {
        var transform = new LineTransform(cells, sides);
        double[] line = [.. Enumerable.Range(0, cells + 1).Select(j => 0.5 + Math.Sin(3 * j * j))];
        foreach (var (j, value) in line.Index())
        {
            transform.Values[j] = new Lanes(new(value), new(-3 * value));
        }

        transform.Apply();
        double Weight(int j, int k) =>
            sides == FarBoundary.Dirichlet
                ? 2 * double.SinPi((double)j * k / cells)
                : (j % cells == 0 ? 1 : 2) * double.CosPi((double)j * k / cells);
        for (int k = 0; k <= cells; k++)
        {
            double sum = line.Select((value, j) => value * Weight(j, k)).Sum();
            transform.Values[k].Real[0].ShouldBe(sum, 1e-14 * cells);
            transform.Values[k].Imaginary[0].ShouldBe(-3 * sum, 3e-14 * cells);
        }
    }

    [Test]
    public void VectorLoopsGiveTheBitsOfPlainLoops() =>
        ForAll(Gen.Int[2, 40].SelectMany(n => Gen.Double[-1, 1].Array[n].Array[3]), 200, rows =>
        {
            var (a, b, c, n) = (rows[0], rows[1], rows[2], rows[0].Length);
            void Same(Action<double[]> loop, Func<int, double> plain)
            {
                double[] y = [.. a];
                loop(y);
                y.ShouldBe(Enumerable.Range(0, n).Select(plain));
            }

            Same(y => VectorLoops.Add(y, 0.3), i => a[i] + 0.3);
            Same(y => VectorLoops.AddScaled(y, 0.3, b), i => a[i] + (0.3 * b[i]));
            Same(y => VectorLoops.AddProduct(y, 0.3, b, c), i => a[i] + (0.3 * (b[i] * c[i])));
            Same(y => VectorLoops.AddScaledThenMultiply(y, 0.3, b, c), i => c[i] * (a[i] + (0.3 * b[i])));
            Same(
                y => VectorLoops.FivePoint(y, 0.3, a, b, c, 2),
                i => (0.3 * (b[Math.Abs(i - 1)] + b[i == n - 1 ? n - 2 : i + 1] + (a[i] + c[i]) - (4 * b[i]))) + 2
            );
            Same(
                y => VectorLoops.DistanceToCircles(y, b, c, a, c),
                i => Math.CopySign(Arc.DistanceToCircle(b[i], c[i], a[i]), c[i] > 0 ? 1 : -1)
            );
            VectorLoops
                .NextChangeOfSide(a, 0.9, 1)
                .ShouldBe(1 + a.Skip(1).TakeWhile(value => value > 0.9 == a[1] > 0.9).Count());
            VectorLoops.AllFinite(a).ShouldBeTrue();
            Enumerable
                .Range(0, n)
                .ShouldAllBe(bad =>
                    !VectorLoops.AllFinite(a.Select((value, i) => i == bad ? double.NaN : value).ToArray())
                );
        });

    [Test]
    public void NearestSitesEqualsBruteForce() =>
        ForAll(
            Gen.Select(Gen.Int[-5, 25], Gen.Double[-1, 2], (x, y) => new Point(x / 19.3, y)).Array[1, 60],
            200,
            given =>
            {
                Point[] sites = [.. given.OrderBy(site => site.X)];
                var nearest = new int[33];
                new NearestSites().Find(sites, 0.4, 1.0 / 32, nearest);
                foreach (var (i, site) in nearest.Index())
                {
                    var node = new Point(i / 32.0, 0.4);
                    (sites[site] - node).Length.ShouldBe(sites.Min(other => (other - node).Length), 1e-12);
                }
            }
        );

    [Test]
    public void NearestSeedsEqualsBruteForce() => ForAll(Gen.Int[0, (5 * 6 * 8) - 1].HashSet[1, 12], 50, nodes =>
        {
            var grid = new Grid(4, 5, 7, 1);
            Point3[] seeds = [.. nodes.Select(node => grid.IndicesOf(node))];
            int[] nearest = [.. Enumerable.Range(0, grid.Nodes).Select(node => nodes.ToList().IndexOf(node))];
            new NearestSeeds(grid, new Workers(grid, 1)).Spread(seeds, nearest);
            nearest
                .Select((seed, node) => (seeds[seed] - grid.IndicesOf(node)).Length)
                .ShouldBe(nearest.Select((_, node) => seeds.Min(seed => (seed - grid.IndicesOf(node)).Length)));
        });
}
