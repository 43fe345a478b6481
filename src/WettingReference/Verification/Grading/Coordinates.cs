namespace WettingReference;

/// <summary>Picks the case's coordinates out of the three that another code's points have.</summary>
internal static class Coordinates
{
    /// <summary>The coordinates that the options name, or else those that the data suggest.</summary>
    public static List<Triangle> Choose(List<Triangle> elements, string name, Case problem, CheckOptions options)
    {
        if (options.Columns is { } columns)
        {
            int axes = problem.Domain.Size.Count;
            InputException.Unless(
                columns.Count == axes && columns.All(column => column is >= 1 and <= 3),
                $"{name} holds points of up to three coordinates. Name {axes} of them as columns, counted from 1."
            );
            elements = elements.ConvertAll(element =>
                element.Map(point =>
                    new(point[columns[0] - 1], point[columns[1] - 1], axes == 3 ? point[columns[2] - 1] : 0)
                )
            );
        }

        return InTheCasesSpace(elements, name, problem);
    }

    /// <summary>
    /// A plane drop often comes with three coordinates: one is constant, or takes the two values of a slab one cell
    /// thick, as in OpenFOAM. That one is dropped, and a facet becomes the segment that is its shadow.
    /// </summary>
    public static List<Triangle> InTheCasesSpace(List<Triangle> elements, string name, Case problem)
    {
        Point3[] sample =
        [
            .. elements
                .Where((_, k) => k % ((elements.Count / 5000) + 1) == 0)
                .SelectMany(element => new[] { element.A, element.B, element.C }),
        ];
        int Variety(int axis) => sample.Select(point => (float)point[axis]).Distinct().Count();
        if (problem.Domain.Geometry == Geometry.ThreeD)
        {
            InputException.Unless(
                elements.Count == 0 || Variety(2) > 1,
                $"{name} is flat, but the case is 3D. For a profile, set domain.geometry to \"axisymmetric\" or \"planar\"."
            );
            return elements;
        }

        double Extent(int axis) => Interval.Around(sample.Select(point => point[axis])).Length;
        int thin = Enumerable
            .Range(0, 3)
            .Reverse()
            .MinBy(axis => Extent(axis) < 1e-6 * Math.Max(Extent(0), Extent(1)) ? 0 : Variety(axis));
        InputException.Unless(
            Variety(thin) <= 3 || Extent(thin) < 1e-6 * Math.Max(Extent(0), Extent(1)),
            $"{name} holds a shape in space, but the case is not 3D. Set domain.geometry = \"3d\", export a slice, or name the two columns to use."
        );
        return elements.ConvertAll(element =>
        {
            var (a, b, c) = element.Map(point => new Point3(point[thin == 0 ? 1 : 0], point[thin == 2 ? 1 : 2], 0));
            var (from, to) =
                b == c ? (a, b) : new[] { (a, b), (b, c), (c, a) }.MaxBy(side => (side.Item1 - side.Item2).Length);
            return (from.X, from.Y).CompareTo((to.X, to.Y)) <= 0
                ? new Triangle(from, to, to)
                : new Triangle(to, from, from);
        });
    }
}
