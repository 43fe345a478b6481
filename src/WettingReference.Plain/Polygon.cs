// THE INTERFACE AS A POLYGON, which steps 2 and 3 both need.
//
// A field is known only at the nodes, and the paper does not say where its zero set runs between them. We take the
// plainest answer. A node is WET if its value is above zero; at exactly zero it is dry. Along a grid line between a
// wet node and a dry one, at P and Q with the values p and q, the field is taken to be linear. It then vanishes at
//
//     P + t (Q − P),        t = p / (p − q).
//
// These crossings are the polygon's corners, and within each cell a straight side joins them. A chord of length h
// strays from an arc by h² κ / 8, so the polygon is of second order. But it errs to the same side, inward, in every
// step, while the true motion in a step is only κ δt. That leaves an error in proportion to h²/δt, so a
// short time step needs a fine grid. In the paper's Table 1, δt/h² is only 0.5 to 8, and this is much of the error.
//
// Why inward? The distance inside a convex drop is concave, so between two nodes the straight line lies below it, and
// vanishes on the liquid's side of the true zero. The chord between two such crossings cuts off a little more. Step 3
// gives back the area that is lost, but evenly, while the loss depends on how the interface lies across the grid.
//
// The wall and the far boundary never become sides, since a side joins two crossings through a cell. The area counts
// all the liquid, but the distance is measured to its free surface alone. Were the wetted wall part of the zero set, d
// would vanish along it, and have ∂ₙd = −1 there whatever the contact angle.
//
// Each cell is treated alone, and the sides are never joined into curves. That is why drops may merge and split
// without any code for it.
namespace WettingReference.Plain;

internal readonly record struct Position(double X, double Y);

/// <summary>One straight piece of the interface.</summary>
internal readonly record struct Segment(Position From, Position To);

internal static class Polygon
{
    // A cell's corners, anticlockwise from the lower left, as steps in i and in j.
    private static readonly int[] CornerI = [0, 1, 1, 0];
    private static readonly int[] CornerJ = [0, 0, 1, 1];

    /// <summary>The sides of the zero set, in no order.</summary>
    public static List<Segment> Sides(double[,] field, double h)
    {
        var sides = new List<Segment>();
        for (int j = 0; j < field.GetLength(0) - 1; j++)
        {
            for (int i = 0; i < field.GetLength(1) - 1; i++)
            {
                if (WetCorners(field, i, j) is 0 or 4)
                {
                    continue;
                }

                // Where the outline of the wet part goes from one crossing straight to another, it cuts through the
                // cell, and is a side of the interface. The rest of the outline runs along the cell's edges.
                List<Vertex> outline = WetPart(field, i, j, h);
                for (int k = 0; k < outline.Count; k++)
                {
                    Vertex from = outline[k];
                    Vertex to = outline[(k + 1) % outline.Count];
                    if (from.IsCrossing && to.IsCrossing)
                    {
                        sides.Add(new Segment(from.At, to.At));
                    }
                }
            }
        }

        return sides;
    }

    /// <summary>The area where the field is above zero: the sum of the wet parts of all cells.</summary>
    public static double Area(double[,] field, double h)
    {
        double area = 0;
        for (int j = 0; j < field.GetLength(0) - 1; j++)
        {
            for (int i = 0; i < field.GetLength(1) - 1; i++)
            {
                int wet = WetCorners(field, i, j);
                if (wet == 4)
                {
                    area += h * h;
                }
                else if (wet > 0)
                {
                    area += AreaWithin(WetPart(field, i, j, h));
                }
            }
        }

        return area;
    }

    private static int WetCorners(double[,] field, int i, int j)
    {
        int wet = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            if (field[j + CornerJ[corner], i + CornerI[corner]] > 0)
            {
                wet++;
            }
        }

        return wet;
    }

    // The outline of the wet part of the cell whose lower left node is (i, j). Walk once round the cell,
    // anticlockwise, and note each wet corner and each crossing as it is met.
    //
    // For example, take h = 1 and the values 3, −1, −2, −3, anticlockwise from the lower left. The walk notes the wet
    // corner (0, 0), the crossing (3/4, 0), and on the last edge the crossing (0, 1/2). It is a triangle of area 3/16,
    // whose side from crossing to crossing is the interface. As the walk is anticlockwise, the liquid is always on
    // the left of a side, so no table of the sixteen patterns of wet corners is needed.
    //
    // A cell whose wet corners are two opposite ones could hold one neck of liquid, or two separate tips. This walk
    // always makes it a neck. The grid cannot tell which is true, and it happens only as drops merge or part.
    private static List<Vertex> WetPart(double[,] field, int i, int j, double h)
    {
        var outline = new List<Vertex>();
        for (int corner = 0; corner < 4; corner++)
        {
            int next = (corner + 1) % 4;
            var here = new Position((i + CornerI[corner]) * h, (j + CornerJ[corner]) * h);
            var there = new Position((i + CornerI[next]) * h, (j + CornerJ[next]) * h);
            double p = field[j + CornerJ[corner], i + CornerI[corner]];
            double q = field[j + CornerJ[next], i + CornerI[next]];
            if (p > 0)
            {
                outline.Add(new Vertex(here, IsCrossing: false));
            }

            if ((p > 0) != (q > 0))
            {
                // One value is above zero and the other is not, so p − q cannot vanish, and 0 ≤ t ≤ 1.
                double t = p / (p - q);
                var crossing = new Position(here.X + (t * (there.X - here.X)), here.Y + (t * (there.Y - here.Y)));
                outline.Add(new Vertex(crossing, IsCrossing: true));
            }
        }

        return outline;
    }

    // By Green's theorem an anticlockwise outline encloses ∮ x dy. On a straight piece, x may be taken at its middle.
    private static double AreaWithin(List<Vertex> outline)
    {
        double area = 0;
        for (int k = 0; k < outline.Count; k++)
        {
            Position from = outline[k].At;
            Position to = outline[(k + 1) % outline.Count].At;
            area += (from.X + to.X) / 2 * (to.Y - from.Y);
        }

        return area;
    }

    private readonly record struct Vertex(Position At, bool IsCrossing);
}
