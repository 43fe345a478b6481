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
// To see its size, note that a shift δ sweeps a strip of area L δ, with L the interface's length: A′(δ) = −L. Step 1
// took away the area δt ∫ κ ds. That integral is the angle through which the tangent turns, 2θ for a drop with the
// contact angle θ, whatever its size or shape. So δ* ≈ −2θ δt / L, which for a cap, with L = 2θR, is −δt / R.
//
// The shift moves a contact point by |δ*| / sin θ along the wall. It keeps the angle there only because step 2 has
// continued the interface through the wall. And one δ* serves all drops, as if a pipe joined them: a drop that is more
// curved than the mean loses more in step 1 than it gets back here, so small drops drain into large ones.
//
// The paper does not say how it measures A. The obvious way, to count the wet nodes, makes A a staircase. Then no δ
// gives V₀, the interface snaps to a node, and the error in Table 1 at N = 64 is three times as large. We take the area
// of the polygon of d − δ, traced afresh for each δ. That falls steadily as δ rises, so a root finder can close in
// on δ*. The paper does count nodes, but only for its first guess.
//
// V₀ is the area at the start, and not that of the previous step. So what the root finder leaves over is put right in
// the next step, and cannot add up. What is held is the polygon's area. A polygon inside a convex curve falls short of
// it by O(h²), so the smooth drop that the field stands for is larger than V₀ by as much.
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
