namespace WettingReference.Problem.Solids;

/// <summary>The exact signed distance to a box along the axes whose edges are rounded.</summary>
internal static class RoundedBox
{
    /// <summary>The depth of a point, and its unit gradient. The box may be infinite, and the radius 0.</summary>
    public static (double Depth, Point3 Gradient) At(Extent box, double radius, Point3 point)
    {
        // The solid is all that lies within r of a core, which is the box shrunk by r. With qₐ the distance past the
        // core's nearer face along axis a,
        //     depth = r − |max(q, 0)|  outside the core,      depth = r − max qₐ  inside it.
        Point3 beyond = default;
        double largest = double.NegativeInfinity;
        Point3 inward = -1 * Point3.Along(2);
        for (int axis = 0; axis < 3; axis++)
        {
            double below = box.Min[axis] + radius - point[axis];
            double above = point[axis] - box.Max[axis] + radius;
            double q = Math.Max(below, above);
            double sense = below > above ? 1 : -1;
            beyond = beyond.With(axis, sense * Math.Max(q, 0));
            if (q > largest)
            {
                largest = q;
                inward = sense * Point3.Along(axis);
            }
        }

        return largest > 0 ? (radius - beyond.Length, beyond.Unit()) : (radius - largest, inward);
    }
}
