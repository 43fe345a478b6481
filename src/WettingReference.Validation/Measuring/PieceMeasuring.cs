using WettingReference.Measuring.Contacts;
using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Solids;

namespace WettingReference.Measuring;

/// <summary>Measures a drop on a plain solid by its shape. All else, and a meniscus that fits none, it measures by its local angles.</summary>
internal static class PieceMeasuring
{
    // Shapes are fitted to so many drops, and so many of them may have warnings of their own.
    private const int MostDrops = 1000;
    private const int MostWarnedOf = 20;

    /// <summary>The measurements, the largest first, and the number of contact points that are unresolved.</summary>
    public static (List<PieceMeasurement> Found, int Unresolved) Of(Finding finding)
    {
        var found = new List<PieceMeasurement>();
        var shapeless = new List<Piece>();
        foreach (Piece piece in DropsOf(finding))
        {
            bool hasAxis = finding.Solid is Substrate;
            ShapeRanking? ranking =
                hasAxis && found.Count < MostDrops ? ShapeRanking.Of(DropAxis.Upright(piece, finding)) : null;
            if (!hasAxis || HasNoShape(ranking, finding))
            {
                shapeless.Add(piece);
            }
            else if (ranking is not null)
            {
                found.Add(
                    new DropMeasuring(ranking).Measure(found.Count < MostWarnedOf ? finding.Remarks : new Remarks(""))
                );
            }
        }

        var (local, unresolved) = MeasureLocally(shapeless, finding);
        unresolved += found.Sum(piece => piece.Line.Unresolved);
        found = [.. found.OrderByDescending(piece => piece.Drop.Volume), .. local];
        if (local is [{ Drop: var first }, ..])
        {
            NoteLocalAngles(first, finding);
        }
        else if (found.Count == 0 && finding.Pieces.Count > 0)
        {
            finding.Remarks.Warn(
                $"There is no drop: {(shapeless.Count > 0 ? "the interface does not reach the solid, or meets it only at its edges or where the grid is too coarse" : "the interface is flat, as that of a layer is, or has too few points for a fit")}."
            );
        }

        return (found, unresolved);
    }

    private static List<Piece> DropsOf(Finding finding) =>
        [.. finding.Pieces.Where(piece => piece.Kind == PieceKind.Drop)];

    // A meniscus with two different angles is no body of revolution. Nor, about an axis of its own, is the whole arc of
    // a bridge or a collar, whose true axis lies beside it.
    private static bool HasNoShape(ShapeRanking? ranking, Finding finding)
    {
        if (ranking is not { Describes: true, Best.Shape.ReachesWall: true })
        {
            return finding.IsInATube;
        }

        return finding is { Geometry: Geometry.Axisymmetric, IsOnASide: false }
            && ranking.Drop.HalvedAxes(ranking.Best).Length == 0
            && ranking.Best.Rms
                > Math.Max(Finding.ContouringInCells * finding.Spacing, finding.IsSegmented ? finding.Spacing : 0);
    }

    private static (List<PieceMeasurement> Found, int Unresolved) MeasureLocally(List<Piece> pieces, Finding finding)
    {
        if (pieces.Count == 0)
        {
            return ([], 0);
        }

        // Specks have no row, but their contact lines count as unresolved.
        LocalAngles[] lines = LocalAngles.Of(
            [.. pieces, .. finding.Pieces.Where(piece => piece.Kind == PieceKind.Debris)],
            finding
        );
        List<PieceMeasurement> found =
        [
            .. pieces
                .Select((piece, k) => ContactMeasuring.Measure(piece, lines[k], finding))
                .OfType<PieceMeasurement>(),
        ];
        return (
            found,
            lines.Sum(line => line.Unresolved + line.Contacts.Count) - found.Sum(piece => piece.Line.Contacts.Count)
        );
    }

    private static void NoteLocalAngles(MeasuredDrop first, Finding finding)
    {
        finding.Remarks.Note($"each angle is the mean of the local ones along a contact line, and no shape is fitted");
        bool spansAGap =
            finding.Solid is ImplicitSolid
            || (finding.IsInATube && (DropsOf(finding).Count > 1 || finding.Geometry == Geometry.Axisymmetric));
        if (spansAGap && first is { Left: double left, Right: double right })
        {
            finding.Remarks.Warn(
                $"The liquid is a bridge between two walls. It meets the lower at {left:F1}° (left) and the upper at {right:F1}° (right); its angle is their mean."
            );
        }
    }
}
