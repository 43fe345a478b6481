namespace WettingReference.Problem.Solids.Sampled;

/// <summary>A field of just two values, the larger of which marks the solid.</summary>
/// <remarks>Its contour is a staircase, whose normal is wrong by up to 45° on any grid. So it is smoothed before use.</remarks>
internal static class VoxelMask
{
    // The deviation of the kernel, in voxels. A plate or a gap about this thin is lost; a narrower kernel leaves steps.
    private const double Sigma = 2.6;

    public static bool Is(Field field)
    {
        Span<double> values = field.Values;
        int other = values.IndexOfAnyExcept(values[0]);
        return other > 0 && !values.ContainsAnyExcept(values[0], values[other]);
    }

    /// <summary>A smooth field that is positive in the solid.</summary>
    /// <param name="mask">The mask.</param>
    /// <param name="voxels">Whether its values lie at the centres of cells, half a cell inside the box.</param>
    public static Field Smoothed(Field mask, bool voxels)
    {
        double[] values = mask.ToArray();
        double solid = values.Max();
        var signs = new Field(mask.Grid, Array.ConvertAll(values, value => value == solid ? 1.0 : -1.0));
        var end = voxels ? Twicing.End.MirrorPastNode : Twicing.End.MirrorOnNode;

        // On a step with the curvature κ, a Gaussian leaves the value −κσ/√(2π), and G∗G leaves √2 times that.
        // So here it is √2 G − G∗G that keeps the surface in its place.
        return Twicing.Smooth(signs, Sigma, (_, _) => end, weight: Math.Sqrt(2));
    }
}
