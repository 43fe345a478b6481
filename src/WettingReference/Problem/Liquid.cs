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

    internal void Validate()
    {
        InputException.UnlessFinite(Gravity, "liquid.gravity");
        InputException.UnlessPositive(Volume ?? 1, "liquid.volume");
    }
}
