namespace WettingReference;

/// <summary>One level of a convergence study.</summary>
/// <param name="Cells">The cells along x.</param>
/// <param name="Size">The quantity that is refined: h or δt.</param>
/// <param name="Error">The error.</param>
public readonly record struct StudyLevel(int Cells, double Size, double Error);

/// <summary>What a convergence study measured, and its verdict.</summary>
/// <param name="Name">A short name, such as corrected/cap-110.</param>
/// <param name="Description">What is measured, against what.</param>
/// <param name="Refines">"h" or "dt".</param>
/// <param name="Levels">The levels, from coarse to fine.</param>
/// <param name="Order">The order fitted to all levels, or null if they determine none.</param>
/// <param name="Expected">What the study must show to pass, in words.</param>
/// <param name="Failure">Why it failed, or null if it passed.</param>
/// <param name="Seconds">The time that it took.</param>
public sealed record StudyResult(
    string Name,
    string Description,
    string Refines,
    IReadOnlyList<StudyLevel> Levels,
    double? Order,
    string Expected,
    string? Failure,
    double Seconds
)
{
    /// <summary>Whether the study passed.</summary>
    public bool Passed => Failure is null;
}
