using WettingReference.Method;
using WettingReference.Method.Corrected;
using WettingReference.Method.Distance;
using WettingReference.Shapes;
using WettingReference.Suite;

namespace WettingReference.Tests;

public class SuiteTests
{
    private static IEnumerable<string> Names() => ConvergenceSuite.Studies.Select(study => study.Name);

    [TestCaseSource(nameof(Names))]
    public void StudyPasses(string name) => Run(name, Stages.Standard).Failure.ShouldBeNull();

    [Test]
    public void NamesAreUnique() => Names().ShouldBeUnique();

    [TestCase("flux sign", "heat/planar-dirichlet-friction-0-h")]
    [TestCase("flux sign", "paper/cap-100")]
    [TestCase("lost factor 2 of the flux", "heat/planar-neumann-friction-0-h")]
    [TestCase("lost factor 2 of the flux", "paper/cap-100")]
    [TestCase("lost factor 2 of the friction", "heat/planar-dirichlet-friction-0.1-h")]
    [TestCase("lost factor 2 of the friction", "paper/friction-bias")]
    [TestCase("no continuation", "paper/angle-135")]
    [TestCase("no continuation", "paper/angle-45")]
    [TestCase("biased volume", "volume/correction")]
    [TestCase("biased volume", "corrected/cap-110")]
    [TestCase("NaN", "redistance/circle")]
    [TestCase("NaN", "paper/cap-90")]
    [TestCase("Young's angle off by 0.05°", "corrected/cap-110")]
    [TestCase("Young's angle off by 0.05°", "force/bridge-0.1")]
    [TestCase("Young's angle off by 0.05°", "space/sphere-45")]
    [TestCase("half the diffusion", "corrected/motion-60")]
    public void PlantedFaultFailsAStudy(string fault, string name) =>
        Run(name, new Faulty(fault)).Passed.ShouldBeFalse();

    [Test]
    public void PlantedFaultFailsAManufacturedSolutionOnTheInterface(
        [Values("flux sign", "lost factor 2 of the flux", "half the diffusion", "no stiffness", "lost integral")]
            string fault,
        [Values("planar", "axisymmetric", "3d")] string geometry
    ) => Run($"interface-heat/{geometry}", new Faulty(fault)).Passed.ShouldBeFalse();

    [TestCase("interface-heat/3d")]
    [TestCase("heat/planar-dirichlet-friction-0.1-h")]
    [TestCase("corrected/cap-110")]
    [TestCase("volume/correction")]
    public void PlantingNoFaultFailsNoStudy(string name) => Run(name, new Faulty("none")).Failure.ShouldBeNull();

    [TestCase(new[] { 4e-2, 1e-2, 2.5e-3 }, null)]
    [TestCase(new[] { 4e-2, 2e-2, 1e-2 }, "the order is 1.00")]
    [TestCase(new[] { 8e-2, 1e-2, 1.25e-3 }, "the order is 3.00")]
    [TestCase(new[] { 4e-1, 1e-1, 2.5e-2 }, "the error is 0.1")]
    [TestCase(new[] { 4e-2, double.NaN, 2.5e-3 }, "an error is not finite")]
    [TestCase(new[] { 0.0, 0, 0 }, "the order is ")]
    public void StudyJudgesItsLevels(double[] errors, string? failure) => (
            new Study("made-up", "", [1, 2, 4], (_, cells) => (1.0 / cells, errors[cells / 2]))
            {
                MinOrder = 1.9,
                MaxOrder = 2.1,
                Bound = (0.02, 2),
            }
        ).Run(new Bench(Stages.Standard, default), quick: false).Failure.ShouldBe(failure);

    // Celik et al. 2008, table 1, and NASA's tutorial on spatial convergence.
    [TestCase(new[] { 18000.0, 8000, 4500 }, new[] { 6.063, 5.972, 5.863 }, 1.53, 6.1685, 0.022, false)]
    [TestCase(new[] { 18000.0, 4500, 980 }, new[] { 6.0042, 5.9624, 6.0909 }, 1.51, 6.0269, 0.005, true)]
    [TestCase(new[] { 1.0, 16, 4 }, new[] { 0.96178, 0.97050, 0.96854 }, 1.786, 0.9713, 0.00103, false)]
    public void GridConvergenceIndexMatchesPublishedExamples(
        double[] cells,
        double[] values,
        double order,
        double extrapolated,
        double index,
        bool oscillating
    )
    {
        var estimate = GridConvergence
            .Of([.. cells.Select(count => 1 / Math.Sqrt(count))], values)
            .ShouldHaveSingleItem();
        estimate.Order.ShouldBe(order, 0.005);
        estimate.Extrapolated.ShouldBe(extrapolated, 5e-5);
        estimate.Index.ShouldBe(index, index < 0.002 ? 5e-6 : 5e-4);
        estimate.Oscillating.ShouldBe(oscillating);
    }

    [TestCase(new[] { 1.0, 1, 1 })]
    [TestCase(new[] { 1.0, 2, 2.5 })]
    [TestCase(new[] { 1.0, double.NaN, 2.5 })]
    public void SeriesThatDoesNotConvergeHasNoIndex(double[] values) =>
        Should.Throw<InputException>(() => GridConvergence.Of([1, 2, 4], values));

    // The studies of hundreds of random drops take minutes in full.
    private static StudyResult Run(string name, Stages stages) =>
        ConvergenceSuite
            .Studies.Single(study => study.Name == name)
            .Run(new Bench(stages, default), quick: name == "random/order");

    private sealed class FaultyHeat(string fault, IInterfaceHeat sound) : IInterfaceHeat
    {
        public double[] Masses => sound.Masses;

        public void Solve(
            double dt,
            double[] rightSide,
            IEnumerable<RobinCondition> boundary,
            bool keepsIntegral,
            double[] u
        )
        {
            RobinCondition Planted(RobinCondition law) =>
                fault switch
                {
                    "flux sign" => law with { Slope = -law.Slope },
                    "lost factor 2 of the flux" => law with { Length = law.Length / 2 },
                    "no stiffness" => law with { Stiffness = 0 },
                    "Young's angle off by 0.05°" => law with { Slope = law.Slope + double.DegreesToRadians(0.05) },
                    _ => law,
                };

            dt /= fault == "half the diffusion" ? 2 : 1;
            sound.Solve(dt, rightSide, boundary.Select(Planted), keepsIntegral && fault != "lost integral", u);
        }
    }

    private sealed class Faulty(string fault) : Stages, IRedistancer
    {
        private IRedistancer sound;

        public Interface Traced => sound.Traced;

        public override HeatStep PapersHeatStep(
            Grid grid,
            Wall wall,
            double dt,
            SolverSettings settings,
            double gravity
        )
        {
            double factor =
                fault == "flux sign" ? -1
                : fault == "lost factor 2 of the flux" ? 0.5
                : 1;
            var planted = new Wall
            {
                Angle = 90,
                Friction = wall.Friction / (fault == "lost factor 2 of the friction" ? 2 : 1),
                AngleFunction = x => 180 * double.AcosPi(factor * wall.CosineAt(x)),
            };
            return base.PapersHeatStep(grid, planted, dt, settings, gravity);
        }

        public override IInterfaceHeat InterfaceHeat(ICutInterface shape) =>
            new FaultyHeat(fault, base.InterfaceHeat(shape));

        public override IRedistancer Redistancer(Grid grid, SolverSettings settings)
        {
            sound = base.Redistancer(grid, settings);
            return fault is "no continuation" or "NaN" ? this : sound;
        }

        public override (double Shift, Interface Shape) FindShift(ILevelSet distance, double volume, Interface? traced, double longestShift) =>
            base.FindShift(distance, fault == "biased volume" ? 1.0001 * volume : volume, traced, longestShift);

        public void Apply(Field field, Field result)
        {
            sound.Apply(field, result);
            var (curve, h) = (((PlaneRedistancer)sound).Interface.Curves[0], field.Grid.Spacing);
            for (int node = 0; fault == "no continuation" && node < result.Values.Length; node++)
            {
                // In the wedge, the plain distance is to the contact point itself.
                Point at = h * field.Grid.IndicesOf(node).InPlane;
                var (end, heading) =
                    at.X > 0.5 ? (curve.Points[0], -1 * curve.StartTangent) : (curve.Points[^1], curve.EndTangent);
                result.Values[node] =
                    (at - end).Dot(heading) > 0
                        ? Math.CopySign((at - end).Length, result.Values[node])
                        : result.Values[node];
            }

            result.Values[curve.Crossings[3].First] += fault == "NaN" ? double.NaN : 0;
        }
    }
}
