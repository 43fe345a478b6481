using WettingReference.Import;
using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Outlines;

/// <summary>The points, segments or facets of an interface that a file gives directly, in two or three coordinates.</summary>
/// <param name="Elements">The elements, with only the axes that the data extend along.</param>
/// <param name="FileAxes">Which of the file's axes those are.</param>
internal sealed record OutlineElements(List<Triangle> Elements, int[] FileAxes)
{
    public static OutlineElements Of(Dataset data, ReadingOptions options, Remarks remarks)
    {
        Point3[] points = data.Points;
        if (options.Columns is { } columns && !data.ColumnsAreChosen)
        {
            InputException.Unless(
                columns.Count == (options.Axes ?? Math.Clamp(columns.Count, 2, 3))
                    && columns.All(column => column is >= 1 and <= 3),
                $"It holds points of up to three coordinates. Name {options.Axes ?? 2} of them as columns, counted from 1."
            );
            points = Array.ConvertAll(points, point => new Point3(
                point[columns[0] - 1],
                point[columns[1] - 1],
                columns.Count == 3 ? point[columns[2] - 1] : 0
            ));
        }

        int[] axes = AxesOf(points, options);
        if (axes is not ([0, 1] or [0, 1, 2]) || (axes.Length == 2 && !Flattening.IsPlane(points)))
        {
            remarks.Note($"flat along {"xyz"[3 - axes.Sum()]}, which is left out");
        }

        bool isFilled = axes.Length == 2 && data.Cells.Dimension == 2 && Flattening.IsPlane(points);
        points = Array.ConvertAll(points, point => WallFrame.Kept(point, axes));
        if (isFilled)
        {
            remarks.Note($"polygons that fill the drop, of which the outline is taken");
        }

        IEnumerable<Triangle> elements = isFilled
            ? Boundary(data.Cells, points)
            : Pieces(data.Cells, points, options.Format == FileFormat.Points);
        List<Triangle> list = [.. (axes.Length == 2 ? elements.Select(Shadow) : elements).Take(Limits.MeshCells + 1)];
        Limits.Cells(list.Count);
        return new OutlineElements(list, axes);
    }

    // A plane drop often comes with three coordinates: one is constant, or runs through a slab. The shadow of a slab's
    // points along it fits a circle better than they fit a sphere.
    private static int[] AxesOf(Point3[] points, ReadingOptions options)
    {
        if (options.Axes == 3)
        {
            InputException.Unless(
                Interval.Box(points)[2].Length > 0,
                $"It is flat, but the geometry is 3D. For a profile, set the geometry to \"axisymmetric\" or \"planar\"."
            );
            return [0, 1, 2];
        }

        int[] axes = Flattening.ThickAxes(points);
        if (axes.Length == 2)
        {
            return axes;
        }

        Point3[] sample = Statistics.Sample(points, 2000);
        Interval[] box = Interval.Box(sample);
        double size = box.Max(range => range.Length);
        double Misfit(int[] kept) =>
            Array.ConvertAll(sample, point => WallFrame.Kept(point, kept)) is var shadow
                ? Ball.Fit(shadow, kept.Length)?.Rms(shadow) ?? size
                : 0;
        int along = Enumerable.Range(0, 3).MinBy(axis => Misfit(Flattening.Without(axis)));
        double misfit = Misfit(Flattening.Without(along));
        bool isThin = box[along].Length < 0.1 * size && misfit < 0.1 * box[along].Length;
        if (misfit < 0.5 * Misfit(axes) || isThin)
        {
            return Flattening.Without(along);
        }

        // Any curve, if it is drawn out through a thin slab.
        int thinnest = Enumerable.Range(0, 3).MinBy(axis => box[axis].Length);
        InputException.Unless(
            options.Axes is null || box[thinnest].Length < 0.1 * size,
            $"It holds a shape in space, but the geometry is not 3D. Set the geometry to \"3d\", export a slice, or name the two columns to use."
        );
        return options.Axes is null ? axes : Flattening.Without(thinnest);
    }

    // A polygon becomes a fan of triangles, and a line its segments.
    public static IEnumerable<Triangle> Pieces(CellList cells, Point3[] points, bool pointsOnly)
    {
        if (cells.Dimension == 0 || pointsOnly)
        {
            return points.Select(Triangle.At);
        }

        var pieces = new List<Triangle>();
        for (int cell = 0; cell < cells.Count; cell++)
        {
            ReadOnlySpan<int> corners = cells[cell];
            int dimension = Math.Min(cells.DimensionOf(cell), corners.Length - 1);
            for (int k = Math.Max(1, dimension); k < corners.Length && dimension > 0; k++)
            {
                pieces.Add(
                    new Triangle(
                        points[corners[dimension == 2 ? 0 : k - 1]],
                        points[corners[dimension == 2 ? k - 1 : k]],
                        points[corners[k]]
                    )
                );
            }

            Limits.Cells(pieces.Count);
        }

        return pieces;
    }

    // The sides that belong to one polygon only.
    private static HashSet<Triangle> Boundary(CellList cells, Point3[] points)
    {
        var sides = new HashSet<Triangle>();
        for (int cell = 0; cell < cells.Count; cell++)
        {
            ReadOnlySpan<int> corners = cells[cell];
            for (int k = 0; k < corners.Length && cells.DimensionOf(cell) == 2; k++)
            {
                Point3 next = points[corners[(k + 1) % corners.Length]];
                Triangle side = Shadow(new Triangle(points[corners[k]], next, next));
                if (!side.IsPoint && !sides.Add(side))
                {
                    sides.Remove(side);
                }
            }
        }

        return sides;
    }

    // A facet that stands across a slab is seen as its longest side. The ends are put in order, so that equal ones match.
    public static Triangle Shadow(Triangle element)
    {
        var (a, b, c) = element;
        var (from, to) =
            b == c ? (a, b) : new[] { (a, b), (b, c), (c, a) }.MaxBy(side => (side.Item1 - side.Item2).Length);
        return (from.X, from.Y).CompareTo((to.X, to.Y)) <= 0
            ? new Triangle(from, to, to)
            : new Triangle(to, from, from);
    }
}
