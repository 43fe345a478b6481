using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Method.Running;
using WettingReference.Shapes.Plane;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Equilibrium;

/// <summary>The slides of a drop that change no energy, which <see cref="ShapeChange"/> sets aside.</summary>
/// <remarks>
/// A slide by a unit vector e moves the interface along its outward normal n by n · e. So each slide is given as one
/// component of n at every vertex, in the order of <see cref="Interface.Crossings"/>.
/// </remarks>
internal static class FreeSlides
{
    // Enough to tell a gradient from rounding, and so little that a drop that creeps off an edge is soon clear of it.
    private const double NudgeInCells = 1e-6;

    public static IEnumerable<double[]> Of(Interface shape, Case problem) =>
        shape switch
        {
            SolidInterface amongSolids => SolidSlides.Of(amongSolids, problem),
            SpaceInterface inSpace => SpaceSlides.Of(inSpace, problem),
            SurfaceInterface surface => InSpace(surface, problem),
            _ => InThePlane((PlaneInterface)shape, problem),
        };

    /// <summary>Those of x and y along which a 3D drop is free to slide.</summary>
    public static IEnumerable<int> AxesOfTheWall(SurfaceInterface shape, Case problem)
    {
        double nudge = NudgeInCells * shape.Grid.Spacing;
        for (int axis = 0; axis < 2; axis++)
        {
            if (problem.Wall.IsUniform || WallPull.IsLevel(shape, problem.Wall, axis, nudge))
            {
                yield return axis;
            }
        }
    }

    // Each drop slides by itself. The outward normal is the tangent t turned a quarter clockwise: n = (t_y, −t_x).
    private static IEnumerable<double[]> InThePlane(PlaneInterface shape, Case problem)
    {
        foreach (Curve drop in shape.Curves)
        {
            if (shape.Grid.Geometry == Geometry.Planar && SlidesAlongTheWall(drop, problem))
            {
                yield return shape.AtVertices((curve, k) => curve == drop ? curve.TangentAt(k).Y : 0);
            }

            // A weightless drop that is off the wall may rise or sink too.
            if (problem.Liquid.Gravity == 0 && !drop.Contacts.Any())
            {
                yield return shape.AtVertices((curve, k) => curve == drop ? -curve.TangentAt(k).X : 0);
            }
        }
    }

    private static bool SlidesAlongTheWall(Curve drop, Case problem)
    {
        // Young's angle must be one and the same around both contact points. The paper's scheme feels an edge from afar.
        double reach = problem.Domain.Spacing * (problem.Solver.HasPapersHeatStep ? 1 : NudgeInCells);
        var angles = new HashSet<double>();
        foreach (Contact contact in drop.Contacts)
        {
            angles.Add(problem.Wall.AngleAt(Math.Max(0, contact.X - reach)));
            angles.Add(problem.Wall.AngleAt(Math.Min(problem.Domain.Width, contact.X + reach)));
        }

        return angles.Count <= 1;
    }

    // In 3D all the liquid slides as one body.
    private static IEnumerable<double[]> InSpace(SurfaceInterface shape, Case problem)
    {
        foreach (int axis in AxesOfTheWall(shape, problem))
        {
            yield return NormalsAlong(shape, axis);
        }

        if (shape.Wetted.IsEmpty && problem.Liquid.Gravity == 0)
        {
            yield return NormalsAlong(shape, axis: 2);
        }
    }

    private static double[] NormalsAlong(SurfaceInterface shape, int axis)
    {
        var components = new double[shape.Crossings.Length];
        for (int vertex = 0; vertex < components.Length; vertex++)
        {
            components[vertex] = shape.NormalAt(vertex)[axis];
        }

        return components;
    }
}
