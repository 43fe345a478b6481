using WettingReference.Problem;

namespace WettingReference;

// The one measure of an interface that depends on the wall. The rest of this class is in Geometry/Interface.cs.
public abstract partial class Interface
{
    /// <summary>The interface's area, less ∫ cos θ_Y over the wetted wall, plus gravity · ∫ height over the liquid.</summary>
    public double Energy(Wall wall, double gravity = 0) => Area - WettedCosineOn(wall) + (gravity * HeightMoment);

    /// <summary>The same with a tilt t, where the height against gravity is y cos t − x sin t.</summary>
    internal double EnergyIn(Case problem)
    {
        Point up = problem.Liquid.Up;
        return Energy(problem.Wall, problem.Liquid.Gravity * up.Y) + (problem.Liquid.Gravity * up.X * RunMoment);
    }

    private protected virtual double WettedCosineOn(Wall wall) => WettedCosine.Integral(this, wall);
}
