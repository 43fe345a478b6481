using WettingReference.Scene;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Fitting;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Measuring.Fitting;

/// <summary>The points of one drop that a fit sees.</summary>
/// <param name="All">Its points, or a sample of them.</param>
/// <param name="Layer">The thickness of the layer on the solid whose points are left out.</param>
/// <param name="Used">The points above that layer.</param>
internal sealed record DropSample(SurfaceSample[] All, double Layer, SurfaceSample[] Used)
{
    // Beyond this many, the errors that all points share outweigh their scatter.
    private const int MostPoints = 2500;

    /// <summary>A flat drop cannot spare three cells: no more than this share of its height is left out.</summary>
    public const double ThickestLayer = 0.25;

    public Point3[] Points => Array.ConvertAll(Used, sample => sample.At);

    /// <summary>The drop's points, without the layer in which codes disturb their interface.</summary>
    public static DropSample Of(UprightDrop drop)
    {
        Finding finding = drop.Finding;
        SurfaceSample[] all =
            drop.Piece.Origins.Length > 0
                ? Array.ConvertAll(Statistics.Sample(drop.Piece.Origins, MostPoints), finding.SampleAt)
                : Array.ConvertAll(drop.Piece.Points(MostPoints), point => new SurfaceSample(point, default));
        return Above(LayerFor(all, finding), all, finding);
    }

    // The thickness of the layer that some points can spare. A coarse outline can spare none.
    private static double LayerFor(SurfaceSample[] all, Finding finding)
    {
        double[] clearances = Array.ConvertAll(all, sample => finding.Clearance(sample.At));
        double layer = Math.Min(finding.WallLayer, ThickestLayer * clearances.Max());
        return clearances.Count(clearance => clearance >= layer) >= 3 * finding.Frame.Axes
            ? layer
            : double.NegativeInfinity;
    }

    /// <summary>The same points, with none left out.</summary>
    public DropSample Whole() => new(All, double.NegativeInfinity, All);

    /// <summary>The points of a field less the errors of our own contouring on a shape, or null if it makes none that is known.</summary>
    public DropSample? Unbiased(DropShape shape, UprightDrop drop)
    {
        Finding finding = drop.Finding;
        if (drop.Piece.Origins is not [var first, ..] || !(first.IsColumn || finding.Contour!.Lattice.Blur > 0))
        {
            return null;
        }

        // Smoothing with a variance σ² moves a contour inward by σ² κ / 2, where κ is the sum of its curvatures.
        FieldContour contour = finding.Contour!;
        SurfaceSample Corrected(GridPoint origin)
        {
            Point3 point = finding.FromLattice(
                origin.IsColumn ? contour.Unbiased(origin, at => shape.Distance(finding.FromLattice(at))) : origin.At
            );
            double shrinkage = contour.Lattice.Blur * shape.Pressure(point) / 2;
            Point3 outward = shrinkage == 0 ? default : SolidDistance.Normal(shape.Distance, point, 1e-5 * shape.Size);
            return finding.SampleAt(origin) with { At = point + (shrinkage * outward) };
        }

        return Above(Layer, Array.ConvertAll(Statistics.Sample(drop.Piece.Origins, MostPoints), Corrected), finding);
    }

    private static DropSample Above(double layer, SurfaceSample[] all, Finding finding) =>
        new(all, layer, Array.FindAll(all, sample => finding.Clearance(sample.At) >= layer));
}
