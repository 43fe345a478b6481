// THE SECOND LESSON. This folder is the corrected scheme, for one drop in the plane on a uniform flat wall, with
// gravity and friction. Read Algorithm, in the folder above, first: its signs, grid and units hold here too. Then read
// this file, and Displacement, Extension, Tracing and Curve.
//
// THE PROBLEM
//
// Gravity adds g ∫ y dA to the energy, where g is the liquid's weight per volume over the surface tension. Let the
// interface move outward at the speed v. A contact point then moves along the wall at the speed v / sin θ, and
//
//     dE/dt = ∫ p v ds + Σ (cos θ − cos θ_Y) v / sin θ,          where p = κ + g y.
//
// Steepest descent at a fixed area, against a friction ξ at the contact points, is the motion
//
//     v = λ − p   along the interface,          cos θ = cos θ_Y − ξ v   at its two ends,                           (1)
//
// with the constant λ such that ∫ v ds = 0. It gives dE/dt = − ∫ v² ds − Σ ξ v² / sin θ ≤ 0. The drop rests when
// p = λ, which is the Young-Laplace equation with λ the pressure at the wall, and θ = θ_Y, which is Young's law.
//
// WHAT IS WRONG WITH THE PAPER'S STEP
//
// Write that step for the increment u = φ − d, which is how far the interface moves outward:
//
//     u − δt Δu = δt Δd   in the box,          ξ u/δt + ∂ₙu = cos θ_Y − ∂ₙd   on the wall.                         (2)
//
// ON the interface Δd = −κ, and AT a contact point ∂ₙd = cos θ, so there the sources are those of (1). But the solve
// averages its sources over a distance √δt, and off the interface they have other values, even for the exact drop. Heat
// works out that the wall's source is κ s sin θ_Y cos θ_Y, at the distance s from the contact point. That heats one
// side and cools the other, out to s ≈ √δt, and so gives u a slope of the size κ √δt, which turns the interface. The
// drop rests only when an error of that size in its angle turns it back. So the state at rest is of HALF order in δt.
//
// THE IDEA
//
// Keep the left side of (2), which makes the step stable, and take the sources from the interface alone: give each node
// the p of its nearest point. The sources are then constant along each normal, and to leading order so is u. The
// Laplacian of such a field is its second derivative by the arc length s. So the heat step becomes a problem in one
// dimension, along the interface:
//
//     u − δt ∂ₛₛu = δt (λ − p),          ∂ₛu = θ − θ_d   at each end, with s running toward that end.              (3)
//
// A slope ∂ₛu turns the curve by that angle. So the end condition turns the end from the angle θ that it has to the
// dynamic angle θ_d that (1) asks for, cos θ_d = cos θ_Y − ξ u/δt. The wall has no other part in the step, and the far
// boundary has none at all. The pressure λ is an unknown of (3), fixed by the area. Were it left to a shift afterwards,
// as in the paper, that shift would move the contact points without friction.
//
// WHY THE STATE AT REST IS RIGHT
//
// If p is constant and θ = θ_Y, then u = 0 with λ = p solves (3). Conversely, put u = 0 in (3): it leaves p = λ and
// θ = θ_Y, and δt and ξ have dropped out. So the fixed points of the step are the true equilibria, whatever δt and ξ
// are. Only the grid's error is left, and a drop may be brought to rest by steps far too long to follow its motion.
//
// WHY LONG STEPS ARE STABLE
//
// Give a flat interface the ripple e = ε cos ks. Its curvature is k² e, so (3) gives u = −δt k² e / (1 + δt k²), and
//
//     e + u = e / (1 + δt k²).
//
// That is backward Euler, although κ was measured before the step: moving a curve by u changes its curvature by
// −∂ₛₛu − κ² u, so the term δt ∂ₛₛu supplies the stiff part of the new curvature. Without it we would need δt ≤ h²/2.
//
// On a half disc of radius R, the part κ² u is left out. A ripple with n waves round the circle is then multiplied by
//
//     1 − δt (n² − 1) / (R² + δt n²),
//
// which lies between 0 and 1 for every δt, if n > 1. (n = 1 is a slide, and the area rules out n = 0.) The slowest has
// n = 2, and a step with δt = R² removes 3/5 of it. So some thirty such steps reach rest.
//
// All this is linear, and holds near rest. Far from it, a step must not move the interface by as much as its radius of
// curvature, for the normals along which it moves would cross. And the bend that a turn makes is √δt long, so a start
// far from Young's angle needs √δt to be several cells.
//
// THE ORDER
//
// In motion, (3) gives u = δt v + O(δt²), so the scheme is of first order in δt. In space it is of second order, which
// is the error of κ, of θ and of the differences in (3). A weightless drop at rest does better: it is an arc of a
// circle, which Curve measures exactly, and only the O(h⁴) of Tracing is left.
//
// That last error is made anew in every step, while the motion in a step is in proportion to δt. So it acts as a false
// speed of the size h⁴/δt. It is the one way in which δt and ξ reach the state at rest, and is why the polygon of the
// first lesson, with its h²/δt, will not do here.
//
// A CHECK FOR YOUR OWN VERSION
//
// Take the box 1 by 0.5 with nx = N, V₀ = 0.06, δt = 0.02, and no friction or gravity. Start from the distance to the
// half disc about (0.513, 0), and take 40 steps. The error is the greatest distance of a marker of the final d from the
// exact cap, slid along the wall to the middle of the two contact points.
//
//     N           32        64        128
//     θ_Y = 30°   2.5e-7    1.8e-8    1.2e-9
//     θ_Y = 70°   9.4e-6    6.7e-7    4.2e-8
//     θ_Y = 110°  3.8e-5    2.5e-6    1.9e-7
//     θ_Y = 150°  6.4e-5    4.5e-6    2.7e-7
//
// If your errors are much larger, three smaller checks find the cause.
//
//   Curve:         markers on a circle, however spaced, must give its κ and its two angles to rounding.
//   Displacement:  for such markers with θ = θ_Y, and V₀ their area, u must vanish for every δt and ξ.
//   All together:  one step with δt = R² must leave 2/5 of a small ripple with n = 2 on a half disc.
//
// WHAT IS LEFT OUT
//
// The fast solver takes this same step, and shares no code with this one. It adds several drops, other solids,
// patterns, the axis and the third dimension, limits on the length of a move, and tests of rest and of stability. For
// one drop the grid may seem idle, as the markers of Tracing could be moved directly. It is what lets drops merge and
// part there.
namespace WettingReference.Plain.Corrected;

/// <summary>All that stays the same from step to step.</summary>
/// <param name="H">The distance h between neighbouring nodes.</param>
/// <param name="Dt">The time step δt.</param>
/// <param name="YoungAngle">θ_Y, in radians.</param>
/// <param name="Friction">The contact line's friction ξ, a length.</param>
/// <param name="Gravity">g = (density · acceleration) / surface tension, positive toward the wall.</param>
internal sealed record CorrectedSetup(double H, double Dt, double YoungAngle, double Friction, double Gravity);

internal static class CorrectedAlgorithm
{
    /// <summary>Returns the signed distance at the time steps · δt. The start must be a smooth field.</summary>
    public static double[,] Run(double[,] start, double volume, CorrectedSetup setup, int steps)
    {
        int ny = start.GetLength(0) - 1;
        int nx = start.GetLength(1) - 1;
        Curve curve = Tracing.ZeroSet(start, setup.H);

        for (int step = 1; step <= steps; step++)
        {
            // Step 1: solve (3) along the curve, and give each node φ = d + (the u of its nearest point).
            double[] u = Displacement.Solve(curve, volume, setup);
            double[,] phi = Extension.DistancePlus(u, curve, nx, ny, setup.H);

            // Step 2, redistancing: trace the zero set of φ. The next d is the distance to that curve.
            curve = Tracing.ZeroSet(phi, setup.H);
        }

        // Step 3, the volume. A step misses V₀ only by O(u²), and the next one's λ makes that good. After the last,
        // a shift does: it sweeps a strip along the interface, so it is the area lacking over the length (see Volume).
        var shift = new double[curve.Markers.Count];
        Array.Fill(shift, (volume - curve.Area()) / curve.Sides.Sum(Curve.Length));
        return Extension.DistancePlus(shift, curve, nx, ny, setup.H);
    }
}
