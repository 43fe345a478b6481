using WettingReference.Import;
using WettingReference.Scene.Fitting;
using WettingReference.Shapes;
using WettingReference.Shapes.Surface;

namespace WettingReference.Scene.Fields;

/// <summary>Where the interface crosses the grid line from a node to the next along an axis.</summary>
/// <param name="Node">The first of the two nodes.</param>
/// <param name="Axis">The line's axis.</param>
/// <param name="At">The point, in the lattice's coordinates.</param>
/// <param name="IsColumn">Whether it comes from a column of volume fractions, and not from interpolation.</param>
internal readonly record struct GridPoint(int Node, int Axis, Point3 At, bool IsColumn);

/// <summary>Finds the points of a field's interface, and says how far that method itself is off.</summary>
internal sealed class FieldContour
{
    public FieldContour(Lattice lattice, Phases phases, Regions regions)
    {
        Lattice = lattice;
        Phases = phases;
        Regions = regions;
        var columns = new HeightFunctions(lattice, phases);
        Func<double, double> signed = phases.Signed();
        var points = new List<GridPoint>();
        for (int axis = 0; axis < lattice.Axes; axis++)
        {
            List<int> nodes = Regions.Changes(lattice, regions.Inside, axis);
            InputException.Unless(
                points.Count + nodes.Count <= Limits.MeshCells / 2,
                $"It changes phase between over {Limits.MeshCells / 2} pairs of cells, so it is noise and no drop. Check the array, and for a raw file its shape and type."
            );
            var found = new GridPoint[nodes.Count];
            int along = axis;
            Parallel.For(0, nodes.Count, k => found[k] = PointAfter(nodes[k], along, columns, signed));
            points.AddRange(found);
        }

        Points = points;
    }

    public Lattice Lattice { get; }

    public Phases Phases { get; }

    public Regions Regions { get; }

    public IReadOnlyList<GridPoint> Points { get; }

    /// <summary>The points that come from columns if those are enough, since they are of a higher order. Otherwise all.</summary>
    public static GridPoint[] Surest(GridPoint[] points)
    {
        GridPoint[] columns = Array.FindAll(points, point => point.IsColumn);
        return columns.Length >= Math.Max(8, points.Length / 4) ? columns : points;
    }

    /// <summary>The regions on the two sides of a point.</summary>
    public (int Enclosed, int Outer) RegionsAt(GridPoint point)
    {
        int first = Regions.Of(point.Node);
        int second = Regions.Of(point.Node + Lattice.Stride(point.Axis));
        return Regions.Inside[point.Node] == 1 ? (first, second) : (second, first);
    }

    /// <summary>A point, with half of its grid edge in the direction of the enclosed phase.</summary>
    public SurfaceSample SampleAt(GridPoint point)
    {
        double[] line = Lattice.Places[point.Axis];
        int index = Lattice.IndexOf(point.Node, point.Axis);
        double half = (line[index + 1] - line[index]) / 2;
        return new SurfaceSample(point.At, (Regions.Inside[point.Node] == 1 ? -half : half) * Point3.Along(point.Axis));
    }

    /// <summary>The mean size of the cells that some points lie in.</summary>
    public double SpacingAt(IReadOnlyList<GridPoint> points)
    {
        double Step(GridPoint point, int axis) =>
            Math.Min(Lattice.IndexOf(point.Node, axis), Lattice.Count(axis) - 2) is var index
                ? Lattice.Places[axis][index + 1] - Lattice.Places[axis][index]
                : 0;
        double Size(GridPoint point) =>
            Math.Exp(Enumerable.Range(0, Lattice.Axes).Average(axis => Math.Log(Step(point, axis))));
        return Statistics.Median(Statistics.Sample(points, 500).Select(Size));
    }

    /// <summary>The jump between the bulk values, over the steepest slope.</summary>
    public double InterfaceWidth(double spacing)
    {
        double Rise(GridPoint point) =>
            Math.Abs(Lattice.Values[point.Node] - Lattice.Values[point.Node + Lattice.Stride(point.Axis)]);
        return spacing * Phases.Bulk.Length / Statistics.Quantile(Statistics.Sample(Points, 500).Select(Rise), 0.75);
    }

    /// <summary>A point less the error that this contouring makes there.</summary>
    /// <remarks>
    /// Take the surface through the point that is parallel to a reference, give the same cells the values of a perfect
    /// field for it, and find the point again. It moves by the method's own error, which is then taken off.
    /// </remarks>
    /// <param name="point">The point as found.</param>
    /// <param name="distance">The signed distance to the reference, in the lattice's coordinates.</param>
    public Point3 Unbiased(GridPoint point, Func<Point3, double> distance)
    {
        int axis = point.Axis;
        double own = distance(point.At);
        double Parallel(Point3 at) => distance(at) - own;
        Point3 first = Lattice.PlaceOf(point.Node);
        Point3 second = Lattice.PlaceOf(point.Node + Lattice.Stride(axis));
        if (Phases.IsSegmented)
        {
            // A segmented image says only that the interface passes between two nodes. Take the point there nearest to the reference.
            double share = distance(first) / (distance(first) - distance(second));
            return double.IsFinite(share) ? first + (Math.Clamp(share, 0, 1) * (second - first)) : point.At;
        }

        double again = double.NaN;
        if (point.IsColumn)
        {
            again = HeightFunctions.MeanHeight(Lattice, point, Parallel);
        }
        else if (Parallel(first) * Parallel(second) < 0)
        {
            again = Interpolated(point.Node, axis, node => Parallel(Lattice.PlaceOf(node)));
        }

        double error = again - point.At[axis];
        return Math.Abs(error) < 0.5 * (second[axis] - first[axis])
            ? point.At.With(axis, point.At[axis] - error)
            : point.At;
    }

    /// <summary>The points of a 3D field joined into triangles.</summary>
    public IEnumerable<Triangle> Facets(IReadOnlyList<GridPoint> points, IReadOnlyList<Point3> places)
    {
        var placeOnEdge = points
            .Index()
            .ToDictionary(
                point => (point.Item.Node, point.Item.Node + Lattice.Stride(point.Item.Axis)),
                point => places[point.Index]
            );
        var grid = new Grid(Lattice.Count(0) - 1, Lattice.Count(1) - 1, Lattice.Count(2) - 1, 1);
        var surface = new SurfaceTracer(
            new Field(grid, Array.ConvertAll(Regions.Inside, inside => inside - 0.5)),
            level: 0
        );
        foreach (int[] corners in surface.Triangles.Chunk(3))
        {
            var edges = Array.ConvertAll(corners, corner =>
                (surface.Crossings[corner].First, surface.Crossings[corner].Second)
            );
            if (Array.TrueForAll(edges, placeOnEdge.ContainsKey))
            {
                yield return new Triangle(placeOnEdge[edges[0]], placeOnEdge[edges[1]], placeOnEdge[edges[2]]);
            }
        }
    }

    private GridPoint PointAfter(int node, int axis, HeightFunctions columns, Func<double, double> signed)
    {
        double? height = Phases is { Kind: FieldKind.VolumeFraction, IsSegmented: false }
            ? columns.Crossing(node, axis)
            : null;
        double along = height ?? Interpolated(node, axis, other => signed(Lattice.Values[other]));
        return new GridPoint(node, axis, Lattice.PlaceOf(node).With(axis, along), height is not null);
    }

    // The zero of the cubic through the four nearest nodes of the line, as the solver finds its own crossings.
    private double Interpolated(int node, int axis, Func<int, double> signed)
    {
        int stride = Lattice.Stride(axis);
        int index = Lattice.IndexOf(node, axis);
        double[] line = Lattice.Places[axis];
        double step = line[index + 1] - line[index];
        int first = Math.Clamp(index - 1, 0, line.Length - 4);
        double ValueAt(int k) => Lattice.Values[node + ((first + k - index) * stride)];
        bool IsSpent(int k) => Ramp.IsSpent(ValueAt(k), Phases.Bulk);
        bool outrunsRamp = Phases.EndingRamp is not null && (IsSpent(0) || IsSpent(3));
        bool IsSolid(int k) => double.IsNaN(ValueAt(k));
        if (Phases.IsNoisy || Phases.Kind == FieldKind.VolumeFraction || outrunsRamp || IsSolid(0) || IsSolid(3))
        {
            // A cubic gains nothing on noise, on a jump, or across the kink where a ramp ends, and has no values in a solid.
            return line[index] + (step * signed(node) / (signed(node) - signed(node + stride)));
        }

        Span<double> given = stackalloc double[4];
        for (int k = 0; k < 4; k++)
        {
            given[k] = signed(node + ((first + k - index) * stride));
        }

        // That routine wants even steps, so on graded lines the same cubic is first evaluated at such, by Lagrange's formula.
        Span<double> even = stackalloc double[4];
        for (int k = 0; k < 4; k++)
        {
            double at = k == index + 1 - first ? line[index + 1] : line[index] + ((first + k - index) * step);
            for (int m = 0; m < 4; m++)
            {
                double weight = 1;
                for (int n = 0; n < 4; n++)
                {
                    weight *= n == m ? 1 : (at - line[first + n]) / (line[first + m] - line[first + n]);
                }

                even[k] += weight * given[m];
            }
        }

        double fraction = Crossing.FractionAlong(even, level: 0, index - first, step * SlopeAcross(node, axis, signed));
        return line[index] + (step * (double.IsFinite(fraction) ? fraction : 0.5));
    }

    private double SlopeAcross(int node, int axis, Func<int, double> signed)
    {
        double square = 0;
        for (int other = 0; other < Lattice.Axes; other++)
        {
            if (other != axis)
            {
                int index = Lattice.IndexOf(node, other);
                int toward = index > 0 ? -1 : 1;
                double rise = signed(node + (toward * Lattice.Stride(other))) - signed(node);
                square += double.IsNaN(rise)
                    ? 0
                    : Math.Pow(rise / (Lattice.Places[other][index + toward] - Lattice.Places[other][index]), 2);
            }
        }

        return Math.Sqrt(square);
    }
}
