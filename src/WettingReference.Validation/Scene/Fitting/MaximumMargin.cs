namespace WettingReference.Scene.Fitting;

/// <summary>How well a surface separates the two phases of a segmented image.</summary>
/// <remarks>
/// Such an image says only that one node of a grid edge is inside and the other outside. Logistic regression on those
/// nodes, with a transition far narrower than a cell, tends to the maximum-margin surface between them. That is several
/// times as accurate as a least-squares fit to the edges' midpoints.
/// </remarks>
internal static class MaximumMargin
{
    // The width s of the logistic transition, in half edges. It is near the margin that a drop of some hundred edges
    // leaves, so that the likelihood's curvature gives the fit's true variance.
    private const double Transition = 0.04;

    /// <summary>The signed deviance residual of one edge. It has no unit, and the sum of its squares is −2 ln(likelihood).</summary>
    /// <param name="depth">The signed distance to the surface, positive inside.</param>
    /// <param name="edge">The midpoint of the edge, and the vector from there to its inner node.</param>
    public static double Residual(Func<Point3, double> depth, SurfaceSample edge)
    {
        // A node at the distance d on its own side has the negative log-likelihood ln(1 + e^(−d/s)).
        static double Softplus(double x) => Math.Max(x, 0) + double.LogP1(Math.Exp(-Math.Abs(x)));
        double s = Transition * edge.Inward.Length;
        double inner = depth(edge.At + edge.Inward);
        double outer = depth(edge.At - edge.Inward);
        return Math.CopySign(Math.Sqrt(2 * (Softplus(-inner / s) + Softplus(outer / s))), inner + outer);
    }
}
