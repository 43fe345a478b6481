using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>Removes the droplets and bubbles that are too small for a 3D grid, as are left where a contact line closes in a corner.</summary>
/// <remarks>
/// Such a piece has no curvature or angle that could be measured, so a step might as well make it grow. In truth its
/// curvature makes it vanish within a time of h². So its nodes take the phase of the fluid round it.
/// </remarks>
internal static class SubgridPieces
{
    /// <summary>A piece that is shorter than this along every axis is too small.</summary>
    public const double SmallestInCells = 2.5;

    // Its nodes are put this many cells into the other phase, so that no contour is left between them.
    private const double ClearanceInCells = 0.5;

    /// <summary>The field without them. It is the same band if there is none, or nothing else.</summary>
    public static Band Removed(Band field, Interface shape, SolidGeometry solids)
    {
        Grid grid = field.Grid;
        double h = grid.Spacing;
        List<Interval[]> small = [.. shape.Pieces.Where(box => box.Max(side => side.Length) < SmallestInCells * h)];
        if (small.Count == 0 || small.Count == shape.Pieces.Count)
        {
            return field;
        }

        Band cleared = field.Copy();
        foreach (Interval[] box in small)
        {
            IEnumerable<int> NodesWithin(double cells) =>
                field.ValidNodes(
                    grid.NodeNearest(new Point3(box[0].Min, box[1].Min, box[2].Min) - (cells * new Point3(h, h, h))),
                    grid.NodeNearest(new Point3(box[0].Max, box[1].Max, box[2].Max) + (cells * new Point3(h, h, h)))
                );
            IEnumerable<int> around = NodesWithin(cells: 1).Where(node => solids.IsFluid(grid.NodeAt(node)));
            int phase = around.Sum(node => field[node]) > 0 ? 1 : -1;
            foreach (int node in NodesWithin(cells: 0.5))
            {
                cleared[node] = phase * Math.Max(phase * field[node], ClearanceInCells * h);
            }
        }

        return cleared;
    }
}
