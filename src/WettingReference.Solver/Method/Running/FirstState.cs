using WettingReference.Shapes;

namespace WettingReference.Method.Running;

/// <summary>The faults of a case that show only once its drops are on the grid. They are refused before any step.</summary>
internal static class FirstState
{
    // Drops that are meant to be symmetric differ from their image by rounding. A hundredth of a cell is a real offset.
    private const double AsymmetryInCells = 0.01;

    public static void Check(Case problem, double volume, Interface shape, FieldRing fields)
    {
        InputException.Unless(
            !shape.IsEmpty,
            $"The liquid is smaller than a cell, and the grid does not see it. Raise domain.cells."
        );
        InputException.Unless(
            !shape.TouchesFarBoundary,
            $"With a volume of {volume:G6} the drop does not fit in the domain. Lower liquid.volume, or enlarge domain.size."
        );
        if (!problem.Domain.Mirror)
        {
            return;
        }

        Field symmetric = fields.Spare;
        fields.Diffused.Values.CopyTo(symmetric.Values);
        symmetric.Symmetrize();
        foreach (Crossing crossing in shape.Crossings)
        {
            double asymmetry = Math.Abs(crossing.Sample(symmetric.Values) - crossing.Sample(fields.Diffused.Values));
            InputException.Unless(
                asymmetry < AsymmetryInCells * problem.Domain.Spacing,
                $"domain.mirror needs drops that are symmetric about x = {problem.Domain.Width / 2}. Centre them, or set mirror = false."
            );
        }
    }
}
