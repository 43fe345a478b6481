namespace WettingReference.Import.Arrays;

/// <summary>An array in a file that holds several under names, with its last index running fastest.</summary>
internal sealed record NamedArray(string Name, int[] Shape, Func<double[]> Read)
{
    /// <summary>Its name without the groups above it, in lower case.</summary>
    public string Leaf => Name[(Name.LastIndexOf('/') + 1)..].ToLowerInvariant();

    public double Count => Shape.Aggregate(1.0, (product, length) => product * length);
}

/// <summary>Makes a dataset of loose named arrays, as npz and HDF5 hold them: the fields, and any coordinates called x, y and z.</summary>
internal static class ArrayBag
{
    private static readonly string[] CoordinateNames = ["x", "r", "y", "z"];

    public static Dataset Read(string format, IReadOnlyList<NamedArray> all, ReadingOptions options)
    {
        NamedArray[] coordinates =
        [
            .. CoordinateNames
                .Select(name => all.FirstOrDefault(array => array.Leaf == name && array.Count > 1))
                .OfType<NamedArray>(),
        ];
        List<NamedArray> others = [.. all.Except(coordinates).Where(array => array.Count > 1)];
        NamedArray? time = all.FirstOrDefault(array => array.Leaf is "t" or "time" && array.Count == 1);

        if (coordinates.Length < 2 && OnPoints(format, others, options) is { } mesh)
        {
            return mesh;
        }

        // Arrays of one shape belong together. Take that of the array asked for, or with a telling name, or the largest.
        NamedArray? lead = others.Find(array => ArrayNames.Matches(array.Name, options.Name))
            ?? others
                .Where(array => array.Shape.Length is 2 or 3)
                .OrderBy(array => ArrayNames.Rank(array.Name))
                .ThenByDescending(array => array.Count)
                .FirstOrDefault();
        int[] shape = lead?.Shape ?? coordinates.FirstOrDefault()?.Shape ?? [];
        InputException.Unless(
            shape.Length >= 2 || coordinates.Length >= 2,
            $"It holds no array of two or three axes, and no lists called x and y. Its arrays are: {ArrayNames.List(all.Select(array => array.Name))}."
        );
        DataArray[] arrays =
        [
            .. others
                .Where(array => array.Shape.SequenceEqual(shape))
                .Select(array => new DataArray(array.Name, OnCells: false, array.Read)),
        ];
        string source = $"{format}, {string.Join(" × ", shape)}";
        Dataset dataset;
        if (shape is [_, 2 or 3] or [_, 2 or 3, 2 or 3] && coordinates.Length < 2)
        {
            dataset = BareArray.Read(lead!.Read(), shape, options) with
            {
                Source = $"{source} in '{InputException.Excerpt(lead.Name)}'",
            };
        }
        else
        {
            dataset =
                coordinates.Length >= 2
                    ? Placed(source, shape, arrays, coordinates)
                    : BareArray.Matrix(source, shape, arrays);
        }

        return dataset with
        {
            Time = time?.Read()[0],
            HasRadius = coordinates is [{ Leaf: "r" }, ..],
        };
    }

    // A mesh without its description: a list of points, and lists with a value for each. No array is large both ways.
    private static Dataset? OnPoints(string format, List<NamedArray> arrays, ReadingOptions options)
    {
        bool HasValues(NamedArray points) =>
            arrays.Exists(array => array.Shape is [var count] && count == points.Shape[0]);
        if (
            arrays.Exists(array =>
                array.Shape.Length >= 2 && array.Shape.Order().ElementAt(array.Shape.Length - 2) > 27
            )
            || arrays.Find(array =>
                array.Shape is [> 3, 2 or 3] && HasValues(array) && !ArrayNames.Matches(array.Name, options.Name)
            )
                is not { } list
        )
        {
            return null;
        }

        return new Dataset($"{format}, points in '{InputException.Excerpt(list.Name)}'")
        {
            Points = Dataset.PointsOf(list.Read(), list.Shape[1]),
            Arrays =
            [
                .. arrays
                    .Where(array => array.Shape.SequenceEqual([list.Shape[0]]))
                    .Select(array => new DataArray(array.Name, OnCells: false, array.Read)),
            ],
        };
    }

    /// <summary>Values of some shape with their coordinates: one list for each axis, or one array of that shape for each.</summary>
    public static Dataset Placed(string source, int[] shape, IReadOnlyList<DataArray> arrays, NamedArray[] coordinates)
    {
        InputException.Unless(
            coordinates.Length is 2 or 3,
            $"It has {coordinates.Length} lists of coordinates. Give x and y, or x, y and z."
        );
        double[][] values = Array.ConvertAll(coordinates, coordinate => coordinate.Read());
        if (Array.TrueForAll(coordinates, coordinate => coordinate.Shape.SequenceEqual(shape)))
        {
            Point3 At(int k) => new(values[0][k], values[1][k], values.Length > 2 ? values[2][k] : 0);
            return new Dataset(source)
            {
                Points = [.. Enumerable.Range(0, values[0].Length).Select(At)],
                Arrays = arrays,
            };
        }

        // A list with one entry more than the array holds the faces of its cells. The index order is [y, x] if that
        // fits, and otherwise [x, y].
        foreach (int extra in new[] { 0, 1 })
        {
            int[] counts = Array.ConvertAll(values, line => line.Length - extra);
            bool lastIsX = Enumerable.Reverse(counts).SequenceEqual(shape);
            if (lastIsX || counts.SequenceEqual(shape))
            {
                return new Dataset($"{source}, indexed with x {(lastIsX ? "last" : "first")}")
                {
                    Lines = [values[0], values[1], values.Length > 2 ? values[2] : [0]],
                    Arrays =
                    [
                        .. arrays.Select(array =>
                            array with
                            {
                                OnCells = extra == 1,
                                Read = lastIsX
                                    ? array.Read
                                    : () => Npy.FromFortranOrder(array.Read(), [.. Enumerable.Reverse(shape)]),
                            }
                        ),
                    ],
                };
            }
        }

        throw InputException.Because(
            $"The coordinates have {string.Join(", ", values.Select(line => line.Length))} entries, which does not fit an array of {string.Join(" × ", shape)}. Give one list for each axis, x first."
        );
    }
}
