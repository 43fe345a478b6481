namespace WettingReference.Scene.Fitting;

/// <summary>How well a surface parts two labels.</summary>
/// <remarks>
/// Labels say only that one node of an edge is inside and the other outside. Of all shapes that part them rightly, least
/// squares on this misfit picks the one with most room, which is several times surer than a fit to the edges' middles.
/// </remarks>
internal static class MaximumMargin
{
    /// <param name="depth">The signed distance to the surface, positive inside.</param>
    /// <param name="middle">The middle of an edge.</param>
    /// <param name="inward">The way from there to the edge's inner node.</param>
    public static double Misfit(Func<Point3, double> depth, Point3 middle, Point3 inward)
    {
        // The penalty ln(1 + eˣ) of a node on the wrong side is smooth, and grows no faster than a distance.
        static double Penalty(double x) => Math.Max(x, 0) + double.LogP1(Math.Exp(-Math.Abs(x)));
        double softness = 0.08 * inward.Length;
        return softness * (Penalty(-depth(middle + inward) / softness) + Penalty(depth(middle - inward) / softness));
    }
}
