// STEP 1: THE HEAT EQUATION, which the paper sets out under "Solving a heat equation".
//
//     ∂ₜφ = Δφ   in the box,          ξ ∂ₜφ + ∂ₙφ = cos θ_Y   on the wall,          φ = d   at t = 0.
//
// Why that condition on the wall? ∇d is a unit vector that points into the liquid, and the box's outward normal n
// points down. If the interface meets the wall at the angle θ, then ∂ₙd = −∂d/∂y = cos θ. So without friction the
// condition says θ = θ_Y. With friction ξ, a contact point moves at a speed in proportion to cos θ_Y − cos θ.
//
// IN TIME we take one backward Euler step, which is stable for any δt:      φ − δt Δφ = d.
//
// It divides a wave with −Δ = λ by 1 + λ δt, so the shortest waves are damped most. That matters, since redistancing
// puts kinks into d before every step. Crank-Nicolson would multiply those waves by nearly −1, and leave them ringing.
// Nor would its second order help: taking the three steps in turn is of first order in δt anyway. An explicit step
// would need δt ≤ h²/4, which every row of the paper's Table 1 exceeds.
//
// Across a straight line this step is an average with the weight exp(−|s| / √δt), at the distance s. So √δt is the
// length over which the method sees. Keep it well below the drop's radius, a stripe's width and the gap between drops.
//
// IN SPACE Δ is the five-point stencil, of second order. With r = δt/h², each node above the wall has
//
//     φ[j,i] − r (φ[j,i−1] + φ[j,i+1] + φ[j−1,i] + φ[j+1,i] − 4 φ[j,i]) = d[j,i].                                (A)
//
// ON THE WALL the stencil reaches for a node below, which does not exist. The condition supplies its value. With a
// centred difference for ∂ₙφ, and ∂ₜφ = (φ − d)/δt,
//
//     (φ[−1,i] − φ[1,i]) / 2h = cos θ_Y − ξ (φ[0,i] − d[0,i]) / δt.
//
// Put φ[−1,i] from this into (A), and write m = 1 + 2ξ/h. That gives the paper's equation for the wall:
//
//     m φ[0,i] − r (φ[0,i−1] + φ[0,i+1] + 2 φ[1,i] − 4 φ[0,i]) = m d[0,i] + (2 δt/h) cos θ_Y.                     (B)
//
// This is the only place where Young's angle enters the method. A node stands for the wall within h/2 of it, so where
// θ_Y jumps, give it the mean of cos θ_Y over that stretch. The value at the node alone moves the edge by up to h/2.
//
// (B) times h²/2 is the balance of heat in the half cell round a wall node. Its capacity is m h²/2 = h²/2 + ξ h. So
// friction is a heat capacity ξ of each length of wall, which makes φ there, and with it the contact point, lag.
//
// TO CHECK THE SIGNS, take the straight interface d = x sin θ − y cos θ, with liquid on its right. It is linear, so the
// bracket in (A) is zero for φ = d, and that in (B) is −2h cos θ. All that drives the step is then the wall's source
//
//     (2 δt/h) (cos θ_Y − cos θ).
//
// If θ > θ_Y this is positive: φ rises on the wall, the wet part grows, and the angle falls toward θ_Y, as it should.
// A code whose d is negative in the liquid must turn the sign of cos θ_Y, or its drops rest at 180° − θ_Y.
//
// ON THE FAR BOUNDARY the paper allows two conditions.
//
//   φ = d:     its nodes, the wall's two ends among them, keep their values, and have no equation.
//   ∂ₙφ = 0:   its nodes obey (A) or (B), and a neighbour beyond the boundary is the mirror image of the one within.
//
// The paper says that it uses the second. But a distance has a slope at the boundary, which ∂ₙφ = 0 flattens, and the
// disturbance reaches some √δt into the box. The first disturbs less, so prefer it.
//
// TWO ERRORS OF THE METHOD ITSELF, which a finer grid with the same δt does not remove. Away from the contact point,
// the distance to a curved interface does not meet the wall's condition, even at rest, unless θ_Y = 90°. The mismatch
// diffuses over a length √δt, and so leaves an error of order κ √δt in the drop's angle. And at rest ∂ₜφ = −κ in this
// step, not 0, since step 3 undoes the shrinking only afterwards. So with friction the drop meets the wall at the
// angle θ with cos θ = cos θ_Y + ξκ.
//
// The first can be worked out. An exact cap has d = R − ρ, with ρ the distance from its centre, which lies R cos θ_Y
// below the wall. On the wall, then, ∂ₙd = R cos θ_Y / ρ. At a distance s outward from the contact point,
// ρ ≈ R + s sin θ_Y, so the condition is missed by
//
//     cos θ_Y − ∂ₙd ≈ κ s sin θ_Y cos θ_Y.
//
// That is zero at the contact point, and everywhere if θ_Y = 90°. But the step sees as far as s ≈ √δt, where it is not.
// The paper's estimate θ = θ_Y + O(δt) takes the slope of φ to be 1 + O(δt), which holds only away from the wall.
//
// SOLVING. Any linear solver that is accurate to rounding will do. This one separates the variables. The unknown is
// the increment u = φ − d, for which both far conditions are homogeneous. Write L for the bracket in (A) and (B), and
// let m = 1 above the wall. Then both equations read
//
//     m u − r L u = b,          where b = r L d, plus (2 δt/h) cos θ_Y on the wall.
//
// The variables separate because the left side is the same in every column. A pattern in θ_Y enters only b, and so
// costs nothing. A friction that varied along the wall would enter m, couple the waves, and need a general solver.
namespace WettingReference.Plain;

internal static class Heat
{
    /// <summary>Returns φ, one step δt after d.</summary>
    public static double[,] Step(double[,] d, Setup setup)
    {
        int ny = d.GetLength(0) - 1;
        int nx = d.GetLength(1) - 1;
        double[,] b = RightHandSide(d, setup);
        double[,] phi = (double[,])d.Clone();

        // Write each row of u as a sum of waves along the wall, k = 0 … nx. The second difference along x only
        // multiplies a wave by a number, so the waves do not mix, and each is a small problem in y alone.
        for (int k = 0; k <= nx; k++)
        {
            // The sines with k = 0 and k = nx are zero at every node.
            if (setup.FarIsFixed && (k == 0 || k == nx))
            {
                continue;
            }

            double[] wave = Wave(k, nx, setup.FarIsFixed);
            double[] amountInB = AmountInEachRow(b, wave);
            double[] amountInU = SolveUpward(amountInB, k, nx, setup);
            for (int j = 0; j <= ny; j++)
            {
                for (int i = 0; i <= nx; i++)
                {
                    phi[j, i] += amountInU[j] * wave[i];
                }
            }
        }

        return phi;
    }

    // b = r L d + the wall's source. A neighbour that is missing is replaced by its mirror image. On the wall that
    // gives the 2 d[1,i] of (B), and on the far boundary it is ∂ₙφ = 0. If that boundary is fixed, its b goes unused.
    private static double[,] RightHandSide(double[,] d, Setup setup)
    {
        int ny = d.GetLength(0) - 1;
        int nx = d.GetLength(1) - 1;
        double r = setup.Dt / (setup.H * setup.H);
        var b = new double[ny + 1, nx + 1];
        for (int i = 0; i <= nx; i++)
        {
            for (int j = 0; j <= ny; j++)
            {
                double beside = d[j, Mirrored(i - 1, nx)] + d[j, Mirrored(i + 1, nx)];
                double belowAndAbove = d[Mirrored(j - 1, ny), i] + d[Mirrored(j + 1, ny), i];
                b[j, i] = r * (beside + belowAndAbove - (4 * d[j, i]));
            }

            b[0, i] += 2 * setup.Dt / setup.H * setup.WallCosine[i];
        }

        return b;
    }

    // The index −1 becomes 1, and last + 1 becomes last − 1.
    private static int Mirrored(int index, int last)
    {
        return index > last ? last - 1 : Math.Abs(index);
    }

    // sin(π k i / nx) is zero at both ends, as u is on a fixed boundary. cos(π k i / nx) is its own mirror image in
    // both ends, as ∂ₙφ = 0 asks. Either way the wave meets the far condition on the two sides.
    private static double[] Wave(int k, int nx, bool farIsFixed)
    {
        var wave = new double[nx + 1];
        for (int i = 0; i <= nx; i++)
        {
            double phase = Math.PI * k * i / nx;
            wave[i] = farIsFixed ? Math.Sin(phase) : Math.Cos(phase);
        }

        return wave;
    }

    // The waves are orthogonal under the trapezoidal rule, ⟨f, g⟩ = Σ f[i] g[i] with the two end terms halved.
    // So a row f holds the amount ⟨f, w⟩ / ⟨w, w⟩ of the wave w. The halves are needed: in the mirrored row that the
    // cosines repeat, an end node occurs once and every other twice. ⟨w, w⟩ is nx/2, but nx for the cosines with k = 0
    // and k = nx. Summing it here spares those special cases. A fast transform would give the same amounts.
    private static double[] AmountInEachRow(double[,] field, double[] wave)
    {
        int nx = wave.Length - 1;
        var amount = new double[field.GetLength(0)];
        for (int j = 0; j < amount.Length; j++)
        {
            double product = 0;
            double norm = 0;
            for (int i = 0; i <= nx; i++)
            {
                double weight = i == 0 || i == nx ? 0.5 : 1;
                product += weight * field[j, i] * wave[i];
                norm += weight * wave[i] * wave[i];
            }

            amount[j] = product / norm;
        }

        return amount;
    }

    // For either kind of wave, w[i−1] + w[i+1] = 2 cos(π k / nx) w[i]. With s = r (4 − 2 cos(π k / nx)), the amounts
    // U[j] and B[j] of wave k in u and b therefore obey a tridiagonal system:
    //
    //     on the wall                   (m + s) U[0]  − 2r U[1]   = B[0]
    //     above it         −r U[j−1]  + (1 + s) U[j]  − r U[j+1]  = B[j]
    //     on top          −2r U[ny−1] + (1 + s) U[ny]             = B[ny],        or U[ny] = 0 if it is fixed.
    //
    // Its diagonal dominates, so Gaussian elimination needs no pivoting. Indeed s ≥ 2r, so each factor below lies
    // between 0 and 1, each pivot exceeds 1 + r, and an error cannot grow on the way down, however long δt is.
    private static double[] SolveUpward(double[] amountInB, int k, int nx, Setup setup)
    {
        int ny = amountInB.Length - 1;
        double r = setup.Dt / (setup.H * setup.H);
        double s = r * (4 - (2 * Math.Cos(Math.PI * k / nx)));
        double m = 1 + (2 * setup.Friction / setup.H);

        // Going up, bring each equation to the form U[j] = offset[j] + factor[j] U[j+1], by putting in the one below.
        var offset = new double[ny];
        var factor = new double[ny];
        offset[0] = amountInB[0] / (m + s);
        factor[0] = 2 * r / (m + s);
        for (int j = 1; j < ny; j++)
        {
            double pivot = 1 + s - (r * factor[j - 1]);
            offset[j] = (amountInB[j] + (r * offset[j - 1])) / pivot;
            factor[j] = r / pivot;
        }

        // The top equation then has one unknown. Going down, each U gives the next.
        var amountInU = new double[ny + 1];
        if (!setup.FarIsFixed)
        {
            amountInU[ny] = (amountInB[ny] + (2 * r * offset[ny - 1])) / (1 + s - (2 * r * factor[ny - 1]));
        }

        for (int j = ny - 1; j >= 0; j--)
        {
            amountInU[j] = offset[j] + (factor[j] * amountInU[j + 1]);
        }

        return amountInU;
    }
}
