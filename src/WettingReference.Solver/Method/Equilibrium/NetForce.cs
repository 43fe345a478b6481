using WettingReference.Method.Corrected;

namespace WettingReference.Method.Equilibrium;

/// <summary>The net force on the liquid along a rigid-body mode ξ: minus the derivative of the energy.</summary>
/// <remarks>
/// A rigid motion leaves the interface's area as it is, so only Young's traction and the weight do work:
/// <code>
///   F = ∮ cos θ_Y ξ · ν ds − gravity · V · up · ξ(centroid),      with ν along the solid toward the dry side.
/// </code>
/// It comes from the case's own angles, and needs no curvature. So it shows a force that is too weak to move the drop
/// over the grid. With a range of angles, each sample resists with the angle of the way in which it would go.
/// </remarks>
internal sealed class NetForce(Interface shape, IReadOnlyList<ContactSample> samples, Liquid liquid, RigidMode mode)
{
    // A difference of cosines that is mere rounding.
    private const double Rounding = 1e-13;

    // The solid is tried this many cells to either side of where a sample has landed: enough to tell a gradient from
    // rounding, and so little that a drop that creeps off an edge is soon clear of it.
    private const double NudgeInCells = 1e-5;

    /// <summary>Whether the mode leaves the energy as it is: gravity does no work, and no sample finds another angle.</summary>
    public bool IsNeutral
    {
        get
        {
            Point3 up = shape.Grid.Upright(liquid.Up);
            double sideways = Math.Abs(up.Dot(mode.Velocity)) + (up.Cross(mode.Spin).Length * shape.Grid.Width);
            if (liquid.Gravity != 0 && sideways > Math.Sqrt(Rounding))
            {
                return false;
            }

            double nudge = NudgeInCells * shape.Grid.Spacing;
            foreach (ContactSample sample in samples)
            {
                Point3 shift = nudge * mode.At(sample.Place);
                double ahead = sample.YoungsCosine(sample.Landing, advancing: true, shift);
                if (Math.Abs(ahead - sample.YoungsCosine(sample.Landing, advancing: false, -1 * shift)) > Rounding)
                {
                    return false;
                }
            }

            // An edge may lie between two samples, which then each have an angle of their own.
            return Drive(shift: 0, way: 1) <= 0 && Drive(shift: 0, way: -1) <= 0;
        }
    }

    /// <summary>What drives the liquid along the mode, in the direction ±1, once it has been shifted so far along it.</summary>
    /// <remarks>In 3D the sum along the line errs by up to one term where it crosses an edge. So much does not count.</remarks>
    public double Drive(double shift, int way)
    {
        double[] terms = TractionTerms(shift, way);
        double error = shape.Grid.Is3D ? terms.Select(Math.Abs).DefaultIfEmpty().Max() : 0;
        return (way * (terms.Sum() + Weight(shift))) - error;
    }

    /// <summary>The weight's part of F.</summary>
    public double Weight(double shift)
    {
        Point3 centroid = shape.Centroid + (shift * mode.At(shape.Centroid));
        double rise = shape.Grid.Upright(liquid.Up).Dot(mode.At(centroid));
        return Math.Abs(rise) > Rounding ? -liquid.Gravity * shape.Volume * rise : 0;
    }

    /// <summary>Young's part of F.</summary>
    public double Traction(double shift, int way) => TractionTerms(shift, way).Sum();

    private double[] TractionTerms(double shift, int way)
    {
        var terms = new List<(double Cosine, double Sweep)>();
        foreach (ContactSample sample in samples)
        {
            Point3 velocity = mode.At(sample.Place);
            double sweep = velocity.Dot(sample.Outward) * sample.Length;
            terms.Add((sample.YoungsCosine(0, advancing: way * sweep > 0, shift * velocity), sweep));
        }

        // A rigid motion wets as much as it dries, so any constant may be taken from the cosines.
        double gross = terms.Sum(term => Math.Abs(term.Sweep));
        double mean = gross > 0 ? terms.Sum(term => term.Cosine * Math.Abs(term.Sweep)) / gross : 0;
        double[] forces = [.. terms.Select(term => (term.Cosine - mean) * term.Sweep)];
        return Math.Abs(forces.Sum()) > Rounding * gross ? forces : [];
    }
}
