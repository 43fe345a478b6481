namespace WettingReference;

/// <summary>The liquid. Its surface tension is 1.</summary>
public sealed record Liquid
{
    /// <summary>ρg/γ, positive toward the wall. A negative value makes a pendant drop.</summary>
    public double Gravity { get; init; }

    /// <summary>False leaves out the volume correction, which gives plain motion by curvature.</summary>
    public bool ConserveVolume { get; init; } = true;

    /// <summary>The volume. By default it is the exact volume of the initial shapes.</summary>
    public double? Volume { get; init; }

    /// <summary>In place of a volume: the liquid is fed by a reservoir whose flat surface is at this height.</summary>
    public double? Level { get; init; }

    /// <summary>A warning if <see cref="Gravity"/> looks like the acceleration g, in m/s² or cm/s², and otherwise null.</summary>
    internal string? GravityHint =>
        Math.Abs(Gravity) is (>= 9.78 and <= 9.84) or (>= 978 and <= 984)
            ? Invariant(
                $"liquid.gravity is {Gravity}, which looks like the acceleration g, but it stands for ρg/γ. If you meant g, give liquid.density, liquid.gravitational_acceleration and liquid.surface_tension in its place."
            )
            : null;

    internal void Validate()
    {
        InputException.UnlessFinite(Level ?? 0, "liquid.level");
        InputException.Unless(
            Level is null || (Volume is null && ConserveVolume),
            $"With liquid.level the reservoir decides the volume. Remove liquid.volume and liquid.conserve_volume, or the level."
        );
        InputException.UnlessFinite(Gravity, "liquid.gravity");
        InputException.UnlessPositive(Volume ?? 1, "liquid.volume");
    }
}
