namespace WettingReference;

// The one measure of an interface that depends on the wall. The rest of this class is in Geometry/Interface.cs.
public abstract partial class Interface
{
    /// <summary>The interface's area, less ∫ cos θ_Y over the wetted wall, plus gravity · ∫ height over the liquid.</summary>
    public double Energy(Wall wall, double gravity = 0) =>
        Area - WettedCosine.Integral(this, wall) + (gravity * HeightMoment);
}
