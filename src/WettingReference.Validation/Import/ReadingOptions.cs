using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Shapes;

namespace WettingReference;

/// <summary>How to read another code's output. Each option overrides a guess, and most files need none.</summary>
public sealed record ReadingOptions
{
    /// <summary>The array, dataset, column or field that marks the phases. "phi:1" is the second component of phi.</summary>
    public string? Name { get; init; }

    /// <summary>The phase that the angle is taken through: "high", "low", a label, or particle types between commas.</summary>
    public string? Liquid { get; init; }

    /// <summary>What marks the solid: a value, particle types, an array's name, "ARRAY=VALUE", "nan", or "none" if there is none.</summary>
    public string? Solid { get; init; }

    /// <summary>The shape of a solid that is no flat side. It is fitted to the solid's mask, or to <see cref="SolidFile"/>.</summary>
    public SolidShape SolidShape { get; init; }

    /// <summary>A file with the solid's own facets or mask, in the same coordinates as the interface.</summary>
    public string? SolidFile { get; init; }

    /// <summary>The wall's side: bottom, top, left or right; or x-, x+, y-, y+, z- or z+.</summary>
    public string? Wall { get; init; }

    /// <summary>The wall's coordinate, in the file's own lengths.</summary>
    public double? WallAt { get; init; }

    /// <summary>The geometry, for data that do not tell it.</summary>
    public Geometry? Geometry { get; init; }

    /// <summary>Whether the sides wrap round. A drop that lies across such a seam is usually found without this.</summary>
    public bool Periodic { get; init; }

    /// <summary>The number of layers at each side of a grid that are no data.</summary>
    public int Ghost { get; init; }

    /// <summary>For a raw file, the number of values along x, y and z. They run fastest along x.</summary>
    public IReadOnlyList<int>? Shape { get; init; }

    /// <summary>For a raw file, the type of its values as NumPy names it. The default is uint8.</summary>
    public string? Type { get; init; }

    /// <summary>The frames to take: "last", "all", a time, or a range "A:B". Particles are averaged over a range.</summary>
    public string? Time { get; init; }

    /// <summary>ρg/γ in the file's lengths, positive toward the wall; or "fit". By default it is fitted, unless the file says that it is 0.</summary>
    public string? Gravity { get; init; }

    /// <summary>The file's layout.</summary>
    public FileFormat Format { get; init; }

    /// <summary>The columns, counted from 1, that hold the coordinates and then, for a field, the value.</summary>
    public IReadOnlyList<int>? Columns { get; init; }

    /// <summary>What a field's values mean.</summary>
    public FieldKind Field { get; init; }

    /// <summary>The value of a level set or a phase field at the interface.</summary>
    public double? Level { get; init; }

    /// <summary>Whether the values lie on nodes or at the centres of cells, where the file does not say.</summary>
    public Centering Centering { get; init; }

    /// <summary>What makes the solid's dataset, if that is in memory and not in <see cref="SolidFile"/>.</summary>
    internal Func<ReadingOptions, Dataset>? SolidData { get; init; }

    /// <summary>Whether the user has said that the solid is no flat side.</summary>
    internal bool NamesASolid => SolidShape != SolidShape.Auto || SolidFile is not null || SolidData is not null;

    /// <summary>The number of coordinates, if the geometry is given.</summary>
    internal int? Axes =>
        Geometry is null ? null
        : Geometry == WettingReference.Geometry.ThreeD ? 3
        : 2;

    /// <summary>Whole numbers from those that a user has typed.</summary>
    internal static int[]? Whole(double[]? numbers, string what)
    {
        InputException.Unless(numbers?.All(double.IsInteger) ?? true, $"{what} takes whole numbers.");
        return numbers?.Select(number => (int)number).ToArray();
    }

    /// <summary>Whether an option holds this word, in any letter case.</summary>
    internal static bool Says(string? option, string word) =>
        word.Equals(option?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The side that <see cref="Wall"/> names, for data that have these of the file's axes.</summary>
    internal Side? WallSide(int[] fileAxes)
    {
        string? word = Wall?.Trim().ToLowerInvariant().Replace('−', '-');
        switch (word)
        {
            case null:
                return null;
            case "bottom" or "top":
                return new Side(fileAxes.Length - 1, IsHigh: word == "top");
            case "left" or "right":
                return new Side(0, IsHigh: word == "right");
            case [>= 'x' and <= 'z', '-' or '+']:
                int axis = Array.IndexOf(fileAxes, word[0] - 'x');
                InputException.Unless(
                    axis >= 0,
                    $"The wall is given as {word}, but the data are flat along {word[0]}. Name another side."
                );
                return new Side(axis, IsHigh: word[1] == '+');
            default:
                throw new InputException(
                    $"--wall is '{InputException.Excerpt(word)}'.{Names.Suggestion(word, ["bottom", "top", "left", "right"])} The choices are: bottom, top, left, right, x-, x+, y-, y+, z-, z+."
                );
        }
    }

    internal void Validate()
    {
        WallSide([0, 1, 2]);
        InputException.UnlessFinite(WallAt ?? 0, "The wall's coordinate");
        InputException.Unless(
            WallAt is null || !NamesASolid,
            $"--wall-at places a flat side, and --solid-shape and --solid-file a solid that is none. Give only one kind."
        );
        InputException.UnlessFinite(Level ?? 0, "The level");
        InputException.Unless(
            Ghost is >= 0 and < 1000,
            $"--ghost is {Ghost}; give the number of layers at each side, from 0."
        );
        InputException.Unless(
            Shape is null || (Shape.Count is 2 or 3 && Shape.All(length => length > 0)),
            $"--shape takes two or three counts above 0, as in --shape 128,64."
        );
        InputException.Unless(
            Type is null || (Shape is not null && NumberType.Named(Type) is not null),
            $"--type goes with --shape, and is one of uint8, int8, uint16, int16, uint32, int32, uint64, int64, float32 and float64."
        );
        InputException.Unless(
            Time is null || Says(Time, "last") || Says(Time, "all") || FrameChoice.Range(Time) is not null,
            $"--time is '{InputException.Excerpt(Time)}'; give last, all, a time, or a rising range such as 2:5."
        );
        InputException.Unless(
            Gravity is null || Says(Gravity, "fit") || (NumberText.TryFraction(Gravity, out double value) && double.IsFinite(value)),
            $"--gravity is '{InputException.Excerpt(Gravity)}'; give 0, the value of ρg/γ in the file's lengths, or fit."
        );
    }
}
