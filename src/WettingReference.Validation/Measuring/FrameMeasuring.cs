using WettingReference.Measuring.Contacts;
using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Measuring;

/// <summary>Gathers the report of one frame: its drops, their contacts, the other readings, and the warnings.</summary>
internal static class FrameMeasuring
{
    // Another reading that moves the angle by less than this many degrees is not worth a line.
    private const double LeastChange = 0.05;

    public static MeasuredFrame Measure(string file, double? time, Finding finding)
    {
        Remarks remarks = finding.Remarks;
        var (found, unresolved) = PieceMeasuring.Of(finding);
        if (finding.Solid is not SampledSolid)
        {
            WarnOfPieces(finding);
        }

        MeasuredDrop[] drops = [.. found.Select(piece => piece.Drop)];
        ShapeRanking? ranking = found.FirstOrDefault()?.Ranking;
        if (ranking is not null)
        {
            new DropMeasuring(ranking).NoteModel(remarks);
        }

        AngleHistory? history = null;
        List<AlternativeReading> alternatives = [];
        if (drops is [{ Angle: double angle, Uncertainty: double own }, ..])
        {
            // The uncertainty spans the other walls and arrays. It holds the other shapes already.
            AlternativeReading ThroughLiquid(AlternativeReading other) =>
                other with
                {
                    Angle = finding.ThroughLiquid(other.Angle),
                };
            double Change(AlternativeReading other) => Math.Abs(other.Angle - angle);
            double further =
                AngleUncertainty.WallSafety
                * finding.Alternatives.Select(ThroughLiquid).Select(Change).DefaultIfEmpty().Max();
            alternatives =
            [
                .. finding
                    .Alternatives.Concat(found[0].Alternatives)
                    .Select(ThroughLiquid)
                    .Where(other => Change(other) > LeastChange && Change(other) <= Math.Max(own, further)),
            ];
            double? Widened(double? side) => side is double degrees ? double.Hypot(degrees, further) : null;
            history = HistoryOfAMean(finding, angle);
            double total = double.Hypot(double.Hypot(own, history?.Uncertainty ?? 0), further);
            drops[0] = drops[0] with
            {
                Uncertainty = total,
                LeftUncertainty = Widened(drops[0].LeftUncertainty),
                RightUncertainty = Widened(drops[0].RightUncertainty),
            };
            found[0] = found[0] with { Line = found[0].Line.Widened(further) };
            WarnOfABubble(finding, angle);
        }

        MeasuredContacts contacts = finding.OnTheRoughness is { } rough
            ? ContactsOf(PieceMeasuring.Of(rough with { Remarks = new("") }))
            : ContactsOf((found, unresolved));
        return new MeasuredFrame
        {
            File = file,
            Time = time,
            Guesses = remarks.Notes,
            Warnings = [.. remarks.Warnings.Distinct()],
            Drops = drops,
            Contacts = contacts,
            Alternatives = alternatives,
            Spacing = finding.Spacing,
            MayBeBubble = finding.MayBeBubble,
            History = history,
            FitsItsShape = ranking?.Describes ?? true,
            Coarseness = ranking is null ? double.NaN : finding.Spacing / SizeOf(ranking.Best.Shape),
            Solid = finding.Solid is Substrate { IsSide: false } solid
                ? new MeasuredSolid(solid, finding.Frame.Axes)
                : null,
            Sketch = finding.Fluid is null && finding.Pieces.Count == 0 ? null : new Sketch(finding, found),
        };
    }

    /// <summary>Says if there is more than one drop, or anything in or beside it.</summary>
    public static void WarnOfPieces(Finding finding)
    {
        List<Piece> Of(PieceKind kind) => [.. finding.Pieces.Where(piece => piece.Kind == kind)];
        string Places(List<Piece> pieces) =>
            string.Join(
                ", ",
                pieces
                    .Take(4)
                    .Select(piece => piece.Points(200))
                    .Select(points => finding.Frame.Place(Statistics.Mean(points)))
            ) + (pieces.Count > 4 ? " and more" : "");
        if (Of(PieceKind.Drop) is { Count: > 1 } drops)
        {
            string what = finding.IsInATube ? "menisci" : "drops";
            string bridge = finding.IsInATube ? " What lies between two of them is a bridge or a slug." : "";
            finding.Remarks.Warn($"There are several {what}: {drops.Count}, near {Places(drops)}.{bridge}");
        }

        if (Of(PieceKind.Hole) is { Count: > 0 } holes)
        {
            finding.Remarks.Warn($"The drop holds a bubble, near {Places(holes)}.");
        }

        if (Of(PieceKind.Debris) is { Count: > 0 } debris)
        {
            finding.Remarks.Warn(
                $"There is debris: {debris.Count} small separate {(debris.Count == 1 ? "piece" : "pieces")} or stray points, near {Places(debris)}."
            );
        }
    }

    private static MeasuredContacts ContactsOf((List<PieceMeasurement> Found, int Unresolved) pieces) =>
        new(
            [
                .. pieces.Found.SelectMany(
                    (piece, k) => piece.Line.Contacts.Select(contact => ContactRow.Of(contact, piece.Finding, k + 1))
                ),
            ],
            pieces.Unresolved
        );

    private static void WarnOfABubble(Finding finding, double angle)
    {
        if (finding.MayBeBubble)
        {
            finding.Remarks.Warn(
                $"The enclosed phase has the lower value, so it may be a bubble. The angle is {angle:F2}° if it is the liquid (--liquid low), and {180 - angle:F2}° if it is a bubble (--liquid high)."
            );
        }
    }

    // A mean over frames is the shape of a drop only if that was in equilibrium in all of them.
    private static AngleHistory? HistoryOfAMean(Finding finding, double angle)
    {
        var angles = finding.Centroids.Count > 0 ? CentroidAngles.Of(finding.Centroids, angle, finding.Geometry) : [];
        var history = AngleHistory.Of(angles);
        if (history is null || (history.Settled != false && history.Count == angles.Count))
        {
            return history;
        }

        string later = history is { Settled: true, Start: not null }
            ? Invariant($"give --time {history.Start}:{angles[^1].Time}")
            : "run it on";
        finding.Remarks.Warn(
            $"The drop is not in equilibrium: over these frames its angle goes from {angles[0].Angle:F1}° to {angles[^1].Angle:F1}°. For a mean over settled frames, {later}."
        );
        return new AngleHistory(angles) with { Settled = false };
    }

    // A length that belongs to the drop, whatever its angle. For a meniscus it is its tube's.
    private static double SizeOf(DropShape shape) =>
        shape.Section.Shape == SolidShape.Tube
            ? shape.Thickness
            : Math.Pow(shape.Volume, shape.Geometry == Geometry.Planar ? 0.5 : 1.0 / 3);
}
