namespace WettingReference;

/// <summary>Richardson extrapolation and the grid convergence index of three values (Celik et al., J. Fluids Eng. 130, 2008).</summary>
/// <param name="Spacing">The finest of the three spacings.</param>
/// <param name="Order">The apparent order p.</param>
/// <param name="Extrapolated">The estimate for a spacing of zero.</param>
/// <param name="Index">The fine grid's index, as a fraction of its value: 1.25 |f₁ − f₂| / |f₁| / (rᵖ − 1).</param>
/// <param name="Oscillating">True if the differences change sign. The estimate is then weaker.</param>
public sealed record GridConvergence(double Spacing, double Order, double Extrapolated, double Index, bool Oscillating)
{
    private const double SafetyFactor = 1.25;

    /// <summary>The estimates from each three neighbouring grids, the finest first. With four or more, see that they agree.</summary>
    /// <param name="spacings">The grids' spacings, in any order.</param>
    /// <param name="values">The value that each grid gave.</param>
    /// <exception cref="InputException">There are under three grids, or the finest three do not converge.</exception>
    public static IReadOnlyList<GridConvergence> Of(IReadOnlyList<double> spacings, IReadOnlyList<double> values)
    {
        InputException.Unless(
            values.Count >= 3 && spacings.Count == values.Count,
            $"There are {values.Count} values and {spacings.Count} grids; give three or more values, and a grid for each."
        );
        InputException.Unless(
            values.All(double.IsFinite)
                && spacings.All(h => double.IsFinite(h) && h > 0)
                && spacings.Distinct().Count() == spacings.Count,
            $"The values must be finite, and the grids' sizes positive and all different."
        );
        var levels = spacings.Zip(values).OrderBy(level => level.First).ToArray();
        var estimates = Enumerable
            .Range(0, levels.Length - 2)
            .Select(k => FromThree(levels[k], levels[k + 1], levels[k + 2]))
            .ToList();
        InputException.Unless(
            estimates[0] is not null,
            $"The three finest values give no order: their differences must be other than zero, and shrink with the spacing. Refine further, or give more digits."
        );
        return [.. estimates.OfType<GridConvergence>()];
    }

    // For f = f₀ + C hᵖ the differences obey |ε₃₂/ε₂₁| = r₂₁ᵖ (r₃₂ᵖ − s) / (r₂₁ᵖ − s), where s is the sign of their ratio.
    // The right side rises with p, so bisection finds the root that the paper finds by iteration.
    internal static GridConvergence? FromThree(
        (double H, double F) fine,
        (double H, double F) medium,
        (double H, double F) coarse
    )
    {
        double r21 = medium.H / fine.H,
            r32 = coarse.H / medium.H,
            ratio = (coarse.F - medium.F) / (medium.F - fine.F);
        double sign = Math.CopySign(1, ratio);
        double Mismatch(double p) =>
            Math.Log(Math.Pow(r21, p) * (Math.Pow(r32, p) - sign) / (Math.Pow(r21, p) - sign) / Math.Abs(ratio));
        if (!(Mismatch(1e-3) < 0 && Mismatch(30) > 0))
        {
            return null;
        }

        double order = MathNet.Numerics.RootFinding.Bisection.FindRoot(Mismatch, 1e-3, 30, 1e-12, 200);
        double correction = (fine.F - medium.F) / (Math.Pow(r21, order) - 1);
        return new GridConvergence(
            fine.H,
            order,
            fine.F + correction,
            SafetyFactor * Math.Abs(correction / fine.F),
            sign < 0
        );
    }
}
