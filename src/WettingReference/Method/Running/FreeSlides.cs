namespace WettingReference;

/// <summary>The slides of a drop that change no energy, which <see cref="ShapeChange"/> sets aside.</summary>
/// <remarks>
/// A slide by a unit vector e moves the interface along its outward normal n by n · e. So each slide is given as one
/// component of n at every vertex, in the order of <see cref="Interface.Crossings"/>.
/// </remarks>
internal static class FreeSlides
{
    public static IEnumerable<double[]> Of(Interface shape, Case problem) =>
        shape is SurfaceInterface surface ? InSpace(surface, problem) : InThePlane((PlaneInterface)shape, problem);

    // Each drop slides by itself. The outward normal is the tangent t turned a quarter clockwise: n = (t_y, −t_x).
    private static IEnumerable<double[]> InThePlane(PlaneInterface shape, Case problem)
    {
        foreach (Curve drop in shape.Curves)
        {
            if (shape.Grid.Geometry == Geometry.Planar && SlidesAlongTheWall(drop, problem.Wall, shape.Grid.Spacing))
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

    private static bool SlidesAlongTheWall(Curve drop, Wall wall, double h)
    {
        if (wall.IsUniform || drop.IsClosed)
        {
            return true;
        }

        // On a pattern, Young's angle must be one and the same for a cell around both contact points.
        return wall.IsPiecewiseConstant
            && wall.AngleAt(drop.Vertices[0].X) == wall.AngleAt(drop.Vertices[^1].X)
            && drop.Contacts.All(contact => !wall.EdgesBetween(contact.X - h, contact.X + h).Any());
    }

    // In 3D all the liquid slides as one body.
    private static IEnumerable<double[]> InSpace(SurfaceInterface shape, Case problem)
    {
        bool afloat = shape.Wetted.IsEmpty;
        if (afloat || problem.Wall.IsUniform)
        {
            yield return NormalsAlong(shape, axis: 0);
        }

        if (afloat || !problem.Wall.VariesInY)
        {
            yield return NormalsAlong(shape, axis: 1);
        }

        if (afloat && problem.Liquid.Gravity == 0)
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
