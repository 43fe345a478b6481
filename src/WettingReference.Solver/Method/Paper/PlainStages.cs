using WettingReference.Plain;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Paper;

/// <summary>The plain solver's three steps, made to fit the loop of <see cref="Simulation"/>.</summary>
/// <remarks>
/// So scheme = "plain" has the same stopping rule, warnings, checkpoints and sweeps as the other schemes. Nothing is
/// computed here: fields are only copied to and from the two-index arrays of the plain solver.
/// </remarks>
internal sealed class PlainStages : Stages
{
    public override IHeatStep HeatStep(Case problem, Grid grid, double dt, IRedistancer redistancer) =>
        new PlainHeatStep(SetupOf(grid, problem.Wall, dt, problem.Solver.FarBoundary));

    public override IRedistancer Redistancer(Grid grid, SolverSettings settings, Load? load = null) =>
        new PlainRedistancer();

    public override Interface CorrectVolume(Field distance, double volume, Interface? traced = null)
    {
        // Liquid that has vanished stays so, and the loop reports it.
        if (!Interface.At(distance, level: 0).IsEmpty)
        {
            Copy(Volume.Restore(ArrayOf(distance), distance.Grid.Spacing, volume), distance);
        }

        return Interface.At(distance, level: 0);
    }

    public static Setup SetupOf(Grid grid, Wall wall, double dt, FarBoundary far) =>
        new(grid.Spacing, dt, YoungCosines.AtNodes(wall, grid), wall.Friction, far == FarBoundary.Dirichlet);

    public static double[,] ArrayOf(Field field)
    {
        var array = new double[field.Grid.Rows, field.Grid.Columns];
        Buffer.BlockCopy(field.ToArray(), 0, array, 0, array.Length * sizeof(double));
        return array;
    }

    public static Field FieldOf(double[,] array, Grid grid)
    {
        var values = new double[array.Length];
        Buffer.BlockCopy(array, 0, values, 0, array.Length * sizeof(double));
        return new Field(grid, values);
    }

    private static void Copy(double[,] array, Field target) => FieldOf(array, target.Grid).Values.CopyTo(target.Values);

    private sealed class PlainHeatStep(Setup setup) : IHeatStep
    {
        public void Apply(Field distance, Field result) => Copy(Heat.Step(ArrayOf(distance), setup), result);
    }

    private sealed class PlainRedistancer : IRedistancer
    {
        public Interface? Traced => null;

        public void Apply(Field field, Field result)
        {
            try
            {
                Copy(Plain.Distance.ToZeroSet(ArrayOf(field), field.Grid.Spacing), result);
            }
            catch (InvalidOperationException)
            {
                // No interface is left. Hand on a field without one, which the loop reports as an outcome.
                result.Values.Fill(-field.Grid.Spacing);
            }
        }
    }
}
