namespace WettingReference.Method;

/// <summary>How near two numbers are that count as equal, so that rounding decides no comparison.</summary>
internal static class Rounding
{
    /// <summary>A share of a cell, or of the numbers themselves. It is far above their rounding, and far below any grid's error.</summary>
    public const double Relative = 1e-9;
}
