using WettingReference.Import;
using WettingReference.Shapes;

namespace WettingReference.Scene.Particles;

/// <summary>Tells which types of particle are the solid, and which the drop.</summary>
internal sealed class ParticleTypes
{
    private readonly string? arrayName;
    private readonly HashSet<string> liquid;
    private readonly HashSet<string> solid;

    public ParticleTypes(Dataset data, ReadingOptions options, int[] fileAxes, Remarks remarks)
    {
        arrayName = data
            .Arrays.FirstOrDefault(array =>
                options.Name is null
                    ? ArrayNames.IsParticleType(array.Name) || array.Words is not null
                    : ArrayNames.Matches(array.Name, options.Name)
            )
            ?.Name;
        InputException.Unless(
            options.Name is null || arrayName is not null,
            $"It has no array '{InputException.Excerpt(options.Name)}'. Its arrays are: {ArrayNames.List(data.Arrays.Select(array => array.Name))}."
        );
        var types = TypesOf(data)
            .Zip(data.Points)
            .GroupBy(pair => pair.First, pair => pair.Second)
            .ToDictionary(group => group.Key, group => Statistics.Sample([.. group], 20_000));
        InputException.Unless(
            types.Count <= 100,
            $"'{InputException.Excerpt(arrayName)}' takes {types.Count} values, which are too many for types of particle. Name another array."
        );
        Interval[] box = Interval.Box(data.Points);

        HashSet<string> Named(string option, string words)
        {
            HashSet<string> named =
            [
                .. words
                    .Split(',', StringSplitOptions.TrimEntries)
                    .Select(word => types.Keys.FirstOrDefault(type => ReadingOptions.Says(word, type)) ?? ""),
            ];
            InputException.Unless(
                !named.Contains(""),
                $"{option} is '{InputException.Excerpt(words)}', but the particles' types are: {ArrayNames.List(types.Keys)}."
            );
            return named;
        }

        // A wall spans the box but is thin across it. A second fluid fills the box.
        bool Spans(string type, int axis) =>
            Statistics.Quantile(types[type].Select(point => point[axis]), 0.98)
                - Statistics.Quantile(types[type].Select(point => point[axis]), 0.02)
            > 0.75 * box[axis].Length;
        bool IsThin(string type, int axis) =>
            types[type].Select(point => (int)(20 * (point[axis] - box[axis].Min) / box[axis].Length)).Distinct().Count()
            <= 8;
        bool IsWall(string type) =>
            fileAxes.Any(thin => IsThin(type, thin) && fileAxes.All(axis => axis == thin || Spans(type, axis)));
        HashSet<string>? namedLiquid =
            options.Liquid is null || ReadingOptions.Says(options.Liquid, "high")
                ? null
                : Named("--liquid", options.Liquid);
        solid = options.Solid switch
        {
            null =>
            [
                .. types.Keys.Where(type => types.Count > 1 && namedLiquid?.Contains(type) != true && IsWall(type)),
            ],
            _ when ReadingOptions.Says(options.Solid, "none") => [],
            _ => Named("--solid", options.Solid),
        };
        HashSet<string> fluids = [.. types.Keys.Except(solid)];
        HashSet<string> compact = [.. fluids.Where(type => !fileAxes.All(axis => Spans(type, axis)))];
        liquid = namedLiquid ?? (compact.Count > 0 ? compact : fluids);
        InputException.Unless(
            liquid.Count > 0,
            $"Every type of particle lies in a flat layer. Name the drop's with --liquid."
        );
        if (types.Count > 1)
        {
            remarks.Note(
                $"liquid: type {ArrayNames.List(liquid.Order())}; solid: {ArrayNames.List(solid.Order())} (--liquid, --solid)"
            );
        }
    }

    public Point3[] Liquid(Dataset data) => Of(data, liquid);

    public Point3[] Solid(Dataset data) => Of(data, solid);

    private Point3[] Of(Dataset data, HashSet<string> wanted) =>
        [.. TypesOf(data).Zip(data.Points).Where(pair => wanted.Contains(pair.First)).Select(pair => pair.Second)];

    private IEnumerable<string> TypesOf(Dataset data) =>
        data.Arrays.FirstOrDefault(array => array.Name == arrayName && !array.OnCells) is { } types
            ? data.Read(types).Select(value => types.Words?[(int)value] ?? Invariant($"{value}"))
            : data.Points.Select(_ => "1");
}
