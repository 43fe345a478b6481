namespace WettingReference.Scene.Fitting;

/// <summary>Lepski's method, which chooses how much to smooth without knowing the bias.</summary>
/// <remarks>
/// A wider window has less variance and more bias. Of estimates of one quantity, take the one of least variance that
/// agrees with every noisier one, to within that one's own confidence interval.
/// </remarks>
internal static class Lepski
{
    // Some ten estimates are compared, so each interval has three standard errors.
    private const double Agreement = 3;

    /// <summary>The estimate that is chosen, and its uncertainty.</summary>
    /// <param name="estimates">At least one.</param>
    /// <param name="error">An estimate's standard error.</param>
    /// <param name="distance">How far two estimates are apart.</param>
    public static (T Estimate, double Uncertainty) Choose<T>(
        IEnumerable<T> estimates,
        Func<T, double> error,
        Func<T, T, double> distance
    )
    {
        List<T> ordered = [.. estimates.OrderBy(error)];
        int chosen = 0;
        while (!ordered.Skip(chosen + 1).All(other => distance(ordered[chosen], other) <= Agreement * error(other)))
        {
            chosen++;
        }

        // Twice the standard error, and for the bias how far the estimates that are next in precision lie from it.
        T best = ordered[chosen];
        double bias = ordered
            .Skip(chosen + 1)
            .TakeWhile((other, k) => k == 0 || error(other) < Agreement * error(best))
            .Select(other => distance(best, other))
            .DefaultIfEmpty()
            .Max();
        return (best, double.Hypot(2 * error(best), bias));
    }
}
