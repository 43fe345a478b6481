using WettingReference.Method.Corrected;
using WettingReference.Shapes;

namespace WettingReference.Suite;

/// <summary>Manufactured solutions for the corrected scheme's heat step, on curves and on surfaces.</summary>
/// <remarks>
/// On a circle or a sphere of radius R in d dimensions, a harmonic polynomial Y of degree l has ΔY = −l (l + d − 2) Y / R².
/// So u = Y₁ + Y₂ solves u − δt Δu = b for a known b, and gives each contact sample its own Robin condition.
/// </remarks>
internal static class InterfaceHeatStudies
{
    private const double Radius = 0.3;
    private const double Dt = 0.01;
    private const double Stiffness = 5;

    public static IEnumerable<Study> All()
    {
        (string Name, Geometry Geometry, double Height, int[] Cells, double Bound)[] rows =
        [
            ("planar", Geometry.Planar, -0.1, [32, 64, 128, 256], 7e-6),
            ("closed-curve", Geometry.Planar, 0.45, [32, 64, 128, 256], 8e-6),
            ("axisymmetric", Geometry.Axisymmetric, -0.1, [32, 64, 128, 256], 1e-4),
            ("3d", Geometry.ThreeD, -0.1, [24, 32, 48, 64], 5e-4),
        ];
        return rows.Select(row => new Study(
            $"interface-heat/{row.Name}",
            "The root mean square error of a manufactured solution along the traced interface, with and without a fixed integral.",
            row.Cells,
            (bench, cells) => (1.0 / cells, Error(bench, row.Geometry, row.Height, cells))
        )
        {
            MinOrder = 1.8,
            Bound = (row.Bound, row.Cells[^1]),
        });
    }

    private static double Error(Bench bench, Geometry geometry, double height, int cells)
    {
        Case problem = Bench.Drop(Scheme.Corrected, 90, cells, geometry);
        var solids = SolidGeometry.Of(problem);
        double[] center = Bench.CenterOf(geometry, CorrectedStudies.OffCenter);
        Point3 middle = solids.Grid.Is3D ? new(center[0], center[1], height) : new(center[0], height, 0);
        Field field = Field.FromFunction(solids.Grid, (x, y, z) => Radius - (new Point3(x, y, z) - middle).Length);
        ICutInterface shape = solids.Trace(field, problem.Liquid);

        (double First, double Second) Harmonics(Point3 point)
        {
            var (x, y, z) = 1 / Radius * (point - middle);
            return geometry == Geometry.Axisymmetric ? (y, (2 * y * y) - (x * x)) : (x + y + z, x * (y + z));
        }

        double Exact(Point3 point) => Harmonics(point).First + Harmonics(point).Second;
        int dimensions = geometry == Geometry.Planar ? 2 : 3;
        double RightSide(Point3 point) =>
            Exact(point)
            + (
                Dt
                * (((dimensions - 1) * Harmonics(point).First) + (2 * dimensions * Harmonics(point).Second))
                / (Radius * Radius)
            );

        // A central difference is exact for a quadratic. The conormal points away from the boundary.
        RobinCondition ConditionAt(ContactSample at)
        {
            double slope = (Exact(at.Place - at.Conormal) - Exact(at.Place + at.Conormal)) / 2;
            return new(at.Vertex, at.Length, slope + (Stiffness * Exact(at.Place)), Stiffness);
        }

        IInterfaceHeat heat = bench.Stages.InterfaceHeat(shape);
        double[] exact = [.. shape.Places.Select(Exact)];
        double area = heat.Masses.Sum();
        double largest = 0;
        foreach (bool keepsIntegral in new[] { false, true })
        {
            // With the integral given, a constant is withheld from the right side, and the solver must find it.
            double[] rightSide = [.. shape.Places.Select(point => RightSide(point) - (keepsIntegral ? 1 : 0))];
            double[] u = [.. Enumerable.Repeat(VectorLoops.Dot(heat.Masses, exact) / area, exact.Length)];
            heat.Solve(Dt, rightSide, shape.ContactSamples.Select(ConditionAt), keepsIntegral, u);
            double[] squares = [.. u.Zip(exact, (computed, wanted) => (computed - wanted) * (computed - wanted))];
            largest = Math.Max(largest, Math.Sqrt(VectorLoops.Dot(heat.Masses, squares) / area));
        }

        return largest;
    }
}
