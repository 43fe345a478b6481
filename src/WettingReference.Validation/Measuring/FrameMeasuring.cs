using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Measuring;

/// <summary>Fits each drop of a finding, and says what a reader should know of it.</summary>
internal static class FrameMeasuring
{
    private const int MostDrops = 20;

    public static MeasuredFrame Measure(string file, double? time, Finding finding)
    {
        Remarks remarks = finding.Remarks;
        var found = new List<(DropFit Fit, Finding Own)>();
        foreach (Piece piece in finding.Pieces.Where(piece => piece.Kind == PieceKind.Drop).Take(MostDrops))
        {
            Finding own = DropAxis.Of(piece, finding);
            if (DropFit.Of(own.Pieces[0], own) is { } fit)
            {
                found.Add((fit, own));
            }
        }

        found = [.. found.OrderByDescending(drop => drop.Fit.Shape.Volume)];
        List<DropFit> fits = found.ConvertAll(drop => drop.Fit);
        if (fits.Count == 0 && finding.Pieces.Count > 0)
        {
            remarks.Warn(
                $"There is no drop: the interface is flat, as that of a layer is, or has too few points for a fit."
            );
        }

        WarnOfPieces(finding);
        MeasuredDrop[] drops = [.. found.Select(drop => Describe(drop.Fit, drop.Own))];
        AngleHistory? history = drops is [{ Angle: double mean }, ..] ? HistoryOfAMean(finding, mean) : null;
        if (history is not null)
        {
            drops[0] = drops[0] with { Uncertainty = double.Hypot(drops[0].Uncertainty!.Value, history.Uncertainty) };
        }

        if (found is [var main, ..])
        {
            NoteModel(main.Fit, main.Own);
        }

        if (finding.MayBeBubble && drops is [{ Angle: { } angle }, ..])
        {
            remarks.Warn(
                $"The enclosed phase has the lower value, so it may be a bubble. The angle is {angle:F2}° if it is the liquid (--liquid low), and {180 - angle:F2}° if it is a bubble (--liquid high)."
            );
        }

        return new MeasuredFrame
        {
            File = file,
            Time = time,
            Guesses = remarks.Notes,
            Warnings = [.. remarks.Warnings.Distinct()],
            Drops = drops,
            Spacing = finding.Spacing,
            MayBeBubble = finding.MayBeBubble,
            History = history,
            IsCap = fits.Count > 0 && fits[0].Describes(finding),
            Coarseness = fits.Count == 0 ? double.NaN : finding.Spacing / SizeOf(fits[0].Shape),
            Solid = finding.Solid is { } solid ? new MeasuredSolid(solid, finding.Frame.Axes) : null,
            Sketch = fits.Count == 0 ? null : new Sketch(finding, found),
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
            string what = finding.Solid?.Shape == SolidShape.Tube ? "menisci" : "drops";
            finding.Remarks.Warn($"There are several {what}: {drops.Count}, near {Places(drops)}.");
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

    /// <summary>Whether a drop stands on the wall. Its fit may graze the wall though the drop is clear of it.</summary>
    public static bool Touches(DropFit fit, Finding finding) =>
        fit.Shape.ReachesWall
        && (finding.Contour is null || fit.Points.Min(fit.Shape.Clearance) < finding.WallLayer + (2 * finding.Spacing));

    /// <summary>The lateral axes along which the points end in a plane through the drop's own axis.</summary>
    public static int[] HalvedAxes(DropFit fit, Finding finding) =>
        [
            .. Enumerable
                .Range(0, finding.Up)
                .Where(axis =>
                    Reach(fit, axis) is var reach
                    && Math.Abs(reach.Min) < Math.Min(1.5 * finding.Spacing, 0.3 * reach.Max) + (0.02 * reach.Max)
                ),
        ];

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
        shape.Solid?.Shape == SolidShape.Tube
            ? shape.Thickness
            : Math.Pow(shape.Volume, shape.Geometry == Geometry.Planar ? 0.5 : 1.0 / 3);

    // The uncertainty in degrees beyond which such data give a poorer angle than their user will expect.
    private static double UsualUncertainty(Finding finding) =>
        finding.Contour switch
        {
            { Phases.IsNoisy: true } => 2.5,
            { Lattice.Blur: > 0 } => 0.2,
            _ => 1,
        };

    // How far the points reach from the axis: to the nearer side, and to the further.
    private static Interval Reach(DropFit fit, int axis)
    {
        Interval extent = Interval.Around(fit.Points.Select(point => point[axis] - fit.Shape.Apex[axis]));
        return new Interval(Math.Min(-extent.Min, extent.Max), Math.Max(-extent.Min, extent.Max));
    }

    private static MeasuredDrop Describe(DropFit fit, Finding finding)
    {
        DropShape shape = fit.Shape;
        Point3 centre = finding.Frame.ToData(shape.Center);
        var drop = new MeasuredDrop
        {
            Radius = Math.Abs(shape.Radius),
            Center = [.. Enumerable.Range(0, finding.Frame.Axes).Select(axis => centre[axis])],
            Height = shape.Height,
            Volume = shape.Volume,
            Rms = fit.Rms,
            Gravity = shape.Gravity,
        };
        string which =
            finding.Solid?.Shape == SolidShape.Tube
                ? $"The meniscus at {finding.Frame.Place(shape.Apex)}"
                : $"The drop at {finding.Frame.Place(shape.Apex.With(shape.Up, 0))}";

        // An outline on a slope or a ball shows nothing of its solid, and then fits no drop on a flat side.
        string ofASolid = finding.Solid is null ? " If it stands on a slope or a ball, give --solid-file." : "";
        if (!fit.Describes(finding))
        {
            finding.Remarks.Warn(
                $"{which} is no cap, nor a drop at rest under gravity: it strays from the fit by {fit.Rms:G2} (rms). Its angle means little.{ofASolid}"
            );
        }

        if (!Touches(fit, finding))
        {
            finding.Remarks.Warn($"{which} floats: it does not touch the wall, so it has no angle.");
            return drop;
        }

        int[] halved = HalvedAxes(fit, finding);
        if (
            fit.Describes(finding)
            && Enumerable
                .Range(0, finding.Up)
                .Except(halved)
                .Any(axis => Reach(fit, axis) is var reach && reach.Min < (0.85 * reach.Max) - (2 * finding.Spacing))
        )
        {
            finding.Remarks.Warn(
                $"{which} is cut off at one side, and not through its middle. It may touch a second wall, or lie across a seam (--periodic).{ofASolid}"
            );
        }

        if (
            halved.Length > 0
            && finding.SideIsGuessed
            && Math.Abs(shape.Angle - 90) < 5
            && fit.Rms > 0.002 * shape.Radius
        )
        {
            finding.Remarks.Warn(
                $"{which} meets several sides at nearly 90°, so its wall cannot be told from a plane of symmetry. Give --wall."
            );
        }

        AngleUncertainty uncertainty = AngleUncertainty.Of(fit, finding);
        if (finding.Contour is not null && Math.Min(shape.Thickness, shape.HalfWidth) < 3 * finding.Spacing)
        {
            finding.Remarks.Warn(
                $"{which} is poorly resolved: it is {shape.Thickness / finding.Spacing:G3} cells high, and {2 * shape.HalfWidth / finding.Spacing:G3} wide at the wall."
            );
        }
        else if (!(uncertainty.OfTheFit < UsualUncertainty(finding)) && fit.Describes(finding))
        {
            string cause = fit.RivalAngle is { } rival
                ? Invariant(
                    $"is out of round, as a drop that still moves is; with gravity its angle would be {rival:F1}°"
                )
                : "has noisy or few points";
            finding.Remarks.Warn($"{which} {cause}. That leaves its angle uncertain by {uncertainty.OfTheFit:G2}°.");
        }

        double? left = SideAngles.At(fit, -1);
        double? right = SideAngles.At(fit, +1);
        double? ThroughLiquid(double? angle) => finding.IsBubble ? 180 - angle : angle;
        return drop with
        {
            Angle = ThroughLiquid(shape.Angle),
            Uncertainty = uncertainty.Total,
            CapAngle = ThroughLiquid(fit.CapAngle),
            Left = ThroughLiquid(halved.Contains(0) ? left ?? right : left),
            Right = ThroughLiquid(halved.Contains(0) ? right ?? left : right),
            HalfWidth = shape.HalfWidth,
        };
    }

    private static void NoteModel(DropFit fit, Finding finding)
    {
        DropShape shape = fit.Shape;
        string geometry = shape.Geometry == Geometry.ThreeD ? "3D" : Names.Of(shape.Geometry);
        string model =
            shape.Gravity == 0 ? "a cap" : Invariant($"a Young–Laplace profile with gravity ρg/γ = {shape.Gravity:G4}");
        string layer = fit.Layer > 0 ? Invariant($", without the {fit.Layer:G3} nearest to the wall") : "";
        finding.Remarks.Note(
            $"{geometry}{(finding.GeometryIsGuessed ? " (--geometry)" : "")}, fitted by {model}{layer}"
        );
        if (finding.Solid?.Shape == SolidShape.Tube)
        {
            finding.Remarks.Note($"its height and volume taken from {finding.Frame.Place(default)}");
        }

        // An outline does not show its walls, and an arc whose ends lie at some height may as well end on upright ones.
        if (finding is { Solid: null, Contour: null, SideIsGuessed: true, Frame.At: not 0 } && shape.Angle < 90)
        {
            finding.Remarks.Note($"taken as a drop, and not as a meniscus between two walls (--solid-shape tube)");
        }

        int[] halved = HalvedAxes(fit, finding);
        if (halved.Length > 0 && shape.Geometry != Geometry.Axisymmetric && finding.Solid is not null)
        {
            finding.Remarks.Note($"{(halved.Length == 1 ? "a half" : "a quarter")} of the drop, and completed");
        }
        else if (halved.Length > 0 && shape.Geometry != Geometry.Axisymmetric)
        {
            IEnumerable<string> planes = halved.Select(axis =>
                Invariant(
                    $"{WallFrame.Letter(finding.Frame.FileAxes, finding.Frame.DataAxis(axis))} = {Math.Round(shape.Apex[axis] / finding.Spacing, 2) * finding.Spacing + 0.0:G4}"
                )
            );
            finding.Remarks.Note(
                $"{(halved.Length == 1 ? "a half" : "a quarter")} of the drop, symmetric about {string.Join(" and ", planes)}, and completed"
            );
        }
    }
}
