using WettingReference.Method.Corrected;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Running;

/// <summary>Hastens a run to rest by nested iteration: its first step is a leap to the rest on a grid of half as many cells.</summary>
/// <remarks>
/// Most steps of a run only carry the drop most of the way, a few cells at a time, which a coarser grid does as well.
/// The steps that follow are the usual ones, and so is the test for rest. The leap skips the path there, so it is taken
/// only where the path cannot matter: one cap on a uniform wall, sessile or weightless, has just one state at rest.
/// </remarks>
internal static class CoarseStart
{
    // A coarse drop whose height or half-width is under this is too rough to save more steps than it costs.
    private const double FewestCoarseCells = 4;

    // With cells of size H, a drop of radius R errs by about this times R (H/R)⁴. There is no use in coming nearer to rest,
    // or nearer than the run itself will.
    private const double CoarseErrorConstant = 0.1;

    public static bool Suits(CorrectedState state)
    {
        Case problem = state.Case;
        bool isASessileCap = problem is { Drops: [Cap], Liquid: { Gravity: >= 0, Tilt: 0, Level: null } };
        if (!isASessileCap || !AndersonMixer.Suits(problem) || !IsAloneOnTheWall(state))
        {
            return false;
        }

        // The weightless cap at rest. Its volume goes as the square of its half-width, or the cube.
        Geometry geometry = problem.Domain.Geometry;
        double angle = problem.Wall.Angle;
        double halfWidth = Math.Pow(
            state.Volume / CapGeometry.Volume(geometry, 1, angle),
            geometry == Geometry.Planar ? 0.5 : 1.0 / 3
        );
        double height = halfWidth * double.TanPi(angle / 360);
        bool halves = state.Grid.Cells.All(count => count % 2 == 0);
        return halves && Math.Min(halfWidth, height) >= FewestCoarseCells * 2 * state.Grid.Spacing;
    }

    /// <summary>The coarse state at rest, on the case's own grid. It is null if the coarse run does not get there.</summary>
    public static Band? Rest(CorrectedState state, double dt)
    {
        Case problem = state.Case;
        double radius = Defaults.Radius(problem.Domain.Geometry, state.Volume);
        double tolerance = CoarseErrorConstant * radius * Math.Pow(2 * problem.Domain.Spacing / radius, 4);
        tolerance = Math.Max(tolerance, Defaults.Tolerance(problem, state.Volume, dt));
        Case coarse = problem with
        {
            Domain = problem.Domain with { Cells = problem.Domain.Cells / 2 },
            Solver = problem.Solver with { Tolerance = tolerance },
        };

        Simulation run;
        try
        {
            run = new Simulation(coarse, state.Stages);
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

        if (run.Outcome != Outcome.AtRest || !IsAloneOnTheWall((CorrectedState)run.State))
        {
            return null;
        }

        // A drop creeps along a coarse grid, so it is put back where the case has it.
        IReadOnlyList<double> center = ((Cap)problem.Drops[0]).Center;
        Point3 centroid = run.Interface.Centroid;
        var creep = new Point3(centroid.X - center[0], state.Grid.Is3D ? centroid.Y - center[1] : 0, 0);
        return Band.Of(state.Grid, place => run.State.Distance.ValueAt(place + creep));
    }

    private static bool IsAloneOnTheWall(CorrectedState state) =>
        state.Cut.ContactSamples is [{ Surface: SolidGeometry.FlatWall }, ..]
        && !state.Solids.HasBarrierNear(state.Traced);
}
