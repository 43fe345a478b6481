namespace WettingReference;

/// <summary>Another code's interface, in the case's coordinates, ready to be graded.</summary>
public sealed class Specimen
{
    /// <summary>The most points, segments or triangles that are graded.</summary>
    internal const int MaxElements = 4_000_000;

    /// <param name="name">The file's name.</param>
    /// <param name="reading">How the file was understood.</param>
    /// <param name="elements">Points, segments or triangles. A planar point is (x, height, 0).</param>
    internal Specimen(string name, string reading, Triangle[] elements) =>
        (Name, Reading, Elements) = (name, reading, elements);

    /// <summary>The file's name, or the array's.</summary>
    public string Name { get; }

    /// <summary>How the data were understood, in words.</summary>
    public string Reading { get; }

    internal Triangle[] Elements { get; }

    /// <summary>The cell size, where the data tell it.</summary>
    internal double? Spacing { get; init; }

    /// <summary>The volume, where the data tell it better than the interface does.</summary>
    internal double? Volume { get; init; }

    /// <summary>If the data held half a drop: the x of the plane in which it was mirrored.</summary>
    internal double? MirrorPlane { get; init; }

    /// <summary>For a matrix whose centering was guessed: whether it was taken to lie on nodes.</summary>
    internal bool? GuessedNodes { get; init; }

    /// <summary>For a field whose level was guessed: the range of its values, in whose middle the interface was put.</summary>
    internal Interval? GuessedFromRange { get; init; }

    /// <summary>For a field: the specimen that the same contouring gives for a perfect field of a given signed distance.</summary>
    internal Func<Func<Point3, double>, Specimen>? Recontour { get; init; }

    internal bool IsPoints => Array.TrueForAll(Elements, element => element.A == element.B && element.B == element.C);

    /// <summary>The corners, the middles of the sides, and the centroids: where the error is measured.</summary>
    internal IEnumerable<Point3> Probes =>
        Elements.SelectMany<Triangle, Point3>(element =>
            element.B != element.C
                ?
                [
                    element.A,
                    element.B,
                    element.C,
                    0.5 * (element.A + element.B),
                    0.5 * (element.B + element.C),
                    0.5 * (element.C + element.A),
                    element.Centroid,
                ]
            : element.A != element.B ? [element.A, element.B, 0.5 * (element.A + element.B)]
            : [element.A]
        );

    /// <summary>
    /// Takes an array as it would be read from a .npy file: points as n rows of coordinates, segments as n × 2 × 2,
    /// triangles as n × 3 × 3, and anything else as a field.
    /// </summary>
    /// <param name="name">A name for the report.</param>
    /// <param name="values">The values, with the last index running fastest.</param>
    /// <param name="shape">The length of each axis.</param>
    /// <param name="problem">The case that was solved.</param>
    /// <param name="options">How to read the array.</param>
    /// <param name="spacing">The cell size, if it is known.</param>
    /// <exception cref="InputException">The array holds no interface.</exception>
    public static Specimen FromArray(
        string name,
        double[] values,
        IReadOnlyList<int> shape,
        Case problem,
        CheckOptions options,
        double? spacing = null
    )
    {
        string size = string.Join(" × ", shape);
        InputException.Unless(
            values.Length > 0 && values.Length == shape.Aggregate(1L, (a, b) => a * b),
            $"{name} is empty, or its values do not fill its shape of {size}."
        );
        InputException.Unless(
            VectorLoops.AllFinite(values),
            $"{name} holds NaN or infinity, so the run that made it has failed."
        );
        if (options.Format != FileFormat.Matrix && ElementsOf(values, shape, problem.Domain.Size.Count) is { } elements)
        {
            return new Placement(problem, options).Place(
                name,
                $"an array of {size}",
                Coordinates.Choose([.. elements.Take(MaxElements + 1)], name, problem, options)
            );
        }

        InputException.Unless(
            options.Columns is null,
            $"{name} is a matrix of {size}, which has no columns to choose. Leave them out, and transpose it if need be."
        );
        return ForeignField
            .Spanning(name, $"a matrix of {size}", values, shape, problem, options, spacing)
            .ToSpecimen(problem, options);
    }

    internal Specimen Moved(Func<Point3, Point3> move) =>
        new(Name, Reading, Array.ConvertAll(Elements, element => element.Map(move)))
        {
            Spacing = Spacing,
            Volume = Volume,
        };

    /// <summary>At most about this many of the elements, evenly picked, for fits and trials that need no more.</summary>
    internal Specimen Thinned(int count) =>
        Elements.Length <= count
            ? this
            : new(
                Name,
                Reading,
                [
                    .. Elements
                        .Where((_, k) => k % ((Elements.Length / count) + 1) == 0)
                        .Select(element => Triangle.At(element.Centroid)),
                ]
            );

    // A plane drop's points may have a third coordinate. Null for a shape that can only be a field's.
    private static IEnumerable<Triangle>? ElementsOf(double[] values, IReadOnlyList<int> shape, int axes)
    {
        bool IsWidth(int length) => length == axes || length == 3;
        Point3 At(int first, int stride, int width) =>
            new(values[first], values[first + stride], width == 3 ? values[first + (2 * stride)] : 0);
        IEnumerable<Triangle> Rows(int count, int corners, int width) =>
            Enumerable
                .Range(0, count)
                .Select(row =>
                {
                    Point3 Corner(int k) => At(((row * corners) + Math.Min(k, corners - 1)) * width, 1, width);
                    return new Triangle(Corner(0), Corner(1), Corner(2));
                });
        return shape switch
        {
            [var count, var width] when IsWidth(width) && count != 2 => Rows(count, corners: 1, width),
            [var width, var count] when IsWidth(width) => Enumerable
                .Range(0, count)
                .Select(k => Triangle.At(At(k, count, width))),
            [var count, var corners, var width] when corners == axes && IsWidth(width) => Rows(count, corners, width),
            _ => null,
        };
    }
}
