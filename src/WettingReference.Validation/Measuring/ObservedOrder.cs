namespace WettingReference.Measuring;

/// <summary>The order p in error ≈ C · sizeᵖ.</summary>
internal static class ObservedOrder
{
    /// <summary>The least-squares slope of ln error against ln size. It is null if the levels do not determine one.</summary>
    public static double? Fit(IEnumerable<(double Size, double Error)> levels)
    {
        var logs = levels.Select(level => new Point(Math.Log(level.Size), Math.Log(level.Error))).ToList();
        if (logs.Count < 2)
        {
            return null;
        }

        double mean = logs.Average(log => log.X),
            spread = logs.Sum(log => (log.X - mean) * (log.X - mean));
        double slope = logs.Sum(log => (log.X - mean) * log.Y) / spread;
        return spread > 1e-12 && double.IsFinite(slope) ? slope : null;
    }
}
