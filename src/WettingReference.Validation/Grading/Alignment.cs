using WettingReference.Scene;
using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>A motion that leaves the solid as it is, and so takes a right drop to one that is as right.</summary>
/// <param name="Slide">How far it has carried the drop.</param>
/// <param name="Undo">Takes a point of the specimen back to where the reference is.</param>
internal sealed record Displacement(Point3 Slide, Func<Point3, Point3> Undo);

/// <summary>Finds how far a specimen lies from its reference, as a whole.</summary>
internal static class Alignment
{
    /// <summary>The slide along a uniform wall, or the slide or turn on a solid, that brings the reference closest to a specimen.</summary>
    public static Displacement Of(Specimen specimen, Reference reference, Case problem)
    {
        if (reference.Solid is null)
        {
            bool isFree = problem.Wall.IsUniform && problem.Domain.Geometry != Geometry.Axisymmetric;
            Point3 slide = FitShift(
                specimen,
                reference,
                [.. Enumerable.Range(0, isFree ? problem.Domain.Size.Count - 1 : 0)]
            );
            return new Displacement(slide, point => point - slide);
        }

        if (reference.Answer is not { FreeMotions.Count: > 0 } answer)
        {
            return new Displacement(default, point => point);
        }

        // A point keeps its coordinates in the answer's frame, as that is moved back. Frames have the height third.
        bool isPlane = problem.Domain.Geometry != Geometry.ThreeD;
        Point3 Swapped(Point3 point) => isPlane ? new Point3(point.X, point.Z, point.Y) : point;
        Basis BasisOf(SectionFrame frame) => new(frame.Origin, [frame.Across, frame.Up.Cross(frame.Across), frame.Up]);
        Basis home = BasisOf(answer.Shape.Frame);
        Basis moved = BasisOf(Accuracy.Nearest(answer, [.. specimen.Thinned(2000).Probes]).Shape.Frame);
        Point3 Undo(Point3 point)
        {
            Point3 back = Swapped(home.FromLocal(moved.ToLocal(Swapped(point))));
            return isPlane ? back with { Z = 0 } : back;
        }

        Point3 middle = Swapped(Statistics.Mean(reference.Samples));
        return new Displacement(Swapped(moved.FromLocal(home.ToLocal(middle)) - middle), Undo);
    }

    /// <summary>The shift along some axes that brings the reference closest to a specimen, by Gauss and Newton's method.</summary>
    public static Point3 FitShift(Specimen specimen, Reference reference, int[] axes)
    {
        Point3[] points = [.. specimen.Thinned(2000).Probes];
        Point3 Unit(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
        Interval Extent(Point3[] some, int axis) => Interval.Around(some.Select(point => point[axis]));
        Point3 shift = axes.Aggregate(default(Point3), (sum, axis) =>
            sum + ((Extent(points, axis).Middle - Extent(reference.Samples, axis).Middle) * Unit(axis))
        );
        double size = Extent(reference.Samples, 0).Length;

        // A drop is nearly symmetric, so the axes hardly couple, and each can take its own step.
        for (int iteration = 0; iteration < 12 && axes.Length > 0; iteration++)
        {
            var fits = Array.ConvertAll(points, point =>
                (Depth: reference.Distance(point - shift), Normal: reference.Normal(point - shift, 1e-5 * size))
            );
            Point3 step = axes.Aggregate(default(Point3), (sum, axis) =>
                sum
                - (
                    fits.Sum(fit => fit.Depth * fit.Normal[axis])
                    / (1e-9 + fits.Sum(fit => fit.Normal[axis] * fit.Normal[axis]))
                    * Unit(axis)
                )
            );

            // Where the shapes are unlike, the normals may all miss an axis, and the step along it is then unbounded.
            shift += Math.Min(1, 0.1 * size / step.Length) * step;
            if (step.Length < 1e-13 * size)
            {
                break;
            }
        }

        return shift;
    }
}
