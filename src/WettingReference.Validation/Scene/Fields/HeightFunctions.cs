namespace WettingReference.Scene.Fields;

/// <summary>Points of the interface of a volume fraction, to second order.</summary>
/// <remarks>
/// The contour f = 1/2 is off by up to a tenth of a cell however fine the grid, and would make any code look first
/// order. But the fractions in a column from a full cell to an empty one add up to the interface's mean height in it.
/// </remarks>
internal sealed class HeightFunctions(Lattice lattice, Phases phases)
{
    /// <summary>A cell this near to full or empty counts as pure, since codes leave noise and wisps there.</summary>
    private const double Trace = 2e-3;

    // Room for an interface that a solver has smeared over a few cells.
    private const int LongestHalfColumn = 5;

    // A column that runs more nearly along the interface gives a mean far from the height in its middle. Another axis
    // always has a slope of at most √2.
    private const double SteepestSlope = 1.7;

    // Gauss's rule of three points on [0, 1].
    private static readonly (double At, double Weight)[] Gauss =
    [
        (0.5 - Math.Sqrt(0.15), 5.0 / 18),
        (0.5, 8.0 / 18),
        (0.5 + Math.Sqrt(0.15), 5.0 / 18),
    ];

    /// <summary>What a column gives for perfect fractions: the mean height, over its section, of the zero set of a distance.</summary>
    public static double MeanHeight(Lattice lattice, GridPoint point, Func<Point3, double> distance)
    {
        var section = new List<(Point3 At, double Weight)> { (point.At, 1) };
        for (int axis = 0; axis < lattice.Axes; axis++)
        {
            if (axis != point.Axis)
            {
                int index = lattice.IndexOf(point.Node, axis);
                section =
                [
                    .. from old in section
                    from gauss in Gauss
                    select (
                        old.At.With(axis, lattice.Faces[axis][index] + (gauss.At * lattice.Width(axis, index))),
                        old.Weight * gauss.Weight
                    ),
                ];
            }
        }

        double width = lattice.Width(point.Axis, lattice.IndexOf(point.Node, point.Axis));
        return section.Sum(part =>
            part.Weight * Root(along => distance(part.At.With(point.Axis, along)), part.At[point.Axis], width)
        );
    }

    /// <summary>The interface's coordinate in the column through a node and the next, or null if that column does not tell it.</summary>
    public double? Crossing(int node, int axis)
    {
        int next = node + lattice.Stride(axis);
        double slope = Slope(node, next, axis);
        if (
            !(slope <= SteepestSlope)
            || Enumerable
                .Range(0, lattice.Axes)
                .Any(other => other != axis && IsOnBoundary(other, lattice.IndexOf(node, other)))
        )
        {
            return null;
        }

        // The interface lies beyond the face between the two by the liquid in the vapour's half, less the vapour in the liquid's.
        int outward = Share(node) > Share(next) ? 1 : -1;
        double vapour = HalfColumn(outward > 0 ? node : next, axis, -outward, pure: 1);
        double liquid = HalfColumn(outward > 0 ? next : node, axis, outward, pure: 0);
        int index = lattice.IndexOf(node, axis);
        double along = lattice.Faces[axis][index + 1] + (outward * (liquid - vapour));

        // The sum is cut short where the interface leaves the lattice within the column, as at the contact line.
        double room = Math.Min(along - lattice.Faces[axis][0], lattice.Faces[axis][^1] - along);
        double across = lattice.Width(axis == 0 ? 1 : 0, lattice.IndexOf(node, axis == 0 ? 1 : 0));
        return room > (0.2 + (0.9 * slope)) * across ? along : null;
    }

    // The secant method. A distance is nearly linear, so a few steps reach rounding.
    private static double Root(Func<double, double> function, double start, double scale)
    {
        double before = start + (0.01 * scale);
        double valueBefore = function(before);
        double at = start;
        for (int step = 0; step < 8 && Math.Abs(at - before) > 1e-7 * scale; step++)
        {
            double value = function(at);
            double next = at - (value * (at - before) / (value - valueBefore));
            before = at;
            valueBefore = value;
            at = next;
        }

        return at;
    }

    // A node on the boundary may stand for a whole cell or for half of one, so a column can use no mixed value there.
    private bool IsOnBoundary(int axis, int index) =>
        lattice.Places[axis][index] == lattice.Faces[axis][0] || lattice.Places[axis][index] == lattice.Faces[axis][^1];

    private double Share(int node) => phases.Share(lattice.Values[node]);

    // The length of the other phase in a column's cells, up to the first pure one or the boundary. NaN if it turns back.
    private double HalfColumn(int node, int axis, int direction, double pure)
    {
        double sum = 0;
        double before = 1;
        int index = lattice.IndexOf(node, axis);
        for (int count = 0; count < LongestHalfColumn; count++)
        {
            double other = pure == 1 ? 1 - Share(node) : Share(node);
            if (Math.Abs(other) > before)
            {
                break;
            }

            sum += other * lattice.Width(axis, index);
            before = Math.Abs(other);
            index += direction;
            node += direction * lattice.Stride(axis);
            if (before < 1e-6)
            {
                return sum;
            }

            if (index < 0 || index == lattice.Count(axis))
            {
                return IsOnBoundary(axis, index - direction) && before > Trace ? double.NaN : sum;
            }
        }

        return before < Trace ? sum : double.NaN;
    }

    // The interface's slope against the column, from central differences at both nodes.
    private double Slope(int node, int next, int axis)
    {
        double Gradient(int at, int along)
        {
            int index = lattice.IndexOf(at, along);
            int down = index > 0 ? 1 : 0;
            int up = index < lattice.Count(along) - 1 ? 1 : 0;
            int stride = lattice.Stride(along);
            return (Share(at + (up * stride)) - Share(at - (down * stride)))
                / (lattice.Places[along][index + up] - lattice.Places[along][index - down]);
        }

        Point3 gradient = default;
        for (int along = 0; along < lattice.Axes; along++)
        {
            gradient = gradient.With(along, Gradient(node, along) + Gradient(next, along));
        }

        return gradient.With(axis, 0).Length / Math.Abs(gradient[axis]);
    }
}
