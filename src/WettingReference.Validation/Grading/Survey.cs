using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>The measures by which a specimen and its reference are compared. Those that the data do not tell are NaN.</summary>
internal sealed record Measures(double Volume, double Energy, double HalfWidth)
{
    public double CapAngle(Geometry geometry) =>
        HalfWidth > 0 && Volume > 0 ? CapGeometry.Angle(geometry, Volume, HalfWidth) : double.NaN;
}

/// <summary>A specimen, joined up and measured.</summary>
/// <param name="Measures">Its volume, energy and half-width.</param>
/// <param name="Spacing">The mean size of its elements.</param>
/// <param name="Reverse">The largest distance from the reference to it.</param>
/// <param name="IsPartial">Whether a piece of the interface is missing.</param>
internal sealed record Survey(Measures Measures, double Spacing, double Reverse, bool IsPartial)
{
    public static Survey Of(Specimen specimen, Reference reference, Case problem, double error)
    {
        // Millions of bare points say no more of holes and volumes than this many do, and would fill the memory.
        specimen = specimen.IsPoints ? specimen.Thinned(250_000) : specimen;
        return problem.Domain.Geometry == Geometry.ThreeD
            ? SurfaceSurvey.Of(specimen, reference, problem, error)
            : PlaneSurvey.Of(specimen, reference, problem, error);
    }

    /// <summary>The value that nine in ten do not exceed.</summary>
    public static double Typical(IEnumerable<double> values) => Statistics.Quantile(values, 0.9);
}
