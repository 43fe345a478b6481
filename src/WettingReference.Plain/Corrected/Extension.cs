// FROM THE CURVE BACK TO THE GRID. Each node gets
//
//     φ = (its signed distance d to the curve) + (the u of its nearest point on the curve).
//
// Along the normal from a point of the curve, d falls at the rate 1 and that u stays the same. So φ vanishes exactly u
// further out, however large u is beside h. With u = 0 this is redistancing.
//
// As in Distance, a node first finds its nearest side. But it then measures to that side's arc (see Curve), since the
// chord is h² κ / 8 off. Between two markers u is linear.
//
// PAST A CONTACT POINT the curve must be continued, for the reason that Distance gives, and so must u: a drop that
// spreads at an acute angle moves its end up and out, and it is the continuation that comes to lie on the wall. We let
// u go on as a line, so that the continuation turns with the end.
//
// The tangent will not do for the curve. It leaves a jump in the second derivative of d, and the cubics of Tracing,
// which reach across the contact point, would fall to second order. So the last arc goes on. But not for ever, since
// a circle comes back up through the wall, and would there make a second, spurious interface. After two cells it
// goes on straight. It must not have turned back toward the wall by then, so a corner that the grid cannot resolve
// is beyond this code.
namespace WettingReference.Plain.Corrected;

internal static class Extension
{
    // The cubics that place a contact point reach this many cells from it.
    private const double CurvedCells = 2;

    /// <summary>Returns φ = d + u at every node.</summary>
    public static double[,] DistancePlus(double[] u, Curve curve, int nx, int ny, double h)
    {
        int lastSide = curve.Sides.Count - 1;
        Arc beforeStart = curve.Arcs[0].After(-CurvedCells * h) with { Curvature = 0 };
        Arc afterEnd = curve.ArcAtEnd().After(CurvedCells * h) with { Curvature = 0 };

        var phi = new double[ny + 1, nx + 1];
        for (int j = 0; j <= ny; j++)
        {
            for (int i = 0; i <= nx; i++)
            {
                var node = new Position(i * h, j * h);
                int k = Distance.NearestSide(node, curve.Sides);

                // The foot runs from 0 to 1 along the side. It may run on past a contact point, and nowhere else.
                double least = k == 0 ? double.NegativeInfinity : 0;
                double most = k == lastSide ? double.PositiveInfinity : 1;
                double foot = Math.Clamp(Distance.Foot(node, curve.Sides[k]), least, most);

                Arc arc = curve.Arcs[k];
                if (k == 0 && beforeStart.Ahead(node) < 0)
                {
                    arc = beforeStart;
                }
                else if (k == lastSide && afterEnd.Ahead(node) > 0)
                {
                    arc = afterEnd;
                }

                phi[j, i] = arc.SignedDistance(node) + u[k] + (foot * (u[k + 1] - u[k]));
            }
        }

        return phi;
    }
}
