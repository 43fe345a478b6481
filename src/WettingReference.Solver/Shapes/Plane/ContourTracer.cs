using System.Runtime.CompilerServices;

namespace WettingReference.Shapes.Plane;

/// <summary>
/// Follows a contour of a field from cell to cell (marching squares), keeping the liquid on its left.
/// A node is liquid if its value is above the level; a node exactly on the level is vapour.
/// </summary>
/// <remarks>
/// It is the first half of redistancing in the plane: it finds the curves to which distances are then measured.
/// In a narrow band it enters only cells whose corners are all valid, so a curve may end at the band's edge.
/// </remarks>
internal sealed class ContourTracer
{
    // A cell's corners go anticlockwise from the lower left. Side k runs from corner k to corner k + 1,
    // so the sides are 0 bottom, 1 right, 2 top, 3 left. This is the way to the cell beyond each.
    private static readonly (int I, int J)[] Beyond = [(0, -1), (1, 0), (0, 1), (-1, 0)];

    private readonly ILevelSet field;
    private readonly Grid grid;
    private readonly double level;
    private readonly bool quintic;
    private readonly HashSet<int> crossedUpward = [];
    private readonly List<Curve> curves = [];

    private ContourTracer(ILevelSet field, double level, bool quintic)
    {
        this.quintic = quintic;
        this.field = field;
        this.level = level;
        grid = field.Grid;
    }

    public static List<Curve> Trace(ILevelSet field, double level, bool quintic = false)
    {
        var tracer = new ContourTracer(field, level, quintic);
        List<int> cells = field.CrossedCells(level);
        tracer.TraceOpenCurves(cells);
        tracer.TraceLoops(cells);
        return tracer.curves;
    }

    /// <summary>How many sides further round a cell a curve leaves it, given the corners from its entry on.</summary>
    /// <remarks>
    /// It has entered between a liquid corner a and a vapour corner b, and leaves where vapour turns to liquid again.
    /// A saddle has two such sides. Its liquid corners a and c are joined if the bilinear interpolant is liquid at its
    /// saddle point, which is when ac &gt; bd.
    /// </remarks>
    public static int SidesToExit(double a, double b, double c, double d)
    {
        if (c > 0 && (d > 0 || a * c > b * d))
        {
            return 1;
        }

        return d > 0 ? 2 : 3;
    }

    // An open curve starts where it enters the grid or the band. Those on the wall come first, from left to right.
    private void TraceOpenCurves(List<int> cells)
    {
        var starts = new List<(int I, int J, int Side)>();
        foreach (int cell in cells)
        {
            var (j, i) = Math.DivRem(cell, grid.Columns);
            for (int side = 0; side < 4; side++)
            {
                if (Enters(i, j, side) && BoundaryBeyond(i, j, side) != Boundary.None)
                {
                    starts.Add((i, j, side));
                }
            }
        }

        foreach (var (i, j, side) in starts.OrderBy(at => at.Side % 2 == 0 ? at.I : grid.CellsX + at.J))
        {
            Follow(i, j, side);
        }
    }

    // A loop surrounds a node, so somewhere it crosses a row on its way up.
    private void TraceLoops(List<int> cells)
    {
        foreach (int cell in cells)
        {
            var (j, i) = Math.DivRem(cell, grid.Columns);
            if (Enters(i, j, side: 0) && !crossedUpward.Contains(cell))
            {
                Follow(i, j, side: 0);
            }
        }
    }

    // The field less the level at a corner of cell (i, j). "& 3" is the remainder on division by 4.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Corner(int i, int j, int corner) =>
        field.At(i + ((corner & 3) is 1 or 2 ? 1 : 0), j + ((corner & 3) >= 2 ? 1 : 0), 0) - level;

    private bool Enters(int i, int j, int side) => Corner(i, j, side) > 0 && !(Corner(i, j, side + 1) > 0);

    private void Follow(int i, int j, int side)
    {
        var start = (i, j, side);
        Boundary startsAt = BoundaryBeyond(i, j, side);
        Boundary endsAt;
        var crossings = new List<Crossing> { Locate(i, j, side) };
        do
        {
            if (side == 0)
            {
                crossedUpward.Add((j * grid.Columns) + i);
            }

            int further = SidesToExit(
                Corner(i, j, side),
                Corner(i, j, side + 1),
                Corner(i, j, side + 2),
                Corner(i, j, side + 3)
            );
            int exit = (side + further) & 3;
            crossings.Add(Locate(i, j, exit));
            endsAt = BoundaryBeyond(i, j, exit);

            // Step into the next cell, which is entered by its opposite side.
            i += Beyond[exit].I;
            j += Beyond[exit].J;
            side = (exit + 2) & 3;
        } while (endsAt == Boundary.None && (i, j, side) != start);

        Curve? curve = Curve.Through(crossings, grid, startsAt, endsAt);
        if (curve is not null)
        {
            curves.Add(curve);
        }
    }

    // What stops a curve that leaves a cell by this side, if anything does.
    private Boundary BoundaryBeyond(int i, int j, int side)
    {
        i += Beyond[side].I;
        j += Beyond[side].J;
        if (i < 0 || i == grid.CellsX || j < 0 || j == grid.CellsY)
        {
            return side == 3 && grid.Geometry == Geometry.Axisymmetric ? Boundary.Axis : (Boundary)side;
        }

        // The next cell has two corners that this one has not.
        bool isValid = !double.IsInfinity(Corner(i, j, side)) && !double.IsInfinity(Corner(i, j, side + 1));
        return isValid ? Boundary.None : Boundary.EdgeOfTheBand;
    }

    private Crossing Locate(int i, int j, int side)
    {
        var first = new Node(i + (side == 1 ? 1 : 0), j + (side == 2 ? 1 : 0), 0);
        int axis = side % 2;

        // The slope across the grid line is the mean of those at the edge's two nodes: central, or else one-sided.
        double SumAt(int steps) => field.Along(first, 1 - axis, steps) + field.Along(first.Moved(axis, 1), 1 - axis, steps);
        double before = SumAt(-1);
        double after = SumAt(1);
        double slopeAcross = (after - before) / 4;
        if (!double.IsFinite(slopeAcross))
        {
            slopeAcross = (double.IsFinite(after) ? after - SumAt(0) : SumAt(0) - before) / 2;
        }

        return Crossing.Locate(field, level, first, axis, slopeAcross, quintic);
    }
}

/// <summary>The side of the domain on which a curve ends, numbered like the sides of a cell.</summary>
internal enum Boundary
{
    Wall,
    Right,
    Top,
    Left,
    Axis,
    Solid,
    EdgeOfTheBand,
    None,
}
