namespace WettingReference;

/// <summary>One connected part of the liquid.</summary>
/// <param name="Volume">Its volume; in a planar case, its area.</param>
/// <param name="Pressure">Its pressure at height 0 over the vapour's, divided by the surface tension: κ + gravity · height.</param>
/// <param name="Centroid">Its centre of mass, with the height last. About an axis it lies on the axis.</param>
public sealed record LiquidBody(double Volume, double Pressure, IReadOnlyList<double> Centroid);
