// START HERE. This folder is Algorithm 1 of S. Lu and X. Xu, "An efficient diffusion generated motion method for
// wetting dynamics", for a drop in the plane. Read this file, and then Heat, Polygon, Distance and Volume.
// The folder Corrected is a second lesson, on the scheme that removes this one's error at rest.
//
// THE PROBLEM
//
// Liquid of a given area V₀ lies on a flat wall, y = 0. Its energy, in units of the surface tension, is
//
//     E = (length of the liquid-vapour interface) − ∫ cos θ_Y(x) dx,      the integral over the wetted wall.
//
// θ_Y is Young's angle. It belongs to the wall's material, may vary along the wall, and is measured through the
// liquid: under 90° the drop spreads. Where E is least, the interface is an arc of a circle, and meets the wall at θ_Y.
//
// THE IDEA
//
// Hold the interface as the zero set of its signed distance d, which is POSITIVE IN THE LIQUID. Inside a circle of
// radius R, d = R − r, so Δd = −1/r. In general Δd = −κ on the interface, with κ its curvature. Let heat flow from d
// for a short time δt. On the interface d falls by κ δt, and as its slope is 1, the zero set moves inward by κ δt.
// That is the motion which shortens a curve fastest, and a linear equation has produced it.
//
// Heat flow spoils two things, and each is mended in turn. The field is no longer a distance, so we measure the
// distance to its zero set afresh. And the drop has shrunk, so we move the whole interface outward by one amount. In
// all it moves outward at the speed (mean of κ) − κ, and so it rests when κ is constant: on a circle.
//
// WHY THE ENERGY FALLS
//
// Let the interface move outward at the speed v, and each contact point outward along the wall at the speed u. Where
// the interface meets the wall at the angle θ, its end gains length at the rate u cos θ, and so
//
//     dE/dt = ∫ κ v ds + Σ (cos θ − cos θ_Y) u,        the sum over the contact points.
//
// Without friction step 1 holds θ = θ_Y, and the sum vanishes. With v = (mean of κ) − κ, we have ∫ v ds = 0, so
//
//     dE/dt = − ∫ (κ − mean of κ)² ds ≤ 0.
//
// This is steepest descent at a fixed area. Time therefore has the units of length², and is not that of a real liquid,
// whose viscosity and inertia are absent. The descent ends in a local minimum, which on a patterned wall need not be
// the lowest: hence hysteresis. On a uniform wall a cap of radius R has E = 2R (θ_Y − sin θ_Y cos θ_Y) = 2 V₀ / R.
//
// The paper proves that E falls for the exact motions, with one drop, no friction and a short enough δt. That does not
// cover the grid. In Table 1's setting at N = 32, the polygon's energy falls in every step at 70° and 110°. At 45° it
// falls by 0.096 and then rises by 7e-5, for the grid's state at rest is not quite the one of least energy. So do not
// stop when E first rises.
//
// THE GRID
//
// Nodes stand at x = i h and y = j h, for i = 0 … nx and j = 0 … ny. Row j = 0 lies ON the wall, and not half a cell
// above it. A field is an array indexed [j, i]. The two sides and the top are the "far" boundary. They stand for
// open space, so the drop must keep several √δt away from them.
//
// A CHECK FOR YOUR OWN VERSION: THE PAPER'S TABLE 1
//
// Take the unit square with nx = ny = N, θ_Y = 110°, no friction, φ = d on the far boundary, δt = 1/(16 N), and a
// tolerance of 1e-10. Start from the half disc d = 0.25 − |(x, y) − (0.5, 0)|, with V₀ = π/32. The exact state at
// rest is the circle of radius R about the point (0.5, −R cos θ_Y), where V₀ = R² (θ_Y − sin θ_Y cos θ_Y). The error
// is the greatest distance from that circle of a corner of the final d's polygon (see Polygon).
//
//     N                   8          16         32         64         128
//     the paper prints    9.96e-3    5.31e-3    2.68e-3    1.67e-3    7.42e-4
//     this code gives     2.02e-2    6.35e-3    3.19e-3    1.69e-3    6.00e-4
//     after step          80         110        174        342        678
//
// The paper leaves several choices open, so no more than the size of its errors can be matched. Yours should match this
// code's to the digits shown. They fall about as 1/N, largely with the polygon's error (see Polygon), so a shorter δt
// alone does not lower them. On much finer grids they fall only as √δt, unless θ_Y = 90°: Heat says why.
//
// If your numbers differ, three smaller checks tell the steps apart.
//
//   Step 1:  a straight interface at the angle θ_Y must come back unchanged, with φ = d on the far boundary (see Heat).
//   Step 2:  three times the distance to a straight interface must give that distance on the wall, on both sides of
//            the contact point. If it is wrong on one side only, the continuation is missing (see Distance).
//   Step 3:  the field 0.63 − x − y wets a triangle of area 0.63²/2, and a linear field's polygon is exact on any grid.
//
// The method has no length of its own. Multiply h, d, ξ and TOL by a, and δt and V₀ by a², and every field is
// multiplied by a. A version that fails this has a constant with hidden units.
//
// THE C# THAT YOU NEED
//
// double[,] is an array with two indices, which count from 0; a new one holds zeros, and GetLength(0) is its number
// of rows. A static class is a module. A record is a bundle of named values. "var" lets the compiler name a type.
namespace WettingReference.Plain;

/// <summary>All that stays the same from step to step.</summary>
/// <param name="H">The distance h between neighbouring nodes.</param>
/// <param name="Dt">The time step δt.</param>
/// <param name="WallCosine">cos θ_Y at each node of the wall. See Heat for a node on the edge of a stripe.</param>
/// <param name="Friction">The contact line's friction ξ, a length. It is 0 in the paper's tables.</param>
/// <param name="FarIsFixed">True for φ = d on the far boundary, and false for ∂ₙφ = 0.</param>
internal sealed record Setup(double H, double Dt, double[] WallCosine, double Friction, bool FarIsFixed);

internal static class Algorithm
{
    /// <summary>Brings the liquid to rest, and returns its signed distance.</summary>
    public static double[,] Run(double[,] start, double volume, Setup setup, double tolerance, int maxSteps)
    {
        // Step 0. The paper asks for a signed distance that encloses V₀. Steps 2 and 3 make one from any field that
        // is positive in the liquid. For several drops, start from the greatest of their distances at each node.
        // They then share one volume, and nothing below needs to know how many there are, or when they merge.
        double[,] d = Distance.ToZeroSet(start, setup.H);
        d = Volume.Restore(d, setup.H, volume);

        for (int step = 1; step <= maxSteps; step++)
        {
            // Step 1, the paper's EquSolver: one implicit step of the heat equation, from d to φ.
            double[,] phi = Heat.Step(d, setup);

            // Step 2, the paper's Redist: the signed distance to the zero set of φ.
            double[,] shrunk = Distance.ToZeroSet(phi, setup.H);

            // Step 3: subtract the constant δ* that gives the liquid the area V₀ again. The paper's listing
            // seeks δ* from the previous step's field. That is a misprint: its text uses the new one, as we do.
            double[,] next = Volume.Restore(shrunk, setup.H, volume);

            // Step 4: stop once ‖dₖ₊₁ − dₖ‖ < TOL.
            double change = ChangeNearInterface(d, next, setup.H);
            d = next;
            if (change < tolerance)
            {
                return d;
            }
        }

        // A state that is still moving must not be taken for an answer. A limit of some thousands suits the tables.
        throw new InvalidOperationException($"The drop has not come to rest in {maxSteps} steps.");
    }

    // The paper names no norm. Ours is the greatest |dₖ₊₁ − dₖ| among the nodes where |dₖ| < h. There the change of
    // a distance is how far the interface has moved. The norm over all nodes gives the same state, at most a few steps
    // later for one drop, but it is no length that belongs to the drop.
    //
    // TOL is not the distance from rest. A ripple with n waves round a circle of radius R dies at the rate (n² − 1)/R².
    // On a half disc the slowest that changes the shape has n = 2, so a step removes the share 3 δt / R² of what is
    // left, and what is left is R² / (3 δt) times the latest change. A shorter δt thus needs a smaller TOL, and more
    // steps in proportion, as the table shows. n = 1 is a slide, which nothing on a uniform wall resists.
    private static double ChangeNearInterface(double[,] before, double[,] after, double h)
    {
        double largest = 0;
        for (int j = 0; j < before.GetLength(0); j++)
        {
            for (int i = 0; i < before.GetLength(1); i++)
            {
                if (Math.Abs(before[j, i]) < h)
                {
                    largest = Math.Max(largest, Math.Abs(after[j, i] - before[j, i]));
                }
            }
        }

        return largest;
    }
}
