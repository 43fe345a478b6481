using WettingReference.Measuring.Contacts;
using WettingReference.Measuring.Fitting;
using WettingReference.Scene;

namespace WettingReference.Measuring;

/// <summary>What was measured of one drop, meniscus or bridge.</summary>
/// <param name="Drop">Its row of the report.</param>
/// <param name="Finding">The scene in the coordinates of its contacts.</param>
/// <param name="Line">Its contacts.</param>
internal sealed record PieceMeasurement(MeasuredDrop Drop, Finding Finding, LocalAngles Line)
{
    /// <summary>Its shapes, if its row comes from one.</summary>
    public ShapeRanking? Ranking { get; init; }

    /// <summary>The shapes that are not ruled out, with their angles through the enclosed phase.</summary>
    public IReadOnlyList<AlternativeReading> Alternatives { get; init; } = [];
}
