using WettingReference.Problem;

namespace WettingReference;

// The one measure of an interface that depends on the wall. The rest of this class is in Shapes/Interface.cs.
public abstract partial class Interface
{
    /// <summary>The interface's area, less ∫ cos θ_Y over the wetted wall, plus gravity · ∫ height over the liquid.</summary>
    public double Energy(Wall wall, double gravity = 0) => EnergyOn(new CosineTable(wall, Grid), gravity);

    /// <summary>The same with a tilt t, where the height against gravity is y cos t − x sin t.</summary>
    internal double EnergyOf(Liquid liquid, CosineTable wall) =>
        EnergyOn(wall, liquid.Gravity * liquid.Up.Y) + (liquid.Gravity * liquid.Up.X * RunMoment);

    private protected virtual double WettedCosineOn(CosineTable wall) => WettedCosine.Integral(this, wall);

    private double EnergyOn(CosineTable wall, double gravity) => Area - WettedCosineOn(wall) + (gravity * HeightMoment);
}
