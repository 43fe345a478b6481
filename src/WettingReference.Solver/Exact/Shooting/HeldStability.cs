namespace WettingReference.Exact.Shooting;

/// <summary>Whether an interface with held contact points is a minimum of the energy, and not only a balance.</summary>
/// <remarks>
/// Move it outward by u(s), with u = 0 at the contact points. With κ₁ and κ₂ its two curvatures, n its outward normal,
/// and w = 1 or r, twice the change of energy is
/// <code>
///   Q[u] = ∫ (u′² + (gravity · n_y − κ₁² − κ₂²) u²) w ds.
/// </code>
/// Differences make Q a tridiagonal matrix A, which has as many negative eigenvalues as its elimination has negative
/// pivots (Sylvester). A fixed volume allows only ∫ u w ds = m · u = 0. That takes away one of them if m · A⁻¹m is negative.
/// </remarks>
internal static class HeldStability
{
    public static bool IsStable(LiquidLayout layout, List<OutlineSample[]> spans)
    {
        int negative = 0;
        double compliance = 0;
        for (int index = 0; index < spans.Count; index++)
        {
            // The samples have the liquid on their right, so they run backward along a span that has it on its left.
            InterfaceSpan span = layout.Spans[index];
            OutlineSample[] samples = spans[index];
            bool startIsHeld = (span.Sense > 0 ? span.First : span.Last).Site is not null;
            bool endIsHeld = (span.Sense > 0 ? span.Last : span.First).Site is not null;
            var (diagonal, coupling, mass) = Assemble(layout, samples);

            // A = L D Lᵀ, and m · A⁻¹m = Σ (L⁻¹m)² / D. An infinite pivot before the first row couples nothing to it.
            double pivot = double.PositiveInfinity;
            double carried = 0;
            for (int k = startIsHeld ? 1 : 0; k < samples.Length - (endIsHeld ? 1 : 0); k++)
            {
                double factor = coupling[k] / pivot;
                pivot = diagonal[k] - (factor * coupling[k]);
                carried = mass[k] - (factor * carried);
                compliance += carried * carried / pivot;
                negative += pivot < 0 ? 1 : 0;
            }
        }

        bool volumeRemovesOne = layout.Case.Liquid.Level is null && compliance < 0;
        return negative == (volumeRemovesOne ? 1 : 0);
    }

    // Linear elements with lumped masses. coupling[k] joins sample k to the one before.
    private static (double[] Diagonal, double[] Coupling, double[] Mass) Assemble(
        LiquidLayout layout,
        OutlineSample[] samples
    )
    {
        var diagonal = new double[samples.Length];
        var coupling = new double[samples.Length];
        var mass = new double[samples.Length];
        double ds = samples[0].Speed / (samples.Length - 1);

        // A flat weightless layer can be lifted at no cost, which would make a pivot zero. This keeps it positive.
        double slack = 1e-6 / (samples[0].Speed * samples[0].Speed);
        for (int k = 1; k < samples.Length; k++)
        {
            double r = (samples[k - 1].Position.X + samples[k].Position.X) / 2;
            double slope = (samples[k - 1].Slope + samples[k].Slope) / 2;
            double first = (samples[k].Slope - samples[k - 1].Slope) / ds;
            double second = layout.IsRound ? Math.Sin(slope) / r : 0;
            double upward = layout.Case.Liquid.Up.Dot(new Point(Math.Sin(slope), Math.Cos(slope)));
            double potential = slack + (layout.Case.Liquid.Gravity * upward) - (first * first) - (second * second);
            double w = layout.IsRound ? r : 1;
            coupling[k] = -w / ds;
            for (int end = k - 1; end <= k; end++)
            {
                diagonal[end] += (w / ds) + (potential * w * ds / 2);
                mass[end] += w * ds / 2;
            }
        }

        return (diagonal, coupling, mass);
    }
}
