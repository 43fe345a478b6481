using System.Runtime.CompilerServices;

namespace WettingReference.Shapes.Plane;

/// <summary>
/// Follows a contour of a field from cell to cell (marching squares), keeping the liquid on its left.
/// A node is liquid if its value is above the level; a node exactly on the level is vapour.
/// </summary>
/// <remarks>
/// It is the first half of redistancing in the plane: it finds the curves to which distances are then measured.
/// </remarks>
internal sealed class ContourTracer
{
    // A cell's corners go anticlockwise from the lower left. Side k runs from corner k to corner k + 1,
    // so the sides are 0 bottom, 1 right, 2 top, 3 left. This is the way to the cell beyond each.
    private static readonly (int I, int J)[] Beyond = [(0, -1), (1, 0), (0, 1), (-1, 0)];

    private readonly Field field;
    private readonly Grid grid;
    private readonly double level;
    private readonly bool quintic;
    private readonly int[] cornerOffsets;
    private readonly HashSet<int> crossedUpward = [];
    private readonly List<Curve> curves = [];

    private ContourTracer(Field field, double level, bool quintic)
    {
        this.quintic = quintic;
        this.field = field;
        this.level = level;
        grid = field.Grid;
        cornerOffsets = [0, 1, grid.Columns + 1, grid.Columns];
    }

    public static List<Curve> Trace(Field field, double level, bool quintic = false)
    {
        var tracer = new ContourTracer(field, level, quintic);
        tracer.TraceOpenCurves();
        tracer.TraceLoops();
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

    // An open curve starts where it enters the domain.
    private void TraceOpenCurves()
    {
        for (int i = 0; i < grid.CellsX; i++)
        {
            FollowIfEntering(i, 0, side: 0);
            FollowIfEntering(i, grid.CellsY - 1, side: 2);
        }

        for (int j = 0; j < grid.CellsY; j++)
        {
            FollowIfEntering(grid.CellsX - 1, j, side: 1);
            FollowIfEntering(0, j, side: 3);
        }
    }

    // A loop surrounds a node, so somewhere it crosses a row on its way up.
    private void TraceLoops()
    {
        for (int j = 1; j < grid.CellsY; j++)
        {
            var row = field.Row(j);
            for (int i = 0; (i = VectorLoops.NextChangeOfSide(row, level, i)) < row.Length;)
            {
                if (!crossedUpward.Contains((j * grid.Columns) + i - 1))
                {
                    FollowIfEntering(i - 1, j, side: 0);
                }
            }
        }
    }

    // The field less the level at a corner of cell (i, j). "& 3" is the remainder on division by 4.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Corner(int i, int j, int corner) =>
        field.Values[(j * grid.Columns) + i + cornerOffsets[corner & 3]] - level;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowIfEntering(int i, int j, int side)
    {
        if (Corner(i, j, side) > 0 && !(Corner(i, j, side + 1) > 0))
        {
            Follow(i, j, side);
        }
    }

    private void Follow(int i, int j, int side)
    {
        int startI = i;
        int startJ = j;
        int startSide = side;
        var crossings = new List<Crossing> { Locate(i, j, side) };
        bool inside;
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

            // Step into the next cell, which is entered by its opposite side.
            i += Beyond[exit].I;
            j += Beyond[exit].J;
            side = (exit + 2) & 3;
            inside = i >= 0 && i < grid.CellsX && j >= 0 && j < grid.CellsY;
        } while (inside && !(i == startI && j == startJ && side == startSide));

        // A curve that is still inside has come back to its start, and has no ends.
        Boundary startsAt = inside ? Boundary.None : BoundaryAt(startSide);
        Boundary endsAt = inside ? Boundary.None : BoundaryAt((side + 2) & 3);
        Curve? curve = Curve.Through(crossings, grid, startsAt, endsAt);
        if (curve is not null)
        {
            curves.Add(curve);
        }
    }

    private Boundary BoundaryAt(int side) =>
        side == 3 && grid.Geometry == Geometry.Axisymmetric ? Boundary.Axis : (Boundary)side;

    private Crossing Locate(int i, int j, int side)
    {
        // Go to the side's first node.
        i += side == 1 ? 1 : 0;
        j += side == 2 ? 1 : 0;
        int first = (j * grid.Columns) + i;
        if (side % 2 == 0)
        {
            return LocateOnLine(
                first,
                stride: 1,
                position: i,
                edges: grid.CellsX,
                strideAcross: grid.Columns,
                line: j,
                lastLine: grid.CellsY
            );
        }

        return LocateOnLine(
            first,
            stride: grid.Columns,
            position: j,
            edges: grid.CellsY,
            strideAcross: 1,
            line: i,
            lastLine: grid.CellsX
        );
    }

    // The slope across the grid line is the mean of those at the edge's two nodes: central, or one-sided on the boundary.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Crossing LocateOnLine(
        int first,
        int stride,
        int position,
        int edges,
        int strideAcross,
        int line,
        int lastLine
    )
    {
        var values = field.Values;
        int before = line > 0 ? first - strideAcross : first;
        int after = line < lastLine ? first + strideAcross : first;
        double slopeAcross =
            (values[after] - values[before] + (values[after + stride] - values[before + stride]))
            / (line > 0 && line < lastLine ? 4 : 2);
        return Crossing.Locate(values, level, first, stride, position, edges, slopeAcross, quintic);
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
    None,
}
