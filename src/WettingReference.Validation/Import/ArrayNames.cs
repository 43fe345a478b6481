using System.Text.RegularExpressions;

namespace WettingReference.Import;

/// <summary>What wetting codes call their arrays.</summary>
internal static partial class ArrayNames
{
    /// <summary>The rank of a name that says nothing.</summary>
    public const int Unknown = 1000;

    // Markers of the phases come before densities, which in some models hardly differ between the fluids.
    private static readonly string[] Markers =
    [
        "alpha",
        "f",
        "vof",
        "vf",
        "fraction",
        "volume_fraction",
        "volumefraction",
        "phi",
        "phase",
        "phasefield",
        "phase_field",
        "c",
        "value",
        "values",
        "levelset",
        "level_set",
        "ls",
        "distance",
        "sdf",
        "color",
        "colour",
        "order",
        "label",
        "labels",
        "psi",
    ];

    private static readonly string[] Densities = ["rho", "density", "dens"];

    private static readonly string[] Solids = ["solid", "is_solid", "issolid", "obstacle", "obst", "wall"];

    // Basilisk's cs is the share of a cell that is fluid.
    private static readonly string[] Fluids = ["cs"];

    private static readonly string[] Masks = ["mask", "geometry", "material"];

    private static readonly string[] Types = ["type", "species", "element", "kind"];

    /// <summary>How likely an array of this name marks the phases; the lower, the likelier.</summary>
    public static int Rank(string name)
    {
        string stem = Stem(name);
        if (Array.IndexOf(Markers, stem) is >= 0 and var marker)
        {
            // OpenFOAM may write the fraction of each phase.
            return name.EndsWith(".air", StringComparison.OrdinalIgnoreCase) ? 50 : marker;
        }

        return Densities.Contains(stem) ? 100 : Unknown;
    }

    /// <summary>Where an array comes in time by its name: step_200/phi and phi_200 at 200, phi_initial first, and plain phi last.</summary>
    /// <remarks>The endings 1, 2 and 3 number the components of a mixture, and are no steps.</remarks>
    public static double Step(string name)
    {
        int slash = name.LastIndexOf('/');
        Match? group = Number().Matches(name[..Math.Max(0, slash)]).LastOrDefault();
        Match? own = Number()
            .Matches(name[(slash + 1)..])
            .LastOrDefault(number => number.Value is not ("1" or "2" or "3"));
        if (NumberText.TryNumber((group ?? own)?.Value, out double step))
        {
            return step;
        }

        return Earlier().IsMatch(name) ? double.NegativeInfinity : double.PositiveInfinity;
    }

    public static bool IsMarker(string name) => Rank(name) < 100;

    public static bool IsSolid(string name) => IsPositiveInSolid(name) is not null || Masks.Contains(Stem(name));

    /// <summary>Whether an array of this name is positive in the solid, or in the fluid. Null if the name does not tell.</summary>
    public static bool? IsPositiveInSolid(string name) =>
        Solids.Contains(Stem(name)) || Fluids.Contains(Stem(name)) ? Solids.Contains(Stem(name)) : null;

    public static bool IsParticleType(string name) => Types.Contains(Stem(name));

    /// <summary>Whether a user means this array: by its whole name or its last part, in any letter case.</summary>
    public static bool Matches(string name, string? wanted) =>
        wanted is not null
        && ("/" + name).EndsWith("/" + wanted.Trim().TrimStart('/'), StringComparison.OrdinalIgnoreCase);

    public static string List(IEnumerable<string> names) =>
        names.Any()
            ? string.Join(", ", names.Distinct().Take(20).Select(name => InputException.Excerpt(name)))
            : "none";

    // "fields/Alpha.water" and "rho1" are "alpha" and "rho".
    private static string Stem(string name) =>
        name[(name.LastIndexOf('/') + 1)..]
            .Split('.')[0]
            .TrimEnd("0123456789_".ToCharArray())
            .Replace(' ', '_')
            .ToLowerInvariant();

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex("init|start|old|prev", RegexOptions.IgnoreCase)]
    private static partial Regex Earlier();
}
