using WettingReference.Scene;
using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>Completes a half or a quarter of a drop, and moves its planes of symmetry to where the case has its drop.</summary>
internal sealed class Mirroring
{
    private readonly List<(int Axis, double Plane, double Center)> mirrors = [];
    private readonly double tolerance;

    /// <param name="problem">The case.</param>
    /// <param name="part">The part that the file holds, in the case's coordinates.</param>
    /// <param name="axes">The axes to mirror along, or null for those on which the part ends at its apex.</param>
    /// <param name="borders">The sides of the file's grid that the part ends on.</param>
    public Mirroring(Case problem, Triangle[] part, IEnumerable<int>? axes, IReadOnlyList<Mirror> borders)
    {
        int up = problem.Domain.Size.Count - 1;
        tolerance = 1e-9 * problem.Domain.Width;
        Point3 apex = part.Select(element => element.Centroid).MaxBy(point => point[up]);
        Interval[] box = Interval.Box([.. part.Select(element => element.Centroid)]);
        if (problem.HasSolidsOrLayer)
        {
            // The part has been cut by the case's solid, so it lies where the case has it, on one side of the plane.
            foreach (int axis in axes ?? Enumerable.Range(0, up))
            {
                double plane = PlaneOf(problem, axis);

                // A case with symmetric sides is itself a part, and so is its reference.
                bool isASide =
                    problem.Domain.Sides == Sides.Symmetric
                    && (plane < tolerance || plane > problem.Domain.Size[axis] - tolerance);
                if (!isASide && Math.Min(plane - box[axis].Min, box[axis].Max - plane) < 0.1 * box[axis].Length)
                {
                    mirrors.Add((axis, plane, plane));
                }
            }

            return;
        }

        bool IsCut(int axis) =>
            Math.Min(apex[axis] - box[axis].Min, box[axis].Max - apex[axis]) < 0.25 * box[axis].Length;
        foreach (int axis in axes ?? Enumerable.Range(0, up).Where(IsCut).DefaultIfEmpty(0))
        {
            double side = problem.Domain.Size[axis];
            double center =
                problem.Drops.Count > 0 && problem.Wall.IsUniform
                    ? Interval.Around(problem.Drops.Select(drop => drop.Bounds(problem.Domain)), axis).Middle
                    : side / 2;

            // Codes cut a drop at its centre, or put that at a side of their domain. Take the one beside the apex.
            double[] onGrid = [.. borders.Where(border => border.Axis == axis).Select(border => border.At)];
            double plane = (onGrid.Length > 0 ? onGrid : [center, 0, side]).MinBy(at => Math.Abs(at - apex[axis]));
            mirrors.Add((axis, plane, center));
        }
    }

    /// <summary>How many such parts make the drop.</summary>
    public int Copies => 1 << mirrors.Count;

    /// <summary>Where a point of the part goes.</summary>
    public Point3 Moved(Point3 point) =>
        mirrors.Aggregate(point, (at, mirror) => at.With(mirror.Axis, mirror.Center + at[mirror.Axis] - mirror.Plane));

    /// <summary>The part and its images, without any facets that close it along the planes.</summary>
    public Triangle[] Whole(Triangle[] part)
    {
        foreach (var (axis, plane, center) in mirrors)
        {
            Triangle[] kept = Array.FindAll(part, element =>
                element.IsPoint || element.Corners.Any(corner => Math.Abs(corner[axis] - plane) > tolerance)
            );
            IEnumerable<Triangle> Half(int sign) =>
                kept.Select(element => element.Map(point => point.With(axis, center + (sign * (point[axis] - plane)))));
            part = [.. Half(1).Concat(Half(-1)).Distinct()];
        }

        return part;
    }

    // Through a ball's centre or the axis of a tube or a lone cylinder, or else through the middle of the drops.
    private static double PlaneOf(Case problem, int axis) =>
        problem.Solids.FirstOrDefault(solid => solid is (BallSolid or TubeSolid) and { Repeat: null }) switch
        {
            BallSolid ball => ball.Center[axis],
            TubeSolid tube => tube.Axis(problem.Domain).InSpace[axis],
            _ when problem.Solids is [CylinderSolid { Repeat: null } only] => only.Axis(problem.Domain).InSpace[axis],
            _ => Interval.Around(problem.Drops.Select(drop => drop.Bounds(problem.Domain)), axis).Middle,
        };
}
