namespace WettingReference.Scene;

/// <summary>One way to read a dataset that the known facts allow. Where they allow several, each has another wall.</summary>
/// <param name="Whole">Finds the whole interface on that wall, and notes its guesses. It is called for the best one only.</param>
internal sealed record WallCandidate(Func<Finding> Whole)
{
    /// <summary>A sample of the largest drop on that wall, which is enough to rank it. Null if none is left above the wall.</summary>
    public Func<Finding?> Trial { get; init; } = () => null;

    /// <summary>What speaks against it before any fit, on the scale of −2 ln(probability).</summary>
    public double Penalty { get; init; }

    /// <summary>The option that would settle on it.</summary>
    public string Option { get; init; } = "";

    /// <summary>The number of points in a trial.</summary>
    public static int TrialPoints => 600;
}
