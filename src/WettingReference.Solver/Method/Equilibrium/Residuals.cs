namespace WettingReference;

/// <summary>How far a state is from equilibrium: the largest imbalance of each of its conditions.</summary>
/// <param name="Pressure">Of the Young–Laplace equation: |κ + gravity · height − λ|, which is also the largest normal speed.</param>
/// <param name="Angle">Of Young's law, in degrees. On an edge or a corner, any angle between those of its two sides is in balance.</param>
/// <param name="Force">Of the net force on the liquid, divided by the surface tension.</param>
public readonly record struct Residuals(double Pressure, double Angle, double Force);
