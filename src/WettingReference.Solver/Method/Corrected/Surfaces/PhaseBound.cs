namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>Keeps the field at a node past a contact line in its true phase, so that a continuation makes no new liquid.</summary>
/// <remarks>
/// A continuation is meant to stay in the solid. But round a pillar or over its top it comes out again, and at a flat
/// angle its own error lifts it out. So at a distance ρ from the interface the field, signed by the phase σ, must obey
/// <code>
///   σ φ ≥ slope · ρ − depth,      up to ρ/2.
/// </code>
/// Its zero set then lies under the solid's surface. Where the angle and the solid are resolved, the field meets the
/// bound by itself.
/// </remarks>
/// <param name="Phase">σ: 1 in the liquid or under a wet surface, −1 in the vapour or under a dry one, and 0 for no bound.</param>
/// <param name="Distance">ρ: an estimate from below, which the nearest vertex gives.</param>
/// <param name="Depth">The node's depth in the solid, which is negative in the fluid.</param>
internal readonly record struct PhaseBound(int Phase, double Distance, double Depth)
{
    /// <summary>The least slope, which is 7°. With a flatter one, the field's own error would wet or dry the solid.</summary>
    public const double LeastSlope = 0.12;

    /// <summary>The nearest value that obeys the bound, once the interface has come so much nearer.</summary>
    public double Limit(double value, double approach = 0)
    {
        double distance = Distance - approach;
        double least = Math.Min((LeastSlope * distance) - Depth, distance / 2);
        return distance > 0 && Phase != 0 && Phase * value < least ? Phase * least : value;
    }
}
