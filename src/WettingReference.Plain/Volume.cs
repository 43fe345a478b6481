// STEP 3: THE VOLUME, which the paper sets out under "Correction of the volume".
//
// The heat step has shrunk the drop. Subtracting a constant δ from a signed distance moves all of the interface inward
// by δ, and leaves a signed distance. So we look for the δ* at which
//
//     A(δ) = (area where d − δ > 0) = V₀,
//
// and return d − δ*. It is negative, about −δt times the mean curvature: −δ*/δt is the pressure that holds the volume.
// This comes after redistancing because only a field of slope 1 moves its zero set equally everywhere.
//
// The paper does not say how it measures A. The obvious way, to count the wet nodes, makes A a staircase. Then no δ
// gives V₀, the interface snaps to a node, and the error in Table 1 at N = 64 is three times as large. We take the area
// of the polygon of d − δ, traced afresh for each δ. That falls steadily as δ rises, so a root finder can close in on δ*.
using MathNet.Numerics.RootFinding;

namespace WettingReference.Plain;

internal static class Volume
{
    /// <summary>Returns d − δ*, which encloses the given area.</summary>
    public static double[,] Restore(double[,] d, double h, double volume)
    {
        // A(δ) − V₀, as a function that the root finder can call.
        double Excess(double shift)
        {
            return Polygon.Area(Lowered(d, shift), h) - volume;
        }

        // Bracket the root between −reach and +reach, starting at one cell and doubling. A great enough reach makes the
        // whole box wet at one end and dry at the other, so this ends if V₀ is above zero and less than the box.
        double box = (d.GetLength(0) - 1) * (d.GetLength(1) - 1) * h * h;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(volume);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(volume, box);
        double reach = h;
        while (Excess(-reach) < 0 || Excess(reach) > 0)
        {
            reach *= 2;
        }

        // The paper bisects. Brent's method finds the same root in fewer trials. An error in δ* moves the interface
        // by as much, so it must be far below the tolerance of step 4: we ask for 1e-12 of a cell. The search is made
        // in units of cells, so that it works alike whatever the unit of length.
        double cells = Brent.FindRoot(
            shift => Excess(shift * h) / volume,
            lowerBound: -reach / h,
            upperBound: reach / h,
            accuracy: 1e-12
        );
        return Lowered(d, cells * h);
    }

    private static double[,] Lowered(double[,] d, double shift)
    {
        var lowered = new double[d.GetLength(0), d.GetLength(1)];
        for (int j = 0; j < d.GetLength(0); j++)
        {
            for (int i = 0; i < d.GetLength(1); i++)
            {
                lowered[j, i] = d[j, i] - shift;
            }
        }

        return lowered;
    }
}
