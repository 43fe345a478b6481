using WettingReference.Common;
using WettingReference.Measuring.Contacts;
using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Fields;

namespace WettingReference.Measuring;

/// <summary>Measures a drop or a meniscus by its best shape, and says what a reader should know of it.</summary>
internal sealed class DropMeasuring(ShapeRanking ranking)
{
    // Beyond these uncertainties in degrees, smooth and rough data give a poorer angle than their user will expect.
    private const double UsualIfSmooth = 1;
    private const double UsualIfRough = 5;

    // The fractions of an unstructured mesh are resampled, which can double an error that the uncertainty shows.
    private const double UsualIfResampled = 0.2;

    private readonly Finding finding = ranking.Drop.Finding;
    private readonly DropShape shape = ranking.Best.Shape;

    /// <summary>Whether the drop stands on the solid. Its fit may graze the solid though the drop is clear of it.</summary>
    public bool Touches =>
        shape.ReachesWall
        && (
            finding.Contour is null
            || ranking.Sample.All.Min(point => finding.Clearance(point.At)) < finding.WallLayer + (2 * finding.Spacing)
        );

    private string Which =>
        finding.IsInATube
            ? $"The meniscus at {finding.Frame.Place(shape.Apex)}"
            : $"The drop at {finding.Frame.Place(shape.Apex.With(shape.Up, 0))}";

    // An outline on a slope or a ball shows nothing of its solid, and then fits no drop on a flat side.
    private string OfASolid => finding.IsOnASide ? " If it stands on another solid, give --solid-file." : "";

    /// <param name="remarks">Where to put its warnings.</param>
    public PieceMeasurement Measure(Remarks remarks)
    {
        Point3 centre = finding.Frame.ToData(shape.Center);
        var drop = new MeasuredDrop
        {
            Radius = Math.Abs(shape.Radius),
            Center = [.. Enumerable.Range(0, finding.Frame.Axes).Select(axis => centre[axis])],
            Height = shape.Height,
            Volume = shape.Volume,
            Rms = ranking.Best.Rms,
            Gravity = shape.Gravity,
        };
        string ofGravity = ranking.Drop.Gravity is null or 0 ? "" : " Check --gravity.";
        if (!ranking.Describes)
        {
            string local = Touches ? ", and only its local angles mean much" : "";
            remarks.Warn(
                $"{Which} does not fit a cap, nor a drop at rest under gravity: it strays from the fit by {drop.Rms:G2} (rms). It may not be in equilibrium{local}.{ofGravity}{OfASolid}"
            );
        }

        if (!Touches)
        {
            remarks.Warn($"{Which} floats: it does not touch the wall, so it has no angle.{ofGravity}{OfASolid}");
            return new PieceMeasurement(drop, finding, new LocalAngles([], 0)) { Ranking = ranking };
        }

        // Where the local data contradict the shape, the uncertainty reaches over to the local angles.
        var contacts = LocalAngles.OfADrop(ranking, sign =>
            AngleUncertainty.Of(ranking, other => other.Side(sign).Angle).Total
        );
        AngleUncertainty uncertainty = AngleUncertainty.Of(ranking, other => other.Angle);
        double departure = contacts.Average(point =>
            ranking.Describes
                ? point.Contact.Departure
                : Math.Abs(point.Contact.Angle - shape.Angle) + point.Contact.Uncertainty
        );
        uncertainty = uncertainty with { OfTheFit = Math.Max(uncertainty.OfTheFit, departure) };
        Warn(uncertainty, remarks);

        // A half has the same angle on the side that it lacks.
        LocalAngle? Toward(double azimuth) => contacts.Find(point => point.Azimuth == azimuth).Contact;
        bool isHalf = ranking.Drop.HalvedAxes(ranking.Best).Contains(0);
        LocalAngle? left = Toward(180) ?? (isHalf ? Toward(0) : null);
        LocalAngle? right = Toward(0) ?? (isHalf ? left : null);
        drop = drop with
        {
            Angle = finding.ThroughLiquid(shape.Angle),
            Uncertainty = uncertainty.Total,
            CapAngle = ranking.Cap.Shape.ReachesWall ? finding.ThroughLiquid(ranking.Cap.Shape.Angle) : null,
            Left = left is null ? null : finding.ThroughLiquid(left.Angle),
            LeftUncertainty = left?.Uncertainty,
            Right = right is null ? null : finding.ThroughLiquid(right.Angle),
            RightUncertainty = right?.Uncertainty,
            HalfWidth = shape.HalfWidth,
        };
        return new PieceMeasurement(drop, finding, LocalAngles.Resolved(contacts.ConvertAll(point => point.Contact)))
        {
            Ranking = ranking,
            Alternatives =
            [
                .. ranking
                    .Rivals.Where(fit => fit.Shape.Tilt == 0)
                    .Select(fit => new AlternativeReading(Words(fit), fit.Shape.Angle, Option(fit))),
            ],
        };
    }

    /// <summary>Says which shape was fitted, and to what part of the drop.</summary>
    public void NoteModel(Remarks remarks)
    {
        double layer = ranking.Sample.Layer;
        string without = layer > 0 ? Invariant($", without the {layer:G3} nearest to the wall") : "";
        string options = finding.GeometryIsGuessed ? " (--geometry, --gravity)" : " (--gravity)";
        remarks.Note($"fitted by {Words(ranking.Best)}{without}{options}");
        if (finding.IsInATube)
        {
            remarks.Note($"its height and volume taken from {finding.Frame.Place(default)}");
        }

        // An outline does not show its walls, and an arc whose ends lie at some height may as well end on upright ones.
        if (finding is { IsOnASide: true, Contour: null, WallUncertainty: > 0, Frame.At: not 0 } && shape.Angle < 90)
        {
            remarks.Note($"taken as a drop, and not as a meniscus between two walls (--solid-shape tube)");
        }

        int[] halved = ranking.Drop.HalvedAxes(ranking.Best);
        if (halved.Length > 0 && shape.Geometry != Geometry.Axisymmetric)
        {
            string Plane(int axis) =>
                Invariant(
                    $"{WallFrame.Letter(finding.Frame.FileAxes, finding.Frame.DataAxis(axis))} = {(Math.Round(shape.Apex[axis] / finding.Spacing, 2) * finding.Spacing) + 0.0:G4}"
                );
            string planes = finding.IsOnASide ? $", symmetric about {string.Join(" and ", halved.Select(Plane))}" : "";
            remarks.Note($"{(halved.Length == 1 ? "a half" : "a quarter")} of the drop{planes}, and completed");
        }
    }

    private static string Words(DropFit fit)
    {
        DropShape own = fit.Shape;
        string geometry = own.Geometry == Geometry.ThreeD ? "3D" : Names.Of(own.Geometry);
        string tilt = own.Tilt == 0 ? "" : Invariant($" toward the wall and {own.Tilt:G4} along it");
        return own.IsCap
            ? $"a cap, {geometry}"
            : Invariant($"a Young–Laplace profile, {geometry}, with gravity ρg/γ = {own.Gravity:G4}{tilt}");
    }

    private string Option(DropFit fit) =>
        fit.Shape.Geometry != shape.Geometry && !fit.Shape.IsCap && !shape.IsCap
            ? $"--geometry {Names.Of(fit.Shape.Geometry)}"
            : Invariant($"--gravity {fit.Shape.Gravity:G4}");

    private void Warn(AngleUncertainty uncertainty, Remarks remarks)
    {
        if (ranking.CutAxes.Length > 0)
        {
            remarks.Warn(
                $"{Which} is cut off at one side, and not through its middle. It may touch a second wall, or lie across a periodic boundary (--periodic).{OfASolid}"
            );
        }

        bool isRough = finding.Contour is { } contour
            ? contour.Phases.IsNoisy || contour.Phases.IsSegmented
            : !ranking.IsOutOfRound;
        double usual = finding.Contour is { Lattice.Blur: > 0 } ? UsualIfResampled : UsualIfSmooth;
        double narrowest = Math.Min(shape.Thickness, shape.HalfWidth) / finding.Spacing;
        if (finding.Contour is not null && narrowest < WallSides.DisturbedLayers)
        {
            remarks.Warn(
                $"{Which} is poorly resolved: it is {shape.Thickness / finding.Spacing:G3} cells high, and {2 * shape.HalfWidth / finding.Spacing:G3} wide at the wall."
            );
        }
        else if (ranking.Describes && (isRough ? uncertainty.OfTheBest > UsualIfRough : uncertainty.OfTheFit > usual))
        {
            string cause = isRough
                ? "has noisy or few points"
                : "is out of round, so it is not in equilibrium or its grid distorts it";
            string remedy = ranking.Rivals.Any() ? " If you know its gravity, give --gravity." : "";
            remarks.Warn($"{Which} {cause}. That leaves its angle uncertain by {uncertainty.OfTheFit:G2}°.{remedy}");
        }
    }
}
