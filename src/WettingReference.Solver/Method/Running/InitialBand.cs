using WettingReference.Method.Corrected;
using WettingReference.Problem;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Running;

/// <summary>A case's initial shapes on a narrow band. Only a shape that has no formula needs a whole field first.</summary>
internal static class InitialBand
{
    /// <summary>A field that is positive in the union of the drops, less a constant. Solids do not cut it.</summary>
    public static Band Of(Case problem, double level = 0)
    {
        Grid grid = problem.Domain.ToGrid();
        if (Formula(problem, grid) is { } formula)
        {
            return Band.Of(grid, place => formula(place) - level);
        }

        Band whole = Band.Of(InitialLiquid.ToField(problem));
        whole.Add(-level);
        return whole;
    }

    /// <summary>The volume to hold. Where it has no formula it is that of the traced surface, which is good to O(h⁴).</summary>
    public static double Volume(Case problem, SolidGeometry solids)
    {
        bool isTraced =
            problem is { Liquid.Volume: null, Solver.Scheme: Scheme.Corrected, Drops.Count: > 0 }
            && solids.Grid.Is3D
            && InitialLiquid.IsMeasuredOnTheGrid(problem);
        double volume = isTraced ? solids.Trace(Of(problem), problem.Liquid).Shape.Volume : problem.Volume();
        InputException.Unless(
            volume > 0,
            $"The drops cover no node outside the solid, so the grid sees no liquid. Move or enlarge them, or raise domain.cells."
        );
        return volume;
    }

    /// <summary>The drops, grown or shrunk alike on all sides until they hold the state's volume.</summary>
    /// <remarks>The distance to the drops' whole outlines is smooth through the solids, so one shift gives it any volume.</remarks>
    public static Band WithTheVolume(State state)
    {
        Case problem = state.Case;
        Grid grid = state.Grid;
        Func<double, Band> shifted = level => Of(problem, level);

        // The formula of a sphere or a layer is its distance already.
        if (!problem.Drops.All(drop => drop is Layer || drop.AsEllipseOrNull()?.Radii.Distinct().Count() == 1))
        {
            var distance = new Field(grid);
            state.Stages.Redistancer(grid, problem.Solver).Apply(InitialLiquid.ToField(problem), distance);
            shifted = level => Band.Of(grid, place => distance.Values[grid.IndexOf(grid.NodeNearest(place))] - level);
        }

        Interface At(double level) => state.Solids.Trace(shifted(level), problem.Liquid).Shape;
        var anywhere = new Interval(double.NegativeInfinity, double.PositiveInfinity);
        return shifted(VolumeCorrection.Find(At, state.Volume, firstGuess: 0, anywhere).Shift);
    }

    // The largest of the drops' own formulas, or null if one has none.
    private static Func<Point3, double>? Formula(Case problem, Grid grid)
    {
        Func<Point3, double>[] formulas = [.. problem.Drops.Select(drop => drop.Formula(grid)).OfType<Func<Point3, double>>()];
        if (formulas.Length < problem.Drops.Count)
        {
            return null;
        }

        foreach (var (drop, formula) in problem.Drops.Zip(formulas))
        {
            // An ellipse covers a node if it covers the one nearest to its centre, since its axes are the grid's.
            bool IsCovered(Node node) => formula(grid.Spacing * node.InCells) > 0;
            InputException.Unless(
                drop.AsEllipseOrNull() is not { Center: var at }
                    || IsCovered(grid.NodeNearest(new Point3(at[0], at[1], at.ElementAtOrDefault(2)))),
                $"A drop is smaller than a cell of size {grid.Spacing:G4}, and covers no node. Raise domain.cells, or enlarge the drop."
            );
        }

        return place =>
        {
            double largest = double.NegativeInfinity;
            foreach (var formula in formulas)
            {
                largest = Math.Max(largest, formula(place));
            }

            return largest;
        };
    }
}
