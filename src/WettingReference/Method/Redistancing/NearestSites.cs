namespace WettingReference;

/// <summary>
/// Finds the nearest of some points, the sites, for every node of a row, in time proportional to sites plus nodes.
/// It is the lower envelope of Felzenszwalb and Huttenlocher, for sites off the grid. One for each thread.
/// </summary>
/// <remarks>
/// The squared distance from (x, y) to the site (a, b) is x² − 2ax + w, with w = a² + (y − b)². Leaving out x², which
/// all share, each site is a straight line in x. The lowest lines are those whose (a, w) lie on the lower convex hull.
/// </remarks>
internal sealed class NearestSites
{
    private (double X, double Lift, int Site)[] hull = [];

    /// <param name="sites">The sites, by rising x.</param>
    /// <param name="y">The row's height.</param>
    /// <param name="spacing">The distance between nodes.</param>
    /// <param name="nearest">Receives each node's nearest site, as an index.</param>
    public void Find(ReadOnlySpan<Point> sites, double y, double spacing, Span<int> nearest)
    {
        if (hull.Length < sites.Length)
        {
            hull = new (double, double, int)[2 * sites.Length];
        }

        int count = 0;
        for (int site = 0; site < sites.Length; site++)
        {
            var (x, b) = sites[site];
            double lift = (x * x) + ((y - b) * (y - b));
            if (count > 0 && hull[count - 1].X == x)
            {
                if (hull[count - 1].Lift <= lift)
                {
                    continue;
                }

                count--;
            }

            for (; count >= 2; count--)
            {
                var (before, last) = (hull[count - 2], hull[count - 1]);
                if ((last.Lift - before.Lift) * (x - last.X) < (lift - last.Lift) * (last.X - before.X))
                {
                    break;
                }
            }

            hull[count++] = (x, lift, site);
        }

        for (int i = 0, k = 0; i < nearest.Length; i++)
        {
            // Site k + 1 is the nearer once 2x (aₖ₊₁ − aₖ) > wₖ₊₁ − wₖ.
            while (k + 1 < count && 2 * i * spacing * (hull[k + 1].X - hull[k].X) > hull[k + 1].Lift - hull[k].Lift)
            {
                k++;
            }

            nearest[i] = hull[k].Site;
        }
    }
}
