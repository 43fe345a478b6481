using WettingReference.Method.Corrected;
using WettingReference.Plain;

namespace WettingReference.Method.Paper;

/// <summary>The plain solver's three steps, made to fit the loop of <see cref="Simulation"/>.</summary>
/// <remarks>
/// So scheme = "plain" has the same stopping rule, warnings, checkpoints and sweeps as the other schemes. Nothing is
/// computed here: fields are only copied to and from the two-index arrays of the plain solver.
/// </remarks>
internal sealed class PlainState(Case problem, Stages stages, SolidGeometry solids, double volume)
    : WholeGridState(problem, stages, solids, volume)
{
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

    protected override void HeatStep(double dt, TrialStep result) =>
        Copy(Heat.Step(ArrayOf(Distance), SetupOf(Grid, Case.Wall, dt, Case.Solver.FarBoundary)), (Field)result.Field);

    protected override Interface? MeasureDistance()
    {
        try
        {
            Copy(Plain.Distance.ToZeroSet(ArrayOf(Diffused), Grid.Spacing), Distance);
        }
        catch (InvalidOperationException)
        {
            // No interface is left. Hand on a field without one, which the loop reports as an outcome.
            Distance.Values.Fill(-Grid.Spacing);
        }

        return null;
    }

    protected override Interface ShiftToTheVolume(Interface? traced)
    {
        // Liquid that has vanished stays so, and the loop reports it.
        if (!WithoutCorrection().IsEmpty)
        {
            Copy(Plain.Volume.Restore(ArrayOf(Distance), Grid.Spacing, Volume), Distance);
        }

        return WithoutCorrection();
    }

    private static void Copy(double[,] array, Field target) => FieldOf(array, target.Grid).Values.CopyTo(target.Values);
}
