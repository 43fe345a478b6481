// STEP 2: REDISTANCING, which the paper sets out under "The re-distance of the function φ".
//
// We want the signed distance to the zero set of φ. Its sign is that of φ: plus at a wet node, and minus at a dry one.
// Its size is the distance to the polygon, and we find that by trying every side from every node. This takes some N³
// operations on an N × N grid, and is what makes this solver slow. All nodes get a new value, those next to the
// interface too. The paper uses fast marching instead, which is quicker, but adds an error of first order in h.
//
// WHY IT IS NEEDED. Let s run across the interface, into the liquid. There any field has Δφ = φ_ss − κ φ_s, so under
// heat flow its zero set moves outward at the speed
//
//     ∂ₜφ / φ_s = −κ + φ_ss / φ_s.
//
// Only a field that is straight across the interface, as a distance is, moves by curvature alone. The wall needs more:
// in general ∂ₙφ = |∇φ| cos θ, so the condition ∂ₙφ = cos θ_Y gives Young's angle only while the slope is 1. A field
// that has flattened to the slope 0.9 would turn 45° into 38°.
//
// WHAT THE PAPER LEAVES OPEN. The interface ends on the wall. What is the distance beyond that end?
//
//                 vapour      ╱
//                            ╱   liquid
//         ─────N────────────C──────────────  wall
//                          ·
//                         ·   the last side, continued
//
// The obvious answer for the node N is its distance to the contact point C. But round C that distance is a cone, and
// along the wall a cone has ∂ₙd = 0, where a straight interface at the angle θ has ∂ₙd = cos θ. Step 1 would then meet
// a false mismatch with Young's angle, right beside C and in every step. At 45° and N = 64 the drop rests 3.5° off.
//
// So we continue the interface straight through the wall. A node first finds its nearest side, with all sides taken
// as they are. If the nearest point of that side is an end that lies on the wall, the node takes its distance to the
// side's whole straight line instead. The order matters. Were the sides continued before the search, the continuation
// of one flat drop would pass just beneath its neighbour, and be taken for the nearest interface there.
//
// Which nodes does this touch? Those beyond the normal to the interface at C. If θ < 90° they lie in the vapour, as N
// does, and if θ > 90° they lie in the liquid. They fill a wedge of angle |90° − θ| on
// the wall. So a code without the continuation can pass every test at 90°, and be wrong at all other angles.
//
// The straight line is itself an approximation. It leaves a circle by κ s²/2 at a distance s past C, and its direction
// is that of the last chord, which differs from the tangent at C by κ/2 times that chord's length.
namespace WettingReference.Plain;

internal static class Distance
{
    // Where the interface passes through a node, two crossings coincide, and the side between them has no direction.
    // So sides shorter than 1e-9 of a cell are left out. The side that follows such a one must then count as ending
    // on the wall, so an end is "on the wall" if it is less than that above it. The exact figure does not matter.
    public const double Negligible = 1e-9;

    /// <summary>Returns the signed distance to the zero set of φ.</summary>
    public static double[,] ToZeroSet(double[,] phi, double h)
    {
        var sides = new List<Segment>();
        foreach (Segment side in Polygon.Sides(phi, h))
        {
            if (Math.Sqrt(SquaredDistance(side.From, side, along: 1)) >= Negligible * h)
            {
                sides.Add(side);
            }
        }

        // A step shrinks a drop's R² by about 2 δt, so a drop that is too small vanishes before step 3 can save it.
        if (sides.Count == 0)
        {
            throw new InvalidOperationException("No interface is left. Take a shorter time step, or a finer grid.");
        }

        var d = new double[phi.GetLength(0), phi.GetLength(1)];
        for (int j = 0; j < d.GetLength(0); j++)
        {
            for (int i = 0; i < d.GetLength(1); i++)
            {
                var node = new Position(i * h, j * h);
                double distance = ToContinuedSide(node, sides[NearestSide(node, sides)], h);
                d[j, i] = phi[j, i] > 0 ? distance : -distance;
            }
        }

        return d;
    }

    // The nearest point of a side is the foot of the perpendicular, or the nearer end if the foot falls beyond it.
    // Of two sides that are equally near, either will do.
    public static int NearestSide(Position node, List<Segment> sides)
    {
        int nearest = 0;
        double least = double.PositiveInfinity;
        for (int k = 0; k < sides.Count; k++)
        {
            double along = Math.Clamp(Foot(node, sides[k]), 0, 1);
            double squared = SquaredDistance(node, sides[k], along);
            if (squared < least)
            {
                least = squared;
                nearest = k;
            }
        }

        return nearest;
    }

    // The same, but the foot may run on past an end that is on the wall.
    private static double ToContinuedSide(Position node, Segment side, double h)
    {
        double along = Foot(node, side);
        if (side.From.Y >= Negligible * h)
        {
            along = Math.Max(along, 0);
        }

        if (side.To.Y >= Negligible * h)
        {
            along = Math.Min(along, 1);
        }

        return Math.Sqrt(SquaredDistance(node, side, along));
    }

    // The line through a side from A to B is A + t (B − A). The perpendicular from the node N meets it at
    //
    //     t = (N − A) · (B − A) / |B − A|²,          and the side itself is 0 ≤ t ≤ 1.
    public static double Foot(Position node, Segment side)
    {
        double dx = side.To.X - side.From.X;
        double dy = side.To.Y - side.From.Y;
        return (((node.X - side.From.X) * dx) + ((node.Y - side.From.Y) * dy)) / ((dx * dx) + (dy * dy));
    }

    // |N − (A + t (B − A))|², for t = along. The search compares squares, which spares it the square roots.
    private static double SquaredDistance(Position node, Segment side, double along)
    {
        double dx = node.X - side.From.X - (along * (side.To.X - side.From.X));
        double dy = node.Y - side.From.Y - (along * (side.To.Y - side.From.Y));
        return (dx * dx) + (dy * dy);
    }
}
