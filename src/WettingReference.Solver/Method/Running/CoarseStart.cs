using WettingReference.Shapes;

namespace WettingReference.Method.Running;

/// <summary>Hastens a 3D run to rest: its first step is a leap to the state at rest on a grid of half as many cells.</summary>
/// <remarks>
/// Most steps of a run only carry the drop most of the way, which a grid with an eighth of the nodes does as well.
/// The steps that follow are the usual ones, and so is the test for rest. The leap skips the way there, so it is taken
/// only where the way cannot matter: one cap on a uniform wall, sessile or weightless, has just one state at rest.
/// </remarks>
internal static class CoarseStart
{
    // A coarse drop whose height or half-width is under this is too rough to save more steps than it costs.
    private const double FewestCoarseCells = 4;

    // With cells of size H, a drop of radius R errs by about this times R (H/R)⁴. There is no use in coming nearer to rest.
    private const double CoarseErrorConstant = 0.1;

    public static bool Suits(Case problem, double volume)
    {
        Domain domain = problem.Domain;
        bool hasOneRest = problem.IsUniform && problem.Drops is [Cap] && problem.Liquid.Gravity >= 0;
        if (domain.Geometry != Geometry.ThreeD || !hasOneRest || !AndersonMixer.Suits(problem))
        {
            return false;
        }

        // The weightless cap at rest. Its volume goes as the cube of its half-width.
        double angle = problem.Wall.Angle;
        double halfWidth = Math.Cbrt(volume / CapGeometry.Volume(Geometry.ThreeD, 1, angle));
        double height = halfWidth * double.TanPi(angle / 360);
        bool halves = domain.ToGrid().Cells.All(count => count % 2 == 0);
        return halves && Math.Min(halfWidth, height) >= FewestCoarseCells * 2 * domain.Spacing;
    }

    /// <summary>The coarse state at rest, on the case's own grid. It is null if the coarse run does not get there.</summary>
    public static Field? Rest(Case problem, double volume, Stages stages)
    {
        double radius = Defaults.Radius(Geometry.ThreeD, volume);
        double tolerance = CoarseErrorConstant * radius * Math.Pow(2 * problem.Domain.Spacing / radius, 4);
        Case coarse = problem with
        {
            Domain = problem.Domain with { Cells = problem.Domain.Cells / 2 },
            Solver = problem.Solver with { Tolerance = tolerance },
        };

        Simulation run;
        try
        {
            run = new Simulation(coarse, stages);
        }
        catch (InputException)
        {
            // The first shape is too thin for the coarse grid.
            return null;
        }

        while (run.Outcome == Outcome.Running)
        {
            run.Step();
        }

        if (run.Outcome != Outcome.AtRest || !run.Interface.IsOneDropOnTheWall)
        {
            return null;
        }

        // A drop creeps along a coarse grid, so it is put back where the case has it.
        var cap = (Cap)problem.Drops[0];
        IReadOnlyList<Interval> footprint = run.Interface.Footprint;
        double creepX = footprint[0].Middle - cap.Center[0];
        double creepY = footprint[1].Middle - cap.Center[1];
        return Field.FromFunction(problem.Domain.ToGrid(), (x, y, z) =>
            run.Field.ValueAt(new Point3(x + creepX, y + creepY, z))
        );
    }
}
