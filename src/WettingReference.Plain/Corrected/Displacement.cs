// THE HEAT STEP ALONG THE INTERFACE, which finds how far each marker moves outward.
//
//     u − δt ∂ₛₛu = δt (λ − p),          ∂ₛu = τ at each end, toward it,          ∫ u ds = V₀ − (the present area).
//
// τ is the angle through which that end turns. Take the two τ as given for now.
//
// IN SPACE we use finite volumes. Marker k owns half of each side next to it, a length mₖ. Integrate the equation over
// that length, and write each slope as a difference along a side, of the length l:
//
//     mₖ uₖ + δt (uₖ − uₖ₋₁) / lₖ₋₁ + δt (uₖ − uₖ₊₁) / lₖ − δt λ mₖ = −δt mₖ pₖ,                                   (A)
//
//     Σ mₖ uₖ = V₀ − (the present area).                                                                           (B)
//
// An end marker has only one neighbour. The slope on its other side is τ, which adds δt τ to the right side of (A).
//
// This form forgives the errors of measuring. A marker that is off the true curve by ε has an error of ε/h² in its κ.
// But mₖ κₖ is the angle between two sides, the same second difference as on the left of (A). So for δt ≫ h² the
// solution is u ≈ −ε there, and the step just puts the marker back.
//
// THE CONTACT LAW gives τ. Three things decide the angle that an end has after the step.
//
//   It had the angle θ.
//   The slope of u lowers that by τ: an end that moves out further than its neighbours lies flatter.
//   The moved curve meets the wall at another place. A circle whose centre is R cos θ below the wall, and whose radius
//   grows by u, keeps R cos θ. So its angle grows by κ u cot θ, to first order in u.
//
// The result must be the dynamic angle, so
//
//     τ = (θ + κ u cot θ) − θ_d,          cos θ_d = cos θ_Y − ξ u/δt.                                              (C)
//
// The bracket is the θ of the opening comment, taken where the contact point will land. Like θ_d it holds the unknown
// u, and for the same reason: taken from before the step, either would overshoot when δt is long.
//
// TO CHECK THE SIGNS, let θ > θ_Y on a drop that is otherwise at rest. Then τ > 0, so heat flows in at the ends, u is
// positive there, and the drop spreads. With friction, u > 0 makes θ_d > θ_Y: an advancing angle is the steeper.
//
// SOLVING. (A) and (B) are linear, and only (C) is not. So solve them three times, with one matrix: for τ = 0, and for
// a unit τ at either end with no other source. Then
//
//     u = free + τ_right · byRight + τ_left · byLeft,
//
// and (C) is two equations for two numbers. But for λ the matrix is tridiagonal. We leave it to a dense solver.
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace WettingReference.Plain.Corrected;

internal static class Displacement
{
    // A slope τ turns a curve by arctan τ, and at this size the two differ by 7%. A larger turn takes several steps.
    private const double LargestTurn = 0.5;

    // In radians. An error in τ moves an end by less than the drop's length times as much, which is then negligible.
    private const double TurnTolerance = 1e-12;

    // The longer the step, the more the ends feel each other. This is only there to end a search that has failed.
    private const int MostRounds = 1000;

    /// <summary>Returns u at each marker.</summary>
    public static double[] Solve(Curve curve, double volume, CorrectedSetup setup)
    {
        // The unknowns are u₀ … u_last and then δt λ. The rows are (A) for each marker, and then (B).
        int last = curve.Markers.Count - 1;
        int extra = last + 1;
        var matrix = Matrix<double>.Build.Dense(extra + 1, extra + 1);
        var sources = Vector<double>.Build.Dense(extra + 1);
        for (int side = 0; side < last; side++)
        {
            // Each side adds its share to the rows of the two markers that it joins.
            double length = Curve.Length(curve.Sides[side]);
            for (int k = side; k <= side + 1; k++)
            {
                int neighbour = k == side ? side + 1 : side;
                double p = curve.Curvatures[k] + (setup.Gravity * curve.Markers[k].Y);
                matrix[k, k] += (length / 2) + (setup.Dt / length);
                matrix[k, neighbour] -= setup.Dt / length;
                matrix[k, extra] -= length / 2;
                matrix[extra, k] += length / 2;
                sources[k] -= setup.Dt * length / 2 * p;
            }
        }

        sources[extra] = volume - curve.Area();

        var factors = matrix.LU();
        var free = factors.Solve(sources);
        var byRight = factors.Solve(Vector<double>.Build.Dense(extra + 1, k => k == 0 ? setup.Dt : 0));
        var byLeft = factors.Solve(Vector<double>.Build.Dense(extra + 1, k => k == last ? setup.Dt : 0));

        // Each end feels the other's turn, so solve (C) for one and then the other, until they agree (Gauss-Seidel).
        double right = 0;
        double left = 0;
        for (int round = 0; round < MostRounds; round++)
        {
            double before = left;
            right = Turn(curve.AngleOnRight(), curve.Curvatures[0], free[0] + (left * byLeft[0]), byRight[0], setup);
            left = Turn(
                curve.AngleOnLeft(),
                curve.Curvatures[last],
                free[last] + (right * byRight[last]),
                byLeft[last],
                setup
            );
            if (round > 0 && Math.Abs(left - before) < TurnTolerance)
            {
                return (free + (right * byRight) + (left * byLeft)).SubVector(0, last + 1).ToArray();
            }
        }

        throw new InvalidOperationException("The contact law has no solution. Take a shorter time step.");
    }

    // The τ that solves (C) at an end which moves by u = unturned + gain · τ.
    private static double Turn(double theta, double kappa, double unturned, double gain, CorrectedSetup setup)
    {
        double Excess(double turn)
        {
            double u = unturned + (gain * turn);
            double landing = theta + (kappa * u / Math.Tan(theta));

            // A trial u may be faster than any angle could drive. The nearest angle is then 0 or π.
            double cosine = Math.Cos(setup.YoungAngle) - (setup.Friction * u / setup.Dt);
            double dynamic = Math.Acos(Math.Clamp(cosine, -1, 1));
            return Math.Clamp(landing - dynamic, -LargestTurn, LargestTurn) - turn;
        }

        return Brent.FindRoot(Excess, -2 * LargestTurn, 2 * LargestTurn, accuracy: TurnTolerance / 10);
    }
}
