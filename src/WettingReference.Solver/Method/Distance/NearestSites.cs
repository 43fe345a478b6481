using System.Runtime.CompilerServices;

namespace WettingReference.Method.Distance;

/// <summary>
/// Finds the nearest of some points, the sites, for every node of a row, in time proportional to sites plus nodes.
/// It is the lower envelope of Felzenszwalb and Huttenlocher, for sites off the grid. One for each thread.
/// In step 2 the sites are the vertices of a plane interface, or in 3D the seeds.
/// </summary>
/// <remarks>
/// The squared distance from (x, y) to the site (a, b) is x² − 2ax + w, with w = a² + (y − b)². Leaving out x², which
/// all share, each site is a straight line in x. The lowest lines are those whose (a, w) lie on the lower convex hull.
/// </remarks>
internal sealed class NearestSites
{
    private Corner[] corners = [];

    /// <param name="sites">The sites, by rising x.</param>
    /// <param name="y">The row's height.</param>
    /// <param name="spacing">The distance between nodes.</param>
    /// <param name="nearest">Receives each node's nearest site, as an index.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<Point> sites, double y, double spacing, Span<int> nearest)
    {
        Span<Corner> hull = LowerHull(sites, y);

        // Mark the nodes at which one corner takes over from another, and carry the marks along the row. That has no
        // branch that depends on the data, and a wrong guess at one costs as much as all the rest.
        nearest.Fill(hull[0].Site);
        for (int k = 1; k < hull.Length; k++)
        {
            double firstNode = 1 + TakeOver(hull[k - 1], hull[k], spacing);
            if (!(firstNode < nearest.Length))
            {
                break;
            }

            nearest[double.ConvertToIntegerNative<int>(double.MaxNative(firstNode, 0))] = hull[k].Site;
        }

        for (int i = 0, site = 0; i < nearest.Length; i++)
        {
            // The larger of the two, by arithmetic: the shift gives all ones if the rise is negative, and so masks it out.
            int rise = nearest[i] - site;
            site += rise & ~(rise >> 31);
            nearest[i] = site;
        }
    }

    /// <summary>Marks the sites that are the nearest to any point at height y, from x = 0 to <paramref name="width"/>.</summary>
    public void MarkNearest(ReadOnlySpan<Point> sites, double y, double width, Span<bool> marks)
    {
        Span<Corner> hull = LowerHull(sites, y);
        for (int k = 0; k < hull.Length; k++)
        {
            bool beginsInTime = k == 0 || TakeOver(hull[k - 1], hull[k], unit: width) <= 1;
            bool lastsLongEnough = k == hull.Length - 1 || TakeOver(hull[k], hull[k + 1], unit: width) >= 0;
            marks[hull[k].Site] |= beginsInTime && lastsLongEnough;
        }
    }

    // The x at which the lines of two corners cross, 2x = (w₂ − w₁) / (a₂ − a₁), as a multiple of the unit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TakeOver(in Corner first, in Corner second, double unit) =>
        (second.Lift - first.Lift) / (2 * unit * (second.X - first.X));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Corner> LowerHull(ReadOnlySpan<Point> sites, double y)
    {
        if (corners.Length < sites.Length)
        {
            corners = new Corner[2 * sites.Length];
        }

        Span<Corner> hull = corners;
        int count = 0;
        for (int site = 0; site < sites.Length; site++)
        {
            double x = sites[site].X;
            double lift = (x * x) + ((y - sites[site].Y) * (y - sites[site].Y));
            if (count > 0 && hull[count - 1].X == x)
            {
                if (hull[count - 1].Lift <= lift)
                {
                    continue;
                }

                count--;
            }

            while (count >= 2 && !TurnsUpward(hull[count - 2], hull[count - 1], x, lift))
            {
                count--;
            }

            hull[count++] = new Corner(x, lift, site);
        }

        return hull[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TurnsUpward(in Corner before, in Corner last, double x, double lift) =>
        (last.Lift - before.Lift) * (x - last.X) < (lift - last.Lift) * (last.X - before.X);

    private readonly record struct Corner(double X, double Lift, int Site);
}
