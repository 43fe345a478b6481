namespace WettingReference;

/// <summary>A jump of the contact points.</summary>
/// <remarks>
/// A sweep's slips are compared with those of the exact stick–slip loop.
/// </remarks>
/// <param name="Advancing">True on the advancing path.</param>
/// <param name="Volume">The first volume after the jump; for an exact loop, the volume at which it happens.</param>
/// <param name="From">The half-width before.</param>
/// <param name="To">The half-width after.</param>
public readonly record struct Slip(bool Advancing, double Volume, double From, double To);
