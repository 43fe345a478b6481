using WettingReference.Grading.Solids;
using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Fitting;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>Grades one specimen: its distance from the reference, and the errors of its volume, angle, footprint and energy.</summary>
internal sealed class Grader(Reference reference, Case problem, CancellationToken cancellation)
{
    private readonly Geometry geometry = problem.Domain.Geometry;

    public CheckLevel Grade(Specimen given, double? spacing)
    {
        cancellation.ThrowIfCancellationRequested();
        Specimen specimen = Gathered(given, [new Piece(PieceKind.Drop, given.Elements), .. given.Traits.Others]);
        double? bias = null;
        if (given.Traits.Field is { } field)
        {
            // The error of our contouring is found on the reference's shape, which says nothing of a drop far from it.
            Func<Point3, Point3> undo = Alignment.Of(specimen, reference, problem).Undo;
            bool isNear = specimen
                .Thinned(2000)
                .Probes.All(point => Math.Abs(reference.Distance(undo(point))) < 2 * given.Traits.Spacing);
            if (isNear)
            {
                (List<Piece> pieces, bias) = field.Unbiased(point => reference.Smooth(undo(point)));
                specimen = Gathered(given, pieces);
            }
        }

        Comparison comparison = Comparison.Of(specimen, reference, problem, cancellation);
        specimen = comparison.Specimen;
        IReadOnlyList<Piece> others = specimen.Traits.Others;
        double ofOthers = others
            .SelectMany(piece => piece.Elements)
            .SelectMany(Specimen.ProbesOf)
            .Select(point => Math.Abs(reference.Distance(point)))
            .DefaultIfEmpty()
            .Max();
        double error = Math.Max(comparison.Error, ofOthers);

        Measures exact = reference.Measures;
        bool floats;
        SectionErrors atContacts = OnSolid(comparison);
        SectionErrors? onSolid = reference.Solid is null ? null : atContacts;
        Measures drop = onSolid is null
            ? MeasuresOf(comparison, out floats)
            : MeasuresOf(onSolid, specimen, out floats);
        if (floats && reference.Footprint.Count > 0)
        {
            specimen = new Specimen(
                given.Name,
                specimen.Elements,
                specimen.Traits with
                {
                    Warnings =
                    [
                        .. specimen.Warnings,
                        $"The drop floats: it does not touch the {(reference.Solid is null ? "wall" : "solid")}, so it has no angle.",
                    ],
                }
            );
        }

        // The angle is the largest drop's own. The volume and the energy are those of all that the file holds.
        Measures total = others.Aggregate(drop, Plus);
        double angleError = onSolid?.Angle ?? drop.CapAngle(geometry) - exact.CapAngle(geometry);
        return new CheckLevel(given.Name, given.Reading)
        {
            Label = given.Name,
            Time = given.Traits.Time,
            Spacing = spacing ?? comparison.Survey.Spacing,
            Error = error,
            Hausdorff = Math.Max(error, comparison.Hausdorff),
            VolumeError = ((given.Volume ?? total.Volume) / exact.Volume) - 1,
            AngleError = given.Traits.Finding.IsBubble ? -angleError : angleError,
            ContactAngleError = given.Traits.Finding.IsBubble ? -atContacts.Angle : atContacts.Angle,
            FootprintError = drop.HalfWidth - exact.HalfWidth,
            EnergyError = total.Energy - exact.Energy,
            Slide = comparison.Slide.InPlane,
            ContouringError = bias,
            IsPerfect = !comparison.Survey.IsPartial && error <= Resolution(given, bias),
            SolidSlope = reference.Solid is null ? 0 : SolidSlope(given),
            Partial = comparison.Survey.IsPartial,
            Specimen = specimen,
        };
    }

    /// <summary>The shape at rest that is nearest to a specimen's largest drop, if it describes that drop.</summary>
    public static DropFit? FitOf(Specimen specimen)
    {
        Finding finding = specimen.Traits.Finding;
        var piece = new Piece(PieceKind.Drop, specimen.Elements)
        {
            Borders = finding.Geometry == Geometry.Axisymmetric ? [new Mirror(0, 0)] : [],
        };
        return ShapeRanking.Of(DropAxis.Upright(piece, finding)) is { Describes: true } ranking ? ranking.Best : null;
    }

    // The error below which a field cannot be told from a perfect one. Taking off our contouring's error leaves a part of
    // it. Fractions and profiles are rarely exact to better than a thousandth of a cell, and about an axis codes differ
    // on whether a fraction is weighted by the radius, which triples that error. NaN for what is no field.
    private double Resolution(Specimen specimen, double? bias)
    {
        // Labels are graded by how far the reference is from parting them rightly. For perfect ones that is only the
        // error of the slide that we fit.
        if (specimen.Traits.Field is { Phases.IsSegmented: true })
        {
            return bias is null ? double.NaN : 0.05 * specimen.Traits.Spacing;
        }

        FieldKind? kind = specimen.Traits.Field?.Phases.Kind;
        double ours =
            (bias ?? double.NaN) * (kind == FieldKind.VolumeFraction && geometry == Geometry.Axisymmetric ? 3 : 1);
        return Math.Max(ours, (kind == FieldKind.LevelSet ? 1e-6 : 1e-3) * specimen.Traits.Spacing);
    }

    // If the reference is several drops too, they are all graded as one interface.
    private Specimen Gathered(Specimen given, List<Piece> pieces)
    {
        bool IsGraded(Piece piece) => ReferenceEquals(piece, pieces[0]) || reference.PieceCount > 1;
        Triangle[] elements =
            reference.PieceCount > 1 ? [.. pieces.SelectMany(piece => piece.Elements)] : pieces[0].Elements;
        return new Specimen(
            given.Name,
            elements,
            given.Traits with
            {
                Others = [.. pieces.Where(piece => !IsGraded(piece))],
            }
        );
    }

    private SectionErrors OnSolid(Comparison comparison) =>
        reference.WithItsWall(problem) is var walled && ReferenceSection.Of(walled, problem) is { } section
            ? new SectionSurvey(section, walled, problem, comparison.Specimen.Traits.Spacing).Of(comparison.Specimen)
            : SectionErrors.Unknown;

    private Measures MeasuresOf(SectionErrors errors, Specimen specimen, out bool floats)
    {
        double reach = Math.Max(specimen.Traits.Field?.Floor ?? 0, 2 * specimen.Traits.Spacing);
        floats = specimen.Thinned(5000).Probes.Min(reference.Clearance) > reach;
        Measures exact = reference.Measures;
        return new Measures(
            exact.Volume + errors.Volume,
            exact.Energy + errors.Energy,
            exact.HalfWidth + errors.Advance
        );
    }

    // The mean angle in degrees between the solid's normal and the nearest axis, under the points that are nearest to it.
    private double SolidSlope(Specimen given)
    {
        Point3[] points = [.. given.Thinned(2000).Probes];
        double lowest = points.Min(reference.Clearance);
        double Slope(Point3 point)
        {
            Point3 normal = SolidDistance.Normal(reference.Solid!.Depth, point, 1e-3 * given.Traits.Spacing);
            return double.RadiansToDegrees(
                Math.Acos(Math.Min(1, Enumerable.Range(0, 3).Max(axis => Math.Abs(normal[axis]))))
            );
        }

        return points.Where(point => reference.Clearance(point) <= lowest + given.Traits.Spacing).Average(Slope);
    }

    // An outline that ends on the wall has measures of its own. Anything else must be carried on to the wall, and that
    // is done along its own fit, so that its angle owes nothing to the case's.
    private Measures MeasuresOf(Comparison comparison, out bool floats)
    {
        Specimen specimen = comparison.Specimen;
        FieldTraits? field = specimen.Traits.Field;
        int up = specimen.Traits.Finding.Up;
        double lowest = specimen.Elements.Min(element =>
            Math.Min(element.A[up], Math.Min(element.B[up], element.C[up]))
        );
        bool stopsShort = lowest > 1e-6 * reference.Radius(problem) && reference.Footprint.Count > 0;
        bool needsFit = field is not null || stopsShort || (up == 2 && specimen.IsPoints);
        DropFit? fit =
            needsFit && reference.PieceCount == 1 && !comparison.Survey.IsPartial && specimen.Elements.Length > 8
                ? FitOf(specimen)
                : null;
        floats = fit is { Shape.ReachesWall: false };
        if (fit is not null && (problem.Wall.IsUniform || floats))
        {
            // A reference in motion, or under weak gravity, is a little off the fit's kind of shape. The same fit to the
            // reference shows by how much.
            Measures own = OfShape(fit.Shape);
            return IsClose(comparison)
                ? Corrected(
                    own,
                    OfShape(
                        fit.Refitted(
                            Array.ConvertAll(fit.Points, point => point with { At = OnReference(point.At) })
                        ).Shape
                    )
                )
                : own;
        }

        if (field is null)
        {
            return comparison.Survey.Measures;
        }

        // Likewise the chords or facets between a contour's points are ours, and cost the reference as much.
        Specimen joined = field.Facets is null
            ? specimen
            : specimen.With(Array.ConvertAll(field.Facets(), facet => facet.Map(point => point - comparison.Slide)));
        Measures Surveyed(Specimen surface) => Survey.Of(surface, reference, problem, comparison.Error).Measures;
        Point3 OnReferenceAtItsHeight(Point3 point) =>
            point[up] < 1e-9 * specimen.Traits.Spacing ? OnReference(point).With(up, 0) : OnReference(point);
        return IsClose(comparison)
            ? Corrected(Surveyed(joined), Surveyed(joined.Moved(OnReferenceAtItsHeight)))
            : Surveyed(joined);
    }

    private static bool IsClose(Comparison comparison) => comparison.Hausdorff < comparison.Specimen.Traits.Spacing;

    private Point3 OnReference(Point3 point) =>
        point + (reference.Smooth(point) * reference.Normal(point, 1e-5 * reference.Radius(problem)));

    private Measures Corrected(Measures own, Measures ofReference) =>
        new(
            own.Volume - ofReference.Volume + reference.Measures.Volume,
            own.Energy - ofReference.Energy + reference.Measures.Energy,
            own.HalfWidth - ofReference.HalfWidth + reference.Measures.HalfWidth
        );

    private Measures OfShape(DropShape shape) =>
        new(
            shape.Volume,
            shape.Energy(problem.Wall.Angle, problem.Liquid.Gravity),
            shape.ReachesWall || reference.Footprint.Count == 0 ? shape.HalfWidth : double.NaN
        );

    // Another drop adds its volume and energy. A hole takes its volume away, and adds its area.
    private Measures Plus(Measures sum, Piece other)
    {
        Point3[] points = other.Points(2000);
        int up = problem.Domain.Size.Count - 1;
        if (
            points.Length <= 2 * (up + 1)
            || Ball.Fit(points, up + 1) is not { } ball
            || ball.Rms(points) > 0.3 * ball.Radius
        )
        {
            return sum;
        }

        var shape = new DropShape(
            geometry,
            ball.Center.With(up, ball.Center[up] + ball.Radius),
            ball.Radius,
            Substrate.Floor(2)
        );
        int sign = other.Kind == PieceKind.Hole ? -1 : 1;
        double energy = shape.Energy(
            sign > 0 ? problem.Wall.Angle : 180 - problem.Wall.Angle,
            sign * problem.Liquid.Gravity
        );
        return sum with { Volume = sum.Volume + (sign * shape.Volume), Energy = sum.Energy + energy };
    }
}
