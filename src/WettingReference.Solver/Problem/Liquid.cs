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

    /// <summary>In place of a volume: the liquid is fed by a reservoir whose flat surface is at this height. It needs gravity.</summary>
    public double? Level { get; init; }

    /// <summary>In degrees: gravity points along (sin tilt, −cos tilt), so the drop is pulled toward +x.</summary>
    public double Tilt { get; init; }

    /// <summary>The unit vector against gravity, as (x, height).</summary>
    internal Point Up => new(-double.SinPi(Tilt / 180), double.CosPi(Tilt / 180));

    /// <summary>The unit vector along which the liquid is pulled, or null if it has no weight.</summary>
    internal Point? Down => Gravity == 0 ? null : -Math.Sign(Gravity) * Up;

    /// <summary>Whether the volume is held fixed: it is neither left to shrink nor set by a reservoir.</summary>
    internal bool HoldsVolume => ConserveVolume && Level is null;

    /// <summary>A warning if <see cref="Gravity"/> looks like the acceleration g, in m/s² or cm/s², and otherwise null.</summary>
    internal string? GravityHint =>
        Math.Abs(Gravity) is (>= 9.78 and <= 9.84) or (>= 978 and <= 984)
            ? Invariant(
                $"liquid.gravity is {Gravity}, which looks like the acceleration g, but it stands for ρg/γ. If you meant g, give liquid.density, liquid.gravitational_acceleration and liquid.surface_tension in its place."
            )
            : null;

    /// <summary>Why a level without gravity can be neither run nor answered; otherwise null. A stored result may have one.</summary>
    internal string? LevelFault =>
        Level is not null && Gravity == 0
            ? "liquid.level sets the pressure gravity · level, so it needs liquid.gravity. For a nearly weightless liquid at the pressure p, give a small gravity and level = p / gravity. Or remove the level, to keep the volume."
            : null;

    internal void Validate()
    {
        InputException.UnlessFinite(Level ?? 0, "liquid.level");
        InputException.Unless(
            Level is null || (Volume is null && ConserveVolume),
            $"With liquid.level the reservoir decides the volume. Remove liquid.volume and liquid.conserve_volume, or the level."
        );
        InputException.Unless(Math.Abs(Tilt) <= 180, $"liquid.tilt is {Tilt}; give degrees from −180 to 180.");
        InputException.Unless(
            Tilt == 0 || (Gravity != 0 && Level is null),
            $"liquid.tilt turns gravity, so it needs liquid.gravity, and a volume in place of liquid.level."
        );
        InputException.UnlessFinite(Gravity, "liquid.gravity");
        InputException.UnlessPositive(Volume ?? 1, "liquid.volume");
    }
}
