using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>How far a specimen's largest drop is from the reference, once any slide or turn along the solid is taken off.</summary>
/// <param name="Specimen">The specimen after that.</param>
/// <param name="Slide">The slide.</param>
/// <param name="Error">The largest distance from the drop to the reference.</param>
/// <param name="Survey">The reverse distance, and for an outline its measures.</param>
internal sealed record Comparison(Specimen Specimen, Point3 Slide, double Error, Survey Survey)
{
    public double Hausdorff => Math.Max(Error, Survey.Reverse);

    public static Comparison Of(Specimen given, Reference reference, Case problem, CancellationToken cancellation)
    {
        var (slide, undo) = Alignment.Of(given, reference, problem);
        Specimen specimen = given.Moved(undo);
        double error = specimen
            .Probes.AsParallel()
            .WithCancellation(cancellation)
            .Max(point => Math.Abs(reference.Distance(point)));
        Survey survey = specimen.Traits.Field is { } field
            ? Coverage(specimen, field, reference, error)
            : Survey.Of(specimen, reference, problem, error);
        return new Comparison(specimen, slide, error, survey);
    }

    // A contour has a point on every grid line that it crosses, and the chords between them are ours and not the file's.
    // So the way back from the reference counts only where a whole piece is missing.
    private static Survey Coverage(Specimen specimen, FieldTraits field, Reference reference, double error)
    {
        // Cut space into cubes so large that a sample of a covered part has a point in its own cube or in a neighbour.
        double side = 2 * (error + specimen.Traits.Spacing);
        Point3 CubeOf(Point3 point) =>
            new(Math.Floor(point.X / side), Math.Floor(point.Y / side), Math.Floor(point.Z / side));
        HashSet<Point3> filled = [.. specimen.Elements.Select(element => CubeOf(element.A))];
        bool IsCovered(Point3 sample) =>
            Enumerable
                .Range(13, 27)
                .Any(k => filled.Contains(CubeOf(sample) + new Point3((k % 3) - 1, (k / 3 % 3) - 1, (k / 9 % 3) - 1)));
        Point3[] bare = Array.FindAll(reference.Samples, sample =>
            reference.Clearance(sample) >= field.Floor && !IsCovered(sample)
        );
        bool isPartial = bare.Length > 0;
        var tree = isPartial
            ? new PointTree([.. Statistics.Sample(specimen.Elements, 20_000).Select(element => element.A)])
            : null;
        double gap = bare.Select(sample => tree!.Nearest(sample, 1)[0].Distance).DefaultIfEmpty().Max();
        return new Survey(new Measures(double.NaN, double.NaN, double.NaN), specimen.Traits.Spacing, gap, isPartial);
    }
}
