using WettingReference.Method.Equilibrium;
using WettingReference.Shapes;

namespace WettingReference.Method.Running;

/// <summary>Step 4: how far a change of the field moves an interface, apart from sliding that costs no energy.</summary>
/// <remarks>
/// The paper stops when ‖dₖ₊₁ − dₖ‖ is small, and names no norm. Ours is the largest change on the interface, which is
/// the distance that it moved. On a uniform wall a drop is at rest anywhere, but the grid is not quite uniform, and an
/// off-centre drop creeps along it for ever. So the part of the change that is a slide, c nₓ, is fitted and set aside.
/// </remarks>
internal sealed class ShapeChange(Interface shape, Case problem)
{
    // A slide faster than this, in cells for each step, is taken for real motion and is not set aside.
    private const double FastestCreep = 1e-3;

    // A creeping drop's error pattern changes as it goes, by a small fraction of the distance that it creeps. At steep
    // angles the paper's scheme needs a larger fraction, which is allowed up to a change that is nothing beside its error.
    private const double ShapeChangeOfCreep = 0.02,
        PapersShapeChangeOfCreep = 0.3,
        PapersAllowanceInCells = 1e-5;

    private readonly Crossing[] crossings = shape.Crossings;
    private readonly double[][] slides = [.. FreeSlides.Of(shape, problem)];
    private readonly double spacing = shape.Grid.Spacing;

    /// <summary>The outward displacement of each vertex between two fields, and the largest slide taken out of it.</summary>
    public (double[] Displacement, double Slide) Between(Field before, Field after)
    {
        var displacement = new double[crossings.Length];
        for (int k = 0; k < crossings.Length; k++)
        {
            displacement[k] = crossings[k].Sample(after.Values) - crossings[k].Sample(before.Values);
        }

        double largestSlide = 0;
        foreach (double[] mode in slides)
        {
            double slide = Dot(displacement, mode) / Dot(mode, mode);
            VectorLoops.AddScaled(displacement, -slide, mode);
            largestSlide = Math.Max(largestSlide, Math.Abs(slide));
        }

        return (displacement, largestSlide);
    }

    /// <summary>The change of shape that is compared with the tolerance.</summary>
    public double Size(Field before, Field after)
    {
        var (displacement, slide) = Between(before, after);
        double largest = displacement.Max(Math.Abs);
        if (slide > FastestCreep * spacing)
        {
            return Math.Max(largest, slide);
        }

        double allowed = ShapeChangeOfCreep * slide;
        if (problem.Solver.HasPapersHeatStep)
        {
            allowed += Math.Min(PapersShapeChangeOfCreep * slide, PapersAllowanceInCells * spacing);
        }

        return Math.Max(0, largest - allowed);
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }
}
